//! `cargo paste verify [TARGET]...`.

mod targets;

use super::judging::{self, show, Helpers, JudgingOptions, Submission};
use super::options::BundleOptions;
use super::output;
use super::watch::Saves;
use anyhow::{ensure, Result};
use cargo_paste::Target;
use indicatif::{ProgressBar, ProgressStyle};
use paste_verify::{Data, Marker, Progress, Report, Summary, Supervisor};
use serde::Serialize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::SystemTime;
use targets::Targets;

const EXAMPLES: &str = "\
Examples:
  cargo paste verify a                                the cases in test/a
  cargo paste verify a --case sample-2 --debug        one case, with overflow checks
  cargo paste verify a --watch                        again on each save
  cargo paste verify convolution_mod                  a ready solution, on generated cases
  cargo paste verify a.rs --problem convolution_mod   a solution with no marker comment
  cargo paste verify a --data test --tolerance 1e-6   a folder of .in and .out files
  cargo paste verify --all --data library-checker-problems

Exit codes: 0 all accepted, 1 another verdict, 2 something could not be judged.";

#[derive(clap::Args)]
#[group(id = "verify")]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    targets: Targets,
    /// The problem's id or address, instead of the one in the marker comment
    #[arg(long, value_name = "ID", conflicts_with = "all", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    problem: Option<String>,
    /// Print one JSON object instead of the table
    #[arg(long)]
    json: bool,
    /// Judge again whenever a source or a case is saved
    #[arg(long)]
    watch: bool,
    /// Run this case alone; may be given several times
    #[arg(long = "case", value_name = "NAME")]
    cases: Vec<String>,
    /// A generated Library Checker checkout, or a folder of cases [default: $LIBRARY_CHECKER_DIR, or the best at hand]
    #[arg(long, value_name = "DIR", conflicts_with_all = ["generated", "small"])]
    data: Option<PathBuf>,
    /// Use generated cases even if official ones are at hand
    #[arg(long)]
    generated: bool,
    /// Use the small generated cases alone
    #[arg(long)]
    small: bool,
    /// Run every case, however many run out of time
    #[arg(long)]
    keep_going: bool,
    #[command(flatten, next_help_heading = "Judging")]
    judging: JudgingOptions,
    #[command(flatten, next_help_heading = "Bundling")]
    options: BundleOptions,
}

/// The JSON report.
#[derive(Default, Serialize)]
struct Outcome {
    results: Vec<Report>,
    errors: Vec<Unjudged>,
}

#[derive(Serialize)]
struct Unjudged {
    target: String,
    message: String,
}

impl Outcome {
    fn exit_code(&self) -> ExitCode {
        if !self.errors.is_empty() || self.results.iter().any(|report| !report.damaged.is_empty()) {
            return ExitCode::from(2);
        }
        ExitCode::from(u8::from(!self.results.iter().all(Report::is_accepted)))
    }
}

pub fn run(args: Args) -> Result<ExitCode> {
    let supervisor = judging::supervisor()?;
    if !args.watch {
        return args.verify_each(&supervisor, &mut Vec::new());
    }
    let mut saves = Saves::new()?;
    loop {
        let (started, mut read) = (SystemTime::now(), Vec::new());
        let result = args.verify_each(&supervisor, &mut read);
        let missed = saves.add(&read, started)?;
        ensure!(!supervisor.is_interrupted(), "interrupted");
        match result {
            // With no file to watch, no save can change it.
            result if saves.is_idle() => return result,
            Err(error) => output::error(&format!("{error:#}")),
            Ok(_) => {}
        }
        if !missed {
            output::note("waiting for a save; Ctrl-C stops");
            supervisor.while_idle(|| saves.wait())?;
        }
    }
}

impl Args {
    /// `read` gets the files that the verdicts depend on.
    fn verify_each(&self, supervisor: &Supervisor, read: &mut Vec<PathBuf>) -> Result<ExitCode> {
        let options = self.options.options()?;
        let targets = self.targets.list(&options)?;
        let mut helpers = Helpers::new(&options, supervisor);
        let judging = self.judging.options(&mut helpers);
        read.append(&mut helpers.sources);
        let mut judging = judging?;
        (judging.cases, judging.keep_going) = (self.cases.clone(), self.keep_going);
        judging.data = match &self.data {
            Some(folder) => Data::Folder(folder.clone()),
            None if self.small => Data::Small,
            None if self.generated => Data::Generated,
            None => Data::Any,
        };

        let width = targets.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        let mut outcome = Outcome::default();
        for (name, target) in &targets {
            let result = self.verify(name, target, &judging, supervisor, read);
            ensure!(!supervisor.is_interrupted(), "interrupted");
            match result {
                Ok(report) => {
                    match targets.len() {
                        _ if self.json => {}
                        1 => show(&report),
                        _ => show(Summary::new(&report, width)),
                    }
                    outcome.results.push(report);
                }
                Err(error) => {
                    let message = format!("{error:#}");
                    output::error(&if targets.len() > 1 { format!("{name}: {message}") } else { message.clone() });
                    outcome.errors.push(Unjudged { target: name.clone(), message });
                }
            }
        }
        if self.json {
            output::print(&(serde_json::to_string_pretty(&outcome)? + "\n"))?;
        } else if targets.len() > 1 {
            let accepted = outcome.results.iter().filter(|report| report.is_accepted()).count();
            output::note(&format!("{accepted} of {} targets accepted", targets.len()));
        }
        Ok(outcome.exit_code())
    }

    fn verify(
        &self,
        name: &str,
        target: &Target,
        judging: &paste_verify::Options,
        supervisor: &Supervisor,
        read: &mut Vec<PathBuf>,
    ) -> Result<Report> {
        let style = ProgressStyle::with_template("{prefix} [{bar:30}] {pos}/{len} {wide_msg}")?.progress_chars("=> ");
        let bar = ProgressBar::new(1).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
        bar.set_prefix(name.to_owned());
        bar.set_message("bundling");
        let problem = self.problem.as_deref().map(Marker::problem_id);
        let (target, options) = self.options.request(target)?;
        let Submission { mut job, marker, warnings } =
            Submission::new(&target, problem, &options, &judging.compiler_args(), read)?;
        // Ctrl-C also stops the compile check, whose warnings then mean nothing.
        ensure!(!supervisor.is_interrupted(), "interrupted");
        bar.suspend(|| warnings.iter().for_each(|warning| output::warning(warning)));
        job.options = judging.clone();
        job.options.tolerance = judging.tolerance.or(marker.tolerance);
        if !name.is_empty() {
            job.target = name.to_owned();
        }
        if self.watch {
            read.extend(paste_verify::case_places(&job));
        }
        paste_verify::verify(&job, supervisor, |progress| match progress {
            Progress::Running { case, done, total } => {
                bar.set_length(total as u64);
                bar.set_position(done as u64);
                bar.set_message(case.escape_debug().to_string());
            }
            _ => bar.set_message("compiling"),
        })
    }
}
