//! Asking rustc's lints about one crate, compiled as the solution's build compiles it.

use super::cache::Entry;
use super::rustc::Compiled;
use super::{Cargo, Rustc, Unit};
use crate::diagnostic::{Context, Diagnostic, ErrorKind, Result};
use crate::edition::Edition;
use cargo_metadata::diagnostic::{Diagnostic as Message, DiagnosticLevel};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::time::SystemTime;

/// A crate, and all that Cargo gives rustc for it.
pub struct Library<'a> {
    pub unit: Unit<'a>,
    pub crate_name: &'a str,
    pub edition: Edition,
    pub cfgs: &'a BTreeSet<String>,
    pub env: &'a BTreeMap<String, String>,
    pub dependencies: Vec<(&'a str, Unit<'a>)>,
}

impl Cargo {
    /// What these lints say about a crate, whatever it allows, with the further flags of one `build`. The answer is kept
    /// until something that led to it changes.
    pub fn lint(&self, rustc: &Rustc, library: &Library, lints: &[&str], build: &[String]) -> Result<Vec<Message>> {
        let mut flags = vec![library.unit.root.display().to_string(), format!("--crate-name={}", library.crate_name)];
        flags.extend(["--crate-type=lib", "--cap-lints=allow", "--emit=metadata,dep-info"].map(String::from));
        flags.extend(library.cfgs.iter().map(|cfg| format!("--cfg={cfg}")));
        flags.extend_from_slice(build);
        flags.extend(lints.iter().map(|lint| format!("--force-warn={lint}")));
        flags.extend(self.configuration.target.iter().map(|target| format!("--target={target}")));
        let mut artifacts = Vec::new();
        if !library.dependencies.is_empty() {
            let externs = self.checked()?.extern_flags(&library.dependencies, "rmeta")?;
            let files = externs.iter().filter_map(|flag| Some(flag.strip_prefix("--extern=")?.split_once('=')?.1));
            artifacts.extend(files.map(|file| std::fs::metadata(file).and_then(|it| it.modified()).ok()));
            flags.extend(externs);
        }
        let slot = format!("{:?}", (library.unit.root, lints, library.cfgs, build));
        let question = format!("{:?}", (rustc.about()?, &flags, library.edition, library.env, artifacts));
        let entry = Entry::new(&self.target_folder.join("paste"), &slot, &question);
        if let Some(messages) = entry.read() {
            return Ok(messages);
        }
        let (scratch, started) = (tempfile::tempdir().context("make a temporary folder")?, SystemTime::now());
        let mut command = rustc.command();
        command.args(flags).envs(library.env).arg("--out-dir").arg(scratch.path());
        let Compiled { passed, messages, .. } = rustc.compile(&mut command, library.edition, String::new())?;
        if !passed {
            let errors = messages.iter().filter(|it| it.level == DiagnosticLevel::Error);
            let errors: String = errors.filter_map(|it| it.rendered.as_deref()).collect();
            let message = format!("{} does not compile:\n{}", library.unit.name, errors.trim_end());
            return Err(Diagnostic::new(message).of_kind(ErrorKind::Code));
        }
        if let Ok(list) = std::fs::read_to_string(scratch.path().join(format!("{}.d", library.crate_name))) {
            let (files, variables) = inputs(&list);
            entry.write(files.into_iter().map(|file| rustc.folder.join(file)).collect(), variables, started, &messages);
        }
        Ok(messages)
    }
}

/// The files and the variables that rustc has read, from its list for `make`: it has an empty rule for each file.
fn inputs(list: &str) -> (Vec<PathBuf>, Vec<String>) {
    let files = list.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.strip_suffix(':'));
    let variables = list.lines().filter_map(|line| line.strip_prefix("# env-dep:")?.split('=').next());
    (files.map(|file| file.replace("\\ ", " ").into()).collect(), variables.map(String::from).collect())
}
