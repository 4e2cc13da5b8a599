//! Setting up the run that follows unseen code by name, to all that it could call.

use super::bounds::{bounds, is_generic, is_inert};
use super::Judgement;
use crate::prune::kept::{Guide, Reach};
use crate::prune::Kept;
use crate::resolve::{NodeId, Role};
use crate::syntax::items::ItemKind;
use crate::syntax::Row;
use rustc_hash::FxHashSet;

impl<'a> Judgement<'a> {
    pub(super) fn reach_from(&self, starts: &[NodeId], kept: &Kept) -> Guide {
        let index = self.index;
        // The compiler has seen all that a function without parameters calls, so the run stops at its signature. One that
        // returns `impl Trait` may hand out closures that nothing has called yet.
        let is_known =
            |&id: &NodeId| !is_generic(index, id) && !self.returns_opaque(id) && starts.binary_search(&id).is_err();
        let stubs = self.evidence.alive.iter().copied().filter(is_known).collect();
        let holders = starts.iter().flat_map(|&id| index.ancestors(id)).collect::<FxHashSet<_>>();
        let own_traits =
            holders.iter().filter(|&&id| index.nodes[id].is(ItemKind::Trait)).map(|&id| &index.nodes[id].name[..]);
        let open = self.implied(holders.iter().flat_map(|&id| bounds(index, id)).chain(own_traits));
        let has_foreign = open.iter().any(|word| !index.is_bound(word) || self.is_foreign_trait(word));
        let is_open = |&id: &NodeId| match self.standard_trait(id) {
            Some(known) => known.bounds().any(|name| open.contains(name)),
            // The standard traits imply each other in more ways than are listed here.
            None => open.contains(self.trait_name(id)) || has_foreign && self.has_foreign_callers(id),
        };
        let in_vtables = self.implied(self.by_name.nodes().flat_map(|id| self.after_dyn(id)));
        let traits = self.kept_of_kind(self.by_name, ItemKind::Trait);
        let crates = kept.crates(index).map(|(_, root)| root).filter(|_| !starts.is_empty());
        let reach = Reach {
            starts: starts.iter().copied().chain(crates).collect(),
            open_impls: self.kept_of_kind(self.by_name, ItemKind::Impl).filter(is_open).collect(),
            vtables: traits.filter(|&id| in_vtables.contains(&index.nodes[id].name[..])).collect(),
        };
        Guide { stubs, reach: Some(reach), ..Guide::default() }
    }

    fn is_foreign_trait(&self, name: &str) -> bool {
        self.kept_of_kind(self.by_name, ItemKind::Impl)
            .any(|id| self.trait_name(id) == name && self.has_foreign_callers(id))
    }

    /// These traits, their supertraits, the bounds of their associated types, and those of their impls.
    fn implied(&self, traits: impl Iterator<Item = &'a str>) -> FxHashSet<&'a str> {
        let (index, mut queue, mut all) = (self.index, Vec::from_iter(traits), FxHashSet::default());
        while let Some(name) = queue.pop() {
            if is_inert(name) || name.starts_with("Fn") || !all.insert(name) {
                continue;
            }
            for id in self.by_name.nodes() {
                let node = &index.nodes[id];
                if matches!(node.role, Role::Import(_)) && node.name == name {
                    queue.extend(
                        index.text(id).iter().map(|token| token.name()).filter(|it| it.starts_with(char::is_uppercase)),
                    );
                } else if node.is(ItemKind::Trait) && node.name == name
                    || node.is(ItemKind::Impl) && self.trait_name(id) == name
                {
                    let types = self.members(id).into_iter().filter(|&it| index.nodes[it].is(ItemKind::Alias));
                    queue.extend(types.chain([id]).flat_map(|it| bounds(index, it)));
                }
            }
        }
        all
    }

    /// The last segment of each path that follows a `dyn` in the node.
    fn after_dyn(&self, id: NodeId) -> impl Iterator<Item = &'a str> + use<'a> {
        let tokens = self.index.tokens(id);
        let starts = self.by_name.own_text(self.index, id).filter(move |&at| tokens.text(at) == "dyn");
        starts
            .filter_map(move |at| tokens[at..].iter().map(|it| it.name()).find(|it| it.starts_with(char::is_uppercase)))
    }
}
