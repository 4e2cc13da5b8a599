//! fftkit and the ready solutions, as build.rs embedded them.

use super::{Hints, Package};
use std::path::{Path, PathBuf};

include!(concat!(env!("OUT_DIR"), "/carried.rs"));

pub const NAME: &str = "fftkit";

/// Stand where a folder would, in messages too.
const LIBRARY_ROOT: &str = "<fftkit>";
const SOLUTIONS_ROOT: &str = "<ready>";

/// A solution that the binary carries.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ReadySolution {
    /// The id of its problem.
    pub id: &'static str,
    /// Its source.
    pub text: &'static str,
}

impl ReadySolution {
    /// Every ready solution, by id.
    pub fn all() -> impl Iterator<Item = ReadySolution> {
        SOLUTIONS.iter().map(|&(file, text)| ReadySolution { id: file.trim_end_matches(".rs"), text })
    }

    /// The address of its problem, from the marker comment.
    pub fn url(&self) -> Option<&'static str> {
        self.text.lines().find_map(|line| Some(line.split_once(": PROBLEM ")?.1.trim()))
    }

    pub(crate) fn path(&self) -> PathBuf {
        Path::new(SOLUTIONS_ROOT).join(format!("{}.rs", self.id))
    }
}

/// The carried fftkit as a crate that builds with no network: each file's relative path and text.
pub fn library_files() -> impl Iterator<Item = (String, String)> {
    let mut manifest: toml::Table = toml::from_str(MANIFEST).expect("the carried manifest is well formed");
    // Its tests, benchmarks and README are not carried.
    manifest.retain(|table, _| matches!(table, "package" | "features"));
    manifest["package"].as_table_mut().map(|package| package.remove("readme"));
    let sources = LIBRARY.iter().map(|&(path, text)| (format!("src/{path}"), text.to_owned()));
    sources.chain([("Cargo.toml".into(), manifest.to_string())])
}

/// The text of a carried file.
pub fn file(path: &Path) -> Option<&'static str> {
    let (table, relative) = match path.strip_prefix(LIBRARY_ROOT) {
        Ok(relative) => (LIBRARY, relative),
        Err(_) => (SOLUTIONS, path.strip_prefix(SOLUTIONS_ROOT).ok()?),
    };
    let relative = relative.to_str()?.replace('\\', "/");
    table.iter().find(|(name, _)| *name == relative).map(|&(_, text)| text)
}

/// The carried library, with those of the features `asked` that it has, as `name` or `fftkit/name`.
pub fn library(asked: &[String]) -> Package {
    let manifest: serde_json::Value = toml::from_str(MANIFEST).expect("the carried manifest is well formed");
    let text = |key: &str| manifest["package"][key].as_str().map(String::from);
    let declared = manifest["features"].as_object().into_iter().flat_map(|features| features.keys().cloned());
    let is_asked = |feature: &String| asked.contains(feature) || asked.contains(&format!("{NAME}/{feature}"));
    let edition = text("edition").and_then(|year| year.parse().ok()).unwrap_or_default();
    Package {
        features: declared.clone().filter(is_asked).collect(),
        declared_features: declared.collect(),
        version: text("version").unwrap_or_default(),
        license: text("license"),
        url: text("repository"),
        hints: Hints::read(&manifest["package"]["metadata"]),
        ..Package::new(NAME, Path::new(LIBRARY_ROOT).join("lib.rs"), edition)
    }
}
