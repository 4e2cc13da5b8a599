//! Choosing the cases for a job.

mod case;
mod compete;
mod files;
mod folder;
mod official;
mod places;
mod statement;

use crate::job::{Data, Job};
use crate::marker::{is_id, is_of_library_checker};
use crate::problems::Problem;
use crate::report::Source;
use crate::text::{printable, shown_path};
use anyhow::{anyhow, bail, ensure, Context, Result};
pub(crate) use case::{Case, Files, Saved, Terms, Text};
pub(crate) use folder::{Gathered, FOUND_PREFIX};
pub use places::case_places;
pub(crate) use statement::case_files;
pub use statement::{Sample, Statement};
use std::path::{Path, PathBuf};

const CHECKOUT_VARIABLE: &str = "LIBRARY_CHECKER_DIR";
const NAMES_SHOWN: usize = 20;
const NAMING: &str = "--problem ID, or start the solution with `// verification-helper: PROBLEM <url>`";

/// The cases of one job. There is at least one.
pub(crate) struct Suite {
    pub(crate) source: Source,
    /// Where the files are.
    pub(crate) folder: Option<PathBuf>,
    pub(crate) cases: Vec<Case>,
    /// How many cases the whole set has.
    pub(crate) total: usize,
    pub(crate) terms: Terms,
    pub(crate) notes: Vec<String>,
}

impl Suite {
    pub(crate) fn choose(job: &Job) -> Result<Self> {
        let mut suite = Self::whole(job)?;
        ensure_judgeable(job, &suite.terms)?;
        let is_called = |case: &Case, name: &String| {
            let is_its_file = |input: &Path| input.ends_with(name.trim_start_matches("./"));
            case.name() == name || case.lasting_input().is_some_and(is_its_file)
        };
        if let Some(unknown) = job.options.cases.iter().find(|name| !suite.cases.iter().any(|it| is_called(it, name))) {
            let mut names: Vec<String> = suite.cases.iter().map(|case| printable(case.name())).collect();
            if names.len() > NAMES_SHOWN {
                names.splice(NAMES_SHOWN.., ["…".into()]);
            }
            bail!("there is no case `{}`: the cases are {}", printable(unknown), names.join(", "));
        }
        let wanted = &job.options.cases;
        suite.cases.retain(|case| wanted.is_empty() || wanted.iter().any(|name| is_called(case, name)));
        Ok(suite)
    }

    fn whole(job: &Job) -> Result<Self> {
        match &job.options.data {
            Data::Folder(folder) => Self::given(job, folder),
            Data::Generated | Data::Small => {
                let problem = job.known_problem().ok_or_else(|| no_generator(job))?;
                Ok(Self::generated(job, problem))
            }
            Data::Any => match std::env::var_os(CHECKOUT_VARIABLE).filter(|value| !value.is_empty()) {
                Some(checkout) if library_checker_id(job).is_some() => {
                    Self::from_checkout(job, Path::new(&checkout))
                        .with_context(|| format!("{CHECKOUT_VARIABLE} is set"))?
                }
                _ => Self::at_hand(job)?,
            }
            .with_found_cases(job),
        }
    }

    /// What `stress` has found counts beside official and generated cases too.
    fn with_found_cases(mut self, job: &Job) -> Result<Self> {
        if self.source != Source::Folder {
            let found = Gathered::nearby(job)?.cases.into_iter().filter(|case| case.name.starts_with(FOUND_PREFIX));
            let before = self.cases.len();
            self.cases.splice(..0, found.map(Case::Saved));
            self.total += self.cases.len() - before;
        }
        Ok(self)
    }

    fn of_folder(gathered: Gathered) -> Result<Option<Self>> {
        let Gathered { cases, terms, places, notes, .. } = gathered;
        let Some(folder) = places.into_iter().next() else { return Ok(None) };
        let advice = match terms.is_interactive {
            true => "the problem is interactive, so add the interactor's input as NAME.in in a folder of cases",
            false => "add NAME.in, and its answer as NAME.out",
        };
        ensure!(!cases.is_empty(), "{} has no cases: {advice}", shown_path(folder));
        let (total, cases) = (cases.len(), cases.into_iter().map(Case::Saved).collect());
        Ok(Some(Self { source: Source::Folder, folder: Some(folder), cases, total, terms, notes }))
    }

    fn given(job: &Job, folder: &Path) -> Result<Self> {
        ensure!(folder.is_dir(), "{} is not a folder", folder.display());
        if !official::is_problem(folder) {
            if let Some(suite) = Self::of_folder(Gathered::within(job, folder)?)? {
                return Ok(suite);
            }
            ensure!(
                official::is_checkout(folder),
                "no cases in {}: expected NAME.in with NAME.out, in/ with out/, or a generated Library Checker checkout",
                folder.display()
            );
        }
        Self::from_checkout(job, folder)
    }

    fn from_checkout(job: &Job, checkout: &Path) -> Result<Self> {
        ensure!(checkout.is_dir(), "{} is not a folder", checkout.display());
        match (library_checker_id(job), job.known_problem()) {
            (Some(id), _) => official::suite(job, &official::find(checkout, id)?),
            _ if job.problem.is_none() && official::is_problem(checkout) => official::suite(job, checkout),
            _ if job.problem.is_none() => {
                bail!("{} holds many problems, and none is named: pass {NAMING}", checkout.display())
            }
            (None, Some(problem)) => Ok(Self::generated(job, problem)),
            (None, None) => Self::at_hand(job),
        }
    }

    /// With no word from the user, a cache that lacks the cases is worth a note and no more.
    fn at_hand(job: &Job) -> Result<Self> {
        let mut lacking = Vec::new();
        if let Some(id) = library_checker_id(job) {
            for cache in official::caches(&job.nearby) {
                match official::find(&cache, id).and_then(|problem| official::suite(job, &problem)) {
                    Ok(suite) => return Ok(suite),
                    Err(error) => lacking.push(format!("{error:#}")),
                }
            }
        }
        let suite = match job.known_problem() {
            Some(problem) => Some(Self::generated(job, problem)),
            None => Self::of_folder(Gathered::nearby(job)?)?,
        };
        match (suite, lacking.first()) {
            (Some(suite), _) => Ok(Self { notes: [lacking, suite.notes].concat(), ..suite }),
            (None, Some(reason)) => bail!("{reason}"),
            (None, None) => Err(no_cases(job)),
        }
    }

    fn generated(job: &Job, problem: &'static Problem) -> Self {
        let all = problem.cases();
        let total = all.len();
        let wanted = all.into_iter().filter(|case| case.is_small() || !matches!(job.options.data, Data::Small));
        let cases = wanted.map(|case| Case::Generated(problem, case)).collect();
        let unused = job.options.checker.is_some() || job.options.tolerance.is_some();
        let notes =
            unused.then(|| "generated cases have their own check: the checker or tolerance was not used".to_owned());
        let terms = Terms::new(problem.limits());
        Self { source: Source::Generated, folder: None, cases, total, terms, notes: Vec::from_iter(notes) }
    }
}

/// Fails where comparing answers would give a false verdict.
pub(crate) fn ensure_judgeable(job: &Job, terms: &Terms) -> Result<()> {
    let options = &job.options;
    ensure!(
        !terms.is_interactive || options.interactor.is_some(),
        "the problem is interactive: pass --interactor PROGRAM"
    );
    ensure!(
        !terms.needs_checker || options.checker.is_some(),
        "cargo-compete judges this problem by a shell command, which is not run here: pass --checker PROGRAM"
    );
    Ok(())
}

/// The job's problem, if Library Checker may have it.
fn library_checker_id(job: &Job) -> Option<&str> {
    job.problem.as_deref().filter(|id| is_of_library_checker(id))
}

fn no_generator(job: &Job) -> anyhow::Error {
    let Some(problem) = job.problem.as_deref() else {
        return anyhow!("cases are generated for a problem, and none is named: pass {NAMING}");
    };
    let hint = suggestion(problem, Problem::all().map(Problem::id));
    anyhow!("no generated cases for `{}`{hint}: only the problems of ready solutions have them", problem.escape_debug())
}

fn no_cases(job: &Job) -> anyhow::Error {
    let Some(problem) = job.problem.as_deref() else {
        let home = Gathered::nearby(job).map(|gathered| shown_path(gathered.home)).unwrap_or_default();
        return anyhow!(
            "no cases, and no problem named\n  = help: put 1.in and 1.out in {home}, or fetch them with `cargo paste listen`\n  \
             = help: or pass --data DIR or {NAMING}"
        );
    };
    let advice = if is_id(problem) {
        format!("pass --data with a folder of cases, or with a generated checkout of {}", official::REPOSITORY)
    } else {
        "pass --data with a folder of its cases".to_owned()
    };
    let hint = suggestion(problem, Problem::all().map(Problem::id));
    anyhow!("no cases for `{}`{hint}: {advice}", problem.escape_debug())
}

/// Words that offer the id that `id` may be a slip for, or none.
fn suggestion<'a>(id: &str, ids: impl Iterator<Item = &'a str>) -> String {
    let nearest = ids.map(|other| (strsim::damerau_levenshtein(id, other), other)).min();
    let close = nearest.filter(|&(distance, _)| distance <= (id.len() / 4).min(3));
    close.map(|(_, other)| format!(" (did you mean `{other}`?)")).unwrap_or_default()
}
