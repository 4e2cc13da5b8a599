//! Which solutions to verify.

use crate::cli::project::Project;
use anyhow::{ensure, Result};
use cargo_paste::{Options, ReadySolution, Target};
use paste_verify::{Marker, Statement};
use std::path::Path;

#[derive(clap::Args)]
pub struct Targets {
    /// .rs files, binaries or examples of the workspace, or ready solutions [default: the package's only binary]
    #[arg(value_name = "TARGET", value_hint = clap::ValueHint::FilePath)]
    named: Vec<String>,
    /// Verify this binary
    #[arg(long, value_name = "NAME")]
    bin: Vec<String>,
    /// Verify this example
    #[arg(long, value_name = "NAME")]
    example: Vec<String>,
    /// Verify each target of the workspace that names a problem; outside one, each ready solution
    #[arg(long, conflicts_with_all = ["named", "bin", "example"])]
    all: bool,
}

impl Targets {
    /// Each target with its name. The package's only binary has an empty one until it is found.
    pub fn list(&self, options: &Options) -> Result<Vec<(String, Target)>> {
        if self.all {
            return marked(options);
        }
        let each = |names: &[String], target: fn(String) -> Target| -> Vec<_> {
            names.iter().map(|name| (name.clone(), target(name.clone()))).collect()
        };
        let mut targets =
            [each(&self.named, Target::Named), each(&self.bin, Target::Bin), each(&self.example, Target::Example)]
                .concat();
        targets.extend(targets.is_empty().then(Default::default));
        Ok(targets)
    }
}

fn marked(options: &Options) -> Result<Vec<(String, Target)>> {
    let is_in_project = std::env::current_dir()?.ancestors().any(|folder| folder.join("Cargo.toml").is_file());
    if !is_in_project && options.manifest_path.is_none() {
        return Ok(ReadySolution::all().map(|ready| (ready.id.into(), Target::Ready(ready.id.into()))).collect());
    }
    // A file that cannot be read, or whose marker is broken, stays in: verifying it shows why.
    let is_left_out = |name: &str, path: &Path| {
        let project = Project::around(&Target::File(path.into()), None).ok().flatten();
        let was_heard =
            project.is_some_and(|it| !matches!(Statement::read(&it.folder.join("test").join(name)), Ok(None)));
        let text = std::fs::read_to_string(path).ok().filter(|text| !text.contains('\0'));
        let marker = text.and_then(|text| Marker::parse(&text).ok());
        marker.is_some_and(|marker| (marker.problem.is_none() && !was_heard) || marker.is_ignored)
    };
    let marked = cargo_paste::workspace_targets(options)?
        .into_iter()
        .filter(|program| !is_left_out(&program.name, &program.path));
    let mut targets: Vec<_> = marked.map(|program| (program.name, Target::File(program.path))).collect();
    targets.sort_by(|a, b| a.0.cmp(&b.0));
    ensure!(
        !targets.is_empty(),
        "no target of this workspace names a problem\n  = help: start one with `// verification-helper: PROBLEM <url>`"
    );
    Ok(targets)
}
