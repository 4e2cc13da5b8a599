//! Making a macro's output stand where its use did.

use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId};
use crate::syntax::items::{item_at, ItemKind};
use crate::syntax::lex::fragment;
use crate::syntax::{spell, Kind, Row, Token};
use std::ops::Range;

/// Puts the `cfg` attributes of a node on each item that takes its place.
pub fn under_cfg(index: &Index, id: NodeId, output: Vec<Token>) -> Vec<Token> {
    let tokens = index.tokens(id);
    let cfgs: String = index.attributes(id, "cfg").map(|meta| format!(" #[{}]", spell(&tokens[meta]))).collect();
    let (mut guarded, mut at) = (Vec::new(), 0);
    while at < output.len() {
        let end = item_at(&output, at, output.len()).map_or(output.len(), |item| item.range.end);
        let first = guarded.len();
        guarded.extend(fragment(&cfgs, tokens[index.nodes[id].range.start].origin));
        if let Some(hash) = guarded.get_mut(first).filter(|_| index.package_of(id) != SOLUTION) {
            hash.gap = output[at].gap.clone();
        }
        guarded.extend_from_slice(&output[at..end]);
        at = end;
    }
    guarded
}

/// Makes the output of an invocation inside code stand as one thing, as the invocation did.
pub fn fit(tokens: &[Token], mut range: Range<usize>, mut output: Vec<Token>) -> (Range<usize>, Vec<Token>) {
    let (before, next) = (tokens.before(range.start, 1), tokens.text(range.end));
    let is_statement =
        matches!(before, ";" | "{" | "}") && (matches!(next, ";" | "}") || tokens.before(range.end, 1) == "}");
    let is_fenced = matches!(before, "=" | "(" | "[" | "," | "{" | "=>" | "return" | "<" | ":" | "->")
        && matches!(next, ";" | ")" | "]" | "," | "}" | "=" | "=>")
        || matches!((before, next), ("<", ">") | ("->", "{"));
    if is_statement {
        let last_item = std::iter::successors(Some(0), |&at| {
            item_at(&output, at, output.len()).filter(|it| it.kind != ItemKind::Invocation).map(|it| it.range.end)
        });
        let is_closed = output.last().is_none_or(|last| last.text == ";") || last_item.last() == Some(output.len());
        range.end += usize::from(next == ";" && is_closed);
    } else if !is_fenced && output.after(0) < output.len() {
        let origin = tokens[range.start].origin;
        output[0].gap = "".into();
        output.insert(0, Token::new(Kind::Open, "(", "", origin));
        output.push(Token::new(Kind::Close, ")", "", origin));
    }
    (range, output)
}
