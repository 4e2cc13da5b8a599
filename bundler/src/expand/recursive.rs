//! A recursive macro hides its items from pruning as a wrapper does, but written out it may be many times its size. So it
//! is written out on trial, and stays so only if pruning leaves less of it than its source.

use super::placing::under_cfg;
use super::wrappers::{is_list, means_the_same_written_out};
use crate::diagnostic::Origin;
use crate::project::SOLUTION;
use crate::resolve::{Index, NodeId};
use crate::syntax::items::ItemKind;
use crate::syntax::{link, Token};
use rustc_hash::{FxHashMap, FxHashSet};

/// Past this, it is not worth the trial.
const TOKEN_LIMIT: usize = 100_000;

/// After so many restarts nothing more is tried, since each costs all the passes.
const MOST_RESTARTS: usize = 2;

#[derive(Default)]
pub struct Trials {
    /// For each macro that was written out, by where it is defined: the tokens of its invocations and of the macros
    /// that they use.
    sources: FxHashMap<Origin, FxHashSet<Origin>>,
    failed: FxHashSet<Origin>,
    /// How often a failure has made all start again.
    restarts: usize,
}

/// The invocation and those inside it that were expanded.
fn invocations(index: &Index, id: NodeId) -> Vec<NodeId> {
    let inner = index.nodes[id].children.iter().flat_map(|&child| invocations(index, child));
    (!index.nodes[id].expansions.is_empty()).then_some(id).into_iter().chain(inner).collect()
}

/// Whether the invocation leads to a macro that invokes itself.
pub fn recurses(index: &Index, id: NodeId) -> bool {
    let definition = |id: NodeId| index.nodes[id].expansions.first().map(|it| it.0);
    let repeats = |&inner: &NodeId| index.ancestors(inner).skip(1).any(|outer| definition(outer) == definition(inner));
    index.nodes[id].is(ItemKind::Invocation) && invocations(index, id).iter().any(repeats)
}

impl Trials {
    /// All that an invocation which [`recurses`] expands to, unless its macro has failed its trial.
    pub fn write_out(&mut self, index: &Index, id: NodeId) -> Option<Vec<Token>> {
        let all = invocations(index, id);
        let expansions = || all.iter().flat_map(|&it| &index.nodes[it].expansions);
        let name = index.text(expansions().next()?.0)[0].origin;
        let is_small = expansions().map(|&(_, sheet)| index.sheets[sheet].tokens.len()).sum::<usize>() <= TOKEN_LIMIT;
        let is_fit = index.package_of(id) != SOLUTION && is_list(index, id) && means_the_same_written_out(index, id);
        (is_fit && is_small && self.restarts < MOST_RESTARTS && !self.failed.contains(&name)).then(|| {
            let texts: FxHashSet<NodeId> = expansions().map(|it| it.0).chain([id]).collect();
            let origins = texts.into_iter().flat_map(|it| index.text(it)).map(|token| token.origin);
            self.sources.entry(name).or_default().extend(origins);
            written_out(index, id)
        })
    }

    /// Ends the trials, given where each token of the bundle is from. Tells whether one has failed.
    pub fn judge(&mut self, bundle: &[Origin]) -> bool {
        let known = self.failed.len();
        let has_grown =
            |source: &FxHashSet<Origin>| bundle.iter().filter(|it| source.contains(it)).count() > source.len();
        self.failed.extend(self.sources.drain().filter(|(_, source)| has_grown(source)).map(|(name, _)| name));
        self.restarts += usize::from(self.failed.len() > known);
        self.failed.len() > known
    }
}

fn written_out(index: &Index, id: NodeId) -> Vec<Token> {
    let node = &index.nodes[id];
    if means_the_same_written_out(index, id) {
        return under_cfg(index, id, node.children.iter().flat_map(|&child| written_out(index, child)).collect());
    }
    let (mut tokens, mut at) = (Vec::new(), node.range.start);
    let holds_items = [ItemKind::Impl, ItemKind::Trait, ItemKind::Mod].into_iter().any(|kind| node.is(kind));
    for &child in node.children.iter().filter(|_| holds_items) {
        tokens.extend_from_slice(&index.tokens(id)[at..index.nodes[child].range.start]);
        tokens.extend(written_out(index, child));
        at = index.nodes[child].range.end;
    }
    tokens.extend_from_slice(&index.tokens(id)[at..node.range.end]);
    // The body's length has changed.
    link(&mut tokens);
    tokens
}
