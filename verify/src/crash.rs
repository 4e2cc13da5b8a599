//! A solution's standard error, in the terms of its author's file.

use crate::compile::SOURCE_FILE;
use crate::job::SolutionFile;
use crate::panel::SMALL;
use crate::text::{last_lines, shown_path};
use anyhow::Result;
use std::path::Path;

/// More than a backtrace of a hundred frames takes.
const READ: usize = 400;

/// The last lines. A backtrace gives way to the solution's line that led to the panic.
pub(crate) fn last_words(stderr: &Path, file: Option<&SolutionFile>) -> Result<Vec<String>> {
    let mut lines = last_lines(stderr, READ)?;
    lines.retain(|line| !line.starts_with("note: run with `RUST_BACKTRACE"));
    let frames = lines.split_off(lines.iter().rposition(|line| line == "stack backtrace:").unwrap_or(lines.len()));
    if let Some(file) = file {
        let mut is_placed = false;
        for line in &mut lines {
            let Some((thread, place)) = line.split_once(" panicked at ") else { continue };
            let own = own_place(place, file);
            is_placed = own.is_some();
            *line = format!("{thread} panicked at {}", own.as_deref().unwrap_or(place));
        }
        let mut places = frames.iter().filter_map(|frame| frame.trim_start().strip_prefix("at "));
        let caller = places.find_map(|place| own_place(place.rsplit(['/', '\\']).next()?, file));
        lines.extend(caller.filter(|_| !is_placed).map(|place| format!("called from {place}")));
    }
    if lines.len() > SMALL {
        lines.splice(..lines.len() - SMALL, ["…".to_owned()]);
    }
    Ok(lines)
}

/// A place such as `main.rs:3:5` under the file's name, unless it is in the libraries below the solution.
fn own_place(place: &str, file: &SolutionFile) -> Option<String> {
    let position = place.strip_prefix(SOURCE_FILE)?.strip_prefix(':')?;
    let line: usize = position.split(':').next()?.parse().ok()?;
    (line <= file.lines).then(|| format!("{}:{position}", shown_path(&file.path)))
}
