//! A diagnostic as text, in rustc's style.

use super::{Diagnostic, Footer, Origin, Span};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use std::fmt;

/// The name and the text of the file that an origin points into.
type Files<'a> = dyn Fn(Origin) -> Option<(String, &'a str)> + 'a;

impl Diagnostic {
    /// Without a leading `error: ` or `warning: `.
    pub fn render(&self, files: &Files) -> String {
        let causes = self.causes.iter().map(|cause| cause.render_as(Level::ERROR, files));
        [self.render_as(Level::ERROR.no_name(), files)].into_iter().chain(causes).collect::<Vec<_>>().join("\n\n")
    }

    fn render_as(&self, level: Level, files: &Files) -> String {
        let title = level.secondary_title(&self.message);
        let title = self.code.as_deref().into_iter().fold(title, |title, code| title.id(code));
        let snippets = self.spans.chunk_by(|a, b| a.origin.file == b.origin.file).filter_map(|spans| {
            let (name, text) = files(spans[0].origin)?;
            let marks = spans.iter().map(|span| annotation(span, text, *span == self.spans[0]));
            Some(Snippet::source(text).path(name).annotations(marks))
        });
        let footers = self.footers.iter().map(|footer| match footer {
            Footer::Note(text) => Level::NOTE.message(text),
            Footer::Help(text) => Level::HELP.message(text),
        });
        let text = Renderer::plain().render(&[Group::with_title(title).elements(snippets).elements(footers)]);
        text.replace(|c: char| c.is_control() && c != '\n', " ")
    }
}

fn annotation<'a>(span: &'a Span, text: &str, is_main: bool) -> Annotation<'a> {
    let start = text.floor_char_boundary(span.origin.offset as usize);
    let length: usize = text[start..].chars().take(span.width).take_while(|&c| c != '\n').map(char::len_utf8).sum();
    let kind = if is_main { AnnotationKind::Primary } else { AnnotationKind::Context };
    kind.span(start..start + length).label(Some(&span.label).filter(|label| !label.is_empty()))
}

/// For those that arise before any source is read.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(&|_| None))
    }
}

impl std::error::Error for Diagnostic {}
