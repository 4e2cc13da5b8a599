//! The solution against the brute force, on one input at a time.

use crate::crash::last_words;
use crate::external::External;
use crate::panel::{Panel, Title};
use crate::process::{Ending, Launch, Supervisor};
use crate::report::{CaseReport, Verdict};
use crate::suite::{Case, Files, Saved, Text};
use crate::text::{create, ensure_room, first_lines, read_text};
use crate::trial::Trial;
use anyhow::{bail, Context, Result};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// What a generator or a brute force may take, unless the solution may take more.
pub(super) const HELPER_TIME: Duration = Duration::from_secs(20);

/// An input on which something went wrong.
#[derive(Clone)]
pub(super) struct Failure {
    pub(super) input: String,
    /// The brute force's.
    pub(super) answer: Option<Vec<u8>>,
    pub(super) report: CaseReport,
    pub(super) is_brutes: bool,
}

impl Failure {
    /// Whether it may be the same bug.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (self.is_brutes, self.report.verdict) == (other.is_brutes, other.report.verdict)
    }
}

pub(super) struct Duel<'a> {
    pub(super) trial: Trial<'a>,
    pub(super) brute: Option<&'a External>,
    pub(super) scratch: &'a Path,
    pub(super) supervisor: &'a Supervisor,
}

impl Duel<'_> {
    /// `time` is the solution's limit.
    pub(super) fn play(&self, input: &str, time: Duration) -> Result<Option<Failure>> {
        let files =
            Files { input: self.scratch.join("input"), expected: self.brute.map(|_| self.scratch.join("expected")) };
        create(&files.input)?
            .write_all(input.as_bytes())
            .with_context(|| format!("cannot write {}", files.input.display()))?;
        let mut early = None;
        if let Some((brute, expected)) = self.brute.zip(files.expected.as_ref()) {
            let launch = brute.launch::<&str>([], &self.brutes_log(), HELPER_TIME.max(self.trial.limits().time));
            let launch = Launch { stdin: Some(files.input.clone().into()), stdout: expected.into(), ..launch };
            let unanswered = Files { input: files.input.clone(), expected: None };
            let solve = || (!self.trial.is_interactive()).then(|| self.trial.run(&unanswered, time)).transpose();
            let (run, solved) = self.supervisor.run_beside(&launch, solve)?;
            if let Some(report) = self.brutes_crash(run.ending, &files)? {
                return Ok(Some(Failure { input: input.to_owned(), answer: None, report, is_brutes: true }));
            }
            // The brute force may have taken its processor, and its answer may allow more output: such a run is repeated.
            early = solved?.filter(|(_, run)| !matches!(run.ending, Ending::OutOfTime | Ending::TooMuchOutput));
        }
        let run = early.map_or_else(|| self.trial.run(&files, time), Ok)?;
        let case = Case::Saved(Saved::new("an input".into(), Text::File(files.input.clone()), None));
        let report = self.trial.judge_run(&case, &files, run)?.report;
        if !report.verdict.is_failure() {
            return Ok(None);
        }
        let answer = files.expected.map(std::fs::read).transpose()?;
        Ok(Some(Failure { input: input.to_owned(), answer, report, is_brutes: false }))
    }

    fn brutes_log(&self) -> PathBuf {
        self.scratch.join("brute.log")
    }

    fn brutes_crash(&self, ending: Ending, files: &Files) -> Result<Option<CaseReport>> {
        match ending {
            Ending::Exit(0) => Ok(None),
            ending @ (Ending::Exit(_) | Ending::Crash(_)) => {
                ensure_room(self.scratch)?;
                let mut report =
                    CaseReport::new("an input", Verdict::RE, vec![format!("the brute force ended with {ending}")]);
                let input = Panel::of_file(Title::Input, &files.input, None)?;
                let stderr = last_words(&self.brutes_log(), self.brute.and_then(|brute| brute.file.as_ref()))?;
                report.shown = vec![input, Panel::of_lines(Title::Stderr, stderr)];
                Ok(Some(report))
            }
            ending => bail!("the brute force was stopped, with {ending}\n  = help: make the inputs smaller"),
        }
    }

    /// The input that `generator` prints for this seed.
    pub(super) fn generate(&self, generator: &External, seed: u64) -> Result<String> {
        let (input, log) = (self.scratch.join("generated"), self.scratch.join("generator.log"));
        let launch = Launch { stdout: input.clone().into(), ..generator.launch([seed.to_string()], &log, HELPER_TIME) };
        let ending = self.supervisor.run(&launch)?.ending;
        if ending != Ending::Exit(0) {
            let said: String = first_lines(&log, 8)?.iter().map(|line| format!("\n  {line}")).collect();
            bail!("the generator failed on seed {seed}, with {ending}{said}");
        }
        read_text(&input).context("cannot use what the generator printed")
    }
}
