//! The second pass: each crate that the code mentions becomes one row of tokens, with its modules and includes in
//! place and its features settled.

mod attributes;
mod builtins;
mod cfg;
mod edition;
mod modules;
mod select;
mod settle;
mod splice;

use crate::diagnostic::{Diagnostic, Origin, Result};
use crate::edition::Edition;
use crate::project::{Package, PackageId, Project, Sources, SOLUTION};
use crate::syntax::{link, Kind, Row, Token};
use cfg::Config;
use edition::{FileRole, Migration};
use settle::{Exports, Lexed, Place, Settler};
pub use splice::{splice, Splice};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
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
    /// The files and lines that may mean something else in the bundle's edition.
    pub doubts: Vec<(PathBuf, usize)>,
}

/// What Cargo gives rustc for one crate.
#[derive(Clone, Default)]
pub struct Setting {
    config: Config,
    pub env: BTreeMap<String, String>,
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
    let solution = load_crate(&project, SOLUTION, None, sources)?;
    let mut program = Program { project, crates: BTreeMap::from([(SOLUTION, solution)]) };
    load_mentioned(&mut program, sources);
    Ok(program)
}

/// Loads every crate whose name the loaded code may be using.
fn load_mentioned(program: &mut Program, sources: &mut Sources) {
    let mut queue: Vec<PackageId> = program.crates.keys().copied().collect();
    while let Some(id) = queue.pop() {
        for mentioned in mentions(program, id) {
            if !program.crates.contains_key(&mentioned) && !program.package(mentioned).is_excluded {
                let loaded = load_crate(&program.project, mentioned, Some(&program.crates[&SOLUTION].setting), sources);
                let failed = |error: Diagnostic| Crate { failure: Some(error), ..Crate::default() };
                program.crates.insert(mentioned, loaded.unwrap_or_else(failed));
                queue.push(mentioned);
            }
        }
    }
}

fn mentions(program: &Program, id: PackageId) -> BTreeSet<PackageId> {
    let (package, tokens) = (program.package(id), &program.crates[&id].tokens[..]);
    if package.is_proc_macro || package.dependencies.is_empty() {
        return BTreeSet::new();
    }
    let may_be_crate = |&at: &usize| {
        tokens.is(at, Kind::Word)
            && (tokens.text(at + 1) == "::" || matches!(tokens.before(at, 1), "use" | "crate" | "::" | "{" | "(" | ","))
    };
    let names = (0..tokens.len()).filter(may_be_crate).map(|at| tokens[at].name());
    names.filter_map(|name| package.dependencies.get(name).copied()).collect()
}

fn load_crate(project: &Project, id: PackageId, solution: Option<&Setting>, sources: &mut Sources) -> Result<Crate> {
    let package = &project.packages[id];
    let own = setting(project, package)?;
    let migration =
        if id == SOLUTION || package.is_proc_macro { Migration::default() } else { Migration::plan(project, package)? };
    let mut exports = Exports::default();
    loop {
        let mut settler = Settler::new(project, sources, id, [&own, solution.unwrap_or(&own)], &migration);
        settler.exports = exports;
        let file = settler.enter(&package.root, None, FileRole::Root)?;
        if settler.is_enabled_inside(&file.tokens, 0..file.tokens.len()) {
            let place = Place::root(&package.root, &package.crate_name, id == SOLUTION);
            settler.row(&file.tokens, 0..file.tokens.len(), &place)?;
        }
        let Settler { mut out, recursion_limit, exports: seen, .. } = settler;
        if id == SOLUTION || seen.sensitive.is_disjoint(&seen.invoked) {
            link(&mut out);
            let (Lexed { start, tail, .. }, tokens, doubts) = (file, out.into(), migration.doubts);
            return Ok(Crate { tokens, start, tail, recursion_limit, failure: None, doubts, setting: own });
        }
        exports = Exports::default();
        exports.used_at_home = seen.invoked;
    }
}

/// The features and variables of a package, after its build script has run.
fn setting(project: &Project, package: &Package) -> Result<Setting> {
    let enabled = package.features.iter().map(|feature| format!("feature={feature:?}")).collect();
    let mut setting = Setting { config: Config { enabled, is_closed: package.is_fetched }, env: package.env.clone() };
    let mut native = package.links.clone();
    let runs_script = package.build_script.is_some() && !package.is_proc_macro && native.is_none();
    if let Some((cargo, unit)) = project.cargo.as_ref().zip(package.unit()).filter(|_| runs_script)
        && let Some(script) = cargo.build(unit, "check", &[])?.script
    {
        setting.config.enabled.extend(script.cfgs.iter().map(|cfg| cfg.replace(" = ", "=")));
        setting.env.extend(script.env);
        setting.env.insert("OUT_DIR".into(), script.out_dir.into_string());
        native = script.linked_libs.first().map(ToString::to_string);
    }
    native.map_or(Ok(setting), |library| Err(package.native_refusal(&library)))
}
