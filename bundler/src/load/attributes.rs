//! Attributes: `cfg` and `cfg_attr` are settled, and docs, tests and lint levels leave inlined code.

use super::cfg::Truth;
use super::place::{Mode, Place};
use super::settle::Settler;
use crate::diagnostic::Result;
use crate::syntax::elements::element_end;
use crate::syntax::items::{angle_step, inner_attribute, outer_attribute};
use crate::syntax::lex::doc_attribute;
use crate::syntax::{spell, Kind, Row, Token};
use std::ops::Range;

/// Lints that stop a build unless the library's own `allow` stays.
const DENIED_BY_DEFAULT: &str = "ambiguous_associated_items arithmetic_overflow bindings_with_variant_name \
    dangerous_implicit_autorefs invalid_from_utf8_unchecked invalid_null_arguments invalid_reference_casting \
    let_underscore_lock long_running_const_eval mutable_transmutes named_asm_labels overflowing_literals \
    static_mut_refs unconditional_panic undropped_manually_drops";

/// An attribute's contents, and the condition that `cfg_attr` puts on it.
pub struct Meta {
    pub range: Range<usize>,
    pub condition: Truth,
}

impl Settler<'_> {
    /// What the attribute that ends at `end` amounts to once every `cfg_attr` is opened.
    pub fn metas(&mut self, tokens: &[Token], at: usize, end: usize) -> Vec<Meta> {
        let mut metas = Vec::new();
        if let Some(open) = (at..end).find(|&at| tokens.text(at) == "[") {
            self.flatten(tokens, tokens.inside(open), Truth::Known(true), &mut metas);
        }
        metas
    }

    fn flatten(&mut self, tokens: &[Token], range: Range<usize>, condition: Truth, metas: &mut Vec<Meta>) {
        let is_cfg_attr = tokens.text(range.start) == "cfg_attr" && tokens.text(range.start + 1) == "(";
        let parts = if is_cfg_attr { tokens.split_commas(tokens.inside(range.start + 1)) } else { Vec::new() };
        let Some((predicate, rest)) = parts.split_first() else { return metas.push(Meta { range, condition }) };
        let condition = Truth::join("all", [condition, self.truth(tokens, predicate.clone())]);
        if condition != Truth::Known(false) {
            rest.iter().for_each(|part| self.flatten(tokens, part.clone(), condition.clone(), metas));
        }
    }

    /// Whether what carries this attribute is compiled.
    pub fn presence(&mut self, tokens: &[Token], meta: &Meta) -> Truth {
        let at = meta.range.start;
        let own = match tokens.text(at) {
            "cfg" if tokens.text(at + 1) == "(" => {
                let parts = tokens.split_commas(tokens.inside(at + 1));
                Truth::join("all", parts.into_iter().map(|part| self.truth(tokens, part)))
            }
            "test" | "bench" if meta.range.len() == 1 => Truth::Known(false),
            _ => Truth::Known(true),
        };
        Truth::join("any", [meta.condition.clone().not(), own])
    }

    /// Whether the inner attributes at the start of `range` leave anything to compile.
    pub fn is_enabled_inside(&mut self, tokens: &[Token], range: Range<usize>) -> bool {
        let mut at = range.start;
        while let Some(end) = inner_attribute(tokens, at).filter(|_| at < range.end) {
            if self.metas(tokens, at, end).iter().any(|meta| self.presence(tokens, meta) == Truth::Known(false)) {
                return false;
            }
            at = end;
        }
        true
    }

    /// Settles the run of outer attributes at `start`, and gives the position to go on from.
    pub fn outer_attributes(&mut self, tokens: &[Token], start: usize, end: usize, place: &Place) -> Result<usize> {
        let (mut attributes, mut metas, mut at) = (Vec::new(), Vec::new(), start);
        while let Some(next) = outer_attribute(tokens, at) {
            metas.extend(self.metas(tokens, at, next));
            attributes.push(at..next);
            at = next;
        }
        let presence = Truth::join("all", metas.iter().map(|meta| self.presence(tokens, meta)));
        if presence == Truth::Known(false) && place.mode != Mode::Arguments {
            let element = start..element_end(tokens, start, end);
            let can_go = place.mode == Mode::Code || is_self_contained(tokens, at..element.end, place);
            if can_go && !leaves_its_list(tokens, element.clone()) {
                self.discard(tokens, element.clone(), place);
                return Ok(element.end);
            }
        }
        let mark = self.out.len();
        for attribute in attributes {
            self.attribute(tokens, attribute, place)?;
        }
        if presence == Truth::Known(false) && tokens.before(start, 1) == "if" && tokens.text(at) == "{" {
            // A dead branch of `cfg_if!` keeps only its braces.
            [at, tokens.after(at) - 1].into_iter().for_each(|brace| self.push(tokens[brace].clone()));
            return Ok(tokens.after(at));
        } else if presence == Truth::Known(false) {
            return Ok(at);
        }
        Ok(self.module(tokens, at..end, place, &metas, mark)?.unwrap_or(at))
    }

    /// Writes one attribute, inner or outer, as it should stand in the bundle.
    pub fn attribute(&mut self, tokens: &[Token], range: Range<usize>, place: &Place) -> Result<()> {
        let first = &tokens[range.start];
        if first.kind == Kind::Doc {
            match place.mode {
                _ if self.is_solution() => self.push(first.clone()),
                Mode::Arguments => doc_attribute(first).into_iter().for_each(|token| self.push(token)),
                Mode::Code if self.keeps_docs && outer_attribute(tokens, range.start).is_some() => {
                    doc_attribute(first).into_iter().for_each(|token| self.push(token));
                }
                _ => self.skip(first),
            }
            return Ok(());
        }
        let is_inner = tokens.text(range.start + 1) == "!";
        let metas = self.metas(tokens, range.start, range.end);
        let is_conditional = matches!(tokens.text(range.start + 2 + usize::from(is_inner)), "cfg" | "cfg_attr");
        let is_as_written = place.is_verbatim && !self.config().matters_to(&tokens[range.clone()]);
        let has_path = place.mode == Mode::Code && metas.iter().any(|meta| tokens.text(meta.range.start) == "path");
        if is_conditional && is_as_written && !has_path && metas.is_empty() {
            tokens[range].iter().for_each(|token| self.push(token.clone()));
            return Ok(());
        }
        let kept: Vec<&Meta> = metas.iter().filter(|meta| !self.is_dropped(tokens, meta, is_inner, place)).collect();
        if !is_conditional && kept.len() == 1 {
            self.push(first.clone());
            return self.row(tokens, range.start + 1..range.end, &place.with(Mode::Arguments));
        }
        let is_plain_cfg = matches!(&metas[..], [only] if only.range.end + 1 == range.end);
        if is_as_written && is_plain_cfg && !has_path {
            tokens[range].iter().for_each(|token| self.push(token.clone()));
            return Ok(());
        }
        let is_all_repeated = tokens.before(range.start, 2) == "$" && tokens.after(range.start - 1) == range.end + 1;
        if is_all_repeated && metas.is_empty() && place.mode == Mode::Transcriber {
            // A repetition needs its variables, even in an attribute that is never applied.
            let parts = tokens.split_commas(tokens.inside(range.start + 3 + usize::from(is_inner)));
            let rest = parts.get(1).map_or(range.end - 2, |part| part.start)..range.end - 2;
            self.skip(first);
            self.write(&format!("#[cfg_attr(any(), {})]", spell(&tokens[rest])), first.origin);
            return Ok(());
        }
        self.skip(first);
        for meta in kept {
            self.write_meta(tokens, meta, if is_inner { "#![" } else { "#[" }, place)?;
        }
        self.keep_lines(&tokens[range], place);
        Ok(())
    }

    fn write_meta(&mut self, tokens: &[Token], meta: &Meta, opening: &str, place: &Place) -> Result<()> {
        let origin = tokens[meta.range.start].origin;
        if tokens.text(meta.range.start) == "cfg" && tokens.text(meta.range.start + 1) == "(" {
            let presence = self.presence(tokens, meta);
            // A macro may be matching on the attribute, as `cfg_if!` does.
            if presence != Truth::Known(true) || place.mode == Mode::Arguments {
                self.write(&format!("{opening}cfg({})]", presence.spelled()), origin);
            }
            return Ok(());
        }
        let mut closing = match &meta.condition {
            Truth::Open(condition) => self.write_open(&format!("{opening}cfg_attr({condition},"), ")]", origin),
            Truth::Known(_) => self.write_open(opening, "]", origin),
        };
        let mark = self.out.len();
        self.row(tokens, meta.range.clone(), &place.with(Mode::Arguments))?;
        self.out[mark..].iter_mut().filter(|token| !token.gap.is_empty()).for_each(|token| token.gap = " ".into());
        if let Some(first) = self.out.get_mut(mark).filter(|_| meta.condition == Truth::Known(true)) {
            first.gap = "".into();
        }
        self.out.append(&mut closing);
        Ok(())
    }

    fn is_dropped(&mut self, tokens: &[Token], meta: &Meta, is_inner: bool, place: &Place) -> bool {
        let (name, contents) = (tokens.text(meta.range.start), &tokens[meta.range.clone()]);
        let has_variable = contents.iter().any(|token| token.text == "$");
        if name == "path" && place.mode == Mode::Code {
            return true;
        }
        if self.is_solution() || place.mode == Mode::Arguments || has_variable && place.is_repeated {
            return false;
        }
        if name == "recursion_limit" {
            let limit = contents.last().and_then(Token::string).and_then(|limit| limit.parse().ok());
            self.recursion_limit = self.recursion_limit.max(limit);
        }
        match name {
            // An exported macro may expand in the solution, where warnings are on.
            "allow" if self.exports.current.is_some() => false,
            "allow" | "expect" => !contents.iter().any(|lint| DENIED_BY_DEFAULT.split(' ').any(|it| lint.text == it)),
            "doc" | "warn" | "deny" | "forbid" | "must_use" | "deprecated" | "rustfmt" | "clippy" => true,
            "cfg" => false,
            _ => is_inner && place.is_crate_root,
        }
    }
}

/// Whether what was taken for an element runs past the `|` or the `>` that ends a list of parameters.
fn leaves_its_list(tokens: &[Token], element: Range<usize>) -> bool {
    let texts = || tokens.trees(element.clone()).map(|at| tokens.text(at));
    let mut depths = texts().scan(0, |depth, text| {
        *depth += angle_step(text);
        Some(*depth)
    });
    matches!(tokens.before(element.start, 1), "," | "|" | "<")
        && !texts().any(|text| text == "=>")
        && (texts().any(|text| text == "|") || depths.any(|depth| depth < 0))
}

/// Whether an element of a transcriber can go without upsetting the macro around it.
fn is_self_contained(tokens: &[Token], element: Range<usize>, place: &Place) -> bool {
    let has_variable = |at| tokens.text(at) == "$";
    !place.is_repeated && !tokens.trees(element).any(has_variable)
}
