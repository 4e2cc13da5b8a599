//! Code that is newer than the bundle's edition. The lints for moving up find what means something else down here.

use super::{code_of, Report};
use crate::diagnostic::Diagnostic;
use crate::edition::Edition;
use crate::load::Program;
use crate::project::{PackageId, SOLUTION};

/// A change of meaning: the edition that brought it, its lint, and what the code does before that edition.
struct Change(Edition, &'static str, &'static str);

/// These cannot always be respelled in a library.
const ANYWHERE: [Change; 3] = [
    Change(
        Edition::E2021,
        "rust_2021_incompatible_closure_captures",
        "closure captures whole variables, so they are dropped at another time",
    ),
    Change(Edition::E2021, "array_into_iter", "`into_iter` borrows the array"),
    Change(Edition::E2024, "boxed_slice_into_iter", "`into_iter` borrows the slice"),
];

/// The solution is submitted as written.
const IN_SOLUTION: [Change; 2] = [
    Change(Edition::E2024, "if_let_rescope", "`if let` keeps its temporaries through the `else`"),
    Change(Edition::E2024, "tail_expr_drop_order", "temporary is dropped after the block's variables"),
];

/// The changes that this package was written for, and that the bundle's edition lacks.
fn undone(program: &Program, id: PackageId) -> impl Iterator<Item = &'static Change> {
    let (package, bundle) = (program.package(id), program.project.edition);
    let own = if package.hints.editions.contains(&bundle) { bundle } else { package.edition };
    let changes = ANYWHERE.iter().chain(IN_SOLUTION.iter().filter(move |_| id == SOLUTION));
    changes.filter(move |Change(since, ..)| bundle < *since && *since <= own)
}

pub fn is_forced(lint: &str) -> bool {
    ANYWHERE.iter().chain(&IN_SOLUTION).any(|Change(_, forced, _)| *forced == lint)
}

pub fn flags(program: &Program) -> impl Iterator<Item = String> {
    let lints = program.crates.keys().flat_map(|&id| undone(program, id)).map(|Change(_, lint, _)| *lint);
    lints.collect::<std::collections::BTreeSet<_>>().into_iter().map(|lint| format!("--force-warn={lint}"))
}

impl Report<'_> {
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let found = self.compiled.messages.iter().filter_map(|message| {
            let origin = self.printed.origin(self.compiled.places(message).first()?.byte_start as usize)?;
            let mut changes = undone(self.index.program, self.index.sources.file(origin).package);
            let Change(since, _, meaning) = changes.find(|Change(_, lint, _)| *lint == code_of(message))?;
            Some(Diagnostic::new(format!("before edition {since} this {meaning}")).at(origin))
        });
        found.collect()
    }
}
