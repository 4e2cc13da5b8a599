//! The traits that an item asks of its type parameters, as words.

use crate::resolve::{Index, NodeId};
use crate::syntax::items::{generic_parameters, skip_generics, ItemKind};
use crate::syntax::Row;

/// The capitalized words of its generics, its `where` clause, its supertraits and its `impl Trait` types.
pub fn bounds<'a>(index: &'a Index, id: NodeId) -> Vec<&'a str> {
    let (item, tokens) = (&index.nodes[id].item, index.tokens(id));
    let is_generic = [ItemKind::Fn, ItemKind::Impl, ItemKind::Struct, ItemKind::Enum, ItemKind::Trait, ItemKind::Alias];
    if !is_generic.iter().any(|&kind| index.nodes[id].is(kind)) {
        return Vec::new();
    }
    let (start, end) = (item.name.unwrap_or(item.keyword) + 1, item.body.unwrap_or(item.range.end));
    let (after_generics, own) = (skip_generics(tokens, start, end), generic_parameters(tokens, item));
    let is_constant = |at: usize| tokens.before(at, 3) == "const";
    let starts_bounds =
        |&at: &usize| matches!(tokens.text(at), "where" | "impl") || at == after_generics && tokens.text(at) == ":";
    let places = (start..after_generics).chain((after_generics..end).find(starts_bounds).unwrap_or(end)..end);
    let words = places.filter(|&at| !is_constant(at)).map(|at| tokens[at].name());
    words.filter(|word| word.starts_with(char::is_uppercase) && *word != "Self" && !own.contains(word)).collect()
}

/// Whether the function, or what it is a member of, has type or const parameters.
pub fn is_generic(index: &Index, function: NodeId) -> bool {
    let (item, tokens) = (&index.nodes[function].item, index.tokens(function));
    let has_parameters = |id: NodeId| {
        let node = &index.nodes[id];
        node.is(ItemKind::Trait)
            || (node.is(ItemKind::Impl) || id == function)
                && !generic_parameters(index.tokens(id), &node.item).is_empty()
    };
    index.ancestors(function).any(has_parameters)
        || (item.keyword..item.body.unwrap_or(item.range.end)).any(|at| tokens.text(at) == "impl")
}

/// Whether the item has a generic parameter that is not a constant.
pub fn has_type_parameters(index: &Index, id: NodeId) -> bool {
    let (item, tokens) = (&index.nodes[id].item, index.tokens(id));
    let start = item.name.unwrap_or(item.keyword) + 1;
    let constants = (start..skip_generics(tokens, start, item.range.end)).filter(|&at| tokens.text(at) == "const");
    generic_parameters(tokens, item).len() > constants.count()
}

/// Whether the bound lets code call nothing.
pub fn is_inert(bound: &str) -> bool {
    matches!(bound, "Sized" | "Copy" | "Send" | "Sync" | "Output")
}

/// Whether the function can run what its callers hand it, such as a closure or an iterator that holds one.
pub fn runs_callers_code(index: &Index, function: NodeId) -> bool {
    index.ancestors(function).flat_map(|id| bounds(index, id)).any(|bound| !is_inert(bound))
}
