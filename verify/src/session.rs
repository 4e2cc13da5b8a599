//! One job, from its source to its report.

use crate::external::scratch_folder;
use crate::job::Job;
use crate::process::Supervisor;
use crate::report::{CaseReport, Report, Verdict};
use crate::suite::{Case, Suite};
use crate::trial::{Judged, Trial};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

/// After this many cases have run out of time, the rest would only keep the user waiting.
const TIMEOUTS: usize = 3;
/// The files of this many failed cases are kept.
const KEPT: usize = 3;

/// What [`verify`] is about to do.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// Compile the source.
    Compiling,
    /// Run a case.
    Running {
        /// Its name.
        case: &'a str,
        /// How many came before it.
        done: usize,
        /// How many there are.
        total: usize,
    },
}

/// Finds the job's cases, compiles its source and judges it on each.
///
/// Whatever the solution does gives a report. An error means that it could not be judged: no cases, say, or no compiler.
pub fn verify(job: &Job, supervisor: &Supervisor, mut progress: impl FnMut(Progress)) -> Result<Report> {
    let suite = Suite::choose(job)?;
    let mut report = empty_report(job, &suite);
    let scratch = scratch_folder()?;
    let _shift = supervisor.shift();
    progress(Progress::Compiling);
    let trial = match Trial::new(job, &suite.terms, scratch.path(), supervisor)? {
        Ok(trial) => trial,
        Err(messages) => return Ok(report.with_compile_error(messages)),
    };
    let mut keeper = Keeper(None);
    for (done, case) in suite.cases.iter().enumerate() {
        if !job.options.keep_going
            && report.cases.iter().filter(|case| case.verdict == Verdict::TLE).count() == TIMEOUTS
        {
            report.skipped = suite.cases.len() - done;
            break;
        }
        progress(Progress::Running { case: case.name(), done, total: suite.cases.len() });
        let files = match case.prepare(scratch.path())? {
            Ok(files) => files,
            Err(damaged) => {
                report.damaged.push(damaged.display().to_string());
                continue;
            }
        };
        let time = job.options.time_limit.or(case.time_limit()).unwrap_or(trial.limits().time);
        let Judged { report: mut judged, note } = trial.judge(case, &files, time)?;
        if judged.verdict.is_failure() {
            judged.input = case.lasting_input().map(|path| path.display().to_string());
            if report.failures().count() < KEPT {
                keeper.keep_files(&mut judged, case, &files.input, &trial.output())?;
            }
        }
        report.cases.push(judged);
        report.notes.extend(note.filter(|note| !report.notes.contains(note)));
    }
    Ok(report)
}

fn empty_report(job: &Job, suite: &Suite) -> Report {
    let limits = job.options.limits(suite.terms.limits);
    Report {
        target: job.target.clone(),
        problem: job.problem.clone().or(suite.terms.address.clone()),
        source: suite.source,
        folder: suite.folder.as_ref().map(|folder| folder.display().to_string()),
        found: suite.cases.len(),
        total: suite.total,
        time_limit_ms: limits.time.as_millis() as u64,
        memory_limit_kib: limits.memory / 1024,
        cases: Vec::new(),
        damaged: Vec::new(),
        skipped: 0,
        notes: suite.notes.clone(),
    }
}

/// The folder that outlasts the run, made at the first failure.
struct Keeper(Option<PathBuf>);

impl Keeper {
    /// Moves a wrong output, and an input that has no file of its own, to where they stay.
    fn keep_files(&mut self, report: &mut CaseReport, case: &Case, input: &Path, output: &Path) -> Result<()> {
        if report.input.is_none() {
            report.input = Some(self.keep(input, case, "in")?);
        }
        if report.verdict == Verdict::WA {
            report.output = Some(self.keep(output, case, "actual")?);
        }
        Ok(())
    }

    fn keep(&mut self, file: &Path, case: &Case, extension: &str) -> Result<String> {
        let folder = match &self.0 {
            Some(folder) => folder,
            None => self.0.insert(tempfile::Builder::new().prefix("cargo-paste-failed-").tempdir()?.keep()),
        };
        // A name from a file of cases may be any text.
        let name: String =
            case.name().chars().take(50).map(|it| if it.is_alphanumeric() || it == '-' { it } else { '_' }).collect();
        let kept = folder.join(format!("{name}.{extension}"));
        std::fs::rename(file, &kept).with_context(|| format!("cannot write {}", kept.display()))?;
        Ok(kept.display().to_string())
    }
}
