//! What `verify` and `stress` share: from a target and flags to a job.

mod flags;
mod helpers;
mod memo;
mod submission;

use anyhow::{Context, Result};
pub use flags::JudgingOptions;
pub use helpers::Helpers;
use paste_verify::Supervisor;
use std::io::Write;
use std::sync::Arc;
pub use submission::Submission;

/// The argument that makes this program supervise runs.
pub const SUPERVISE: &str = "--supervise";

/// A supervisor that Ctrl-C stops.
pub fn supervisor() -> Result<Arc<Supervisor>> {
    let program = std::env::current_exe().context("cannot find this program's own file")?;
    let supervisor = Arc::new(Supervisor::new(program, vec![SUPERVISE.into()]));
    supervisor.stop_on_ctrl_c()?;
    Ok(supervisor)
}

/// Prints a report, with its colours if standard error takes them.
pub fn show(report: impl std::fmt::Display) {
    let _ = anstream::stderr().write_all(report.to_string().as_bytes());
}
