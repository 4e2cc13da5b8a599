//! Every call of cargo, rustc and the proc-macro server.

mod build;
mod cache;
mod cargo;
mod configuration;
mod lint;
mod macros;
mod rustc;

use crate::diagnostic::Diagnostic;
pub use build::Unit;
pub use cargo::Cargo;
pub use configuration::Configuration;
pub use lint::Library;
pub use macros::{Call, Server};
pub use rustc::{Compiled, Rustc};
use std::path::PathBuf;

/// `cargo` or `rustc`, or what the variable of that name says.
fn tool(name: &str) -> PathBuf {
    let path = PathBuf::from(std::env::var_os(name.to_uppercase()).filter(|it| !it.is_empty()).unwrap_or(name.into()));
    // It is run from other folders.
    std::path::absolute(&path).ok().filter(|_| path.components().count() > 1).unwrap_or(path)
}

fn missing_tool(name: &str, cause: impl std::fmt::Display) -> Diagnostic {
    let escape = if name == "rustc" { ", or pass `--no-check`" } else { "" };
    Diagnostic::new(format!("cannot run {name}: {cause}"))
        .help(format!("install a Rust toolchain from https://rustup.rs{escape}"))
}

/// The 95 of `cargo 1.95.0 (…)`.
fn minor_version(about: &str) -> Option<u32> {
    about.split_once(" 1.")?.1.split('.').next()?.parse().ok()
}

/// Does the work for all the items at once, as each waits for a tool.
pub fn side_by_side<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    std::thread::scope(|scope| {
        let threads: Vec<_> = items.iter().map(|item| scope.spawn(|| work(item))).collect();
        threads.into_iter().map(|thread| thread.join().expect("running a tool does not panic")).collect()
    })
}
