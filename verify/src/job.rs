//! What to verify, and how.

use crate::compile::Compiler;
use crate::external::External;
use crate::limits::Limits;
use crate::problems::Problem;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

/// One source file to judge.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// What the report calls it.
    pub target: String,
    /// What is submitted.
    pub program: Program,
    /// The id of its problem, or the address of one that has no id here.
    pub problem: Option<String>,
    /// Folders near the solution, where other tools may have left cases.
    pub nearby: Vec<PathBuf>,
    /// The solution's own file, if it has one.
    pub file: Option<SolutionFile>,
    /// What else the solution goes by, such as its letter in a contest.
    pub aliases: Vec<String>,
    /// The user's choices.
    pub options: Options,
}

/// The file whose lines the submitted source starts with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolutionFile {
    /// Where it is.
    pub path: PathBuf,
    /// How many lines it has.
    pub lines: usize,
}

impl SolutionFile {
    /// The file at `path`, of so many lines.
    pub fn new(path: PathBuf, lines: usize) -> Self {
        Self { path, lines }
    }
}

impl Job {
    /// A job with no problem and the default options.
    pub fn new(target: String, program: Program) -> Self {
        Self {
            target,
            program,
            problem: None,
            nearby: Vec::new(),
            file: None,
            aliases: Vec::new(),
            options: Options::default(),
        }
    }

    pub(crate) fn known_problem(&self) -> Option<&'static Problem> {
        Problem::find(self.problem.as_deref()?)
    }
}

/// What is submitted to a judge.
#[derive(Clone, Debug)]
pub enum Program {
    /// The whole source, and how the judge compiles it.
    Source(String, Compiler),
    /// A source that is already known not to compile, and the lines that say why.
    Rejected(Vec<String>),
}

/// Where the cases come from.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Data {
    /// The best at hand: official ones, else generated ones, else a folder near the solution.
    #[default]
    Any,
    /// This Library Checker checkout, or folder of cases.
    Folder(PathBuf),
    /// All the generated ones.
    Generated,
    /// The small generated ones.
    Small,
}

/// What a user may choose about a run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Where the cases come from.
    pub data: Data,
    /// Numbers in case files match if their absolute or relative difference is at most this.
    pub tolerance: Option<f64>,
    /// A program that judges case files, called as `checker INPUT ACTUAL EXPECTED`.
    pub checker: Option<PathBuf>,
    /// The checker's arguments before those three.
    pub checker_args: Vec<OsString>,
    /// A program that talks with the solution, called as `interactor INPUT OUTPUT [EXPECTED]`.
    pub interactor: Option<External>,
    /// Tokens in case files match whatever their ASCII letter case.
    pub ignore_case: bool,
    /// Compile with overflow checks and debug assertions, and trace a panic back to the solution's line.
    pub debug: bool,
    /// The names of the cases to run; all if there is none.
    pub cases: Vec<String>,
    /// Replaces the problem's time limit.
    pub time_limit: Option<Duration>,
    /// Replaces the problem's memory limit, in bytes.
    pub memory_limit: Option<u64>,
    /// Replaces the limit on what one run may print, in bytes.
    pub output_limit: Option<u64>,
    /// Run every case, however many have run out of time.
    pub keep_going: bool,
}

impl Options {
    /// What the compiler is given for them, after the judge's own flags.
    pub fn compiler_args(&self) -> Vec<OsString> {
        let debug = ["-Coverflow-checks=on", "-Cdebug-assertions=on", "-Cdebuginfo=1"];
        debug.into_iter().filter(|_| self.debug).map(Into::into).collect()
    }

    pub(crate) fn limits(&self, problem: Limits) -> Limits {
        Limits { time: self.time_limit.unwrap_or(problem.time), memory: self.memory_limit.unwrap_or(problem.memory) }
    }
}
