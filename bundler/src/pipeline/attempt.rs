//! The passes from `resolve` to `check`, at one degree of pruning.

use super::Bundle;
use crate::diagnostic::{Diagnostic, Result};
use crate::load::Program;
use crate::options::Options;
use crate::print::Remedies;
use crate::project::{carried, PackageId, Sources, SOLUTION};
use crate::prune::{Kept, Pruning};
use crate::resolve::Index;
use crate::{audit, check, expand, load, print, prune, relocate, resolve};

pub struct Attempt {
    pub bundle: Bundle,
    pub warnings: Vec<Diagnostic>,
    /// rustc's, if it fails the check.
    pub errors: Option<Vec<Diagnostic>>,
}

pub fn attempt(program: &mut Program, sources: &mut Sources, options: &Options, pruning: Pruning) -> Result<Attempt> {
    let (mut reviewer, mut expander) = (load::Reviewer::default(), expand::Expander::default());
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
            return finish(&index, &kept, options);
        }
        load::splice(program, sources, &splices)?;
    }
}

fn finish(index: &Index, kept: &Kept, options: &Options) -> Result<Attempt> {
    let (project, relocated) = (&index.program.project, relocate::relocate(index, kept));
    let mut warnings = audit::audit(index, kept, &relocated, options)?;
    let (mut extern_flags, mut missing_crates, mut errors) = (Vec::new(), Vec::new(), None);
    if options.check {
        extern_flags = project.link_flags(relocated.provided(index), options.judge)?;
        warnings.extend(index.program.changed_by_edition(index.sources));
    }
    let mut remedies = Remedies::default();
    // It is printed again for as long as the compiler shows a remedy.
    let printed = loop {
        let (printed, before) = (print::print(index, &relocated, options, &remedies), remedies.clone());
        let Some(report) = options.check.then(|| check::check(index, &printed, options, &extern_flags)).transpose()?
        else {
            break printed;
        };
        report.amend(&mut remedies);
        if remedies == before {
            warnings.extend(report.warnings());
            missing_crates = report.missing_crates(options);
            errors = report.errors(options);
            break printed;
        }
    };
    let unchecked = |name| format!("the bundle is not checked: it uses `{name}`, which no Cargo project here provides");
    warnings.extend(missing_crates.first().map(unchecked).map(Diagnostic::new).into_iter().chain(printed.warnings));
    let solution = &project.packages[SOLUTION];
    let is_on_disk = project.stand_in.is_none() && carried::file(&solution.root).is_none();
    let bundle = Bundle {
        code: printed.code,
        name: solution.name.clone(),
        solution_path: is_on_disk.then(|| solution.root.clone()),
        edition: project.edition,
        extern_flags,
        missing_crates,
        rustc: project.rustc.clone(),
        limit: options.limit(),
        sources: Vec::new(),
        parts: printed.parts,
        kept: prune::kept_items(index, kept),
        fell_back: false,
        warnings: Vec::new(),
    };
    Ok(Attempt { bundle, warnings, errors })
}
