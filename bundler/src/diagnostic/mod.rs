//! Errors and warnings as data: a kind, places in the sources, and help. Only `render` makes text of them.

mod render;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// What kind of fault stopped the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The name is no file, binary, example or ready solution.
    UnknownTarget,
    /// The code is at fault: a judge would call it a compile error.
    Code,
    /// The bundle is over the size limit.
    TooLarge,
    /// Anything else: a manifest, a missing tool, or something that cannot be bundled.
    Other,
}

/// A byte of one of the files that were read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Origin {
    pub file: u32,
    pub offset: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub origin: Origin,
    /// In characters.
    pub width: usize,
    pub label: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Footer {
    Note(String),
    Help(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub kind: ErrorKind,
    /// rustc's code for it, such as `E0308`.
    pub code: Option<Box<str>>,
    pub message: String,
    /// The main one first.
    pub spans: Vec<Span>,
    pub footers: Vec<Footer>,
    /// The compiler's errors behind it.
    pub causes: Vec<Diagnostic>,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>) -> Diagnostic {
        let (spans, footers, causes) = Default::default();
        Diagnostic { kind: ErrorKind::Other, code: None, message: message.into(), spans, footers, causes }
    }

    /// A mistake in the code at `origin`.
    pub fn in_code(message: impl Into<String>, origin: Origin) -> Diagnostic {
        Diagnostic::new(message).of_kind(ErrorKind::Code).at(origin)
    }

    pub fn of_kind(self, kind: ErrorKind) -> Diagnostic {
        Diagnostic { kind, ..self }
    }

    /// Gives it a place, unless it has a nearer one.
    pub fn at(mut self, origin: Origin) -> Diagnostic {
        self.spans.extend(self.spans.is_empty().then(|| Span { origin, width: 1, label: String::new() }));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.footers.push(Footer::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.footers.push(Footer::Help(text.into()));
        self
    }

    /// Offers the candidate nearest to `name`, unless all are far from it.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Diagnostic {
        let score = |it: &'a str| (strsim::jaro_winkler(&name.to_lowercase(), &it.to_lowercase()), it);
        match candidates.into_iter().map(score).filter(|it| it.0 > 0.7).min_by(|a, b| b.0.total_cmp(&a.0)) {
            Some((_, nearest)) => self.help(format!("did you mean `{nearest}`?")),
            None => self,
        }
    }
}

/// Turns another crate's error into ours.
pub trait Context<T> {
    fn context(self, failed_to: &str) -> Result<T>;
}

impl<T, E: std::fmt::Display> Context<T> for std::result::Result<T, E> {
    fn context(self, failed_to: &str) -> Result<T> {
        self.map_err(|cause| Diagnostic::new(format!("cannot {failed_to}: {cause}")))
    }
}

/// Joins the warnings that differ only in their places, and shows the first few of those.
pub fn merged(warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    const PLACES_SHOWN: usize = 3;
    let mut merged: Vec<Diagnostic> = Vec::new();
    for warning in warnings {
        match merged.iter_mut().find(|it| (&it.message, &it.footers) == (&warning.message, &warning.footers)) {
            Some(first)
                if first.spans.len() >= PLACES_SHOWN || warning.spans.iter().all(|it| first.spans.contains(it)) => {}
            Some(first) => first.spans.extend(warning.spans),
            None => merged.push(warning),
        }
    }
    merged
}
