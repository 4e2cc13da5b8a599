//! Finding the invocations that rustc would never be done with, by expanding them and throwing the result away.

use super::{Index, SiteId, Space};
use crate::syntax::items::is_invocation;
use crate::syntax::lex::without_doc_comments;
use crate::syntax::paths::{is_continuation, path_at};
use crate::syntax::{standard, Row, Token};

/// What one invocation may come to, in tokens, with all those inside it.
pub const TOKEN_LIMIT: usize = 4_000_000;

/// An invocation counts for this many tokens, so that those that make nothing are limited too.
pub(super) const INVOCATION_COST: usize = 64;

/// Twice what rustc follows, unless a crate raises its `recursion_limit`.
const DEPTH_LIMIT: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runaway {
    TooLarge,
    TooDeep,
}

struct Trial<'a> {
    index: &'a Index<'a>,
    site: SiteId,
    spent: usize,
    is_too_deep: bool,
}

impl Index<'_> {
    /// How the invocation whose path starts at `at` runs away, if it does.
    pub fn runaway(&self, tokens: &[Token], at: usize, site: SiteId) -> Option<Runaway> {
        let mut trial = Trial { index: self, site, spent: 0, is_too_deep: false };
        trial.expand(tokens, at, 0);
        (trial.spent > TOKEN_LIMIT).then_some(Runaway::TooLarge).or(trial.is_too_deep.then_some(Runaway::TooDeep))
    }
}

impl Trial<'_> {
    /// Expands the invocation at `at`, if there is one, and gives the position to go on from.
    fn expand(&mut self, tokens: &[Token], at: usize, depth: usize) -> usize {
        let path = path_at(tokens, at);
        let (name, open) = (path.end() - 1, path.end() + 1);
        if !is_invocation(tokens, name) {
            return if tokens.text(at) == "macro_rules" { tokens.after(at + 3) } else { path.end() };
        }
        let Some(definition) = self.index.resolve_in(tokens, &path, self.site, Space::MACRO).nodes().next() else {
            let expands_arguments = standard::is_macro(tokens.text(name)) && tokens.text(name) != "stringify";
            return if expands_arguments { open } else { tokens.after(open) };
        };
        self.is_too_deep |= depth > DEPTH_LIMIT;
        let arguments = without_doc_comments(&tokens[tokens.inside(open)]);
        if let Some(made) = self.index.expansion(definition, &arguments).filter(|_| depth <= DEPTH_LIMIT) {
            self.spent += made.tokens.len() + INVOCATION_COST;
            let mut next = 0;
            while next < made.tokens.len() && self.spent <= TOKEN_LIMIT {
                let starts_path = made.tokens[next].is_name() && !is_continuation(&made.tokens, next);
                next = if starts_path { self.expand(&made.tokens, next, depth + 1) } else { next + 1 };
            }
        }
        tokens.after(open)
    }
}
