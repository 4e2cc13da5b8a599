//! cargo-compete's files of cases, such as `testcases/a.yml`.

use super::case::{Saved, Terms, Text};
use super::files;
use crate::compare::Tolerance;
use crate::text::{printable, read_text};
use anyhow::{anyhow, ensure, Context, Result};
use serde::de::IgnoredAny;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Deserialize)]
struct Description {
    r#type: Kind,
    timelimit: Option<String>,
    r#match: Option<Match>,
    cases: Option<Vec<Inline>>,
    extend: Option<Vec<Extension>>,
}

#[derive(Deserialize, PartialEq)]
enum Kind {
    Batch,
    Interactive,
    Unsubmittable,
}

/// The first three all become a comparison by token.
#[derive(Deserialize)]
enum Match {
    Exact,
    Lines,
    SplitWhitespace,
    Float { relative_error: Option<f64>, absolute_error: Option<f64> },
    Checker(IgnoredAny),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Inline {
    name: Option<String>,
    r#in: String,
    out: Option<String>,
    timelimit: Option<String>,
    r#match: Option<Match>,
}

/// More cases, in files. The kind that downloads them has no path.
#[derive(Deserialize)]
struct Extension {
    path: Option<PathBuf>,
    r#in: Option<String>,
    out: Option<String>,
    timelimit: Option<String>,
    r#match: Option<Match>,
}

/// Gives the file's cases, and puts its limit and tolerance in `terms`.
pub(super) fn read(file: &Path, terms: &mut Terms) -> Result<Vec<Saved>> {
    let text = read_text(file)?;
    parse(&text, file.parent().unwrap_or(file), terms).with_context(|| format!("cannot read {}", file.display()))
}

fn parse(text: &str, folder: &Path, terms: &mut Terms) -> Result<Vec<Saved>> {
    let description: Description = serde_saphyr::from_str(text)
        .map_err(|error| anyhow!(error.to_string().lines().map(printable).collect::<Vec<_>>().join("\n")))?;
    terms.is_interactive |= description.r#type == Kind::Interactive;
    terms.limits.time = time(description.timelimit)?.unwrap_or(terms.limits.time);
    terms.tolerance = tolerance(description.r#match, terms)?;
    let mut cases = Vec::new();
    for (case, number) in description.cases.into_iter().flatten().zip(1..) {
        let name = case.name.unwrap_or_else(|| number.to_string());
        let (time_limit, tolerance) = (time(case.timelimit)?, tolerance(case.r#match, terms)?);
        cases.push(Saved {
            time_limit,
            tolerance,
            ..Saved::new(name, Text::Inline(case.r#in), case.out.map(Text::Inline))
        });
    }
    for extension in description.extend.into_iter().flatten() {
        let Some(base) = extension.path.map(|path| folder.join(path).components().collect::<PathBuf>()) else {
            continue;
        };
        let (time_limit, tolerance) = (time(extension.timelimit)?, tolerance(extension.r#match, terms)?);
        let found = files::paired(&matching(&base, extension.r#in)?, &matching(&base, extension.out)?);
        cases.extend(found.into_iter().map(|case| Saved { time_limit, tolerance, ..case }));
    }
    Ok(cases)
}

fn time(text: Option<String>) -> Result<Option<Duration>> {
    let parse = |text: String| {
        let time = humantime::parse_duration(&text).ok().filter(|time| !time.is_zero());
        time.with_context(|| format!("`{}` is no time limit: write one such as `2s` or `500ms`", printable(&text)))
    };
    text.map(parse).transpose()
}

fn tolerance(rule: Option<Match>, terms: &mut Terms) -> Result<Option<Tolerance>> {
    terms.needs_checker |= matches!(rule, Some(Match::Checker(_)));
    let Some(Match::Float { relative_error, absolute_error }) = rule else { return Ok(None) };
    let [relative, absolute] = [relative_error, absolute_error].map(Option::unwrap_or_default);
    ensure!(
        [relative, absolute].iter().all(|it| it.is_finite() && *it >= 0.0),
        "an allowed error is negative or endless"
    );
    Ok(Some(Tolerance { absolute, relative }))
}

/// As in `.gitignore`, a pattern with no slash matches at any depth.
fn matching(base: &Path, pattern: Option<String>) -> Result<Vec<PathBuf>> {
    let Some(pattern) = pattern else { return Ok(Vec::new()) };
    let (base, depth) =
        (glob::Pattern::escape(&base.to_string_lossy()), if pattern.contains('/') { "" } else { "**/" });
    let found = glob::glob(&format!("{base}/{depth}{}", pattern.trim_start_matches('/')));
    let found = found.with_context(|| format!("`{}` is no pattern", printable(&pattern)))?;
    Ok(files::tidied(found.collect::<Result<_, _>>()?))
}
