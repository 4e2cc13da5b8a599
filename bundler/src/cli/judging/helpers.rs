//! From what the user calls a checker, an interactor, a generator or a brute force, to a program that can be run.

use super::Submission;
use crate::cli::project::Project;
use anyhow::{bail, Context, Result};
use cargo_paste::{Options, ReadySolution, Target};
use paste_verify::{External, Supervisor};
use std::path::{Path, PathBuf};

const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

pub struct Helpers<'a> {
    options: &'a Options,
    supervisor: &'a Supervisor,
    /// A built program lasts as long as its entry here.
    found: Vec<(String, External)>,
    /// The files that they were made from.
    pub sources: Vec<PathBuf>,
}

impl<'a> Helpers<'a> {
    pub fn new(options: &'a Options, supervisor: &'a Supervisor) -> Self {
        Self { options, supervisor, found: Vec::new(), sources: Vec::new() }
    }

    /// `word` is a `.rs` file, any other file, a target, or a command line, tried in that order.
    pub fn find(&mut self, role: &str, word: &str, compiler: &paste_verify::Options) -> Result<External> {
        if let Some((_, known)) = self.found.iter().find(|(known, _)| known == word) {
            return Ok(known.clone());
        }
        let found = self.make(word, compiler).with_context(|| format!("cannot use `{word}` as the {role}"))?;
        self.found.push((word.to_owned(), found.clone()));
        Ok(found)
    }

    fn make(&mut self, word: &str, compiler: &paste_verify::Options) -> Result<External> {
        let file = std::path::absolute(word)?;
        if file.is_file() && !word.ends_with(".rs") {
            self.sources.push(file.clone());
            return of_file(file);
        }
        let is_target =
            || cargo_paste::workspace_targets(self.options).is_ok_and(|all| all.iter().any(|it| it.name == word));
        if word.ends_with(".rs") || ReadySolution::all().any(|ready| ready.id == word) || is_target() {
            // It is never submitted, so it may be of any size, and crates from a registry are linked, not inlined.
            let project = Project::around(&Target::Named(word.into()), self.options.manifest_path.as_deref())?;
            let exclude =
                [self.options.exclude.clone(), project.map(|it| it.fetched_crates()).unwrap_or_default()].concat();
            let options = Options { size_limit: Some(usize::MAX), exclude, ..self.options.clone() };
            let more = compiler.compiler_args();
            let submission = Submission::new(&Target::Named(word.into()), None, &options, &more, &mut self.sources)?;
            let mut built = External::build(&submission.job.program, &more, self.supervisor)?;
            built.file = submission.job.file;
            return Ok(built);
        }
        // A backslash is no escape in a Windows path.
        let line = if cfg!(windows) { word.replace('\\', "/") } else { word.to_owned() };
        match shlex::split(&line).as_deref() {
            Some([program, args @ ..]) if !args.is_empty() => {
                Ok(External::new(program.into(), args.iter().map(Into::into).collect()))
            }
            Some([program]) if Path::new(program).file_name().is_some_and(|name| name == program.as_str()) => {
                on_path(program).map(|file| External::new(file, Vec::new())).context("it is no file, target or command")
            }
            _ => bail!("there is no such file"),
        }
    }
}

fn on_path(program: &str) -> Option<PathBuf> {
    let name = format!("{program}{}", std::env::consts::EXE_SUFFIX);
    std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(&name)).find(|file| file.is_file())
}

fn of_file(file: PathBuf) -> Result<External> {
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("py") if !is_runnable_script(&file) => Ok(External::new(PYTHON.into(), vec![file.into()])),
        Some("c" | "cc" | "cpp") => bail!("only Rust is compiled here\n  = help: compile it, and name the executable"),
        _ => Ok(External::new(file, Vec::new())),
    }
}

/// Whether the system can start it by its first line, which a carriage return would spoil.
#[cfg(unix)]
fn is_runnable_script(file: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    file.metadata().is_ok_and(|it| it.permissions().mode() & 0o111 != 0)
        && std::fs::read(file).is_ok_and(|text| text.starts_with(b"#!") && !text.contains(&b'\r'))
}

#[cfg(not(unix))]
fn is_runnable_script(_file: &Path) -> bool {
    false
}
