//! `cargo paste verify`, `stress` and `listen`, through the real binary.

mod failures;
mod folders;
mod generated;
#[cfg(unix)]
mod interactive;
mod layouts;
mod listen;
#[cfg(unix)]
mod machine;
mod official;
#[cfg(target_os = "linux")]
mod processes;
mod projects;
#[cfg(unix)]
mod reruns;
mod sandbox;
mod stress;
mod verdicts;
