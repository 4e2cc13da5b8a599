//! What a path means at a site, and which imports it passes through on the way.

use super::{Index, NodeId, Role, ScopeId, SheetId, SiteId};
use crate::edition::Edition;
use crate::project::{PackageId, SOLUTION};
use crate::syntax::items::ItemKind;
use crate::syntax::paths::Path;
use crate::syntax::Token;

bitflags::bitflags! {
    /// A set of Rust's three namespaces.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Space: u8 {
        const TYPE = 1;
        const VALUE = 2;
        const MACRO = 4;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    Node(NodeId),
    /// A variant of this enum.
    Variant(NodeId),
    /// Something of the standard library.
    Standard,
    /// Something of a package that the judge provides.
    Provided(PackageId),
}

impl Meaning {
    pub fn node(&self) -> Option<NodeId> {
        match *self {
            Meaning::Node(node) | Meaning::Variant(node) => Some(node),
            _ => None,
        }
    }
}

#[derive(Clone, Default)]
pub struct Found {
    pub meanings: Vec<Meaning>,
    /// The imports and modules on the way.
    pub via: Vec<NodeId>,
    /// How many segments the meanings account for. The rest name members of a type, or nothing known.
    pub length: usize,
}

impl Found {
    /// Those of the meanings that are in the bundle.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + Clone {
        self.meanings.iter().filter_map(Meaning::node)
    }

    fn add(&mut self, more: Found) {
        self.meanings.extend(more.meanings);
        self.via.extend(more.via);
    }
}

impl Index<'_> {
    /// Resolves the imports again and again, since each may lean on others, until none changes.
    pub(super) fn resolve_imports(&mut self) {
        const ROUND_LIMIT: usize = 256;
        for _ in 0..ROUND_LIMIT {
            self.arrange_globs();
            let mut changed = false;
            for import in 0..self.imports.len() {
                let found = self.resolve_import(import);
                let is_whole = found.length == self.imports[import].leaf.path.segments.len();
                let mut meanings = if is_whole { found.meanings } else { Vec::new() };
                meanings.sort_unstable();
                meanings.dedup();
                changed |= meanings != self.imports[import].meanings;
                self.imports[import].meanings = meanings;
            }
            if !changed {
                break;
            }
        }
    }

    pub fn resolve_import(&self, import: usize) -> Found {
        let (id, leaf) = (self.imports[import].node, &self.imports[import].leaf);
        let (node, tokens) = (&self.nodes[id], self.tokens(id));
        if node.item.kind == ItemKind::ExternCrate {
            let meanings = self.dependency(self.package_of(id), tokens[leaf.range.start].name()).into_iter().collect();
            return Found { meanings, via: Vec::new(), length: 1 };
        }
        let space = if leaf.types_only || leaf.binding.is_none() { Space::TYPE } else { Space::all() };
        self.resolve_from(tokens, &leaf.path, node.site, space, Some(id))
    }

    pub fn resolve(&self, sheet: SheetId, path: &Path, site: SiteId, space: Space) -> Found {
        self.resolve_in(&self.sheets[sheet].tokens, path, site, space)
    }

    pub fn resolve_in(&self, tokens: &[Token], path: &Path, site: SiteId, space: Space) -> Found {
        self.resolve_from(tokens, path, site, space, None)
    }

    /// `import` is the leaf that the path belongs to, which cannot lean on itself.
    fn resolve_from(&self, tokens: &[Token], path: &Path, site: SiteId, space: Space, import: Option<NodeId>) -> Found {
        let space_at = |segment: usize| if segment + 1 == path.segments.len() { space } else { Space::TYPE };
        let Some(&first) = path.segments.first() else { return Found::default() };
        let mut found = self.first_segment(&tokens[first], path.global, site, space_at(0), import);
        let from = self.sites[site].scope;
        for (segment, &at) in path.segments.iter().enumerate().skip(1) {
            let mut next = Found::default();
            for &meaning in &found.meanings {
                match (self.inner(meaning), tokens[at].name()) {
                    (Some(scope), "super") => next.meanings.extend(self.module_above(scope)),
                    (Some(scope), name) => next.add(self.find_in(scope, name, space_at(segment), from, import)),
                    (None, _) => next.meanings.extend(meaning.node().is_none().then_some(meaning)),
                }
            }
            if next.meanings.is_empty() {
                break;
            }
            found.via.extend(found.meanings.iter().filter_map(Meaning::node).chain(next.via));
            (found.meanings, found.length) = (next.meanings, segment + 1);
        }
        found
    }

    pub fn inner(&self, meaning: Meaning) -> Option<ScopeId> {
        match meaning {
            Meaning::Node(node) => self.nodes[node].inner,
            _ => None,
        }
    }

    fn module_above(&self, module: ScopeId) -> Option<Meaning> {
        self.scopes[self.module_of(self.scopes[module].parent?)].node.map(Meaning::Node)
    }

    /// The package whose text holds the token. In an expansion it may not be the one that is compiled.
    pub fn author(&self, token: &Token) -> PackageId {
        self.sources.file(token.origin).package
    }

    /// Whether a path that starts with `token` starts at the crate's root, as in edition 2015.
    pub fn is_rooted(&self, token: &Token, is_global_or_import: bool) -> bool {
        is_global_or_import && self.program.package(self.author(token)).edition == Edition::E2015
    }

    fn first_segment(&self, token: &Token, global: bool, site: SiteId, space: Space, import: Option<NodeId>) -> Found {
        let (name, scope) = (token.name(), self.sites[site].scope);
        let package = self.scopes[scope].package;
        let root = |package| self.roots.get(&package).map(|root| Meaning::Node(root.node));
        let mut found = Found { length: 1, ..Found::default() };
        match name {
            "crate" => found.meanings.extend(root(package)),
            "$crate" => found.meanings.extend(root(self.author(token))),
            "self" => found.meanings.extend(self.scopes[self.module_of(scope)].node.map(Meaning::Node)),
            "super" => found.meanings.extend(self.module_above(self.module_of(scope))),
            _ => {
                if self.is_rooted(token, global || import.is_some()) {
                    found.add(self.find_in(self.roots[&package].scope, name, space, scope, import));
                } else if !global {
                    space.iter().for_each(|one| found.add(self.find_lexically(name, site, one, import)));
                }
                let is_type = |meaning: &Meaning| self.space_of(*meaning).intersects(Space::TYPE);
                if space.intersects(Space::TYPE) && !found.meanings.iter().any(is_type) {
                    found.meanings.extend(self.extern_prelude(package, name));
                }
                // `#[macro_export(local_inner_macros)]` lets a macro invoke the others of its crate by their bare names.
                let may_be_sibling =
                    space == Space::MACRO && found.meanings.is_empty() && self.author(token) != package;
                if let Some(home) = self.roots.get(&self.author(token)).filter(|_| may_be_sibling) {
                    found.add(self.find_in(home.scope, name, Space::MACRO, scope, None));
                }
            }
        }
        found
    }

    /// The crate that `name` means in every module of `package`.
    pub fn extern_prelude(&self, package: PackageId, name: &str) -> Option<Meaning> {
        self.dependency(package, self.crate_behind(package, name))
    }

    /// The name of the crate that `extern crate … as name` brings in, or else `name`.
    pub fn crate_behind<'n>(&'n self, package: PackageId, name: &'n str) -> &'n str {
        self.roots[&package].aliases.get(name).map_or(name, |real| real)
    }

    pub fn dependency(&self, package: PackageId, name: &str) -> Option<Meaning> {
        let id = match self.program.package(package).dependencies.get(name) {
            Some(&id) => id,
            None if name == "self" => package,
            None => return matches!(name, "std" | "core" | "alloc").then_some(Meaning::Standard),
        };
        if id != SOLUTION && self.program.package(id).is_excluded {
            return Some(Meaning::Provided(id));
        }
        self.roots.get(&id).map(|root| Meaning::Node(root.node))
    }

    /// The crates whose `#[macro_use] extern crate` may give `package` the macro `name`.
    pub fn macro_use(&self, package: PackageId, name: &str) -> impl Iterator<Item = Meaning> {
        let crates = self.roots[&package].macro_use.iter();
        let giving = crates.filter(move |(_, listed)| listed.is_empty() || listed.iter().any(|it| it == name));
        giving.filter_map(move |(source, _)| self.dependency(package, source))
    }

    /// The macros of this name that the text before `site` defines: the last, and those a `cfg` may uncover.
    pub fn textual(&self, name: &str, site: SiteId) -> Vec<NodeId> {
        let mut found = Vec::new();
        let sites = std::iter::successors(Some(site).filter(|_| self.is_bound(name)), |&site| self.sites[site].before);
        for &node in sites.flat_map(|site| &self.sites[site].macros).filter(|&&node| self.nodes[node].name == name) {
            found.push(node);
            if !self.ancestors(node).any(|node| self.nodes[node].is_conditional) {
                break;
            }
        }
        found
    }

    /// Looks in the blocks around `site` and in its module, in one namespace.
    pub fn find_lexically(&self, name: &str, site: SiteId, space: Space, import: Option<NodeId>) -> Found {
        let (from, mut found) = (self.sites[site].scope, Found::default());
        if !self.is_bound(name) {
            return found;
        } else if space == Space::MACRO {
            found.meanings.extend(self.textual(name, site).into_iter().map(Meaning::Node));
        }
        let is_hidden = self.lexical(from).any(|scope| self.search(scope, name, space, from, import, &mut found));
        if space == Space::MACRO && !is_hidden && found.meanings.is_empty() {
            let crates = self.macro_use(self.scopes[from].package, name).filter_map(|meaning| self.inner(meaning));
            crates.for_each(|scope| found.add(self.find_in(scope, name, space, from, import)));
        }
        found
    }

    /// Looks among the names that `scope` offers to code in the scope `from`.
    pub fn find_in(&self, scope: ScopeId, name: &str, space: Space, from: ScopeId, import: Option<NodeId>) -> Found {
        let mut found = Found::default();
        for one in space.iter().filter(|_| self.is_bound(name)) {
            self.search(scope, name, one, from, import, &mut found);
        }
        if found.meanings.is_empty() {
            // It may come out of a glob over something that the bundle does not hold.
            let globs = self.scopes[scope].globs.iter().filter(|glob| Some(glob.node) != import);
            for glob in globs {
                let foreign = self.meanings_of(glob.node).iter().filter(|meaning| meaning.node().is_none());
                found.via.extend(foreign.clone().map(|_| glob.node));
                found.meanings.extend(foreign);
            }
        }
        found
    }

    pub fn meanings_of(&self, import: NodeId) -> &[Meaning] {
        match self.nodes[import].role {
            Role::Import(import) => &self.imports[import].meanings,
            _ => &[],
        }
    }

    pub(super) fn space_of(&self, meaning: Meaning) -> Space {
        let Meaning::Node(node) = meaning else {
            return if meaning.node().is_some() { Space::TYPE | Space::VALUE } else { Space::all() };
        };
        let node = &self.nodes[node];
        match (node.item.kind, node.item.body) {
            _ if node.role == Role::Procedural => Space::MACRO,
            (ItemKind::MacroRules, _) => Space::MACRO,
            (ItemKind::Fn | ItemKind::Const, _) => Space::VALUE,
            (ItemKind::Struct, None) => Space::TYPE | Space::VALUE,
            _ => Space::TYPE,
        }
    }
}
