//! The items of one invocation cannot be pruned apart, so a macro that only wraps a list of them, as `cfg_if!` does, is
//! replaced by the list.

use super::placing::under_cfg;
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId, Role};
use crate::syntax::hygiene::binds_variable;
use crate::syntax::items::ItemKind;
use crate::syntax::{Row, Token};
use rustc_hash::FxHashSet;

/// The items of an invocation in a library, out of their wrapper.
pub fn unwrapped(index: &Index, id: NodeId) -> Option<Vec<Token>> {
    match wraps_items(index, id) && is_list(index, id) {
        _ if index.package_of(id) == SOLUTION => None,
        true => Some(unwrap(index, id)),
        false => separate_thread_locals(index, id),
    }
}

pub fn is_list(index: &Index, id: NodeId) -> bool {
    index.nodes[id].role == Role::Item && (holds_several_items(index, id) || stamps_several_names(index, id))
}

/// Whether the invocation's macro has no code of its own, and adds little to what it is given.
fn wraps_items(index: &Index, id: NodeId) -> bool {
    const MOST_GROWTH: usize = 4;
    let node = &index.nodes[id];
    let &[(definition, sheet)] = &node.expansions[..] else { return false };
    node.role == Role::Item
        && index.sheets[sheet].tokens.len() <= MOST_GROWTH * node.range.len()
        && means_the_same_written_out(index, id)
        && !index.text(definition).iter().any(|token| token.text == "self")
}

/// Whether the invocation's macro has no variables to mix up with its caller's, and nothing that tells it from plain text.
pub fn means_the_same_written_out(index: &Index, id: NodeId) -> bool {
    let &[(definition, _)] = &index.nodes[id].expansions[..] else { return false };
    let (tokens, body) = (index.tokens(definition), index.nodes[definition].item.body);
    let has_code = |at: usize| {
        matches!(tokens.text(at), "let" | "match" | "|" | "static" | "stringify" | "macro_rules")
            || binds_variable(tokens, at) && index.text(id).iter().any(|given| given.text == tokens[at].text)
    };
    definition != id && !body.is_some_and(|body| tokens.inside(body).any(has_code))
}

fn holds_several_items(index: &Index, id: NodeId) -> bool {
    let weight = |token: &Token| match token.text.as_str() {
        "mod" => 2,
        "fn" | "struct" | "enum" | "type" | "const" | "use" => 1,
        _ => 0,
    };
    index.text(id).iter().map(weight).sum::<usize>() >= 2
}

/// Whether one template makes several items that have names, as in `constants!(A = 1, B = 2)`.
fn stamps_several_names(index: &Index, id: NodeId) -> bool {
    let children = index.nodes[id].children.iter().map(|&child| &index.nodes[child]);
    let named = children.filter(|child| !matches!(child.name.as_str(), "" | "_") && !child.is(ItemKind::Invocation));
    let mut seen = FxHashSet::default();
    named.filter_map(|child| child.template).any(|template| !seen.insert(template))
}

fn unwrap(index: &Index, id: NodeId) -> Vec<Token> {
    let inside =
        |&child: &NodeId| if wraps_items(index, child) { unwrap(index, child) } else { index.text(child).into() };
    under_cfg(index, id, index.nodes[id].children.iter().flat_map(inside).collect())
}

/// A `thread_local!` of several statics, as one for each.
fn separate_thread_locals(index: &Index, id: NodeId) -> Option<Vec<Token>> {
    let (node, tokens) = (&index.nodes[id], index.tokens(id));
    let is_standard = matches!(node.expansions[..], [(definition, _)] if definition == id);
    let arguments = tokens.inside(node.item.body.filter(|_| is_standard && node.children.len() > 1)?);
    let (head, tail) = (&tokens[node.range.start..arguments.start], &tokens[arguments.end..node.range.end]);
    Some(node.children.iter().flat_map(|&child| [head, index.text(child), tail].concat()).collect())
}
