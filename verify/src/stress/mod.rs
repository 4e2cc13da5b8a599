//! Searching for an input on which a solution fails, shrinking it, and saving it as a case.

mod draw;
mod duel;
mod edges;
mod format;
mod lexer;
mod parser;
mod shrink;
#[cfg(test)]
mod tests;

use crate::external::{scratch_folder, External};
use crate::job::Job;
use crate::process::Supervisor;
use crate::report::{CaseReport, Verdict};
use crate::suite::{case_files, ensure_judgeable, Gathered, FOUND_PREFIX};
use crate::text::write_new;
use crate::trial::Trial;
use anyhow::{Context, Result};
use duel::{Duel, Failure};
pub use format::Format;
use shrink::{shrink, Halt};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const SHRINKING_TIME: Duration = Duration::from_secs(30);
/// While an input that is too slow shrinks, this stands in for the time limit.
const SHORT_LIMIT: Duration = Duration::from_millis(200);
/// A generator's inputs cannot be edited, so more of its seeds are tried for a shorter one: this many, or for this long.
const MORE_SEEDS: (u64, Duration) = (300, Duration::from_secs(3));

/// Where the inputs come from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Inputs {
    /// A description of the valid ones.
    Format(Format),
    /// A program that is given a seed as its last argument, and prints one.
    Generator(External),
}

/// How to search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// Where the inputs come from.
    pub inputs: Inputs,
    /// The program whose answers are right. With none, only the job's checker or interactor can find a wrong answer.
    pub brute: Option<External>,
    /// The first input's seed. Each further one has the next.
    pub seed: u64,
    /// How many inputs to try. With none, it goes on until one fails or Ctrl-C is pressed.
    pub runs: Option<u64>,
}

impl Search {
    /// An endless search from seed 1.
    pub fn new(inputs: Inputs, brute: Option<External>) -> Self {
        Self { inputs, brute, seed: 1, runs: None }
    }
}

/// How far [`stress`] has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Stage<'a> {
    /// So many inputs have passed.
    Passed(u64),
    /// The input of a seed has failed.
    Found {
        /// That seed.
        seed: u64,
        /// Its input.
        input: &'a str,
    },
    /// This smaller input fails too.
    Shrunk(&'a str),
}

/// What came of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Stressed {
    /// No input failed, of so many.
    Passed(u64),
    /// The solution does not compile.
    Rejected(CaseReport),
    /// One did.
    Failed(Finding),
}

/// The smallest failing input that was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The run on it, under the name of the saved case.
    pub report: CaseReport,
    /// The seed that led to it.
    pub seed: u64,
    /// Whether it is the brute force that crashed, and not the solution that failed. Then no case is saved.
    pub is_brutes: bool,
    /// What else the user should know.
    pub notes: Vec<String>,
}

/// Runs the job's solution on one input after another. The first that fails is shrunk, and saved among the job's cases.
pub fn stress(
    job: &Job,
    search: &Search,
    supervisor: &Supervisor,
    mut progress: impl FnMut(Stage),
) -> Result<Stressed> {
    let Gathered { terms, home, .. } = Gathered::nearby(job)?;
    ensure_judgeable(job, &terms)?;
    let scratch = scratch_folder()?;
    let _shift = supervisor.shift();
    let duel = match Trial::new(job, &terms, scratch.path(), supervisor)? {
        Ok(trial) => Duel { trial, brute: search.brute.as_ref(), scratch: scratch.path(), supervisor },
        Err(messages) => return Ok(Stressed::Rejected(CaseReport::new("compile", Verdict::CE, messages))),
    };
    let (mut passed, time) = (0, duel.trial.limits().time);
    let (mut seed, mut failure) = loop {
        if search.runs == Some(passed) {
            return Ok(Stressed::Passed(passed));
        }
        let seed = search.seed.wrapping_add(passed);
        let input = match &search.inputs {
            Inputs::Format(format) => format.input(seed),
            Inputs::Generator(generator) => duel.generate(generator, seed),
        };
        match input.and_then(|input| duel.play(&input, time).with_context(|| format!("on seed {seed}"))) {
            Err(_) if supervisor.is_interrupted() => return Ok(Stressed::Passed(passed)),
            Ok(None) => passed += 1,
            Ok(Some(failure)) => break (seed, failure),
            Err(error) => return Err(error),
        }
        progress(Stage::Passed(passed));
    };
    progress(Stage::Found { seed, input: &failure.input });
    let shrunk = match &search.inputs {
        Inputs::Format(format) => edit_down(&duel, format, seed, &mut failure, &mut progress),
        Inputs::Generator(generator) => try_more_seeds(&duel, generator, &mut seed, &mut failure, &mut progress),
    };
    let note = shrunk.err().map(|halt| match halt {
        Halt::OutOfTime => format!("shrinking stopped after {} s", SHRINKING_TIME.as_secs()),
        Halt::Failed(error) => format!("shrinking stopped: {error:#}"),
    });
    let mut report = failure.report.clone();
    // An input that the brute force cannot take is most likely not a valid one.
    if !failure.is_brutes {
        let (name, input) = save(&home, seed, &failure)?;
        (report.name, report.input) = (name, Some(input.display().to_string()));
    }
    Ok(Stressed::Failed(Finding { report, seed, is_brutes: failure.is_brutes, notes: Vec::from_iter(note) }))
}

impl Format {
    /// The input of this seed. The error shows the column of what no input can satisfy.
    pub fn input(&self, seed: u64) -> Result<String> {
        Ok(self.random(seed, false).map_err(|mistake| mistake.shown_in(&self.text))?.text)
    }
}

fn edit_down(
    duel: &Duel,
    format: &Format,
    seed: u64,
    best: &mut Failure,
    progress: &mut impl FnMut(Stage),
) -> Result<(), Halt> {
    let input = format.random(seed, true).map_err(|mistake| Halt::Failed(mistake.shown_in(&format.text)))?;
    let (limit, mut smallest) = (duel.trial.limits().time, best.clone());
    let time = if best.report.verdict == Verdict::TLE { limit.min(SHORT_LIMIT) } else { limit };
    let shrunk = shrink(format, input, Instant::now() + SHRINKING_TIME, &mut |input| {
        let Some(failure) = duel.play(input, time)?.filter(|failure| failure.is_like(best)) else { return Ok(false) };
        progress(Stage::Shrunk(input));
        smallest = failure;
        Ok(true)
    });
    if time == limit {
        *best = smallest;
    } else if let Some(failure) = duel.play(&smallest.input, limit).map_err(Halt::Failed)? {
        *best = failure;
    }
    shrunk
}

fn try_more_seeds(
    duel: &Duel,
    generator: &External,
    best_seed: &mut u64,
    best: &mut Failure,
    progress: &mut impl FnMut(Stage),
) -> Result<(), Halt> {
    let (first, deadline) = (*best_seed, Instant::now() + MORE_SEEDS.1);
    for seed in (1..=MORE_SEEDS.0).map(|more| first.wrapping_add(more)).take_while(|_| Instant::now() < deadline) {
        let input = duel.generate(generator, seed).map_err(Halt::Failed)?;
        if input.len() < best.input.len() {
            let failure = duel.play(&input, duel.trial.limits().time).map_err(Halt::Failed)?;
            if let Some(failure) = failure.filter(|failure| failure.is_like(best)) {
                progress(Stage::Shrunk(&input));
                (*best_seed, *best) = (seed, failure);
            }
        }
    }
    Ok(())
}

/// Gives the case's name and its input's file. No file is overwritten.
fn save(folder: &Path, seed: u64, failure: &Failure) -> Result<(String, PathBuf)> {
    std::fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let mut name = format!("{FOUND_PREFIX}{seed}");
    for copy in 2.. {
        let files = case_files(folder, &name);
        let [input, answer, _] = &files;
        if files.iter().all(|file| file.symlink_metadata().is_err()) {
            failure.answer.iter().try_for_each(|text| write_new(answer, text))?;
            write_new(input, failure.input.as_bytes())?;
        }
        if std::fs::read(input).is_ok_and(|it| it == failure.input.as_bytes())
            && std::fs::read(answer).ok() == failure.answer
        {
            break;
        }
        name = format!("{FOUND_PREFIX}{seed}-{copy}");
    }
    let [input, ..] = case_files(folder, &name);
    Ok((name, input))
}
