//! Finding the code that a judge may compile otherwise than this machine did.
//!
//! That is code under a `cfg` of the target, code whose names or types such a `cfg` chooses, and code with a constant
//! that depends on the target: rustc instantiates nothing in a branch that a constant rules out.

use super::bounds::runs_callers_code;
use super::constants::{is_at_compile_time, is_matched};
use super::{Evidence, Judgement, Presence};
use crate::prune::impls::local_subjects;
use crate::prune::Kept;
use crate::resolve::{Index, NodeId, Role};
use crate::syntax::elements::{block_after_head, element_end};
use crate::syntax::items::{cfg_predicate, skip_attributes, ItemKind};
use crate::syntax::standard::is_fixed_width;
use crate::syntax::{spell, Kind, Row, Token};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// How a word depends on the target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dependence {
    /// A number such as `usize::BITS`, or a call such as `size_of`. An unoptimized build computes with it at run time,
    /// so it only counts where it is matched on or used at compile time.
    Number,
    /// It can rule out a branch or choose a type wherever it stands.
    Value,
}

type Words<'a> = FxHashMap<&'a str, Dependence>;

/// Whether the token is `usize` or `isize`, or a literal with that suffix.
fn is_word_sized(word: &str) -> bool {
    let digits = word.strip_suffix("usize").or(word.strip_suffix("isize"));
    digits.is_some_and(|digits| digits.chars().next().is_none_or(|first| first.is_ascii_digit()))
}

fn condition(evidence: &Evidence, tokens: &[Token], at: usize) -> Option<Presence> {
    let predicate = spell(&tokens[cfg_predicate(tokens, at)?]);
    Some(evidence.conditions.get(&predicate).copied().unwrap_or(Presence::Elsewhere))
}

/// Whether the `cfg` at `at` decides if the node itself exists.
fn is_own_attribute(index: &Index, id: NodeId, at: usize) -> bool {
    at < index.nodes[id].item.visibility.start
        || index.tokens(id).before(at, 3) == "#" && index.tokens(id).before(at, 2) == "!"
}

/// The nodes whose own attributes depend on the target.
pub fn presence(index: &Index, kept: &Kept, evidence: &Evidence) -> FxHashMap<NodeId, Presence> {
    let of = |id: NodeId| {
        let node = &index.nodes[id];
        let inner = kept.own_text(index, id).filter(|&at| at > node.item.keyword && is_own_attribute(index, id, at));
        let own = (node.item.range.start..node.item.visibility.start).chain(inner);
        // The index has one expansion for each macro that a `cfg` may choose.
        let has_twin = (node.expansions.len() > 1).then_some(Presence::Elsewhere);
        own.filter_map(|at| condition(evidence, index.tokens(id), at)).chain(has_twin).max()
    };
    kept.nodes().filter_map(|id| Some((id, of(id).filter(|&it| it != Presence::Tried)?))).collect()
}

impl<'a> Judgement<'a> {
    pub(super) fn presence_of(&self, id: NodeId) -> Presence {
        let around = [id].into_iter().chain(self.index.nodes[id].template).flat_map(|it| self.index.ancestors(it));
        around.filter_map(|it| self.presence.get(&it).copied()).max().unwrap_or(Presence::Tried)
    }

    /// The kept nodes of which the evidence does not tell all.
    pub(super) fn unseen(&self, kept: &Kept) -> Vec<NodeId> {
        let index = self.index;
        let nodes: Vec<NodeId> = kept.nodes().filter(|&id| index.nodes[id].role != Role::Template).collect();
        let mut unseen: BTreeSet<NodeId> =
            nodes.iter().copied().filter(|&id| self.presence_of(id) == Presence::Elsewhere).collect();
        unseen.extend(kept.forks.iter().map(|&(user, _)| user));
        let mut words: Words = self.chosen_names(kept).map(|name| (name, Dependence::Value)).collect();
        loop {
            let known = words.clone();
            for &id in &nodes {
                if let Some(passed_on) = self.depends(kept, id, &known, unseen.contains(&id)) {
                    // What no build can call runs nothing, whatever it depends on.
                    let is_idle = index.nodes[id].is(ItemKind::MacroRules) || self.is_dead(id) && !self.is_const(id);
                    unseen.extend((!is_idle).then_some(id));
                    unseen.extend(
                        self.members(id).into_iter().filter(|&it| index.nodes[id].is(ItemKind::Impl) && kept.has(it)),
                    );
                    for (name, how) in passed_on {
                        words.entry(name).and_modify(|old| *old = how.max(*old)).or_insert(how);
                    }
                }
            }
            if words == known {
                let for_other_versions =
                    nodes.iter().filter(|&&id| self.evidence.dead.contains(&id) && self.is_left_to_others(id));
                unseen.extend(for_other_versions.copied().chain(self.polyfills(kept)));
                return unseen.into_iter().collect();
            }
        }
    }

    /// The names of types, constants and members for which the target picks one of several meanings.
    fn chosen_names(&self, kept: &Kept) -> impl Iterator<Item = &'a str> {
        let index = self.index;
        let reaches_callers = |id: NodeId| !index.nodes[id].is(ItemKind::Fn) && !index.is_module(id);
        let forks = kept.forks.iter().map(|(_, found)| found).filter(move |found| found.nodes().any(reaches_callers));
        let forked = forks
            .flat_map(|found| found.nodes().chain(found.via.iter().copied()))
            .filter(move |&id| !index.is_module(id));
        let has_rival = |&id: &NodeId| {
            let Role::Member(holder) = index.nodes[id].role else { return false };
            // Where the type itself is missing, nothing takes the place of its members.
            let is_of_certain_type = || {
                local_subjects(index, holder)
                    .is_some_and(|types| types.iter().all(|&it| self.presence_of(it) == Presence::Tried))
            };
            self.presence.contains_key(&id) || self.presence_of(id) != Presence::Tried && is_of_certain_type()
        };
        let names: Vec<&str> =
            forked.chain(kept.nodes().filter(has_rival)).map(|id| &index.nodes[id].name[..]).collect();
        names.into_iter().filter(|&name| name != "*")
    }

    /// If the node's own text depends on the target, the words through which other code comes to depend on it too.
    fn depends(&self, kept: &Kept, id: NodeId, words: &Words, is_unseen: bool) -> Option<Vec<(&'a str, Dependence)>> {
        let (index, node, tokens) = (self.index, &self.index.nodes[id], self.index.tokens(id));
        let is_import = matches!(node.role, Role::Import(_));
        if is_import && !index.text(id).iter().any(|token| token.text == "as") || node.is(ItemKind::Use) {
            return None;
        }
        let whole = node.is(ItemKind::MacroRules).then(|| node.range.clone());
        let text = kept.own_text(index, id).filter(|_| whole.is_none()).chain(whole.clone().into_iter().flatten());
        let text = text.filter(|&at| Some(at) != node.item.name);
        let found: Vec<(usize, Dependence)> =
            text.filter_map(|at| Some((at, self.dependence(id, at, words)?))).collect();
        let decides = |&&(at, how): &&(usize, Dependence)| {
            how == Dependence::Value
                || is_matched(tokens, node.range.clone(), at)
                || is_at_compile_time(tokens, node.item.keyword, at)
        };
        let name = |how: Dependence| vec![(&node.name[..], how)];
        let strongest = found.iter().map(|it| it.1).max();
        match node.item.kind {
            _ if is_import => strongest.map(name),
            ItemKind::Fn => {
                let signature_end = node.item.body.unwrap_or(node.range.end);
                let depends = is_unseen || found.iter().any(|it| decides(&it));
                let involves_callers = || self.returns_opaque(id) || runs_callers_code(index, id);
                if found.iter().filter(decides).any(|it| it.0 < signature_end) || depends && involves_callers() {
                    Some(name(Dependence::Value))
                } else if self.is_const(id) {
                    (depends || strongest.is_some()).then(|| name(Dependence::Number))
                } else {
                    depends.then(Vec::new)
                }
            }
            ItemKind::MacroRules => {
                strongest.map(|how| name(if found.iter().any(|it| decides(&it)) { Dependence::Value } else { how }))
            }
            ItemKind::Const => {
                let is_integer = |text: &str| is_fixed_width(text) || matches!(text, "usize" | "isize");
                let how =
                    if is_integer(tokens.text(node.item.name? + 2)) { Dependence::Number } else { Dependence::Value };
                strongest.map(|_| name(how))
            }
            ItemKind::Struct | ItemKind::Enum | ItemKind::Alias => strongest.map(|_| {
                let fields = node.range.clone().filter(|&at| tokens[at].is_name() && tokens.text(at + 1) == ":");
                let fields =
                    fields.filter(|&at| node.item.body.is_some_and(|body| at > body)).map(|at| tokens[at].name());
                // An associated type is used without its name, as `Item` is by a `for`.
                let subjects = node
                    .parent
                    .filter(|&it| index.nodes[it].is(ItemKind::Impl))
                    .and_then(|it| local_subjects(index, it));
                let names = subjects.into_iter().flatten().chain([id]).map(|it| &index.nodes[it].name[..]);
                fields.chain(names).map(|word| (word, Dependence::Value)).collect()
            }),
            _ => strongest.map(|_| Vec::new()),
        }
    }

    fn dependence(&self, id: NodeId, at: usize, words: &Words) -> Option<Dependence> {
        let tokens = self.index.tokens(id);
        // An alias, `Self` or a parameter may stand for `usize`.
        let qualifier = tokens.before(at, 2 + usize::from(tokens.before(at, 2) == ">"));
        let is_of_usize = tokens.before(at, 1) == "::" && !is_fixed_width(qualifier);
        match (tokens[at].name(), condition(self.evidence, tokens, at)) {
            (_, Some(Presence::Tried)) => None,
            (_, Some(_)) if is_own_attribute(self.index, id, at) => None,
            (_, Some(Presence::Here)) if self.only_adds(tokens, at) => None,
            (_, Some(_)) => Some(Dependence::Value),
            ("cfg_attr", _) => tokens.inside(at + 1).any(|it| tokens.text(it) == "derive").then_some(Dependence::Value),
            ("cfg_select" | "option_env" | "c_long" | "c_ulong" | "c_char" | "MAIN_SEPARATOR", _) => {
                Some(Dependence::Value)
            }
            ("OS" | "ARCH" | "FAMILY", _) => Some(Dependence::Value),
            ("size_of" | "size_of_val" | "align_of" | "offset_of" | "to_ne_bytes" | "from_ne_bytes", _) => {
                Some(Dependence::Number)
            }
            // Whether a limit is zero is the same on every target.
            ("MAX" | "MIN", _) if matches!(tokens.text(at + 1), "==" | "!=") && tokens.text(at + 2) == "0" => None,
            ("BITS" | "MAX" | "MIN" | "max_value" | "min_value", _) if is_of_usize => Some(Dependence::Number),
            // A cast may cut, and a count of bits may be the width.
            (word, _) if is_word_sized(word) && self.is_flag(id) => Some(Dependence::Value),
            ("count_zeros" | "leading_zeros" | "trailing_zeros" | "wrapping_neg" | "wrapping_sub" | "!", _) => {
                let is_negated_number = tokens.is(at + 1, Kind::Literal) || tokens.text(at) != "!";
                let has_usize = || self.index.text(id).iter().any(|token| is_word_sized(&token.text));
                (is_negated_number && self.index.nodes[id].is(ItemKind::Const) && has_usize())
                    .then_some(Dependence::Number)
            }
            (word, _) => words.get(word).copied(),
        }
    }

    fn is_flag(&self, id: NodeId) -> bool {
        let node = &self.index.nodes[id];
        node.is(ItemKind::Const) && node.item.name.is_some_and(|name| self.index.tokens(id).text(name + 2) == "bool")
    }

    /// Whether the attribute around `at` is on a statement or an arm after which the code goes on, so that a target
    /// that lacks it runs nothing new.
    fn only_adds(&self, tokens: &[Token], at: usize) -> bool {
        if tokens.before(at, 2) != "#" || !matches!(tokens.before(at, 3), ";" | "," | "{" | "}") {
            return false;
        }
        let start = skip_attributes(tokens, at - 2);
        let end = element_end(
            tokens,
            at - 2,
            tokens.trees(start..tokens.len()).find(|&it| tokens.is(it, Kind::Close)).unwrap_or(tokens.len()),
        );
        let first = |word: &str| tokens.trees(start..end).find(|&it| tokens.text(it) == word);
        let is_call = |range: std::ops::Range<usize>| {
            tokens.trees(range).any(|it| tokens.text(it) == "(" && !tokens.is(it - 1, Kind::Open))
        };
        let ends_flow = |it: usize| {
            matches!(tokens.text(it), "return" | "break" | "continue" | "loop" | "exit" | "abort" | "noreturn" | "$")
                || tokens.text(it + 1) == "!" && tokens.text(it) != "asm"
                || tokens.text(it + 1) == "(" && self.never_returns(tokens.text(it))
        };
        match (first("if"), first("=>")) {
            (Some(guard), Some(arrow)) if guard < arrow => is_call(guard..arrow),
            (Some(keyword), None) if keyword == start && first("else").is_none() => {
                block_after_head(tokens, start, end).is_some_and(|block| is_call(start..block))
                    || !(start..end).any(ends_flow)
            }
            (_, None) => {
                let is_statement = matches!(tokens.text(start), "{" | "unsafe")
                    || tokens.before(end, 1) == ";" && tokens.text(start) != "let";
                is_statement && !(start..end).any(ends_flow)
            }
            _ => false,
        }
    }

    fn never_returns(&self, name: &str) -> bool {
        let named = self.kept_of_kind(self.by_name, ItemKind::Fn).filter(|&id| self.index.nodes[id].name == name);
        named
            .into_iter()
            .any(|id| self.index.text(id).windows(2).any(|pair| pair[0].text == "->" && pair[1].text == "!"))
    }
}
