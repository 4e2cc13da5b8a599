//! What a package's manifest says to the command: the settings that `new` stores, and cargo-compete's aliases.

use anyhow::{ensure, Context, Result};
use cargo_paste::{Judge, Options, Target};
use serde::Deserialize;
use std::path::{Path, PathBuf};
use toml::Value;

/// That of `[package.metadata.paste]`. A table with none has the first.
const VERSION: u32 = 1;
/// Where `new` keeps the user's template, for the solutions that `listen` starts.
pub const TEMPLATE_FILE: &str = "template.rs";

pub const TEMPLATE: &str = "use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let n = input.read();
    let a: Vec<Mod998244353> = input.vec(n);
    output.line(convolve(&a, &a));
}
";

#[derive(Default, Deserialize)]
struct Settings {
    judge: Option<String>,
    template: Option<PathBuf>,
}

/// The table that `new` writes.
pub fn settings(judge: Option<&Judge>, has_template: bool) -> String {
    let judge = judge.map(|judge| format!("judge = \"{}\"\n", judge.name)).unwrap_or_default();
    let template = if has_template { format!("template = \"{TEMPLATE_FILE}\"\n") } else { String::new() };
    format!("[package.metadata.paste]\nversion = {VERSION}\n{judge}{template}")
}

/// Whether it can name a file, a binary and a folder of cases on every system, and be bundled by that name.
pub fn is_solution_name(name: &str) -> bool {
    const TAKEN: &str = "build deps examples incremental main con prn aux nul verify snippet new list completions help";
    let is_device = matches!(name.as_bytes(), [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']);
    let is_plain = name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    is_plain && (1..=60).contains(&name.len()) && !is_device && !TAKEN.split(' ').any(|taken| taken == name)
}

pub struct Project {
    pub folder: PathBuf,
    manifest: Value,
    settings: Settings,
}

impl Project {
    /// The package around a file, or for any other target the current one. A broken manifest is left for Cargo to explain.
    pub fn around(target: &Target, manifest: Option<&Path>) -> Result<Option<Project>> {
        let start = std::path::absolute(match target {
            Target::File(file) => file,
            Target::Named(file) if file.ends_with(".rs") => Path::new(file),
            _ => Path::new("Cargo.toml"),
        })?;
        let start = start.parent().map(|folder| folder.canonicalize().unwrap_or(folder.to_owned())).unwrap_or_default();
        let nearest = || start.ancestors().map(|folder| folder.join("Cargo.toml")).find(|file| file.is_file());
        let Some(file) = manifest.map(std::path::absolute).transpose()?.or_else(nearest) else { return Ok(None) };
        let table = paste_verify::read_text(&file).ok().and_then(|text| text.parse::<toml::Table>().ok());
        let Some(manifest) = table.filter(|table| table.contains_key("package")).map(Value::Table) else {
            return Ok(None);
        };
        let read = |table: &Value| {
            let version = table.get("version").map_or(Ok(VERSION), |version| version.clone().try_into())?;
            ensure!(version <= VERSION, "its version is {version}, and this cargo paste reads {VERSION}: update it");
            Ok(table.clone().try_into()?)
        };
        let settings = metadata(&manifest, "paste").map(read).transpose();
        let settings =
            settings.with_context(|| format!("cannot read [package.metadata.paste] of {}", file.display()))?;
        Ok(Some(Project { folder: file.with_file_name(""), manifest, settings: settings.unwrap_or_default() }))
    }

    pub fn judge(&self) -> Result<Option<&'static Judge>> {
        let judge = self.settings.judge.as_deref().map(Judge::named).transpose();
        judge.with_context(|| format!("in {}", self.folder.join("Cargo.toml").display()))
    }

    pub fn template(&self) -> Result<String> {
        self.settings
            .template
            .as_ref()
            .map_or(Ok(TEMPLATE.into()), |file| paste_verify::read_text(&self.folder.join(file)))
    }

    /// The dependencies that are not the user's own.
    pub fn fetched_crates(&self) -> Vec<String> {
        let all = self.manifest.get("dependencies").and_then(Value::as_table).into_iter().flatten();
        let fetched = all.filter(|(_, about)| ["path", "workspace", "git"].iter().all(|key| about.get(key).is_none()));
        fetched.map(|(name, about)| about.get("package").and_then(Value::as_str).unwrap_or(name).to_owned()).collect()
    }

    /// Each of cargo-compete's aliases, with its target's name. Its early versions had the two the other way round.
    fn aliases(&self) -> impl Iterator<Item = (&str, &str)> {
        let tables = ["bin", "example"]
            .into_iter()
            .filter_map(|kind| metadata(&self.manifest, "cargo-compete")?.get(kind)?.as_table());
        tables.flatten().map(|(key, about)| {
            let field = |name| about.get(name).and_then(Value::as_str).unwrap_or(key);
            (field("alias"), field("name"))
        })
    }

    pub fn alias_of(&self, name: &str) -> Option<String> {
        self.aliases().find(|&(_, it)| it == name).map(|(alias, _)| alias.to_owned())
    }

    /// The target that this one is an alias of, unless it is a program's own name too.
    pub fn aliased(&self, target: &Target, options: &Options) -> Option<Target> {
        let Target::Named(word) = target else { return None };
        let (_, name) = self.aliases().find(|(alias, _)| alias == word)?;
        let is_own_name = cargo_paste::workspace_targets(options).ok()?.iter().any(|program| program.name == *word);
        (!is_own_name).then(|| Target::Named(name.to_owned()))
    }
}

fn metadata<'a>(manifest: &'a Value, tool: &str) -> Option<&'a Value> {
    manifest.get("package")?.get("metadata")?.get(tool)
}
