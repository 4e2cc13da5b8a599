//! `cargo paste new DIR`.

use super::output;
use super::project::{self, TEMPLATE, TEMPLATE_FILE};
use anyhow::{bail, ensure, Context, Result};
use cargo_paste::{library_files, Judge, ReadySolution};
use paste_verify::Marker;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Cargo builds every dependency, used or not. So of a judge's long list, only these and the template's start enabled.
const USUAL_CRATES: [&str; 10] = [
    "ac-library-rs",
    "fixedbitset",
    "itertools",
    "num",
    "num-integer",
    "num-traits",
    "proconio",
    "rand",
    "rustc-hash",
    "superslice",
];
const MOST_SOLUTIONS: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  cargo paste new abc400                              binaries a to g
  cargo paste new abc400 --judge atcoder --template mine.rs --letters a-f
  cargo paste new practice --problem convolution_mod  one solution, ready for `cargo paste verify`")]
pub struct Args {
    /// The folder to start the project in
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Start one solution for this problem: a ready solution's id, a Library Checker id, or a URL
    #[arg(long, value_name = "ID")]
    problem: Option<String>,
    /// Remember this judge, and depend on its crates; `cargo paste list` shows the judges
    #[arg(long, value_name = "NAME")]
    judge: Option<String>,
    /// Start each solution as a copy of this file
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
    /// The solutions' names, such as a-e or a-c,d1,d2
    #[arg(long, value_name = "LIST", default_value = "a-g", conflicts_with = "problem")]
    letters: String,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let judge = args.judge.as_deref().map(Judge::named).transpose()?;
    let own_template = args.template.as_deref().map(paste_verify::read_text).transpose()?;
    let (template, names) = (own_template.as_deref().unwrap_or(TEMPLATE), names(&args.letters)?);
    let manifest = manifest(judge, own_template.as_deref());
    let mut files = vec![("Cargo.toml".to_owned(), manifest), (".gitignore".into(), "/target\n".into())];
    match &args.problem {
        Some(problem) => files.push(("src/main.rs".into(), solution_for(problem, own_template.as_deref())?)),
        None => files.extend(names.iter().map(|name| (format!("src/bin/{name}.rs"), template.into()))),
    }
    let is_in_place =
        |given: &PathBuf| same_file::is_same_file(given, args.folder.join(TEMPLATE_FILE)).unwrap_or(false);
    files.extend(args.template.iter().filter(|it| !is_in_place(it)).map(|_| (TEMPLATE_FILE.into(), template.into())));
    files.extend(library_files().map(|(path, text)| (format!("fftkit/{path}"), text)));

    // A project's own ignore file is kept, and is no obstacle.
    files.retain(|(path, _)| path != ".gitignore" || !exists(&args.folder.join(path)));
    for (path, _) in &files {
        refuse_obstacles(&args.folder.join(path))?;
    }
    for (path, text) in &files {
        let path = args.folder.join(path);
        create(&path, text).with_context(|| format!("cannot create {}", path.display()))?;
    }
    let next = match (&args.problem, &names[0]) {
        (Some(_), _) => "src/main.rs, then run `cargo paste`".to_owned(),
        (None, first) => {
            format!("src/bin/{first}.rs, then run `cargo paste verify {first}` and `cargo paste {first} --copy`")
        }
    };
    output::note(&format!("created {}: in it, edit {next}", args.folder.display()));
    Ok(ExitCode::SUCCESS)
}

fn manifest(judge: Option<&Judge>, template: Option<&str>) -> String {
    let edition = judge.and_then(|judge| judge.editions.last()).map_or("2024".into(), ToString::to_string);
    let settings = project::settings(judge, template.is_some());
    let crates = judge.map(|judge| dependencies(judge, template.unwrap_or_default())).unwrap_or_default();
    format!(
        r#"[package]
name = "contest"
version = "0.1.0"
edition = "{edition}"
publish = false

{settings}
[dependencies]
fftkit = {{ path = "fftkit" }}
{crates}
# Unoptimized transforms are too slow to try a large case. Overflow checks stay on.
[profile.dev]
opt-level = 1

[profile.dev.package.fftkit]
opt-level = 3

# A workspace of its own, wherever the folder lies.
[workspace]
exclude = ["fftkit"]
"#
    )
}

/// The judge's crates, at its versions.
fn dependencies(judge: &Judge, template: &str) -> String {
    let words: Vec<&str> = template.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let is_wanted = |name: &str| {
        judge.crates.len() <= USUAL_CRATES.len()
            || USUAL_CRATES.contains(&name)
            || words.contains(&&*name.replace('-', "_"))
    };
    let line = |(name, version): (&String, &String)| {
        let version = if version.is_empty() { "*".to_owned() } else { format!("={version}") };
        match name.as_str() {
            // For `#[fastout]`.
            "proconio" => format!("{name} = {{ version = \"{version}\", features = [\"derive\"] }}\n"),
            _ => format!("{name} = \"{version}\"\n"),
        }
    };
    let mut lines: String = judge.crates.iter().filter(|(name, _)| is_wanted(name)).map(line).collect();
    let others: String =
        judge.crates.iter().filter(|(name, _)| !is_wanted(name)).map(|it| format!("# {}", line(it))).collect();
    if !others.is_empty() {
        lines += &format!("\n# {} has these too. Take away the `#` to use one.\n{others}", judge.name);
    }
    lines
}

/// `a-c,d1` stands for a, b, c and d1, and so does `abc,d1`.
fn names(list: &str) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for part in list.to_ascii_lowercase().split([',', ' ']).filter(|part| !part.is_empty()) {
        let numbers =
            part.split_once('-').and_then(|(first, last)| Some(first.parse::<u16>().ok()?..=last.parse().ok()?));
        let new: Vec<String> = match (part.as_bytes(), numbers) {
            (_, Some(numbers)) => numbers.map(|number| number.to_string()).collect(),
            (&[first @ b'a'..=b'z', b'-', last @ b'a'..=b'z'], _) => {
                (first..=last).map(|it| char::from(it).into()).collect()
            }
            ([b'a', b'b', ..], _) if "abcdefghijklmnopqrstuvwxyz".starts_with(part) => {
                part.chars().map(String::from).collect()
            }
            _ => Vec::from_iter(project::is_solution_name(part).then(|| part.to_owned())),
        };
        ensure!(
            !new.is_empty(),
            "`{}` cannot name a solution\n  = help: write --letters as a-e or a-c,d1,d2",
            part.escape_debug()
        );
        ensure!(names.len() + new.len() <= MOST_SOLUTIONS, "--letters names more than {MOST_SOLUTIONS} solutions");
        let new: Vec<String> = new.into_iter().filter(|name| !names.contains(name)).collect();
        names.extend(new);
    }
    ensure!(!names.is_empty(), "--letters names no solution");
    Ok(names)
}

/// The user's template under the problem's marker comment, or else the ready solution, or else our template.
fn solution_for(problem: &str, template: Option<&str>) -> Result<String> {
    let id = Marker::problem_id(problem);
    if let Some(ready) = ReadySolution::all().find(|it| it.id == id) {
        let marked = template
            .zip(ready.url())
            .map(|(template, url)| format!("// verification-helper: PROBLEM {url}\n{template}"));
        return Ok(marked.unwrap_or(ready.text.into()));
    }
    let is_id = !problem.is_empty() && problem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_url = (problem.starts_with("https://") || problem.starts_with("http://"))
        && problem.chars().all(|c| c.is_ascii_graphic());
    let url = match (is_id, is_url) {
        (true, _) => format!("https://judge.yosupo.jp/problem/{problem}"),
        (_, true) => problem.into(),
        _ => bail!(
            "{problem:?} is neither a problem's id nor a URL\n  = help: `cargo paste list` shows the ready solutions"
        ),
    };
    if is_id {
        output::note(&format!("`{problem}` has no ready solution, so it is taken for {url}"));
    }
    Ok(format!("// verification-helper: PROBLEM {url}\n{}", template.unwrap_or(TEMPLATE)))
}

/// Dangling links count: writing through one would create a file elsewhere.
fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn refuse_obstacles(file: &Path) -> Result<()> {
    let in_the_way = |path: &&Path| exists(path) && (*path == file || !path.is_dir());
    match file.ancestors().find(in_the_way) {
        Some(path) => {
            bail!("{} already exists, so nothing was written\n  = help: choose another folder", path.display())
        }
        None => Ok(()),
    }
}

fn create(path: &Path, text: &str) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::create_new(path)?.write_all(text.as_bytes())
}
