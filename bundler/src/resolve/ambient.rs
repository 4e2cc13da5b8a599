//! Imports that act without their name being used: traits, and globs over things that cannot be listed.
//!
//! They are entered among a scope's names under keys that no identifier has, so that globs carry them like any name.

use super::{Binding, Found, Index, Meaning, NodeId, Reach, Role, ScopeId, Space};
use crate::syntax::items::ItemKind;
use crate::syntax::standard;
use smol_str::{format_smolstr, SmolStr};

/// The key of what may bring the member `name` into reach. With an empty name, of what any code may need.
fn key(name: &str) -> SmolStr {
    format_smolstr!(".{name}")
}

pub fn is_key(name: &str) -> bool {
    name.starts_with('.')
}

impl Index<'_> {
    /// The traits in view in `scope` that have a member `name`, and the imports that put them there. With an empty
    /// name, whatever is in view of which nothing is known.
    pub fn ambient(&self, scope: ScopeId, name: &str) -> Vec<NodeId> {
        let (mut found, key) = (Found::default(), key(name));
        if self.is_bound(&key) {
            for around in self.lexical(scope) {
                self.search(around, &key, Space::TYPE, scope, None, &mut found);
            }
        }
        found.via
    }

    pub(super) fn bind_ambient(&mut self) {
        for scope in 0..self.scopes.len() {
            let names = &self.scopes[scope];
            let is_opaque = |&&invocation: &&NodeId| self.nodes[invocation].expansions.is_empty();
            let among_items = names.invocations.iter().filter(|&&it| !matches!(self.nodes[it].role, Role::Member(_)));
            let opaque = among_items.filter(is_opaque).map(|&node| Binding { node, reach: Reach::Public });
            let is_foreign = |glob: &&Binding| {
                let meanings = self.meanings_of(glob.node);
                meanings.is_empty() || meanings.iter().any(|&meaning| self.inner(meaning).is_none())
            };
            let unknown = opaque.chain(names.globs.iter().filter(is_foreign).copied());
            let keys =
                |&binding: &Binding| self.members_offered(binding.node).into_iter().map(move |it| (key(it), binding));
            let offered = names.bindings.iter().flat_map(keys);
            let entries: Vec<(SmolStr, Binding)> = unknown.map(|binding| (key(""), binding)).chain(offered).collect();
            entries.into_iter().for_each(|(key, binding)| self.enter_name(scope, key, binding));
        }
    }

    /// An empty name stands for members that cannot be listed.
    fn members_offered(&self, node: NodeId) -> Vec<&str> {
        let Role::Import(import) = self.nodes[node].role else { return self.trait_members(node) };
        let import = &self.imports[import];
        let mut members: Vec<&str> =
            import.meanings.iter().filter_map(Meaning::node).flat_map(|it| self.trait_members(it)).collect();
        if import.meanings.is_empty() || import.meanings.iter().any(|meaning| meaning.node().is_none()) {
            let name = import.leaf.path.segments.last().map_or("", |&at| self.tokens(node)[at].name());
            match standard::members_offered(name, import.meanings == [Meaning::Standard]) {
                Some(known) => members.extend(known.split_whitespace()),
                None => members.push(""),
            }
        }
        members
    }

    fn trait_members(&self, node: NodeId) -> Vec<&str> {
        let mut queue =
            if self.nodes[node].is(ItemKind::Trait) { self.nodes[node].children.clone() } else { Vec::new() };
        let mut names = Vec::new();
        while let Some(member) = queue.pop().map(|member| &self.nodes[member]) {
            if !member.is(ItemKind::Invocation) {
                names.push(member.name.as_str());
            } else if member.expansions.is_empty() {
                names.push("");
            } else {
                queue.extend(&member.children);
            }
        }
        names
    }
}
