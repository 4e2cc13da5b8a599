//! Running rustc on one file.

use super::{minor_version, missing_tool, tool};
use crate::diagnostic::{Context, Diagnostic, Result};
use crate::edition::Edition;
use cargo_metadata::diagnostic::{Diagnostic as Message, DiagnosticLevel, DiagnosticSpan};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use tempfile::TempDir;

const OUTPUT: &str = "output";

#[derive(Clone, Debug)]
pub struct Rustc {
    program: PathBuf,
    /// Where it runs, which decides the toolchain that rustup picks.
    pub(super) folder: PathBuf,
    about: OnceLock<String>,
}

/// What the compiler said of one file.
pub struct Compiled {
    pub passed: bool,
    pub messages: Vec<Message>,
    /// The file, as the messages call it.
    pub file: String,
}

impl Compiled {
    /// The places in the file that a message points at: its own, then each invocation that led there.
    pub fn places<'m>(&self, message: &'m Message) -> Vec<&'m DiagnosticSpan> {
        let primary = message.spans.iter().find(|span| span.is_primary);
        let chain = std::iter::successors(primary, |span| span.expansion.as_ref().map(|expansion| &expansion.span));
        chain.filter(|span| span.file_name == self.file).collect()
    }
}

impl Rustc {
    pub fn new(folder: &Path, program: Option<PathBuf>) -> Rustc {
        Rustc { program: program.unwrap_or_else(|| tool("rustc")), folder: folder.into(), about: OnceLock::new() }
    }

    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(&self.folder);
        command
    }

    /// What rustc prints for this argument.
    fn ask(&self, argument: &str) -> Result<String> {
        match self.command().arg(argument).output().map_err(|error| missing_tool("rustc", error))? {
            output if output.status.success() => Ok(String::from_utf8_lossy(&output.stdout).trim().into()),
            output => Err(missing_tool("rustc", String::from_utf8_lossy(&output.stderr).trim())),
        }
    }

    /// Its version, commit and host.
    pub(super) fn about(&self) -> Result<&str> {
        let fresh = self.about.get().is_none().then(|| self.ask("-vV")).transpose()?;
        Ok(self.about.get_or_init(|| fresh.unwrap_or_default()))
    }

    pub(super) fn host(&self) -> Result<String> {
        let host = self.about()?.lines().find_map(|line| line.strip_prefix("host: "));
        host.map(String::from).ok_or_else(|| Diagnostic::new("rustc does not name its host"))
    }

    pub(super) fn sysroot(&self) -> Result<PathBuf> {
        self.ask("--print=sysroot").map(PathBuf::from)
    }

    /// A program that is this same compiler in whatever folder it runs.
    pub fn pinned(&self) -> Result<PathBuf> {
        let (own, elsewhere) = (self.sysroot()?, Rustc { folder: std::env::temp_dir(), ..self.clone() }.sysroot());
        let direct = own.join("bin/rustc").with_extension(std::env::consts::EXE_EXTENSION);
        Ok(if elsewhere != Ok(own) && direct.is_file() { direct } else { self.program.clone() })
    }

    /// Whether rustc can parse a file, whatever its names mean.
    pub fn parses(&self, text: &str, edition: Edition) -> bool {
        let compiled = self.check(&format!("#![cfg(any())]\n{text}"), edition, &["--crate-type=lib".into()]);
        compiled.is_ok_and(|compiled| compiled.passed)
    }

    pub fn check(&self, code: &str, edition: Edition, flags: &[String]) -> Result<Compiled> {
        self.emit(code, edition, flags, "metadata").map(|(compiled, _)| compiled)
    }

    /// Also gives the unoptimized LLVM IR, which has every function that the program can reach.
    pub fn instantiate(&self, code: &str, edition: Edition, flags: &[String]) -> Result<(Compiled, Vec<u8>)> {
        let flags = [flags, &["-Cno-prepopulate-passes".into(), "-Ccodegen-units=1".into()]].concat();
        let (compiled, folder) = self.emit(code, edition, &flags, "llvm-ir")?;
        Ok((compiled, std::fs::read(folder.path().join(OUTPUT)).unwrap_or_default()))
    }

    fn emit(&self, code: &str, edition: Edition, flags: &[String], kind: &str) -> Result<(Compiled, TempDir)> {
        let scratch = tempfile::tempdir().context("make a temporary folder for the compile check")?;
        let file = scratch.path().join("main.rs");
        std::fs::write(&file, code).context("write a temporary file for the compile check")?;
        let mut command = self.command();
        command.args(flags).arg(format!("--emit={kind}")).arg("-o").args([&scratch.path().join(OUTPUT), &file]);
        Ok((self.compile(&mut command, edition, file.to_string_lossy().into_owned())?, scratch))
    }

    /// A failure that is not the code's fault is an error.
    pub(super) fn compile(&self, command: &mut Command, edition: Edition, file: String) -> Result<Compiled> {
        command.args(["--error-format=json", &format!("--edition={edition}")]);
        let output = command.output().map_err(|error| missing_tool("rustc", error))?;
        let stderr = String::from_utf8_lossy(&output.stderr);
        let messages: Vec<Message> = stderr.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        let mut errors = messages.iter().filter(|it| it.level == DiagnosticLevel::Error);
        let is_in_code = |error: &Message| {
            // The standard library, or a crate that was built for it, is missing or is another compiler's.
            let code = error.code.as_ref().map(|it| it.code.as_str());
            code != Some("E0514") && (!error.spans.is_empty() || code.is_some_and(|code| code != "E0463"))
        };
        if output.status.success() || errors.clone().any(is_in_code) {
            return Ok(Compiled { messages, file, passed: output.status.success() });
        } else if let Some(minor) = minor_version(self.about()?).filter(|&minor| minor < edition.since()) {
            let needed = format!("edition {edition} needs Rust 1.{} or later, and this is 1.{minor}", edition.since());
            return Err(Diagnostic::new(needed).help("update Rust, or pass `--edition` or `--no-check`"));
        }
        let cause = errors.next().map_or(stderr.trim(), |error| &error.message);
        Err(Diagnostic::new(format!("rustc stopped ({}): {cause}", output.status)).help("`--no-check` does without it"))
    }
}
