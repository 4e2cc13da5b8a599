//! The impls and methods that can go altogether, although kept code has their names.
//!
//! To drop one that rustc never chose changes nothing. One that it chose but never calls is usually missed by the
//! compile check, which then spares it. The rules here foresee such misses. Those of `stand_ins` are for the cases in
//! which something else would be chosen in silence.

use super::bounds::{bounds, has_type_parameters};
use super::{Judgement, Presence, Spared};
use crate::prune::impls::ImplKind;
use crate::prune::Kept;
use crate::resolve::{NodeId, Role};
use crate::syntax::items::ItemKind;
use crate::syntax::standard::alternatives;
use crate::syntax::Row;
use rustc_hash::FxHashSet;
use std::cell::LazyCell;

type Words<'a> = FxHashSet<&'a str>;

/// What kept code asks of impls without calling them.
#[derive(Default)]
struct Demands<'a> {
    /// The traits whose impls can decide which other impl applies, or that are asked for in bulk.
    steering: Words<'a>,
    /// The traits that functions ask for.
    asked: Words<'a>,
    /// The words and operators of each function that keeps its body without running.
    unrun: Vec<Words<'a>>,
    /// The words of each type without type parameters that derives traits, which it asks of its own fields alone.
    deriving: Vec<Words<'a>>,
}

impl<'a> Judgement<'a> {
    pub(super) fn omitted(&self, stubs: &FxHashSet<NodeId>, spared: &Spared) -> FxHashSet<NodeId> {
        let Spared::Named(names, _) = spared else { return FxHashSet::default() };
        let is_free = |id: NodeId| {
            !self.required.contains(&id) && !self.presumed.contains(&id) && self.presence_of(id) != Presence::Elsewhere
        };
        let is_unmeant = |id: NodeId| {
            let node = &self.index.nodes[id];
            let references = self.evidence.references.get(&node.template.unwrap_or(id));
            let is_gone =
                |way: &Vec<NodeId>| way.iter().flat_map(|&it| self.index.ancestors(it)).any(|it| stubs.contains(&it));
            let cannot_run = node.item.body.is_none() || self.is_dead(id);
            cannot_run
                && is_free(id)
                && !names.contains(&node.name[..])
                && references.is_some_and(|all| all.iter().all(is_gone))
        };
        let is_idle_member = |&id: &NodeId| match self.index.nodes[id].role {
            Role::Member(holder) if matches!(self.impls.kind(holder), Some(ImplKind::Local(_))) => {
                let is_optional = |it: &NodeId| {
                    is_unmeant(*it) || self.index.nodes[*it].item.body.is_some() && !self.returns_opaque(*it)
                };
                let declarations = self.declarations(id);
                self.is_dead(id)
                    && self.impls.conditions(id).is_none()
                    && !declarations.is_empty()
                    && declarations.iter().all(is_optional)
            }
            Role::Member(holder) => {
                !matches!(self.impls.kind(holder), Some(ImplKind::Foreign))
                    && is_unmeant(id)
                    && self.impls.conditions(id).is_none()
            }
            _ => false,
        };
        let is_idle_impl = |&id: &NodeId| is_free(id) && !names.contains(self.trait_name(id)) && self.shows_no_use(id);
        let members = self.kept_of_kind(self.by_name, ItemKind::Fn).filter(is_idle_member);
        members.chain(self.kept_of_kind(self.by_name, ItemKind::Impl).filter(is_idle_impl)).collect()
    }

    /// Whether any use of the impl at run time would have shown in one of its functions, and none has.
    fn shows_no_use(&self, id: NodeId) -> bool {
        let is_silent = |holder: NodeId| {
            self.members(holder).into_iter().filter(|&it| self.by_name.has(it)).all(|it| {
                let member = &self.index.nodes[it];
                member.is(ItemKind::Alias)
                    || member.is(ItemKind::Fn) && (member.item.body.is_none() || self.is_dead(it))
            })
        };
        let is_plain_trait = match self.impls.kind(id) {
            Some(ImplKind::Local(traits)) => traits.iter().all(|&it| is_silent(it)),
            // `Deref` leads the way to every field and method.
            _ => self.standard_trait(id).is_some_and(|known| !known.name.starts_with("Deref")),
        };
        if self.is_comparison(id) {
            return !self.left_to_others.contains(&id) && is_silent(id);
        }
        let has_function =
            self.members(id).into_iter().any(|it| self.by_name.has(it) && self.index.nodes[it].is(ItemKind::Fn));
        is_plain_trait && has_function && is_silent(id)
    }

    /// Whether it is an impl that compares or hashes.
    pub(super) fn is_comparison(&self, id: NodeId) -> bool {
        let mut family = alternatives(self.trait_name(id)).into_iter().flatten();
        self.has_foreign_callers(id) && family.any(|name| matches!(name, "Ord" | "Hash"))
    }

    /// What the bundle's traits declare under the name of an impl's member.
    fn declarations(&self, member: NodeId) -> Vec<NodeId> {
        let Role::Member(holder) = self.index.nodes[member].role else { return Vec::new() };
        let declared = self.local_traits(holder).iter().flat_map(|&it| self.members(it));
        declared.filter(|&it| self.index.nodes[it].name == self.index.nodes[member].name).collect()
    }

    /// The declarations and impls that the kept code needs, whether or not they run.
    pub(super) fn required_by(&self, kept: &Kept) -> Vec<NodeId> {
        let Demands { steering, asked, unrun, deriving } = self.demands(kept);
        let is_required = |&id: &NodeId| {
            let types = LazyCell::new(|| self.types_named_by(id));
            let meets = |texts: &[Words], sign: &str| {
                texts.iter().any(|words| words.contains(sign) && types.iter().all(|name| words.contains(name)))
            };
            let is_used_unrun = |sign: &str| meets(&unrun, sign);
            let is_demanded = |name: &str| steering.contains(name) || meets(&deriving, name);
            if let Some(known) = self.standard_trait(id) {
                // A function that asks for a conversion calls it. One that asks for operators may well not call them all.
                let is_asked = |name: &str| asked.contains(name) && !known.is_conversion();
                return known.bounds().any(|it| is_demanded(it) || is_asked(it)) || known.uses().any(is_used_unrun);
            } else if let Some(mut family) = alternatives(self.trait_name(id)).filter(|_| self.is_comparison(id)) {
                // They imply each other, so they stay together.
                return family.any(|name| is_demanded(name) || asked.contains(name));
            }
            is_demanded(self.trait_name(id))
                || self.members(id).iter().any(|&it| is_used_unrun(&self.index.nodes[it].name))
        };
        let lookups = self.lookups(kept);
        let has_stand_in =
            |&id: &NodeId| !kept.has(id) && (self.settles_literals(id, kept) || self.ends_lookups(id, kept, &lookups));
        let impls = self.kept_of_kind(self.by_name, ItemKind::Impl).filter(|id| is_required(id) || has_stand_in(id));
        impls.chain(kept.nodes().flat_map(|id| self.declarations(id))).collect()
    }

    fn demands(&self, kept: &Kept) -> Demands<'a> {
        let (index, Demands { mut steering, mut asked, mut unrun, mut deriving }) = (self.index, Demands::default());
        for id in kept.nodes().filter(|&id| index.nodes[id].role != Role::Template) {
            let (node, tokens) = (&index.nodes[id], index.tokens(id));
            let own = || kept.own_text(index, id).map(|at| tokens[at].name());
            for bound in bounds(index, id) {
                // An impl that asks its own trait of its parts only passes the question on, and an operator's steers nothing.
                let is_mere_request = node.is(ItemKind::Fn)
                    || bound == self.trait_name(id)
                    || self.standard_trait(id).is_some_and(|known| known.is_found_by_type());
                if is_mere_request { &mut asked } else { &mut steering }.insert(bound);
            }
            let code = node.item.body.filter(|_| node.is(ItemKind::Fn)).unwrap_or(node.item.keyword);
            let hides_impl = !node.is(ItemKind::MacroRules)
                && kept.own_text(index, id).any(|at| at > code && tokens.text(at) == "impl");
            let renames = matches!(node.role, Role::Import(_)) && node.name != "_" && own().any(|word| word == "as");
            if hides_impl || renames {
                steering.extend(own());
            } else if self.is_dead(id) && !kept.is_stub(id) && !self.is_const(id) {
                let with_holder = [id].into_iter().chain(node.parent.filter(|&it| index.nodes[it].is(ItemKind::Impl)));
                let words =
                    with_holder.flat_map(|it| kept.own_text(index, it).map(move |at| index.tokens(it)[at].name()));
                unrun.push(words.collect());
            }
            // A foreign trait's supertraits are not written here.
            asked.extend((self.has_foreign_callers(id) && !self.is_comparison(id)).then(|| self.trait_name(id)));
            let derived: Words = index.attributes(id, "derive").flatten().map(|at| tokens[at].name()).collect();
            if !derived.is_empty() && has_type_parameters(index, id) {
                steering.extend(derived);
            } else if !derived.is_empty() {
                deriving.push(own().chain(derived).collect());
            }
        }
        for text in kept.read_macros.iter().map(|&(definition, _)| index.text(definition)) {
            let writes_bounds = text.iter().any(|token| matches!(token.text.as_str(), "impl" | "derive" | "where"));
            steering.extend(text.iter().filter(|_| writes_bounds).map(|token| token.name()));
        }
        Demands { steering, asked, unrun, deriving }
    }
}
