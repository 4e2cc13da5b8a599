//! The invocations of `macro_rules!` that cannot stay as they are, because what they expand to needs work of its own:
//! it uses a procedural macro, includes a file, declares a module's file, or exports a macro.

use super::placing::under_cfg;
use super::uses;
use crate::diagnostic::Origin;
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId, Role, SheetId, SiteId};
use crate::syntax::hygiene::keep_variables_apart;
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::paths::Path;
use crate::syntax::Token;
use rustc_hash::FxHashSet;

/// The expansion of an invocation among items, if it must take the invocation's place.
pub fn item(index: &Index, id: NodeId, looks_for_uses: bool) -> Option<Vec<Token>> {
    let &[(definition, sheet)] = &index.nodes[id].expansions[..] else { return None };
    let must_go = definition != id && needs_work(index, id, looks_for_uses);
    // `thread_local!` has no definition here; the uses in its arguments are met as in any code.
    must_go.then(|| under_cfg(index, id, written_at(index, id, index.sheets[sheet].tokens.to_vec())))
}

fn needs_work(index: &Index, id: NodeId, looks_for_uses: bool) -> bool {
    let node = &index.nodes[id];
    let is_leaf = node.expansions.is_empty() && !node.is(ItemKind::MacroRules) && node.role != Role::Template;
    node.is(ItemKind::Mod) && node.item.body.is_none()
        || index.is_exported_macro(id) && index.package_of(id) != SOLUTION
        || looks_for_uses && node.expansions.iter().any(|&(definition, _)| uses::has_include(index, definition))
        || looks_for_uses
            && is_leaf
            && uses::occur_in(index, node.sheet, node.range.clone(), node.site, &mut FxHashSet::default())
        || node.children.iter().any(|&child| needs_work(index, child, looks_for_uses))
}

/// The expansion of an invocation inside code, if its macro leads to a procedural one or to an include.
pub fn in_code(index: &Index, sheet: SheetId, path: &Path, site: SiteId, arguments: &[Token]) -> Option<Vec<Token>> {
    let id = uses::macros(index, sheet, path, site).into_iter().find(|&it| index.nodes[it].is(ItemKind::MacroRules))?;
    let node = &index.nodes[id];
    if !uses::occur_in(index, node.sheet, node.range.clone(), site, &mut FxHashSet::default()) {
        return None;
    }
    let mut expansion = index.expansion(id, arguments)?;
    let own: Vec<usize> = (0..expansion.tokens.len()).filter(|&at| expansion.from_definition[at].is_some()).collect();
    keep_variables_apart(&mut expansion.tokens, &own, arguments);
    Some(written_at(index, index.sheets[sheet].owners[path.segments[0]], expansion.tokens))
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
