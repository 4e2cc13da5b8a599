//! The slow part of loading, which waits until the solution is known to reach a crate: its syntax is checked, and its
//! move to the bundle's edition is planned.

use super::edition::Migration;
use super::{missing, Crate, Program};
use crate::diagnostic::{Diagnostic, Result};
use crate::project::{PackageId, Project, Sources, SOLUTION};
use crate::syntax::lex;
use std::collections::BTreeSet;

/// A crate that must be loaded, or loaded again.
pub struct Revision {
    pub(super) package: PackageId,
    pub(super) migration: Result<Migration>,
}

#[derive(Default)]
pub struct Reviewer {
    done: BTreeSet<PackageId>,
}

impl Reviewer {
    /// Looks at those of the `reached` libraries that it has not seen yet.
    pub fn review(&mut self, program: &Program, sources: &Sources, reached: &[PackageId]) -> Vec<Revision> {
        let waiting: BTreeSet<PackageId> = reached.iter().flat_map(|&id| missing(program, id)).collect();
        if !waiting.is_empty() {
            // With them, less may turn out to be reached.
            return waiting
                .into_iter()
                .map(|package| Revision { package, migration: Ok(Migration::default()) })
                .collect();
        }
        let is_new = |&&id: &&PackageId| id != SOLUTION && !program.package(id).is_proc_macro && self.done.insert(id);
        let revisions = reached.iter().filter(is_new).map(|&package| {
            let (project, loaded) = (&program.project, &program.crates[&package]);
            let plan = || Migration::plan(project, program.package(package), &loaded.setting, &loaded.tokens);
            let is_loaded = loaded.failure.clone().map_or(Ok(()), Err);
            let migration =
                is_loaded.and_then(|()| check_syntax(project, package, loaded, sources)).and_then(|()| plan());
            Revision { package, migration }
        });
        revisions.filter(|revision| !revision.migration.as_ref().is_ok_and(Migration::is_empty)).collect()
    }
}

impl Program {
    /// The solution is submitted as written. These are its lines that mean something else in the bundle's newer edition.
    pub fn changed_by_edition(&self, sources: &Sources) -> Vec<Diagnostic> {
        let solution = &self.crates[&SOLUTION];
        Migration::of_solution(&self.project, &solution.setting, &solution.tokens).doubts(sources)
    }
}

pub(super) fn check_syntax(project: &Project, id: PackageId, loaded: &Crate, sources: &Sources) -> Result<()> {
    for &start in &loaded.parsable {
        let text = &sources.file(start).text;
        // rustc has the last word, on syntax that is too old or too new for syn.
        let error = lex::parse(text, start).err().filter(|_| !project.rustc.parses(text, project.packages[id].edition));
        error.map_or(Ok(()), Err)?;
    }
    Ok(())
}
