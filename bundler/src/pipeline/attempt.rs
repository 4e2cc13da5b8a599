//! The passes from `resolve` to `check`, at one degree of pruning.

use super::Bundle;
use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::expand::{Expander, Trials};
use crate::load::Program;
use crate::options::Options;
use crate::print::Remedies;
use crate::probe::Builds;
use crate::project::{carried, PackageId, Sources, SOLUTION};
use crate::prune::{Kept, Pruning, Spared};
use crate::relocate::Relocated;
use crate::resolve::Index;
use crate::{audit, check, expand, load, print, probe, prune, relocate, resolve};
use rustc_hash::FxHashSet;

pub struct Attempt {
    pub bundle: Bundle,
    pub warnings: Vec<Diagnostic>,
    /// rustc's, if it fails the check.
    pub errors: Option<Vec<Diagnostic>>,
    /// Its text under `--minify`, if it is over the limit without.
    pub minified: Option<String>,
    /// Where each of its tokens is from.
    origins: Vec<Origin>,
}

/// Starts from the crates as they were loaded, and again if a macro turns out better left as it was.
pub fn attempt(program: &mut Program, sources: &mut Sources, options: &Options, pruning: Pruning) -> Result<Attempt> {
    let (as_loaded, mut trials) = (program.crates.clone(), Trials::default());
    loop {
        let mut expander = Expander::default();
        expander.trials = trials;
        let made = expand_and_finish(program, sources, &mut expander, options, pruning);
        (program.crates, trials) = (as_loaded.clone(), expander.trials);
        if !made.as_ref().is_ok_and(|made| trials.judge(&made.origins)) {
            return made;
        }
    }
}

fn expand_and_finish(
    program: &mut Program,
    sources: &mut Sources,
    expander: &mut Expander,
    options: &Options,
    pruning: Pruning,
) -> Result<Attempt> {
    let mut reviewer = load::Reviewer::default();
    loop {
        let index = resolve::resolve(program, sources);
        let kept = prune::prune(&index, pruning)?;
        let imports = expand::open_imports(&index, &kept);
        if !imports.is_empty() {
            load::splice(program, sources, &imports)?;
            continue;
        }
        let reached: Vec<PackageId> = kept.crates(&index).map(|(package, _)| package).collect();
        let revisions = reviewer.review(program, sources, &reached);
        if !revisions.is_empty() {
            load::revise(program, sources, revisions);
            continue;
        }
        let splices = expander.expand(&index, &kept)?;
        if splices.is_empty() {
            expand::refuse_runaways(&index, &kept, options.check)?;
            return finish(&index, &kept, options, pruning);
        }
        load::splice(program, sources, &splices)?;
    }
}

fn finish(index: &Index, kept: &Kept, options: &Options, pruning: Pruning) -> Result<Attempt> {
    let (project, relocated) = (&index.program.project, relocate::relocate(index, kept));
    if !options.check {
        return write(index, kept, &relocated, options, &[], &[]);
    }
    // A refusal comes before anything is compiled.
    audit::audit(index, kept, &relocated, options)?;
    let externs = project.link_flags(relocated.provided(index), options.judge)?;
    if pruning != Pruning::Off && project.stand_in.is_none() {
        let (builds, printed) =
            (Builds::of(index, kept), print::print(index, &relocated, options, &Remedies::default()));
        if let Some(evidence) = probe::probe(index, kept, &printed, &builds, &externs) {
            let mut spared = Some(Spared::Named(FxHashSet::default(), 0));
            while let Some(sparing) = spared {
                let kept = prune::prune_by_types(index, pruning, kept, &evidence, &sparing);
                let made = write(
                    index,
                    &kept,
                    &relocate::relocate(index, &kept),
                    options,
                    &externs,
                    &builds.besides(options.judge),
                )?;
                let Some(errors) = &made.errors else { return Ok(made) };
                spared = sparing.and_more_for(errors);
            }
        }
    }
    write(index, kept, &relocated, options, &externs, &[])
}

/// Prints and checks. `others` are the flags of the builds that are checked besides the judge's.
fn write(
    index: &Index,
    kept: &Kept,
    relocated: &Relocated,
    options: &Options,
    externs: &[String],
    others: &[Vec<String>],
) -> Result<Attempt> {
    let (project, mut warnings) = (&index.program.project, audit::audit(index, kept, relocated, options)?);
    let (mut remedies, mut missing_crates, mut errors) = (Remedies::default(), Vec::new(), None);
    // It is printed again for as long as the compiler shows a remedy.
    let printed = loop {
        let (printed, before) = (print::print(index, relocated, options, &remedies), remedies.clone());
        if !options.check {
            break printed;
        }
        let report = check::check(index, &printed, options, externs, others)?;
        report.amend(&mut remedies);
        if remedies == before {
            warnings.extend(report.warnings());
            (missing_crates, errors) = (report.missing_crates(options), report.errors(options));
            warnings.extend(
                errors.is_none().then(|| index.program.changed_by_edition(index.sources)).into_iter().flatten(),
            );
            break printed;
        }
    };
    let is_over = options.limit().is_some_and(|limit| limit.measure(&printed.code) > limit.most()) && !options.minify;
    let minified =
        is_over.then(|| print::print(index, relocated, &Options { minify: true, ..options.clone() }, &remedies).code);
    let unchecked = |name| format!("the bundle is not checked: it uses `{name}`, which no Cargo project here provides");
    warnings.extend(missing_crates.first().map(unchecked).map(Diagnostic::new).into_iter().chain(printed.warnings));
    let solution = &project.packages[SOLUTION];
    let is_on_disk = project.stand_in.is_none() && carried::file(&solution.root).is_none();
    let bundle = Bundle {
        code: printed.code,
        name: solution.name.clone(),
        solution_path: is_on_disk.then(|| solution.root.clone()),
        edition: project.edition,
        extern_flags: externs.to_vec(),
        missing_crates,
        rustc: project.rustc.clone(),
        limit: options.limit(),
        sources: Vec::new(),
        parts: printed.parts,
        kept: prune::kept_items(index, kept),
        fell_back: false,
        warnings: Vec::new(),
    };
    Ok(Attempt { bundle, warnings, errors, minified, origins: printed.marks.iter().map(|mark| mark.origin).collect() })
}
