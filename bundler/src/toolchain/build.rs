//! What only the solution's own build can tell: build scripts' results, and where each artefact is.

use super::{missing_tool, Cargo};
use crate::diagnostic::{Diagnostic, ErrorKind, Result};
use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{Artifact, BuildScript, Message};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// With it, a dependency that does not build stops only those that need it.
const KEEP_GOING_SINCE: u32 = 74;

/// One crate of the build.
#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub root: &'a Path,
    pub features: &'a BTreeSet<String>,
}

/// Each is made once, when something first needs it.
#[derive(Default)]
pub(super) struct Builds([OnceLock<Result<Build>>; 3]);

#[derive(Clone, Copy)]
enum Kind {
    /// It shares its artefacts with the user's `cargo check`.
    Check,
    /// With the target named, Cargo keeps what runs on this machine apart from what goes into the program.
    CheckApart,
    /// Optimized, and fit to be linked by a plain rustc on this machine.
    Link,
}

#[derive(Default)]
pub(super) struct Build {
    artifacts: Vec<Artifact>,
    scripts: Vec<BuildScript>,
    failure: Option<Diagnostic>,
}

impl Cargo {
    fn build(&self, kind: Kind) -> Result<&Build> {
        self.builds.0[kind as usize].get_or_init(|| self.run_build(kind)).as_ref().map_err(Clone::clone)
    }

    pub(super) fn checked(&self) -> Result<&Build> {
        self.build(Kind::Check)
    }

    fn run_build(&self, kind: Kind) -> Result<Build> {
        let (mut command, configured) = (self.for_package("rustc"), self.configuration.target.clone());
        let target = match kind {
            Kind::Check => configured,
            Kind::CheckApart => Some(configured.map_or_else(|| self.rustc().host(), Ok)?),
            Kind::Link => configured.map(|_| self.rustc().host()).transpose()?,
        };
        match kind {
            Kind::Link => command
                .arg("--release")
                .envs([("CARGO_PROFILE_RELEASE_LTO", "false"), ("CARGO_PROFILE_RELEASE_PANIC", "unwind")]),
            _ => command.arg("--profile=check"),
        };
        command.args(target.map(|target| format!("--target={target}")));
        command.args(self.minor_version().filter(|&minor| minor >= KEEP_GOING_SINCE).map(|_| "--keep-going"));
        // Asked only to print, rustc leaves the solution itself unbuilt: the bundle's check reports its errors.
        command.args(&self.target).args(["--message-format=json", "--", "--print=crate-name"]);
        let output = command.output().map_err(|error| missing_tool("cargo", error))?;
        let (mut build, mut errors, mut is_in_code) = (Build::default(), String::new(), false);
        for message in Message::parse_stream(&output.stdout[..]).flatten() {
            match message {
                Message::BuildScriptExecuted(script) => build.scripts.push(script),
                Message::CompilerArtifact(made) => build.artifacts.push(made),
                Message::CompilerMessage(said) if said.message.level == DiagnosticLevel::Error => {
                    errors += said.message.rendered.as_deref().unwrap_or_default();
                    is_in_code |= !said.message.spans.is_empty();
                }
                _ => {}
            }
        }
        let action = "build the solution's dependencies";
        build.failure = (!output.status.success()).then(|| match errors.trim_end() {
            "" => self.complaint(action, &output),
            errors if is_in_code => {
                Diagnostic::new(format!("Cargo cannot {action}:\n{errors}")).of_kind(ErrorKind::Code)
            }
            errors => Diagnostic::new(format!("Cargo cannot {action}:\n{errors}")),
        });
        Ok(build)
    }

    /// What the package's build script says to the crate that goes into the program.
    pub fn script(&self, unit: Unit) -> Result<&BuildScript> {
        let runs = |kind| -> Result<Vec<&BuildScript>> {
            Ok(self.build(kind)?.scripts.iter().filter(|script| script.package_id.repr == unit.id).collect())
        };
        let build = match runs(Kind::Check)?[..] {
            [only] => return Ok(only),
            [] => return Err(self.checked()?.lacks(unit)),
            // It ran for a build dependency or a macro too, perhaps with other features.
            ref several => match self.checked()?.run_behind(unit, several) {
                Some(run) => return Ok(run),
                None => self.build(Kind::CheckApart)?,
            },
        };
        let target = self.configuration.target.clone().map_or_else(|| self.rustc().host(), Ok)?;
        let target = Path::new(target.trim_end_matches(".json")).file_name().unwrap_or_default();
        let count = |script: &&BuildScript| script.out_dir.as_std_path().iter().filter(|&part| part == target).count();
        runs(Kind::CheckApart)?.into_iter().max_by_key(count).ok_or_else(|| build.lacks(unit))
    }

    /// The built library of a procedural macro.
    pub fn macro_library(&self, unit: Unit) -> Result<PathBuf> {
        self.checked()?.file(unit, &[std::env::consts::DLL_EXTENSION])
    }

    /// Whether the build has this procedural macro, which may be optional.
    pub fn builds_macro(&self, unit: Option<Unit>) -> bool {
        unit.is_some_and(|unit| self.macro_library(unit).is_ok())
    }

    /// The flags by which rustc links these crates, each under its name.
    pub fn link_flags(&self, crates: &[(&str, Unit)]) -> Result<Vec<String>> {
        self.build(Kind::Link)?.extern_flags(crates, "rlib")
    }
}

impl Build {
    fn lacks(&self, unit: Unit) -> Diagnostic {
        self.failure.clone().unwrap_or_else(|| Diagnostic::new(format!("Cargo does not build {} here", unit.name)))
    }

    /// The run of a script whose files the program's copy of the crate has read; or any, if it makes no difference.
    /// A build with the target named cannot stand in for these, as it keeps the user's flags from the script.
    fn run_behind<'a>(&self, unit: Unit, runs: &[&'a BuildScript]) -> Option<&'a BuildScript> {
        let library = self.file(unit, &["rmeta"]).ok()?;
        let name = library.file_stem()?.to_str()?.strip_prefix("lib")?;
        let inputs = std::fs::read_to_string(library.with_file_name(format!("{name}.d"))).ok()?;
        let is_read = |run: &&&BuildScript| run.out_dir.iter().nth_back(1).is_some_and(|it| inputs.contains(it));
        let agree = runs.iter().all(|run| (&run.cfgs, &run.env) == (&runs[0].cfgs, &runs[0].env));
        runs.iter().find(is_read).or(runs.first().filter(|_| agree)).copied()
    }

    /// Of a crate that was built twice, the program's copy has the program's features, and is only checked or optimized.
    pub fn file(&self, unit: Unit, extensions: &[&str]) -> Result<PathBuf> {
        let rank = |made: &&Artifact| {
            let is_checked = made.filenames.iter().all(|file| file.extension() == Some("rmeta"));
            (
                made.features.iter().cloned().collect::<BTreeSet<_>>() == *unit.features,
                is_checked,
                made.profile.opt_level != "0",
            )
        };
        let made = self.artifacts.iter().filter(|made| made.target.src_path == unit.root).max_by_key(rank);
        let with = |&extension: &&str| made?.filenames.iter().find(|file| file.extension() == Some(extension));
        extensions.iter().find_map(with).map(Into::into).ok_or_else(|| self.lacks(unit))
    }

    pub fn extern_flags(&self, crates: &[(&str, Unit)], extension: &str) -> Result<Vec<String>> {
        let mut flags = Vec::new();
        for &(name, unit) in crates {
            let file = self.file(unit, &[extension, "rlib", std::env::consts::DLL_EXTENSION])?;
            flags.push(format!("--extern={name}={}", file.display()));
        }
        // rustc finds the crates that those need by searching.
        let files = self.artifacts.iter().filter(|it| !it.target.is_custom_build()).flat_map(|it| &it.filenames);
        let folders: BTreeSet<_> = files.filter_map(|file| file.parent()).collect();
        flags.extend(folders.into_iter().map(|folder| format!("-Ldependency={folder}")));
        Ok(flags)
    }
}
