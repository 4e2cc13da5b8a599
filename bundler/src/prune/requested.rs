//! Keeping items for code that cannot be read: that of `cargo paste snippet`'s user, or behind a macro's glob.

use super::impls::{behind_aliases, ImplKind};
use super::{Access, Pruner, Reason};
use crate::diagnostic::{Diagnostic, Result};
use crate::project::SOLUTION;
use crate::resolve::{NodeId, Reach, Role, ScopeId, Space};
use crate::syntax::items::ItemKind;
use crate::syntax::paths::paths_in;
use std::collections::BTreeSet;

impl Pruner<'_> {
    /// Keeps what the imports of the stand-in solution name, ready for any use.
    pub(super) fn keep_requested(&mut self) -> Result<()> {
        let index = self.index;
        for (id, import) in index.imports.iter().enumerate().filter(|(_, it)| index.package_of(it.node) == SOLUTION) {
            let (found, by) = (index.resolve_import(id), import.node);
            let names: Vec<&str> = import.leaf.path.segments.iter().map(|&at| index.tokens(by)[at].name()).collect();
            let nodes: Vec<NodeId> = found.nodes().collect();
            let members: Vec<NodeId> = nodes.iter().flat_map(|&node| self.members_of(node)).collect();
            match names[found.length..] {
                [] if !nodes.is_empty() => nodes.iter().for_each(|&node| self.keep_usable(node, by)),
                [name] if members.iter().any(|&member| index.nodes[member].name == name) => {
                    members.iter().filter(|&&it| index.nodes[it].name == name).for_each(|&it| self.keep_usable(it, by));
                }
                _ if nodes.iter().any(|&node| index.program.crates[&index.package_of(node)].failure.is_some()) => {}
                _ => {
                    let scopes = found.meanings.iter().filter_map(|&meaning| index.inner(meaning));
                    let mut known: Vec<&str> = scopes.flat_map(|scope| self.public_names(scope)).collect();
                    known.extend(members.iter().map(|&member| index.nodes[member].name.as_str()));
                    if nodes.is_empty() {
                        known.extend(index.program.package(SOLUTION).dependencies.keys().map(String::as_str));
                    }
                    let missing = names[if nodes.is_empty() { 0 } else { found.length }];
                    let error = Diagnostic::new(format!("there is no item `{}`", names.join("::")));
                    let near = error.clone().suggest(missing, known);
                    let lacks_path =
                        names.len() == 1 && near == error || index.nodes.iter().any(|it| it.name == missing);
                    let whole = error.help("give its whole path, as a `use` would: `fftkit::prelude::convolve`");
                    return Err(if lacks_path { whole } else { near });
                }
            }
        }
        Ok(())
    }

    fn keep_usable(&mut self, id: NodeId, by: NodeId) {
        let (index, node) = (self.index, &self.index.nodes[id]);
        self.keep(id, Reason::NamedBy(by));
        self.use_all_members(id, by);
        match (&node.item, node.inner) {
            (item, _) if item.kind == ItemKind::MacroRules => self.invoke(id, index.nodes[by].site, by),
            (item, _) if item.kind == ItemKind::Fn => {
                // Its caller must be able to make the arguments and read the result.
                for path in paths_in(index.tokens(id), item.keyword + 2..item.body.unwrap_or(item.range.end)) {
                    let found = index.resolve(node.sheet, &path, node.site, Space::TYPE);
                    let types = found.nodes().filter(|&it| !index.nodes[it].is(ItemKind::Trait));
                    types.for_each(|it| self.use_all_members(it, by));
                }
            }
            (_, Some(module)) => {
                for target in self.keep_all_names(module, by).into_iter().filter(|&it| it != id) {
                    if !index.ancestors(id).any(|outer| outer == target) {
                        self.keep_usable(target, by);
                    }
                }
            }
            _ => {}
        }
    }

    pub(super) fn use_all_members(&mut self, node: NodeId, by: NodeId) {
        for member in self.members_of(node) {
            let name = &self.index.nodes[member].name;
            match behind_aliases(self.index, node).filter(|_| !self.index.nodes[node].is(ItemKind::Trait)) {
                Some(types) => types.into_iter().for_each(|subject| self.use_member(name, Access::Of(subject), by)),
                None => self.use_member(name, Access::Trait, by),
            }
        }
    }

    /// The members of a trait, or the public inherent members of a type.
    fn members_of(&self, node: NodeId) -> Vec<NodeId> {
        let types = behind_aliases(self.index, node).unwrap_or_default();
        let belongs = |&member: &NodeId| {
            let member = &self.index.nodes[member];
            let Role::Member(holder) = member.role else { return false };
            let is_public = member.item.visibility.len() == 1;
            holder == node
                || is_public
                    && matches!(self.impls.kind(holder), Some(ImplKind::Inherent(of)) if of.iter().any(|it| types.contains(it)))
        };
        let has_members = types.iter().any(|&it| {
            [ItemKind::Struct, ItemKind::Enum, ItemKind::Trait].iter().any(|&kind| self.index.nodes[it].is(kind))
        });
        (0..if has_members { self.index.nodes.len() } else { 0 }).filter(belongs).collect()
    }

    /// Keeps all that a glob over `module` brings in, and gives those items.
    pub(super) fn keep_all_names(&mut self, module: ScopeId, by: NodeId) -> BTreeSet<NodeId> {
        self.activate(module, by);
        let names = self.public_names(module);
        let meanings = names.into_iter().flat_map(|name| self.keep_name(module, name, by).meanings);
        meanings.filter_map(|it| it.node()).collect()
    }
}

impl<'a> Pruner<'a> {
    fn public_names(&self, module: ScopeId) -> Vec<&'a str> {
        let index = self.index;
        let (mut scopes, mut names, mut next) = (vec![module], Vec::new(), 0);
        while let Some(scope) = scopes.get(next).map(|&scope| &index.scopes[scope]) {
            let is_seen =
                |reach| reach == Reach::Public || reach == Reach::Crate && index.program.project.stand_in.is_none();
            names.extend(
                scope.bindings.iter().filter(|it| is_seen(it.reach)).map(|it| index.nodes[it.node].name.as_str()),
            );
            for glob in scope.globs.iter().filter(|glob| is_seen(glob.reach)) {
                let targets: Vec<ScopeId> =
                    index.meanings_of(glob.node).iter().filter_map(|&it| index.inner(it)).collect();
                scopes.extend(targets.into_iter().filter(|target| !scopes.contains(target)).collect::<Vec<_>>());
            }
            next += 1;
        }
        names
    }
}
