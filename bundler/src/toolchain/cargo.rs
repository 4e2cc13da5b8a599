//! Running Cargo, and what it says of a project without building it.

use super::build::Builds;
use super::{minor_version, missing_tool, tool, Configuration, Rustc};
use crate::diagnostic::{Context, Diagnostic, Result};
use crate::options::Options;
use cargo_metadata::{Metadata, Package, Target};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// Every flag that is passed without asking exists from this Cargo on.
const OLDEST_CARGO: u32 = 63;

/// Cargo, pointed at the solution. It is never asked about a dependency alone, which would get other features.
#[derive(Default)]
pub struct Cargo {
    manifest: PathBuf,
    /// The flags that choose the features, the package and the target.
    features: Vec<String>,
    package: String,
    pub(super) target: Vec<String>,
    pub(super) builds: Builds,
    pub configuration: Configuration,
    pub workspace_root: PathBuf,
    pub(super) target_folder: PathBuf,
}

/// The packages of the solution's own build, by `name vVERSION`: where each is from, and its features.
pub struct Features(BTreeMap<String, Vec<(String, BTreeSet<String>)>>);

impl Features {
    /// None if the build does not have the package, or has it only for the machine that builds.
    pub fn of(&self, package: &Package) -> Option<&BTreeSet<String>> {
        let found = self.0.get(&format!("{} v{}", package.name, package.version))?;
        let is_from = |place: &str| match &package.source {
            Some(source) => source.is_crates_io() == place.is_empty() && !Path::new(place).is_absolute(),
            None => package.manifest_path.parent().is_some_and(|folder| folder == place),
        };
        found.iter().find(|(place, _)| is_from(place)).or(found.first()).map(|(_, features)| features)
    }
}

impl Cargo {
    /// The members of the workspace that has this manifest.
    pub fn members(manifest: &Path) -> Result<Metadata> {
        Cargo { manifest: manifest.into(), ..Cargo::default() }.metadata(&["--no-deps"])
    }

    /// Cargo for one target, the whole graph of packages, and the features that this target's build gives them.
    pub fn survey(member: &Package, target: &Target, options: &Options) -> Result<(Cargo, Metadata, Features)> {
        let asked = options.features.iter().chain(&target.required_features).map(|it| format!("--features={it}"));
        let switches =
            [(options.all_features, "--all-features"), (options.no_default_features, "--no-default-features")];
        let kinds = [(target.is_bin(), "bin"), (target.is_example(), "example"), (target.is_test(), "test")];
        let mut cargo = Cargo {
            manifest: member.manifest_path.clone().into(),
            features: asked.chain(switches.iter().filter(|it| it.0).map(|it| it.1.into())).collect(),
            package: format!("--package={}@{}", member.name, member.version),
            target: vec![kinds
                .iter()
                .find(|it| it.0)
                .map_or("--lib".into(), |it| format!("--{}={}", it.1, target.name))],
            ..Cargo::default()
        };
        let (features, metadata, configuration) = std::thread::scope(|scope| {
            let features = scope.spawn(|| cargo.tree(target.is_example()));
            let configuration = scope.spawn(|| Configuration::of(cargo.folder()));
            let metadata = cargo.metadata(&["--frozen"]);
            (features.join().expect("it does not panic"), metadata, configuration.join().expect("it does not panic"))
        });
        let features = features?;
        cargo.configuration = configuration;
        // Packages for other systems are welcome if they are at hand, but not worth a download.
        let metadata = metadata.or_else(|_| cargo.metadata(&["--offline"])).or_else(|_| {
            let platform = cargo.configuration.target.clone().map_or_else(|| cargo.rustc().host(), Ok)?;
            cargo.metadata(&["--filter-platform", &platform])
        })?;
        cargo.workspace_root = metadata.workspace_root.clone().into();
        cargo.target_folder = metadata.target_directory.clone().into();
        Ok((cargo, metadata, features))
    }

    /// The compiler that Cargo uses for this package.
    pub fn rustc(&self) -> Rustc {
        Rustc::new(self.folder(), self.configuration.rustc.clone())
    }

    /// Cargo reads its configuration, and rustup picks a toolchain, from the folder that they run in.
    fn folder(&self) -> &Path {
        self.manifest.parent().filter(|folder| folder.is_dir()).unwrap_or(Path::new("."))
    }

    /// `cargo metadata` unifies features over the workspace and with dev-dependencies; `cargo tree` does not.
    fn tree(&self, with_dev: bool) -> Result<Features> {
        let edges = if with_dev { "--edges=normal,dev,no-proc-macro" } else { "--edges=normal,no-proc-macro" };
        let tree = self.read(self.for_package("tree").args([edges, "--prefix=none", "--format={p}|{f}"]))?;
        let mut features = Features(BTreeMap::new());
        for (package, list) in tree.lines().filter_map(|line| line.trim_end_matches(" (*)").rsplit_once('|')) {
            let (name, place) = package.split_once(" (").unwrap_or((package, ""));
            let list = list.split(',').filter(|feature| !feature.is_empty()).map(String::from).collect();
            features.0.entry(name.into()).or_default().push((place.strip_suffix(')').unwrap_or(place).into(), list));
        }
        Ok(features)
    }

    fn metadata(&self, arguments: &[&str]) -> Result<Metadata> {
        let json = self.read(self.command("metadata").arg("--format-version=1").args(arguments))?;
        serde_json::from_str(&json).context("understand the output of `cargo metadata`")
    }

    fn command(&self, subcommand: &str) -> Command {
        let mut command = Command::new(tool("cargo"));
        command.arg(subcommand).arg("--manifest-path").arg(&self.manifest).arg("--color=never").args(&self.features);
        command.current_dir(self.folder());
        command
    }

    pub(super) fn for_package(&self, subcommand: &str) -> Command {
        let mut command = self.command(subcommand);
        command.arg(&self.package);
        command
    }

    fn read(&self, command: &mut Command) -> Result<String> {
        match command.output().map_err(|error| missing_tool("cargo", error))? {
            output if output.status.success() => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
            output => Err(self.complaint("read the project", &output)),
        }
    }

    pub(super) fn minor_version(&self) -> Option<u32> {
        let output = Command::new(tool("cargo")).arg("-V").current_dir(self.folder()).output().ok()?;
        minor_version(&String::from_utf8_lossy(&output.stdout))
    }

    pub(super) fn complaint(&self, failed_to: &str, output: &Output) -> Diagnostic {
        let text = String::from_utf8_lossy(&output.stderr);
        let cause = text.split_once("error: ").map_or(&*text, |(_, cause)| cause).trim();
        let error = Diagnostic::new(format!("Cargo cannot {failed_to}: {cause}"));
        match self.minor_version().filter(|&minor| minor < OLDEST_CARGO) {
            Some(minor) => {
                error.help(format!("this is Cargo 1.{minor}, and cargo paste needs 1.{OLDEST_CARGO} or later"))
            }
            None => error,
        }
    }
}
