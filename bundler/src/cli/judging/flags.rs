//! The flags that say how a run is judged.

use super::Helpers;
use anyhow::{Context, Result};
use paste_verify::Options;
use std::time::Duration;

#[derive(clap::Args)]
pub struct JudgingOptions {
    /// Turn on overflow checks and debug assertions, and trace a panic to the solution's line
    #[arg(long)]
    debug: bool,
    /// Take `Yes` for `YES`
    #[arg(long)]
    ignore_case: bool,
    /// Let numbers differ from those in case files by this much, absolutely or relatively
    #[arg(long, value_name = "ERROR", value_parser = paste_verify::parse_tolerance)]
    tolerance: Option<f64>,
    /// Judge case files with `PROGRAM INPUT ACTUAL EXPECTED`, which exits with 0 for accepted and 1 or 2 for wrong
    #[arg(long, value_name = "PROGRAM")]
    checker: Option<String>,
    /// Let the solution talk with `PROGRAM INPUT OUTPUT [EXPECTED]`, which exits as a checker does
    #[arg(long, value_name = "PROGRAM")]
    interactor: Option<String>,
    /// Use this time limit instead of the problem's
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Use this memory limit instead of the problem's
    #[arg(long, value_name = "MIB", value_parser = mebibytes)]
    memory_limit: Option<u64>,
    /// Stop a run that prints more than this
    #[arg(long, value_name = "MIB", value_parser = mebibytes)]
    output_limit: Option<u64>,
}

fn seconds(text: &str) -> Result<Duration> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).context("write a positive number, such as 2.5")
}

fn mebibytes(text: &str) -> Result<u64> {
    let count = text.parse::<u32>().ok().filter(|&count| count > 0);
    Ok(u64::from(count.context("write a positive whole number, such as 256")?) << 20)
}

impl JudgingOptions {
    /// Builds the checker and the interactor, if they are Rust.
    pub fn options(&self, helpers: &mut Helpers) -> Result<Options> {
        let mut options = Options::default();
        (options.debug, options.ignore_case, options.tolerance) = (self.debug, self.ignore_case, self.tolerance);
        (options.time_limit, options.memory_limit) = (self.time_limit, self.memory_limit);
        options.output_limit = self.output_limit;
        if let Some(checker) = &self.checker {
            let checker = helpers.find("checker", checker, &options)?;
            (options.checker, options.checker_args) = (Some(checker.program), checker.args);
        }
        options.interactor = self.interactor.as_ref().map(|it| helpers.find("interactor", it, &options)).transpose()?;
        Ok(options)
    }
}
