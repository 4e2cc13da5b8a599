//! `mod name;` becomes `mod name { … }`.

use super::attributes::Meta;
use super::cfg::Truth;
use super::edition::FileRole;
use super::place::{Mode, Place};
use super::settle::Settler;
use crate::diagnostic::{Diagnostic, Result};
use crate::project::Sources;
use crate::syntax::items::{item_at, Item, ItemKind};
use crate::syntax::{link, Kind, Row, Token};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Where a module's text is, and the folder of its own modules.
struct Location {
    file: PathBuf,
    folder: PathBuf,
}

impl Settler<'_> {
    /// Writes the module that starts `range`, if one does, and gives its end. Its attributes, `metas`, are already
    /// written from `mark` on.
    pub fn module(
        &mut self,
        tokens: &[Token],
        range: Range<usize>,
        place: &Place,
        metas: &[Meta],
        mark: usize,
    ) -> Result<Option<usize>> {
        if !matches!(tokens.text(range.start), "mod" | "pub") {
            return Ok(None);
        }
        let item = item_at(tokens, range.start, range.end).filter(|item| item.kind == ItemKind::Mod);
        let Some(item) = item.filter(|item| tokens.is(item.keyword + 1, Kind::Word)) else { return Ok(None) };
        let paths = metas.iter().filter(|meta| tokens.text(meta.range.start) == "path");
        let paths: Vec<(Truth, String)> =
            paths.filter_map(|meta| Some((meta.condition.clone(), tokens[meta.range.end - 1].string()?))).collect();
        if let Some(body) = item.body {
            self.inline_module(tokens, &item, body, place, paths.first().map(|(_, path)| path.as_str()), mark)?;
            return Ok(Some(item.range.end));
        }
        let is_certain = metas.iter().all(|meta| self.presence(tokens, meta) == Truth::Known(true));
        let name = &tokens[item.keyword + 1];
        let choices = self.locations(name, &paths, place)?;
        if place.mode != Mode::Code && !choices.iter().all(|(_, location)| Sources::exists(&location.file)) {
            return Ok(None);
        }
        let attributes = self.out.split_off(mark);
        for (condition, location) in choices {
            let mark = self.out.len();
            self.out.extend_from_slice(&attributes);
            if let Truth::Open(condition) = &condition {
                self.write(&format!(" #[cfg({condition})]"), name.origin);
            }
            tokens[range.start..item.range.end - 1].iter().for_each(|token| self.push(token.clone()));
            if Sources::exists(&location.file) {
                self.file_module(name, &location, place, mark)?;
            } else if is_certain && !place.is_conditional && condition == Truth::Known(true) {
                return Err(self.missing(name, &location));
            } else {
                self.write(&format!(" {{ compile_error!(\"module `{}` has no file\"); }}", name.name()), name.origin);
            }
        }
        Ok(Some(item.range.end))
    }

    fn inline_module(
        &mut self,
        tokens: &[Token],
        item: &Item,
        body: usize,
        place: &Place,
        path: Option<&str>,
        mark: usize,
    ) -> Result<()> {
        if place.mode == Mode::Code && !self.is_enabled_inside(tokens, tokens.inside(body)) {
            let mut element = self.out.split_off(mark);
            element.extend_from_slice(&tokens[item.range.clone()]);
            link(&mut element);
            self.discard(&element, 0..element.len(), place);
            return Ok(());
        }
        let name = tokens[item.keyword + 1].name();
        let folder = path.map_or_else(|| place.folder.join(name), |path| place.path_base.join(path));
        let inner = Place { path_base: folder.as_path().into(), ..place.inside(name, &folder, self.has_cfg(mark)) };
        tokens[item.range.start..=body].iter().for_each(|token| self.push(token.clone()));
        self.row(tokens, tokens.inside(body), &inner)?;
        self.push(tokens[item.range.end - 1].clone());
        Ok(())
    }

    fn has_cfg(&self, mark: usize) -> bool {
        self.out[mark..].iter().any(|token| token.text == "cfg")
    }

    /// The files that may hold the module, each with the condition under which it does.
    fn locations(&mut self, name: &Token, paths: &[(Truth, String)], place: &Place) -> Result<Vec<(Truth, Location)>> {
        let (mut choices, mut otherwise) = (Vec::new(), Truth::Known(true));
        for (condition, path) in paths {
            let file = place.path_base.join(path);
            let folder = file.parent().unwrap_or(Path::new("")).to_owned();
            choices.push((Truth::join("all", [otherwise.clone(), condition.clone()]), Location { file, folder }));
            otherwise = Truth::join("all", [otherwise, condition.clone().not()]);
        }
        let folder = place.folder.join(name.name());
        let (flat, nested) = (place.folder.join(format!("{}.rs", name.name())), folder.join("mod.rs"));
        let is_nested = Sources::exists(&nested);
        if !is_nested && !Sources::exists(&flat) {
            self.sources.read.extend([flat.clone(), nested.clone()]);
        }
        if is_nested && Sources::exists(&flat) && paths.is_empty() {
            let (flat, nested) = (self.sources.name(&flat), self.sources.name(&nested));
            let message = format!("module `{}` has two files, {flat} and {nested}", name.name());
            return Err(Diagnostic::in_code(message, name.origin).help("delete one"));
        }
        choices.push((otherwise, Location { file: if is_nested { nested } else { flat }, folder }));
        choices.retain(|(condition, _)| *condition != Truth::Known(false));
        Ok(choices)
    }

    fn file_module(&mut self, name: &Token, location: &Location, place: &Place, mark: usize) -> Result<()> {
        let file = self.enter(&location.file, Some(name.origin), FileRole::Module)?;
        if self.is_enabled_inside(&file.tokens, 0..file.tokens.len()) {
            let inner = Place {
                path_base: location.file.parent().unwrap_or(Path::new("")).into(),
                is_verbatim: false,
                ..place.inside(name.name(), &location.folder, self.has_cfg(mark))
            };
            self.push(Token::new(Kind::Open, "{", " ", file.start));
            let first = self.out.len();
            self.row(&file.tokens, 0..file.tokens.len(), &inner)?;
            self.push(Token::new(Kind::Close, "}", &format!("{}\n", file.tail.trim_end()), file.start));
            self.out[first].gap = format!("\n{}", self.out[first].gap.trim_start_matches('\n')).into();
        } else {
            self.write(" {}", name.origin);
        }
        self.leave();
        Ok(())
    }

    fn missing(&mut self, name: &Token, location: &Location) -> Diagnostic {
        self.sources.read.push(location.file.clone());
        Diagnostic::in_code(format!("file not found for module `{}`", name.name()), name.origin)
            .help(format!("create {}", self.sources.name(&location.file)))
    }
}
