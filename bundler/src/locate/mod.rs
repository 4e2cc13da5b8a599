//! The first pass: from what the user typed to the solution and the packages it may use.

pub mod build;
pub mod carried;
mod graph;
mod workspace;

use crate::{Edition, Options};
use anyhow::{bail, Result};
use carried::ReadySolution;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use workspace::Workspace;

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

/// A binary or an example of a workspace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WorkspaceTarget {
    /// Its name in Cargo.
    pub name: String,
    /// Its root file; [`Target::File`] bundles it.
    pub path: PathBuf,
}

/// The binaries and examples of the workspace that `options` point into; none outside a Cargo project.
pub fn workspace_targets(options: &Options) -> Result<Vec<WorkspaceTarget>> {
    let Some(workspace) = Workspace::around(&options.folder()?, options)? else { return Ok(Vec::new()) };
    let found =
        workspace.programs().map(|(_, it)| WorkspaceTarget { name: it.name.clone(), path: it.src_path.clone().into() });
    Ok(found.collect())
}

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
    fn read(metadata: &serde_json::Value) -> Hints {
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
    /// What `cargo -p` calls it; none if Cargo does not know it.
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
    /// Whether the bundle leaves it for the judge to provide.
    pub is_excluded: bool,
}

impl Package {
    fn new(name: &str, root: PathBuf, edition: Edition) -> Package {
        Package { name: name.into(), crate_name: name.replace('-', "_"), root, edition, ..Package::default() }
    }

    /// Whether `name` is this package's, with either dashes or underscores, or its crate's.
    pub fn is_called(&self, name: &str) -> bool {
        let name = name.replace('-', "_");
        self.name.replace('-', "_") == name || self.crate_name == name
    }
}

pub struct Project {
    /// The solution first.
    pub packages: Vec<Package>,
    /// How to ask Cargo for more; none for a lone file.
    pub cargo: Option<build::Cargo>,
    /// The edition of the bundle.
    pub edition: Edition,
    /// The text that stands for the solution of [`Target::Items`].
    pub stand_in: Option<String>,
}

pub fn locate(target: &Target, options: &Options) -> Result<Project> {
    let mut project = find(target, options)?;
    let library = carried::library(&options.features);
    let features = library.features.len();
    if project.cargo.is_none() && features < options.features.len() {
        bail!("no Cargo project is in use, and {} lacks a feature of `{}`", library.name, options.features.join(","));
    }
    let next = project.packages.len();
    if *project.packages[SOLUTION].dependencies.entry(library.crate_name.clone()).or_insert(next) == next {
        project.packages.push(library);
    }
    let own = project.packages[SOLUTION].edition;
    project.edition = options.edition.or(options.judge.map(|judge| judge.edition_for(own))).unwrap_or(own);
    if project.cargo.is_none() {
        project.packages[SOLUTION].edition = project.edition;
    }
    let provided = options.judge.iter().flat_map(|judge| judge.crates.keys());
    for package in &mut project.packages[1..] {
        package.is_excluded = options.exclude.iter().any(|name| package.is_called(name))
            || provided.clone().any(|name| package.is_called(name));
        let wanted = options.judge.iter().flat_map(|judge| judge.features()).map(|&name| name.to_owned());
        package.features.extend(wanted.filter(|name| package.declared_features.contains(name)));
    }
    Ok(project)
}

fn find(target: &Target, options: &Options) -> Result<Project> {
    let folder = options.folder()?;
    let workspace = || match Workspace::around(&folder, options)? {
        Some(workspace) => Ok(workspace),
        None => bail!(
            "there is no Cargo.toml here or in a folder above\n  = help: name a .rs file or a ready solution, \
             as in `cargo paste convolution_mod`; `cargo paste list` shows them"
        ),
    };
    match target {
        Target::Only => workspace()?.only_binary(),
        Target::Bin(name) => workspace()?.of_kind(name, "bin"),
        Target::Example(name) => workspace()?.of_kind(name, "example"),
        Target::File(path) => file(&folder.join(path), options),
        Target::Ready(id) => ready(id).ok_or_else(|| unknown_target(id, None)),
        Target::Named(name) if name.ends_with(".rs") => file(&folder.join(name), options),
        Target::Named(name) => match Workspace::around(&folder, options) {
            Ok(Some(workspace)) => match workspace.named(name)? {
                Some(project) => Ok(project),
                None => ready(name).ok_or_else(|| unknown_target(name, Some(&workspace))),
            },
            Ok(None) => ready(name).ok_or_else(|| unknown_target(name, None)),
            Err(error) => ready(name).ok_or(error),
        },
        Target::Items(paths) => items(paths, &folder, options),
    }
}

fn lone(path: PathBuf) -> Project {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let edition = Edition::E2024;
    Project { packages: vec![Package::new(&name, path, edition)], cargo: None, edition, stand_in: None }
}

fn ready(id: &str) -> Option<Project> {
    ReadySolution::all().find(|solution| solution.id == id).map(|solution| lone(solution.path()))
}

fn file(path: &Path, options: &Options) -> Result<Project> {
    let folder = path.parent().unwrap_or(path);
    if !path.is_file() {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let beside =
            folder.read_dir().into_iter().flatten().flatten().filter_map(|it| it.file_name().into_string().ok());
        let beside: BTreeSet<String> = beside.filter(|name| name.ends_with(".rs")).collect();
        bail!("there is no file {}{}", path.display(), suggestion(&name, beside.iter().map(String::as_str)));
    }
    let in_workspace = Workspace::around(folder, options)?.map(|workspace| workspace.of_file(path)).transpose()?;
    Ok(in_workspace.flatten().unwrap_or_else(|| lone(path.to_owned())))
}

fn items(paths: &[String], folder: &Path, options: &Options) -> Result<Project> {
    let root = folder.join("snippet.rs");
    let in_workspace = Workspace::around(folder, options)?.map(|workspace| workspace.of_file(&root)).transpose()?;
    let mut project = in_workspace.flatten().unwrap_or_else(|| lone(root));
    let mut text = String::new();
    for path in paths {
        let plain = path.strip_suffix("::*").unwrap_or(path);
        if !syn::parse_str::<syn::Path>(plain).is_ok_and(|path| path.segments.iter().all(|it| it.arguments.is_none())) {
            bail!("`{path}` is not a path such as `fftkit::prelude::convolve`");
        }
        text += &format!("use {plain} as _;\n");
    }
    project.stand_in = Some(text);
    Ok(project)
}

fn unknown_target(name: &str, workspace: Option<&Workspace>) -> anyhow::Error {
    let programs = workspace.iter().flat_map(|workspace| workspace.programs()).map(|(_, target)| target.name.as_str());
    let hint = suggestion(name, programs.chain(ReadySolution::all().map(|solution| -> &str { solution.id })));
    anyhow::anyhow!(
        "unknown target `{name}`: it is no .rs file, binary, example or ready solution{hint}\n  \
         = note: `cargo paste list` shows the ready solutions"
    )
}

/// A line that offers the candidate nearest to `name`, or nothing if all are far from it.
pub fn suggestion<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> String {
    let scored =
        candidates.map(|candidate| (strsim::jaro_winkler(&name.to_lowercase(), &candidate.to_lowercase()), candidate));
    let nearest = scored.filter(|&(score, _)| score > 0.7).min_by(|a, b| b.0.total_cmp(&a.0));
    nearest.map(|(_, candidate)| format!("\n  = help: did you mean `{candidate}`?")).unwrap_or_default()
}
