//! What Windows gives a supervisor: a job object, which does all the cleaning up.

use super::launch::Exit;
use std::process::{Child, Command};
use win32job::{ExtendedLimitInfo, Job};

pub(super) fn detach(_supervisor: &mut Command) {}

/// Makes every descendant end when the supervisor does.
pub(super) fn adopt_descendants() -> anyhow::Result<()> {
    let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
    job.assign_current_process()?;
    // Closing the job would end the supervisor too, so that is left to its exit.
    std::mem::forget(job);
    Ok(())
}

/// The linker has set the stack.
pub(super) fn confine(_program: &mut Command, _stack: Option<u64>) {}

pub(crate) fn largest_stack() -> u64 {
    u64::MAX
}

pub(super) fn kill_group(_leader: u32) {}

pub(super) fn has_children() -> bool {
    false
}

/// The peak is not measured: the highest sample stands in for it.
pub(super) fn wait(mut child: Child) -> std::io::Result<Exit> {
    Ok(Exit { status: child.wait()?, peak_memory: None, busy: None })
}
