//! The supervisor's side of a run.

use super::dialogue::Dialogue;
use super::launch::{Ending, Exit, Launch, Partner, PartnerRun, Run};
use super::platform;
use super::tree::Tree;
use crate::text::{create, open};
use anyhow::{bail, Context, Result};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};
use sysinfo::System;

/// How often the limits are looked at. The time of a run does not depend on it.
const POLL: Duration = Duration::from_millis(10);
/// How long a partner may take to reject a program that has crashed, before it learns of the crash.
const GRACE: Duration = Duration::from_millis(300);
/// How long a partner may take once the program has ended.
const PARTNER_TIME: Duration = Duration::from_secs(20);

enum Event {
    Asked(String),
    Ended(io::Result<Exit>, Instant),
    PartnerEnded(io::Result<Exit>),
    /// Whoever asked for the run is gone, or has given it up.
    Abandoned,
}

/// Does the runs that the [`Supervisor`](super::Supervisor) which started this process asks for. The caller then exits.
pub fn supervise() -> Result<()> {
    let (sender, events) = mpsc::channel();
    listen(&sender)?;
    platform::adopt_descendants()?;
    let mut system = System::new().context("cannot watch processes on this system")?;
    while let Ok(Event::Asked(request)) = events.recv() {
        let launch = serde_json::from_str(&request).context("this mode is for the verifier's own use")?;
        let Some(reply) = run(&launch, &mut system, &sender, &events).transpose() else { break };
        let reply = reply.map_err(|error| format!("{error:#}"));
        // If nobody is left to read it, there is nobody to tell either.
        let _ = writeln!(io::stdout(), "{}", serde_json::to_string(&reply)?);
    }
    Ok(())
}

fn listen(sender: &Sender<Event>) -> Result<()> {
    let (on_input, on_signal) = (sender.clone(), sender.clone());
    thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).try_for_each(|line| on_input.send(Event::Asked(line)))?;
        on_input.send(Event::Abandoned)
    });
    Ok(ctrlc::set_handler(move || drop(on_signal.send(Event::Abandoned)))?)
}

/// Gives none if the run was abandoned.
fn run(launch: &Launch, system: &mut System, sender: &Sender<Event>, events: &Receiver<Event>) -> Result<Option<Run>> {
    let stdout = create(Path::new(&launch.stdout))?;
    let stderr = if launch.stderr == launch.stdout { stdout.try_clone()? } else { create(Path::new(&launch.stderr))? };
    let mut partner = launch.partner.as_ref().map(spawn_partner).transpose()?;
    let mut child = spawn(launch, &stdout, &stderr).inspect_err(|_| {
        let _ = partner.as_mut().map(|partner| partner.kill().and_then(|()| partner.wait()));
    })?;
    let start = Instant::now();
    let dialogue = partner.as_mut().map(|partner| Dialogue::start(&mut child, partner, &stdout)).transpose()?;
    let tree = Tree::new(child.id(), partner.as_ref().map(Child::id), system);
    let mut watch = Watch { launch, events, start, tree, outputs: [stdout, stderr], dialogue, is_abandoned: false };
    let (on_end, on_partners_end) = (sender.clone(), sender.clone());
    thread::spawn(move || on_end.send(Event::Ended(platform::wait(child), Instant::now())));
    if let Some(partner) = partner {
        thread::spawn(move || on_partners_end.send(Event::PartnerEnded(platform::wait(partner))));
    }
    let run = watch.until_ended();
    watch.tree.clear();
    watch.dialogue.map(Dialogue::finish).transpose()?;
    Ok(Some(run?).filter(|_| !watch.is_abandoned))
}

fn spawn(launch: &Launch, stdout: &File, stderr: &File) -> Result<Child> {
    let mut command = command(&launch.program, &launch.args);
    if launch.partner.is_some() {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
    } else {
        let stdin = launch.stdin.as_ref().map_or(Ok(Stdio::null()), |path| open(Path::new(path)).map(Stdio::from))?;
        command.stdin(stdin).stdout(stdout.try_clone()?);
    }
    command.stderr(stderr.try_clone()?).envs(launch.backtrace.then_some(("RUST_BACKTRACE", "1")));
    if let Some(folder) = &launch.folder {
        command.current_dir(folder);
    }
    platform::confine(&mut command, launch.stack);
    command.spawn().with_context(|| format!("cannot run {}", launch.program.display()))
}

fn spawn_partner(partner: &Partner) -> Result<Child> {
    let mut command = command(&partner.program, &partner.args);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(create(Path::new(&partner.stderr))?);
    platform::confine(&mut command, None);
    command.spawn().with_context(|| format!("cannot run {}", partner.program.display()))
}

fn command(program: &OsStr, args: &[OsString]) -> Command {
    let mut command = Command::new(program);
    // A backtrace of optimized code says nothing, and would push the panic's message out of the report.
    command.args(args).env_remove("RUST_BACKTRACE");
    command
}

struct Watch<'a> {
    launch: &'a Launch,
    events: &'a Receiver<Event>,
    start: Instant,
    tree: Tree<'a>,
    outputs: [File; 2],
    dialogue: Option<Dialogue>,
    is_abandoned: bool,
}

impl Watch<'_> {
    fn until_ended(&mut self) -> Result<Run> {
        let (mut seen_memory, mut partner) = (None, None);
        let (exit, time) = loop {
            match self.events.recv_timeout(POLL) {
                Ok(Event::Ended(exit, end)) => break (exit?, end - self.start),
                Ok(Event::PartnerEnded(exit)) => {
                    partner = Some(PartnerRun { ending: exit?.status.into(), was_first: true });
                    self.dialogue.iter_mut().for_each(Dialogue::close_programs_input);
                }
                Ok(Event::Abandoned | Event::Asked(_)) => self.is_abandoned = true,
                Err(_) => seen_memory = seen_memory.max(self.tree.memory()),
            }
            let is_rejected = partner.as_ref().is_some_and(|partner| partner.ending != Ending::Exit(0));
            if self.is_abandoned || is_rejected || self.exceeded(self.start.elapsed(), seen_memory).is_some() {
                self.tree.kill();
            }
        };
        let peak_memory = exit.peak_memory.max(seen_memory);
        let ending = self.exceeded(time, peak_memory).unwrap_or(exit.status.into());
        if self.dialogue.is_some() && partner.is_none() {
            partner = Some(self.until_partner_ended(&ending)?);
        }
        Ok(Run { ending, time, peak_memory, busy: exit.busy, partner })
    }

    /// A program often crashes on the very reply that rejects it, so the partner gets a moment to end by itself.
    fn until_partner_ended(&mut self, program: &Ending) -> Result<PartnerRun> {
        let has_crashed = matches!(program, Ending::Exit(_) | Ending::Crash(_)) && *program != Ending::Exit(0);
        if let Some(ending) = self.partners_end(if has_crashed { GRACE } else { Duration::ZERO })? {
            return Ok(PartnerRun { ending, was_first: true });
        }
        // What the program has started may still hold the pipe open.
        self.tree.kill();
        self.dialogue.iter_mut().for_each(Dialogue::close_partners_input);
        if let Some(ending) = self.partners_end(if *program == Ending::Exit(0) { PARTNER_TIME } else { GRACE })? {
            return Ok(PartnerRun { ending, was_first: false });
        }
        self.tree.kill_all();
        loop {
            match self.events.recv()? {
                Event::PartnerEnded(_) => return Ok(PartnerRun { ending: Ending::OutOfTime, was_first: false }),
                _ => self.is_abandoned = true,
            }
        }
    }

    fn partners_end(&mut self, patience: Duration) -> Result<Option<Ending>> {
        match self.events.recv_timeout(if self.is_abandoned { Duration::ZERO } else { patience }) {
            Ok(Event::PartnerEnded(exit)) => return Ok(Some(exit?.status.into())),
            Ok(Event::Ended(..)) => bail!("the program ended twice"),
            Ok(Event::Abandoned | Event::Asked(_)) => self.is_abandoned = true,
            Err(_) => {}
        }
        Ok(None)
    }

    fn exceeded(&self, time: Duration, memory: Option<u64>) -> Option<Ending> {
        let written: u64 = self.outputs.iter().filter_map(|file| file.metadata().ok()).map(|file| file.len()).sum();
        if written > self.launch.output {
            Some(Ending::TooMuchOutput)
        } else if memory > Some(self.launch.memory) {
            Some(Ending::OutOfMemory)
        } else {
            (time > self.launch.time).then_some(Ending::OutOfTime)
        }
    }
}
