//! One walk over a crate's files, which writes all of the crate as a single row of tokens.

use super::cfg::{Config, Truth};
use super::edition::{self, FileRole, Migration};
use super::place::{Mode, Place};
use super::Setting;
use crate::diagnostic::{Diagnostic, ErrorKind, Origin, Result};
use crate::project::{PackageId, Project, Sources, SOLUTION};
use crate::syntax::items::{inner_attribute, is_invocation, outer_attribute, skip_attributes};
use crate::syntax::lex::{self, fragment, NESTING_LIMIT};
use crate::syntax::macros::rules;
use crate::syntax::{line_ends, standard, Kind, Row, Token};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// What one crate may take in. A file counts each time that it is named.
const FILE_LIMIT: usize = 10_000;
const TEXT_LIMIT: usize = 32 << 20;

pub struct Lexed {
    pub tokens: Vec<Token>,
    pub tail: String,
    pub start: Origin,
}

/// An exported macro, whose features and variables are those of the crate that invokes it.
#[derive(Default)]
pub struct Exports {
    pub current: Option<SmolStr>,
    /// Those that the crate is known to invoke itself.
    pub used_at_home: FxHashSet<SmolStr>,
    /// Those whose text depends on who invokes them.
    pub sensitive: FxHashSet<SmolStr>,
    pub invoked: FxHashSet<SmolStr>,
    pub unsettled: Vec<Unsettled>,
}

/// Such a macro as it was written, for the callers whose answers are not those that its text was settled with.
#[derive(Clone)]
pub struct Unsettled {
    pub name: Origin,
    pub body: Rc<[Token]>,
    pub settled_for: PackageId,
}

pub struct Settler<'a> {
    pub project: &'a Project,
    pub sources: &'a mut Sources,
    pub package: PackageId,
    own: &'a Setting,
    solution: &'a Setting,
    migration: &'a Migration,
    /// Whether doc comments stay for now, since a procedural macro may read them.
    pub keeps_docs: bool,
    pub exports: Exports,
    pub defined_macros: FxHashSet<SmolStr>,
    pub recursion_limit: Option<u32>,
    pub out: Vec<Token>,
    pub doubts: Vec<Diagnostic>,
    /// The start of each file that a parser can check.
    pub parsable: Vec<Origin>,
    /// The files and the bytes read so far, each as often as it was named.
    taken_in: (usize, usize),
    /// The gap that a token which was left out hands to the next.
    handed_gap: Option<SmolStr>,
    /// The line ends that the next token must make up for.
    owed_lines: usize,
    open_files: Vec<PathBuf>,
    depth: usize,
}

impl<'a> Settler<'a> {
    /// `settings` are the crate's own and the solution's.
    pub fn new(
        project: &'a Project,
        sources: &'a mut Sources,
        package: PackageId,
        settings: [&'a Setting; 2],
        migration: &'a Migration,
    ) -> Settler<'a> {
        let near = project.packages[package].dependencies.values().map(|&id| &project.packages[id]);
        let far = near.clone().flat_map(|it| it.dependencies.values()).map(|&id| &project.packages[id]);
        Settler {
            project,
            sources,
            package,
            own: settings[0],
            solution: settings[1],
            migration,
            keeps_docs: near.chain(far).any(|it| it.is_proc_macro),
            exports: Exports::default(),
            defined_macros: FxHashSet::default(),
            recursion_limit: None,
            out: Vec::new(),
            doubts: Vec::new(),
            parsable: Vec::new(),
            taken_in: (0, 0),
            handed_gap: None,
            owed_lines: 0,
            open_files: Vec::new(),
            depth: 0,
        }
    }

    pub fn is_solution(&self) -> bool {
        self.package == SOLUTION
    }

    fn setting(&mut self) -> &Setting {
        match &self.exports.current {
            Some(name) if !self.exports.used_at_home.contains(name) => {
                self.exports.sensitive.insert(name.clone());
                self.solution
            }
            _ => self.own,
        }
    }

    pub fn config(&mut self) -> &Config {
        &self.setting().config
    }

    pub fn truth(&mut self, tokens: &[Token], predicate: Range<usize>) -> Truth {
        let choices = self.setting().choices(&tokens[predicate.clone()]);
        self.doubts.extend(choices);
        self.config().settle(tokens, predicate)
    }

    pub fn variable(&mut self, name: &str) -> Option<(String, bool)> {
        self.setting().variable(name)
    }

    /// Counts a file that a module or an include takes in.
    pub fn take_in(&mut self, bytes: usize) -> Result<()> {
        self.taken_in = (self.taken_in.0 + 1, self.taken_in.1 + bytes);
        let excess = match self.taken_in {
            (files, _) if files > FILE_LIMIT => format!("{FILE_LIMIT} files"),
            (_, bytes) if bytes > TEXT_LIMIT => format!("{} MiB", TEXT_LIMIT >> 20),
            _ => return Ok(()),
        };
        Err(Diagnostic::new(format!("the modules and includes of one crate come to more than {excess}")))
    }

    /// Reads a file that the code at `from` asks for. Pair with [`Self::leave`].
    pub fn enter(&mut self, path: &Path, from: Option<Origin>, role: FileRole) -> Result<Lexed> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let blame = |error: Diagnostic| from.into_iter().fold(error, Diagnostic::at);
        if let Some(first) = self.open_files.iter().position(|open| *open == identity) {
            let cycle: Vec<_> =
                self.open_files[first..].iter().chain([&identity]).map(|it| self.sources.name(it)).collect();
            return Err(blame(
                Diagnostic::new(format!("module cycle: {}", cycle.join(" -> "))).of_kind(ErrorKind::Code),
            ));
        }
        let text = match self.project.stand_in.clone().filter(|_| self.is_solution()) {
            Some(text) => text,
            None if Sources::exists(path) => self.sources.text(path)?,
            None => self.sources.text(path).map_err(|error| blame(error.of_kind(ErrorKind::Code)))?,
        };
        self.take_in(text.len()).map_err(blame)?;
        let start = self.sources.add(path, &self.migration.apply(&identity, text), self.package);
        self.open_files.push(identity);
        let text = self.sources.file(start).text.clone();
        let (mut tokens, tail) = lex::lex(&text, start)?;
        let package = &self.project.packages[self.package];
        let is_own = role != FileRole::Included && package.cargo_id.is_some() && !package.is_fetched;
        let is_checked = is_own || role == FileRole::Root && self.is_solution();
        self.parsable.extend((is_checked && lex::is_parsable(&tokens)).then_some(start));
        // The solution is submitted as it is written, whatever the edition.
        if !self.is_solution() {
            edition::adapt(&mut tokens, package, self.project.edition, role);
        }
        Ok(Lexed { tokens, tail: tail.into(), start })
    }

    pub fn leave(&mut self) {
        self.open_files.pop();
    }

    pub fn push(&mut self, mut token: Token) {
        if let Some(gap) = self.handed_gap.take() {
            token.gap = if self.is_solution() { format!("{gap}{}", token.gap).into() } else { gap };
        }
        if self.owed_lines > 0 {
            token.gap = ("\n".repeat(std::mem::take(&mut self.owed_lines)) + &token.gap).into();
        }
        self.out.push(token);
    }

    /// Leaves out what starts with `first`, so that what comes next takes its place on the line.
    pub fn skip(&mut self, first: &Token) {
        self.handed_gap = Some(match self.handed_gap.take() {
            Some(gap) if self.is_solution() => format!("{gap}{}", first.gap).into(),
            gap => gap.unwrap_or_else(|| first.gap.clone()),
        });
    }

    /// Makes up for the line ends inside tokens that were replaced.
    pub fn keep_lines(&mut self, replaced: &[Token], place: &Place) {
        if place.is_verbatim {
            self.owed_lines += line_ends(&replaced[1..]);
        }
    }

    /// Takes an element out of the program. The solution keeps its text, as one token that no pass looks into.
    pub fn discard(&mut self, tokens: &[Token], range: Range<usize>, place: &Place) {
        if !place.is_verbatim {
            return;
        }
        let (first, element) = (&tokens[range.start], &tokens[range]);
        let is_on_for_rustc = self.config().matters_to(&element[..skip_attributes(element, 0)]);
        let mut text = format!("{}{}", if is_on_for_rustc { "#[cfg(any())] " } else { "" }, first.text);
        text.extend(element[1..].iter().flat_map(|token| [token.gap.as_str(), token.text.as_str()]));
        self.push(Token::new(Kind::Inert, &text, &first.gap, first.origin));
    }

    pub fn write(&mut self, code: &str, origin: Origin) {
        fragment(code, origin).into_iter().for_each(|token| self.push(token));
    }

    /// Writes `opening`, and gives the tokens of `closing`, one for each of its characters.
    pub fn write_open(&mut self, opening: &str, closing: &str, origin: Origin) -> Vec<Token> {
        let mut tokens = fragment(&format!("{opening}{closing}"), origin);
        let rest = tokens.split_off(tokens.len().saturating_sub(closing.len()));
        tokens.into_iter().for_each(|token| self.push(token));
        rest
    }

    pub fn row(&mut self, tokens: &[Token], range: Range<usize>, place: &Place) -> Result<()> {
        self.depth += 1;
        if self.depth > NESTING_LIMIT + 1 && !range.is_empty() {
            let message = format!("modules, includes and brackets nest more than {NESTING_LIMIT} deep");
            return Err(Diagnostic::new(message).at(tokens[range.start].origin));
        }
        let mut at = range.start;
        while at < range.end {
            at = self.step(tokens, at, range.end, place)?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn step(&mut self, tokens: &[Token], at: usize, end: usize, place: &Place) -> Result<usize> {
        let token = &tokens[at];
        if let Some(next) = inner_attribute(tokens, at) {
            self.attribute(tokens, at..next, place)?;
            return Ok(next);
        } else if outer_attribute(tokens, at).is_some() {
            return self.outer_attributes(tokens, at, end, place);
        } else if token.kind == Kind::Open {
            let is_repeated = place.is_repeated || tokens.before(at, 1) == "$";
            return self.group(tokens, at, &Place { is_repeated, is_crate_root: false, ..place.clone() });
        } else if token.text == "macro_rules" && tokens.text(at + 1) == "!" {
            if let Some(body) = (at + 3..end.min(at + 5)).find(|&at| tokens.is(at, Kind::Open)) {
                return self.definition(tokens, at, body, place);
            }
        } else if is_invocation(tokens, at) {
            return self.invocation(tokens, at, place);
        } else if let Some(next) = self.module(tokens, at..end, place, &[], self.out.len())? {
            return Ok(next);
        }
        self.push(token.clone());
        Ok(at + 1)
    }

    fn group(&mut self, tokens: &[Token], open: usize, place: &Place) -> Result<usize> {
        self.push(tokens[open].clone());
        self.row(tokens, tokens.inside(open), place)?;
        self.push(tokens[tokens.after(open) - 1].clone());
        Ok(tokens.after(open))
    }

    fn invocation(&mut self, tokens: &[Token], at: usize, place: &Place) -> Result<usize> {
        let (name, end) = (&tokens[at], tokens.after(at + 2));
        let is_variable = tokens.before(at, 1) == "$";
        if let Some(next) = if is_variable { None } else { self.builtin(tokens, at, place)? } {
            return Ok(next);
        }
        if self.exports.current.is_none() {
            self.exports.invoked.insert(name.text.clone());
        }
        if name.text == "stringify" {
            tokens[at..end].iter().for_each(|token| self.push(token.clone()));
            return Ok(end);
        }
        tokens[at..at + 2].iter().for_each(|token| self.push(token.clone()));
        let is_plain = standard::is_macro(&name.text) && !self.defined_macros.contains(&name.text);
        let mark = self.out.len();
        self.group(tokens, at + 2, &place.with(if is_plain { place.mode } else { Mode::Arguments }))?;
        if !is_plain {
            self.settle_bare_features(mark);
        }
        Ok(end)
    }

    /// `gated!(feature = "fast", …)` hands a predicate to a `cfg` that the macro writes.
    fn settle_bare_features(&mut self, mark: usize) {
        let declared = &self.project.packages[self.package].declared_features;
        for at in (mark..self.out.len().saturating_sub(2)).rev() {
            let is_feature = self.out.text(at) == "feature" && self.out.text(at + 1) == "=";
            let is_declared = is_feature && self.out[at + 2].string().is_some_and(|name| declared.contains(&name));
            if is_declared && self.own.config.matters_to(&self.out[at..at + 3]) {
                self.doubts.extend(self.own.choices(&self.out[at..at + 3]));
                let mut always = fragment("all()", self.out[at].origin);
                always[0].gap = self.out[at].gap.clone();
                self.out.splice(at..at + 3, always);
            }
        }
    }

    fn definition(&mut self, tokens: &[Token], keyword: usize, body: usize, place: &Place) -> Result<usize> {
        let name = &tokens[keyword + 2].text;
        self.defined_macros.insert(name.clone());
        let mut attributes = self.out.iter().rev().take_while(|token| !matches!(token.text.as_str(), ";" | "}"));
        let is_exported = self.exports.current.is_none() && attributes.any(|token| token.text == "macro_export");
        if is_exported {
            self.exports.current = Some(name.clone());
            let written = &tokens[body..tokens.after(body)];
            if written.iter().any(|token| matches!(token.name(), "cfg" | "cfg_attr" | "env" | "option_env")) {
                let settled_for = if self.exports.used_at_home.contains(name) { self.package } else { SOLUTION };
                let (name, body) = (tokens[keyword + 2].origin, lex::without_doc_comments(written).into());
                self.exports.unsettled.push(Unsettled { name, body, settled_for });
            }
        }
        let inner = Place { is_in_definition: true, is_crate_root: false, ..place.with(Mode::Transcriber) };
        let mut at = keyword;
        for rule in rules(tokens, body) {
            tokens[at..rule.transcriber].iter().filter(|it| it.kind != Kind::Doc).for_each(|it| self.push(it.clone()));
            at = self.group(tokens, rule.transcriber, &inner)?;
        }
        tokens[at..tokens.after(body)].iter().for_each(|token| self.push(token.clone()));
        if is_exported {
            self.exports.current = None;
        }
        Ok(tokens.after(body))
    }
}
