//! What a supervisor is asked, and what it answers.

use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitStatus;
use std::time::Duration;

/// A program to run, and its limits. Paths are `OsString`s because only those serialize whatever their bytes.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Launch {
    pub(crate) program: OsString,
    pub(crate) args: Vec<OsString>,
    pub(crate) folder: Option<OsString>,
    pub(crate) stdin: Option<OsString>,
    pub(crate) stdout: OsString,
    pub(crate) stderr: OsString,
    pub(crate) time: Duration,
    /// Bytes of resident memory.
    pub(crate) memory: u64,
    /// Bytes on standard output and standard error together.
    pub(crate) output: u64,
    /// Bytes of stack, at most [`largest_stack`], where that is set when a program starts.
    pub(crate) stack: Option<u64>,
    /// Whether a panic prints its backtrace.
    pub(crate) backtrace: bool,
    /// Talks with the program. `stdin` is then unused, and `stdout` gets what both have said.
    pub(crate) partner: Option<Partner>,
}

/// The other side of a dialogue. It has no limits of its own.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Partner {
    pub(crate) program: OsString,
    pub(crate) args: Vec<OsString>,
    pub(crate) stderr: OsString,
}

impl Launch {
    /// A compiler or checker, which writes to `log` and is limited only so that it cannot run away.
    pub(crate) fn tool(program: &Path, args: Vec<OsString>, log: &Path, time: Duration) -> Self {
        let (stdout, stderr) = (log.into(), log.into());
        let (memory, output) = (8 << 30, 1 << 30);
        Self {
            program: program.into(),
            args,
            folder: None,
            stdin: None,
            stdout,
            stderr,
            time,
            memory,
            output,
            stack: None,
            backtrace: false,
            partner: None,
        }
    }
}

/// How a run went.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) ending: Ending,
    pub(crate) time: Duration,
    /// In bytes. Windows has none for a run that ends before it is first looked at.
    pub(crate) peak_memory: Option<u64>,
    /// The processor's time, where the system tells.
    pub(crate) busy: Option<Duration>,
    pub(crate) partner: Option<PartnerRun>,
}

/// How the other side of a dialogue ended.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct PartnerRun {
    pub(crate) ending: Ending,
    /// Whether it ended before it could know that the program had.
    pub(crate) was_first: bool,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ending {
    Exit(i32),
    /// Ended by the system, which describes it this way.
    Crash(String),
    OutOfTime,
    OutOfMemory,
    TooMuchOutput,
}

impl std::fmt::Display for Ending {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Exit(code) => write!(f, "exit code {code}"),
            Self::Crash(signal) => f.write_str(signal),
            Self::OutOfTime => f.write_str("no end within its time"),
            Self::OutOfMemory => f.write_str("too much memory"),
            Self::TooMuchOutput => f.write_str("too much output"),
        }
    }
}

impl From<ExitStatus> for Ending {
    fn from(status: ExitStatus) -> Self {
        status.code().map_or_else(|| Self::Crash(status.to_string()), Self::Exit)
    }
}

/// What the system tells of a process that has ended.
pub(super) struct Exit {
    pub(super) status: ExitStatus,
    pub(super) peak_memory: Option<u64>,
    pub(super) busy: Option<Duration>,
}
