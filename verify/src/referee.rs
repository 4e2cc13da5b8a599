//! Deciding whether an output is right: by a checker program, by the problem's own check, or by comparison.

use crate::answer::{Fault, Mismatch};
use crate::compare::{compare, explain, near_miss, Lines, Rule};
use crate::external::External;
use crate::job::Job;
use crate::panel::{Panel, Title};
use crate::process::{Ending, Supervisor};
use crate::suite::Files;
use crate::text::{create, first_lines, last_lines, open};
use anyhow::{bail, ensure, Result};
use std::path::Path;
use std::time::Duration;

const CHECKER_TIME: Duration = Duration::from_secs(120);

/// What Python, Node, Ruby, Perl, Java and the shells say of a script that no output could satisfy.
const BROKEN_SCRIPT: [&str; 14] = [
    ": can't open file ",
    "SyntaxError: ",
    "IndentationError: ",
    "TabError: ",
    "NameError: ",
    "ImportError: ",
    "ModuleNotFoundError: ",
    "ReferenceError: ",
    "Error: Cannot find module ",
    "(LoadError)",
    "Can't open perl script ",
    "Could not find or load main class ",
    "sh: 0: cannot open ",
    ": syntax error near unexpected token ",
];

/// What is said of an output.
pub(crate) enum Ruling {
    Right(Lines),
    Wrong(Objection),
    /// There is nothing to hold it to.
    Open,
}

/// Why an output is wrong.
#[derive(Default)]
pub(crate) struct Objection {
    pub(crate) detail: Vec<String>,
    /// The answers, if it is known where they part.
    pub(crate) answers: Vec<Panel>,
}

pub(crate) struct Referee<'a> {
    job: &'a Job,
    checker: Option<External>,
    scratch: &'a Path,
    supervisor: &'a Supervisor,
}

impl<'a> Referee<'a> {
    /// `checker` is the problem's own.
    pub(crate) fn new(
        job: &'a Job,
        checker: Option<&Path>,
        scratch: &'a Path,
        supervisor: &'a Supervisor,
    ) -> Result<Self> {
        let args = &job.options.checker_args;
        let checker = match job.options.checker.as_deref().or(checker) {
            Some(command) if !args.is_empty() => Some(External::new(command.to_owned(), args.clone())),
            Some(file) => {
                // A bare name means the file here, not a command on the PATH.
                let file = std::path::absolute(file)?;
                ensure!(file.is_file(), "the checker {} is not a file", file.display());
                Some(External::new(file, Vec::new()))
            }
            None => None,
        };
        Ok(Self { job, checker, scratch, supervisor })
    }

    pub(crate) fn has_checker(&self) -> bool {
        self.checker.is_some()
    }

    pub(crate) fn rule(&self, files: &Files, output: &Path, rule: Rule) -> Result<Ruling> {
        if let Some(checker) = &self.checker {
            return self.ask(checker, files, output, rule);
        }
        let Some(expected) = &files.expected else { return Ok(Ruling::Open) };
        let with_many_answers = self.job.known_problem().filter(|problem| problem.has_many_answers());
        match (compare(open(output)?, open(expected)?, rule), with_many_answers) {
            (Ok(lines), _) => Ok(Ruling::Right(lines)),
            (Err(Fault::Unjudged(error)), _) => Err(error),
            (Err(Fault::Wrong(_)), Some(problem)) => {
                by_check(problem.check(open(&files.input)?, open(output)?), output)
            }
            (Err(Fault::Wrong(mismatch)), None) => {
                let mut objection = difference(&mismatch, expected, output, rule)?;
                objection.detail.extend(near_miss(open(output)?, open(expected)?, rule)?);
                Ok(Ruling::Wrong(objection))
            }
        }
    }

    fn ask(&self, checker: &External, files: &Files, output: &Path, rule: Rule) -> Result<Ruling> {
        let (blank, log) = (self.scratch.join("blank"), self.scratch.join("checker.log"));
        let expected = match &files.expected {
            Some(expected) => expected,
            None => create(&blank).map(|_| &blank)?,
        };
        let ending = self.supervisor.run(&checker.launch([&files.input, output, expected], &log, CHECKER_TIME))?.ending;
        let Some(said) = rejection("checker", checker, &ending, &log)? else { return Ok(Ruling::Right(Lines::Same)) };
        let objection = match compare(open(output)?, open(expected)?, rule) {
            Err(Fault::Wrong(mismatch)) if files.expected.is_some() => difference(&mismatch, expected, output, rule)?,
            _ => Objection::default(),
        };
        Ok(Ruling::Wrong(Objection { detail: [said, objection.detail].concat(), ..objection }))
    }
}

/// Why a checker or an interactor rejected the solution, if it did. Its exit codes are testlib's.
pub(crate) fn rejection(role: &str, judge: &External, ending: &Ending, log: &Path) -> Result<Option<Vec<String>>> {
    if *ending == Ending::Exit(0) {
        return Ok(None);
    }
    ensure_started(role, judge, log)?;
    let said = first_lines(log, 8)?;
    // A wrong answer, a wrong format, something after the answer, and an answer that ends early.
    if !matches!(ending, Ending::Exit(1 | 2 | 4 | 8)) {
        let said: String = said.iter().map(|line| format!("\n  {line}")).collect();
        bail!("the {role} {} failed, with {ending}{said}", judge.program.display());
    }
    Ok(Some(match said.is_empty() {
        true => vec![format!("the {role} rejected it")],
        false => said.iter().map(|line| format!("{role}: {line}")).collect(),
    }))
}

/// Fails if an interpreter says that the script itself is missing or wrong. It exits as a rejection does.
pub(crate) fn ensure_started(role: &str, judge: &External, log: &Path) -> Result<()> {
    let said = [first_lines(log, 8)?, last_lines(log, 8)?].concat();
    match said.iter().find(|line| BROKEN_SCRIPT.iter().any(|sign| line.contains(sign))) {
        Some(line) => bail!("the {role} {} cannot run\n  {line}", judge.program.display()),
        None => Ok(()),
    }
}

/// The ruling of a problem's own check, which has no answer to show.
pub(crate) fn by_check(result: Result<(), Fault>, output: &Path) -> Result<Ruling> {
    match result {
        Ok(()) => Ok(Ruling::Right(Lines::Same)),
        Err(Fault::Unjudged(error)) => Err(error),
        Err(Fault::Wrong(mismatch)) => {
            let answers = vec![Panel::of_file(Title::Output, output, mismatch.token)?];
            Ok(Ruling::Wrong(Objection { detail: vec![explain(&mismatch, open(output)?)?], answers }))
        }
    }
}

fn difference(mismatch: &Mismatch, expected: &Path, output: &Path, rule: Rule) -> Result<Objection> {
    let answers = Panel::of_answers(expected, output, mismatch.token.unwrap_or(0), rule)?.into();
    Ok(Objection { detail: vec![explain(mismatch, open(output)?)?], answers })
}
