//! Refusing macros that never end.

use crate::diagnostic::{Diagnostic, Result};
use crate::prune::Kept;
use crate::resolve::{Index, NodeId, Runaway, Space, TOKEN_LIMIT};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::paths::{is_continuation, path_at};
use crate::syntax::{standard, Row};

/// Refuses a kept invocation that rustc would spend for ever on. One that only nests too deep is left to rustc's own
/// error, if the bundle `is_checked`.
pub fn refuse_runaways(index: &Index, kept: &Kept, is_checked: bool) -> Result<()> {
    let leads_on = |id: NodeId| {
        let tokens = index.tokens(id);
        index.nodes[id].range.clone().any(|at| is_invocation(tokens, at) && !standard::is_macro(tokens.text(at)))
    };
    let is_limit_raised = || {
        let mut crates = index.program.crates.values();
        crates.any(|it| it.recursion_limit.is_some() || it.tokens.iter().any(|token| token.text == "recursion_limit"))
    };
    for (_, root) in kept.crates(index) {
        let (id, sheet) = (index.nodes[root].sheet, &index.sheets[index.nodes[root].sheet]);
        let (tokens, mut at) = (&sheet.tokens[..], 0);
        while let Some(&owner) = sheet.owners.get(at) {
            let (start, site) = (at, sheet.sites[at]);
            at = if index.nodes[owner].is(ItemKind::MacroRules) { index.nodes[owner].range.end } else { at + 1 };
            if !matches!(tokens.text(start + 1), "!" | "::") || !kept.has(owner) || is_continuation(tokens, start) {
                continue;
            }
            let path = path_at(tokens, start);
            if !is_invocation(tokens, path.end() - 1)
                || !index.resolve(id, &path, site, Space::MACRO).nodes().any(leads_on)
            {
                continue;
            }
            at = tokens.after(path.end() + 1);
            let excess = match index.runaway(tokens, start, site) {
                Some(Runaway::TooLarge) => format!("to more than {TOKEN_LIMIT} tokens"),
                Some(Runaway::TooDeep) if !is_checked && !is_limit_raised() => "past rustc's recursion limit".into(),
                _ => continue,
            };
            let error = Diagnostic::in_code(format!("this macro expands {excess}"), tokens[start].origin);
            return Err(error.help("does its recursion have an end?"));
        }
    }
    Ok(())
}
