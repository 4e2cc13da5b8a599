//! Impls that never run, but in whose place the compiler would choose something else in silence.
//!
//! A branch that is never taken, or a closure that is never called, instantiates nothing. Yet its types flow into the
//! variables around it, so it must go on meaning what it meant.

use super::bounds::bounds;
use super::Judgement;
use crate::project::SOLUTION;
use crate::prune::impls::local_subjects;
use crate::prune::Kept;
use crate::resolve::{NodeId, Role};
use crate::syntax::items::{generic_parameters, has_receiver, impl_header, ItemKind};
use crate::syntax::standard::is_fixed_width;
use crate::syntax::{Kind, Row};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each method's name, or `index`, the kept nodes that look it up on a value, and whether that surely finds the bundle's.
pub(super) type Lookups<'a> = FxHashMap<&'a str, Vec<(NodeId, bool)>>;

/// What the comparing and hashing traits offer without an impl having to write it.
const COMPARISONS: [&str; 12] =
    ["eq", "ne", "lt", "le", "gt", "ge", "cmp", "partial_cmp", "min", "max", "clamp", "hash"];

/// How the standard types start from which a lookup goes on to what they hold.
const POINTERS: [&str; 8] = ["&", "[", "Vec", "String", "Box", "Rc", "Arc", "Cow"];

impl<'a> Judgement<'a> {
    pub(super) fn lookups(&self, kept: &Kept) -> Lookups<'a> {
        let (index, mut lookups) = (self.index, Lookups::default());
        for id in kept.nodes().filter(|&id| index.nodes[id].role != Role::Template) {
            let tokens = index.tokens(id);
            for at in kept.own_text(index, id) {
                let name = match (tokens.before(at, 1), tokens.text(at)) {
                    (".", _) if matches!(tokens.text(at + 1), "(" | "::") => tokens[at].name(),
                    (_, "[") if at > 0 && (tokens[at - 1].is_name() || tokens.is(at - 1, Kind::Close)) => "index",
                    _ => continue,
                };
                lookups.entry(name).or_default().push((id, self.evidence.resolved.contains(&(id, at))));
            }
        }
        lookups
    }

    /// Whether kept code may look up one of the impl's methods, and without it would go on, through `Deref` or by
    /// taking a reference, to another one.
    pub(super) fn ends_lookups(&self, id: NodeId, kept: &Kept, lookups: &Lookups) -> bool {
        let (index, types) = (self.index, local_subjects(self.index, id));
        let own_traits = self.local_traits(id);
        let is_method =
            |&it: &NodeId| index.nodes[it].is(ItemKind::Fn) && has_receiver(index.tokens(it), &index.nodes[it].item);
        // A standard type has too many impls to keep for methods that give no value.
        let is_telling = |&it: &NodeId| types.is_some() || self.header(it).any(|word| word == "->");
        let names = self.offered_by(id).filter(is_method).filter(is_telling).map(|it| &index.nodes[it].name[..]);
        let mut names: Vec<&str> = names.map(|name| if name == "index_mut" { "index" } else { name }).collect();
        names.extend(COMPARISONS.iter().filter(|_| self.is_comparison(id)));
        names.retain(|name| lookups.contains_key(name));
        if names.is_empty() {
            return false;
        }
        // A library's code is taken to name the bundle's types of which it holds a value.
        let mentioned = self.types_named_by(id);
        let names_the_types = |user: NodeId| {
            let holders = [user].into_iter().chain(index.nodes[user].parent.filter(|&it| !index.is_module(it)));
            let texts = holders.map(|it| kept.own_text(index, it).map(move |at| index.tokens(it)[at].name()));
            let words: FxHashSet<&str> = texts.flatten().collect();
            mentioned.iter().all(|name| words.contains(name))
        };
        let may_hold = |user: NodeId| index.package_of(user) == SOLUTION || names_the_types(user);
        names.retain(|name| {
            let mut users = lookups.get(name).into_iter().flatten();
            users.any(|&(user, is_resolved)| (!is_resolved || !own_traits.is_empty()) && may_hold(user))
        });
        let leads_on = |other: NodeId| {
            let is_of_same_type = types.is_some() && local_subjects(index, other) == types;
            let is_pointer = |of: NodeId| POINTERS.contains(&self.subject_start(of));
            let is_blanket =
                generic_parameters(index.tokens(other), &index.nodes[other].item).contains(&self.subject_start(other));
            is_of_same_type && self.trait_name(other) == "Deref"
                || (is_of_same_type || is_blanket || is_pointer(other) || is_pointer(id))
                    && self.offered_by(other).any(|it| names.contains(&&index.nodes[it].name[..]))
        };
        let leads_to_standard = types.is_none() && POINTERS.contains(&self.subject_start(id)) && !own_traits.is_empty();
        !names.is_empty() && (leads_to_standard || self.kept_of_kind(kept, ItemKind::Impl).any(leads_on))
    }

    /// Whether a literal falls back on the impl's `i32` or `f64`, in a branch that never runs or through a bound, and
    /// without it would take the type of another impl that stays.
    pub(super) fn settles_literals(&self, id: NodeId, kept: &Kept) -> bool {
        let is_alike = |&it: &NodeId| {
            self.trait_name(it) == self.trait_name(id)
                && local_subjects(self.index, it) == local_subjects(self.index, id)
        };
        let rivals: Vec<NodeId> = self.kept_of_kind(kept, ItemKind::Impl).filter(is_alike).collect();
        if rivals.is_empty() {
            return false;
        }
        let own = self.served_types(id);
        let has_rival =
            |is_other: &dyn Fn(&str) -> bool| rivals.iter().any(|&it| self.served_types(it).into_iter().any(is_other));
        let is_other_integer = |word: &str| {
            word != "i32" && word.starts_with(['u', 'i']) && (is_fixed_width(word) || &word[1..] == "size")
        };
        own.contains("i32") && has_rival(&is_other_integer) || own.contains("f64") && has_rival(&|word| word == "f32")
    }

    /// The words of an impl's header, with those behind its aliases and those of the impls that meet its bounds.
    fn served_types(&self, id: NodeId) -> FxHashSet<&'a str> {
        let (index, mut words, mut seen) = (self.index, FxHashSet::default(), FxHashSet::from_iter([id]));
        let mut queue = vec![id];
        while let Some(next) = queue.pop() {
            let (own, asked): (Vec<&str>, _) = (self.header(next).collect(), bounds(index, next));
            let is_behind = |&it: &NodeId| {
                let node = &index.nodes[it];
                let is_renaming = node.is(ItemKind::Alias) || matches!(node.role, Role::Import(_));
                is_renaming && own.contains(&&node.name[..])
                    || node.is(ItemKind::Impl)
                        && self.trait_name(it) != self.trait_name(id)
                        && asked.contains(&self.trait_name(it))
            };
            if own.iter().any(|word| word.starts_with(char::is_uppercase) && *word != self.trait_name(next)) {
                queue.extend(self.by_name.nodes().filter(is_behind).filter(|&it| seen.insert(it)));
            }
            words.extend(own);
        }
        words
    }

    /// The bundle's types that an impl is for, or has in its header.
    pub(super) fn types_named_by(&self, id: NodeId) -> Vec<&'a str> {
        let (index, words) = (self.index, self.header(id).collect::<Vec<&str>>());
        let types =
            [ItemKind::Struct, ItemKind::Enum].into_iter().flat_map(|kind| self.kept_of_kind(self.by_name, kind));
        let named = types.filter(|&it| words.contains(&&index.nodes[it].name[..]));
        named.chain(local_subjects(index, id).into_iter().flatten()).map(|it| &index.nodes[it].name[..]).collect()
    }

    /// The words of an item before its body.
    fn header(&self, id: NodeId) -> impl Iterator<Item = &'a str> + use<'a> {
        let node = &self.index.nodes[id];
        let words = &self.index.tokens(id)[node.range.start
            ..node.item.body.filter(|_| !matches!(node.role, Role::Import(_))).unwrap_or(node.range.end)];
        words.iter().map(|token| token.name())
    }

    /// The first word of the type that an impl is for.
    fn subject_start(&self, of: NodeId) -> &'a str {
        let tokens = self.index.tokens(of);
        tokens.text(impl_header(tokens, &self.index.nodes[of].item).subject.start)
    }
}
