//! Where near a solution its cases may be.

use super::case::Saved;
use super::{files, statement};
use crate::job::{Data, Job};
use crate::marker::is_id;
use std::io::Read;
use std::path::{Path, PathBuf};

/// What a folder of cases, or of one such folder for each solution, may be called.
const HOLDERS: [&str; 4] = ["testcases", "test", "tests", "samples"];

/// The files and folders whose change or coming may change this job's cases.
pub fn case_places(job: &Job) -> Vec<PathBuf> {
    let given = if let Data::Folder(folder) = &job.options.data { std::path::absolute(folder).ok() } else { None };
    let folders = job.nearby.iter().chain(&given);
    let places = folders.flat_map(|near| [own(job, near), shared(job, near)].concat()).chain(given.clone());
    let with_files = |place: PathBuf| {
        let cases = files::cases(&place).unwrap_or_default();
        cases
            .iter()
            .flat_map(Saved::files)
            .cloned()
            .chain([place.join(statement::FILE), place])
            .collect::<Vec<PathBuf>>()
    };
    places.flat_map(with_files).collect()
}

/// The places in `near` that are named for the job. A `.yml` file is cargo-compete's.
pub(super) fn own(job: &Job, near: &Path) -> Vec<PathBuf> {
    let mut places = Vec::new();
    for name in names(job).into_iter().flat_map(|name| [name.clone(), name.to_uppercase(), name.to_lowercase()]) {
        places.extend([near.join("testcases"), near.to_owned()].map(|folder| folder.join(format!("{name}.yml"))));
        places.extend(HOLDERS.iter().flat_map(|holder| [near.join(holder).join(&name), near.join(&name).join(holder)]));
        places.push(near.join(name));
    }
    places
}

/// The places in `near` that do not say whose cases they hold.
pub(super) fn shared(job: &Job, near: &Path) -> Vec<PathBuf> {
    let is_own_folder = job.file.as_ref().is_some_and(|file| file.path == near.join("main.rs"));
    HOLDERS.iter().map(|holder| near.join(holder)).chain(is_own_folder.then(|| near.to_owned())).collect()
}

/// What the job may be called, the likeliest first. cargo-compete keeps the cases of the binary `abc100-a` under `a`.
pub(super) fn names(job: &Job) -> Vec<String> {
    let target = Path::new(&job.target).file_stem().map(|stem| stem.to_string_lossy().into_owned());
    let letter = target.as_deref().and_then(|stem| Some(stem.rsplit_once('-')?.1.to_owned()));
    let file = job.file.as_ref().and_then(|file| solution_name(&file.path));
    let problem = job.problem.clone().filter(|problem| is_id(problem));
    let mut names: Vec<String> =
        job.aliases.iter().cloned().chain([file, target, letter, problem].into_iter().flatten()).collect();
    names.retain(|name| Path::new(name).file_name().is_some_and(|whole| whole == name.as_str()));
    names
}

/// `a` for both `a.rs` and `a/main.rs`.
fn solution_name(file: &Path) -> Option<String> {
    let name = if file.ends_with("main.rs") { file.parent()?.file_name()? } else { file.file_stem()? };
    Some(name.to_string_lossy().into_owned()).filter(|name| name != "src")
}

/// The names of the other solutions to which a shared place in `near` is just as near.
pub(super) fn neighbours(job: &Job, near: &Path) -> Vec<String> {
    let Some(file) = job.file.as_ref().map(|file| &file.path) else { return Vec::new() };
    let Some(folder) = file.parent() else { return Vec::new() };
    let folder = match folder.parent() {
        _ if !file.ends_with("main.rs") => folder.to_owned(),
        _ if folder == near => return Vec::new(),
        Some(above) if !folder.ends_with("src") => above.to_owned(),
        _ => folder.join("bin"),
    };
    let nested = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path().join("main.rs"));
    // A `main.rs` beside lone files is their bundle.
    let beside = files::list(&folder).unwrap_or_default().into_iter().filter(|it| !it.ends_with("main.rs"));
    let others = beside.chain(nested).filter(|other| other != file && is_program(other));
    others.filter_map(|other| solution_name(&other)).collect()
}

fn is_program(file: &Path) -> bool {
    let mut bytes = Vec::new();
    let is_source = file.extension().is_some_and(|extension| extension == "rs") && file.is_file();
    let is_read =
        is_source && std::fs::File::open(file).and_then(|it| it.take(1 << 20).read_to_end(&mut bytes)).is_ok();
    is_read && String::from_utf8_lossy(&bytes).contains("fn main")
}

/// How much of a case's name, such as `a-1` or `a2`, is this solution's name.
pub(super) fn claim(solution: &str, case: &str) -> Option<usize> {
    let rest = case.to_lowercase().strip_prefix(&solution.to_lowercase())?.chars().next();
    let goes_on = |next: char| next.is_alphabetic() || (next.is_numeric() && solution.ends_with(char::is_numeric));
    (!rest.is_some_and(goes_on)).then_some(solution.len())
}

/// Where a new case goes if the job has no folder yet: in its package, or else beside it.
pub(super) fn home(job: &Job) -> PathBuf {
    let is_within = |near: &Path, part| job.file.as_ref().is_some_and(|file| file.path.starts_with(near.join(part)));
    let is_package =
        |near: &&PathBuf| near.join("Cargo.toml").is_file() && (is_within(near, "src") || is_within(near, "examples"));
    job.nearby.iter().find(is_package).or(job.nearby.first()).cloned().unwrap_or_default()
}
