//! Impls of standard traits that can go when no code that could hold their type uses them.
//!
//! Such an impl is used by its operator or method on a value of its type, or through a bound that names its trait. Code
//! can only hold a value of a type if it names the type, or names something whose text does, and so on. Names are
//! compared as words, which errs towards keeping.

use super::impls::{local_subjects, trait_path, ImplKind};
use super::{Pruner, Reason};
use crate::project::SOLUTION;
use crate::resolve::{NodeId, Role};
use crate::syntax::items::{impl_header, is_invocation, ItemKind};
use crate::syntax::standard::{self, format_words, Trait};
use crate::syntax::{Kind, Row};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// For each word, the kept nodes in whose own text it stands.
type Mentions<'a> = FxHashMap<&'a str, Vec<NodeId>>;

impl<'a> Pruner<'a> {
    /// How an impl is used, if it must wait for [`Self::wake_impls`].
    pub(super) fn usage_of(&self, id: NodeId) -> Option<Trait> {
        let tokens = self.index.tokens(id);
        let may_wait = self.impls.wait_for_use && matches!(self.impls.kind(id), Some(ImplKind::Foreign));
        if !may_wait || self.index.package_of(id) == SOLUTION || self.impls.conditions(id)?.is_empty() {
            return None;
        }
        let name = trait_path(self.index, id).last()?;
        // The standard library converts into its own types unasked, as `io::Error::other` does.
        let known = Trait::named(tokens.text(name)).filter(|known| known.needs_holder);
        known.filter(|known| known.name != "From" || local_subjects(self.index, id).is_some())
    }

    /// Keeps the waiting impls that the code kept so far may use.
    pub(super) fn wake_impls(&mut self) {
        let waiting: Vec<NodeId> =
            std::mem::take(&mut self.idle_impls).into_iter().filter(|&it| !self.kept.has(it)).collect();
        if waiting.is_empty() {
            return;
        }
        let (index, mentions) = (self.index, self.mentions());
        let (mut is_done, mut users) = (FxHashMap::default(), FxHashMap::default());
        for id in waiting {
            let Some(usage) = self.usage_of(id) else { continue };
            let bound = usage.bounds().find_map(|bound| mentions.get(bound)?.first().copied());
            // Following each type through a large library is only worth it if some code uses this trait at all.
            let is_done = *is_done
                .entry(usage)
                .or_insert_with(|| (0..index.nodes.len()).any(|it| self.kept.has(it) && self.may_do(it, usage)));
            // Any one of the types in its header is enough to go by.
            let types = self.impls.conditions(id).into_iter().flatten().take(usize::from(is_done)).flatten();
            let mut uses = types.map(|&subject| {
                let find = || self.user(&index.nodes[subject].name, usage, &mentions);
                *users.entry((subject, usage)).or_insert_with(find)
            });
            match bound.or_else(|| uses.find_map(|user| user)) {
                Some(user) => self.keep(id, Reason::MayBeUsedBy(user)),
                None => drop(self.idle_impls.insert(id)),
            }
        }
    }

    fn mentions(&self) -> Mentions<'a> {
        let index = self.index;
        let invoked: FxHashSet<NodeId> = self.kept.read_macros.iter().map(|&(definition, _)| definition).collect();
        let mut mentions = Mentions::default();
        for (id, node) in index.nodes.iter().enumerate().filter(|&(id, _)| self.kept.has(id)) {
            let tokens = index.tokens(id);
            // To implement a trait is not to use it, but the impls of these two make others matter.
            let is_idle = |path: &Range<usize>| !matches!(tokens.before(path.end, 1), "Deref" | "Error");
            let trait_path = Some(trait_path(self.index, id)).filter(is_idle).unwrap_or_default();
            let text: Vec<usize> = match node.role {
                // Only a renaming import makes a new word.
                Role::Import(_) if node.range.clone().any(|at| tokens.text(at) == "as") => node.range.clone().collect(),
                Role::Import(_) | Role::Template => continue,
                _ if node.is(ItemKind::MacroRules) && invoked.contains(&id) => node.range.clone().collect(),
                _ if node.is(ItemKind::MacroRules) || node.is(ItemKind::Use) => continue,
                _ => self.kept.own_text(self.index, id).filter(|at| !trait_path.contains(at)).collect(),
            };
            let names = text.into_iter().map(|at| &tokens[at]).flat_map(|token| {
                let captured = (token.kind == Kind::Literal).then(|| format_words(&token.text));
                token.is_name().then(|| token.name()).into_iter().chain(captured.into_iter().flatten())
            });
            for name in names {
                let nodes = mentions.entry(name).or_default();
                nodes.extend((nodes.last() != Some(&id)).then_some(id));
            }
        }
        mentions
    }

    /// A kept node that may use the trait on a value of the type `name`, or an impl through which any code may.
    fn user(&self, name: &'a str, usage: Trait, mentions: &Mentions<'a>) -> Option<NodeId> {
        let index = self.index;
        let (mut words, mut seen) = (FxHashSet::from_iter([name]), FxHashSet::default());
        let (mut holders, mut queue) = (Vec::new(), mentions.get(name).cloned().unwrap_or_default());
        while let Some(id) = queue.pop() {
            if !self.kept.has(id) || !seen.insert(id) {
                continue;
            } else if self.may_do(id, usage) {
                return Some(id);
            }
            holders.push(id);
            let node = &index.nodes[id];
            let mut fresh = vec![&node.name[..]];
            let all_words = |id| {
                self.kept
                    .own_text(self.index, id)
                    .map(move |at| &index.tokens(id)[at])
                    .filter(|it| it.is_name())
                    .map(|it| it.name())
            };
            match node.role {
                // Reaching it takes a value or the name of the type already.
                Role::Member(holder) if self.is_about(&words, holder) => fresh.clear(),
                // It may be called with no name, as `next` is, by whoever has the other things in that header.
                Role::Member(holder) if !matches!(self.impls.kind(holder), Some(ImplKind::Inherent(_))) => {
                    fresh.extend(all_words(holder))
                }
                _ if node.is(ItemKind::Enum) => fresh.extend(all_words(id)),
                _ => {}
            }
            if !index.is_module(id) {
                queue.extend(&node.children);
            }
            for word in fresh.into_iter().filter(|word| !word.is_empty() && words.insert(word)) {
                queue.extend(mentions.get(word).into_iter().flatten());
            }
        }
        // `impl Trait<Type> for u32` lets inference produce the type anywhere.
        holders.into_iter().find(|&id| index.nodes[id].is(ItemKind::Impl) && !self.is_about(&words, id))
    }

    /// Whether `id` is an impl whose outermost type is one of `words`. Inference can supply the types inside that one.
    fn is_about(&self, words: &FxHashSet<&str>, id: NodeId) -> bool {
        let (index, tokens) = (self.index, self.index.tokens(id));
        let Some(item) = Some(&index.nodes[id].item).filter(|it| it.kind == ItemKind::Impl) else { return false };
        if let Some(subjects) = local_subjects(index, id) {
            return subjects.iter().all(|&subject| words.contains(&index.nodes[subject].name[..]));
        }
        let is_outermost = |&at: &usize| !tokens.is(at, Kind::Open) && !tokens.text(at).starts_with('<');
        impl_header(tokens, item).subject.take_while(is_outermost).any(|at| words.contains(tokens[at].name()))
    }

    fn may_do(&self, holder: NodeId, usage: Trait) -> bool {
        let (node, tokens) = (&self.index.nodes[holder], self.index.tokens(holder));
        // A macro's text counts where it is invoked, and a macro may do anything.
        let is_opaque = |at: usize| {
            let name = tokens[at].name();
            is_invocation(tokens, at)
                && (!standard::is_macro(name) || self.index.is_bound(name) || name == "thread_local")
        };
        // Only these hold code that runs. Elsewhere, and in a signature, `+` joins bounds and `*` makes a pointer.
        let code = match () {
            _ if node.is(ItemKind::Fn) => node.item.body.unwrap_or(node.range.end),
            _ if node.is(ItemKind::Const) || node.is(ItemKind::Invocation) => 0,
            _ => return false,
        };
        self.kept.own_text(self.index, holder).any(|at| match tokens[at].kind {
            // An error that `main` returns is printed.
            _ if at < code => node.name == "main" && tokens.text(at) == "->" && usage.name == "Debug",
            Kind::Punct => tokens.text(at) != "->" && usage.uses().any(|it| tokens.text(at).contains(it)),
            _ => usage.uses().any(|word| word == tokens[at].name()) || is_opaque(at),
        })
    }
}
