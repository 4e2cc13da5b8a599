//! Imports point one way. docs/architecture.md explains the rows.

use std::path::{Path, PathBuf};
use syn::visit::Visit;

/// Each may import anything of those before it.
const FOUNDATIONS: [&str; 7] = ["diagnostic", "edition", "judges", "options", "syntax", "toolchain", "project"];

/// Each may import the foundations, and the types, but not the functions, of the passes before it.
const PASSES: [&str; 10] =
    ["locate", "load", "resolve", "prune", "expand", "relocate", "audit", "print", "probe", "check"];

/// It alone runs passes. `cli` is another crate, and sees only what `lib.rs` exports.
const DRIVER: &str = "pipeline";

/// Whether code in the module `from` may name `crate::<path>`.
fn may_import(from: &str, path: &[String]) -> bool {
    let row = |name: &str| FOUNDATIONS.iter().chain(&PASSES).chain(&[DRIVER]).position(|it| *it == name);
    let (own, other) = (row(from).unwrap_or_else(|| panic!("`{from}` has no row")), row(&path[0]));
    let is_type = path.get(1).is_some_and(|name| name.starts_with(char::is_uppercase));
    let is_output = is_type || !PASSES.contains(&path[0].as_str()) || from == DRIVER;
    other.is_some_and(|other| other == own || other < own && is_output)
}

/// The paths of a file that leave its top-level module, from the crate's root on.
struct Outward {
    /// How many `super`s reach the root.
    depth: usize,
    paths: Vec<Vec<String>>,
}

impl Outward {
    fn add(&mut self, path: &[String]) {
        let ups = path.iter().take_while(|it| *it == "super").count();
        let skipped = if path[0] == "crate" { 1 } else { ups };
        if (path[0] == "crate" || ups == self.depth) && path.len() > skipped {
            self.paths.push(path[skipped..].to_vec());
        }
    }

    fn add_tree(&mut self, before: &[String], tree: &syn::UseTree) {
        let with = |name: &dyn ToString| [before, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            syn::UseTree::Name(syn::UseName { ident }) | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                self.add(&with(ident))
            }
            syn::UseTree::Glob(_) => self.add(&with(&"*")),
            syn::UseTree::Group(group) => group.items.iter().for_each(|item| self.add_tree(before, item)),
        }
    }
}

impl Visit<'_> for Outward {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.add(&path.segments.iter().map(|it| it.ident.to_string()).collect::<Vec<_>>());
        syn::visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        self.depth += 1;
        syn::visit::visit_item_mod(self, module);
        self.depth -= 1;
    }
}

/// What the file at `relative`, under `src`, imports against the rows.
fn wrong_imports(relative: &Path, text: &str) -> Vec<String> {
    let from = relative.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
    let depth = relative.iter().count() - usize::from(relative.ends_with("mod.rs"));
    let mut outward = Outward { depth, paths: Vec::new() };
    outward.visit_file(&syn::parse_file(text).unwrap());
    outward.paths.iter().filter(|path| !may_import(from, path)).map(|path| path.join("::")).collect()
}

fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then_some(path)),
    }
}

#[test]
fn no_import_points_the_wrong_way_and_only_the_toolchain_starts_programs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut checked = 0;
    for file in rust_files(root.clone()) {
        let (relative, text) = (file.strip_prefix(&root).unwrap(), std::fs::read_to_string(&file).unwrap());
        if !["cli", "lib.rs", "main.rs"].iter().any(|outer| relative.starts_with(outer)) {
            assert_eq!(wrong_imports(relative, &text), Vec::<String>::new(), "in {}", relative.display());
            assert!(relative.starts_with("toolchain") || !text.contains("process::"), "in {}", relative.display());
            checked += 1;
        }
    }
    assert!(checked > FOUNDATIONS.len() + PASSES.len());
}

#[test]
fn each_kind_of_wrong_import_is_seen() {
    let text = "use crate::{load::Program, print::Part}; use crate::load::load; use crate::Options;
        fn f() { super::super::check::check(); super::sibling(); crate::syntax::spell(); }";
    assert_eq!(
        wrong_imports(Path::new("prune/scan.rs"), text),
        ["print::Part", "load::load", "Options", "check::check"]
    );
}
