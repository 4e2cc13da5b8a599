//! The second pass: each crate that the code mentions becomes one row of tokens, with its modules and includes in
//! place and its features settled.

mod attributes;
mod builtins;
mod cfg;
mod edition;
mod modules;
mod place;
mod review;
mod select;
mod setting;
mod settle;
mod splice;

use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::edition::Edition;
use crate::project::{Package, PackageId, Project, Sources, SOLUTION};
use crate::syntax::items::is_invocation;
use crate::syntax::{link, standard, Kind, Row, Token};
use edition::{FileRole, Migration};
use place::Place;
pub use review::{Reviewer, Revision};
pub use setting::Setting;
use settle::{Exports, Lexed, Settler, Unsettled};
pub use splice::{splice, Splice};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Crate {
    pub tokens: Rc<[Token]>,
    /// The start of its root file.
    pub start: Origin,
    /// The text after the last token of its root file.
    pub tail: String,
    pub recursion_limit: Option<u32>,
    /// Why it cannot be bundled. That is an error only if the solution reaches it.
    pub failure: Option<Diagnostic>,
    pub setting: Setting,
    /// Warnings that count if the code that they point at is in the bundle.
    pub doubts: Vec<Diagnostic>,
    /// Those that also need the user's code to have a destructor.
    pub generic_doubts: Vec<Diagnostic>,
    pub unsettled: Vec<Unsettled>,
    /// The start of each file that a parser can check.
    parsable: Vec<Origin>,
}

pub struct Program {
    pub project: Project,
    pub crates: BTreeMap<PackageId, Crate>,
}

impl Program {
    pub fn package(&self, id: PackageId) -> &Package {
        &self.project.packages[id]
    }

    /// Whether the code at `origin` was written for an edition before `edition`.
    pub fn is_before(&self, edition: Edition, origin: Origin, sources: &Sources) -> bool {
        self.package(sources.file(origin).package).edition < edition
    }
}

pub fn load(project: Project, sources: &mut Sources) -> Result<Program> {
    let own = project.packages.iter().filter(|package| package.manifest.is_some() && !package.is_fetched);
    sources.read.extend(
        own.flat_map(|package| package.manifest.iter().chain([&package.root]).chain(&package.build_script)).cloned(),
    );
    sources.read.extend(project.cargo.as_ref().map(|cargo| cargo.workspace_root.join("Cargo.toml")));
    sources.read.extend(project.cargo.iter().flat_map(|cargo| &cargo.configuration.files).cloned());
    let solution = load_crate(&project, SOLUTION, None, &Migration::default(), sources)?;
    review::check_syntax(&project, SOLUTION, &solution, sources)?;
    let mut program = Program { project, crates: BTreeMap::from([(SOLUTION, solution)]) };
    load_mentioned(&mut program, sources);
    Ok(program)
}

/// Loads every crate whose name the loaded code may be using, but for those that can wait.
fn load_mentioned(program: &mut Program, sources: &mut Sources) {
    let mut queue: Vec<PackageId> = program.crates.keys().copied().collect();
    while let Some(id) = queue.pop() {
        for mentioned in missing(program, id) {
            if !can_wait(&program.project, id, mentioned) {
                load_dependency(program, sources, mentioned, Ok(Migration::default()));
                queue.push(mentioned);
            }
        }
    }
}

/// A published crate is large, and is read only once the user's library that names it is reached. Until then, pruning
/// keeps any import or invocation that it might stand behind. That does not hold for what a derive may add.
fn can_wait(project: &Project, user: PackageId, id: PackageId) -> bool {
    let package = &project.packages[id];
    let has_macros =
        package.is_proc_macro || package.dependencies.values().any(|&it| project.packages[it].is_proc_macro);
    let is_own_library = user != SOLUTION && !project.packages[user].is_fetched;
    is_own_library && package.is_fetched && !has_macros && project.stand_in.is_none()
}

/// Loads the crates again as their revisions say.
pub fn revise(program: &mut Program, sources: &mut Sources, revisions: Vec<Revision>) {
    revisions.into_iter().for_each(|it| load_dependency(program, sources, it.package, it.migration));
    load_mentioned(program, sources);
}

fn load_dependency(program: &mut Program, sources: &mut Sources, id: PackageId, migration: Result<Migration>) {
    let solution = Some(&program.crates[&SOLUTION].setting);
    let loaded = migration.and_then(|migration| load_crate(&program.project, id, solution, &migration, sources));
    program.crates.insert(id, loaded.unwrap_or_else(|error| Crate { failure: Some(error), ..Crate::default() }));
}

/// The crates that are not loaded, though this one may be using their names.
fn missing(program: &Program, id: PackageId) -> BTreeSet<PackageId> {
    let (package, tokens) = (program.package(id), &program.crates[&id].tokens[..]);
    if package.is_proc_macro || package.dependencies.values().all(|id| program.crates.contains_key(id)) {
        return BTreeSet::new();
    }
    let mut arguments_end = 0;
    let may_be_crate = |&at: &usize| {
        if is_invocation(tokens, at) && !standard::is_macro(tokens.text(at)) {
            arguments_end = arguments_end.max(tokens.after(at + 2));
        }
        let starts_path = tokens.text(at + 1) == "::" || at < arguments_end && tokens.before(at, 1) != ".";
        tokens.is(at, Kind::Word)
            && (starts_path || matches!(tokens.before(at, 1), "use" | "crate" | "::" | "{" | "(" | ","))
    };
    let names = (0..tokens.len()).filter(may_be_crate).map(|at| tokens[at].name());
    let named = names.filter_map(|name| package.dependencies.get(name).copied());
    named.filter(|id| !program.crates.contains_key(id) && !program.package(*id).is_excluded).collect()
}

fn load_crate(
    project: &Project,
    id: PackageId,
    solution: Option<&Setting>,
    migration: &Migration,
    sources: &mut Sources,
) -> Result<Crate> {
    let package = &project.packages[id];
    let own = Setting::of(project, package)?;
    let mut exports = Exports::default();
    loop {
        let mut settler = Settler::new(project, sources, id, [&own, solution.unwrap_or(&own)], migration);
        settler.exports = exports;
        let file = settler.enter(&package.root, None, FileRole::Root)?;
        if settler.is_enabled_inside(&file.tokens, 0..file.tokens.len()) {
            let place = Place::root(&package.root, &package.crate_name, id == SOLUTION);
            settler.row(&file.tokens, 0..file.tokens.len(), &place)?;
        }
        let Settler { mut out, recursion_limit, exports: seen, mut doubts, parsable, .. } = settler;
        if id == SOLUTION || seen.sensitive.is_disjoint(&seen.invoked) {
            link(&mut out);
            let unsettled = seen.unsettled;
            doubts.extend(migration.doubts(sources));
            let (Lexed { start, tail, .. }, tokens) = (file, out.into());
            return Ok(Crate {
                tokens,
                start,
                tail,
                recursion_limit,
                failure: None,
                doubts,
                generic_doubts: migration.generic_doubts(sources),
                parsable,
                unsettled,
                setting: own,
            });
        }
        exports = Exports::default();
        exports.used_at_home = seen.invoked;
    }
}
