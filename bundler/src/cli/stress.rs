//! `cargo paste stress TARGET`.

use super::judging::{self, show, Helpers, JudgingOptions, Submission};
use super::options::BundleOptions;
use super::output;
use anyhow::{bail, Result};
use cargo_paste::Target;
use indicatif::{ProgressBar, ProgressStyle};
use paste_verify::{printable, Finding, Inputs, Search, Stage, Stressed};
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// Where there is no terminal for a counter, a line is printed this often.
const LINE_EVERY: Duration = Duration::from_secs(2);
/// How many steps of the shrinking are printed.
const STEPS_SHOWN: usize = 8;

const HELP: &str = r#"Examples:
  cargo paste stress a --brute slow --input 'n=1..8; a[n]=-5..5'
  cargo paste stress a.rs --brute slow.py --gen make.py --runs 1000

In a format, `;` ends a line, ranges include both ends, and a bound or a length may use earlier names:
  n=1..8 m=1..n                  numbers
  a[n]=-5..5                     a list; also `sorted 1..9`, `distinct 1..9` and `perm`
  s[n]="a-c"                     a string over these letters
  g[n][m]=".#"                   a grid, of letters or of numbers
  _k=1..5                        a number that is not printed
  q*{l=1..n r=l..n}              q lines; `{1 x=1..9 | 2}` has two kinds of line
  tree(n)  graph(n,m){w=1..9}    a line for each edge; also connected(n,m) and dag(n,m)

Exit codes: 0 no input failed, 1 the solution failed, 2 anything else, such as a crash of the brute force."#;

#[derive(clap::Args)]
#[group(id = "stress")]
#[command(after_help = HELP)]
pub struct Args {
    /// A .rs file, or a binary or example of the workspace [default: the package's only binary]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    target: Option<String>,
    /// The slow solution that is right: a Rust target, or any program
    #[arg(long, value_name = "TARGET", required_unless_present_any = ["checker", "interactor"])]
    brute: Option<String>,
    /// What a valid input looks like
    #[arg(long, value_name = "FORMAT", required_unless_present = "generator", allow_hyphen_values = true)]
    input: Option<String>,
    /// A Rust target or any program that prints an input for the seed that is its argument
    #[arg(long = "gen", value_name = "PROGRAM", conflicts_with = "input")]
    generator: Option<String>,
    /// Stop after this many inputs [default: go on until Ctrl-C]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    runs: Option<u64>,
    /// The first input's seed; each further one has the next
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten, next_help_heading = "Judging")]
    judging: JudgingOptions,
    #[command(flatten, next_help_heading = "Bundling")]
    options: BundleOptions,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let format = args.input.as_deref().map(str::parse).transpose()?;
    let supervisor = judging::supervisor()?;
    let (target, options) = args.options.request(&args.target.clone().map(Target::Named).unwrap_or_default())?;
    let counter = ProgressBar::no_length().with_style(ProgressStyle::with_template("{msg}")?);
    let counter = counter.with_finish(indicatif::ProgressFinish::AndClear);
    counter.set_message("compiling");
    let mut helpers = Helpers::new(&options, &supervisor);
    let judging = args.judging.options(&mut helpers)?;
    let inputs = match format {
        Some(format) => Inputs::Format(format),
        None => Inputs::Generator(helpers.find("generator", &args.generator.unwrap_or_default(), &judging)?),
    };
    let brute = args.brute.map(|brute| helpers.find("brute force", &brute, &judging)).transpose()?;
    let mut search = Search::new(inputs, brute);
    (search.seed, search.runs) = (args.seed, args.runs);
    let Submission { mut job, marker, warnings } =
        Submission::new(&target, None, &options, &judging.compiler_args(), &mut Vec::new())?;
    counter.suspend(|| warnings.iter().for_each(|warning| output::warning(warning)));
    job.options = judging;
    job.options.tolerance = job.options.tolerance.or(marker.tolerance);

    let (mut last_line, mut steps) = (Instant::now(), 0);
    let stressed = paste_verify::stress(&job, &search, &supervisor, |stage| match stage {
        Stage::Passed(count) if !counter.is_hidden() => {
            counter.set_message(format!("{count} inputs passed; Ctrl-C stops"))
        }
        Stage::Passed(1) => last_line = Instant::now(),
        Stage::Passed(count) if last_line.elapsed() > LINE_EVERY => {
            last_line = Instant::now();
            output::note(&format!("{count} inputs passed so far"));
        }
        Stage::Found { seed, input } => {
            counter.set_message("shrinking");
            counter.suspend(|| output::note(&format!("seed {seed} fails:\n  {}", one_line(input))));
        }
        Stage::Shrunk(input) => {
            steps += 1;
            match steps {
                ..=STEPS_SHOWN => counter.suspend(|| output::note(&format!("  {}", one_line(input)))),
                _ => counter.set_message(format!("  {}", one_line(input))),
            }
        }
        _ => {}
    })?;
    counter.finish_and_clear();
    match stressed {
        Stressed::Passed(count) if supervisor.is_interrupted() => {
            bail!("interrupted, after {count} inputs that passed")
        }
        Stressed::Passed(count) => {
            output::note(&format!(
                "no input failed, of {count}; `--seed {}` goes on from here",
                args.seed.wrapping_add(count)
            ));
            return Ok(ExitCode::SUCCESS);
        }
        Stressed::Rejected(report) => show(report),
        Stressed::Failed(Finding { report, seed, is_brutes, notes, .. }) => {
            if steps > STEPS_SHOWN {
                output::note(&format!("  … {steps} steps in all"));
            }
            show(&report);
            notes.iter().for_each(|note| output::note(&format!("note: {note}")));
            if is_brutes {
                bail!(
                    "the brute force crashed on seed {seed}, so no case is saved\n  \
                     = help: if the input above is not valid, mend --input or the generator; otherwise, the brute force"
                );
            }
            let target = args.target.map(|target| format!(" {target}")).unwrap_or_default();
            output::note(&format!("saved as a case, which `cargo paste verify{target}` now runs"));
        }
        _ => bail!("the search ended in a way that this command does not know"),
    }
    Ok(ExitCode::from(1))
}

/// The start of an input, with `;` between its lines.
fn one_line(input: &str) -> String {
    const WIDTH: usize = 72;
    let start: String = input.trim_end().chars().take(WIDTH).collect();
    printable(&start.replace('\n', "; ")) + if start.len() < input.trim_end().len() { "…" } else { "" }
}
