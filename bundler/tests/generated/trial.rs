//! Running one trial per seed, each in a folder of its own.

use anyhow::{ensure, Context, Result};
use fastrand::Rng;
use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Output};

/// The text of each file, by its path.
pub type Files = BTreeMap<String, String>;

/// Runs `trial` for each seed of `PASTE_SEEDS`, or else of `usual`, and reports all that fail.
pub fn for_each_seed(usual: Range<u64>, trial: impl Fn(&mut Rng, &Path) -> Result<()>) {
    let seeds = std::env::var("PASTE_SEEDS").map_or(usual, |text| {
        let bounds = text.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
        bounds.expect("PASTE_SEEDS is a range, such as 0..300")
    });
    assert!(!seeds.is_empty(), "no seed to try");
    let mut failed = Vec::new();
    for seed in seeds.clone() {
        let folder = tempfile::Builder::new().prefix(&format!("paste-seed-{seed}-")).tempdir().unwrap();
        if let Err(error) = trial(&mut Rng::with_seed(seed), folder.path()) {
            eprintln!("seed {seed}, kept in {}: {error:#}\n", folder.keep().display());
            failed.push(seed);
        }
    }
    assert!(failed.is_empty(), "of the seeds {seeds:?}, these fail: {failed:?}");
}

pub fn one_in(rng: &mut Rng, count: u8) -> bool {
    rng.u8(..count) == 0
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Leaves a file alone if it has that text already, as an editor would.
pub fn write(folder: &Path, files: &Files) -> Result<()> {
    for (path, text) in files {
        let path = folder.join(path);
        if !fs::read_to_string(&path).is_ok_and(|old| old == *text) {
            fs::create_dir_all(path.parent().context("a file has a folder")?)?;
            fs::write(path, text)?;
        }
    }
    Ok(())
}

/// The standard output of a command that must succeed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let Output { status, stdout, stderr } = command.output()?;
    let program = command.get_program().display();
    ensure!(status.success(), "{program} ended with {status}\n{}", String::from_utf8_lossy(&stderr));
    Ok(String::from_utf8(stdout)?)
}

/// What `code` prints when plain rustc has compiled it as `judge/NAME.rs`.
pub fn run(folder: &Path, name: &str, code: &str, flags: &[&str]) -> Result<String> {
    let (judge, source) = (folder.join("judge"), format!("{name}.rs"));
    write(&judge, &Files::from([(source.clone(), code.to_owned())]))?;
    output_of(Command::new("rustc").args([&source, "-Awarnings"]).args(flags).current_dir(&judge))?;
    output_of(&mut Command::new(judge.join(name)))
}
