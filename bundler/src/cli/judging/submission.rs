//! From a target to a job: the very file that would be pasted, and the command that its judge compiles it with.

use super::memo::{Checked, Memo};
use crate::cli::project::Project;
use anyhow::{ensure, Context, Result};
use cargo_paste::{Bundle, Error, ErrorKind, Judge, Options, ReadySolution, Target};
use paste_verify::{is_of_library_checker, Job, Marker, Program, SolutionFile};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Its flags also stand in where a judge's are not known.
const LIBRARY_CHECKER: &str = "library-checker";

pub struct Submission {
    pub job: Job,
    pub marker: Marker,
    pub warnings: Vec<String>,
}

impl Submission {
    /// `problem` replaces the one in the marker comment, and the compiler will get `more` arguments.
    /// Whatever comes of it, `sources` gets the files that were read.
    pub fn new(
        target: &Target,
        problem: Option<String>,
        options: &Options,
        more: &[OsString],
        sources: &mut Vec<PathBuf>,
    ) -> Result<Submission> {
        // A crate that is left out by name may be the user's own, and only Cargo knows whether it has changed.
        let memo = Memo::new(&format!("{:?}", (target, &problem, options))).filter(|_| options.exclude.is_empty());
        let make = || checked(target, problem.as_deref(), options);
        let made = match memo.as_ref().and_then(Memo::recall).filter(|it| it.compiler().has_built(&it.code, more)) {
            Some(checked) => Ok(checked),
            None => memo.map_or_else(make, |memo| memo.remembering(make)),
        };
        let (solution, program, warnings) = match made {
            Ok(checked) => {
                let program = Program::Source(checked.code.clone(), checked.compiler());
                sources.extend(checked.sources);
                (Solution { name: checked.name, path: checked.path, text: checked.code }, program, checked.warnings)
            }
            Err(error) => {
                let error: Error = error.downcast()?;
                sources.extend(error.sources.clone());
                let solution = Solution::behind(&error, target, options).filter(|_| error.kind == ErrorKind::Code);
                let messages = error.message.lines().map(paste_verify::printable).collect();
                (solution.ok_or(error)?, Program::Rejected(messages), Vec::new())
            }
        };
        let marker = solution.marker()?;
        let mut job = Job::new(solution.name.clone(), program);
        (job.problem, job.nearby) = (problem.or(marker.problem.clone()), solution.nearby());
        if let Some(path) = solution.path {
            let project = Project::around(&Target::File(path.clone()), None)?;
            job.aliases.extend(project.and_then(|project| project.alias_of(&solution.name)));
            let lines = String::from_utf8_lossy(&std::fs::read(&path)?).lines().count();
            job.file = Some(SolutionFile::new(path, lines));
        }
        Ok(Submission { job, marker, warnings })
    }
}

/// The marker can choose the judge, and is sure only once the solution has been found. A wrong guess costs a bundle.
fn checked(target: &Target, problem: Option<&str>, options: &Options) -> Result<Checked> {
    let judge_for = |marker: Marker| {
        let is_theirs = problem.or(marker.problem.as_deref()).is_some_and(is_of_library_checker);
        anyhow::Ok(options.judge.or(is_theirs.then(|| Judge::named(LIBRARY_CHECKER)).transpose()?))
    };
    let mut judge = judge_for(likely_text(target).and_then(|text| Marker::parse(&text).ok()).unwrap_or_default())?;
    let mut made = bundle(target, &Options { judge, ..options.clone() });
    let solution =
        made.as_ref().map_or_else(|error| Solution::behind(error, target, options), |it| Some(Solution::of(it)));
    let sure = solution.map_or(Ok(judge), |solution| judge_for(solution.marker()?))?;
    if sure.map(|it| &it.name) != judge.map(|it| &it.name) {
        judge = sure;
        made = bundle(target, &Options { judge, ..options.clone() });
    }
    let bundle = made?;
    ensure!(
        bundle.missing_crates.is_empty(),
        "the solution uses a crate that the judge provides, and there is no copy here to compile it with\n  \
         = help: add it to the dependencies of a Cargo project; `cargo paste new DIR --judge NAME` lists them all"
    );
    let flags = &judge.filter(|judge| !judge.flags.is_empty()).unwrap_or(Judge::named(LIBRARY_CHECKER)?).flags;
    let args = [&[format!("--edition={}", bundle.edition)], &flags[..], &bundle.extern_flags].concat();
    let (rustc, stack) = (bundle.rustc()?, judge.and_then(|judge| judge.stack_mib).map(|mebibytes| mebibytes << 20));
    let Bundle { name, solution_path: path, code, warnings, sources, .. } = bundle;
    Ok(Checked { name, path, code, rustc, args, stack, warnings, sources })
}

fn likely_text(target: &Target) -> Option<String> {
    match target {
        Target::File(path) => std::fs::read_to_string(path).ok(),
        Target::Named(file) if file.ends_with(".rs") => std::fs::read_to_string(file).ok(),
        Target::Named(id) | Target::Ready(id) => ReadySolution::all().find(|it| it.id == id).map(|it| it.text.into()),
        _ => None,
    }
}

/// What is known of a solution whether or not it can be bundled.
struct Solution {
    name: String,
    path: Option<PathBuf>,
    text: String,
}

impl Solution {
    fn of(bundle: &Bundle) -> Solution {
        Solution { name: bundle.name.clone(), path: bundle.solution_path.clone(), text: bundle.code.clone() }
    }

    /// The solution that was being read when bundling stopped.
    fn behind(error: &Error, target: &Target, options: &Options) -> Option<Solution> {
        let is_read = |path: &Path| error.sources.iter().any(|it| same_file::is_same_file(it, path).unwrap_or(false));
        let (name, path) = match target {
            Target::Named(file) if file.ends_with(".rs") => (file.clone(), std::path::absolute(file).ok()?),
            _ => {
                let programs = cargo_paste::workspace_targets(options).ok()?;
                programs.into_iter().find(|it| is_read(&it.path)).map(|it| (it.name, it.path))?
            }
        };
        let text = String::from_utf8_lossy(&std::fs::read(&path).ok()?).into_owned();
        is_read(&path).then_some(Solution { name, path: Some(path), text })
    }

    fn marker(&self) -> Result<Marker> {
        Marker::parse(&self.text).with_context(|| format!("cannot read the marker of {}", self.name))
    }

    /// Its folder, its package's and the current one.
    fn nearby(&self) -> Vec<PathBuf> {
        let folders = || self.path.iter().flat_map(|path| path.ancestors().skip(1));
        let package = folders().find(|folder| folder.join("Cargo.toml").is_file());
        let mut nearby: Vec<PathBuf> = folders().take(1).chain(package).map(Path::to_owned).collect();
        nearby.extend(std::env::current_dir().ok().filter(|here| !nearby.contains(here)));
        nearby.dedup();
        nearby
    }
}

/// The check runs even under `--no-check`, since it is what builds the crates that are left to the judge.
fn bundle(target: &Target, options: &Options) -> Result<Bundle, Error> {
    let checked = cargo_paste::bundle(target, &Options { check: true, ..options.clone() })?;
    if options.check {
        return Ok(checked);
    }
    let mut unchecked = cargo_paste::bundle(target, options)?;
    (unchecked.extern_flags, unchecked.missing_crates) = (checked.extern_flags, checked.missing_crates);
    Ok(unchecked)
}
