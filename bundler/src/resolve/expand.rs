//! Expanding the invocations that stand among items, to learn what they define.

use super::collect::Cursor;
use super::runaway::INVOCATION_COST;
use super::{Found, Index, NodeId, Runaway, SiteId, Space};
use crate::syntax::items::{item_at, Item, ItemKind};
use crate::syntax::lex::without_doc_comments;
use crate::syntax::macros::{self, Expansion};
use crate::syntax::paths::path_at;
use crate::syntax::{link, Kind, Row, Token};
use rustc_hash::FxHashMap;

/// Past these an invocation is left unexpanded, and so is kept.
const DEPTH_LIMIT: usize = 128;
const TOKEN_LIMIT: usize = 4_000_000;

/// An invocation that has come to this many tokens is tried out before more of it is entered.
const SUSPICIOUS_TOKENS: usize = 30_000;

pub struct Pending {
    pub node: NodeId,
    /// The site that follows the invocation, which gains the macros it defines.
    pub after: SiteId,
}

impl Index<'_> {
    /// Expands every invocation whose macro is known by now, and tells whether there was one.
    pub(super) fn expand_invocations(&mut self) -> bool {
        let mut budget = TOKEN_LIMIT.saturating_sub(self.sheets.iter().map(|sheet| sheet.tokens.len()).sum());
        let (mut unknown, mut progressed) = (Vec::new(), false);
        let mut stack: Vec<Pending> = self.unexpanded.drain(..).rev().collect();
        // For each outermost invocation, the tokens that it has made; none once it is known to run away.
        let mut spent: FxHashMap<NodeId, Option<usize>> = FxHashMap::default();
        while let Some(pending) = stack.pop() {
            let is_written = |&id: &NodeId| self.sheets[self.nodes[id].sheet].depth == 0;
            let outermost = self.ancestors(pending.node).find(is_written).unwrap_or(pending.node);
            let Some(before) = *spent.entry(outermost).or_insert(Some(0)) else { continue };
            let definitions: Vec<NodeId> = self.invoked(pending.node).nodes().collect();
            let is_too_deep = self.sheets[self.nodes[pending.node].sheet].depth >= DEPTH_LIMIT;
            match self.expansions(pending.node, &definitions).filter(|_| budget > 0 && !is_too_deep) {
                Some(expansions) => {
                    let after = before + expansions.iter().map(|it| it.1.tokens.len() + INVOCATION_COST).sum::<usize>();
                    let (node, tokens) = (&self.nodes[outermost], self.tokens(outermost));
                    let runs_away = (before..after).contains(&SUSPICIOUS_TOKENS)
                        && self.runaway(tokens, node.item.keyword, node.site) == Some(Runaway::TooLarge);
                    spent.insert(outermost, (!runs_away).then_some(after));
                    for (definition, expansion) in expansions {
                        budget = budget.saturating_sub(expansion.tokens.len() + 1);
                        self.collect_expansion(&pending, definition, expansion);
                    }
                    stack.extend(self.unexpanded.drain(..).rev());
                    progressed = true;
                }
                None if definitions.is_empty() => unknown.push(pending),
                None => {}
            }
        }
        self.unexpanded = unknown;
        progressed
    }

    /// What the path of an invocation among items leads to.
    pub fn invoked(&self, invocation: NodeId) -> Found {
        let node = &self.nodes[invocation];
        self.resolve(node.sheet, &path_at(self.tokens(invocation), node.item.keyword), node.site, Space::MACRO)
    }

    /// What the `macro_rules!` at `definition` makes of these arguments, if a rule is seen to match.
    pub fn expansion(&self, definition: NodeId, arguments: &[Token]) -> Option<Expansion> {
        let node = Some(&self.nodes[definition]).filter(|node| node.is(ItemKind::MacroRules))?;
        macros::expand(self.tokens(definition), node.item.body?, arguments)
    }

    fn expansions(&self, invocation: NodeId, definitions: &[NodeId]) -> Option<Vec<(NodeId, Expansion)>> {
        let (node, tokens) = (&self.nodes[invocation], self.tokens(invocation));
        let arguments = without_doc_comments(&tokens[tokens.inside(node.item.body?)]);
        if definitions.is_empty() {
            return (node.name == "thread_local").then(|| vec![(invocation, statics(arguments))]);
        }
        let expand = |&definition: &NodeId| {
            Some((definition, self.expansion(definition, &arguments).filter(|it| holds_only_items(&it.tokens))?))
        };
        definitions.iter().map(expand).collect()
    }

    fn collect_expansion(&mut self, pending: &Pending, definition: NodeId, expansion: Expansion) {
        let node = &self.nodes[pending.node];
        let (role, site, depth) = (node.role, node.site, self.sheets[node.sheet].depth + 1);
        let length = expansion.tokens.len();
        let sheet = self.add_sheet(expansion.tokens.into(), self.package_of(pending.node), pending.node, site);
        self.sheets[sheet].depth = depth;
        self.sheets[sheet].source = Some((definition, expansion.from_definition));
        self.nodes[pending.node].expansions.push((definition, sheet));
        self.nodes[pending.node].is_conditional |= self.nodes[definition].is_conditional;
        // A second definition, for another `cfg`, goes on from where the first ended.
        let site = self.sites[pending.after].before.unwrap_or(site);
        self.sites[pending.after].before =
            Some(self.collect_items(0..length, Cursor { sheet, parent: pending.node, role, site }));
    }
}

/// The arguments of `thread_local!` read as the statics that they declare.
fn statics(mut tokens: Vec<Token>) -> Expansion {
    if let Some(last) = tokens.last().filter(|last| last.text != ";") {
        tokens.push(Token::new(Kind::Punct, ";", "", last.origin));
        link(&mut tokens);
    }
    Expansion { from_definition: vec![None; tokens.len()], tokens }
}

fn holds_only_items(tokens: &[Token]) -> bool {
    let next = |&at: &usize| item_at(tokens, at, tokens.len()).map(|Item { range, .. }| range.end);
    std::iter::successors(Some(0), next).last() == Some(tokens.len())
}
