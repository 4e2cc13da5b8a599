//! Pruning again, with the compiler's [`Evidence`] of which functions the bundle can run.
//!
//! The rules of names still decide what is needed, but they no longer read the body of a function that cannot run:
//! - such a function becomes a stub if something names it, unless its body gives its type or may run at compile time;
//! - a method that no remaining code is resolved to, and an impl that nothing can have chosen, go even so (`idle`);
//! - the evidence is of this machine's target. Whatever may differ on another is found (`unseen`), as is what an
//!   older Rust may need (`polyfills`), and all that those could call, by name, counts as running (`reach`).
//!
//! What counts as running needs more in turn, so the steps repeat until nothing is added.

mod bounds;
mod constants;
mod idle;
mod polyfills;
mod reach;
mod stand_ins;
mod unseen;

use super::impls::{local_subjects, trait_path, ImplKind, Impls};
use super::kept::Guide;
use super::{Kept, Pruner, Pruning};
use crate::diagnostic::{Diagnostic, Footer};
use crate::resolve::{Index, NodeId, Role};
use crate::syntax::items::ItemKind;
use crate::syntax::standard::{alternatives, Trait};
use crate::syntax::Row;
use rustc_hash::{FxHashMap, FxHashSet};

/// What compiling the bundle has shown, in every build that was tried.
#[derive(Default)]
pub struct Evidence {
    /// The functions, and the templates of functions, that no build instantiates.
    pub dead: FxHashSet<NodeId>,
    /// Functions that every build instantiates.
    pub alive: FxHashSet<NodeId>,
    /// For a method, or its template, each place that is resolved to it: the node that holds the place, and those
    /// that hold the invocations which led there.
    pub references: FxHashMap<NodeId, Vec<Vec<NodeId>>>,
    /// The names that are resolved to such a method: the node that holds each, and its position.
    pub resolved: FxHashSet<(NodeId, usize)>,
    /// By the text of each `cfg` predicate. One that is missing holds only elsewhere.
    pub conditions: FxHashMap<String, Presence>,
    /// Each macro and matcher that no build matches.
    pub unused_rules: FxHashSet<(NodeId, usize)>,
}

/// What is known of the code under a `cfg`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Presence {
    /// The builds that were tried have it every way that a judge can.
    Tried,
    /// It was compiled, but another target lacks it.
    Here,
    /// A judge may compile it in a way that was not tried.
    Elsewhere,
}

/// What stays, as a stub at least, because the bundle did not compile without it.
pub enum Spared {
    /// The impls of the traits, and the methods, that have these names; and how many rounds have added to them.
    Named(FxHashSet<String>, usize),
    All,
}

impl Spared {
    /// What to spare next after these errors: the names in them while there are new ones, then all.
    pub fn and_more_for(self, errors: &[Diagnostic]) -> Option<Spared> {
        /// Each round costs a run of the compiler.
        const MOST_ROUNDS: usize = 3;
        let Spared::Named(mut names, rounds) = self else { return None };
        let known = names.len();
        for error in errors {
            let footers = error.footers.iter().map(|(Footer::Note(text) | Footer::Help(text))| text);
            let texts = footers.chain(error.spans.iter().map(|span| &span.label)).chain([&error.message]);
            let quoted = texts.flat_map(|text| text.split('`').skip(1).step_by(2));
            names.extend(quoted.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_')).map(String::from));
            // A missing conversion leaves that of a type to itself, so its error names no trait.
            names.extend(error.message.contains("mismatched types").then(|| "From".to_owned()));
        }
        Some(if names.len() > known && rounds < MOST_ROUNDS { Spared::Named(names, rounds + 1) } else { Spared::All })
    }
}

struct Judgement<'a> {
    index: &'a Index<'a>,
    impls: Impls,
    evidence: &'a Evidence,
    /// What names alone keep.
    by_name: &'a Kept,
    presence: FxHashMap<NodeId, Presence>,
    left_to_others: FxHashSet<NodeId>,
    /// What another build may run, and the macros that it may invoke.
    presumed: FxHashSet<NodeId>,
    /// The impls and members that compiling needs.
    required: FxHashSet<NodeId>,
}

pub fn prune_by_types(index: &Index, pruning: Pruning, by_name: &Kept, evidence: &Evidence, spared: &Spared) -> Kept {
    let (impls, presence) = (Impls::of(index, pruning), unseen::presence(index, by_name, evidence));
    let (left_to_others, presumed, required) = Default::default();
    let mut judgement = Judgement { index, impls, evidence, by_name, presence, left_to_others, presumed, required };
    judgement.left_to_others = judgement.impls_left_to_others();
    let mut starts = Vec::new();
    loop {
        let kept = Pruner::new(index, &judgement.impls, pruning, judgement.guide(spared)).finish();
        let known = (judgement.presumed.len(), judgement.required.len());
        judgement.required.extend(judgement.required_by(&kept));
        // An impl or a macro inside a function acts outside it too.
        let holders = kept.nodes().filter_map(|id| index.nodes[id].parent).filter(|&parent| kept.is_stub(parent));
        judgement.presumed.extend(holders);
        let unseen = judgement.unseen(&kept);
        if unseen != starts {
            starts = unseen;
            let reached = Pruner::new(index, &judgement.impls, pruning, judgement.reach_from(&starts, &kept)).finish();
            judgement.presumed.extend(reached.nodes());
        }
        if known == (judgement.presumed.len(), judgement.required.len()) {
            return kept;
        }
    }
}

impl<'a> Judgement<'a> {
    fn guide(&self, spared: &Spared) -> Guide {
        let (index, evidence) = (self.index, self.evidence);
        let read: FxHashSet<NodeId> = self.by_name.read_macros.iter().map(|&(definition, _)| definition).collect();
        // A template is one text for all that is stamped from it, and for what the index has not seen stamped.
        let mut is_whole: FxHashSet<NodeId> =
            evidence.dead.iter().copied().filter(|&id| !self.can_be_stub(id)).collect();
        is_whole.extend(is_whole.iter().filter_map(|&id| index.nodes[id].template).collect::<Vec<_>>());
        let is_stub = |&id: &NodeId| {
            let text = index.nodes[id].template.unwrap_or(id);
            let is_read =
                index.nodes[text].role == Role::Template && index.ancestors(text).any(|it| read.contains(&it));
            evidence.dead.contains(&text) && !is_whole.contains(&text) && !is_read
        };
        let stubs = evidence.dead.iter().copied().filter(is_stub).collect();
        let is_cut = |&(definition, _): &(NodeId, usize)| !self.presumed.contains(&definition);
        Guide {
            omitted: self.omitted(&stubs, spared),
            stubs,
            cut_rules: evidence.unused_rules.iter().copied().filter(is_cut).collect(),
            presence: self.presence.clone(),
            dead: evidence.dead.iter().map(|&id| (id, !self.is_dead(id))).collect(),
            reach: None,
        }
    }

    /// Whether no judge's build can run the function.
    fn is_dead(&self, id: NodeId) -> bool {
        self.evidence.dead.contains(&id)
            && !self.presumed.contains(&id)
            && self.presence_of(id) != Presence::Elsewhere
            && !self.is_left_to_others(id)
    }

    fn can_be_stub(&self, id: NodeId) -> bool {
        // A template's own `presumed` only says that something stamped from it is, and that one speaks for itself.
        let is_dead = self.is_dead(id) || self.index.nodes[id].role == Role::Template;
        is_dead && !self.is_const(id) && !self.returns_opaque(id) && self.impls.conditions(id).is_none()
    }

    fn is_const(&self, function: NodeId) -> bool {
        let item = &self.index.nodes[function].item;
        self.index.tokens(function)[item.visibility.end..item.keyword].iter().any(|token| token.text == "const")
    }

    fn returns_opaque(&self, id: NodeId) -> bool {
        let (item, tokens) = (&self.index.nodes[id].item, self.index.tokens(id));
        let end = item.body.unwrap_or(item.range.end);
        let arrow = tokens.trees(item.keyword..end).find(|&at| tokens.text(at) == "->");
        arrow.is_some_and(|arrow| (arrow..end).any(|at| matches!(tokens.text(at), "impl" | "!")))
    }

    fn is_left_to_others(&self, id: NodeId) -> bool {
        matches!(self.index.nodes[id].role, Role::Member(holder) if self.left_to_others.contains(&holder))
    }

    /// The impls whose callers the judge has in another version, which may call other methods of theirs. One that is
    /// never used in any way, nor any that could do its work, is not among them.
    fn impls_left_to_others(&self) -> FxHashSet<NodeId> {
        let index = self.index;
        let foreign: Vec<NodeId> =
            self.kept_of_kind(self.by_name, ItemKind::Impl).filter(|&id| self.has_foreign_callers(id)).collect();
        let is_unused = |id: NodeId| {
            let (family, types) = (alternatives(self.trait_name(id))?, local_subjects(index, id)?);
            let is_related = |name: &str| family.clone().any(|it| it == name);
            // The use of a derived impl does not show. Equality alone cannot do an ordering's work.
            let may_stand_in = |name: &str| is_related(name) && !matches!(name, "PartialEq" | "Eq");
            let derives = |&it: &NodeId| {
                index.attributes(it, "derive").flatten().any(|at| may_stand_in(index.tokens(it).text(at)))
            };
            let may_run = |&it: &NodeId| {
                let is_of_same_type =
                    local_subjects(index, it).is_none_or(|others| others.iter().any(|it| types.contains(it)));
                let is_live = |&member: &NodeId| {
                    !index.nodes[member].is(ItemKind::Alias) && !self.evidence.dead.contains(&member)
                };
                is_of_same_type
                    && is_related(self.trait_name(it))
                    && (self.trait_name(it) == "Copy" || self.members(it).iter().any(is_live))
            };
            Some(!types.iter().any(derives) && !foreign.iter().any(may_run))
        };
        foreign.iter().copied().filter(|&id| is_unused(id) != Some(true)).collect()
    }

    fn has_foreign_callers(&self, of: NodeId) -> bool {
        matches!(self.impls.kind(of), Some(ImplKind::Foreign)) && self.standard_trait(of).is_none()
    }

    /// The standard trait of an impl, if what calls it here is what calls it anywhere.
    fn standard_trait(&self, of: NodeId) -> Option<Trait> {
        let is_foreign = matches!(self.impls.kind(of), Some(ImplKind::Foreign));
        Trait::named(self.trait_name(of)).filter(|known| is_foreign && alternatives(known.name).is_none())
    }

    fn trait_name(&self, of: NodeId) -> &'a str {
        trait_path(self.index, of).last().map_or("", |at| self.index.tokens(of)[at].name())
    }

    /// The members of a trait or an impl, with what macros among them make in the place of those.
    fn members(&self, holder: NodeId) -> Vec<NodeId> {
        let opened = |&child: &NodeId| match self.index.nodes[child].expansions[..] {
            [] => vec![child],
            _ => self.members(child),
        };
        self.index.nodes[holder].children.iter().flat_map(opened).collect()
    }

    /// The bundle's traits that an impl may be of.
    fn local_traits(&self, id: NodeId) -> &[NodeId] {
        match self.impls.kind(id) {
            Some(ImplKind::Local(traits)) => traits,
            _ => &[],
        }
    }

    /// The members of an impl, after those of its traits in the bundle.
    fn offered_by(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.local_traits(id).iter().copied().chain([id]).flat_map(|holder| self.members(holder))
    }

    fn kept_of_kind<'k>(&self, kept: &'k Kept, kind: ItemKind) -> impl Iterator<Item = NodeId> + use<'a, 'k> {
        let index = self.index;
        kept.nodes().filter(move |&id| index.nodes[id].is(kind))
    }
}
