//! What the caller gets.

use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::edition::Edition;
use crate::judges::Limit;
use crate::print::Part;
use crate::prune::KeptItem;
use crate::toolchain::Rustc;
use std::path::PathBuf;

/// One file to submit, and what is known about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bundle {
    /// The text of `main.rs`. It starts with the solution's, marker comments included.
    pub code: String,
    /// The name of the binary, example, file or ready solution.
    pub name: String,
    /// The solution's root file; none for a ready solution or a snippet.
    pub solution_path: Option<PathBuf>,
    /// The edition that it is to be compiled as.
    pub edition: Edition,
    /// What rustc needs besides the edition and the judge's flags: the local builds of the crates left to the judge.
    pub extern_flags: Vec<String>,
    /// The crates that it leaves to the judge, but that no project here has. With any, it could not be checked.
    pub missing_crates: Vec<String>,
    /// The limit that it was held to.
    pub limit: Option<Limit>,
    /// Every file on disk that was read for it, manifests included.
    pub sources: Vec<PathBuf>,
    /// Its bytes by module, the largest first.
    pub parts: Vec<Part>,
    /// The inlined items, by path.
    pub kept: Vec<KeptItem>,
    /// Whether pruning broke it, so that it is the unpruned bundle instead. A warning says so too.
    pub fell_back: bool,
    /// What the user should be told.
    pub warnings: Vec<String>,
    pub(super) rustc: Rustc,
}

impl Bundle {
    /// The compiler of its project, which [`Self::extern_flags`] fit, as a program that can be run from any folder.
    pub fn rustc(&self) -> Result<PathBuf, Error> {
        self.rustc.pinned().map_err(Error::early)
    }
}

/// Why there is no bundle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Error {
    /// What kind of fault it is.
    pub kind: ErrorKind,
    /// In rustc's style, without the leading `error: `.
    pub message: String,
    /// Every file on disk that was read, or looked for, before the work stopped.
    pub sources: Vec<PathBuf>,
}

impl Error {
    /// One that has nothing to do with a source.
    pub(super) fn early(error: Diagnostic) -> Error {
        Error { kind: error.kind, message: error.to_string(), sources: Vec::new() }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
