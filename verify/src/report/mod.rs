//! What came of a job. The field names are those of the JSON report.

mod table;

use crate::panel::Panel;
use serde::Serialize;
pub use table::Summary;

/// A judge's word on one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Verdict {
    /// Accepted.
    AC,
    /// Wrong answer.
    WA,
    /// Time limit exceeded.
    TLE,
    /// Memory limit exceeded.
    MLE,
    /// Runtime error.
    RE,
    /// Output limit exceeded.
    OLE,
    /// Compile error.
    CE,
    /// It ended well, and there is no answer to hold it to.
    RAN,
}

impl Verdict {
    /// Whether it is held against the solution.
    pub fn is_failure(self) -> bool {
        !matches!(self, Self::AC | Self::RAN)
    }
}

/// Where a job's cases came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Source {
    /// A Library Checker checkout.
    Official,
    /// Our own generator.
    Generated,
    /// The user's files.
    Folder,
}

/// One run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CaseReport {
    /// The case's name, or `compile` for a compile error.
    pub name: String,
    /// How it went.
    pub verdict: Verdict,
    /// Wall-clock milliseconds.
    pub ms: u64,
    /// Peak resident memory in KiB, if the system told.
    pub kib: Option<u64>,
    /// Lines that explain a failure.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub detail: Vec<String>,
    /// The path of a failed case's input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    /// The path of a wrong output.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// The input, the answers and what else was printed, cut to what a person can read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub shown: Vec<Panel>,
}

impl CaseReport {
    /// A case that has not run.
    pub(crate) fn new(name: &str, verdict: Verdict, detail: Vec<String>) -> Self {
        Self {
            name: name.to_owned(),
            verdict,
            ms: 0,
            kib: Some(0),
            detail,
            input: None,
            output: None,
            shown: Vec::new(),
        }
    }
}

/// The runs of one job. It displays as a table with terminal colours.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The job's name.
    pub target: String,
    /// The problem's id or address.
    pub problem: Option<String>,
    /// Which kind of cases ran.
    pub source: Source,
    /// Where their files are.
    pub folder: Option<String>,
    /// How many cases were at hand.
    pub found: usize,
    /// How many the whole set has.
    pub total: usize,
    /// The time limit that held.
    pub time_limit_ms: u64,
    /// The memory limit that held.
    pub memory_limit_kib: u64,
    /// The cases that ran.
    pub cases: Vec<CaseReport>,
    /// The files that `hash.json` disowns. Their cases did not run.
    pub damaged: Vec<String>,
    /// How many cases did not run because too many had run out of time.
    pub skipped: usize,
    /// What else the user should know.
    pub notes: Vec<String>,
}

impl Report {
    pub(crate) fn with_compile_error(self, detail: Vec<String>) -> Self {
        Self { cases: vec![CaseReport::new("compile", Verdict::CE, detail)], ..self }
    }

    /// The cases that failed.
    pub fn failures(&self) -> impl Iterator<Item = &CaseReport> {
        self.cases.iter().filter(|case| case.verdict.is_failure())
    }

    /// Whether every case at hand was whole, ran and did not fail.
    pub fn is_accepted(&self) -> bool {
        self.cases.len() == self.found && self.failures().next().is_none()
    }
}
