//! Finding a target among the members of a Cargo workspace.

use super::graph;
use crate::diagnostic::{Diagnostic, Result};
use crate::options::Options;
use crate::project::{Project, SOLUTION};
use crate::toolchain::Cargo;
use cargo_metadata::{Metadata, Package, Target};
use std::path::{Path, PathBuf};

pub struct Workspace<'a> {
    members: Metadata,
    manifest: PathBuf,
    options: &'a Options,
}

impl<'a> Workspace<'a> {
    /// The workspace of `--manifest-path`, or else the one that holds `folder`.
    pub fn around(folder: &Path, options: &'a Options) -> Result<Option<Workspace<'a>>> {
        let manifest = match &options.manifest_path {
            Some(path) => Some(options.folder()?.join(path)),
            None => folder.ancestors().map(|folder| folder.join("Cargo.toml")).find(|path| path.is_file()),
        };
        let Some(manifest) = manifest else { return Ok(None) };
        let members = Cargo::members(&manifest)?;
        Ok(Some(Workspace { members, manifest, options }))
    }

    /// Every binary and example.
    pub fn programs(&self) -> impl Iterator<Item = (&Package, &Target)> {
        let targets =
            self.members.packages.iter().flat_map(|package| package.targets.iter().map(move |it| (package, it)));
        targets.filter(|(_, target)| target.is_bin() || target.is_example())
    }

    /// The member whose manifest Cargo was pointed at.
    fn current(&self) -> Option<&Package> {
        self.members.packages.iter().find(|package| same(package.manifest_path.as_ref(), &self.manifest))
    }

    pub fn only_binary(&self) -> Result<Project> {
        let current = self.current();
        let is_near = |package: &Package| current.is_none_or(|current| current.id == package.id);
        let mut found: Vec<_> =
            self.programs().filter(|(package, target)| target.is_bin() && is_near(package)).collect();
        if let Some(default) = current.and_then(|package| package.default_run.as_ref()) {
            found.retain(|(_, target)| &target.name == default);
        }
        match found[..] {
            [(package, target)] => self.project(package, target),
            [] => {
                Err(Diagnostic::new("the package has no binary")
                    .help("name a .rs file, an example or a ready solution"))
            }
            _ => {
                let names: Vec<&str> = found.iter().map(|(_, target)| target.name.as_str()).collect();
                let error = Diagnostic::new(format!("there are several binaries: {}", names.join(", ")));
                Err(error.help(format!("name one, as in `cargo paste {}`", names[0])))
            }
        }
    }

    pub fn named(&self, name: &str) -> Result<Option<Project>> {
        self.choose(name, |_| true)
    }

    /// `kind` is `bin` or `example`.
    pub fn of_kind(&self, name: &str, kind: &str) -> Result<Project> {
        let fits = |target: &Target| target.is_bin() == (kind == "bin");
        self.choose(name, fits)?.ok_or_else(|| {
            let names = self.programs().filter(|(_, target)| fits(target)).map(|(_, target)| target.name.as_str());
            Diagnostic::new(format!("there is no {kind} target `{name}`")).suggest(name, names)
        })
    }

    /// The current package goes before the others, and a binary before an example.
    fn choose(&self, name: &str, fits: impl Fn(&Target) -> bool) -> Result<Option<Project>> {
        let current = self.current().map(|package| &package.id);
        let rank = |&(package, target): &(&Package, &Target)| (Some(&package.id) != current, target.is_example());
        let mut found: Vec<_> = self.programs().filter(|(_, target)| target.name == name && fits(target)).collect();
        found.sort_by_key(rank);
        match found[..] {
            [] => Ok(None),
            [first, second, ..] if rank(&first) == rank(&second) => {
                let message = format!("both {} and {} have a target `{name}`", first.0.name, second.0.name);
                Err(Diagnostic::new(message).help("give the path of its file"))
            }
            [(package, target), ..] => self.project(package, target).map(Some),
        }
    }

    /// A file that is no target may still use the dependencies of the package around it.
    pub fn of_file(&self, path: &Path) -> Result<Option<Project>> {
        if let Some((package, target)) = self.programs().find(|(_, target)| same(target.src_path.as_ref(), path)) {
            return self.project(package, target).map(Some);
        }
        let Some(package) = self.current() else { return Ok(None) };
        let Some(like) = package.targets.iter().min_by_key(|it| (it.is_custom_build(), it.required_features.len()))
        else {
            return Ok(None);
        };
        let mut target = like.clone();
        target.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        target.kind = vec![cargo_metadata::TargetKind::Bin];
        let mut project = graph::project(package, &target, like, self.options)?;
        project.packages[SOLUTION].root = path.to_owned();
        Ok(Some(project))
    }

    fn project(&self, package: &Package, target: &Target) -> Result<Project> {
        graph::project(package, target, target, self.options)
    }
}

fn same(a: &Path, b: &Path) -> bool {
    a == b || same_file::is_same_file(a, b).unwrap_or(false)
}
