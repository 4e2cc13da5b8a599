//! Paths, and the trees of them that `use` takes.

use super::{Kind, Row, Token};
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Path {
    /// Whether it starts with `::`.
    pub global: bool,
    /// Where each segment stands.
    pub segments: Vec<usize>,
}

impl Path {
    /// The position after the last segment.
    pub fn end(&self) -> usize {
        self.segments.last().map_or(0, |last| last + 1)
    }
}

/// Whether the `::` at `at` starts a path, rather than going on with one.
fn is_leading(tokens: &[Token], at: usize) -> bool {
    match at.checked_sub(1).map(|before| &tokens[before]) {
        Some(word) if word.kind == Kind::Word => !word.is_name(),
        Some(angle) if matches!(angle.text.as_str(), ">" | ">>") => !tokens[at].gap.is_empty(),
        _ => true,
    }
}

/// Whether the name at `at` follows a `.`, a `$`, or a `::` that has something before it.
pub fn is_continuation(tokens: &[Token], at: usize) -> bool {
    match tokens.before(at, 1) {
        "." | "$" => true,
        "::" => !is_leading(tokens, at - 1),
        _ => false,
    }
}

/// The plain segments from the name, or the leading `::`, at `at` on.
pub fn path_at(tokens: &[Token], mut at: usize) -> Path {
    at += usize::from(tokens.text(at) == "::");
    let mut path = Path { global: tokens.before(at, 1) == "::", segments: vec![at] };
    while tokens.text(at + 1) == "::" && tokens.get(at + 2).is_some_and(Token::is_name) {
        at += 2;
        path.segments.push(at);
    }
    path
}

/// Every path that starts in `range`.
pub fn paths_in(tokens: &[Token], range: Range<usize>) -> impl Iterator<Item = Path> {
    range.filter(|&at| tokens[at].is_name() && !is_continuation(tokens, at)).map(|at| path_at(tokens, at))
}

/// One name, or one glob, that a `use` brings in.
#[derive(Clone, Debug)]
pub struct Leaf {
    /// Without a final `self`.
    pub path: Path,
    /// The name it is given; none for a glob.
    pub binding: Option<usize>,
    /// Whether it ends in `self`, and so imports no value or macro.
    pub types_only: bool,
    /// The tokens that no other leaf shares.
    pub range: Range<usize>,
}

/// The leaves of the use tree in `range`.
pub fn leaves(tokens: &[Token], range: Range<usize>) -> Vec<Leaf> {
    let mut found = Vec::new();
    collect_leaves(tokens, range, Path::default(), &mut found);
    found
}

fn collect_leaves(tokens: &[Token], range: Range<usize>, mut path: Path, found: &mut Vec<Leaf>) {
    let (mut binding, mut types_only) = (None, false);
    for at in range.clone() {
        match tokens.text(at) {
            "::" => path.global |= path.segments.is_empty(),
            "{" => {
                for part in tokens.split_commas(tokens.inside(at)) {
                    collect_leaves(tokens, part, path.clone(), found);
                }
                return;
            }
            "*" => binding = None,
            "as" => {
                binding = Some(at + 1);
                break;
            }
            "self" if !path.segments.is_empty() => (binding, types_only) = (path.segments.last().copied(), true),
            _ => {
                path.segments.push(at);
                binding = Some(at);
            }
        }
    }
    found.push(Leaf { path, binding, types_only, range });
}
