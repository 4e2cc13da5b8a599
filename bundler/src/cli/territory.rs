//! Whether a path is among the sources of any package, which need have nothing to do with the bundle.
//!
//! Manifests and code are only skimmed, since a project that does not parse at the moment must be protected too.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};
use toml::{Table, Value};

/// Where Cargo looks for a package's code without being told.
const CONVENTIONAL: [&str; 5] = ["src", "examples", "tests", "benches", "build.rs"];

/// The files that Cargo and rustup read, wherever they stand.
const SETTINGS: [&str; 6] =
    ["Cargo.toml", "Cargo.lock", ".cargo/config.toml", ".cargo/config", "rust-toolchain.toml", "rust-toolchain"];

/// What comes before a string that names a file, without white space.
const NAMES_A_FILE: [&str; 6] =
    ["[path=", ",path=", "include!(", "include_str!(", "include_bytes!(", "\"CARGO_MANIFEST_DIR\"),"];

/// Whether `file`, which need not exist, belongs to a package around it, around one of `starts`, or named by those.
pub fn is_source(file: &Path, starts: &[PathBuf]) -> bool {
    let spellings = [std::path::absolute(file).unwrap_or_else(|_| file.to_owned()), real(file)];
    if spellings.iter().any(|path| SETTINGS.iter().any(|name| path.ends_with(name))) {
        return true;
    }
    let mut search = Search { file: &spellings[1], packages: BTreeSet::new(), places: BTreeSet::new() };
    spellings.iter().chain(starts).flat_map(|start| start.ancestors()).any(|folder| search.package(folder))
}

/// The path with its links followed, as far as it exists.
fn real(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let existing = path.ancestors().find_map(|part| Some((part.canonicalize().ok()?, path.strip_prefix(part).ok()?)));
    let Some((mut real, rest)) = existing else { return path };
    for component in rest.components() {
        match component {
            Component::ParentDir => drop(real.pop()),
            name => real.push(name),
        }
    }
    real
}

/// Each method says whether it has come upon the file.
struct Search<'a> {
    file: &'a Path,
    packages: BTreeSet<PathBuf>,
    places: BTreeSet<PathBuf>,
}

impl Search<'_> {
    fn package(&mut self, folder: &Path) -> bool {
        let Some(text) = read(&folder.join("Cargo.toml")).filter(|_| self.packages.insert(real(folder))) else {
            return false;
        };
        let manifest = text.parse::<Table>().ok();
        let is_virtual =
            manifest.as_ref().is_some_and(|it| it.contains_key("workspace") && !it.contains_key("package"));
        let conventional = CONVENTIONAL.iter().filter(|_| !is_virtual).map(|name| folder.join(name));
        let named = match manifest {
            Some(manifest) => named_in_manifest("", &Value::Table(manifest), folder),
            None => text.split(['"', '\'']).filter(|it| it.ends_with(".rs")).map(|it| folder.join(it)).collect(),
        };
        conventional.into_iter().any(|path| self.place(&path, folder))
            || named.iter().any(|path| if path.is_dir() { self.package(path) } else { self.place(path, folder) })
    }

    /// A source file, or a folder of nothing but sources.
    fn place(&mut self, path: &Path, package: &Path) -> bool {
        let real = real(path);
        if self.file.starts_with(&real) {
            return true;
        }
        if !self.places.insert(real) {
            return false;
        }
        let inside = if let Ok(entries) = path.read_dir() {
            let may_lead_on = |entry: &fs::DirEntry| {
                is_rust(&entry.path()) || entry.file_type().is_ok_and(|kind| kind.is_dir() || kind.is_symlink())
            };
            entries.flatten().filter(may_lead_on).map(|entry| entry.path()).collect()
        } else {
            let code = is_rust(path).then(|| read(path)).flatten();
            code.map_or_else(Vec::new, |code| named_in_code(&code, path, package))
        };
        inside.iter().any(|path| self.place(path, package))
    }
}

fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

fn read(path: &Path) -> Option<String> {
    let bytes = path.is_file().then(|| fs::read(path).ok())??;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// The root files of targets, the template, and the folders of members and path dependencies.
fn named_in_manifest(key: &str, value: &Value, folder: &Path) -> Vec<PathBuf> {
    match (key, value) {
        ("metadata", _) => {
            let template = value.get("paste").and_then(|settings| settings.get("template")?.as_str());
            template.map(|path| folder.join(path)).into_iter().collect()
        }
        (_, Value::Table(table)) => table.iter().flat_map(|(key, it)| named_in_manifest(key, it, folder)).collect(),
        (_, Value::Array(values)) => values.iter().flat_map(|it| named_in_manifest(key, it, folder)).collect(),
        ("path" | "build", Value::String(path)) => vec![folder.join(path)],
        ("members", Value::String(pattern)) => {
            let pattern = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
            glob::glob(&pattern.to_string_lossy()).into_iter().flatten().flatten().filter(|it| it.is_dir()).collect()
        }
        _ => Vec::new(),
    }
}

/// The places that the modules and includes of `file` may stand in.
fn named_in_code(code: &str, file: &Path, package: &Path) -> Vec<PathBuf> {
    let folder = file.parent().unwrap_or(package);
    let mut places = Vec::new();
    // Whether `file` is a root, which decides between these two, is not known here.
    let parents = [folder.to_owned(), file.with_extension("")];
    let mut is_file_below = false;
    for (at, keyword) in code.rmatch_indices("mod ") {
        let rest = code[at + keyword.len()..].trim_start().trim_start_matches("r#");
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
        let names = match rest.trim_start().chars().next().filter(|_| !name.is_empty()) {
            Some(';') => {
                is_file_below = true;
                vec![format!("{name}.rs"), name.to_owned()]
            }
            // An inline module looks for its files in a folder of its own name.
            Some('{') if is_file_below => vec![name.to_owned()],
            _ => continue,
        };
        places.extend(parents.iter().flat_map(|parent| names.iter().map(|name| parent.join(name))));
    }
    for (at, _) in code.match_indices('"') {
        let before = || code[..at].trim_end_matches(['#', 'r']).chars().rev().filter(|c| !c.is_whitespace());
        if NAMES_A_FILE.iter().any(|lead| lead.chars().rev().eq(before().take(lead.len()))) {
            let name = code[at + 1..].split('"').next().unwrap_or_default();
            let candidates = [folder.join(name), package.join(name.trim_start_matches('/'))];
            places.extend(candidates.into_iter().filter(|path| !path.is_dir()));
        }
    }
    places
}
