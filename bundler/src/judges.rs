//! What each online judge compiles with and accepts. The figures are in `judges.toml`.

use crate::diagnostic::Diagnostic;
use crate::edition::Edition;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::LazyLock;

/// An online judge.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Judge {
    /// What `--judge` calls it.
    pub name: String,
    /// The version of its compiler.
    pub rustc: String,
    /// The editions it offers, the newest last.
    pub editions: Vec<Edition>,
    /// What it passes to rustc besides the edition; empty if that is not known.
    #[serde(default)]
    pub flags: Vec<String>,
    /// The largest source it takes, if known.
    pub limit: Option<Limit>,
    /// The stack of the main thread, if known.
    pub stack_mib: Option<u64>,
    /// The packages it provides, each with its version, which is empty if not known.
    #[serde(default)]
    pub crates: BTreeMap<String, String>,
    /// Whether its rules ask for the public URL of model-written code.
    #[serde(default)]
    pub wants_public_url: bool,
    /// Whether its sandbox is known to let a program survive an unusual system call, such as `madvise`.
    #[serde(default)]
    pub tolerates_system_calls: bool,
}

impl Judge {
    /// Every judge that is known.
    pub fn all() -> &'static [Judge] {
        #[derive(Deserialize)]
        struct Table {
            judge: Vec<Judge>,
        }
        static TABLE: LazyLock<Table> =
            LazyLock::new(|| toml::from_str(include_str!("judges.toml")).expect("judges.toml is well formed"));
        &TABLE.judge
    }

    /// The judge of this name. The error suggests the nearest.
    pub fn named(name: &str) -> anyhow::Result<&'static Judge> {
        Judge::all().iter().find(|judge| judge.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let error = Diagnostic::new(format!("unknown judge `{name}`"));
            let error = error.suggest(name, Judge::all().iter().map(|judge| judge.name.as_str()));
            error.note("`cargo paste list` shows the judges").into()
        })
    }

    /// The features that a bundle for this judge turns on, in each inlined crate that declares them.
    pub fn features(&self) -> &'static [&'static str] {
        if self.tolerates_system_calls {
            &[]
        } else {
            &["strict-sandbox"]
        }
    }

    /// The names that its flags set with `--cfg`.
    pub(crate) fn cfgs(&self) -> impl Iterator<Item = &str> {
        self.flags.windows(2).filter(|pair| pair[0] == "--cfg").map(|pair| pair[1].as_str())
    }

    /// The edition that a solution written for `own` is submitted under.
    pub fn edition_for(&self, own: Edition) -> Edition {
        let newer = self.editions.iter().find(|&&offered| offered >= own);
        newer.or(self.editions.last()).copied().unwrap_or(own)
    }
}

/// A limit on the size of a submission.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Limit {
    /// In bytes of UTF-8.
    Bytes(usize),
    /// In Unicode characters.
    Characters(usize),
}

impl Limit {
    /// The most that is allowed, in the limit's own unit.
    pub fn most(self) -> usize {
        let (Limit::Bytes(most) | Limit::Characters(most)) = self;
        most
    }

    /// The size of `code`, in the limit's own unit.
    pub fn measure(self, code: &str) -> usize {
        match self {
            Limit::Bytes(_) => code.len(),
            Limit::Characters(_) => code.chars().count(),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Limit::Bytes(most) => write!(f, "{most} bytes"),
            Limit::Characters(most) => write!(f, "{most} characters"),
        }
    }
}
