//! A compiled solution, and the verdict on one run of it.

use crate::compare::{Lines, Rule, Tolerance};
use crate::crash::last_words;
use crate::job::{Job, Program};
use crate::limits::Limits;
use crate::panel::{Panel, Title, SMALL};
use crate::process::{largest_stack, Ending, Launch, Partner, Run, Supervisor};
use crate::referee::{by_check, ensure_started, rejection, Objection, Referee, Ruling};
use crate::report::{CaseReport, Verdict};
use crate::suite::{Case, Files, Terms};
use crate::text::{create, ensure_room, last_lines, open};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// What any run may print, beside a multiple of its case's size.
const OUTPUT_ALLOWANCE: u64 = 32 << 20;
const FLUSH_HINT: &str =
    "both sides were waiting: flush the output after each query, and read line by line, not to the end of the input";

pub(crate) struct Trial<'a> {
    job: &'a Job,
    supervisor: &'a Supervisor,
    scratch: &'a Path,
    referee: Referee<'a>,
    executable: PathBuf,
    terms: Terms,
    stack: u64,
    /// Whether the system allows less stack than the judge does.
    is_stack_short: bool,
}

/// What came of one run.
pub(crate) struct Judged {
    pub(crate) report: CaseReport,
    /// What else the user should know.
    pub(crate) note: Option<String>,
}

impl<'a> Trial<'a> {
    /// Compiles the job's source in `scratch`. The inner error says why it does not compile.
    pub(crate) fn new(
        job: &'a Job,
        terms: &Terms,
        scratch: &'a Path,
        supervisor: &'a Supervisor,
    ) -> Result<Result<Self, Vec<String>>> {
        let referee = Referee::new(job, terms.checker.as_deref(), scratch, supervisor)?;
        let (source, compiler) = match &job.program {
            Program::Source(source, compiler) => (source, compiler.with(&job.options.compiler_args())),
            Program::Rejected(messages) => return Ok(Err(messages.clone())),
        };
        let terms = Terms { limits: job.options.limits(terms.limits), ..terms.clone() };
        // Past the memory limit, so that endless recursion meets that first, as on a judge with no stack limit.
        let judges_stack = compiler.stack.unwrap_or(terms.limits.memory.saturating_add(16 << 20));
        let stack = judges_stack.min(largest_stack());
        // A folder of its own, so that the files that a solution writes cannot be ours.
        std::fs::create_dir_all(scratch.join("run"))?;
        let built = compiler.compile(source, stack, scratch, supervisor)?;
        let is_stack_short = stack < judges_stack;
        Ok(built.map(|executable| Self { job, supervisor, scratch, referee, executable, terms, stack, is_stack_short }))
    }

    pub(crate) fn limits(&self) -> Limits {
        self.terms.limits
    }

    /// Where the last run's output is.
    pub(crate) fn output(&self) -> PathBuf {
        self.scratch.join("stdout")
    }

    pub(crate) fn judge(&self, case: &Case, files: &Files, time: Duration) -> Result<Judged> {
        self.judge_run(case, files, self.run(files, time)?)
    }

    pub(crate) fn run(&self, files: &Files, time: Duration) -> Result<(Launch, Run)> {
        let launch = self.launch(files, time)?;
        self.supervisor.run(&launch).map(|run| (launch, run))
    }

    /// Whether the expected answer is needed before the run, and not only after it.
    pub(crate) fn is_interactive(&self) -> bool {
        self.job.options.interactor.is_some()
    }

    pub(crate) fn judge_run(&self, case: &Case, files: &Files, (launch, run): (Launch, Run)) -> Result<Judged> {
        let stderr = || last_words(Path::new(&launch.stderr), self.job.file.as_ref());
        let ruling = self.rule(case, files, &launch, &run).with_context(|| format!("cannot judge {}", case.name()))?;
        let mut note = None;
        let (verdict, objection) = match ruling {
            Some(Ruling::Right(lines)) => {
                note = (lines == Lines::Other && matches!(case, Case::Saved(_))).then(|| {
                    "the tokens are right, but not on the expected lines, which a strict judge rejects".to_owned()
                });
                (Verdict::AC, Objection::default())
            }
            Some(Ruling::Wrong(objection)) => (Verdict::WA, objection),
            Some(Ruling::Open) => (Verdict::RAN, Objection::default()),
            None => {
                let (verdict, detail) = failure(&run, &launch, &stderr()?);
                (verdict, Objection { detail, answers: Vec::new() })
            }
        };
        let mut report = CaseReport::new(case.name(), verdict, objection.detail);
        (report.ms, report.kib) =
            ((run.time.as_secs_f64() * 1000.0).round() as u64, run.peak_memory.map(|it| it / 1024));
        if verdict != Verdict::AC {
            ensure_room(self.scratch)?;
            report.shown = self.panels(files, verdict, objection.answers, stderr()?)?;
        }
        if verdict == Verdict::RE && self.is_stack_short {
            note =
                Some(format!("this system allows {} MiB of stack, which is less than the judge's", self.stack >> 20));
        }
        Ok(Judged { report, note })
    }

    /// Gives none if the run's own ending is its verdict.
    fn rule(&self, case: &Case, files: &Files, launch: &Launch, run: &Run) -> Result<Option<Ruling>> {
        let (ended_well, output) = (run.ending == Ending::Exit(0), self.output());
        let tolerance = self.job.options.tolerance.map(Tolerance::either).or(case.tolerance()).or(self.terms.tolerance);
        let rule = Rule { tolerance, ignore_case: self.job.options.ignore_case };
        if let (Some(interactor), Some(partner), Some(partners_run)) =
            (&self.job.options.interactor, &launch.partner, &run.partner)
        {
            if partners_run.ending != Ending::Exit(0) {
                ensure_started("interactor", interactor, Path::new(&partner.stderr))?;
            }
            // An interactor that only saw the solution go has nothing to add.
            if ended_well || partners_run.was_first && matches!(run.ending, Ending::Exit(_) | Ending::Crash(_)) {
                let said = rejection("interactor", interactor, &partners_run.ending, Path::new(&partner.stderr))?;
                if let Some(detail) = said {
                    return Ok(Some(Ruling::Wrong(Objection { detail, answers: Vec::new() })));
                }
            }
            return match ended_well && self.referee.has_checker() {
                true => self.referee.rule(files, &self.interactors_output(), rule).map(Some),
                false => Ok(ended_well.then_some(Ruling::Right(Lines::Same))),
            };
        }
        match case {
            _ if !ended_well => Ok(None),
            Case::Generated(problem, case) => {
                by_check(problem.judge(case, open(&files.input)?, open(&output)?), &output).map(Some)
            }
            _ => self.referee.rule(files, &output, rule).map(Some),
        }
    }

    fn panels(&self, files: &Files, verdict: Verdict, answers: Vec<Panel>, stderr: Vec<String>) -> Result<Vec<Panel>> {
        let mut panels = Vec::new();
        if verdict.is_failure() {
            panels.push(Panel::of_file(Title::Input, &files.input, None)?);
        }
        if self.is_interactive() {
            panels.push(Panel::of_lines(Title::Dialogue, last_lines(&self.output(), SMALL)?));
        } else if answers.is_empty() {
            let expected = files.expected.as_ref().map(|file| Panel::of_file(Title::Expected, file, None));
            panels.extend(expected.transpose()?);
            panels.push(Panel::of_file(Title::Output, &self.output(), None)?);
        } else {
            panels.extend(answers);
        }
        panels.extend((!stderr.is_empty()).then(|| Panel::of_lines(Title::Stderr, stderr)));
        Ok(panels)
    }

    fn interactors_output(&self) -> PathBuf {
        self.scratch.join("interactor.out")
    }

    fn launch(&self, files: &Files, time: Duration) -> Result<Launch> {
        let mut case_size = 0;
        for file in files.expected.iter().chain([&files.input]) {
            case_size = case_size.max(file.metadata()?.len());
        }
        let partner = self.job.options.interactor.as_ref().map(|interactor| {
            let output = self.interactors_output();
            create(&output)?;
            let args = interactor.args_with([&files.input, &output].into_iter().chain(&files.expected));
            let stderr = self.scratch.join("interactor.log").into();
            anyhow::Ok(Partner { program: interactor.program.clone().into(), args, stderr })
        });
        Ok(Launch {
            program: self.executable.clone().into(),
            args: Vec::new(),
            folder: Some(self.scratch.join("run").into()),
            stdin: Some(files.input.clone().into()),
            stdout: self.output().into(),
            stderr: self.scratch.join("stderr").into(),
            time,
            memory: self.terms.limits.memory,
            output: self.job.options.output_limit.unwrap_or(OUTPUT_ALLOWANCE + 4 * case_size),
            stack: Some(self.stack),
            backtrace: self.job.options.debug,
            partner: partner.transpose()?,
        })
    }
}

/// The verdict on a run that did not end well, and the lines that explain it.
fn failure(run: &Run, launch: &Launch, stderr: &[String]) -> (Verdict, Vec<String>) {
    let mebibytes = |bytes: u64| (bytes as f64 / f64::from(1 << 20)).round();
    let over = |limit: String| vec![format!("went over the {limit}")];
    match &run.ending {
        // Printing a backtrace takes time and memory of its own.
        Ending::OutOfTime | Ending::OutOfMemory
            if launch.backtrace && stderr.iter().any(|it| it.contains(" panicked at ")) =>
        {
            (Verdict::RE, vec!["ended with a panic".to_owned()])
        }
        Ending::OutOfTime => {
            let mut detail = over(format!("time limit of {} s", launch.time.as_secs_f64()));
            let was_waiting = run.busy.is_none_or(|busy| busy < run.time / 10);
            if let Some(partner) = run.partner.as_ref().filter(|partner| partner.was_first || was_waiting) {
                detail.push(
                    if partner.was_first { "the interactor had ended, but the solution went on" } else { FLUSH_HINT }
                        .into(),
                );
            }
            (Verdict::TLE, detail)
        }
        Ending::OutOfMemory => (Verdict::MLE, over(format!("memory limit of {} MiB", mebibytes(launch.memory)))),
        Ending::TooMuchOutput => (Verdict::OLE, over(format!("output limit of {} MiB", mebibytes(launch.output)))),
        ending => {
            let was_refused_memory =
                stderr.iter().any(|line| line.starts_with("memory allocation of ") && line.ends_with(" failed"));
            (if was_refused_memory { Verdict::MLE } else { Verdict::RE }, vec![format!("ended with {ending}")])
        }
    }
}
