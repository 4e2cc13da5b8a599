//! A problem as the extension sends it, and its place in the project.

use crate::cli::output;
use crate::cli::project::{is_solution_name, Project, TEMPLATE};
use anyhow::{ensure, Context, Result};
use cargo_paste::{Options, Target};
use paste_verify::{printable, shown_path, Sample, Statement};
use serde::Deserialize;
use std::io::Write;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

const MOST_SAMPLES: usize = 1000;
/// In characters, for a title or an address.
const LONGEST_TEXT: usize = 2000;
const LONGEST_NAME: usize = 40;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    name: String,
    group: Option<String>,
    url: Option<String>,
    interactive: Option<bool>,
    /// In MB, which judges mean as MiB.
    memory_limit: Option<f64>,
    /// In milliseconds.
    time_limit: Option<f64>,
    tests: Vec<Sample>,
    input: Option<Stream>,
    output: Option<Stream>,
}

#[derive(Deserialize)]
struct Stream {
    r#type: String,
}

impl Problem {
    pub fn parse(body: &[u8]) -> Result<Problem> {
        let body = body.strip_prefix("\u{feff}".as_bytes()).unwrap_or(body);
        let problem: Problem = serde_json::from_slice(body).context("it is no problem in the extension's format")?;
        ensure!(problem.tests.len() <= MOST_SAMPLES, "it has more than {MOST_SAMPLES} samples");
        let texts = [Some(&problem.name), problem.group.as_ref(), problem.url.as_ref()];
        ensure!(
            texts.iter().flatten().all(|text| text.chars().count() <= LONGEST_TEXT),
            "a name in it has over {LONGEST_TEXT} characters"
        );
        Ok(problem)
    }

    /// Writes its samples and limits, starts its solution if there is none, and says so.
    pub fn store(&self) -> Result<()> {
        let project = Project::around(&Target::Only, None)?;
        let root = project.as_ref().map_or_else(std::env::current_dir, |project| Ok(project.folder.clone()))?;
        let statement = self.statement();
        let name = free_name(&root.join("test"), &statement)?;
        let cases = root.join("test").join(&name);
        statement.store(&cases, &self.tests)?;
        let (solution, is_new) = start_solution(project.as_ref(), &root, &name)?;
        let time =
            statement.time_limit_ms.map(|ms| format!(", {} s", f64::from(ms.get()) / 1000.0)).unwrap_or_default();
        let memory = statement.memory_limit_mib.map(|mib| format!(", {mib} MiB")).unwrap_or_default();
        output::note(&format!(
            "{}: {} sample{} in {}{time}{memory}; {} {}",
            printable(self.name.trim()),
            self.tests.len(),
            if self.tests.len() == 1 { "" } else { "s" },
            shown_path(cases),
            if is_new { "started" } else { "solve it in" },
            shown_path(solution)
        ));
        if statement.interactive {
            output::note("  it is interactive, so `verify` needs --interactor");
        }
        if [&self.input, &self.output].into_iter().flatten().any(|it| !matches!(&*it.r#type, "stdin" | "stdout")) {
            output::warning("its judge wants files read or written, but `verify` uses standard input and output");
        }
        Ok(())
    }

    fn statement(&self) -> Statement {
        let limit = |limit: Option<f64>| NonZeroU32::new(limit? as u32);
        let mut statement = Statement::default();
        statement.name = self.name.trim().to_owned();
        (statement.group, statement.url) =
            (self.group.clone().unwrap_or_default(), self.url.clone().unwrap_or_default());
        (statement.time_limit_ms, statement.memory_limit_mib) = (limit(self.time_limit), limit(self.memory_limit));
        statement.interactive = self.interactive.unwrap_or(false);
        statement
    }
}

/// The problem's own name, or `a_2` if `a` is another problem's, as in a second contest.
fn free_name(holder: &Path, new: &Statement) -> Result<String> {
    let (first, mut copy) = (short_name(&new.name, &new.url), 1);
    loop {
        let name = if copy == 1 { first.clone() } else { format!("{first}_{copy}") };
        let is_same = |old: Statement| old.url == new.url || (&old.name, &old.group) == (&new.name, &new.group);
        if Statement::read(&holder.join(&name))?.is_none_or(is_same) {
            return Ok(name);
        }
        copy += 1;
    }
}

/// Its letter, from a title such as `B. Two Numbers` or from the end of its address; or else its title in plain letters.
fn short_name(title: &str, url: &str) -> String {
    let is_letter = |word: &&str| match word.as_bytes() {
        [b'A'..=b'Z', digits @ ..] => digits == b"x" || (digits.len() <= 2 && digits.iter().all(u8::is_ascii_digit)),
        _ => false,
    };
    let bare = title.strip_prefix("Problem ").unwrap_or(title);
    let in_title = [". ", " - ", ": "].iter().filter_map(|mark| Some(bare.split_once(mark)?.0)).find(is_letter);
    let last_part =
        url.split('?').next().and_then(|path| path.trim_end_matches('/').rsplit('/').next()).unwrap_or_default();
    let plain = |text: &str| {
        let words: Vec<&str> =
            text.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect();
        let name: String = words.join("_").to_ascii_lowercase().chars().take(LONGEST_NAME).collect();
        name.trim_end_matches('_').to_owned()
    };
    let name = plain(in_title.or(Some(last_part).filter(is_letter)).unwrap_or(title));
    // A title in another script leaves little or nothing.
    let is_poor = name.is_empty() || (!title.is_ascii() && in_title.is_none() && name.len() < 3);
    let name = if is_poor { plain(url.trim_end_matches('/').rsplit('/').next().unwrap_or_default()) } else { name };
    if is_solution_name(&name) {
        name
    } else {
        format!("{name}_problem").trim_start_matches('_').to_owned()
    }
}

/// The solution's file, and whether it had to be made.
fn start_solution(project: Option<&Project>, root: &Path, name: &str) -> Result<(PathBuf, bool)> {
    let file = root.join(if project.is_some() { "src/bin" } else { "" }).join(format!("{name}.rs"));
    let in_workspace = || {
        let programs = cargo_paste::workspace_targets(&Options::default()).ok()?;
        let is_it =
            |other: &str| other == name || project.and_then(|it| it.alias_of(other)).is_some_and(|it| it == name);
        programs.into_iter().find(|it| it.path.starts_with(root) && is_it(&it.name)).map(|it| it.path)
    };
    if let Some(existing) = file.symlink_metadata().ok().map(|_| file.clone()).or_else(in_workspace) {
        return Ok((existing, false));
    }
    let template = project.map_or(Ok(TEMPLATE.into()), Project::template)?;
    let create = || {
        file.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        std::fs::File::create_new(&file)?.write_all(template.as_bytes())
    };
    create().with_context(|| format!("cannot create {}", file.display()))?;
    Ok((file, true))
}

#[cfg(test)]
mod tests {
    use super::short_name;

    #[test]
    fn a_problem_is_named_by_its_letter_or_else_in_plain_letters() {
        for (title, url, name) in [
            ("B. Two Numbers", "", "b"),
            ("E2. Harder: the Return", "", "e2"),
            ("Ex - Last", "", "ex"),
            ("Problem C - Third", "", "c"),
            ("Untitled", "https://example.org/7/task/D?lang=en", "d"),
            ("A + B Again", "https://example.org/p/1", "a_b_again"),
            ("两数之和", "https://example.org/p/77/", "77"),
            ("../../x", "", "x"),
            ("CON", "", "con_problem"),
            ("..", "", "problem"),
        ] {
            assert_eq!(short_name(title, url), name, "{title}");
        }
    }
}
