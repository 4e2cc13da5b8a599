//! Neighbouring imports that start alike become one: `use std::io; use std::mem;` is `use std::{io, mem};`.

use crate::relocate::Placed;
use crate::syntax::{Kind, Token};
use std::ops::Range;

/// The tokens that such imports share: `use`, the start of the path, and `::`.
const SHARED: usize = 3;

/// Joined imports stop at about so many bytes, which keeps their line readable.
const LONGEST: usize = 120;

pub fn joined(tokens: &[Placed]) -> Vec<Placed> {
    let (mut out, mut at) = (Vec::with_capacity(tokens.len()), 0);
    while at < tokens.len() {
        let imports = run_at(tokens, at);
        if let [first, .., last] = &imports[..] {
            out.extend_from_slice(&tokens[at..first.start]);
            for (i, rest) in imports.iter().enumerate() {
                let (kind, text, gap) = if i == 0 { (Kind::Open, "{", "") } else { (Kind::Punct, ",", " ") };
                out.push(made_up(kind, text, &tokens[rest.start]));
                let start = out.len();
                out.extend_from_slice(&tokens[rest.clone()]);
                out[start].token.gap = gap.into();
            }
            out.push(made_up(Kind::Close, "}", &tokens[last.end]));
            at = last.end;
        } else {
            let end = if opens_macro_text(tokens, at) { group_end(tokens, at) } else { at + 1 };
            out.extend_from_slice(&tokens[at..end]);
            at = end;
        }
    }
    out
}

/// What follows the shared start in each import of the run that begins `at`, up to its semicolon.
fn run_at(tokens: &[Placed], at: usize) -> Vec<Range<usize>> {
    let text = |at: usize| tokens.get(at).map_or("", |placed| placed.token.text.as_str());
    let (mut run, mut next, mut bytes) = (Vec::new(), at, 0);
    // An attribute or a visibility before it would belong to the first import alone.
    if !matches!(text(at.wrapping_sub(1)), "" | ";" | "{" | "}") {
        return run;
    }
    let starts_alike = |next: usize| text(next + 1) == text(at + 1) && tokens[at + 1].token.kind == Kind::Word;
    while text(next) == "use" && text(next + 2) == "::" && starts_alike(next) {
        // A respelled token may hold more than the end of its import.
        let Some(end) = (next..tokens.len()).find(|&i| text(i).contains(';')).filter(|&i| text(i) == ";") else {
            break;
        };
        let rest = next + SHARED..end;
        bytes += tokens[rest.clone()].iter().map(|it| it.token.text.len() + it.token.gap.len()).sum::<usize>();
        if bytes > LONGEST || matches!(text(rest.start), "self" | "super") {
            break;
        }
        run.push(rest);
        next = end + 1;
    }
    run
}

/// Whether this delimiter may open a macro's arguments or rules, or an attribute: text that a macro reads as it stands.
fn opens_macro_text(tokens: &[Placed], at: usize) -> bool {
    let is_mark = |placed: &Placed| matches!(placed.token.text.as_str(), "!" | "#");
    tokens[at].token.kind == Kind::Open && tokens[at.saturating_sub(2)..at].iter().any(is_mark)
}

fn group_end(tokens: &[Placed], open: usize) -> usize {
    let mut depth = 0;
    let closes = |placed: &Placed| {
        depth += i32::from(placed.token.kind == Kind::Open) - i32::from(placed.token.kind == Kind::Close);
        depth == 0
    };
    tokens[open..].iter().position(closes).map_or(tokens.len(), |last| open + last + 1)
}

fn made_up(kind: Kind, text: &str, beside: &Placed) -> Placed {
    Placed { token: Token::new(kind, text, "", beside.token.origin), owner: beside.owner, at: None, is_quoted: false }
}
