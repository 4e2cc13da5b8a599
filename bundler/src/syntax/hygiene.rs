//! A macro's own variables are not its caller's, though their names be the same. Written out, they must differ.

use super::elements::{block_after_head, expression_end};
use super::items::{is_invocation, skip_generics};
use super::lex::fragment;
use super::{link, standard, Kind, Row, Token};
use std::ops::Range;

/// Whether the word at `at` is plainly where a variable gets its name: in a `let`, a `for` or a list of parameters.
pub fn binds_variable(tokens: &[Token], at: usize) -> bool {
    let before = tokens.before(at, 1 + usize::from(tokens.before(at, 1) == "mut"));
    let is_parameter = matches!(before, "(" | ",") && tokens.text(at + 1) == ":";
    may_be_variable(tokens, at) && (matches!(before, "let" | "for" | "|") || is_parameter)
}

fn may_be_variable(tokens: &[Token], at: usize) -> bool {
    tokens[at].is_name()
        && tokens[at].text.starts_with(|c: char| c.is_lowercase() || c == '_')
        && !matches!(tokens.text(at), "self" | "super" | "crate")
        && !matches!(tokens.before(at, 1), "." | "::" | "fn")
        && tokens.text(at + 1) != "::"
        && !is_invocation(tokens, at)
}

/// A macro's output, with another name for each variable that its own tokens bind and that the caller's code has too.
pub fn with_variables_apart(mut tokens: Vec<Token>, is_own: &[bool], callers: &[Token]) -> Vec<Token> {
    link(&mut tokens);
    let is_taken = |name: &str| {
        let captures = |token: &Token| standard::format_words(&token.text).any(|word| word == name);
        callers.iter().any(|token| token.text == name || token.kind == Kind::Literal && captures(token))
    };
    let (mut renamed, mut labels) = (tokens.clone(), Vec::new());
    let own = |range: Range<usize>| range.filter(|&at| is_own[at]);
    for (pattern, scope) in (0..tokens.len()).filter_map(|at| binding_at(&tokens, at)) {
        for binder in own(pattern).filter(|&at| is_binder(&tokens, at) && is_taken(tokens.text(at))) {
            let old = tokens.text(binder);
            let mut new = format!("{}_inner", tokens[binder].name());
            while is_taken(&new) || tokens.iter().any(|token| token.text == new) {
                new.push('_');
            }
            for at in own(scope.clone()).chain([binder]) {
                if tokens.is(at, Kind::Literal) && is_format_string(&tokens, at) {
                    renamed[at].text = with_capture_renamed(renamed.text(at), old, &new).into();
                } else if renamed.text(at) == old && may_be_variable(&tokens, at) && !is_field_label(&tokens, at) {
                    renamed[at].text = new.as_str().into();
                    labels.extend(shorthand_start(&tokens, at).map(|start| (start, format!("{old}:"))));
                }
            }
        }
    }
    labels.sort();
    tokens = renamed;
    for (start, label) in labels.into_iter().rev() {
        tokens.splice(start..start, fragment(&label, tokens[start].origin));
    }
    link(&mut tokens);
    tokens
}

/// The opening bracket around `at`, if there is one.
fn bracket_around(tokens: &[Token], at: usize) -> Option<usize> {
    (0..at).rfind(|&open| tokens.is(open, Kind::Open) && tokens.after(open) > at + 1)
}

/// The pattern that the token at `at` introduces or ends, and the code that sees its variables.
fn binding_at(tokens: &[Token], at: usize) -> Option<(Range<usize>, Range<usize>)> {
    if !matches!(tokens.text(at), "let" | "for" | "fn" | "|" | "=>") {
        return None;
    }
    let Range { start, end } = bracket_around(tokens, at).map_or(0..tokens.len(), |open| tokens.inside(open));
    let first = |from: usize, stops: &[&str]| tokens.trees(from..end).find(|&it| stops.contains(&tokens.text(it)));
    match (tokens.before(at, 1), tokens.text(at)) {
        ("if" | "while" | "&&", "let") => {
            let keyword = (start..at).rfind(|&it| matches!(tokens.text(it), "if" | "while"))?;
            let (equals, block) = (first(at, &["="])?, block_after_head(tokens, keyword, end)?);
            Some((at..equals, first(equals, &["&&"]).map_or(block, |it| it.min(block))..tokens.after(block)))
        }
        (_, "let") => Some((at..first(at, &[":", "=", ";"])?, first(at, &[";"])?..end)),
        (_, "for") => Some((at..first(at, &["in"])?, tokens.inside(block_after_head(tokens, at, end)?))),
        (_, "fn") => {
            let parameters = Some(skip_generics(tokens, at + 2, end)).filter(|&it| tokens.text(it) == "(")?;
            Some((tokens.inside(parameters), parameters..tokens.after(first(parameters, &["{", ";"])?)))
        }
        ("" | "(" | "[" | "{" | "," | ";" | "=" | "=>" | "&" | "mut" | "move" | "return", "|") => {
            let close = first(at + 1, &["|"])?;
            Some((at..close, close..expression_end(tokens, close + 1, end)))
        }
        (_, "=>") => {
            let ends_arm = |it: usize| tokens.text(it) == "," || tokens.text(it) == "{" && tokens.before(it, 1) == "=>";
            let arm = tokens.trees(start..at).filter(|&it| ends_arm(it)).last().map_or(start, |it| tokens.after(it));
            let guard = first(arm, &["if", "=>"])?;
            let body =
                if tokens.text(at + 1) == "{" { tokens.after(at + 1) } else { expression_end(tokens, at + 1, end) };
            Some((arm..guard, arm..body))
        }
        _ => None,
    }
}

/// Whether a word of a pattern is a new variable, rather than a field, a path or a type.
fn is_binder(tokens: &[Token], at: usize) -> bool {
    let is_primitive = standard::is_in_prelude(tokens.text(at)) && tokens.text(at + 1) != ":";
    let is_type = is_primitive && !matches!(tokens.before(at, 1), "let" | "for");
    may_be_variable(tokens, at) && !is_type && tokens.text(at + 1) != "(" && !is_field_label(tokens, at)
}

fn is_field_label(tokens: &[Token], at: usize) -> bool {
    tokens.text(at + 1) == ":"
        && matches!(tokens.before(at, 1), "{" | "," | "pub")
        && bracket_around(tokens, at).is_some_and(|open| tokens.text(open) == "{")
}

/// Where the field starts, if the variable at `at` also names one, as in `Point { ref x, y }`.
fn shorthand_start(tokens: &[Token], at: usize) -> Option<usize> {
    let start = (0..=at).rfind(|&it| !matches!(tokens.before(it, 1), "ref" | "mut"))?;
    let open = bracket_around(tokens, at).filter(|&open| tokens.text(open) == "{")?;
    let ends_head = matches!(
        tokens.before(open, 2),
        "if" | "while" | "match" | "in" | "->" | ".." | "..=" | "==" | "!=" | "<" | "<=" | ">" | ">="
    );
    let is_struct = tokens.before(open, 1).starts_with(char::is_uppercase) && !ends_head;
    (is_struct && matches!(tokens.before(start, 1), "{" | ",") && matches!(tokens.text(at + 1), "," | "}"))
        .then_some(start)
}

/// Whether the literal at `at` is the first among the arguments of a macro that formats.
fn is_format_string(tokens: &[Token], at: usize) -> bool {
    bracket_around(tokens, at).filter(|&open| open >= 2 && is_invocation(tokens, open - 2)).is_some_and(|open| {
        let name = tokens.text(open - 2);
        let is_first = !tokens.trees(open + 1..at).any(|it| tokens.text(it).contains('"'));
        is_first && standard::is_macro(name) && !matches!(name, "vec" | "concat" | "stringify" | "matches" | "dbg")
    })
}

fn with_capture_renamed(literal: &str, old: &str, new: &str) -> String {
    let in_field = |piece: &str| {
        let places = [("{", "}"), ("{", ":"), (":", "$"), (".", "$"), ("<", "$"), (">", "$"), ("^", "$"), ("0", "$")];
        places.iter().fold(piece.to_owned(), |text, (before, after)| {
            text.replace(&format!("{before}{old}{after}"), &format!("{before}{new}{after}"))
        })
    };
    literal.split("{{").map(in_field).collect::<Vec<_>>().join("{{")
}
