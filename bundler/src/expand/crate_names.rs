//! A macro that is given the name of a crate. In the bundle that name is a path, which the macro may not take as it
//! took the name.

use super::uses::declared;
use crate::diagnostic::Origin;
use crate::project::SOLUTION;
use crate::resolve::{Index, Meaning, SiteId, Space};
use crate::syntax::items::{complaint_end, is_invocation};
use crate::syntax::lex::{fragment, without_doc_comments};
use crate::syntax::macros::Expansion;
use crate::syntax::paths::{is_continuation, paths_in, Path};
use crate::syntax::{link, Row, Token};
use rustc_hash::FxHashSet;

/// The names are followed through so many tokens of arguments. More than that is a wrapper of whole modules, which would
/// take a round of all the passes for each step of its recursion.
const TOKEN_BUDGET: usize = 20_000;

/// A macro counts for so many tokens more.
const EXPANSION_COST: usize = 100;

/// Whether the invocation whose macro is `path` must be written out for its crates' names to be respelled.
pub fn are_misread(index: &Index, tokens: &[Token], path: &Path, site: SiteId) -> bool {
    let names = tokens.inside(path.end() + 1).filter(|&at| is_respelled(index, tokens, at, site));
    let (in_paths, bare): (Vec<usize>, Vec<usize>) = names.partition(|&at| tokens.text(at + 1) == "::");
    let origins = |names: Vec<usize>| names.into_iter().map(|at| tokens[at].origin).collect();
    let mut trail = Trail { index, site, bare: origins(bare), in_paths: origins(in_paths), budget: TOKEN_BUDGET };
    trail.through(tokens, path)
}

/// Whether the word at `at` may be a crate that goes by another path in the bundle.
fn is_respelled(index: &Index, tokens: &[Token], at: usize, site: SiteId) -> bool {
    let (name, scope) = (tokens[at].name(), index.sites[site].scope);
    let package = index.scopes[scope].package;
    if name == "crate" {
        return package != SOLUTION && tokens.text(at + 1) == "::";
    } else if !index.program.package(package).dependencies.contains_key(name) || is_continuation(tokens, at) {
        return false;
    }
    let is_at_root = package == SOLUTION && index.module_of(scope) == index.roots[&SOLUTION].scope;
    let has_modules = || index.scopes.iter().any(|it| it.package == SOLUTION && it.parent.and(it.node).is_some());
    let outside = index.extern_prelude(package, name);
    let moves = match outside {
        Some(Meaning::Provided(id)) => index.program.package(id).crate_name != name,
        // At the root of the bundle, a crate's module has the crate's name.
        Some(Meaning::Node(_)) => !is_at_root || tokens.text(at + 1) == "::" && has_modules(),
        _ => false,
    };
    moves && index.find_lexically(name, site, Space::TYPE, None).meanings.iter().all(|&it| Some(it) == outside)
}

struct Trail<'a> {
    index: &'a Index<'a>,
    site: SiteId,
    /// The names that stand alone, and so may be anything until the macro makes a path of them.
    bare: FxHashSet<Origin>,
    in_paths: FxHashSet<Origin>,
    budget: usize,
}

impl Trail<'_> {
    fn through(&mut self, tokens: &[Token], path: &Path) -> bool {
        let arguments = &tokens[tokens.inside(path.end() + 1)];
        let is_followed = |token: &Token| self.bare.contains(&token.origin) || self.in_paths.contains(&token.origin);
        if self.budget < arguments.len() + EXPANSION_COST || !arguments.iter().any(is_followed) {
            return false;
        }
        self.budget -= arguments.len() + EXPANSION_COST;
        let arguments = without_doc_comments(arguments);
        let Some(definition) = declared(self.index, tokens, path, self.site) else { return false };
        let Some(expansion) = self.index.expansion(definition, &arguments) else { return false };
        let rule = |it: &Expansion| it.from_definition.iter().flatten().next().copied();
        let respelled = || self.index.expansion(definition, &self.respelled(&arguments));
        let is_matched_alike = self.in_paths.is_empty() || respelled().is_some_and(|it| rule(&it) == rule(&expansion));
        !is_matched_alike || self.within(&expansion.tokens)
    }

    fn respelled(&self, arguments: &[Token]) -> Vec<Token> {
        let mut tokens = Vec::new();
        for (at, token) in arguments.iter().enumerate() {
            if self.in_paths.contains(&token.origin) && token.sealed == 0 && arguments.before(at, 1) != "::" {
                tokens.extend(fragment("crate::", token.origin));
            }
            tokens.push(token.clone());
        }
        link(&mut tokens);
        tokens
    }

    fn within(&mut self, tokens: &[Token]) -> bool {
        let mut unseen_end = 0;
        paths_in(tokens, 0..tokens.len()).any(|path| {
            let (first, last) = (path.segments[0], path.end() - 1);
            let starts_path = tokens.text(first + 1) == "::" || matches!(tokens.before(first, 1), "use" | "crate");
            if let Some(end) = complaint_end(tokens, last) {
                unseen_end = unseen_end.max(end);
            }
            let is_quoted = || tokens.inside(last + 2).any(|at| self.in_paths.contains(&tokens[at].origin));
            starts_path && self.bare.contains(&tokens[first].origin)
                || is_invocation(tokens, last)
                    && (tokens.text(last) == "stringify" && last >= unseen_end && is_quoted()
                        || self.through(tokens, &path))
        })
    }
}
