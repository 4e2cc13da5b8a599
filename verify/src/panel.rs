//! The part of a file that is shown for a case: all of a small one, and of a large one what is around the difference.

use crate::compare::Rule;
use crate::text::{open, spelled_out};
use crate::tokens::is_space;
use anyhow::Result;
use serde::Serialize;
use similar::{capture_diff_slices, Algorithm, DiffTag};
use std::collections::VecDeque;
use std::fmt;
use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::path::Path;

/// A file of at most this many lines is shown whole.
pub(crate) const SMALL: usize = 20;
/// Of a longer one, this many lines are shown before the difference, and twice as many from it on.
const CONTEXT: usize = 3;
/// How many bytes of a line are shown.
const WIDTH: usize = 100;

/// What a [`Panel`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Title {
    /// The case's input.
    Input,
    /// The right answer.
    Expected,
    /// The solution's answer.
    Output,
    /// What the solution and the interactor said to each other.
    Dialogue,
    /// The solution's standard error.
    Stderr,
}

impl fmt::Display for Title {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Input => "input",
            Self::Expected => "expected",
            Self::Output => "output",
            Self::Dialogue => "dialogue",
            Self::Stderr => "standard error",
        })
    }
}

/// Some lines of one file. None of them can command a terminal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Panel {
    /// Which file.
    pub title: Title,
    /// Its lines, with a line that starts with `…` where some are left out.
    pub lines: Vec<PanelLine>,
}

/// One line of a [`Panel`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PanelLine {
    /// Its text.
    pub text: String,
    /// Whether the other answer has something else here.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub differs: bool,
    /// The characters of the first wrong token, if the line has more than that.
    #[serde(skip)]
    pub first_difference: Option<Range<usize>>,
}

impl PanelLine {
    fn plain(text: String) -> Self {
        Self { text, differs: false, first_difference: None }
    }
}

impl Panel {
    /// `lines` must be printable.
    pub(crate) fn of_lines(title: Title, lines: Vec<String>) -> Self {
        Self { title, lines: lines.into_iter().map(PanelLine::plain).collect() }
    }

    /// The start of a file, or the part around the token with this index.
    pub(crate) fn of_file(title: Title, path: &Path, token: Option<usize>) -> Result<Self> {
        let window = Window::read(path, token)?;
        Ok(window.panel(title, &vec![false; window.lines.len()], 0))
    }

    /// Both answers, which part at the token with this index.
    pub(crate) fn of_answers(expected: &Path, output: &Path, token: usize, rule: Rule) -> Result<[Self; 2]> {
        let (expected, output) = (Window::read(expected, Some(token))?, Window::read(output, Some(token))?);
        let (wanted, found) = (expected.tokens(), output.tokens());
        let (mut wanted_marks, mut found_marks) = (vec![false; wanted.len()], vec![false; found.len()]);
        let is_same = |i: usize, j: usize| {
            wanted[i].len() == found[j].len() && found[j].iter().zip(&wanted[i]).all(|(a, b)| rule.matches(a, b))
        };
        // Answers of one length are most likely a line for each query, and only then is a moved line no better guess.
        let changes = match expected.before == output.before && expected.after.max(output.after) > 0
            || expected.len() == output.len()
        {
            true => vec![(DiffTag::Replace, 0..wanted.len(), 0..found.len())],
            false => {
                capture_diff_slices(Algorithm::Myers, &wanted, &found).iter().map(|it| it.as_tag_tuple()).collect()
            }
        };
        for (_, old, new) in changes.into_iter().filter(|(tag, ..)| *tag != DiffTag::Equal) {
            old.clone().for_each(|i| wanted_marks[i] = !wanted[i].is_empty());
            new.clone().for_each(|j| found_marks[j] = !found[j].is_empty());
            for (i, j) in old.zip(new).filter(|&(i, j)| is_same(i, j)) {
                (wanted_marks[i], found_marks[j]) = (false, false);
            }
        }
        let common = expected.focused().iter().zip(output.focused()).take_while(|(a, b)| a == b).count();
        Ok([expected.panel(Title::Expected, &wanted_marks, common), output.panel(Title::Output, &found_marks, common)])
    }
}

/// Some lines of a file, and how many are left out on each side.
struct Window {
    before: usize,
    lines: VecDeque<Vec<u8>>,
    after: usize,
    /// The line in the file, and the bytes in that line, of the token that was asked for.
    focus: Option<(usize, Range<usize>)>,
}

impl Window {
    /// A token past the end gives the last lines.
    fn read(path: &Path, token: Option<usize>) -> Result<Self> {
        let mut window = Self { before: 0, lines: VecDeque::new(), after: 0, focus: None };
        // How many tokens are still to pass, and how many lines have come from the centre on.
        let (mut ahead, mut since) = (token, 0);
        for line in BufReader::new(open(path)?).split(b'\n') {
            let mut line = line?;
            line.truncate(line.trim_ascii_end().len());
            if let Some(count) = ahead {
                window.focus = token_spans(&line).nth(count).map(|span| (window.len(), span));
                ahead = window.focus.is_none().then(|| count - token_spans(&line).count());
            }
            since += usize::from(ahead.is_none());
            if since > SMALL {
                window.after += 1;
            } else {
                window.lines.push_back(line);
            }
            if ahead.is_some() && window.lines.len() > SMALL {
                window.lines.pop_front();
                window.before += 1;
            }
        }
        if window.len() > SMALL {
            let centre = window.lines.len() - since.min(SMALL);
            let (start, end) = (centre.saturating_sub(CONTEXT), window.lines.len().min(centre + 2 * CONTEXT));
            (window.before, window.after) = (window.before + start, window.after + window.lines.len() - end);
            window.lines = window.lines.drain(start..end).collect();
        }
        Ok(window)
    }

    /// The lines of the whole file.
    fn len(&self) -> usize {
        self.before + self.lines.len() + self.after
    }

    fn tokens(&self) -> Vec<Vec<&[u8]>> {
        self.lines.iter().map(|line| token_spans(line).map(|span| &line[span]).collect()).collect()
    }

    fn focused(&self) -> &[u8] {
        self.focus.as_ref().map_or(&[], |(line, span)| &self.lines[line - self.before][span.clone()])
    }

    /// `common` bytes of the focused token are right.
    fn panel(&self, title: Title, marks: &[bool], common: usize) -> Panel {
        let gap = |count: usize| {
            (count > 0).then(|| PanelLine::plain(format!("… {count} more line{}", if count == 1 { "" } else { "s" })))
        };
        let lines = self.lines.iter().zip(marks).zip(self.before..).map(|((line, &differs), number)| {
            match self.focus.as_ref().filter(|(focus, _)| *focus == number) {
                Some((_, span)) if span.len() > WIDTH / 4 => {
                    pointed(line, span.start + common..span.end.min(span.start + common + 1))
                }
                Some((_, span)) => pointed(line, span.clone()),
                None => PanelLine { differs, ..PanelLine::plain(cut(line, 0..line.len().min(WIDTH))) },
            }
        });
        Panel { title, lines: gap(self.before).into_iter().chain(lines).chain(gap(self.after)).collect() }
    }
}

/// The line around these bytes.
fn pointed(line: &[u8], span: Range<usize>) -> PanelLine {
    let start = if line.len() <= WIDTH { 0 } else { span.start.saturating_sub(WIDTH / 2) };
    let width = |end: usize| cut(&line[..end], start..end).chars().count();
    let columns = width(span.start)..width(span.end).max(width(span.start) + 1);
    let text = cut(line, start..line.len().min(start + WIDTH));
    PanelLine { text, differs: true, first_difference: (span.len() < line.len()).then_some(columns) }
}

fn cut(line: &[u8], part: Range<usize>) -> String {
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let (before, after) = (dots(part.start > 0), dots(part.end < line.len()));
    format!("{before}{}{after}", spelled_out(&String::from_utf8_lossy(&line[part])))
}

fn token_spans(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let spans = line.split(|&byte| is_space(byte)).scan(0, |start, token| {
        let span = *start..*start + token.len();
        *start = span.end + 1;
        Some(span)
    });
    spans.filter(|span| !span.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both panels, with `|` for a line's end, `>` before a line that differs and the first wrong token in brackets.
    fn shown(expected: &str, output: &str, token: usize) -> [String; 2] {
        let folder = tempfile::tempdir().unwrap();
        let [expected, output] = [("e", expected), ("o", output)].map(|(name, text)| {
            std::fs::write(folder.path().join(name), text).unwrap();
            folder.path().join(name)
        });
        let line = |line: &PanelLine| {
            let mut text: Vec<char> = line.text.chars().collect();
            if let Some(columns) = &line.first_difference {
                text.insert(columns.end.min(text.len()), ']');
                text.insert(columns.start, '[');
            }
            String::from_iter(line.differs.then_some('>').into_iter().chain(text))
        };
        let panels = Panel::of_answers(&expected, &output, token, Rule::default()).unwrap();
        panels.map(|panel| panel.lines.iter().map(line).collect::<Vec<_>>().join("|"))
    }

    #[test]
    fn small_answers_are_whole_with_each_differing_line_marked() {
        assert_eq!(shown("1\n2 3\n4\n5\n", "1\r\n2  9\n4\n6", 2), ["1|>2 [3]|4|>5", "1|>2  [9]|4|>6"]);
        assert_eq!(shown("1\n2\n3\n4\n", "1\n3\n4\n", 1), ["1|>2|3|4", "1|>3|4"]);
        assert_eq!(shown("1\n2\n", "", 0), [">1|>2", ""]);
    }

    #[test]
    fn many_lines_are_cut_around_the_difference() {
        let expected: String = (0..1000).map(|i| format!("{i}\n")).collect();
        let [_, output] = shown(&expected, &expected.replace("\n500\n", "\nx\n"), 500);
        assert_eq!(output, "… 497 more lines|497|498|499|>x|501|502|503|504|505|… 494 more lines");
        let [_, short] = shown(&expected, expected.strip_suffix("999\n").unwrap(), 999);
        assert_eq!(short, "… 996 more lines|996|997|998");
    }

    #[test]
    fn a_long_line_or_token_is_cut_around_the_difference() {
        let zeros = "0".repeat(1000);
        let [_, output] = shown(&format!("{zeros}1{zeros}"), &format!("{zeros}2{zeros}"), 0);
        assert_eq!(output, format!(">…{}[2]{}…", &zeros[..50], &zeros[..49]));
        assert_eq!(shown(&format!("{zeros}1"), &zeros, 0)[1], format!(">…{}[]", &zeros[..50]));
        let [_, output] = shown(&"7 ".repeat(999), &format!("{}\x1b8 7", "7 ".repeat(500)), 500);
        assert_eq!(output, format!(r">…{}[\u{{1b}}8] 7", "7 ".repeat(25)));
    }
}
