//! Libraries full of code that is reached by types and not by names: the pruned bundle prints what the whole one prints.

mod compose;

use crate::trial::{self, for_each_seed};
use anyhow::{ensure, Context};
use cargo_paste::{Options, Target};

#[test]
fn pruning_never_changes_what_a_program_prints() {
    for_each_seed(0..8, |rng, folder| {
        trial::write(folder, &compose::project(rng))?;
        let options = Options { directory: Some(folder.join("solution")), minify: rng.bool(), ..Options::default() };
        let pruned = cargo_paste::bundle(&Target::default(), &options)?;
        let whole = cargo_paste::bundle(&Target::default(), &Options { prune: false, check: false, ..options })?;
        ensure!(!pruned.fell_back, "{}", pruned.warnings.join("\n"));
        ensure!(pruned.code.len() < whole.code.len(), "nothing was pruned");

        let edition = format!("--edition={}", pruned.edition);
        let builds: [(&str, &[&str], Rewrite); 3] = [
            ("debug", &[&edition], str::to_owned),
            ("optimized", &[&edition, "-O"], str::to_owned),
            ("foreign", &[&edition, "--cfg=ONLINE_JUDGE"], as_on_another_machine),
        ];
        for (build, flags, rewrite) in builds {
            let run = |name: &str, code: &str| trial::run(folder, &format!("{name}_{build}"), &rewrite(code), flags);
            let expected = run("whole", &whole.code).context("the whole bundle is at fault")?;
            let printed = run("pruned", &pruned.code)?;
            ensure!(!expected.is_empty(), "the program prints nothing");
            ensure!(printed == expected, "the {build} build prints\n{printed}\ninstead of\n{expected}");
        }
        Ok(())
    });
}

type Rewrite = fn(&str) -> String;

/// Turns round each condition on the target, so that what a 32-bit Windows would run runs here.
fn as_on_another_machine(code: &str) -> String {
    let widths = code.split("\"32\"").map(|part| part.replace("\"64\"", "\"32\"")).collect::<Vec<_>>().join("\"64\"");
    widths.replace("size_of::<usize>", "size_of::<u32>").replace("usize::BITS", "u32::BITS").replace("windows", "all()")
}
