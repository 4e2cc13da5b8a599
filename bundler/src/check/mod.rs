//! The last pass: compiling the bundle as the judge would, and showing rustc's errors in the user's own files.

mod editions;
mod remedies;
mod size;

use crate::diagnostic::{Diagnostic, Footer, Result, Span};
use crate::options::Options;
use crate::print::Printed;
use crate::project::SOLUTION;
use crate::resolve::Index;
use crate::toolchain::{side_by_side, Compiled};
use cargo_metadata::diagnostic::{Diagnostic as Message, DiagnosticLevel};
pub use size::excess;
use std::collections::BTreeSet;

/// How many errors are shown.
const ERROR_LIMIT: usize = 10;

pub struct Report<'a> {
    index: &'a Index<'a>,
    printed: &'a Printed,
    compiled: Compiled,
}

/// `others` are the flags of more builds that must compile too.
pub fn check<'a>(
    index: &'a Index,
    printed: &'a Printed,
    options: &Options,
    externs: &[String],
    others: &[Vec<String>],
) -> Result<Report<'a>> {
    let project = &index.program.project;
    let mut flags: Vec<String> = options.judge.iter().flat_map(|judge| &judge.flags).chain(externs).cloned().collect();
    flags.extend(project.stand_in.as_ref().map(|_| "--crate-type=lib".into()));
    flags.extend(editions::flags(index.program));
    let builds: Vec<Vec<String>> =
        [flags].into_iter().chain(others.iter().map(|own| [own, externs].concat())).collect();
    let (rustc, code, edition) = (&project.rustc, &printed.code, project.edition);
    let mut runs =
        side_by_side(&builds, |flags| rustc.check(code, edition, flags)).into_iter().collect::<Result<Vec<_>>>()?;
    let compiled = runs.swap_remove(runs.iter().position(|run| !run.passed).unwrap_or_default());
    Ok(Report { index, printed, compiled })
}

fn code_of(message: &Message) -> &str {
    message.code.as_ref().map_or("", |code| &code.code)
}

impl Report<'_> {
    fn failures(&self) -> impl Iterator<Item = &Message> {
        let is_summary = |it: &Message| it.spans.is_empty() && it.message.starts_with("aborting due to");
        self.compiled.messages.iter().filter(move |it| it.level == DiagnosticLevel::Error && !is_summary(it))
    }

    /// The crate of the judge's that the error calls missing, unless the project has a crate of that name.
    fn missing_crate(&self, error: &Message, options: &Options) -> Option<String> {
        let (code, place) = (&self.printed.code, *self.compiled.places(error).first()?);
        let (before, text) =
            (code.get(..place.byte_start as usize)?, code.get(place.byte_start as usize..place.byte_end as usize)?);
        let goes_on_with_a_path =
            before.strip_suffix("::").is_some_and(|it| it.ends_with(|c: char| c.is_alphanumeric() || c == '_'));
        let is_named = |name: &String| match code_of(error) {
            "E0432" | "E0433" => text.trim_start_matches("::") == name && !goes_on_with_a_path,
            "E0463" => text.split([' ', ';']).any(|word| word == name),
            _ => false,
        };
        let packages = options.judge.iter().flat_map(|judge| judge.crates.keys()).chain(&options.exclude);
        let mut names =
            packages.flat_map(|name| [name, name.trim_end_matches("-rs")]).map(|name| name.replace('-', "_"));
        let project = &self.index.program.project;
        let is_here = |name: &String| {
            project.packages[SOLUTION].dependencies.get(name).is_some_and(|&id| project.packages[id].is_built)
        };
        names.find(is_named).filter(|name| !is_here(name))
    }

    pub fn missing_crates(&self, options: &Options) -> Vec<String> {
        let names: BTreeSet<String> = self.failures().filter_map(|error| self.missing_crate(error, options)).collect();
        names.into_iter().collect()
    }

    /// None if it compiles. Without a crate that it uses, only an import that is wrong in itself can be told.
    pub fn errors(&self, options: &Options) -> Option<Vec<Diagnostic>> {
        let is_whole = self.missing_crates(options).is_empty();
        let counts =
            |error: &&Message| is_whole || code_of(error) == "E0432" && self.missing_crate(error, options).is_none();
        let errors: Vec<&Message> = self.failures().filter(counts).collect();
        let more = errors.len().saturating_sub(ERROR_LIMIT);
        let shown = errors.iter().take(ERROR_LIMIT).map(|error| self.in_sources(error));
        let rest = (more > 0).then(|| Diagnostic::new(format!("and {more} more")));
        (!errors.is_empty()).then(|| shown.chain(rest).collect())
    }

    fn in_sources(&self, error: &Message) -> Diagnostic {
        let (file, places) = (&self.compiled.file, self.compiled.places(error));
        let labelled = error.spans.iter().filter(|span| !span.is_primary && span.file_name == *file);
        let own = places.first().copied().into_iter().chain(labelled).map(|it| (it, it.label.as_deref()));
        let invocation = places.iter().skip(1).last().map(|&span| (span, Some("in this macro invocation")));
        let spans = own.chain(invocation).filter_map(|(span, label)| {
            let text = self.printed.code.get(span.byte_start as usize..span.byte_end as usize)?;
            let origin = self.printed.origin(span.byte_start as usize)?;
            Some(Span { origin, width: text.chars().count(), label: label.unwrap_or_default().into() })
        });
        let footers = error.children.iter().map(|note| {
            let new = note.spans.first().and_then(|span| span.suggested_replacement.as_deref()).map(str::trim);
            let new = new.filter(|it| !it.is_empty()).map(|it| format!(": `{it}`")).unwrap_or_default();
            let text = note.message.replace(file, "main.rs") + &new;
            if note.level == DiagnosticLevel::Help {
                Footer::Help(text)
            } else {
                Footer::Note(text)
            }
        });
        let code = Some(code_of(error)).filter(|code| code.starts_with('E')).map(Box::from);
        let headline = Diagnostic::new(error.message.replace(file, "main.rs"));
        Diagnostic { code, spans: spans.collect(), footers: footers.collect(), ..headline }
    }
}
