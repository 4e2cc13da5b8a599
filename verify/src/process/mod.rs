//! Running a program within limits, and leaving nothing behind.
//!
//! Programs are started and watched by a supervisor: a second copy of our own executable. It does nothing else and so
//! stays small, which matters because Linux counts a parent's memory into its child's peak. And it outlives us:
//! however we end, it sees its standard input close, and stops the program.

mod dialogue;
mod launch;
mod tree;
mod watch;

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod platform;

use anyhow::{anyhow, ensure, Context, Result};
pub(crate) use launch::{Ending, Launch, Partner, Run};
pub(crate) use platform::largest_stack;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
pub use watch::supervise;

/// Runs programs through a command that calls [`supervise`].
#[derive(Debug)]
pub struct Supervisor {
    program: PathBuf,
    args: Vec<OsString>,
    interrupted: AtomicBool,
    idle: AtomicBool,
    /// Two, so that a solution and a brute force can run at once.
    lanes: [Lane; 2],
}

/// One supervising process, once it is needed. It serves many runs, since starting it costs more than a tiny run.
#[derive(Debug, Default)]
struct Lane {
    /// The process, and its replies.
    running: Mutex<Option<(Child, BufReader<ChildStdout>)>>,
    /// Its standard input.
    lifeline: Mutex<Option<ChildStdin>>,
}

impl Lane {
    /// Ends the process, if one runs, and waits until it has cleaned up.
    fn dismiss(&self, running: &mut Option<(Child, BufReader<ChildStdout>)>) -> Option<Ending> {
        *lock(&self.lifeline) = None;
        running.take()?.0.wait().ok().map(Ending::from)
    }
}

/// While this lives, a supervisor may. On Windows only its end stops all that the programs have left behind.
pub(crate) struct Shift<'a>(&'a Supervisor);

impl Drop for Shift<'_> {
    fn drop(&mut self) {
        self.0.lanes.iter().for_each(|lane| _ = lane.dismiss(&mut lock(&lane.running)));
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Supervisor {
    /// `program`, given `args`, must do nothing but call [`supervise`].
    pub fn new(program: PathBuf, args: Vec<OsString>) -> Self {
        let (interrupted, idle, lanes) = Default::default();
        Self { program, args, interrupted, idle, lanes }
    }

    /// From now on Ctrl-C stops whatever runs, and makes [`verify`](crate::verify) clean up and fail.
    /// A second one ends this process at once.
    pub fn stop_on_ctrl_c(self: &std::sync::Arc<Self>) -> Result<()> {
        let supervisor = self.clone();
        let handler = move || {
            if supervisor.interrupted.swap(true, Ordering::SeqCst) || supervisor.idle.load(Ordering::SeqCst) {
                std::process::exit(2);
            }
            supervisor.lanes.iter().for_each(|lane| *lock(&lane.lifeline) = None);
        };
        ctrlc::set_handler(handler).context("cannot listen for Ctrl-C")
    }

    /// Whether Ctrl-C was pressed.
    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::SeqCst)
    }

    /// Calls `wait`, during which there is nothing to clean up, so that the first Ctrl-C ends this process.
    pub fn while_idle<T>(&self, wait: impl FnOnce() -> Result<T>) -> Result<T> {
        self.idle.store(true, Ordering::SeqCst);
        let result = if self.is_interrupted() { Err(anyhow!("interrupted")) } else { wait() };
        self.idle.store(false, Ordering::SeqCst);
        result
    }

    pub(crate) fn shift(&self) -> Shift<'_> {
        Shift(self)
    }

    pub(crate) fn run(&self, launch: &Launch) -> Result<Run> {
        Ok(self.run_in(&self.lanes[0], launch, || ())?.0)
    }

    /// Calls `meanwhile`, which may run another program, while this one runs.
    pub(crate) fn run_beside<T>(&self, launch: &Launch, meanwhile: impl FnOnce() -> T) -> Result<(Run, T)> {
        self.run_in(&self.lanes[1], launch, meanwhile)
    }

    fn run_in<T>(&self, lane: &Lane, launch: &Launch, meanwhile: impl FnOnce() -> T) -> Result<(Run, T)> {
        ensure!(!self.is_interrupted(), "interrupted");
        let mut running = lock(&lane.running);
        let (_, replies) = match &mut *running {
            Some(running) => running,
            None => running.insert(self.start(lane)?),
        };
        let (request, mut reply) = (serde_json::to_string(launch)? + "\n", String::new());
        let is_sent = lock(&lane.lifeline).as_mut().is_some_and(|input| input.write_all(request.as_bytes()).is_ok());
        let other = meanwhile();
        let is_answered = is_sent && replies.read_line(&mut reply).is_ok();
        match serde_json::from_str::<Result<Run, String>>(&reply) {
            Ok(reply) if is_answered && !self.is_interrupted() => Ok((reply.map_err(anyhow::Error::msg)?, other)),
            _ => {
                let ending = lane.dismiss(&mut running).map(|ending| format!(", with {ending}"));
                ensure!(!self.is_interrupted(), "interrupted");
                Err(anyhow!("the supervisor of the run ended early{}", ending.unwrap_or_default()))
            }
        }
    }

    fn start(&self, lane: &Lane) -> Result<(Child, BufReader<ChildStdout>)> {
        let mut command = Command::new(&self.program);
        platform::detach(command.args(&self.args).stdin(Stdio::piped()).stdout(Stdio::piped()));
        let mut child = command.spawn().with_context(|| format!("cannot start {}", self.program.display()))?;
        let replies = child.stdout.take().context("the supervisor has no output")?;
        let mut lifeline = lock(&lane.lifeline);
        *lifeline = child.stdin.take().filter(|_| !self.is_interrupted());
        Ok((child, BufReader::new(replies)))
    }
}
