//! In the bundle `pub(crate)` reaches every other crate too. It is narrowed wherever they could tell.

use super::callers::Callers;
use super::Editor;
use crate::resolve::{Meaning, NodeId, Reach, Role, Scope, ScopeId};
use crate::syntax::items::ItemKind;
use crate::syntax::Row;
use rustc_hash::FxHashSet;

impl Editor<'_> {
    pub(super) fn narrow_visibility(&mut self) {
        let (tokens, narrows_all) = (self.tokens, self.leaks_through_globs() || self.has_shrinking_item());
        let is_crate_wide = |&at: &usize| {
            tokens.text(at) == "pub"
                && tokens.text(at + 2) == "crate"
                && tokens.text(at + 3) == ")"
                && !self.removed[at]
        };
        let places: Vec<usize> = (0..tokens.len()).filter(is_crate_wide).collect();
        // A macro may match on the ones that it is given, and the others must still fit them.
        let widens = places.iter().all(|&at| self.given_to[at].is_none());
        let has_deref = self.plan.words[&self.package].contains("Deref");
        for at in places {
            if self.is_in_exported_macro(at) && self.calling_crates(at) != Callers::Home {
                continue;
            }
            let owner = &self.index.nodes[self.sheet.owners[at]];
            let is_field = tokens.text(at + 5) == ":";
            let name = if is_field { tokens[at + 4].name() } else { &owner.name };
            let is_member = is_field || matches!(owner.role, Role::Member(_)) || self.may_move(at);
            let is_numbered = !is_field && matches!(tokens.before(at, 1), "(" | ",");
            let is_unnamed = is_numbered || tokens.text(at + 4) == "$" || tokens.text(at + 5) == "$";
            // A member that the others can see would win over their trait's method, or over a `Deref` target's.
            if narrows_all || is_member && self.is_used_elsewhere(name) || is_unnamed && has_deref {
                match self.modules_around(at).len() {
                    0 if !self.may_move(at) => self.remove(at..at + 4),
                    1 if !self.may_move(at) => self.replace(at + 2..at + 3, "super".into()),
                    _ => self.replace(at + 2..at + 3, format!("in {}", self.crate_path(self.package))),
                }
            } else if widens && !matches!(tokens.text(at + 4), "use" | "extern") {
                // In one program the two mean the same.
                self.remove(at + 1..at + 4);
            }
        }
    }

    /// Whether an item was visible in all of its crate without `pub(crate)`. It no longer fits an interface or an import
    /// that is.
    fn has_shrinking_item(&self) -> bool {
        let index = self.index;
        let is_shared = |&id: &NodeId| index.nodes[id].name != "*" && index.nodes[id].item.visibility.len() > 1;
        let imported: FxHashSet<NodeId> =
            self.nodes().filter(is_shared).flat_map(|id| index.meanings_of(id)).filter_map(Meaning::node).collect();
        self.nodes().any(|id| {
            let node = &index.nodes[id];
            let is_type = [ItemKind::Struct, ItemKind::Enum, ItemKind::Trait].into_iter().any(|kind| node.is(kind));
            let must_fit = is_type || imported.contains(&id) && !node.is(ItemKind::MacroRules);
            let item = &node.item;
            match self.tokens.text(item.visibility.start + 2) {
                _ if !must_fit || node.role != Role::Item => false,
                _ if item.visibility.is_empty() => self.modules_around(item.keyword).is_empty(),
                "super" => self.modules_around(item.keyword).len() == 1,
                word => word == "in",
            }
        })
    }

    fn is_used_elsewhere(&self, name: &str) -> bool {
        self.plan.words.iter().any(|(&package, words)| package != self.package && words.contains(name))
    }

    /// Whether another crate's glob would bring in a crate-private name or trait that matters to it.
    fn leaks_through_globs(&self) -> bool {
        let index = self.index;
        let targets = |glob: NodeId| index.meanings_of(glob).iter().filter_map(|&meaning| index.inner(meaning));
        let globs = index.scopes.iter().filter(|scope| scope.package != self.package).flat_map(|scope| &scope.globs);
        let mut queue: Vec<ScopeId> =
            globs.filter(|glob| self.plan.kept.has(glob.node)).flat_map(|glob| targets(glob.node)).collect();
        let mut seen = FxHashSet::default();
        // Behind a `pub(crate) use …::*`, public names are crate-private too.
        let mut hidden = Vec::new();
        while let Some((scope, is_hidden)) =
            queue.pop().map(|scope| (scope, false)).or_else(|| Some((hidden.pop()?, true)))
        {
            if !seen.insert(scope) {
                continue;
            }
            let is_own = index.scopes[scope].package == self.package;
            let leaks = |reach| is_own && reach == Reach::Crate || is_hidden && reach == Reach::Public;
            let Scope { bindings, globs, .. } = &index.scopes[scope];
            if bindings.iter().any(|binding| leaks(binding.reach) && self.matters_elsewhere(binding.node)) {
                return true;
            }
            for glob in globs.iter().filter(|glob| glob.reach != Reach::Private && self.plan.kept.has(glob.node)) {
                if leaks(glob.reach) && self.is_foreign(glob.node) {
                    return true;
                }
                if leaks(glob.reach) { &mut hidden } else { &mut queue }.extend(targets(glob.node));
            }
        }
        false
    }

    /// Whether an import is of something that the bundle does not hold, whose names and methods are unknown.
    fn is_foreign(&self, import: NodeId) -> bool {
        self.index.meanings_of(import).iter().any(|meaning| meaning.node().is_none())
    }

    fn matters_elsewhere(&self, binding: NodeId) -> bool {
        let index = self.index;
        let items = index.meanings_of(binding).iter().filter_map(Meaning::node).chain([binding]);
        let members = items
            .flat_map(|item| &index.nodes[item].children)
            .filter(|&&it| matches!(index.nodes[it].role, Role::Member(_)));
        let mut named = members.copied().chain([binding]).filter(|&node| self.plan.kept.has(node));
        self.plan.kept.has(binding)
            && (self.is_foreign(binding) || named.any(|node| self.is_used_elsewhere(&index.nodes[node].name)))
    }
}
