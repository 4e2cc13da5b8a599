//! Walking a sheet to enter its items, scopes and imports into the index.

use super::expand::Pending;
use super::{Binding, Import, Index, Node, NodeId, Reach, Role, Root, Scope, ScopeId, Sheet, SheetId, Site, SiteId};
use crate::project::PackageId;
use crate::syntax::items::{inner_attribute, is_invocation, item_at, skip_attributes, Item, ItemKind};
use crate::syntax::paths::{leaves, Leaf, Path};
use crate::syntax::{spell, standard, Kind, Row, Token};
use smol_str::SmolStr;
use std::ops::Range;
use std::rc::Rc;

/// Where the items being collected stand.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub sheet: SheetId,
    pub parent: NodeId,
    pub role: Role,
    pub site: SiteId,
}

impl Index<'_> {
    pub(super) fn collect_crate(&mut self, package: PackageId) {
        let tokens = self.program.crates[&package].tokens.clone();
        let (node, scope) = (self.nodes.len(), self.scopes.len());
        self.scopes.push(Scope { package, node: Some(node), ..Scope::default() });
        self.roots.insert(package, Root { node, scope, ..Root::default() });
        let site = self.add_site(scope, None);
        let sheet = self.add_sheet(tokens.clone(), package, node, site);
        let name = self.program.package(package).crate_name.as_str().into();
        let cursor = Cursor { sheet, parent: node, role: Role::Item, site };
        self.nodes.push(Node { parent: None, inner: Some(scope), ..Node::new(name, 0..tokens.len(), cursor) });
        if self.program.package(package).is_proc_macro {
            self.collect_procedural(&tokens, cursor);
        } else {
            self.collect_items(0..tokens.len(), cursor);
        }
    }

    pub(super) fn add_sheet(
        &mut self,
        tokens: Rc<[Token]>,
        package: PackageId,
        owner: NodeId,
        site: SiteId,
    ) -> SheetId {
        let (owners, sites) = (vec![owner; tokens.len()], vec![site; tokens.len()]);
        self.sheets.push(Sheet { tokens, package, owners, sites, depth: 0, source: None });
        self.sheets.len() - 1
    }

    fn add_site(&mut self, scope: ScopeId, before: Option<SiteId>) -> SiteId {
        self.sites.push(Site { scope, before, macros: Vec::new() });
        self.sites.len() - 1
    }

    fn add_scope(&mut self, around: SiteId, node: Option<NodeId>) -> ScopeId {
        let parent = self.sites[around].scope;
        let package = self.scopes[parent].package;
        self.scopes.push(Scope { package, parent: Some(parent), node, ..Scope::default() });
        self.scopes.len() - 1
    }

    pub(super) fn add_node(&mut self, node: Node) -> NodeId {
        let id = self.nodes.len();
        let sheet = &mut self.sheets[node.sheet];
        sheet.owners[node.range.clone()].fill(id);
        sheet.sites[node.range.clone()].fill(node.site);
        if let Some(parent) = node.parent {
            self.nodes[parent].children.push(id);
        }
        self.nodes.push(node);
        id
    }

    pub(super) fn enter_name(&mut self, scope: ScopeId, name: SmolStr, binding: Binding) {
        let offering = self.bound.entry(name.clone()).or_default();
        offering.extend((binding.reach != Reach::Private && offering.last() != Some(&scope)).then_some(scope));
        self.scopes[scope].names.entry(name).or_default().push(binding);
    }

    fn bind(&mut self, scope: ScopeId, name: &str, binding: Binding) {
        self.enter_name(scope, name.into(), binding);
        self.scopes[scope].bindings.push(binding);
    }

    fn collect_procedural(&mut self, tokens: &[Token], cursor: Cursor) {
        let mut at = 0;
        while at < tokens.len() {
            let Some(item) = item_at(tokens, at, tokens.len()) else {
                at = tokens.after(at);
                continue;
            };
            at = item.range.end;
            let derived = item.attribute(tokens, "proc_macro_derive").map(|meta| meta.start + 2);
            let is_macro =
                ["proc_macro", "proc_macro_attribute"].iter().any(|name| item.attribute(tokens, name).is_some());
            if let Some(name) = derived.or(item.name.filter(|_| is_macro)).map(|at| tokens[at].name()) {
                let node = Node::new(name.into(), item.range.clone(), Cursor { role: Role::Procedural, ..cursor });
                let node = self.add_node(Node { item, ..node });
                self.bind(self.sites[cursor.site].scope, name, Binding { node, reach: Reach::Public });
            }
        }
    }

    /// Collects a list of items, and gives the site after them. What is no item is walked as code.
    pub(super) fn collect_items(&mut self, range: Range<usize>, mut cursor: Cursor) -> SiteId {
        let tokens = self.sheets[cursor.sheet].tokens.clone();
        let mut at = range.start;
        while at < range.end {
            if let Some(item) = item_at(&tokens, at, range.end) {
                at = item.range.end;
                cursor.site = self.collect_item(&tokens, item, cursor);
            } else {
                at = inner_attribute(&tokens, at).unwrap_or(tokens.after(at));
            }
        }
        cursor.site
    }

    /// Gives the site after the item.
    fn collect_item(&mut self, tokens: &[Token], item: Item, cursor: Cursor) -> SiteId {
        let condition = item.attribute(tokens, "cfg");
        let is_off = |meta: Range<usize>| matches!(spell(&tokens[meta]).as_str(), "test" | "cfg(any())");
        let is_absent = self.sheets[cursor.sheet].depth > 0 && item.attributes(tokens).any(is_off);
        let name = item.name.map_or("", |at| tokens[at].name());
        let parent = &self.nodes[cursor.parent];
        let node = Node {
            template: self.template_of(cursor.sheet, item.keyword),
            is_conditional: condition.is_some() || parent.is(ItemKind::Invocation) && parent.is_conditional,
            item: item.clone(),
            ..Node::new(name.into(), item.range.clone(), cursor)
        };
        if is_absent {
            // It is never compiled, so it names nothing; as a template, it is never scanned.
            self.add_node(Node { role: Role::Template, ..node });
            return cursor.site;
        }
        let node = self.add_node(node);
        let inner = Cursor { parent: node, ..cursor };
        let (scope, binding) = (self.sites[cursor.site].scope, Binding { node, reach: reach(tokens, &item) });
        match (item.kind, item.body) {
            (ItemKind::Use, _) => {
                let tree = leaves(tokens, item.keyword + 1..item.range.end - 1);
                tree.into_iter().for_each(|leaf| self.collect_import(tokens, leaf, binding, inner));
            }
            (ItemKind::ExternCrate, _) => self.collect_extern_crate(tokens, &item, binding, inner),
            (ItemKind::MacroRules, _) => return self.collect_macro(node, cursor.site),
            (ItemKind::Invocation, _) => {
                let after = self.add_site(scope, Some(cursor.site));
                self.scopes[scope].invocations.push(node);
                self.unexpanded.push(Pending { node, after });
                return after;
            }
            (ItemKind::Mod, Some(body)) => {
                self.bind(scope, name, binding);
                return self.collect_module(tokens, &item, body, inner);
            }
            (ItemKind::Trait | ItemKind::Impl, Some(body)) => {
                self.collect_items(tokens.inside(body), Cursor { role: Role::Member(node), ..inner });
            }
            (ItemKind::ExternBlock, Some(body)) => drop(self.collect_items(tokens.inside(body), inner)),
            (ItemKind::Enum, Some(body)) => self.collect_variants(tokens, body, node),
            _ => self.collect_code(tokens, item.keyword..item.range.end, inner),
        }
        let is_named = !matches!(item.kind, ItemKind::Use | ItemKind::ExternCrate) && !matches!(name, "" | "_");
        if is_named && !matches!(cursor.role, Role::Member(_)) {
            self.bind(scope, name, binding);
        }
        cursor.site
    }

    fn collect_module(&mut self, tokens: &[Token], item: &Item, body: usize, cursor: Cursor) -> SiteId {
        let scope = self.add_scope(cursor.site, Some(cursor.parent));
        self.nodes[cursor.parent].inner = Some(scope);
        let site = self.add_site(scope, Some(cursor.site));
        let last = self.collect_items(tokens.inside(body), Cursor { site, role: Role::Item, ..cursor });
        let inner_attributes = std::iter::successors(Some(body + 1), |&at| inner_attribute(tokens, at));
        let lends_macros = item.attribute(tokens, "macro_use").is_some()
            || inner_attributes.into_iter().any(|at| tokens.text(at + 1) == "!" && tokens.text(at + 3) == "macro_use");
        if lends_macros {
            self.add_site(self.sites[cursor.site].scope, Some(last))
        } else {
            cursor.site
        }
    }

    fn collect_variants(&mut self, tokens: &[Token], body: usize, node: NodeId) {
        let scope = self.add_scope(self.nodes[node].site, Some(node));
        self.nodes[node].inner = Some(scope);
        for variant in tokens.split_commas(tokens.inside(body)) {
            if let Some(name) = (skip_attributes(tokens, variant.start)..variant.end).find(|&at| tokens[at].is_name()) {
                self.bind(scope, tokens[name].name(), Binding { node, reach: Reach::Public });
            }
        }
    }

    fn collect_macro(&mut self, node: NodeId, site: SiteId) -> SiteId {
        let name = self.nodes[node].name.clone();
        let after = self.add_site(self.sites[site].scope, Some(site));
        self.sites[after].macros.push(node);
        self.bound.entry(name.clone()).or_default();
        if self.is_exported_macro(node) {
            self.bind(self.roots[&self.package_of(node)].scope, &name, Binding { node, reach: Reach::Public });
        }
        // A macro may invoke itself.
        let Node { sheet, range, .. } = &self.nodes[node];
        self.sheets[*sheet].sites[range.clone()].fill(after);
        self.collect_templates(node);
        after
    }

    fn collect_import(&mut self, tokens: &[Token], leaf: Leaf, of: Binding, cursor: Cursor) {
        let name = leaf.binding.map_or("*", |at| tokens[at].name());
        let node = Node {
            item: self.nodes[of.node].item.clone(),
            is_conditional: self.nodes[of.node].is_conditional,
            ..Node::new(name.into(), leaf.range.clone(), Cursor { role: Role::Import(self.imports.len()), ..cursor })
        };
        let (node, scope) = (self.add_node(node), self.sites[cursor.site].scope);
        match leaf.binding {
            Some(_) => self.bind(scope, name, Binding { node, ..of }),
            None => self.scopes[scope].globs.push(Binding { node, ..of }),
        }
        self.imports.push(Import { node, leaf, meanings: Vec::new() });
    }

    fn collect_extern_crate(&mut self, tokens: &[Token], item: &Item, of: Binding, cursor: Cursor) {
        let (name, binding) = (item.keyword + 2, item.range.end - 2);
        let scope = self.sites[cursor.site].scope;
        if let Some(root) = self.roots.get_mut(&self.scopes[scope].package).filter(|root| root.scope == scope) {
            root.aliases.insert(tokens[binding].name().into(), tokens[name].name().into());
            if let Some(meta) = item.attribute(tokens, "macro_use") {
                let listed = tokens[meta].iter().skip(1).filter(|it| it.is_name()).map(|it| it.name().into());
                root.macro_use.push((tokens[name].name().into(), listed.collect()));
            }
        }
        let path = Path { global: true, segments: vec![name] };
        let leaf = Leaf { path, binding: Some(binding), types_only: true, range: name..binding + 1 };
        self.collect_import(tokens, leaf, of, cursor);
    }

    /// Finds the items inside the blocks of `range`.
    fn collect_code(&mut self, tokens: &[Token], range: Range<usize>, cursor: Cursor) {
        for open in tokens.trees(range).filter(|&at| tokens.is(at, Kind::Open)) {
            if tokens.text(open) == "{" && !is_invocation(tokens, open.saturating_sub(2)) {
                self.collect_block(tokens, tokens.inside(open), cursor);
            } else if !is_invocation(tokens, open.saturating_sub(2)) {
                self.collect_code(tokens, tokens.inside(open), cursor);
            }
        }
    }

    fn collect_block(&mut self, tokens: &[Token], range: Range<usize>, outer: Cursor) {
        let starts_statement =
            |at: usize| at == range.start || matches!(tokens.text(at - 1), ";" | "}") || tokens.is(at - 1, Kind::Inert);
        // Elsewhere an invocation is read as code. A `const _` is there to hold impls, which act outside it too.
        let is_anonymous = self.nodes[outer.parent].is(ItemKind::Const) && self.nodes[outer.parent].name == "_";
        let counts = |item: &Item| {
            let is_statement = matches!(tokens.before(item.range.end, 1), ";" | "}");
            let is_own = item.name.is_some_and(|at| !standard::is_macro(tokens[at].name()));
            item.kind != ItemKind::Invocation || is_anonymous && is_statement && is_own
        };
        let mut items: Vec<Item> = Vec::new();
        for at in tokens.trees(range.clone()).filter(|&at| starts_statement(at)) {
            if items.last().is_none_or(|last| last.range.end <= at) {
                items.extend(item_at(tokens, at, range.end).filter(counts));
            }
        }
        let mut cursor = Cursor { role: Role::Local, ..outer };
        if !items.is_empty() {
            let scope = self.add_scope(outer.site, None);
            cursor.site = self.add_site(scope, Some(outer.site));
        }
        let mut at = range.start;
        for item in items.into_iter().map(Some).chain([None]) {
            let code = at..item.as_ref().map_or(range.end, |item| item.range.start);
            if cursor.site != outer.site {
                self.sheets[cursor.sheet].sites[code.clone()].fill(cursor.site);
            }
            self.collect_code(tokens, code, cursor);
            if let Some(item) = item {
                at = item.range.end;
                cursor.site = self.collect_item(tokens, item, cursor);
            }
        }
    }
}

impl Node {
    pub(super) fn new(name: SmolStr, range: Range<usize>, cursor: Cursor) -> Node {
        let Cursor { sheet, parent, role, site } = cursor;
        Node { role, name, sheet, range, parent: Some(parent), site, ..Node::default() }
    }
}

fn reach(tokens: &[Token], item: &Item) -> Reach {
    match item.visibility.len() {
        0 => Reach::Private,
        1 => Reach::Public,
        _ if tokens.text(item.visibility.start + 2) == "self" => Reach::Private,
        _ => Reach::Crate,
    }
}
