//! The fourth pass: which items the solution needs.
//!
//! These rules know no types, so each errs towards keeping. `typed` runs them again with what the compiler knows.
//! - an item stays when kept code names it;
//! - a trait impl stays when its trait and the types in its header do, named or not, unless the trait is a standard
//!   one that only an operator or a method leads to, and kept code has neither;
//! - an impl for arithmetic, conversion or formatting also waits until code that may hold its type does that;
//! - a method stays when its impl may apply and kept code uses its name; for a trait of the bundle the declaration and
//!   every impl go or stay together, and an impl of any other trait stays whole;
//! - an invocation stays when anything that it expands to does.

mod explain;
mod impls;
mod kept;
mod locals;
mod loose;
mod requested;
mod scan;
mod typed;
mod usage;

use crate::diagnostic::Result;
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId, Role, ScopeId, SiteId};
use crate::syntax::items::{has_receiver, ItemKind};
pub use explain::{kept_items, KeptItem};
use impls::{ImplKind, Impls};
pub use kept::Kept;
use kept::{Guide, Reason};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use std::collections::{BTreeSet, VecDeque};
pub use typed::{prune_by_types, Evidence, Presence, Spared};

/// How much is cut.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pruning {
    Close,
    /// An impl needs only its trait and the first type that it is for, since inference may lead to the others.
    Wide,
    Off,
}

/// How a member's name is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Access {
    /// `value.name(…)`.
    Method,
    /// `Unknown::name`.
    Path,
    /// A path that can reach a trait's member.
    Trait,
    /// `Type::name`.
    Of(NodeId),
    /// Not a member's name, but a word or an operator that can lead to an impl of a standard trait.
    Cue,
}

enum Work {
    Node(NodeId),
    /// The body of a macro, as seen from where it is invoked.
    Body {
        definition: NodeId,
        site: SiteId,
        by: NodeId,
    },
}

struct Pruner<'a> {
    index: &'a Index<'a>,
    impls: &'a Impls,
    pruning: Pruning,
    kept: Kept,
    queue: VecDeque<Work>,
    /// The nodes to look at again once a node is kept.
    waiting: FxHashMap<NodeId, Vec<NodeId>>,
    waiting_members: FxHashMap<(SmolStr, Access), Vec<NodeId>>,
    used_members: FxHashMap<(SmolStr, Access), NodeId>,
    /// For each `Type::name` met lately, the members that it may mean and the node that has it.
    named_members: Vec<(Vec<NodeId>, NodeId)>,
    unseen_cues: FxHashSet<&'static str>,
    /// The impls that apply, but that no kept code is known to use.
    idle_impls: BTreeSet<NodeId>,
    /// The scopes and member names whose traits have been looked for.
    asked: FxHashSet<(ScopeId, SmolStr)>,
    loose: loose::Loose,
}

pub fn prune(index: &Index, pruning: Pruning) -> Result<Kept> {
    let impls = Impls::of(index, pruning);
    let mut pruner = Pruner::new(index, &impls, pruning, Guide::default());
    if index.program.project.stand_in.is_some() {
        pruner.keep_requested()?;
    }
    Ok(pruner.finish())
}

impl<'a> Pruner<'a> {
    fn new(index: &'a Index, impls: &'a Impls, pruning: Pruning, guide: Guide) -> Pruner<'a> {
        let (reasons, is_pruned) = (vec![None; index.nodes.len()], pruning != Pruning::Off);
        let mut pruner = Pruner {
            index,
            impls,
            pruning,
            kept: Kept { reasons, guide, is_pruned, ..Kept::default() },
            queue: VecDeque::new(),
            waiting: FxHashMap::default(),
            waiting_members: FxHashMap::default(),
            used_members: FxHashMap::default(),
            named_members: Vec::new(),
            unseen_cues: FxHashSet::default(),
            idle_impls: BTreeSet::new(),
            asked: FxHashSet::default(),
            loose: loose::Loose::default(),
        };
        (0..index.nodes.len()).for_each(|node| pruner.register(node));
        match pruner.kept.guide.reach.as_ref().map(|reach| reach.starts.clone()) {
            Some(starts) => starts.into_iter().for_each(|start| pruner.keep(start, Reason::Start)),
            None => pruner.keep_solution(),
        }
        pruner
    }

    fn finish(mut self) -> Kept {
        while let Some(work) = self.queue.pop_front() {
            match work {
                Work::Node(node) => self.follow(node),
                Work::Body { definition, site, by } => self.scan_body(definition, site, by),
            }
            if self.queue.is_empty() {
                self.wake_impls();
                self.keep_sole_constructors();
            }
        }
        self.kept
    }

    /// Notes what could make `node` needed although nothing names it.
    fn register(&mut self, node: NodeId) {
        let index = self.index;
        let root = index.roots[&index.package_of(node)].node;
        let conditions = self.impls.conditions(node).map(|groups| groups.concat());
        let mut causes = conditions.unwrap_or_default();
        causes.extend(index.nodes[node].template);
        causes.extend(
            (self.pruning == Pruning::Off || self.impls.conditions(node).is_some() || self.acts_unnamed(node))
                .then_some(root),
        );
        for cause in causes {
            self.waiting.entry(cause).or_default().push(node);
        }
        for cue in self.impls.cues(node) {
            self.unseen_cues.insert(cue);
            self.waiting_members.entry((cue.into(), Access::Cue)).or_default().push(node);
        }
        for access in self.accesses(node) {
            self.waiting_members.entry((index.nodes[node].name.clone(), access)).or_default().push(node);
        }
    }

    fn keep_solution(&mut self) {
        let index = self.index;
        let (root, start) = (&index.roots[&SOLUTION], index.program.crates[&SOLUTION].start);
        self.keep(root.node, Reason::Solution);
        for (id, node) in index.nodes.iter().enumerate().filter(|(_, node)| node.role != Role::Procedural) {
            let is_written = node.sheet == index.nodes[root.node].sheet
                && index.tokens(id).get(node.item.keyword).is_some_and(|it| it.origin.file == start.file);
            if is_written {
                self.keep(id, Reason::Solution);
            } else if node.role != Role::Template && index.attribute(id, "global_allocator").is_some() {
                self.keep(id, Reason::ActsUnnamed);
            }
        }
        self.keep_name(root.scope, "main", root.node);
    }

    fn keep(&mut self, node: NodeId, reason: Reason) {
        if !self.kept.has(node) {
            self.kept.reasons[node] = Some(reason);
            self.queue.push_back(Work::Node(node));
        }
    }

    /// Draws the consequences of keeping a node.
    fn follow(&mut self, id: NodeId) {
        let node = &self.index.nodes[id];
        node.parent.into_iter().chain(node.template).for_each(|outer| self.keep(outer, Reason::Holds(id)));
        if let Role::Member(holder) = node.role
            && !matches!(self.impls.kind(holder), Some(ImplKind::Inherent(_) | ImplKind::Foreign))
            && !node.is(ItemKind::Invocation)
        {
            self.use_member(&node.name, Access::Trait, id);
        }
        if self.kept.guide.reach.as_ref().is_some_and(|reach| reach.vtables.contains(&id)) {
            self.use_all_members(id, id);
        }
        self.scan(id);
        self.consider_inside(id);
        for waiter in self.waiting.remove(&id).unwrap_or_default() {
            self.consider(waiter);
            if self.impls.kind(waiter).is_some() && self.applies(waiter) {
                self.consider_inside(waiter);
            }
        }
    }

    fn consider_inside(&mut self, node: NodeId) {
        for &child in &self.index.nodes[node].children {
            self.consider(child);
            let child_node = &self.index.nodes[child];
            if matches!(child_node.role, Role::Member(_)) && child_node.is(ItemKind::Invocation) {
                self.consider_inside(child);
            }
        }
    }

    fn consider(&mut self, node: NodeId) {
        match if self.kept.has(node) { None } else { self.reason_for(node) } {
            Some(Reason::Applies) if self.usage_of(node).is_some() => drop(self.idle_impls.insert(node)),
            Some(reason) => self.keep(node, reason),
            None => {}
        }
    }

    fn reason_for(&self, id: NodeId) -> Option<Reason> {
        let (index, node) = (self.index, &self.index.nodes[id]);
        let parent = node.parent?;
        let is_reached = self.kept.has(index.roots[&index.package_of(id)].node);
        let is_real = index.sheets[node.sheet].depth == 0;
        match node.role {
            Role::Procedural => return None,
            _ if self.pruning == Pruning::Off && is_real => return is_reached.then_some(Reason::NotPruned),
            Role::Template => return None,
            _ => {}
        }
        let is_stamped = !is_real && self.kept.guide.reach.is_none();
        let cannot_be_cut = is_stamped && node.template.is_none_or(|template| self.kept.has(template));
        let is_pinned = cannot_be_cut
            || node.role == Role::Local && !node.is(ItemKind::Use) && !self.kept.is_stub(parent)
            || index.nodes[parent].is(ItemKind::ExternBlock) && node.is(ItemKind::Invocation);
        if is_pinned && self.kept.has(parent) {
            return Some(Reason::PartOf(parent));
        }
        let writes_impl = node.is(ItemKind::Fn) && self.impls.conditions(id).is_some();
        if self.kept.guide.omitted.contains(&id) {
            return None;
        } else if let Role::Member(holder) = node.role
            && !(writes_impl && self.applies(id))
        {
            return self.reason_for_member(id, holder);
        }
        let is_inherent = matches!(self.impls.kind(id), Some(ImplKind::Inherent(_)));
        let applies = self.impls.conditions(id).is_some() && !is_inherent && self.applies(id);
        applies.then_some(Reason::Applies).or((is_reached && self.acts_unnamed(id)).then_some(Reason::ActsUnnamed))
    }

    fn reason_for_member(&self, id: NodeId, holder: NodeId) -> Option<Reason> {
        let (node, kind) = (&self.index.nodes[id], self.impls.kind(holder));
        if !(self.kept.has(holder) || matches!(kind, Some(ImplKind::Inherent(_))) && self.applies(holder)) {
            return None;
        }
        if matches!(kind, Some(ImplKind::Foreign)) || self.acts_unnamed(id) {
            return Some(Reason::PartOf(holder));
        }
        let user = self.accesses(id).into_iter().find_map(|access| self.used_members.get(&(node.name.clone(), access)));
        user.map(|&user| Reason::NameUsedBy(user))
    }

    /// `Graph::undirected()` may be all that leads to the `Undirected` of `impl Graph<Undirected>`. So if no member of a
    /// type is kept for a path to it, those of that name stay whatever else their impls are about.
    fn keep_sole_constructors(&mut self) {
        if self.queue.is_empty() {
            for (mut members, by) in std::mem::take(&mut self.named_members) {
                members.retain(|member| !self.kept.guide.omitted.contains(member));
                if !members.iter().any(|&member| self.kept.has(member)) {
                    members.into_iter().for_each(|member| self.keep(member, Reason::NameUsedBy(by)));
                }
            }
        }
    }

    /// Whether all that an impl or an assertion is about is kept.
    fn applies(&self, node: NodeId) -> bool {
        let is_reached = self.kept.has(self.index.roots[&self.index.package_of(node)].node);
        let mut conditions = self.impls.conditions(node).into_iter().flatten();
        let mut cues = self.impls.cues(node).peekable();
        let is_cued = cues.peek().is_none() || cues.any(|cue| !self.unseen_cues.contains(cue));
        let is_open = self.kept.guide.reach.as_ref().is_some_and(|reach| reach.open_impls.contains(&node));
        is_reached && is_cued && (is_open || conditions.all(|choices| choices.iter().any(|&it| self.kept.has(it))))
    }

    fn acts_unnamed(&self, id: NodeId) -> bool {
        const FOR_THE_LINKER: [&str; 4] = ["no_mangle", "export_name", "used", "link_section"];
        let node = &self.index.nodes[id];
        let writes_impl = |definition: NodeId| self.index.text(definition).iter().any(|it| it.text == "impl");
        let is_mere_assertion = || node.role == Role::Local && !self.index.invoked(id).nodes().any(writes_impl);
        node.is(ItemKind::Invocation) && node.expansions.is_empty() && !is_mere_assertion()
            || (node.is(ItemKind::Fn) || node.is(ItemKind::Const))
                && FOR_THE_LINKER.iter().any(|name| self.index.attribute(id, name).is_some())
    }

    /// The uses of its name that can reach a member.
    fn accesses(&self, id: NodeId) -> Vec<Access> {
        let node = &self.index.nodes[id];
        let (Role::Member(holder), item, false) = (node.role, &node.item, node.is(ItemKind::Invocation)) else {
            return Vec::new();
        };
        let mut accesses = match self.impls.kind(holder) {
            Some(ImplKind::Inherent(types)) if !types.is_empty() => types.iter().map(|&it| Access::Of(it)).collect(),
            _ => vec![Access::Trait],
        };
        accesses.push(Access::Path);
        accesses
            .extend((item.kind == ItemKind::Fn && has_receiver(self.index.tokens(id), item)).then_some(Access::Method));
        accesses
    }

    fn use_member(&mut self, name: &str, access: Access, by: NodeId) {
        let key = (SmolStr::new(name), access);
        if !self.used_members.contains_key(&key) {
            let members = self.waiting_members.remove(&key).unwrap_or_default();
            self.used_members.insert(key, by);
            members.iter().for_each(|&member| self.consider(member));
            if matches!(access, Access::Of(_)) {
                self.named_members.push((members, by));
            }
        }
    }

    /// Notes a word or an operator of kept code.
    fn notice(&mut self, text: &str, by: NodeId) {
        if self.unseen_cues.remove(text) {
            self.use_member(text, Access::Cue, by);
        }
    }

    /// As [`Self::use_member`], in code that has the traits of `scope` in view.
    fn use_member_in(&mut self, name: &str, access: Access, scope: ScopeId, by: NodeId) {
        self.use_member(name, access, by);
        self.keep_ambient(scope, name, Reason::NameUsedBy(by));
    }

    /// Kept code stands in `scope`, or looks there for a name that the index does not have.
    fn activate(&mut self, scope: ScopeId, by: NodeId) {
        self.keep_ambient(scope, "", Reason::NamedBy(by));
    }

    fn keep_ambient(&mut self, scope: ScopeId, member: &str, reason: Reason) {
        if self.asked.insert((scope, member.into())) {
            self.index.ambient(scope, member).into_iter().for_each(|node| self.keep(node, reason));
        }
    }
}
