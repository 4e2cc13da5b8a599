//! The third pass: an index of every item, and what each name means where it stands.
//!
//! Where the truth depends on types or on the judge's `cfg`, a name stands for everything that it could mean.

mod ambient;
mod collect;
mod expand;
mod lookup;
mod naming;
mod runaway;
mod search;
mod templates;

use crate::load::Program;
use crate::project::{PackageId, Sources};
use crate::syntax::items::{Item, ItemKind};
use crate::syntax::macros::{rules, Rule};
use crate::syntax::paths::Leaf;
use crate::syntax::{Row, Token};
pub use lookup::{Found, Meaning, Space};
pub use runaway::{Runaway, TOKEN_LIMIT};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

pub type NodeId = usize;
pub type ScopeId = usize;
pub type SheetId = usize;
pub type SiteId = usize;

/// A row of tokens: a whole crate, or what an invocation among its items expands to, which is never printed.
pub struct Sheet {
    pub tokens: Rc<[Token]>,
    pub package: PackageId,
    /// For each token, the innermost node that holds it.
    pub owners: Vec<NodeId>,
    pub sites: Vec<SiteId>,
    /// For an expansion, how many invocations deep it is.
    pub depth: usize,
    /// For an expansion, the macro, and where in that macro's sheet each token comes from.
    source: Option<(NodeId, Vec<Option<usize>>)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// An item of a module, or the root of a crate.
    #[default]
    Item,
    /// An item inside a block.
    Local,
    /// An item of the trait or impl given.
    Member(NodeId),
    /// One leaf of a `use`, or an `extern crate`.
    Import(usize),
    /// An item as it stands in a macro's transcriber.
    Template,
    /// The function behind a procedural macro.
    Procedural,
}

/// The unit of pruning.
#[derive(Default)]
pub struct Node {
    pub role: Role,
    /// The outline. A leaf has its `use`'s.
    pub item: Item,
    pub name: SmolStr,
    pub sheet: SheetId,
    pub range: Range<usize>,
    pub parent: Option<NodeId>,
    /// For an invocation, the items it expands to; for a macro, its templates.
    pub children: Vec<NodeId>,
    pub site: SiteId,
    /// The names inside a module or an enum.
    pub inner: Option<ScopeId>,
    /// For an item of an expansion, the template that it was stamped from.
    pub template: Option<NodeId>,
    /// For an invocation that could be expanded, its macros and their expansions.
    pub expansions: Vec<(NodeId, SheetId)>,
    /// Whether the judge's `cfg` may turn it off.
    pub is_conditional: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Private,
    Crate,
    Public,
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub node: NodeId,
    pub reach: Reach,
}

/// The names of a module, a block or an enum.
#[derive(Default)]
pub struct Scope {
    pub package: PackageId,
    pub parent: Option<ScopeId>,
    /// The module or enum; none for a block.
    pub node: Option<NodeId>,
    pub names: FxHashMap<SmolStr, Vec<Binding>>,
    /// The same bindings, in the order of the text.
    pub bindings: Vec<Binding>,
    pub globs: Vec<Binding>,
    routes: search::Routes,
    /// The invocations among its items.
    pub invocations: Vec<NodeId>,
}

/// A position as names see it: a scope, and the macros defined in the text so far.
pub struct Site {
    pub scope: ScopeId,
    /// The site whose macros are visible here too.
    before: Option<SiteId>,
    macros: Vec<NodeId>,
}

pub struct Import {
    pub node: NodeId,
    pub leaf: Leaf,
    pub meanings: Vec<Meaning>,
}

/// What a crate's root sets up for all of its modules.
#[derive(Default)]
pub struct Root {
    pub node: NodeId,
    pub scope: ScopeId,
    /// Its `extern crate` items: the name each binds, and the name of the crate.
    aliases: FxHashMap<SmolStr, SmolStr>,
    /// The crates of `#[macro_use] extern crate`, each with the macros listed, if any are.
    macro_use: Vec<(SmolStr, Vec<SmolStr>)>,
}

pub struct Index<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub sheets: Vec<Sheet>,
    pub nodes: Vec<Node>,
    pub scopes: Vec<Scope>,
    pub sites: Vec<Site>,
    pub imports: Vec<Import>,
    pub roots: BTreeMap<PackageId, Root>,
    /// Every name that anything binds, so that most words are dismissed at once, with the scopes
    /// that offer it to others.
    bound: FxHashMap<SmolStr, Vec<ScopeId>>,
    unexpanded: Vec<expand::Pending>,
    /// By the sheet and position of the keyword.
    templates: FxHashMap<(SheetId, usize), NodeId>,
}

pub fn resolve<'a>(program: &'a Program, sources: &'a Sources) -> Index<'a> {
    let mut index = Index {
        program,
        sources,
        sheets: Vec::new(),
        nodes: Vec::new(),
        scopes: Vec::new(),
        sites: Vec::new(),
        imports: Vec::new(),
        roots: BTreeMap::new(),
        bound: FxHashMap::default(),
        unexpanded: Vec::new(),
        templates: FxHashMap::default(),
    };
    program.crates.keys().for_each(|&package| index.collect_crate(package));
    index.resolve_imports();
    while index.expand_invocations() {
        index.resolve_imports();
    }
    index.bind_ambient();
    index
}

impl Node {
    pub fn is(&self, kind: ItemKind) -> bool {
        !matches!(self.role, Role::Import(_) | Role::Template | Role::Procedural) && self.item.kind == kind
    }
}

impl Index<'_> {
    pub fn tokens(&self, node: NodeId) -> &[Token] {
        &self.sheets[self.nodes[node].sheet].tokens
    }

    pub fn package_of(&self, node: NodeId) -> PackageId {
        self.sheets[self.nodes[node].sheet].package
    }

    /// The tokens of the node itself.
    pub fn text(&self, node: NodeId) -> &[Token] {
        &self.tokens(node)[self.nodes[node].range.clone()]
    }

    pub fn attribute(&self, node: NodeId, name: &str) -> Option<Range<usize>> {
        self.nodes[node].item.attribute(self.tokens(node), name)
    }

    /// The contents of each outer attribute of the node that is called `name`.
    pub fn attributes(&self, node: NodeId, name: &str) -> impl Iterator<Item = Range<usize>> {
        let tokens = self.tokens(node);
        self.nodes[node].item.attributes(tokens).filter(move |meta| tokens.text(meta.start) == name)
    }

    /// The rules of a `macro_rules!`.
    pub fn rules(&self, definition: NodeId) -> Vec<Rule> {
        self.nodes[definition].item.body.map(|body| rules(self.tokens(definition), body)).unwrap_or_default()
    }

    /// `node`, then whatever holds it, outwards.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    /// `scope`, then the scopes around it, outwards.
    pub fn enclosing(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }

    /// The scopes whose names are visible in `scope`: the blocks around it, then its module.
    pub fn lexical(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| {
            self.scopes[scope].parent.filter(|_| self.scopes[scope].node.is_none())
        })
    }

    pub fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.lexical(scope).last().unwrap_or(scope)
    }

    /// Whether the node is a module or the root of a crate.
    pub fn is_module(&self, node: NodeId) -> bool {
        self.nodes[node].inner.is_some() && !self.nodes[node].is(ItemKind::Enum)
    }

    /// Whether anything in the bundle has this name.
    pub fn is_bound(&self, name: &str) -> bool {
        self.bound.contains_key(name)
    }

    pub fn is_exported_macro(&self, node: NodeId) -> bool {
        self.nodes[node].is(ItemKind::MacroRules) && self.attribute(node, "macro_export").is_some()
    }
}
