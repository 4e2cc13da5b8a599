//! The first pass: from what the user typed to the solution and the packages it may use.

mod graph;
mod workspace;

use crate::diagnostic::{Diagnostic, ErrorKind, Result};
use crate::edition::Edition;
use crate::options::{Options, Target};
use crate::project::carried::{self, ReadySolution};
use crate::project::{Package, Project, SOLUTION};
use crate::toolchain::Rustc;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use workspace::Workspace;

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
pub fn workspace_targets(options: &Options) -> anyhow::Result<Vec<WorkspaceTarget>> {
    let Some(workspace) = Workspace::around(&options.folder()?, options)? else { return Ok(Vec::new()) };
    let found =
        workspace.programs().map(|(_, it)| WorkspaceTarget { name: it.name.clone(), path: it.src_path.clone().into() });
    Ok(found.collect())
}

pub fn locate(target: &Target, options: &Options) -> Result<Project> {
    let mut project = find(target, options)?;
    let library = carried::library(&options.features);
    let features = library.features.len();
    if project.cargo.is_none() && features < options.features.len() {
        let (name, asked) = (&library.name, options.features.join(","));
        return Err(Diagnostic::new(format!("no Cargo project is in use, and {name} lacks a feature of `{asked}`")));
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
            || package.is_from_crates_io && provided.clone().any(|name| *name == package.name);
        let wanted = options.judge.iter().flat_map(|judge| judge.features()).map(|&name| name.to_owned());
        package.features.extend(wanted.filter(|name| package.declared_features.contains(name)));
    }
    Ok(project)
}

fn find(target: &Target, options: &Options) -> Result<Project> {
    let folder = options.folder()?;
    let workspace = || {
        Workspace::around(&folder, options)?.ok_or_else(|| {
            Diagnostic::new("there is no Cargo.toml here or in a folder above").help(
                "name a .rs file or a ready solution, as in `cargo paste convolution_mod`; `cargo paste list` shows them",
            )
        })
    };
    let ready = |id: &str| ReadySolution::all().find(|it| it.id == id).map(|it| lone(it.path(), &folder));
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

fn lone(path: PathBuf, folder: &Path) -> Project {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let (edition, rustc) = (Edition::E2024, Rustc::new(folder, None));
    Project { packages: vec![Package::new(&name, path, edition)], cargo: None, rustc, edition, stand_in: None }
}

fn file(path: &Path, options: &Options) -> Result<Project> {
    let folder = path.parent().unwrap_or(path);
    if !path.is_file() {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let beside =
            folder.read_dir().into_iter().flatten().flatten().filter_map(|it| it.file_name().into_string().ok());
        let beside: BTreeSet<String> = beside.filter(|name| name.ends_with(".rs")).collect();
        let error = Diagnostic::new(format!("there is no file {}", path.display()));
        return Err(error.suggest(&name, beside.iter().map(String::as_str)));
    }
    let in_workspace = Workspace::around(folder, options)?.map(|workspace| workspace.of_file(path)).transpose()?;
    Ok(in_workspace.flatten().unwrap_or(lone(path.to_owned(), &options.folder()?)))
}

fn items(paths: &[String], folder: &Path, options: &Options) -> Result<Project> {
    let root = folder.join("snippet.rs");
    let in_workspace = Workspace::around(folder, options)?.map(|workspace| workspace.of_file(&root)).transpose()?;
    let mut project = in_workspace.flatten().unwrap_or_else(|| lone(root, folder));
    let mut text = String::new();
    for path in paths {
        let plain = path.strip_suffix("::*").unwrap_or(path);
        if !syn::parse_str::<syn::Path>(plain).is_ok_and(|path| path.segments.iter().all(|it| it.arguments.is_none())) {
            return Err(Diagnostic::new(format!("`{path}` is not a path such as `fftkit::prelude::convolve`")));
        }
        text += &format!("use {plain} as _;\n");
    }
    project.stand_in = Some(text);
    Ok(project)
}

fn unknown_target(name: &str, workspace: Option<&Workspace>) -> Diagnostic {
    let programs = workspace.iter().flat_map(|workspace| workspace.programs()).map(|(_, target)| target.name.as_str());
    Diagnostic::new(format!("unknown target `{name}`: it is no .rs file, binary, example or ready solution"))
        .of_kind(ErrorKind::UnknownTarget)
        .suggest(name, programs.chain(ReadySolution::all().map(|solution| -> &str { solution.id })))
        .note("`cargo paste list` shows the ready solutions")
}
