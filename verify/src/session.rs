//! One job, from its source to its report.

use crate::job::{Job, Program};
use crate::limits::Limits;
use crate::process::{largest_stack, Ending, Launch, Run, Supervisor};
use crate::referee::Referee;
use crate::report::{CaseReport, Report, Verdict};
use crate::suite::{Case, Files, Suite};
use crate::text::{ensure_room, last_lines};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

/// After this many cases have run out of time, the rest would only keep the user waiting.
const TIMEOUTS: usize = 3;
/// The files of this many failed cases are kept.
const KEPT: usize = 3;
/// What any run may print, beside a multiple of its case's size.
const OUTPUT_ALLOWANCE: u64 = 32 << 20;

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
    let limits = job.options.limits(suite.limits);
    let mut report = empty_report(job, &suite, limits);
    let scratch =
        tempfile::Builder::new().prefix("cargo-paste-").tempdir().context("cannot make a temporary folder")?;
    let scratch = scratch.path();
    let referee = Referee::new(job, &suite, scratch, supervisor)?;
    let (source, compiler) = match &job.program {
        Program::Source(source, compiler) => (source, compiler),
        Program::Rejected(messages) => return Ok(report.with_compile_error(messages.clone())),
    };
    // Past the memory limit, so that endless recursion meets that first, as on a judge with no stack limit.
    let judges_stack = compiler.stack.unwrap_or(limits.memory.saturating_add(16 << 20));
    let stack = judges_stack.min(largest_stack());
    progress(Progress::Compiling);
    let executable = match compiler.compile(source, stack, scratch, supervisor)? {
        Ok(executable) => executable,
        Err(messages) => return Ok(report.with_compile_error(messages)),
    };
    let mut session = Session { job, supervisor, scratch, executable, limits, stack, referee, kept: None };
    for (done, case) in suite.cases.iter().enumerate() {
        if !job.options.keep_going
            && report.cases.iter().filter(|case| case.verdict == Verdict::TLE).count() == TIMEOUTS
        {
            report.skipped = suite.cases.len() - done;
            break;
        }
        progress(Progress::Running { case: case.name(), done, total: suite.cases.len() });
        match case.prepare(scratch)? {
            Ok(files) => report.cases.push(session.judge(case, &files, report.failures().count() < KEPT)?),
            Err(damaged) => report.damaged.push(damaged.display().to_string()),
        }
    }
    if stack < judges_stack && report.failures().any(|case| case.verdict == Verdict::RE) {
        report.notes.push(format!("this system allows {} MiB of stack, which is less than the judge's", stack >> 20));
    }
    Ok(report)
}

fn empty_report(job: &Job, suite: &Suite, limits: Limits) -> Report {
    Report {
        target: job.target.clone(),
        problem: job.problem.clone(),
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

struct Session<'a> {
    job: &'a Job,
    supervisor: &'a Supervisor,
    scratch: &'a Path,
    executable: PathBuf,
    limits: Limits,
    stack: u64,
    referee: Referee<'a>,
    /// The folder that outlasts the run, made at the first failure.
    kept: Option<PathBuf>,
}

impl Session<'_> {
    fn judge(&mut self, case: &Case, files: &Files, keep: bool) -> Result<CaseReport> {
        let launch = self.launch(files)?;
        let run = self.supervisor.run(&launch)?;
        let output = Path::new(&launch.stdout);
        let (verdict, detail) = match failure(&run, &launch)? {
            Some(failure) => failure,
            None => match self
                .referee
                .objection(case, files, output)
                .with_context(|| format!("cannot judge {}", case.name()))?
            {
                Some(detail) => (Verdict::WA, detail),
                None => (Verdict::AC, Vec::new()),
            },
        };
        let mut report = CaseReport::new(case.name(), verdict, &run, detail);
        if verdict != Verdict::AC {
            ensure_room(self.scratch)?;
            let input = match case.lasting_input() {
                None if keep => Some(self.keep(&files.input, case, "in")?),
                lasting => lasting.map(Path::to_owned),
            };
            let output = (keep && verdict == Verdict::WA).then(|| self.keep(output, case, "actual")).transpose()?;
            [report.input, report.output] = [input, output].map(|path| Some(path?.display().to_string()));
        }
        Ok(report)
    }

    fn launch(&self, files: &Files) -> Result<Launch> {
        let mut case_size = 0;
        for file in files.expected.iter().chain([&files.input]) {
            case_size = case_size.max(file.metadata()?.len());
        }
        // A folder of its own, so that the files that a solution writes cannot be ours.
        let folder = self.scratch.join("run");
        std::fs::create_dir_all(&folder)?;
        Ok(Launch {
            program: self.executable.clone().into(),
            args: Vec::new(),
            folder: Some(folder.into()),
            stdin: Some(files.input.clone().into()),
            stdout: self.scratch.join("stdout").into(),
            stderr: self.scratch.join("stderr").into(),
            time: self.limits.time,
            memory: self.limits.memory,
            output: self.job.options.output_limit.unwrap_or(OUTPUT_ALLOWANCE + 4 * case_size),
            stack: Some(self.stack),
        })
    }

    /// Moves a file of the scratch folder to where it stays.
    fn keep(&mut self, file: &Path, case: &Case, extension: &str) -> Result<PathBuf> {
        let folder = match &self.kept {
            Some(folder) => folder,
            None => self.kept.insert(tempfile::Builder::new().prefix("cargo-paste-failed-").tempdir()?.keep()),
        };
        let name = Path::new(case.name()).file_name().unwrap_or_default().display();
        let kept = folder.join(format!("{name}.{extension}"));
        std::fs::rename(file, &kept).with_context(|| format!("cannot write {}", kept.display()))?;
        Ok(kept)
    }
}

/// The verdict on a run that did not end well, and the lines that explain it.
fn failure(run: &Run, launch: &Launch) -> Result<Option<(Verdict, Vec<String>)>> {
    let mebibytes = |bytes: u64| (bytes as f64 / f64::from(1 << 20)).round();
    let over = |verdict: Verdict, limit: String| Ok(Some((verdict, vec![format!("went over the {limit}")])));
    let cause = match &run.ending {
        Ending::Exit(0) => return Ok(None),
        Ending::OutOfTime => return over(Verdict::TLE, format!("time limit of {} s", launch.time.as_secs_f64())),
        Ending::OutOfMemory => return over(Verdict::MLE, format!("memory limit of {} MiB", mebibytes(launch.memory))),
        Ending::TooMuchOutput => {
            return over(Verdict::OLE, format!("output limit of {} MiB", mebibytes(launch.output)))
        }
        Ending::Exit(code) => format!("exit code {code}"),
        Ending::Crash(signal) => signal.clone(),
    };
    let stderr = last_lines(Path::new(&launch.stderr), 8)?;
    let was_refused_memory =
        stderr.iter().any(|line| line.starts_with("memory allocation of ") && line.ends_with(" failed"));
    let said = stderr
        .iter()
        .filter(|line| !line.starts_with("note: run with `RUST_BACKTRACE"))
        .map(|line| format!("  {line}"));
    let detail = [format!("ended with {cause}")].into_iter().chain(said).collect();
    Ok(Some((if was_refused_memory { Verdict::MLE } else { Verdict::RE }, detail)))
}
