//! Reports as a person reads them.

use super::{CaseReport, Report, Source, Verdict};
use crate::panel::Title;
use crate::text::{printable, shown_path};
use anstyle::{AnsiColor, Style};
use std::fmt::{self, Display, Formatter};

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const BOLD: Style = Style::new().bold();
/// How many failures are explained, beside the first of each verdict.
const EXPLAINED: usize = 3;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{BOLD}{}{BOLD:#}: {}", printable(&self.target), self.case_count())?;
        if let Some(problem) = self.problem.as_ref().filter(|&problem| *problem != self.target) {
            write!(f, " for {}", printable(problem))?;
        }
        if let Some(folder) = &self.folder {
            write!(f, " from {}", shown_path(folder))?;
        }
        writeln!(f, ", within {} s and {} MiB", self.time_limit_ms as f64 / 1000.0, self.memory_limit_kib / 1024)?;
        let ran: Vec<&CaseReport> = self.cases.iter().filter(|case| case.verdict != Verdict::CE).collect();
        let width = ran.iter().map(|case| printable(&case.name).chars().count()).max().unwrap_or(0);
        for case in &ran {
            let name = printable(&case.name);
            writeln!(f, "  {name:width$}  {}{}", label(Some(case.verdict)), cost(case.ms, case.kib))?;
        }
        for case in self.cases.iter().filter(|case| case.verdict == Verdict::RAN).take(EXPLAINED) {
            write!(f, "{case}")?;
        }
        self.write_trouble(f, "")?;
        let (unjudged, passed) = (self.count(Verdict::RAN), self.count(Verdict::AC));
        let counts = [
            (unjudged < self.found).then(|| format!("{passed} of {} passed", self.found - unjudged)),
            (unjudged > 0).then(|| format!("{unjudged} ran with no answer to compare")),
        ];
        write!(f, "{} {}", label(self.verdict()), Vec::from_iter(counts.into_iter().flatten()).join(", and "))?;
        if !ran.is_empty() {
            let (ms, kib) = self.peaks();
            write!(f, "; at most {ms} ms and {}", memory(kib))?;
        }
        writeln!(f)
    }
}

impl Report {
    /// Such as "29 of 53 official cases".
    fn case_count(&self) -> String {
        let of = if self.found < self.total { format!(" of {}", self.total) } else { String::new() };
        let source = match self.source {
            Source::Official => "official",
            Source::Generated => "generated",
            Source::Folder => "folder",
        };
        format!("{}{of} {source} case{}", self.found, if self.total == 1 { "" } else { "s" })
    }

    /// None if only damaged cases stand in the way of one.
    fn verdict(&self) -> Option<Verdict> {
        let unfailed = if self.count(Verdict::AC) > 0 { Verdict::AC } else { Verdict::RAN };
        self.failures().next().map(|case| case.verdict).or(self.is_accepted().then_some(unfailed))
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.cases.iter().filter(|case| case.verdict == verdict).count()
    }

    fn peaks(&self) -> (u64, Option<u64>) {
        self.cases.iter().fold((0, None), |(ms, kib), case| (ms.max(case.ms), kib.max(case.kib)))
    }

    fn write_trouble(&self, f: &mut Formatter, indent: &str) -> fmt::Result {
        let mut seen = Vec::new();
        for (i, case) in self.failures().enumerate() {
            if i < EXPLAINED || !seen.contains(&case.verdict) {
                write_case(f, case, indent)?;
            }
            seen.push(case.verdict);
        }
        for file in &self.damaged {
            writeln!(
                f,
                "{indent}{BAD}damaged:{BAD:#} {} does not match hash.json; generate it again",
                printable(file)
            )?;
        }
        if self.skipped > 0 {
            writeln!(
                f,
                "{indent}note: {} more did not run, after so many timeouts; --keep-going runs them",
                self.skipped
            )?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "{indent}note: {}", printable(note)))
    }
}

/// The verdict, and all that explains it, with terminal colours.
impl Display for CaseReport {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write_case(f, self, "")
    }
}

fn write_case(f: &mut Formatter, case: &CaseReport, indent: &str) -> fmt::Result {
    match case.verdict {
        Verdict::CE => writeln!(f, "{indent}{BAD}CE{BAD:#} before any case ran")?,
        verdict => writeln!(f, "{indent}{} on {}", label(Some(verdict)).replace(' ', ""), printable(&case.name))?,
    }
    for line in &case.detail {
        writeln!(f, "{}", format!("{indent}  {line}").trim_end())?;
    }
    for panel in &case.shown {
        let (path, marked) = match panel.title {
            Title::Input => (case.input.as_ref(), BAD),
            Title::Output => (case.output.as_ref(), BAD),
            Title::Expected => (None, GOOD),
            _ => (None, BAD),
        };
        let path = path.map(|path| format!(" ({})", shown_path(path))).unwrap_or_default();
        let nothing = if panel.lines.is_empty() { " nothing" } else { "" };
        writeln!(f, "{indent}  {BOLD}{}{BOLD:#}{path}:{nothing}", panel.title)?;
        for line in &panel.lines {
            match line.differs {
                true => writeln!(f, "{indent}  {marked}> {}{marked:#}", line.text)?,
                false => writeln!(f, "{}", format!("{indent}    {}", line.text).trim_end())?,
            }
            if let Some(columns) = &line.first_difference {
                writeln!(
                    f,
                    "{indent}    {}{marked}{}{marked:#}",
                    " ".repeat(columns.start),
                    "^".repeat(columns.len())
                )?;
            }
        }
    }
    Ok(())
}

/// A report as one row of a table of several targets, and below it whatever went wrong.
#[derive(Clone, Copy, Debug)]
pub struct Summary<'a> {
    report: &'a Report,
    width: usize,
}

impl<'a> Summary<'a> {
    /// `width` is that of the longest target's name.
    pub fn new(report: &'a Report, width: usize) -> Self {
        Self { report, width }
    }
}

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Self { report, width } = *self;
        let ((ms, kib), target) = (report.peaks(), printable(&report.target));
        writeln!(f, "{target:width$}  {}{}  {}", label(report.verdict()), cost(ms, kib), report.case_count())?;
        report.write_trouble(f, "  ")
    }
}

fn label(verdict: Option<Verdict>) -> String {
    let style = match verdict {
        Some(Verdict::AC) => GOOD,
        Some(Verdict::RAN) => BOLD,
        _ => BAD,
    };
    format!("{style}{:3}{style:#}", verdict.map_or("??".to_owned(), |verdict| format!("{verdict:?}")))
}

fn cost(ms: u64, kib: Option<u64>) -> String {
    format!("{ms:>7} ms{:>12}", memory(kib))
}

fn memory(kib: Option<u64>) -> String {
    kib.map_or("? MiB".to_owned(), |kib| format!("{:.1} MiB", kib as f64 / 1024.0))
}
