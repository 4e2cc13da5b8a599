//! Workspaces of every shape: the bundle prints what `cargo run` prints.
//!
//! Each crate reports all that its build decided: features, cfgs, variables, generated files and its edition's meaning.

mod code;
mod manifests;
mod plan;

use crate::trial::{self, for_each_seed, one_in, output_of, Files};
use anyhow::{ensure, Context, Result};
use plan::Plan;
use std::path::Path;
use std::process::Command;

#[test]
fn a_bundle_prints_what_cargo_run_prints() {
    let version = output_of(Command::new("rustc").arg("-vV")).unwrap();
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    for_each_seed(0..8, |rng, folder| {
        let mut plan = Plan::draw(rng, host);
        compare(&plan, folder).with_context(|| invocation(&plan))?;
        if one_in(rng, 3) {
            // Nothing that the first run kept may outlive an edit.
            plan.edit(rng, host);
            compare(&plan, folder).with_context(|| format!("after an edit, {}", invocation(&plan)))?;
        }
        Ok(())
    });
}

fn compare(plan: &Plan, folder: &Path) -> Result<()> {
    let files: Files = manifests::files(plan).into_iter().chain(code::files(plan)).collect();
    trial::write(folder, &files)?;
    let command = |program: &str, first: &[&str]| {
        let mut command = Command::new(program);
        command.args(first).args(plan.arguments()).current_dir(folder.join(plan.folder(plan.solution())));
        command.env_clear().envs(std::env::vars().filter(|(name, _)| !is_of_this_build(name)));
        command.env("CARGO_INCREMENTAL", "0").envs(plan.settings.variable);
        command
    };
    // The bundler goes first, so that it finds nothing built.
    let bundle =
        output_of(&mut command(env!("CARGO_BIN_EXE_cargo-paste"), if plan.minify { &["--minify"] } else { &[] }));
    let expected = output_of(&mut command(env!("CARGO"), &["run", "--quiet"])).context("the generator is at fault")?;
    let printed = trial::run(folder, "bundle", &bundle?, &["--edition", &plan.solution().edition.to_string()])?;
    ensure!(printed == expected, "cargo run prints\n{expected}but the bundle prints\n{printed}");
    Ok(())
}

fn invocation(plan: &Plan) -> String {
    format!("in {}, with {:?} and {:?}", plan.folder(plan.solution()), plan.arguments(), plan.settings.variable)
}

/// Whether a variable belongs to the Cargo that runs this test.
fn is_of_this_build(name: &str) -> bool {
    ["RUSTFLAGS", "OUT_DIR"].contains(&name) || name.starts_with("CARGO_") && name != "CARGO_HOME"
}
