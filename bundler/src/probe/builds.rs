//! The ways in which judges build a program that this machine can try: with and without debug assertions, and with
//! each judge's own cfg. Only those that the bundle can tell apart are tried.

use crate::judges::Judge;
use crate::prune::Kept;
use crate::resolve::Index;
use crate::syntax::elements::expression_end;
use crate::syntax::items::{cfg_predicate, is_invocation};
use crate::syntax::{spell, Kind, Row, Token};
use std::collections::BTreeSet;

const ASSERTIONS: &str = "debug_assertions";

/// What no judge sets, and the words that join options.
const SETTLED: [&str; 8] = ["all", "any", "not", "true", "false", "test", "feature", "doc"];

pub struct Builds {
    assertions: Vec<bool>,
    judge_cfgs: BTreeSet<&'static str>,
    /// The predicates that these builds settle in every way that a judge can.
    pub(super) tried: BTreeSet<String>,
    /// The predicates that are about the target alone.
    pub(super) untried: Vec<String>,
}

impl Builds {
    pub fn of(index: &Index, kept: &Kept) -> Builds {
        let flags: Vec<&str> = Judge::all().iter().flat_map(Judge::cfgs).chain([ASSERTIONS]).collect();
        let (mut tried, mut untried, mut used) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let mut has_assertion = false;
        for sheet in &index.sheets {
            let tokens = &sheet.tokens[..];
            for at in (0..tokens.len()).filter(|&at| kept.has(sheet.owners[at])) {
                if tokens.text(at).starts_with("debug_assert") && is_invocation(tokens, at) {
                    has_assertion = true;
                    used.extend(may_always_fail(tokens, at).then_some(ASSERTIONS));
                }
                let Some(predicate) = cfg_predicate(tokens, at).map(|range| &tokens[range]) else { continue };
                let words = predicate.iter().filter(|it| it.kind == Kind::Word && !SETTLED.contains(&it.name()));
                let own: Vec<Option<&str>> =
                    words.map(|it| flags.iter().copied().find(|&flag| flag == it.text)).collect();
                used.extend(own.iter().flatten());
                match own.iter().flatten().count() {
                    _ if predicate.iter().any(|token| token.text == "$") => false,
                    count if count == own.len() => tried.insert(spell(predicate)),
                    0 => untried.insert(spell(predicate)),
                    _ => false,
                };
            }
        }
        // An assertion only adds code, so a build that has them covers one that does not.
        let assertions = if used.remove(ASSERTIONS) { vec![true, false] } else { vec![has_assertion] };
        Builds { assertions, judge_cfgs: used, tried, untried: untried.into_iter().collect() }
    }

    /// The flags of each.
    pub fn each(&self) -> impl Iterator<Item = Vec<String>> {
        let cfgs = [None].into_iter().chain(self.judge_cfgs.iter().map(Some));
        cfgs.flat_map(|cfg| {
            let assertions =
                self.assertions.iter().map(|&is_on| format!("-Cdebug-assertions={}", if is_on { "on" } else { "off" }));
            assertions.map(move |flag| [flag].into_iter().chain(cfg.map(|cfg| format!("--cfg={cfg}"))).collect())
        })
    }

    /// The flags of each but the one that the judge's own flags give.
    pub fn besides(&self, judge: Option<&Judge>) -> Vec<Vec<String>> {
        let is_optimized =
            judge.is_some_and(|judge| judge.flags.iter().any(|it| it == "-O" || it.starts_with("opt-level")));
        let cfg = self.judge_cfgs.iter().position(|&cfg| judge.is_some_and(|judge| judge.cfgs().any(|it| it == cfg)));
        let own =
            cfg.map_or(0, |at| at + 1) * self.assertions.len() + usize::from(is_optimized && self.assertions.len() > 1);
        self.each().enumerate().filter(|&(number, _)| number != own).map(|(_, flags)| flags).collect()
    }
}

/// Whether the condition of the `debug_assert!` at `at` may be a constant. If it is false, nothing after it is compiled.
fn may_always_fail(tokens: &[Token], at: usize) -> bool {
    let arguments = tokens.inside(at + 2);
    let condition = &tokens[arguments.start..expression_end(tokens, arguments.start, arguments.end)];
    let is_computed = |part: &[Token]| {
        let has_variable = part.iter().any(|it| it.is_name() && it.text.starts_with(char::is_lowercase));
        has_variable
            && part.iter().any(|it| matches!(it.text.as_str(), "." | "(" | "[" | "<" | ">" | "<=" | ">=" | "==" | "!="))
    };
    tokens.text(at) == "debug_assert" && !condition.split(|token| token.text == "&&").all(is_computed)
}
