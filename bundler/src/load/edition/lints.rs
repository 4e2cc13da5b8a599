//! The differences that only types show. rustc's migration lints find them, and suggest text that means the same in
//! both editions.

use super::{Edition, Move};
use crate::diagnostic::{Diagnostic as Warning, Result};
use crate::judges::Judge;
use crate::load::Setting;
use crate::project::{Package, Project, Sources, SOLUTION};
use crate::syntax::Token;
use crate::toolchain::Library;
use cargo_metadata::diagnostic::{Applicability, Diagnostic, DiagnosticSpan};
use std::collections::{BTreeMap, BTreeSet};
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

/// Those about code that compiles in both editions. The rest are left to the compile check.
const SILENT_CHANGES: &str = "array_into_iter boxed_slice_into_iter if_let_rescope tail_expr_drop_order \
    rust_2021_incompatible_closure_captures";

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
    /// The files and lines that may mean something else, each with its warning.
    doubts: Vec<Doubt>,
    /// Those of a published crate in which only values of its callers' types change places.
    generic_doubts: Vec<Doubt>,
}

type Doubt = (PathBuf, usize, Warning);

/// What the lints for the way to the bundle's edition find, each with its file and line.
fn findings(
    project: &Project,
    package: &Package,
    setting: &Setting,
    tokens: &[Token],
    way: Move,
) -> Result<Vec<(Diagnostic, PathBuf, usize)>> {
    let crossed = LINTS.iter().filter(|(edition, _)| way.enters(*edition));
    let lints: Vec<&str> = crossed.flat_map(|(_, names)| names.split(' ')).collect();
    let Some((cargo, unit)) =
        project.cargo.as_ref().zip(package.unit()).filter(|_| package.is_built && !lints.is_empty())
    else {
        return Ok(Vec::new());
    };
    let dependencies = package.dependencies.iter().map(|(name, &id)| (name.as_str(), &project.packages[id]));
    let built = dependencies.filter(|(_, it)| it.is_built || it.is_proc_macro && cargo.builds_macro(it.unit()));
    let library = Library {
        unit,
        crate_name: &package.crate_name,
        edition: package.edition,
        cfgs: &setting.config.enabled,
        env: &setting.env,
        dependencies: built.filter_map(|(name, it)| Some((name, it.unit()?))).collect(),
    };
    let mut all = cargo.lint(&project.rustc, &library, &lints, &[])?;
    for build in other_builds(tokens).iter().filter(|_| !package.is_fetched) {
        // One that does not compile is left to the check.
        let more = cargo.lint(&project.rustc, &library, &lints, build).unwrap_or_default();
        all.extend(more.into_iter().filter(|it| !all.contains(it)).collect::<Vec<_>>());
    }
    let found = all.into_iter().filter_map(|diagnostic| {
        let place =
            diagnostic.spans.iter().find(|span| span.is_primary).filter(|_| lints.contains(&code(&diagnostic)))?;
        let (file, line) = (Path::new(&place.file_name).canonicalize().ok()?, place.line_start);
        Some((diagnostic, file, line))
    });
    Ok(found.collect())
}

/// The flags of each build that a judge may make, and in which a crate of these tokens may have other code than here.
fn other_builds(tokens: &[Token]) -> Vec<Vec<String>> {
    let is_named = |name: &&str| tokens.iter().any(|token| token.text == *name);
    let cfgs: BTreeSet<&str> = Judge::all().iter().flat_map(Judge::cfgs).filter(is_named).collect();
    let cfgs = [None].into_iter().chain(cfgs.into_iter().map(|cfg| Some(format!("--cfg={cfg}"))));
    let optimized = is_named(&"debug_assertions").then(|| vec!["-Cdebug-assertions=off".to_owned()]);
    let bases: Vec<Vec<String>> = [Vec::new()].into_iter().chain(optimized).collect();
    let builds = cfgs.flat_map(|cfg| bases.iter().map(move |base| base.iter().chain(&cfg).cloned().collect()));
    builds.skip(1).collect()
}

fn code(diagnostic: &Diagnostic) -> &str {
    diagnostic.code.as_ref().map_or("", |it| &it.code)
}

impl Migration {
    pub fn plan(project: &Project, package: &Package, setting: &Setting, tokens: &[Token]) -> Result<Migration> {
        let mut migration = Migration::default();
        let Some(way) = Move::of(package, project.edition) else { return Ok(migration) };
        migration.backports = way.leaves(Edition::E2024);
        for (diagnostic, file, line) in findings(project, package, setting, tokens, way)? {
            let is_in_macro = diagnostic.spans.iter().any(|span| span.is_primary && span.expansion.is_some());
            if is_in_macro && code(&diagnostic) == "if_let_rescope" {
                // `conditions` respells it, whoever invokes the macro.
                continue;
            }
            let mut parts = suggested_edits(&diagnostic);
            // A published crate is not rewritten on a guess: it must go on compiling.
            if parts.is_empty() && !package.is_fetched {
                parts = slot_edits(&diagnostic, &file).unwrap_or_default();
            }
            // A note points at each destructor that rustc knows of.
            let is_generic = package.is_fetched && diagnostic.children.iter().all(|note| note.spans.is_empty());
            let doubts = if is_generic { &mut migration.generic_doubts } else { &mut migration.doubts };
            doubts.extend(parts.is_empty().then(|| (file, line, way.changes_drop_order())));
            migration.add(parts);
        }
        Ok(migration)
    }

    /// The solution is not edited, so it only gets doubts. If it does not compile, the check will say so.
    pub fn of_solution(project: &Project, setting: &Setting, tokens: &[Token]) -> Migration {
        let mut migration = Migration::default();
        let Some(way) = Move::of(&project.packages[SOLUTION], project.edition) else { return migration };
        for (diagnostic, file, line) in
            findings(project, &project.packages[SOLUTION], setting, tokens, way).unwrap_or_default()
        {
            let message =
                format!("the solution is of edition {}, and this means something else as {}", way.from, way.to);
            let warning = Warning::new(message).note(&diagnostic.message);
            let is_silent = SILENT_CHANGES.split(' ').any(|lint| lint == code(&diagnostic));
            migration.doubts.extend(is_silent.then_some((file, line, warning)));
        }
        migration
    }

    pub fn is_empty(&self) -> bool {
        self.edits.is_empty() && self.doubts.is_empty() && self.generic_doubts.is_empty() && !self.backports
    }

    pub fn doubts(&self, sources: &Sources) -> Vec<Warning> {
        placed(&self.doubts, sources)
    }

    pub fn generic_doubts(&self, sources: &Sources) -> Vec<Warning> {
        placed(&self.generic_doubts, sources)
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

fn placed(doubts: &[Doubt], sources: &Sources) -> Vec<Warning> {
    doubts.iter().filter_map(|(file, line, it)| Some(it.clone().at(sources.line(file, *line)?))).collect()
}

fn suggested_edits(diagnostic: &Diagnostic) -> Vec<(PathBuf, Edit)> {
    let edit = |span: &DiagnosticSpan| {
        let edit =
            Edit { bytes: span.byte_start as usize..span.byte_end as usize, text: span.suggested_replacement.clone()? };
        Some((Path::new(&span.file_name).canonicalize().ok()?, edit))
    };
    suggestion(diagnostic).iter().filter_map(edit).collect()
}

fn slot_edits(diagnostic: &Diagnostic, file: &Path) -> Option<Vec<(PathBuf, Edit)>> {
    let edits = super::temporaries::into_slots(diagnostic, &std::fs::read_to_string(file).ok()?)?;
    Some(edits.into_iter().map(|edit| (file.into(), edit)).collect())
}

/// The parts of the first suggestion that is sure, or else of the first.
fn suggestion(diagnostic: &Diagnostic) -> &[DiagnosticSpan] {
    let having = |wanted: Applicability| {
        let mut all = diagnostic.children.iter().map(|child| &child.spans[..]);
        all.find(|spans| spans.first().is_some_and(|span| span.suggestion_applicability.as_ref() == Some(&wanted)))
    };
    having(Applicability::MachineApplicable).or_else(|| having(Applicability::MaybeIncorrect)).unwrap_or_default()
}
