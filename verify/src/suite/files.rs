//! The cases in one folder: which files are inputs, and which answer goes with each.

use super::case::{Saved, Text};
use anyhow::{Context, Result};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// The ways to name an input and its answer: what stands before the case's name, and what after.
const NAMINGS: [(Affixes, &[Affixes]); 5] = [
    (("", ".in"), &[("", ".out"), ("", ".ans"), ("", ".expected"), ("", ".exp"), ("", ".out.txt"), ("", ".ans.txt")]),
    (("", ".in.txt"), &[("", ".out.txt"), ("", ".ans.txt"), ("", ".out"), ("", ".ans")]),
    (("input", ".txt"), &[("answer", ".txt"), ("output", ".txt")]),
    (("in", ".txt"), &[("ans", ".txt"), ("out", ".txt")]),
    (("", "_in.txt"), &[("", "_out.txt")]),
];

/// With no mark of its own, a file is an input only beside its answer: Polygon's `01` and `01.a`, or `1.txt` and `1.out`.
const PLAIN_NAMINGS: [(&str, &str); 3] = [("", ".a"), (".txt", ".out"), (".txt", ".ans")];

/// The folders in which Kattis's packages keep their cases.
const GROUPS: [&str; 2] = ["sample", "secret"];

type Affixes = (&'static str, &'static str);

pub(super) fn cases(folder: &Path) -> Result<Vec<Saved>> {
    let mut cases = ungrouped(folder)?;
    for group in GROUPS {
        let inner = ungrouped(&folder.join(group))?.into_iter();
        cases.extend(inner.map(|case| Saved { name: format!("{group}/{}", case.name), ..case }));
    }
    Ok(cases)
}

fn ungrouped(folder: &Path) -> Result<Vec<Saved>> {
    let beside = list(folder)?;
    let name = |file: &Path| file.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let by_name: HashMap<String, &PathBuf> = beside.iter().map(|file| (name(file), file)).collect();
    let case = |file: &PathBuf| {
        let name = name(file);
        NAMINGS.iter().find_map(|&((before, after), answers)| {
            let middle = name.strip_prefix(before)?.strip_suffix(after)?;
            // `in_1.txt` is an input, and `info.txt` is not.
            if !before.is_empty() && !middle.trim_start_matches(['_', '-']).bytes().all(|byte| byte.is_ascii_digit()) {
                return None;
            }
            let expected = answers.iter().find_map(|(before, after)| by_name.get(&format!("{before}{middle}{after}")));
            Some(saved(file, expected.copied()))
        })
    };
    let mut cases: Vec<Saved> = beside.iter().filter_map(case).collect();
    let unclaimed = unclaimed(&beside, &cases);
    cases.extend(unclaimed.iter().filter_map(|&file| {
        let answer =
            |(input, answer): &(&str, &str)| by_name.get(&format!("{}{answer}", name(file).strip_suffix(input)?));
        let answer = PLAIN_NAMINGS.iter().filter_map(answer).find(|answer| unclaimed.contains(answer))?;
        Some(saved(file, Some(answer)))
    }));
    for (inputs, outputs) in [("in", "out"), ("input", "output")] {
        cases.extend(paired(&list(&folder.join(inputs))?, &list(&folder.join(outputs))?));
    }
    Ok(cases)
}

/// The files in `folder` that look like answers, but belong to none of its `cases`.
pub(super) fn stray_answers(folder: &Path, cases: &[Saved]) -> Result<Vec<PathBuf>> {
    let is_answer = |file: &&PathBuf| {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        name != "a.out" && name.split('.').skip(1).any(|part| matches!(part, "out" | "ans" | "expected"))
    };
    Ok(unclaimed(&list(folder)?, cases).into_iter().filter(is_answer).cloned().collect())
}

fn unclaimed<'a>(files: &'a [PathBuf], cases: &[Saved]) -> Vec<&'a PathBuf> {
    let claimed: HashSet<&PathBuf> = cases.iter().flat_map(Saved::files).collect();
    files.iter().filter(|file| !claimed.contains(file)).collect()
}

/// Each input with the output of its stem, or of its number as in `input01` and `output01`.
pub(super) fn paired(inputs: &[PathBuf], outputs: &[PathBuf]) -> Vec<Saved> {
    let stem = |file: &Path| file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let outputs: HashMap<String, &PathBuf> = outputs.iter().map(|file| (stem(file), file)).collect();
    let answer = |stem: String| outputs.get(&stem).or_else(|| outputs.get(&stem.replacen("in", "out", 1))).copied();
    inputs.iter().map(|input| saved(input, answer(stem(input)))).collect()
}

fn saved(input: &Path, expected: Option<&PathBuf>) -> Saved {
    let name = input.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Saved::new(name, Text::File(input.to_owned()), expected.cloned().map(Text::File))
}

/// The files of a folder, if there is one, without those that systems and editors leave.
pub(super) fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    if folder.is_dir() {
        for entry in folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))? {
            files.push(entry?.path());
        }
    }
    Ok(tidied(files))
}

/// With `2` before `10`.
pub(super) fn tidied(mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    files.retain(|file| {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        !name.starts_with('.') && !name.ends_with('~') && !file.is_dir()
    });
    files.sort_by_cached_key(|file| {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        (stem.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned(), stem.len(), file.clone())
    });
    files
}
