//! What was asked for.

use crate::diagnostic::{Context, Result};
use crate::edition::Edition;
use crate::judges::{Judge, Limit};
use std::path::PathBuf;

/// What to bundle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The package's only binary.
    #[default]
    Only,
    /// A path to a `.rs` file, a binary or example of the workspace, or a ready solution, tried in that order.
    Named(String),
    /// A source file.
    File(PathBuf),
    /// A binary of the workspace.
    Bin(String),
    /// An example of the workspace.
    Example(String),
    /// A ready solution, by id.
    Ready(String),
    /// No solution: the library code for the items at these paths.
    Items(Vec<String>),
}

/// How to bundle. Start from [`Options::default`], since fields may be added.
#[derive(Clone, Debug)]
pub struct Options {
    /// The folder that relative paths and the search for a project start from; by default the current one.
    pub directory: Option<PathBuf>,
    /// The project's `Cargo.toml`, if not the nearest.
    pub manifest_path: Option<PathBuf>,
    /// Features to enable, as Cargo takes them.
    pub features: Vec<String>,
    /// As Cargo's `--all-features`.
    pub all_features: bool,
    /// As Cargo's `--no-default-features`.
    pub no_default_features: bool,
    /// The judge whose edition, flags, size limit and crates apply.
    pub judge: Option<&'static Judge>,
    /// The edition of the bundle, instead of the judge's or the solution's.
    pub edition: Option<Edition>,
    /// The size limit in bytes, instead of the judge's.
    pub size_limit: Option<usize>,
    /// Packages to leave for the judge to provide.
    pub exclude: Vec<String>,
    /// The public URL of the inlined crates that have none of their own.
    pub source_url: Option<String>,
    /// Whether to print inlined code without white space.
    pub minify: bool,
    /// Whether to keep only what the solution needs.
    pub prune: bool,
    /// Whether to compile the bundle.
    pub check: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            directory: None,
            manifest_path: None,
            features: Vec::new(),
            all_features: false,
            no_default_features: false,
            judge: None,
            edition: None,
            size_limit: None,
            exclude: Vec::new(),
            source_url: None,
            minify: false,
            prune: true,
            check: true,
        }
    }
}

impl Options {
    pub(crate) fn folder(&self) -> Result<PathBuf> {
        let folder = self.directory.as_ref().map_or_else(std::env::current_dir, std::path::absolute);
        folder.context("find the current folder")
    }

    pub(crate) fn limit(&self) -> Option<Limit> {
        self.size_limit.map(Limit::Bytes).or(self.judge.and_then(|judge| judge.limit))
    }
}
