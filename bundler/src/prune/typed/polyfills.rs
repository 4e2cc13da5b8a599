//! A library may give a standard type a method that newer Rust has of its own. Here the standard one wins, so the
//! library's looks dead, but a judge with an older Rust calls it.

use super::Judgement;
use crate::prune::impls::local_subjects;
use crate::prune::Kept;
use crate::resolve::NodeId;
use crate::syntax::items::{has_receiver, ItemKind};
use crate::syntax::standard::is_old_method;
use crate::syntax::Row;
use rustc_hash::FxHashSet;

impl Judgement<'_> {
    /// The methods for types outside the bundle whose names kept code calls without being resolved to the bundle.
    pub(super) fn polyfills(&self, kept: &Kept) -> Vec<NodeId> {
        let (index, mut called) = (self.index, FxHashSet::default());
        for id in kept.nodes().filter(|&id| index.sheets[index.nodes[id].sheet].depth == 0) {
            let (tokens, owners) = (index.tokens(id), &index.sheets[index.nodes[id].sheet].owners);
            let is_call =
                |&at: &usize| matches!(tokens.before(at, 1), "." | "::") && tokens[at].is_name() && owners[at] == id;
            let calls = kept.extent(index, id).filter(|_| !index.is_module(id)).filter(is_call);
            let unresolved = calls.filter(|&at| !self.evidence.resolved.contains(&(id, at)));
            called.extend(unresolved.map(|at| (tokens.before(at, 1), tokens[at].name())));
        }
        let is_extension = |&id: &NodeId| local_subjects(index, id).is_none() && !self.local_traits(id).is_empty();
        let members =
            self.kept_of_kind(self.by_name, ItemKind::Impl).filter(is_extension).flat_map(|id| self.offered_by(id));
        let is_hidden = |id: NodeId| {
            let node = &index.nodes[id];
            let is_called_after = |sign: &str| called.contains(&(sign, &node.name[..]));
            let is_called = is_called_after("::") || is_called_after(".") && has_receiver(index.tokens(id), &node.item);
            is_called && !is_old_method(&node.name)
        };
        members.filter(|&id| index.nodes[id].is(ItemKind::Fn) && self.by_name.has(id) && is_hidden(id)).collect()
    }
}
