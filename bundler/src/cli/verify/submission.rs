//! From a target to a job: the very file that would be pasted, and the command that its judge compiles it with.

use anyhow::{ensure, Context, Result};
use cargo_paste::{Bundle, Error, ErrorKind, Judge, Options, Target};
use paste_verify::{is_of_library_checker, Compiler, Job, Marker, Program};
use std::path::{Path, PathBuf};

/// Its flags also stand in where a judge's are not known.
const LIBRARY_CHECKER: &str = "library-checker";

pub struct Submission {
    pub job: Job,
    pub marker: Marker,
    pub warnings: Vec<String>,
}

impl Submission {
    /// `problem` replaces the one in the marker comment.
    pub fn new(target: &Target, problem: Option<String>, options: &Options) -> Result<Submission> {
        // The marker can choose the judge, so a quick draft comes before the real bundle.
        let draft = cargo_paste::bundle(target, &Options { check: false, ..options.clone() });
        let solution = match &draft {
            Ok(draft) => Solution::of(draft),
            Err(error) => Solution::behind(error, target, options).ok_or_else(|| error.clone())?,
        };
        let marker =
            Marker::parse(&solution.text).with_context(|| format!("cannot read the marker of {}", solution.name))?;
        let problem = problem.or(marker.problem.clone());
        let its_judge = problem.as_deref().is_some_and(is_of_library_checker).then(|| Judge::named(LIBRARY_CHECKER));
        let options = Options { judge: options.judge.or(its_judge.transpose()?), ..options.clone() };
        let (program, warnings) = match draft.and_then(|_| bundle(target, &options)) {
            Ok(bundle) => {
                ensure!(
                    bundle.missing_crates.is_empty(),
                    "the solution uses a crate that the judge provides, and there is no copy here to compile it with\n  \
                     = help: put it in a Cargo project that depends on that crate"
                );
                let compiler = compiler(&bundle, options.judge)?;
                (Program::Source(bundle.code, compiler), bundle.warnings)
            }
            Err(error) if error.kind == ErrorKind::Code => {
                (Program::Rejected(error.message.lines().map(String::from).collect()), Vec::new())
            }
            Err(error) => return Err(error.into()),
        };
        let mut job = Job::new(solution.name.clone(), program);
        (job.problem, job.nearby) = (problem, solution.nearby());
        Ok(Submission { job, marker, warnings })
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

    /// Its folder, its package's and the current one.
    fn nearby(&self) -> Vec<PathBuf> {
        let folders = || self.path.iter().flat_map(|path| path.ancestors().skip(1));
        let package = folders().find(|folder| folder.join("Cargo.toml").is_file());
        folders().take(1).chain(package).map(Path::to_owned).chain(std::env::current_dir()).collect()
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

fn compiler(bundle: &Bundle, judge: Option<&Judge>) -> Result<Compiler> {
    let flags = &judge.filter(|judge| !judge.flags.is_empty()).unwrap_or(Judge::named(LIBRARY_CHECKER)?).flags;
    let edition = format!("--edition={}", bundle.edition);
    let args = [&edition].into_iter().chain(flags).chain(&bundle.extern_flags).map(Into::into).collect();
    let mut compiler = Compiler::new(bundle.rustc()?, args);
    compiler.stack = judge.and_then(|judge| judge.stack_mib).map(|mebibytes| mebibytes << 20);
    Ok(compiler)
}
