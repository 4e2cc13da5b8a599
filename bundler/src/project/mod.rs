//! The packages and the source files of one run, as plain data.

pub mod carried;
mod sources;

use crate::diagnostic::{Diagnostic, Result};
use crate::edition::Edition;
use crate::judges::Judge;
use crate::toolchain::{Cargo, Rustc, Unit};
use serde::Deserialize;
pub use sources::Sources;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

pub type PackageId = usize;
pub const SOLUTION: PackageId = 0;

/// The table `[package.metadata.paste]` of a manifest.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Hints {
    /// The editions in which the library's text means the same.
    pub editions: Vec<Edition>,
}

impl Hints {
    pub fn read(metadata: &serde_json::Value) -> Hints {
        Hints::deserialize(&metadata["paste"]).unwrap_or_default()
    }
}

/// One crate that can end up in the bundle.
#[derive(Clone, Debug, Default)]
pub struct Package {
    pub name: String,
    pub crate_name: String,
    pub version: String,
    pub edition: Edition,
    pub root: PathBuf,
    /// What Cargo calls it; none if Cargo does not know it.
    pub cargo_id: Option<String>,
    pub manifest: Option<PathBuf>,
    pub features: BTreeSet<String>,
    pub declared_features: BTreeSet<String>,
    /// By the name that its code uses.
    pub dependencies: BTreeMap<String, PackageId>,
    /// The variables that Cargo sets for rustc.
    pub env: BTreeMap<String, String>,
    pub license: Option<String>,
    pub license_file: Option<PathBuf>,
    pub authors: Vec<String>,
    pub url: Option<String>,
    pub links: Option<String>,
    pub hints: Hints,
    pub build_script: Option<PathBuf>,
    pub is_proc_macro: bool,
    /// Whether it comes from a registry or from git, and so is not the user's to edit.
    pub is_fetched: bool,
    /// Whether it is the published crate of its name, which is the one that a judge provides.
    pub is_from_crates_io: bool,
    /// Whether the solution's build on this machine has it. One for another system may still go into the bundle.
    pub is_built: bool,
    /// Whether the bundle leaves it for the judge to provide.
    pub is_excluded: bool,
}

impl Package {
    pub fn new(name: &str, root: PathBuf, edition: Edition) -> Package {
        Package { name: name.into(), crate_name: name.replace('-', "_"), root, edition, ..Package::default() }
    }

    /// Whether `name` is this package's, with either dashes or underscores, or its crate's.
    pub fn is_called(&self, name: &str) -> bool {
        let name = name.replace('-', "_");
        self.name.replace('-', "_") == name || self.crate_name == name
    }

    /// None if Cargo does not know it.
    pub fn unit(&self) -> Option<Unit<'_>> {
        let id = self.cargo_id.as_deref()?;
        Some(Unit { id, name: &self.name, root: &self.root, features: &self.features })
    }

    pub fn native_refusal(&self, library: &str) -> Diagnostic {
        let name = &self.name;
        Diagnostic::new(format!("{name} links the native library `{library}`, which one Rust file cannot hold"))
            .help(format!("do without it, or pass `--exclude {name}` if the judge provides it"))
    }
}

pub struct Project {
    /// The solution first.
    pub packages: Vec<Package>,
    /// How to ask Cargo for more; none for a lone file.
    pub cargo: Option<Cargo>,
    pub rustc: Rustc,
    /// The edition of the bundle.
    pub edition: Edition,
    /// The text that stands for the solution of a snippet.
    pub stand_in: Option<String>,
}

impl Project {
    /// Builds these packages, and gives the flags by which the judge's command links them.
    pub fn link_flags(&self, ids: BTreeSet<PackageId>, judge: Option<&Judge>) -> Result<Vec<String>> {
        let built = ids.into_iter().map(|id| &self.packages[id]).filter(|it| it.is_built || it.is_proc_macro);
        let crates: Vec<_> = built.filter_map(|it| Some((it.crate_name.as_str(), it.unit()?))).collect();
        let Some(cargo) = self.cargo.as_ref().filter(|_| !crates.is_empty()) else { return Ok(Vec::new()) };
        // Cargo's libraries hold no bitcode. With one unit of code, the bundle is still optimized as a whole.
        let has_lto = judge.is_some_and(|judge| judge.flags.iter().any(|flag| flag.contains("lto")));
        let instead = ["-Clto=off", "-Ccodegen-units=1"].map(String::from).into_iter().filter(|_| has_lto);
        Ok(cargo.link_flags(&crates)?.into_iter().chain(instead).collect())
    }
}
