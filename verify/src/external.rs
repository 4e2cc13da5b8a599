//! The programs that help to judge: checkers, interactors, generators and brute forces.

use crate::job::{Program, SolutionFile};
use crate::process::{largest_stack, Launch, Supervisor};
use anyhow::{bail, Context, Result};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use tempfile::TempDir;

/// Such programs are written for judges, and recurse as deeply as solutions do.
const STACK: u64 = 1 << 30;

/// A program that is not itself judged.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct External {
    /// Its file, or its name on the `PATH`.
    pub program: PathBuf,
    /// Its first arguments.
    pub args: Vec<OsString>,
    /// The file that it was compiled from, so that a panic can name that.
    pub file: Option<SolutionFile>,
    /// Holds a program that we have built.
    _folder: Option<Arc<TempDir>>,
}

impl External {
    /// A command that is ready to run.
    pub fn new(program: PathBuf, args: Vec<OsString>) -> Self {
        Self { program, args, file: None, _folder: None }
    }

    /// Compiles a source, with `more` arguments. The executable lasts as long as the result or a clone of it.
    pub fn build(program: &Program, more: &[OsString], supervisor: &Supervisor) -> Result<Self> {
        let folder = scratch_folder()?;
        let _shift = supervisor.shift();
        let built = match program {
            Program::Source(source, compiler) => {
                compiler.with(more).compile(source, STACK.min(largest_stack()), folder.path(), supervisor)?
            }
            Program::Rejected(messages) => Err(messages.clone()),
        };
        match built {
            Ok(program) => Ok(Self { program, args: Vec::new(), file: None, _folder: Some(Arc::new(folder)) }),
            Err(messages) => bail!("{}", messages.join("\n")),
        }
    }

    /// Its first arguments, and then these.
    pub(crate) fn args_with<T: Into<OsString>>(&self, more: impl IntoIterator<Item = T>) -> Vec<OsString> {
        self.args.iter().cloned().chain(more.into_iter().map(Into::into)).collect()
    }

    /// A run that writes to `log`.
    pub(crate) fn launch<T: Into<OsString>>(
        &self,
        more: impl IntoIterator<Item = T>,
        log: &Path,
        time: Duration,
    ) -> Launch {
        Launch {
            stack: Some(STACK.min(largest_stack())),
            ..Launch::tool(&self.program, self.args_with(more), log, time)
        }
    }
}

pub(crate) fn scratch_folder() -> Result<TempDir> {
    tempfile::Builder::new().prefix("cargo-paste-").tempdir().context("cannot make a temporary folder")
}
