//! Compiling a source as the judge does.

use crate::cache::Entry;
use crate::process::{Ending, Launch, Supervisor};
use crate::text::first_lines;
use anyhow::{anyhow, Context, Result};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(300);
/// What the compiler, and so a panic, calls the source.
pub(crate) const SOURCE_FILE: &str = "main.rs";
const LOG_FILE: &str = "rustc.log";
const NEEDS_FILE: &str = "main.d";

/// A judge's compile command.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiler {
    /// The `rustc` to run.
    pub program: PathBuf,
    /// Its arguments, all but the source and the output. It runs in a folder of its own, so paths must be absolute.
    pub args: Vec<OsString>,
    /// The judge's stack in bytes. With none, only the memory limit bounds it.
    pub stack: Option<u64>,
    /// A folder in which to keep the latest executables, so that an unchanged source is not compiled again.
    pub cache: Option<PathBuf>,
}

impl Compiler {
    /// A command for a judge with no stack limit.
    pub fn new(program: PathBuf, args: Vec<OsString>) -> Self {
        Self { program, args, stack: None, cache: None }
    }

    /// The folder for [`Compiler::cache`] among the user's caches.
    pub fn users_cache() -> Option<PathBuf> {
        Some(dirs::cache_dir()?.join("cargo-paste").join("programs"))
    }

    /// Whether the cache shows that this very source compiles with this very command, given `more` arguments.
    pub fn has_built(&self, source: &str, more: &[OsString]) -> bool {
        self.with(more).entry(source).is_some_and(|entry| entry.exists())
    }

    pub(crate) fn with(&self, more: &[OsString]) -> Self {
        Self { args: [&self.args, more].concat(), ..self.clone() }
    }

    fn entry(&self, source: &str) -> Option<Entry> {
        Entry::new(self.cache.as_deref()?, &self.program, &self.args, source)
    }

    /// Builds `source` in `folder`. The inner error holds the compiler's messages, and means that the source is at fault.
    pub(crate) fn compile(
        &self,
        source: &str,
        stack: u64,
        folder: &Path,
        supervisor: &Supervisor,
    ) -> Result<Result<PathBuf, Vec<String>>> {
        let executable = folder.join(format!("main{}", std::env::consts::EXE_SUFFIX));
        let entry = self.entry(source);
        if entry.as_ref().is_some_and(|entry| entry.restore(stack, &executable)) {
            return Ok(Ok(executable));
        }
        let stack_argument = stack_argument(&self.ask(&["--print", "cfg"], folder, supervisor)?, stack);
        let build = |source: &str| {
            std::fs::write(folder.join(SOURCE_FILE), source)
                .with_context(|| format!("cannot write in {}", folder.display()))?;
            let mut args = Vec::from_iter(stack_argument.iter().map(OsString::from));
            args.push(format!("--emit=link,dep-info={NEEDS_FILE}").into());
            // Warnings would only bury the errors.
            args.extend(["-Awarnings".into(), SOURCE_FILE.into(), "-o".into(), executable.clone().into()]);
            let ending = self.run(args, folder, supervisor)?;
            anyhow::Ok((ending, first_lines(&folder.join(LOG_FILE), 60)?))
        };
        let (ending, said) = build(source)?;
        match ending {
            Ending::Exit(0) => {
                if let Some(entry) = entry.filter(|_| is_self_contained(&folder.join(NEEDS_FILE))) {
                    entry.store(stack_argument.map(|_| stack), &executable);
                }
                Ok(Ok(executable))
            }
            Ending::Exit(1) if said.is_empty() || lacks_resources(&folder.join(LOG_FILE))? => {
                Err(self.fault(&ending, &said))
            }
            // The linker fails for a missing symbol as it does for a broken toolchain. An empty program tells which.
            Ending::Exit(1) => match build("fn main() {}")? {
                (Ending::Exit(0), _) => Ok(Err(said)),
                (ending, said) => Err(self.fault(&ending, &said)),
            },
            Ending::Exit(_) | Ending::Crash(_) => Err(self.fault(&ending, &said)),
            Ending::OutOfTime => Ok(Err(vec![format!("the compiler was stopped after {} s", TIME_LIMIT.as_secs())])),
            Ending::OutOfMemory | Ending::TooMuchOutput => {
                Ok(Err(vec!["the compiler ran away, and was stopped".into()]))
            }
        }
    }

    /// What the compiler prints for these further arguments.
    fn ask(&self, args: &[&str], folder: &Path, supervisor: &Supervisor) -> Result<String> {
        let log = folder.join(LOG_FILE);
        match self.run(args.iter().map(OsString::from).collect(), folder, supervisor)? {
            Ending::Exit(0) => Ok(String::from_utf8_lossy(&std::fs::read(&log)?).into_owned()),
            ending => Err(self.fault(&ending, &first_lines(&log, 60)?)),
        }
    }

    fn run(&self, args: Vec<OsString>, folder: &Path, supervisor: &Supervisor) -> Result<Ending> {
        let launch =
            Launch::tool(&self.program, [self.args.clone(), args].concat(), &folder.join(LOG_FILE), TIME_LIMIT);
        Ok(supervisor.run(&Launch { folder: Some(folder.into()), ..launch })?.ending)
    }

    fn fault(&self, ending: &Ending, said: &[String]) -> anyhow::Error {
        let said: String = said.iter().map(|line| format!("\n  {line}").trim_end().to_owned()).collect();
        anyhow!("{} failed with {ending}, through no fault of the solution{said}", self.program.display())
    }
}

/// Whether the compiler's list of what it has read names no variable, and no file but the source.
fn is_self_contained(needs: &Path) -> bool {
    let is_plain =
        |line: &str| !line.starts_with("# env-dep") && line.strip_suffix(':').is_none_or(|it| it == SOURCE_FILE);
    std::fs::read_to_string(needs).is_ok_and(|needs| needs.lines().all(is_plain))
}

/// Whether the system refused the compiler or the linker something that an empty program may not need.
fn lacks_resources(log: &Path) -> Result<bool> {
    const SIGNS: [&str; 10] = [
        "No space left on device",
        "not enough space on the disk",
        "quota exceeded",
        "File too large",
        "Cannot allocate memory",
        "Too many open files",
        "Resource temporarily unavailable",
        "Input/output error",
        "failed: signal: ",
        "terminated with signal",
    ];
    let log = std::fs::read(log)?;
    // A quoted line of the source starts with its number.
    let is_quoted = |line: &&str| line.trim_start().starts_with(|letter: char| letter.is_ascii_digit());
    let log = String::from_utf8_lossy(&log);
    Ok(log.lines().filter(|line| !is_quoted(line)).any(|line| SIGNS.iter().any(|sign| line.contains(sign))))
}

/// On Windows and macOS the size of the main thread's stack is written in the executable. `cfg` describes the target.
fn stack_argument(cfg: &str, bytes: u64) -> Option<String> {
    let has = |setting: &str| cfg.lines().any(|line| line.trim() == setting);
    if has(r#"target_env="msvc""#) {
        Some(format!("-Clink-arg=/STACK:{bytes}"))
    } else if has(r#"target_os="windows""#) {
        Some(format!("-Clink-arg=-Wl,--stack,{bytes}"))
    } else if has(r#"target_os="macos""#) {
        Some(format!("-Clink-arg=-Wl,-stack_size,{:#x}", bytes.next_multiple_of(1 << 20)))
    } else {
        None
    }
}
