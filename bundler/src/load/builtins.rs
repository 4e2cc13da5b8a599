//! The built-in macros whose value depends on files, variables or positions that the judge will not have.

use super::cfg::Truth;
use super::edition::FileRole;
use super::place::{Mode, Place};
use super::setting::set_variable;
use super::settle::Settler;
use crate::diagnostic::Result;
use crate::syntax::items::{inner_attribute, item_at, ItemKind};
use crate::syntax::{Kind, Row, Token};
use proc_macro2::Literal;
use quote::ToTokens;
use std::ops::Range;
use std::path::{Path, PathBuf};

impl Settler<'_> {
    /// Replaces the invocation `name!(…)` at `at`, if it is one of these, and gives its end.
    pub fn builtin(&mut self, tokens: &[Token], at: usize, place: &Place) -> Result<Option<usize>> {
        let (name, arguments, end) = (&tokens[at], tokens.inside(at + 2), tokens.after(at + 2));
        let is_qualified = tokens.before(at, 1) == "::";
        if is_qualified && !matches!(tokens.before(at, 2), "std" | "core") || self.defined_macros.contains(&name.text) {
            return Ok(None);
        }
        let selects = name.text == "cfg_select" && place.mode == Mode::Code && !place.is_verbatim;
        if let Some(items) = selects.then(|| self.selected_items(tokens, arguments.clone())).flatten() {
            self.replace_path(tokens, at);
            self.row(&items, 0..items.len(), place)?;
            return Ok(Some(end + usize::from(tokens.text(end) == ";")));
        }
        if name.text == "include" {
            let Some(path) = self.included_path(tokens, arguments)? else { return Ok(None) };
            self.replace_path(tokens, at);
            return self.include(tokens, at, &path, place).map(Some);
        }
        let Some(value) = self.value(tokens, at, place)? else { return Ok(None) };
        self.replace_path(tokens, at);
        self.write(&value, name.origin);
        self.keep_lines(&tokens[at..end], place);
        Ok(Some(end))
    }

    /// Takes back the `::std::` before the name at `at`, and hands its gap to what replaces the invocation.
    fn replace_path(&mut self, tokens: &[Token], at: usize) {
        let written = if tokens.before(at, 1) == "::" { 2 + usize::from(tokens.before(at, 3) == "::") } else { 0 };
        let first = self.out.drain(self.out.len().saturating_sub(written)..).next();
        self.skip(first.as_ref().unwrap_or(&tokens[at]));
    }

    fn value(&mut self, tokens: &[Token], at: usize, place: &Place) -> Result<Option<String>> {
        let (origin, arguments) = (tokens[at].origin, tokens.inside(at + 2));
        let string = |text: &str| Literal::string(text).into_token_stream().to_string();
        // Inside a definition, a position is that of whoever invokes it.
        let is_here = arguments.is_empty() && !place.is_in_definition;
        let has_moved = is_here && !place.is_verbatim;
        Ok(match tokens.text(at) {
            "cfg" if !place.is_verbatim || self.config().matters_to(&tokens[arguments.clone()]) => {
                let parts = tokens.split_commas(arguments);
                Some(match Truth::join("all", parts.into_iter().map(|part| self.truth(tokens, part))) {
                    Truth::Known(value) => value.to_string(),
                    Truth::Open(rest) => format!("cfg!({rest})"),
                })
            }
            "include_str" | "include_bytes" => {
                let Some(path) = self.included_path(tokens, arguments)? else { return Ok(None) };
                let literal = match tokens.text(at) {
                    "include_str" => self.sources.text(&path).map(|text| string(&text)),
                    _ => self.sources.bytes(&path).map(|bytes| Literal::byte_string(&bytes).to_string()),
                };
                let counted = literal.and_then(|literal| self.take_in(literal.len()).map(|()| literal));
                Some(counted.map_err(|error| error.at(origin))?)
            }
            "env" => self.constant(tokens, at..tokens.after(at + 2))?.map(|value| string(&value)),
            "option_env" => {
                let Some(name) = self.constant(tokens, arguments)? else { return Ok(None) };
                // An unset variable is left for the judge, which may set it.
                self.variable(&name).map(|(value, is_local)| {
                    self.doubts.extend(is_local.then(|| set_variable(&name, origin)));
                    format!("::std::option::Option::Some({})", string(&value))
                })
            }
            "line" if has_moved => Some(format!("{}u32", self.sources.position(origin).0)),
            "column" if has_moved => Some(format!("{}u32", self.sources.position(origin).1)),
            "module_path" if is_here => Some(string(&place.module_path)),
            _ => None,
        })
    }

    fn included_path(&mut self, tokens: &[Token], arguments: Range<usize>) -> Result<Option<PathBuf>> {
        // In a macro's output the name is the macro's, but the bracket counts as written where it was invoked.
        let origin = tokens[arguments.start - 1].origin;
        let relative = self.constant(tokens, arguments)?;
        let folder = self.sources.file(origin).path.parent().unwrap_or(Path::new(""));
        Ok(relative.map(|relative| folder.join(relative)))
    }

    /// The value of a literal, or of `concat!`, `env!` and `stringify!` over literals.
    fn constant(&mut self, tokens: &[Token], range: Range<usize>) -> Result<Option<String>> {
        let Some(range) = tokens.split_commas(range).into_iter().next() else { return Ok(None) };
        let first = &tokens[range.start];
        if range.len() == 1 && first.kind == Kind::Literal {
            return Ok(first.string().or_else(|| Some(first.text.trim_matches('\'').into())));
        }
        let item = item_at(tokens, range.start, range.end).filter(|item| item.kind == ItemKind::Invocation);
        let Some((name, body)) = item.and_then(|item| item.name.zip(item.body)) else { return Ok(None) };
        let arguments = tokens.inside(body);
        match tokens.text(name) {
            "concat" => tokens.split_commas(arguments).into_iter().map(|part| self.constant(tokens, part)).collect(),
            "stringify" if arguments.len() == 1 => Ok(Some(tokens.text(arguments.start).into())),
            "env" => {
                let Some(name) = self.constant(tokens, arguments)? else { return Ok(None) };
                // An unset variable is left for the compiler to report, should the code that wants it be kept.
                Ok(self.variable(&name).map(|(value, _)| value))
            }
            _ => Ok(None),
        }
    }

    /// Writes the items or the expression of a file in place of the `include!` at `at`.
    fn include(&mut self, tokens: &[Token], at: usize, path: &Path, place: &Place) -> Result<usize> {
        let (origin, end) = (tokens[at].origin, tokens.after(at + 2));
        let mut file = self.enter(path, Some(origin), FileRole::Included)?;
        file.tokens.iter_mut().take(1).for_each(|first| first.gap = "".into());
        let (row, folder) = (&file.tokens[..], path.parent().unwrap_or(Path::new("")));
        let starts_statement = self.out.last().is_none_or(|last| matches!(last.text.as_str(), ";" | "{" | "}" | "]"));
        let first = item_at(row, 0, row.len()).filter(|item| {
            item.body.is_none()
                || item.kind != ItemKind::Invocation
                || matches!(row.before(item.range.end, 1), ";" | "}")
        });
        let are_items = starts_statement && (row.is_empty() || first.is_some() || inner_attribute(row, 0).is_some());
        let is_bare = are_items || row.after(0) == row.len();
        let inner =
            Place { folder: folder.into(), path_base: folder.into(), is_verbatim: false, ..place.with(Mode::Code) };
        let mut closing = if is_bare { Vec::new() } else { self.write_open("(", ")", origin) };
        self.row(row, 0..row.len(), &inner)?;
        self.out.append(&mut closing);
        self.leave();
        self.keep_lines(&tokens[at..end], place);
        Ok(end + usize::from(are_items && tokens.text(end) == ";"))
    }
}
