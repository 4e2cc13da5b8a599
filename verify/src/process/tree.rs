//! The supervised program and every process that it has started.

use super::platform;
use std::time::{Duration, Instant};
use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessesToUpdate, System};

/// Looking for new processes reads the whole system's table, so it is done seldom.
const RESCAN: Duration = Duration::from_millis(100);
/// How long a killed process may take to go.
const PATIENCE: Duration = Duration::from_secs(5);

pub(super) struct Tree<'a> {
    root: u32,
    /// The other side of a dialogue, which with its descendants is no part of the program.
    partner: Option<u32>,
    members: Vec<Pid>,
    scanned: Instant,
    system: &'a mut System,
}

impl<'a> Tree<'a> {
    pub(super) fn new(root: u32, partner: Option<u32>, system: &'a mut System) -> Self {
        Self { root, partner, members: vec![Pid::from_u32(root)], scanned: Instant::now(), system }
    }

    /// The bytes that are resident now.
    pub(super) fn memory(&mut self) -> Option<u64> {
        if self.scanned.elapsed() > RESCAN {
            self.scan();
        }
        let memory = ProcessRefreshKind::nothing().without_tasks().with_memory();
        self.system.refresh_processes_specifics(ProcessesToUpdate::Some(&self.members), true, memory);
        self.processes().map(Process::memory).reduce(|a, b| a + b)
    }

    /// Kills every process that can be found now.
    pub(super) fn kill(&mut self) {
        platform::kill_group(self.root);
        self.scan();
        for process in self.processes() {
            process.kill();
        }
    }

    /// Kills the partner too.
    pub(super) fn kill_all(&mut self) {
        self.partner.take().into_iter().for_each(platform::kill_group);
        self.kill();
    }

    /// Once the program and its partner have ended, kills what they left, and waits until that is gone.
    pub(super) fn clear(&mut self) {
        self.partner.take().into_iter().for_each(platform::kill_group);
        platform::kill_group(self.root);
        let start = Instant::now();
        while platform::has_children() && start.elapsed() < PATIENCE {
            self.kill();
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    fn processes(&self) -> impl Iterator<Item = &Process> {
        self.members.iter().filter_map(|&pid| self.system.process(pid))
    }

    /// Finds the supervisor's descendants, among which are the orphans that it has adopted.
    fn scan(&mut self) {
        self.system.refresh_processes_specifics(
            ProcessesToUpdate::All,
            true,
            ProcessRefreshKind::nothing().without_tasks(),
        );
        self.members.clear();
        let mut parents: Vec<&Process> = self.system.process(Pid::from_u32(std::process::id())).into_iter().collect();
        while let Some(parent) = parents.pop() {
            // On Windows a process keeps its dead parent's id, which a younger process may have by now.
            let is_child =
                |child: &&Process| child.parent() == Some(parent.pid()) && child.start_time() >= parent.start_time();
            for child in self.system.processes().values().filter(is_child) {
                if !self.members.contains(&child.pid()) && Some(child.pid().as_u32()) != self.partner {
                    self.members.push(child.pid());
                    parents.push(child);
                }
            }
        }
        self.scanned = Instant::now();
    }
}
