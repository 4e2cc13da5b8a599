//! The differences that only types show. rustc's migration lints find them, and suggest text that means the same in
//! both editions.

use super::{Edition, Move};
use crate::diagnostic::Result;
use crate::project::{Package, Project};
use cargo_metadata::diagnostic::{Applicability, Diagnostic, DiagnosticSpan};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Without the lints for keywords, paths and `unsafe` markers, which need no compiler.
const LINTS: [(Edition, &str); 3] = [
    (Edition::E2018, "anonymous_parameters"),
    (
        Edition::E2021,
        "array_into_iter bare_trait_objects ellipsis_inclusive_range_patterns non_fmt_panics \
         rust_2021_incompatible_closure_captures rust_2021_incompatible_or_patterns \
         rust_2021_prefixes_incompatible_syntax rust_2021_prelude_collisions",
    ),
    (
        Edition::E2024,
        "boxed_slice_into_iter dependency_on_unit_never_type_fallback deprecated_safe_2024 \
         edition_2024_expr_fragment_specifier if_let_rescope impl_trait_overcaptures \
         never_type_fallback_flowing_into_unsafe rust_2024_guarded_string_incompatible_syntax \
         rust_2024_incompatible_pat rust_2024_prelude_collisions tail_expr_drop_order",
    ),
];

#[derive(Clone, PartialEq, Eq)]
pub struct Edit {
    pub bytes: Range<usize>,
    pub text: String,
}

/// Edits to a crate's files, by canonical path.
#[derive(Default)]
pub struct Migration {
    edits: BTreeMap<PathBuf, Vec<Edit>>,
    backports: bool,
    /// The files and lines that may mean something else, where rustc has nothing to suggest.
    pub doubts: Vec<(PathBuf, usize)>,
}

impl Migration {
    pub fn plan(project: &Project, package: &Package) -> Result<Migration> {
        let mut migration = Migration::default();
        let (Some(way), Some(cargo)) = (Move::of(package, project.edition), &project.cargo) else {
            return Ok(migration);
        };
        migration.backports = way.leaves(Edition::E2024);
        let lints: Vec<&str> =
            LINTS.iter().filter(|(edition, _)| way.enters(*edition)).flat_map(|(_, names)| names.split(' ')).collect();
        let Some(unit) = package.unit().filter(|_| !lints.is_empty()) else { return Ok(migration) };
        let diagnostics = cargo.lint(unit, &lints)?;
        for diagnostic in
            diagnostics.iter().filter(|it| it.code.as_ref().is_some_and(|code| lints.contains(&code.code.as_str())))
        {
            let Some(place) = diagnostic.spans.iter().find(|span| span.is_primary) else { continue };
            let file = cargo.workspace_root.join(&place.file_name);
            let mut parts = suggested_edits(diagnostic, &cargo.workspace_root);
            // A published crate is not rewritten on a guess: its drop order is rarely seen, and it must go on compiling.
            if parts.is_empty() && !package.is_fetched {
                parts = slot_edits(diagnostic, &file).unwrap_or_default();
                migration.doubts.extend(parts.is_empty().then_some((file, place.line_start)));
            }
            migration.add(parts);
        }
        Ok(migration)
    }

    /// Takes all parts of a suggestion, or none if one overlaps an earlier edit.
    fn add(&mut self, parts: Vec<(PathBuf, Edit)>) {
        let earlier = |path: &PathBuf| self.edits.get(path).into_iter().flatten();
        let overlaps = |(path, new): &(PathBuf, Edit)| {
            earlier(path).any(|old| old.bytes.start < new.bytes.end && new.bytes.start < old.bytes.end)
        };
        let is_repeated = parts.iter().all(|(path, new)| earlier(path).any(|old| old == new));
        if !is_repeated && !parts.iter().any(overlaps) {
            parts.into_iter().for_each(|(path, edit)| self.edits.entry(path).or_default().push(edit));
        }
    }

    pub fn apply(&self, path: &Path, mut text: String) -> String {
        if self.backports {
            return super::backport::backport(text);
        }
        let mut edits = self.edits.get(path).cloned().unwrap_or_default();
        edits.sort_by_key(|edit| (edit.bytes.start, edit.bytes.end));
        for edit in edits.into_iter().rev() {
            if text.get(edit.bytes.clone()).is_some() {
                text.replace_range(edit.bytes, &edit.text);
            }
        }
        text
    }
}

fn suggested_edits(diagnostic: &Diagnostic, root: &Path) -> Vec<(PathBuf, Edit)> {
    let edit = |span: &DiagnosticSpan| {
        let edit =
            Edit { bytes: span.byte_start as usize..span.byte_end as usize, text: span.suggested_replacement.clone()? };
        Some((root.join(&span.file_name).canonicalize().ok()?, edit))
    };
    suggestion(diagnostic).iter().filter_map(edit).collect()
}

fn slot_edits(diagnostic: &Diagnostic, file: &Path) -> Option<Vec<(PathBuf, Edit)>> {
    let file = file.canonicalize().ok()?;
    let edits = super::temporaries::into_slots(diagnostic, &std::fs::read_to_string(&file).ok()?)?;
    Some(edits.into_iter().map(|edit| (file.clone(), edit)).collect())
}

/// The parts of the first suggestion that is sure, or else of the first.
fn suggestion(diagnostic: &Diagnostic) -> &[DiagnosticSpan] {
    let having = |wanted: Applicability| {
        let mut all = diagnostic.children.iter().map(|child| &child.spans[..]);
        all.find(|spans| spans.first().is_some_and(|span| span.suggestion_applicability.as_ref() == Some(&wanted)))
    };
    having(Applicability::MachineApplicable).or_else(|| having(Applicability::MaybeIncorrect)).unwrap_or_default()
}
