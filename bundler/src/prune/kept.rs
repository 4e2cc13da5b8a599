//! What pruning decides.

use super::Presence;
use crate::project::PackageId;
use crate::resolve::{Found, Index, NodeId, SiteId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Why a node stayed.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Solution,
    NotPruned,
    /// A run starts from it.
    Start,
    NamedBy(NodeId),
    /// A member whose name this node uses.
    NameUsedBy(NodeId),
    /// An impl that this node may use without naming it.
    MayBeUsedBy(NodeId),
    Holds(NodeId),
    PartOf(NodeId),
    /// An impl or an assertion about things that are all kept.
    Applies,
    /// It may act without being named, and what it does cannot be seen.
    ActsUnnamed,
}

#[derive(Default)]
pub struct Kept {
    /// For each node, why it stayed, if it did.
    pub(super) reasons: Vec<Option<Reason>>,
    pub(super) invocations: FxHashMap<NodeId, Vec<SiteId>>,
    /// The macros whose text was read as code, each with where it is invoked.
    pub(super) read_macros: FxHashSet<(NodeId, SiteId)>,
    /// Each node that has a name whose meaning depends on the target, with those meanings and the way to them.
    pub(super) forks: Vec<(NodeId, Found)>,
    pub(super) guide: Guide,
    pub is_pruned: bool,
}

impl Kept {
    pub fn has(&self, node: NodeId) -> bool {
        self.reasons[node].is_some()
    }

    /// Whether the function stays only so that the rest compiles, and so needs no body.
    pub fn is_stub(&self, function: NodeId) -> bool {
        self.guide.stubs.contains(&function)
    }

    /// Whether nothing matches the rule whose matcher opens at `matcher`.
    pub fn is_rule_cut(&self, definition: NodeId, matcher: usize) -> bool {
        self.guide.cut_rules.contains(&(definition, matcher))
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        (0..self.reasons.len()).filter(|&node| self.has(node))
    }

    /// All of a node but the body of a stub.
    pub(super) fn extent(&self, index: &Index, id: NodeId) -> Range<usize> {
        let node = &index.nodes[id];
        node.range.start..node.item.body.filter(|_| self.is_stub(id)).unwrap_or(node.range.end)
    }

    /// The positions of a node's own tokens. An expanded invocation has none: its items stand for it.
    pub(super) fn own_text<'a>(&self, index: &'a Index, id: NodeId) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let owners = &index.sheets[index.nodes[id].sheet].owners;
        let range = if index.nodes[id].expansions.is_empty() { self.extent(index, id) } else { 0..0 };
        range.filter(move |&at| owners[at] == id)
    }

    /// The crates that the solution reaches, each with its root.
    pub fn crates(&self, index: &Index) -> impl Iterator<Item = (PackageId, NodeId)> {
        index.roots.iter().map(|(&package, root)| (package, root.node)).filter(|&(_, root)| self.has(root))
    }

    /// Where kept code invokes a macro, itself or through others.
    pub fn invocations(&self, definition: NodeId) -> &[SiteId] {
        self.invocations.get(&definition).map_or(&[], Vec::as_slice)
    }
}

/// What the compiler's knowledge adds to a run of the pruner. With an empty one, names alone decide.
#[derive(Default)]
pub(super) struct Guide {
    /// The functions of which only the signature is read.
    pub stubs: FxHashSet<NodeId>,
    /// The impls and members that are not meant, whatever names kept code has.
    pub omitted: FxHashSet<NodeId>,
    pub cut_rules: FxHashSet<(NodeId, usize)>,
    /// The nodes whose own `cfg` depends on the target.
    pub presence: FxHashMap<NodeId, Presence>,
    /// For each function that the compiler never instantiated, whether another build may all the same.
    pub dead: FxHashMap<NodeId, bool>,
    /// Set when the run asks what some code may call, rather than what the solution needs.
    pub reach: Option<Reach>,
}

/// Code whose calls are followed by name.
#[derive(Default)]
pub(super) struct Reach {
    pub starts: Vec<NodeId>,
    /// The impls that it may use through a type parameter, without naming their types.
    pub open_impls: FxHashSet<NodeId>,
    /// The traits that may get a vtable, which holds every method.
    pub vtables: FxHashSet<NodeId>,
}
