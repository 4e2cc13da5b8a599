//! The invocations of `macro_rules!` that cannot stay as they are, because what they expand to needs work of its own:
//! it uses a procedural macro, includes a file, declares a module's file, exports a macro, makes a path of a crate's
//! name, or depends on the caller's features.

use super::placing::under_cfg;
use super::{crate_names, uses};
use crate::diagnostic::Origin;
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId, Role, SheetId};
use crate::syntax::hygiene::with_variables_apart;
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::lex::without_doc_comments;
use crate::syntax::paths::{path_at, Path};
use crate::syntax::{link, macros, Row, Token};
use rustc_hash::FxHashSet;

/// The expansion of an invocation among items, if it must take the invocation's place.
pub fn item(index: &Index, id: NodeId, looks_for_uses: bool) -> Option<Vec<Token>> {
    let (node, tokens) = (&index.nodes[id], index.tokens(id));
    let &[(definition, _)] = &node.expansions[..] else { return None };
    // `thread_local!` has no definition here; the uses in its arguments are met as in any code.
    if definition == id || !needs_work(index, id, looks_for_uses) {
        return None;
    }
    let arguments = without_doc_comments(&tokens[tokens.inside(node.item.body?)]);
    Some(under_cfg(index, id, written_out(index, definition, &arguments, id)?))
}

/// Whether all that the node comes to is imports.
pub fn only_imports(index: &Index, id: NodeId) -> bool {
    let node = &index.nodes[id];
    node.is(ItemKind::Use)
        || node.is(ItemKind::ExternCrate)
        || !node.expansions.is_empty() && node.children.iter().all(|&child| only_imports(index, child))
}

fn needs_work(index: &Index, id: NodeId, looks_for_uses: bool) -> bool {
    let node = &index.nodes[id];
    let is_leaf = node.expansions.is_empty() && !node.is(ItemKind::MacroRules) && node.role != Role::Template;
    let (tokens, package) = (index.tokens(id), index.package_of(id));
    node.is(ItemKind::Mod) && node.item.body.is_none()
        || index.is_exported_macro(id) && package != SOLUTION
        || node.expansions.iter().any(|&(definition, _)| uses::unsettled(index, definition, package).is_some())
        || !node.expansions.is_empty()
            && crate_names::are_misread(index, tokens, &path_at(tokens, node.item.keyword), node.site)
        || looks_for_uses && node.expansions.iter().any(|&(definition, _)| uses::has_include(index, definition))
        || looks_for_uses
            && is_leaf
            && uses::occur_in(index, node.sheet, node.range.clone(), node.site, &mut FxHashSet::default())
        || node.children.iter().any(|&child| needs_work(index, child, looks_for_uses))
}

/// The expansion of an invocation inside code, if it must take the invocation's place.
pub fn in_code(index: &Index, sheet: SheetId, path: &Path, looks_for_uses: bool) -> Option<Vec<Token>> {
    let (first, tokens) = (path.segments[0], &index.sheets[sheet].tokens[..]);
    let (site, owner) = (index.sheets[sheet].sites[first], index.sheets[sheet].owners[first]);
    let has_uses = || uses::occur_in(index, sheet, first..path.end(), site, &mut FxHashSet::default());
    if !(looks_for_uses && has_uses() || crate_names::are_misread(index, tokens, path, site)) {
        return None;
    }
    let arguments = without_doc_comments(&tokens[tokens.inside(path.end() + 1)]);
    written_out(index, uses::declared(index, tokens, path, site)?, &arguments, owner)
}

/// What the macro makes of these arguments, as text of the node `caller`.
fn written_out(index: &Index, definition: NodeId, arguments: &[Token], caller: NodeId) -> Option<Vec<Token>> {
    let mut expansion = match uses::unsettled(index, definition, index.package_of(caller)) {
        Some(body) => macros::expand(body, 0, arguments)?,
        None => index.expansion(definition, arguments)?,
    };
    if index.package_of(caller) == SOLUTION {
        // The lines after it keep their numbers, however often it repeats an argument.
        expansion.tokens.iter_mut().filter(|it| it.gap.contains('\n')).for_each(|it| it.gap = " ".into());
    }
    let is_local = index.nodes[caller].role == Role::Local && index.nodes[caller].is(ItemKind::Invocation);
    let around = index.nodes[caller].parent.filter(|_| is_local).unwrap_or(caller);
    let is_own: Vec<bool> = expansion.from_definition.iter().map(Option::is_some).collect();
    let tokens = with_variables_apart(expansion.tokens, &is_own, index.text(around));
    Some(written_at(index, caller, quoted_as_given(tokens)))
}

/// Takes the parentheses that keep a fragment whole out of what `stringify!` shows. Both have the origin of its `$`.
fn quoted_as_given(mut tokens: Vec<Token>) -> Vec<Token> {
    let quotes = (0..tokens.len()).filter(|&at| tokens.text(at) == "stringify" && is_invocation(&tokens, at));
    let pairs = quotes.flat_map(|at| tokens.inside(at + 2)).map(|at| (at, tokens.after(at) - 1));
    let added: Vec<_> = pairs
        .filter(|&(open, close)| {
            tokens.text(open) == "("
                && tokens[open].origin == tokens[close].origin
                && tokens[open].origin != tokens[open + 1].origin
        })
        .collect();
    added.iter().for_each(|&(open, _)| tokens[open + 1].gap = tokens[open].gap.clone());
    let is_added = |at: usize| added.iter().any(|&(open, close)| at == open || at == close);
    tokens = tokens.into_iter().enumerate().filter(|&(at, _)| !is_added(at)).map(|(_, token)| token).collect();
    link(&mut tokens);
    tokens
}

/// Gives the tokens the origin of the node that they are now part of. `$crate` and the names of macros must go on
/// telling whose they are.
fn written_at(index: &Index, node: NodeId, mut tokens: Vec<Token>) -> Vec<Token> {
    let origin = index.tokens(node)[index.nodes[node].range.start].origin;
    let invoked: FxHashSet<Origin> =
        (0..tokens.len()).filter(|&at| is_invocation(&tokens, at)).map(|at| tokens[at].origin).collect();
    let tells_author = |token: &Token| token.text == "$crate" || invoked.contains(&token.origin);
    for token in &mut tokens {
        if token.origin.file != origin.file && !tells_author(token) {
            token.origin = origin;
        }
        // Once printed, a fragment is plain tokens again.
        token.sealed = 0;
    }
    tokens
}
