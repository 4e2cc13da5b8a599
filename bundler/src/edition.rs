//! The editions of Rust.

use serde::Deserialize;
use std::fmt;

/// An edition of Rust.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(try_from = "String")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Edition {
    #[default]
    E2015 = 2015,
    E2018 = 2018,
    E2021 = 2021,
    E2024 = 2024,
}

impl Edition {
    /// The minor version of Rust that brought it.
    pub(crate) fn since(self) -> u32 {
        match self {
            Edition::E2015 => 0,
            Edition::E2018 => 31,
            Edition::E2021 => 56,
            Edition::E2024 => 85,
        }
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (*self as u16).fmt(f)
    }
}

impl std::str::FromStr for Edition {
    type Err = anyhow::Error;

    fn from_str(year: &str) -> anyhow::Result<Edition> {
        let known = [Edition::E2015, Edition::E2018, Edition::E2021, Edition::E2024];
        let found = known.into_iter().find(|edition| edition.to_string() == year);
        found.ok_or_else(|| anyhow::anyhow!("unknown edition `{year}`: it must be 2015, 2018, 2021 or 2024"))
    }
}

impl TryFrom<String> for Edition {
    type Error = anyhow::Error;

    fn try_from(year: String) -> anyhow::Result<Edition> {
        year.parse()
    }
}
