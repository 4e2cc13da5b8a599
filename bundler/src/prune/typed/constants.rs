//! The places where the value of a number decides what rustc instantiates.

use crate::syntax::items::angle_step;
use crate::syntax::standard::is_macro;
use crate::syntax::{Kind, Row, Token};
use std::ops::Range;

/// Whether the token stands in a `const` block or item, a const argument or an array's length, after `start`.
pub fn is_at_compile_time(tokens: &[Token], start: usize, at: usize) -> bool {
    let before_it = |open: usize| tokens.trees(open + 1..at).filter(move |&it| tokens.after(it) <= at);
    let mut around = (start..at).filter(|&open| tokens.is(open, Kind::Open) && tokens.after(open) > at);
    is_generic_argument(tokens, at)
        || around.any(|open| {
            let last = before_it(open).filter(|&it| matches!(tokens.text(it), ";" | "const" | "static")).last();
            match tokens.text(open) {
                "[" => tokens.before(open, 2) != "vec" && last.is_some_and(|it| tokens.text(it) == ";"),
                "{" if matches!(tokens.before(open, 1), "const" | "<" | ",") => true,
                _ => last.is_some_and(|it| tokens.text(it) != ";" && tokens.before(it, 1) != "*"),
            }
        })
}

fn is_generic_argument(tokens: &[Token], at: usize) -> bool {
    let mut depth = 0;
    let is_in_type = |&it: &usize| !matches!(tokens.text(it), ";" | "{" | "}" | "=");
    let open = (0..at).rev().take_while(is_in_type).find(|&it| {
        depth += angle_step(tokens.text(it));
        depth > 0
    });
    let takes_arguments = |open: usize| tokens.before(open, 1).starts_with(|c: char| c == ':' || c.is_uppercase());
    matches!(tokens.before(at, 1), "<" | ",") && open.is_some_and(takes_arguments)
}

/// Whether the path that ends at `at` in `item` may be all that a branch looks at.
pub fn is_matched(tokens: &[Token], item: Range<usize>, at: usize) -> bool {
    let start = (0..=at).rev().step_by(2).find(|&it| tokens.before(it, 1) != "::").unwrap_or(at);
    let is_constant = |it: usize| tokens.text(it).starts_with(|c: char| c.is_ascii_digit() || c.is_uppercase());
    let is_pattern = |it: usize| is_constant(it) && !matches!(tokens.text(it + 1), "(" | "{");
    let has_pattern = || {
        item.clone()
            .any(|it| matches!(tokens.text(it), "match" | "matches") || tokens.text(it) == "let" && is_pattern(it + 1))
    };
    // A macro of the bundle may do any of this with an argument.
    let is_macros_argument = || {
        let open = (item.start..start).rfind(|&it| tokens.is(it, Kind::Open) && tokens.after(it) > at);
        open.is_some_and(|open| tokens.before(open, 1) == "!" && !is_macro(tokens.before(open, 2)))
    };
    match (tokens.before(start, 1), tokens.text(at + 1)) {
        (_, "==" | "!=") => is_constant(at + 2) || tokens.text(at + 3) == "::",
        ("==" | "!=", _) => is_constant(start - 2),
        (_, "=>" | "if") | ("let" | "@", _) => true,
        ("|" | "..=", _) | (_, "|" | "..=") => has_pattern(),
        ("(" | "[" | "{" | "," | "=>", ")" | "]" | "}" | ",") if is_macros_argument() => true,
        // It may get there through a variable, a tuple or a macro's argument.
        ("match" | "=" | "(" | "," | ">", "{" | ";" | "," | ")") => has_pattern(),
        _ => false,
    }
}
