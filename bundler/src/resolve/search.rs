//! Looking for a name in one scope, and through its globs.

use super::{ambient, Binding, Found, Index, Meaning, NodeId, Reach, Role, ScopeId, Space};
use rustc_hash::FxHashMap;

/// A glob, and a module or enum that it opens.
type Route = (Binding, ScopeId);

/// The globs of one scope, arranged so that a prelude of a thousand modules is not searched one by one.
#[derive(Default)]
pub struct Routes {
    /// Those whose target may offer more than the names that it declares as visible.
    relaying: Vec<Route>,
    plain: Vec<Route>,
    plain_by_target: FxHashMap<ScopeId, Vec<Route>>,
}

struct Search<'a> {
    name: &'a str,
    space: Space,
    /// The import being resolved, which cannot lean on itself.
    import: Option<NodeId>,
    /// For each scope met, the least that was visible there, and whether the name is there.
    visited: FxHashMap<ScopeId, (Reach, bool)>,
    found: &'a mut Found,
}

impl Index<'_> {
    pub(super) fn arrange_globs(&mut self) {
        let relays: Vec<bool> =
            self.scopes.iter().map(|scope| scope.globs.iter().any(|glob| glob.reach != Reach::Private)).collect();
        for scope in 0..self.scopes.len() {
            let mut routes = Routes::default();
            for &glob in &self.scopes[scope].globs {
                for target in self.meanings_of(glob.node).iter().filter_map(|&meaning| self.inner(meaning)) {
                    if relays[target] || self.enclosing(scope).any(|around| around == target) {
                        routes.relaying.push((glob, target));
                    } else {
                        routes.plain.push((glob, target));
                        routes.plain_by_target.entry(target).or_default().push((glob, target));
                    }
                }
            }
            self.scopes[scope].routes = routes;
        }
    }

    /// The routes from `scope` that may lead to `name`.
    fn routes(&self, scope: ScopeId, name: &str) -> Vec<Route> {
        let (routes, offering) = (&self.scopes[scope].routes, self.bound.get(name).map_or(&[][..], Vec::as_slice));
        let mut found = routes.relaying.clone();
        if offering.len() < routes.plain.len() {
            found.extend(offering.iter().filter_map(|scope| routes.plain_by_target.get(scope)).flatten());
        } else {
            found.extend(routes.plain.iter().filter(|(_, target)| self.scopes[*target].names.contains_key(name)));
        }
        found
    }

    fn is_visible(&self, binding: &Binding, scope: ScopeId, from: ScopeId) -> bool {
        binding.reach == Reach::Public || binding.reach >= self.least_visible(scope, from)
    }

    fn least_visible(&self, scope: ScopeId, from: ScopeId) -> Reach {
        if self.enclosing(from).any(|around| around == scope) {
            Reach::Private
        } else if self.scopes[scope].package == self.scopes[from].package {
            Reach::Crate
        } else {
            Reach::Public
        }
    }

    /// Adds what `scope` offers to `from` in one namespace. Tells whether the scope binds the name for certain, which
    /// hides its globs and the scopes around it.
    pub(super) fn search(
        &self,
        scope: ScopeId,
        name: &str,
        space: Space,
        from: ScopeId,
        import: Option<NodeId>,
        found: &mut Found,
    ) -> bool {
        self.search_on(scope, from, &mut Search { name, space, import, visited: FxHashMap::default(), found })
    }

    fn search_on(&self, scope: ScopeId, from: ScopeId, search: &mut Search) -> bool {
        let import = search.import;
        let is_usable = |binding: &Binding| Some(binding.node) != import && self.is_visible(binding, scope, from);
        let bindings = self.scopes[scope].names.get(search.name).into_iter().flatten().filter(|it| is_usable(it));
        // Every binding is taken, even after a certain one.
        if bindings.filter(|binding| self.take(binding.node, scope, search)).count() > 0 {
            return true;
        }
        for (glob, target) in self.routes(scope, search.name).into_iter().filter(|(glob, _)| is_usable(glob)) {
            // A scope is searched again from where more of it is visible.
            let least = self.least_visible(target, scope);
            if search.visited.get(&target).is_none_or(|&(seen, _)| least < seen) {
                search.visited.entry(scope).or_insert((self.least_visible(scope, from), false));
                search.visited.entry(target).or_insert((least, false)).0 = least;
                let before = search.found.meanings.len() + search.found.via.len();
                self.search_on(target, scope, search);
                let has_it = before != search.found.meanings.len() + search.found.via.len();
                search.visited.entry(target).and_modify(|(_, found)| *found |= has_it);
            }
            if search.visited[&target].1 {
                search.found.via.push(glob.node);
            }
        }
        false
    }

    /// Adds what one binding means, and tells whether it holds for certain.
    fn take(&self, id: NodeId, scope: ScopeId, search: &mut Search) -> bool {
        if ambient::is_key(search.name) {
            search.found.via.push(id);
            return false;
        }
        let node = &self.nodes[id];
        let own = [if self.scopes[scope].node == Some(id) { Meaning::Variant(id) } else { Meaning::Node(id) }];
        let is_import = matches!(node.role, Role::Import(_));
        let meanings = if is_import { self.meanings_of(id) } else { &own };
        let mut fitting = meanings.iter().filter(|&&meaning| self.space_of(meaning).intersects(search.space));
        if is_import && (meanings.is_empty() || fitting.clone().next().is_some()) {
            search.found.via.push(id);
        }
        search.found.meanings.extend(fitting.clone());
        // Which namespaces a foreign name fills is not known.
        !node.is_conditional && fitting.any(|meaning| meaning.node().is_some())
    }
}
