//! Running a program within limits, and leaving nothing behind.
//!
//! Each run has a supervisor: a fresh copy of our own executable, which starts the program and watches it. Being
//! fresh it is small, which matters because Linux counts a parent's memory into its child's peak. And it outlives
//! us: however we end, it sees its standard input close, and stops the program.

mod tree;
mod watch;

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod platform;

use anyhow::{anyhow, ensure, Context, Result};
pub(crate) use platform::largest_stack;
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
pub use watch::supervise;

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

/// Runs programs through a command that calls [`supervise`].
#[derive(Debug)]
pub struct Supervisor {
    program: PathBuf,
    args: Vec<OsString>,
    interrupted: AtomicBool,
    /// The running supervisor's standard input.
    lifeline: Mutex<Option<ChildStdin>>,
}

impl Supervisor {
    /// `program`, given `args`, must do nothing but call [`supervise`].
    pub fn new(program: PathBuf, args: Vec<OsString>) -> Self {
        Self { program, args, interrupted: AtomicBool::new(false), lifeline: Mutex::new(None) }
    }

    /// From now on Ctrl-C stops whatever runs, and makes [`verify`](crate::verify) clean up and fail.
    /// A second one ends this process at once.
    pub fn stop_on_ctrl_c(self: &std::sync::Arc<Self>) -> Result<()> {
        let supervisor = self.clone();
        let handler = move || {
            if supervisor.interrupted.swap(true, Ordering::SeqCst) {
                std::process::exit(2);
            }
            supervisor.hold(None);
        };
        ctrlc::set_handler(handler).context("cannot listen for Ctrl-C")
    }

    /// Whether Ctrl-C was pressed.
    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::SeqCst)
    }

    fn hold(&self, lifeline: Option<ChildStdin>) {
        let mut held = self.lifeline.lock().unwrap_or_else(PoisonError::into_inner);
        *held = lifeline.filter(|_| !self.is_interrupted());
    }

    pub(crate) fn run(&self, launch: &Launch) -> Result<Run> {
        ensure!(!self.is_interrupted(), "interrupted");
        let mut command = Command::new(&self.program);
        platform::detach(command.args(&self.args).stdin(Stdio::piped()).stdout(Stdio::piped()));
        let mut child = command.spawn().with_context(|| format!("cannot start {}", self.program.display()))?;
        let mut lifeline = child.stdin.take().context("the supervisor has no input")?;
        let sent = writeln!(lifeline, "{}", serde_json::to_string(launch)?);
        self.hold(Some(lifeline));
        let output = child.wait_with_output();
        self.hold(None);
        ensure!(!self.is_interrupted(), "interrupted");
        let output = sent.and(output).context("the supervisor of the run is gone")?;
        let reply: Result<Run, String> = serde_json::from_slice(&output.stdout)
            .map_err(|_| anyhow!("the supervisor of the run ended early, with {}", output.status))?;
        reply.map_err(anyhow::Error::msg)
    }
}
