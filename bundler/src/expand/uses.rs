//! Recognising the uses of procedural macros, and of whatever else makes a macro's output need work.

use crate::project::PackageId;
use crate::resolve::{Index, NodeId, Role, SheetId, SiteId, Space};
use crate::syntax::items::{is_invocation, ItemKind};
use crate::syntax::paths::{path_at, paths_in, Path};
use crate::syntax::{Row, Token};
use rustc_hash::FxHashSet;
use std::ops::Range;

pub struct Derive {
    pub function: NodeId,
    /// Its path in the list.
    pub range: Range<usize>,
}

pub fn macros(index: &Index, sheet: SheetId, path: &Path, site: SiteId) -> Vec<NodeId> {
    let found = index.resolve(sheet, path, site, Space::MACRO);
    found.nodes().filter(|_| found.length == path.segments.len()).collect()
}

/// The `macro_rules!` that a path means.
pub fn declared(index: &Index, tokens: &[Token], path: &Path, site: SiteId) -> Option<NodeId> {
    let found = index.resolve_in(tokens, path, site, Space::MACRO);
    found.nodes().find(|&it| found.length == path.segments.len() && index.nodes[it].is(ItemKind::MacroRules))
}

/// The rules of a macro as they were written, if the text that the bundle has of it is not right for this caller.
pub fn unsettled<'a>(index: &'a Index, definition: NodeId, caller: PackageId) -> Option<&'a [Token]> {
    let (crates, node) = (&index.program.crates, &index.nodes[definition]);
    let name = index.tokens(definition)[node.item.name.filter(|_| node.is(ItemKind::MacroRules))?].origin;
    let written = crates[&index.package_of(definition)].unsettled.iter().find(|it| it.name == name)?;
    crates[&caller].setting.differs_on(&written.body, &crates[&written.settled_for].setting).then_some(&written.body)
}

/// The procedural macro that a path means, if its function has the attribute `kind`.
pub fn procedural(index: &Index, sheet: SheetId, path: &Path, site: SiteId, kind: &str) -> Option<NodeId> {
    let fits = |&node: &NodeId| index.nodes[node].role == Role::Procedural && index.attribute(node, kind).is_some();
    macros(index, sheet, path, site).into_iter().find(fits)
}

pub fn derives(index: &Index, id: NodeId) -> Vec<Derive> {
    let (node, tokens) = (&index.nodes[id], index.tokens(id));
    let lists = index.attributes(id, "derive").filter(|meta| meta.len() > 2);
    let derive = |range: Range<usize>| {
        let path = path_at(tokens, range.start);
        Some(Derive { function: procedural(index, node.sheet, &path, node.site, "proc_macro_derive")?, range })
    };
    lists.flat_map(|meta| tokens.split_commas(tokens.inside(meta.start + 1))).filter_map(derive).collect()
}

/// The names in `#[proc_macro_derive(Name, attributes(…))]`.
pub fn helpers<'a>(index: &'a Index, function: NodeId) -> impl Iterator<Item = &'a str> {
    let meta = index.attribute(function, "proc_macro_derive").unwrap_or_default();
    index.tokens(function)[meta].iter().skip(5).filter(|token| token.is_name()).map(Token::name)
}

pub fn has_include(index: &Index, id: NodeId) -> bool {
    index.nodes[id].range.clone().any(|at| is_include(index.tokens(id), at))
}

/// Whether an `include!` or one of its kin stands at `at`. Loading leaves only those whose path a macro is yet to be given.
fn is_include(tokens: &[Token], at: usize) -> bool {
    matches!(tokens.text(at), "include" | "include_str" | "include_bytes")
        && is_invocation(tokens, at)
        && tokens.inside(at + 2).any(|at| tokens.text(at) == "$")
}

/// Whether tokens that end up at `site` use a procedural macro, an include or a macro that was settled for another
/// crate, themselves or through the macros that they invoke.
pub fn occur_in(
    index: &Index,
    sheet: SheetId,
    range: Range<usize>,
    site: SiteId,
    seen: &mut FxHashSet<NodeId>,
) -> bool {
    let tokens = &index.sheets[sheet].tokens[..];
    let (caller, mut derives_end) = (index.scopes[index.sites[site].scope].package, 0);
    paths_in(tokens, range).any(|path| {
        let (first, invokes) = (path.segments[0], is_invocation(tokens, path.end() - 1));
        let is_attribute = tokens.before(first, 2 + usize::from(path.global)) == "#";
        if is_attribute && tokens.text(first) == "derive" {
            derives_end = tokens.after(first + 1);
        }
        is_include(tokens, path.end() - 1)
            || (invokes || is_attribute || first < derives_end)
                && macros(index, sheet, &path, site).into_iter().any(|id| {
                    let node = &index.nodes[id];
                    node.role == Role::Procedural
                        || invokes
                            && node.is(ItemKind::MacroRules)
                            && seen.insert(id)
                            && (unsettled(index, id, caller).is_some()
                                || occur_in(index, node.sheet, node.range.clone(), site, seen))
                })
    })
}
