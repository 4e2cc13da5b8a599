//! The cases of a generated Library Checker checkout, which is only ever read.

use super::case::{Case, Hashed, Terms};
use super::{suggestion, Suite};
use crate::job::Job;
use crate::limits::Limits;
use crate::report::Source;
use crate::text::read_text;
use anyhow::{ensure, Context, Result};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;
use walkdir::WalkDir;

pub(super) const REPOSITORY: &str = "https://github.com/yosupo06/library-checker-problems";
/// Problems lie two folders deep; one more lets the checkout itself lie within the folder given.
const DEPTH: usize = 3;

pub(super) fn is_problem(folder: &Path) -> bool {
    folder.join("info.toml").is_file()
}

pub(super) fn is_checkout(folder: &Path) -> bool {
    problems(folder).next().is_some()
}

/// The checkouts that online-judge-tools and competitive-verifier have made.
pub(super) fn caches(nearby: &[PathBuf]) -> Vec<PathBuf> {
    let projects = nearby.iter().flat_map(|folder| folder.ancestors());
    let caches = projects.map(|folder| folder.join(".competitive-verifier/cache"));
    let caches = caches.chain(dirs::cache_dir().map(|cache| cache.join("online-judge-tools")));
    let mut checkouts = Vec::new();
    for checkout in caches.map(|cache| cache.join("library-checker-problems")) {
        if checkout.is_dir() && !checkouts.contains(&checkout) {
            checkouts.push(checkout);
        }
    }
    checkouts
}

fn problems(checkout: &Path) -> impl Iterator<Item = PathBuf> {
    let walk = WalkDir::new(checkout).max_depth(DEPTH).follow_links(true).sort_by_file_name().into_iter();
    let is_searched = |entry: &walkdir::DirEntry| {
        let is_in_problem = entry.path().parent().is_some_and(is_problem);
        entry.depth() == 0 || (entry.file_type().is_dir() && entry.file_name() != ".git" && !is_in_problem)
    };
    walk.filter_entry(is_searched).flatten().map(walkdir::DirEntry::into_path).filter(|folder| is_problem(folder))
}

/// The folder of the problem `id`. Categories move, so it is searched for.
pub(super) fn find(checkout: &Path, id: &str) -> Result<PathBuf> {
    let checkout = std::path::absolute(checkout)?;
    let name = |folder: &Path| folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let all: Vec<PathBuf> = problems(&checkout).collect();
    // Generated files stay behind when a category moves, and the copy with the cases is the one to take.
    let best = all.iter().filter(|folder| name(folder) == id).min_by_key(|folder| !folder.join("in").is_dir());
    best.cloned().with_context(|| {
        let names: Vec<String> = all.iter().map(|folder| name(folder)).collect();
        let hint = suggestion(id, names.iter().map(String::as_str));
        format!(
            "{} has no problem `{id}`{hint}; the README of {REPOSITORY} says how to get its cases",
            checkout.display()
        )
    })
}

pub(super) fn suite(job: &Job, problem: &Path) -> Result<Suite> {
    let missing = || {
        format!("{} holds no generated cases; the README of {REPOSITORY} says how to generate them", problem.display())
    };
    ensure!(problem.join("in").is_dir(), missing());
    let hashes: BTreeMap<String, String> = read(&problem.join("hash.json"), |text| Ok(serde_json::from_str(text)?))?;
    let file = |folder: &str, name: &str| {
        let name = format!("{name}.{folder}");
        let path = problem.join(folder).join(&name);
        path.is_file().then_some(Hashed { path, hash: hashes.get(&name)?.clone() })
    };
    let names: Vec<&str> = hashes.keys().filter_map(|file| file.strip_suffix(".in")).collect();
    let case = |name: &&str| {
        Some(Case::Official { name: (*name).to_owned(), input: file("in", name)?, expected: file("out", name)? })
    };
    let cases: Vec<Case> = names.iter().filter_map(case).collect();
    ensure!(!cases.is_empty(), missing());

    let checker = Some(problem.join(format!("checker{}", std::env::consts::EXE_SUFFIX))).filter(|path| path.is_file());
    let mut notes = Vec::new();
    if cases.len() < names.len() {
        notes.push(format!("some cases are missing; the README of {REPOSITORY} says how to generate them"));
    }
    if checker.is_none() && job.options.checker.is_none() && job.known_problem().is_none() {
        notes.push(
            "the problem's `checker` is not built, so only the expected answer passes, even if others are right".into(),
        );
    }
    let limits = Limits { time: read(&problem.join("info.toml"), time_limit)?, ..Limits::DEFAULT };
    Ok(Suite {
        source: Source::Official,
        folder: Some(problem.to_owned()),
        cases,
        total: names.len(),
        terms: Terms { checker, ..Terms::new(limits) },
        notes,
    })
}

fn time_limit(info: &str) -> Result<Duration> {
    #[derive(Deserialize)]
    struct Info {
        timelimit: f64,
    }
    let Info { timelimit } = toml::from_str(info)?;
    Duration::try_from_secs_f64(timelimit)
        .ok()
        .filter(|time| !time.is_zero())
        .context("`timelimit` is not a positive time")
}

fn read<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    parse(&read_text(path)?).with_context(|| format!("cannot read {}", path.display()))
}
