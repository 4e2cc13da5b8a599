//! `cargo paste verify`, through the real binary.

mod folders;
mod generated;
#[cfg(unix)]
mod machine;
mod official;
#[cfg(target_os = "linux")]
mod processes;
mod sandbox;
mod verdicts;
