//! Running rustc on one file.

use super::{missing_tool, tool};
use crate::diagnostic::{Context, Diagnostic, Result};
use crate::edition::Edition;
use cargo_metadata::diagnostic::Diagnostic as Message;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub struct Rustc {
    /// Where it runs, which decides the toolchain that rustup picks.
    pub folder: PathBuf,
}

/// What the compiler said of one file.
pub struct Compiled {
    pub passed: bool,
    pub messages: Vec<Message>,
    /// The file, as the messages call it.
    pub file: String,
}

impl Rustc {
    /// What rustc prints for these arguments.
    pub(super) fn ask(&self, arguments: &[&str]) -> Result<String> {
        let output = tool("rustc").args(arguments).current_dir(&self.folder).output();
        match output.map_err(|error| missing_tool("rustc", error))? {
            output if output.status.success() => Ok(String::from_utf8_lossy(&output.stdout).trim().into()),
            output => Err(missing_tool("rustc", String::from_utf8_lossy(&output.stderr).trim())),
        }
    }

    pub fn host(&self) -> Result<String> {
        let about = self.ask(&["-vV"])?;
        let host = about.lines().find_map(|line| line.strip_prefix("host: "));
        host.map(String::from).ok_or_else(|| Diagnostic::new("rustc does not name its host"))
    }

    /// Whether rustc can parse a file, whatever its names mean.
    pub fn parses(&self, text: &str, edition: Edition) -> bool {
        let flags = ["--crate-type=lib".into(), format!("--edition={edition}")];
        self.check(&format!("#![cfg(any())]\n{text}"), &flags).is_ok_and(|compiled| compiled.passed)
    }

    pub fn check(&self, code: &str, flags: &[String]) -> Result<Compiled> {
        let scratch = tempfile::tempdir().context("make a temporary folder for the compile check")?;
        let file = scratch.path().join("main.rs");
        std::fs::write(&file, code).context("write a temporary file for the compile check")?;
        let mut command = tool("rustc");
        command.args(flags).args(["--emit=metadata", "--error-format=json", "--out-dir"]).args([scratch.path(), &file]);
        let output = command.current_dir(&self.folder).output().map_err(|error| missing_tool("rustc", error))?;
        let stderr = String::from_utf8_lossy(&output.stderr);
        let messages: Vec<Message> = stderr.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        if output.status.code().is_none() {
            let crash = Diagnostic::new(format!("rustc crashed on the bundle ({})", output.status));
            return Err(crash.help("`--no-check` writes it unchecked"));
        } else if !output.status.success() && messages.is_empty() {
            return Err(missing_tool("rustc", stderr.trim()));
        }
        Ok(Compiled { messages, file: file.to_string_lossy().into_owned(), passed: output.status.success() })
    }
}
