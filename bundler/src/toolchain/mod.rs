//! Every call of cargo, rustc and the proc-macro server.

mod cargo;
mod macros;
mod rustc;

use crate::diagnostic::Diagnostic;
pub use cargo::{Cargo, Unit};
pub use macros::{Call, Server};
pub use rustc::{Compiled, Rustc};
use std::process::Command;

/// `cargo` or `rustc`, or what the variable of that name says.
fn tool(name: &str) -> Command {
    Command::new(std::env::var_os(name.to_uppercase()).unwrap_or_else(|| name.into()))
}

fn missing_tool(name: &str, cause: impl std::fmt::Display) -> Diagnostic {
    let escape = if name == "rustc" { ", or pass `--no-check`" } else { "" };
    Diagnostic::new(format!("cannot run {name}: {cause}"))
        .help(format!("install a Rust toolchain from https://rustup.rs{escape}"))
}
