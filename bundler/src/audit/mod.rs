//! The seventh pass: what the bundle cannot keep of the program's meaning, as a refusal or as warnings.

mod editions;
mod places;

use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::options::Options;
use crate::project::SOLUTION;
use crate::prune::Kept;
use crate::relocate::Relocated;
use crate::resolve::{Index, NodeId};
use crate::syntax::items::ItemKind;
use crate::syntax::Row;

pub fn audit(index: &Index, kept: &Kept, relocated: &Relocated, options: &Options) -> Result<Vec<Diagnostic>> {
    kept.crates(index).find_map(|(package, _)| index.program.crates[&package].failure.clone()).map_or(Ok(()), Err)?;
    refuse_linked_blocks(index, kept)?;
    let two_meanings = "this name means different things to the macro's callers, but only one in the bundle";
    let names = relocated.doubts.iter().map(|&origin| Diagnostic::new(two_meanings).at(origin));
    let configuration = index.program.project.cargo.iter().flat_map(|cargo| cargo.configuration.warnings.clone());
    let warnings = configuration.chain(provided(index, relocated, options)).chain(doubts(index, kept));
    Ok(warnings.chain(names).chain(places::questions(index, kept)).chain(editions::macros(index, kept)).collect())
}

/// Refuses a kept `#[link]` block of a library. One under a `cfg` is for its author to answer for.
fn refuse_linked_blocks(index: &Index, kept: &Kept) -> Result<()> {
    /// Those that come with the system, and that the standard library links anyway.
    const OF_THE_SYSTEM: [&str; 8] = ["c", "dl", "gcc_s", "kernel32", "m", "pthread", "rt", "util"];
    let is_certain = |id: NodeId| !index.ancestors(id).any(|it| index.nodes[it].is_conditional);
    let blocks = (0..index.nodes.len()).filter(|&id| kept.has(id) && index.nodes[id].is(ItemKind::ExternBlock));
    for id in blocks.filter(|&id| index.package_of(id) != SOLUTION && is_certain(id)) {
        let tokens = index.tokens(id);
        let name = index.attribute(id, "link").and_then(|mut meta| meta.find(|&at| tokens.before(at, 2) == "name"));
        let library = name.and_then(|at| tokens[at].string()).filter(|it| !OF_THE_SYSTEM.contains(&it.as_str()));
        if let Some((at, library)) = name.zip(library) {
            return Err(index.program.package(index.package_of(id)).native_refusal(&library).at(tokens[at].origin));
        }
    }
    Ok(())
}

/// The provided crates whose version is not the judge's, and the excluded ones that do not exist.
fn provided(index: &Index, relocated: &Relocated, options: &Options) -> Vec<Diagnostic> {
    let project = &index.program.project;
    let differing = relocated.provided(index).into_iter().filter_map(|id| {
        let (package, judge) = (&project.packages[id], options.judge?);
        let (_, version) = judge.crates.iter().find(|(name, it)| package.is_called(name) && !it.is_empty())?;
        let agrees = format!("{}.", package.version).starts_with(&format!("{version}."));
        (!agrees).then(|| {
            format!("{} provides {} {version}, but the project has {}", judge.name, package.name, package.version)
        })
    });
    let is_unknown = |name: &&String| project.cargo.is_some() && !project.packages.iter().any(|it| it.is_called(name));
    let unknown = options.exclude.iter().filter(is_unknown).map(|it| format!("`--exclude {it}` names no dependency"));
    differing.chain(unknown).map(Diagnostic::new).collect()
}

/// What loading had doubts about, where the code is in the bundle.
fn doubts(index: &Index, kept: &Kept) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (package, root) in kept.crates(index) {
        let sheet = &index.sheets[index.nodes[root].sheet];
        // The place itself may have been settled away, so what follows it stands for it.
        let is_kept = |place: Origin| {
            let later = sheet.tokens.iter().zip(&sheet.owners).filter(|(token, _)| token.origin.file == place.file);
            let next =
                later.filter(|(token, _)| token.origin.offset >= place.offset).min_by_key(|it| it.0.origin.offset);
            next.is_none_or(|(_, &owner)| kept.has(owner))
        };
        let loaded = &index.program.crates[&package];
        let is_seen = !loaded.generic_doubts.is_empty() && has_own_destructor(index, kept);
        let doubts = loaded.doubts.iter().chain(loaded.generic_doubts.iter().filter(|_| is_seen));
        warnings.extend(doubts.filter(|doubt| doubt.spans.iter().all(|span| is_kept(span.origin))).cloned());
    }
    warnings
}

/// Whether the user's kept code implements `Drop`, outside any library that says it is blind to the edition.
fn has_own_destructor(index: &Index, kept: &Kept) -> bool {
    let edition = index.program.project.edition;
    kept.crates(index).any(|(id, root)| {
        let (package, sheet) = (index.program.package(id), &index.sheets[index.nodes[root].sheet]);
        let is_destructor =
            |at| sheet.tokens.text(at) == "Drop" && sheet.tokens.text(at + 1) == "for" && kept.has(sheet.owners[at]);
        !package.is_fetched && !package.hints.editions.contains(&edition) && (0..sheet.tokens.len()).any(is_destructor)
    })
}
