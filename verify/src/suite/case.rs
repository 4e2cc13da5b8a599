//! One case, and the terms on which a set of them is judged.

use crate::compare::Tolerance;
use crate::limits::Limits;
use crate::problems::{GeneratedCase, Problem};
use crate::text::{copy_clean, create, open};
use anyhow::{Context, Result};
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// What a problem asks beside the right answers.
#[derive(Clone)]
pub(crate) struct Terms {
    pub(crate) limits: Limits,
    pub(crate) tolerance: Option<Tolerance>,
    /// The problem's own checker.
    pub(crate) checker: Option<PathBuf>,
    /// Whether its answers can be judged only by a checker that the user names.
    pub(crate) needs_checker: bool,
    pub(crate) is_interactive: bool,
    /// Where its statement is.
    pub(crate) address: Option<String>,
}

impl Terms {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, tolerance: None, checker: None, needs_checker: false, is_interactive: false, address: None }
    }
}

pub(crate) enum Case {
    Generated(&'static Problem, GeneratedCase),
    Official { name: String, input: Hashed, expected: Hashed },
    Saved(Saved),
}

/// A case of the user's own.
pub(crate) struct Saved {
    pub(crate) name: String,
    pub(crate) input: Text,
    pub(crate) expected: Option<Text>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) tolerance: Option<Tolerance>,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Text {
    File(PathBuf),
    Inline(String),
}

/// A file and the SHA-256 that it should have.
pub(crate) struct Hashed {
    pub(crate) path: PathBuf,
    pub(crate) hash: String,
}

/// A case's files, ready to be read.
pub(crate) struct Files {
    pub(crate) input: PathBuf,
    pub(crate) expected: Option<PathBuf>,
}

impl Case {
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Generated(_, case) => case.name(),
            Self::Official { name, .. } | Self::Saved(Saved { name, .. }) => name,
        }
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.saved()?.time_limit
    }

    pub(crate) fn tolerance(&self) -> Option<Tolerance> {
        self.saved()?.tolerance
    }

    fn saved(&self) -> Option<&Saved> {
        let Self::Saved(saved) = self else { return None };
        Some(saved)
    }

    /// The input file that outlasts the run, if there is one.
    pub(crate) fn lasting_input(&self) -> Option<&Path> {
        match self {
            Self::Official { input: Hashed { path, .. }, .. } | Self::Saved(Saved { input: Text::File(path), .. }) => {
                Some(path)
            }
            _ => None,
        }
    }

    /// Gets the files ready, writing in `scratch` if need be. The inner error is the path of a damaged one.
    pub(crate) fn prepare(&self, scratch: &Path) -> Result<Result<Files, PathBuf>> {
        let (spare_input, spare_answer) = (scratch.join("input"), scratch.join("expected"));
        Ok(match self {
            Self::Generated(_, case) => {
                let written = case.write_input(create(&spare_input)?);
                written.with_context(|| format!("cannot write {}", spare_input.display()))?;
                Ok(Files { input: spare_input, expected: None })
            }
            Self::Official { input, expected, .. } => {
                match (input.intact(&spare_input)?, expected.intact(&spare_answer)?) {
                    (Some(input), expected @ Some(_)) => Ok(Files { input, expected }),
                    (None, _) => Err(input.path.clone()),
                    (_, None) => Err(expected.path.clone()),
                }
            }
            Self::Saved(Saved { input, expected, .. }) => {
                let expected = expected.as_ref().map(|text| text.write(spare_answer)).transpose()?;
                Ok(Files { input: input.write(spare_input)?, expected })
            }
        })
    }
}

impl Saved {
    /// Those of its texts that are files.
    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let texts = [&self.input].into_iter().chain(&self.expected);
        texts.filter_map(|text| if let Text::File(file) = text { Some(file) } else { None })
    }

    pub(crate) fn new(name: String, input: Text, expected: Option<Text>) -> Self {
        Self { name, input, expected, time_limit: None, tolerance: None }
    }
}

impl Text {
    /// Writes it as a judge would hold it.
    fn write(&self, path: PathBuf) -> Result<PathBuf> {
        match self {
            Self::File(file) => copy_clean(file, &path)?,
            Self::Inline(text) => std::fs::write(&path, text.lines().flat_map(|line| [line, "\n"]).collect::<String>())
                .with_context(|| format!("cannot write {}", path.display()))?,
        }
        Ok(path)
    }
}

impl Hashed {
    /// The file, or a copy at `spare` if only its line ends or encoding have changed.
    fn intact(&self, spare: &Path) -> Result<Option<PathBuf>> {
        if self.matches(&self.path)? {
            return Ok(Some(self.path.clone()));
        }
        Ok((copy_clean(&self.path, spare).is_ok() && self.matches(spare)?).then(|| spare.to_owned()))
    }

    fn matches(&self, path: &Path) -> Result<bool> {
        let mut hasher = Sha256::new();
        std::io::copy(&mut open(path)?, &mut hasher).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(format!("{:x}", hasher.finalize()).eq_ignore_ascii_case(&self.hash))
    }
}
