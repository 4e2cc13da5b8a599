//! Settling `cfg` predicates as far as they do not depend on the judge's machine.

use crate::judges::Judge;
use crate::syntax::{spell, Kind, Row, Token};
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Truth {
    Known(bool),
    /// What is left for the judge to settle.
    Open(String),
}

impl Truth {
    /// As a predicate that needs no flag.
    pub fn spelled(&self) -> &str {
        match self {
            Truth::Known(true) => "all()",
            Truth::Known(false) => "any()",
            Truth::Open(rest) => rest,
        }
    }

    pub fn not(self) -> Truth {
        match self {
            Truth::Known(value) => Truth::Known(!value),
            Truth::Open(rest) => Truth::Open(format!("not({rest})")),
        }
    }

    /// `operator` is `all` or `any`.
    pub fn join(operator: &str, parts: impl IntoIterator<Item = Truth>) -> Truth {
        let neutral = operator == "all";
        let mut open = Vec::new();
        for part in parts {
            match part {
                Truth::Known(value) if value != neutral => return part,
                Truth::Known(_) => {}
                Truth::Open(rest) => open.push(rest),
            }
        }
        match open.len() {
            0 => Truth::Known(neutral),
            1 => Truth::Open(open.remove(0)),
            _ => Truth::Open(format!("{operator}({})", open.join(", "))),
        }
    }
}

/// What one crate is compiled with.
#[derive(Clone, Default)]
pub struct Config {
    /// Its features, as `feature="name"`, and what its build script sets.
    pub enabled: BTreeSet<String>,
    /// Whether what no judge's compiler sets counts as unset. In the user's own code it is left open.
    pub is_closed: bool,
}

impl Config {
    pub fn settle(&self, tokens: &[Token], range: Range<usize>) -> Truth {
        let name = tokens.text(range.start);
        if tokens.text(range.start + 1) == "(" && matches!(name, "all" | "any" | "not") {
            let parts = tokens.split_commas(tokens.inside(range.start + 1));
            if !parts.iter().any(|part| tokens.text(part.start) == "$" && tokens.text(part.start + 1) == "(") {
                let parts = parts.into_iter().map(|part| self.settle(tokens, part));
                return if name == "not" { Truth::join("all", parts).not() } else { Truth::join(name, parts) };
            }
        }
        let is_plain = range.len() == 1 || range.len() == 3 && tokens.is(range.start + 2, Kind::Literal);
        if is_plain && (name == "true" || self.sets(&tokens[range.clone()])) {
            Truth::Known(true)
        } else if is_plain
            && (is_never_set(name) || self.is_closed && !is_the_judges(name, tokens.text(range.start + 2)))
        {
            Truth::Known(false)
        } else {
            Truth::Open(spell(&tokens[range]))
        }
    }

    /// Whether plain rustc, which sets none of `enabled`, could read the predicate differently.
    pub fn matters_to(&self, predicate: &[Token]) -> bool {
        predicate.windows(3).chain(predicate.windows(1)).any(|option| self.sets(option))
    }

    fn sets(&self, option: &[Token]) -> bool {
        self.enabled.contains(&option.iter().map(|token| token.text.as_str()).collect::<String>())
    }
}

fn is_never_set(name: &str) -> bool {
    ["feature", "false", "test", "doc", "doctest", "docsrs", "clippy", "miri", "proc_macro", "rustfmt"].contains(&name)
}

/// Whether a judge, or a contestant's own machine, may set this option.
fn is_the_judges(name: &str, value: &str) -> bool {
    let is_common = |values: &str| values.split(' ').any(|common| common == value.trim_matches('"'));
    match name {
        "target_os" => return is_common("linux windows macos"),
        "target_arch" => return is_common("x86 x86_64 arm aarch64"),
        "target_env" => return is_common("gnu msvc musl "),
        _ => {}
    }
    name.starts_with("target_")
        || ["unix", "windows", "debug_assertions", "overflow_checks", "panic"].contains(&name)
        || Judge::all().iter().any(|judge| judge.cfgs().any(|cfg| cfg == name))
}
