//! Running Cargo: for the dependency graph, and for what only a build can tell about one package.

use super::{missing_tool, tool};
use crate::diagnostic::{Context, Diagnostic, ErrorKind, Result};
use crate::options::Options;
use cargo_metadata::diagnostic::{Diagnostic as Remark, DiagnosticLevel};
use cargo_metadata::{BuildScript, Message, Metadata};
use std::path::{Path, PathBuf};
use std::process::Output;

/// Cargo, pointed at the solution's package.
#[derive(Default)]
pub struct Cargo {
    manifest: PathBuf,
    feature_flags: Vec<String>,
    /// What the paths in rustc's messages are relative to.
    pub workspace_root: PathBuf,
    pub target_folder: PathBuf,
}

/// One crate that Cargo can build.
#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub root: &'a Path,
    pub is_program: bool,
}

/// What building one package gave.
#[derive(Default)]
pub struct Built {
    pub script: Option<BuildScript>,
    /// The files made of its library.
    pub artifacts: Vec<PathBuf>,
    pub diagnostics: Vec<Remark>,
}

impl Cargo {
    pub fn new(manifest: &Path) -> Cargo {
        Cargo { manifest: manifest.to_owned(), ..Cargo::default() }
    }

    pub fn select_features(&mut self, options: &Options, required: &[String]) {
        let features = options.features.iter().chain(required).map(|feature| format!("--features={feature}"));
        self.feature_flags.extend(features);
        self.feature_flags.extend(options.all_features.then(|| "--all-features".into()));
        self.feature_flags.extend(options.no_default_features.then(|| "--no-default-features".into()));
    }

    fn run(&self, subcommand: &str, arguments: &[&str]) -> Result<Output> {
        let mut command = tool("cargo");
        command.arg(subcommand).arg("--manifest-path").arg(&self.manifest).args(["--color", "never"]);
        // Cargo reads its configuration from the folder it runs in.
        if let Some(folder) = self.manifest.parent().filter(|folder| folder.is_dir()) {
            command.current_dir(folder);
        }
        command.args(&self.feature_flags).args(arguments).output().map_err(|error| missing_tool("cargo", error))
    }

    pub fn output(&self, subcommand: &str, arguments: &[&str]) -> Result<String> {
        let output = self.run(subcommand, arguments)?;
        if !output.status.success() {
            return Err(Diagnostic::new(format!("Cargo cannot read the project: {}", complaint(&output))));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    pub fn metadata(&self, arguments: &[&str]) -> Result<Metadata> {
        let json = self.output("metadata", &[&["--format-version", "1"], arguments].concat())?;
        serde_json::from_str(&json).context("understand the output of `cargo metadata`")
    }

    /// What these lints say about a library, whatever it allows.
    pub fn lint(&self, package: Unit, lints: &[&str]) -> Result<Vec<Remark>> {
        let flags: Vec<String> = lints.iter().map(|lint| format!("--force-warn={lint}")).collect();
        if !self.feature_flags.is_empty() {
            // `cargo rustc` takes one package, and the feature flags need a second.
            let config = format!("build.rustflags={flags:?}");
            let folder = self.target_folder.join("paste").display().to_string();
            return Ok(self
                .build(package, "check", &["-vv", "--config", &config, "--target-dir", &folder])?
                .diagnostics);
        }
        // Without `-vv`, Cargo does not repeat the warnings of a package that is not the user's.
        let mut arguments = vec!["--lib", "--profile=check", "-vv", "--"];
        arguments.extend(flags.iter().map(String::as_str));
        Ok(self.build(package, "rustc", &arguments)?.diagnostics)
    }

    /// Runs `cargo check` or `cargo build` on one package and what it needs.
    pub fn build(&self, package: Unit, subcommand: &str, arguments: &[&str]) -> Result<Built> {
        let id = package.id;
        let mut all = vec!["--message-format=json", "--keep-going", "--package", id];
        let own;
        if !self.feature_flags.is_empty() {
            // Cargo takes feature flags only along with the member that they belong to.
            own = Cargo::new(&self.manifest).output("pkgid", &[])?;
            all.extend(["--package", own.trim()]);
        }
        let output = self.run(subcommand, &[&all, arguments].concat())?;
        let (mut built, mut errors) = (Built::default(), String::new());
        for message in Message::parse_stream(&output.stdout[..]).flatten() {
            match message {
                Message::BuildScriptExecuted(script) if script.package_id.repr == id => built.script = Some(script),
                Message::CompilerArtifact(made) if made.target.src_path == package.root => {
                    built.artifacts = made.filenames.into_iter().map(Into::into).collect();
                }
                Message::CompilerMessage(said) if said.message.level == DiagnosticLevel::Error => {
                    errors += said.message.rendered.as_deref().unwrap_or_default();
                }
                Message::CompilerMessage(said) if said.target.src_path == package.root => {
                    built.diagnostics.push(said.message)
                }
                _ => {}
            }
        }
        // The solution is built only for its script's sake; the compile check reports its errors.
        let is_solution = package.is_program && built.script.is_some();
        if built.artifacts.is_empty() && !is_solution && !output.status.success() {
            let cause = if errors.is_empty() { complaint(&output) } else { format!("\n{}", errors.trim_end()) };
            let kind = if errors.is_empty() { ErrorKind::Other } else { ErrorKind::Code };
            return Err(Diagnostic::new(format!("Cargo cannot build {}: {cause}", package.name)).of_kind(kind));
        }
        Ok(built)
    }

    /// Builds a procedural macro.
    pub fn macro_library(&self, package: Unit) -> Result<PathBuf> {
        let is_library = |path: &PathBuf| path.extension().is_some_and(|it| it == std::env::consts::DLL_EXTENSION);
        let library = self.build(package, "build", &[])?.artifacts.into_iter().find(is_library);
        library.ok_or_else(|| Diagnostic::new(format!("Cargo made no library of {}", package.name)))
    }

    /// Builds a crate, and gives the flags by which rustc finds it as `name`.
    pub fn extern_flags(&self, package: Unit, name: &str) -> Result<Vec<String>> {
        let Some(library) = self.build(package, "build", &["--release"])?.artifacts.into_iter().next() else {
            return Ok(Vec::new());
        };
        let folder = library.parent().unwrap_or(&library);
        let folder = if folder.ends_with("deps") { folder.to_owned() } else { folder.join("deps") };
        Ok(vec![format!("--extern={name}={}", library.display()), format!("-Ldependency={}", folder.display())])
    }
}

fn complaint(output: &Output) -> String {
    let text = String::from_utf8_lossy(&output.stderr);
    text.split_once("error: ").map_or(&*text, |(_, cause)| cause).trim().into()
}
