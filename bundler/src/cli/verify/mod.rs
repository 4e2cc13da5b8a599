//! `cargo paste verify [TARGET]...`.

mod cases;
mod submission;
mod targets;

use super::options::BundleOptions;
use super::output;
use anyhow::{ensure, Context, Result};
use cargo_paste::{Options, Target};
use cases::CaseOptions;
use indicatif::{ProgressBar, ProgressStyle};
use paste_verify::{Marker, Progress, Report, Summary, Supervisor};
use serde::Serialize;
use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;
use submission::Submission;
use targets::Targets;

/// The argument that makes this program supervise one run.
pub const SUPERVISE: &str = "--supervise";

const EXAMPLES: &str = "\
Examples:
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
    #[command(flatten, next_help_heading = "Cases")]
    cases: CaseOptions,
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
    let options = args.options.options()?;
    let targets = args.targets.list(&options)?;
    let program = std::env::current_exe().context("cannot find this program's own file")?;
    let supervisor = Arc::new(Supervisor::new(program, vec![SUPERVISE.into()]));
    supervisor.stop_on_ctrl_c()?;

    let width = targets.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let mut outcome = Outcome::default();
    for (name, target) in &targets {
        let result = args.verify(name, target, &options, &supervisor);
        ensure!(!supervisor.is_interrupted(), "interrupted");
        match result {
            Ok(report) => {
                if !args.json {
                    show(if targets.len() > 1 { Summary::new(&report, width).to_string() } else { report.to_string() });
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
    if args.json {
        output::print(&(serde_json::to_string_pretty(&outcome)? + "\n"))?;
    } else if targets.len() > 1 {
        let accepted = outcome.results.iter().filter(|report| report.is_accepted()).count();
        output::note(&format!("{accepted} of {} targets accepted", targets.len()));
    }
    Ok(outcome.exit_code())
}

fn show(table: String) {
    let _ = write!(anstream::stderr(), "{table}");
}

impl Args {
    fn verify(&self, name: &str, target: &Target, options: &Options, supervisor: &Supervisor) -> Result<Report> {
        let style = ProgressStyle::with_template("{prefix} [{bar:30}] {pos}/{len} {wide_msg}")?.progress_chars("=> ");
        let bar = ProgressBar::new(1).with_style(style).with_finish(indicatif::ProgressFinish::AndClear);
        bar.set_prefix(name.to_owned());
        bar.set_message("bundling");
        let problem = self.problem.as_deref().map(Marker::problem_id);
        let Submission { mut job, marker, warnings } = Submission::new(target, problem, options)?;
        // Ctrl-C also stops the compile check, whose warnings then mean nothing.
        ensure!(!supervisor.is_interrupted(), "interrupted");
        bar.suspend(|| warnings.iter().for_each(|warning| output::warning(warning)));
        job.options = self.cases.options(&marker);
        if !name.is_empty() {
            job.target = name.to_owned();
        }
        let report = paste_verify::verify(&job, supervisor, |progress| match progress {
            Progress::Running { case, done, total } => {
                bar.set_length(total as u64);
                bar.set_position(done as u64);
                bar.set_message(case.escape_debug().to_string());
            }
            _ => bar.set_message("compiling"),
        })?;
        Ok(report)
    }
}
