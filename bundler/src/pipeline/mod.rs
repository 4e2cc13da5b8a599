//! Runs the passes, and decides on retries.

mod attempt;
mod outcome;

use crate::diagnostic::{merged, Context, Diagnostic, ErrorKind, Result};
use crate::load::Program;
use crate::options::{Options, Target};
use crate::project::{Sources, SOLUTION};
use crate::prune::Pruning;
use crate::{check, load, locate};
use attempt::{attempt, Attempt};
pub use outcome::{Bundle, Error};

/// Parsers recurse as deep as the code nests.
const STACK_BYTES: usize = 256 << 20;

/// Past this, an unpruned bundle takes long to check and is larger than any judge allows.
const FALLBACK_TOKENS: usize = 600_000;

/// Bundles one target. Writes nothing in the project but Cargo's lock file and target folder.
pub fn bundle(target: &Target, options: &Options) -> std::result::Result<Bundle, Error> {
    let work = || {
        let mut sources = Sources::new(&options.folder().map_err(Error::early)?);
        let result = run(target, options, &mut sources).and_then(|made| within_limit(made, options));
        sources.read.sort();
        sources.read.dedup();
        match result {
            Ok(Attempt { bundle, warnings, .. }) => {
                let warnings = merged(warnings).iter().map(|warning| sources.render(warning)).collect();
                Ok(Bundle { warnings, sources: sources.read, ..bundle })
            }
            Err(error) => Err(Error { kind: error.kind, message: sources.render(&error), sources: sources.read }),
        }
    };
    // A thread of its own also frees proc-macro2's record of every text it has seen.
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let outcome = thread.context("start a thread").map_err(Error::early)?.join();
        outcome
            .unwrap_or_else(|_| Err(Error::early(Diagnostic::new("cargo paste has a bug that this input brings out"))))
    })
}

fn run(target: &Target, options: &Options, sources: &mut Sources) -> Result<Attempt> {
    let mut program = load::load(locate::locate(target, options)?, sources)?;
    let first = attempt(&mut program, sources, options, if options.prune { Pruning::Close } else { Pruning::Off })?;
    let Some(causes) = first.errors else { return Ok(first) };
    if options.prune {
        let is_small = program.crates.values().map(|loaded| loaded.tokens.len()).sum::<usize>() <= FALLBACK_TOKENS;
        let mut retry =
            |pruning| attempt(&mut program, sources, options, pruning).ok().filter(|made| made.errors.is_none());
        // The whole goes first, since the fault is most often the solution's, and then no pruning can help.
        let whole = is_small.then(|| retry(Pruning::Off)).flatten();
        if let Some(wider) = (whole.is_some() || !is_small).then(|| retry(Pruning::Wide)).flatten() {
            return Ok(wider);
        } else if let Some(mut whole) = whole {
            whole.bundle.fell_back = true;
            let warning = Diagnostic::new("the pruned bundle does not compile, so this one is not pruned");
            whole.warnings.push(Diagnostic { causes, ..warning });
            return Ok(whole);
        }
    }
    Err(Diagnostic { causes, ..compile_error(&program) })
}

fn compile_error(program: &Program) -> Diagnostic {
    let (own, edition) = (program.package(SOLUTION).edition, program.project.edition);
    let moved = (own != edition).then(|| format!(" as edition {edition}; the solution is written for {own}"));
    let error = Diagnostic::new(format!("the bundle does not compile{}", moved.unwrap_or_default()));
    let newer = program.crates.keys().map(|&id| program.package(id)).skip(1).filter(|it| it.edition > edition);
    newer.filter(|it| !it.is_proc_macro && !it.hints.editions.contains(&edition)).fold(
        error.of_kind(ErrorKind::Code),
        |error, it| {
            error.note(format!("{} is written for edition {}, but is compiled as {edition}", it.name, it.edition))
        },
    )
}

fn within_limit(made: Attempt, options: &Options) -> Result<Attempt> {
    match check::excess(&made.bundle.code, &made.bundle.parts, made.minified.as_deref(), options) {
        Some(error) if made.bundle.fell_back => {
            Err(error.note("it is not pruned, because the pruned bundle does not compile"))
        }
        Some(error) => Err(error),
        None => Ok(made),
    }
}
