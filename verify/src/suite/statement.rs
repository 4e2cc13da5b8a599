//! `problem.toml`: what is known of the problem whose cases lie beside it.

use super::case::Terms;
use crate::text::{cleaned, read_text, write_new};
use anyhow::{ensure, Context, Result};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(super) const FILE: &str = "problem.toml";
const VERSION: u32 = 1;

/// A problem, as the folder of its cases describes it.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Statement {
    /// That of the format. A file with none is another tool's.
    version: u32,
    /// Its title.
    pub name: String,
    /// Its judge and contest.
    pub group: String,
    /// Its address.
    pub url: String,
    /// The time limit in milliseconds.
    pub time_limit_ms: Option<NonZeroU32>,
    /// The memory limit in MiB.
    pub memory_limit_mib: Option<NonZeroU32>,
    /// Whether it needs an interactor.
    pub interactive: bool,
    /// The checksum of each sample that we wrote. One that still has it is ours to replace.
    samples: BTreeMap<String, String>,
}

/// An input from a statement, and its answer, which is empty if not known.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// What the solution reads.
    pub input: String,
    /// What it should print.
    #[serde(default)]
    pub output: String,
}

impl Statement {
    /// The statement in this folder of cases, if it has one.
    pub fn read(folder: &Path) -> Result<Option<Self>> {
        #[derive(Deserialize)]
        struct Head {
            version: Option<u32>,
        }
        let file = folder.join(FILE);
        if !file.is_file() {
            return Ok(None);
        }
        let text = read_text(&file)?;
        let parse = || {
            let Some(version) = toml::from_str::<Head>(&text)?.version else { return Ok(None) };
            ensure!(version <= VERSION, "its version is {version}, and this cargo paste reads {VERSION}: update it");
            Ok(Some(toml::from_str(&text)?))
        };
        parse().with_context(|| format!("cannot read {}", file.display()))
    }

    /// Writes it and its samples in `folder`. Only earlier samples that nobody has changed are replaced.
    pub fn store(&self, folder: &Path, samples: &[Sample]) -> Result<()> {
        let (file, earlier) = (folder.join(FILE), Self::read(folder)?);
        ensure!(earlier.is_some() || file.symlink_metadata().is_err(), "{} is another tool's", file.display());
        std::fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
        let earlier = earlier.unwrap_or_default().samples;
        // The names are our own, not the file's, which could lead anywhere.
        let names = || (1..).map(|number| format!("sample-{number}"));
        let mut kept = Vec::new();
        for name in names().take(folder.read_dir()?.count() + earlier.len()) {
            let [input, output, _] = case_files(folder, &name);
            let answer = if output.exists() { read_text(&output).ok() } else { Some(String::new()) };
            let Some(sum) = read_text(&input).ok().zip(answer).map(|(input, answer)| checksum(&input, &answer)) else {
                continue;
            };
            if earlier.get(&name) == Some(&sum) {
                [input, output].iter().filter(|file| file.exists()).try_for_each(std::fs::remove_file)?;
            } else {
                kept.push(sum);
            }
        }
        let mut stored = Self { version: VERSION, samples: BTreeMap::new(), ..self.clone() };
        let mut free =
            names().filter(|name| case_files(folder, name).iter().all(|file| file.symlink_metadata().is_err()));
        for sample in samples {
            // A page may keep its spaces from breaking.
            let clean =
                |text: &String| cleaned(text.as_bytes()).unwrap_or_else(|_| text.clone()).replace('\u{a0}', " ");
            let (input, answer) = (clean(&sample.input), clean(&sample.output));
            let sum = checksum(&input, &answer);
            let Some(name) = (!kept.contains(&sum)).then(|| free.next()).flatten() else { continue };
            let [input_file, answer_file, _] = case_files(folder, &name);
            if !answer.is_empty() {
                write_new(&answer_file, answer.as_bytes())?;
            }
            write_new(&input_file, input.as_bytes())?;
            stored.samples.insert(name, sum);
        }
        let write = || {
            let mut draft = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
            draft.write_all(toml::to_string(&stored)?.as_bytes())?;
            anyhow::Ok(draft.persist(&file).map(drop)?)
        };
        write().with_context(|| format!("cannot write {}", file.display()))
    }
}

/// The input, the answer, and the answer's other name.
pub(crate) fn case_files(folder: &Path, name: &str) -> [PathBuf; 3] {
    ["in", "out", "ans"].map(|extension| folder.join(format!("{name}.{extension}")))
}

fn checksum(input: &str, answer: &str) -> String {
    format!("{:.16x}", Sha256::digest([input, answer].join("\0")))
}

/// Puts in `terms` what the folder's statement says, if it has one.
pub(super) fn apply(folder: &Path, terms: &mut Terms) -> Result<()> {
    let Some(statement) = Statement::read(folder)? else { return Ok(()) };
    let limits = &mut terms.limits;
    limits.time = statement.time_limit_ms.map_or(limits.time, |ms| Duration::from_millis(ms.get().into()));
    limits.memory = statement.memory_limit_mib.map_or(limits.memory, |mib| u64::from(mib.get()) << 20);
    terms.is_interactive |= statement.interactive;
    terms.address = Some(statement.url).filter(|url| !url.is_empty());
    Ok(())
}
