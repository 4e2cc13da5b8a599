//! A name in a macro's body means what it does where the macro is invoked, but the bundle can spell it only one way.

use super::Editor;
use crate::project::SOLUTION;
use crate::resolve::{Meaning, ScopeId, SiteId, Space};
use crate::syntax::{standard, Row};

/// How the name of a macro can be written for one caller.
enum Spelling {
    Bare,
    Path(String),
    /// The bare name is better, as an import that gives it would otherwise be unused.
    Either(String),
}

/// Which crates invoke a macro, as seen from its own.
#[derive(PartialEq)]
pub enum Callers {
    Home,
    Both,
    /// Only other crates, if any.
    Abroad,
}

impl Editor<'_> {
    /// Where kept code invokes the macro whose definition holds the token.
    fn callers(&self, at: usize) -> &[SiteId] {
        self.definition_around(at).map_or(&[], |definition| self.plan.kept.invocations(definition))
    }

    /// Who invokes the macro around the token.
    pub(super) fn calling_crates(&self, at: usize) -> Callers {
        let is_home = |&&site: &&SiteId| self.index.scopes[self.index.sites[site].scope].package == self.package;
        let callers = self.callers(at);
        match callers.iter().filter(is_home).count() {
            0 => Callers::Abroad,
            count if count == callers.len() => Callers::Home,
            _ => Callers::Both,
        }
    }

    /// Whether every caller has an item of its own by the name at `at`, which then hides a crate of that name.
    pub(super) fn is_hidden_for_callers(&self, at: usize, outside: Option<Meaning>) -> bool {
        let in_view = |site| self.index.find_lexically(self.tokens[at].name(), site, Space::TYPE, None).meanings;
        let hides = |&site: &SiteId| in_view(site).iter().any(|&it| it.node().is_some() && Some(it) != outside);
        !self.callers(at).is_empty() && self.callers(at).iter().all(hides)
    }

    /// What the macro invoked at `at` must be called in the bundle; none if its bare name will do.
    pub(super) fn new_macro_path(&self, at: usize) -> Option<String> {
        let (token, definition) = (&self.tokens[at], self.definition_around(at));
        let export = definition.and_then(|definition| self.index.attribute(definition, "macro_export"));
        let so_far = definition.map_or(0..0, |definition| self.index.nodes[definition].range.start + 3..at);
        let defines = |it: usize| self.tokens.text(it) == "macro_rules" && self.tokens.text(it + 2) == token.name();
        if export.is_some_and(|meta| meta.len() > 1) && self.package != SOLUTION {
            // `local_inner_macros`.
            return Some(format!("{}::{}", self.crate_path(self.package), token.text));
        } else if so_far.into_iter().any(defines) {
            return None;
        }
        let at_home = [self.sheet.sites[at]];
        let each = |sites: &[SiteId]| sites.iter().map(|&site| self.spelling(at, site)).collect::<Option<Vec<_>>>();
        let each = each(self.callers(at)).filter(|each| !each.is_empty()).or_else(|| each(&at_home))?;
        let path = each.iter().find_map(|it| if let Spelling::Path(path) = it { Some(path) } else { None })?;
        if !each.iter().all(|it| matches!(it, Spelling::Path(other) | Spelling::Either(other) if other == path)) {
            self.doubt(at);
        }
        Some(path.clone())
    }

    /// How code at `site` can write the macro invoked at `at`; none if the index does not have that macro.
    fn spelling(&self, at: usize, site: SiteId) -> Option<Spelling> {
        let (index, token, scope) = (self.index, &self.tokens[at], self.index.sites[site].scope);
        let (name, package) = (token.name(), index.scopes[scope].package);
        let offered = |by: ScopeId| index.find_in(by, name, Space::MACRO, scope, None).nodes().next();
        let is_shadowed = package != SOLUTION && self.plan.habits.of_solution.contains(name);
        let in_view = |path| Some(if is_shadowed { Spelling::Path(path) } else { Spelling::Either(path) });
        if let Some(&found) = index.textual(name, site).first() {
            return Some(if self.is_renamed(found) {
                Spelling::Path(self.exported_path(found))
            } else {
                Spelling::Bare
            });
        } else if let Some((importer, found)) = index.lexical(scope).find_map(|it| Some((it, offered(it)?))) {
            return match index.scopes[importer].node {
                _ if self.is_renamed(found) => in_view(self.exported_path(found)),
                Some(_) if is_shadowed => Some(Spelling::Path(format!("self::{}", token.text))),
                _ => Some(Spelling::Bare),
            };
        }
        // A macro's body is resolved where it is invoked, which may be after the macros that it invokes are defined.
        let author = index.author(token);
        let home = index.roots.get(&author).filter(|_| author != package || self.definition_around(at).is_some());
        let sibling = home.and_then(|root| offered(root.scope)).filter(|_| !standard::is_macro(name));
        if let Some(found) = sibling.filter(|&found| self.is_renamed(found)) {
            return self.plan.kept.has(found).then(|| Spelling::Path(self.exported_path(found)));
        }
        let lenders = index.macro_use(package, name).filter_map(|used| match (used, index.inner(used)) {
            (_, Some(root)) => offered(root).map(|_| self.crate_path(index.scopes[root].package)),
            (Meaning::Provided(id), _) if package != SOLUTION && !index.is_bound(name) && !standard::is_macro(name) => {
                Some(format!("::{}", index.program.package(id).crate_name))
            }
            _ => None,
        });
        let lent = lenders.map(|lender| Spelling::Path(format!("{lender}::{}", token.text))).next();
        lent.or_else(|| in_view(format!("::std::{}", token.text)).filter(|_| standard::is_macro(name)))
    }

    /// Notes that the name at `at` means different things to different callers.
    pub(super) fn doubt(&self, at: usize) {
        self.plan.doubts.borrow_mut().push(self.tokens[at].origin);
    }
}
