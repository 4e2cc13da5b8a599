//! Naming the module of each inlined crate.

use crate::project::{PackageId, SOLUTION};
use crate::prune::Kept;
use crate::resolve::{Index, Meaning, Space};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A crate gets the name that the solution calls it by, or else its own, with its version added if that is taken.
pub fn choose(index: &Index, kept: &Kept, solution_words: &FxHashSet<&str>) -> BTreeMap<PackageId, String> {
    let direct = &index.program.package(SOLUTION).dependencies;
    let is_inlined =
        |&id: &PackageId| id != SOLUTION && kept.has(index.roots[&id].node) && !index.program.package(id).is_proc_macro;
    let mut modules = BTreeMap::new();
    for id in index.roots.keys().copied().filter(is_inlined) {
        let package = index.program.package(id);
        let plain = direct.iter().find(|&(_, &it)| it == id).map_or(&package.crate_name, |(name, _)| name);
        let versioned = format!("{plain}_{}", package.version.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
        let numbered = (2..).map(|number| format!("{versioned}_{number}"));
        // Through a glob, the module of a crate that the solution never knew could stand in for another thing.
        let is_foreign = |name: &String| !direct.contains_key(name) && solution_words.contains(&name[..]);
        let is_free = |name: &String| {
            !modules.values().any(|taken| taken == name) && !is_foreign(name) && is_free_at_root(index, name, id)
        };
        let name = [plain.clone(), versioned.clone()].into_iter().chain(numbered).find(is_free);
        modules.extend(name.map(|name| (id, name)));
    }
    modules
}

fn is_free_at_root(index: &Index, name: &str, package: PackageId) -> bool {
    let (root, own) = (&index.roots[&SOLUTION], Meaning::Node(index.roots[&package].node));
    let found = index.find_lexically(name, index.nodes[root.node].site, Space::TYPE, None);
    let is_provided = index.program.project.packages.iter().any(|it| it.is_excluded && it.crate_name == name);
    let is_another = index.program.package(SOLUTION).dependencies.get(name).is_some_and(|&other| other != package);
    let is_identifier = name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok();
    is_identifier
        && !is_provided
        && !is_another
        && !matches!(name, "std" | "core" | "alloc")
        && found.meanings.iter().all(|&meaning| meaning == own)
}

/// Whether a kept `pub use` or `pub extern crate` passes the whole crate on.
pub fn is_exported(index: &Index, kept: &Kept, package: PackageId) -> bool {
    let root = Meaning::Node(index.roots[&package].node);
    index.imports.iter().any(|import| {
        let is_public = !index.nodes[import.node].item.visibility.is_empty();
        is_public && kept.has(import.node) && import.leaf.binding.is_some() && import.meanings.contains(&root)
    })
}
