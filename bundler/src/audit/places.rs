//! Code that asks where it is or what it is called. In the bundle it gets another answer.

use crate::diagnostic::Diagnostic;
use crate::project::SOLUTION;
use crate::prune::Kept;
use crate::resolve::{Index, NodeId, SiteId};
use crate::syntax::items::{complaint_end, is_invocation, ItemKind};
use crate::syntax::{Row, Token};

/// A warning for each such question, unless only standard error sees its answer.
pub fn questions(index: &Index, kept: &Kept) -> Vec<Diagnostic> {
    let has_libraries = kept.crates(index).any(|(package, _)| package != SOLUTION);
    let mut warnings = Vec::new();
    for (_, root) in kept.crates(index).filter(|&(package, _)| !index.program.package(package).is_proc_macro) {
        let (sheet, mut unseen_end) = (&index.sheets[index.nodes[root].sheet], 0);
        let tokens = &sheet.tokens[..];
        for at in (0..tokens.len()).filter(|&at| kept.has(sheet.owners[at])) {
            unseen_end = unseen_end.max(complaint_end(tokens, at).unwrap_or(0));
            let has_moved = || match index.ancestors(sheet.owners[at]).find(|&it| is_macro(index, it)) {
                Some(definition) => kept.invocations(definition).iter().any(|&site| is_moved(index, site)),
                None => is_moved(index, sheet.sites[at]),
            };
            let shown = match tokens.text(at) {
                _ if at < unseen_end => continue,
                "type_name" | "type_name_of_val" if has_libraries && is_call(tokens, at) => "the bundle's paths",
                "caller" if tokens.before(at, 2) == "Location" && has_libraries => "a place in the bundle",
                "file" | "line" | "column" | "module_path" if is_invocation(tokens, at) && has_moved() => {
                    "a place in the bundle"
                }
                _ => continue,
            };
            let message = format!("this gives {shown}, not what it gives under Cargo");
            warnings.push(Diagnostic::new(message).at(tokens[at].origin));
        }
    }
    warnings
}

fn is_macro(index: &Index, node: NodeId) -> bool {
    index.nodes[node].is(ItemKind::MacroRules)
}

fn is_call(tokens: &[Token], at: usize) -> bool {
    !matches!(tokens.before(at, 1), "fn" | ".") && matches!(tokens.text(at + 1), "(" | "::")
}

/// Whether code at `site` is outside the solution's own file, whose lines stay.
fn is_moved(index: &Index, site: SiteId) -> bool {
    let (scope, own_file) = (index.sites[site].scope, index.program.crates[&SOLUTION].start.file);
    let mut modules = index.enclosing(scope).filter_map(|it| index.scopes[it].node);
    index.scopes[scope].package != SOLUTION
        || modules.any(|it| index.nodes[it].item.body.is_some_and(|at| index.tokens(it)[at].origin.file != own_file))
}
