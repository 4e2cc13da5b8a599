//! `if let` and let chains inside macros, which neither rustc's lints nor a parser reach.
//!
//! A branch there may hold a caller's `break`, so unlike `backport` this opens no labelled block.

use super::{Edition, Move};
use crate::syntax::elements::{block_after_head, block_like_end};
use crate::syntax::items::is_invocation;
use crate::syntax::lex::fragment;
use crate::syntax::macros::{repetition_at, rules};
use crate::syntax::{link, standard, Kind, Row, Token};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
enum Region {
    Code,
    /// The right side of a macro's rule, with all that it hands on.
    Transcriber,
    /// What a macro of the standard library is given, which is code too.
    Expressions,
    /// What any other macro is given. It may match on the words, so only what cannot compile is changed.
    Arguments,
}

/// An `if` or a `while` that has a `let` in its condition.
struct Conditional {
    /// The parts of the condition between its `&&`.
    links: Vec<Range<usize>>,
    then: Range<usize>,
    otherwise: Option<Range<usize>>,
}

pub fn respell(tokens: &mut Vec<Token>, way: Move) {
    if way.enters(Edition::E2024) || way.leaves(Edition::E2024) {
        let mut writer = Writer { tokens, way, out: Vec::with_capacity(tokens.len()) };
        writer.copy(0..tokens.len(), Region::Code);
        *tokens = writer.out;
        link(tokens);
    }
}

impl Conditional {
    fn at(tokens: &[Token], keyword: usize, end: usize) -> Option<Conditional> {
        let open = block_after_head(tokens, keyword, end)?;
        let (mut links, mut start, mut is_in_pattern) = (Vec::new(), keyword + 1, false);
        for at in tokens.trees(keyword + 1..open) {
            match tokens.text(at) {
                // It was a guard, or its block is a variable of the macro.
                "=>" | ";" | "else" => return None,
                "$" if !is_in_pattern && repetition_at(tokens, at).is_some() => return None,
                "let" => is_in_pattern = true,
                "=" => is_in_pattern = false,
                "&&" if !is_in_pattern && at > start && tokens.before(at, 1) != "=" => {
                    links.push(std::mem::replace(&mut start, at + 1)..at);
                }
                _ => {}
            }
        }
        links.push(start..open);
        let next = tokens.after(open);
        let otherwise = match (tokens.text(next), tokens.text(next + 1)) {
            ("$", "(") if tokens.text(next + 2) == "else" => return None,
            ("else", "$") if tokens.is(next + 2, Kind::Word) => Some(next + 1..next + 3),
            ("else", _) => Some(next + 1..block_like_end(tokens, next + 1, end)?),
            _ => None,
        };
        let is_whole =
            otherwise.as_ref().is_none_or(|it| tokens.text(it.end) != "$" || tokens.text(it.end + 2) != "else");
        let has_let = links.iter().any(|link| tokens.text(link.start) == "let");
        (has_let && is_whole).then_some(Conditional { links, then: open..next, otherwise })
    }

    fn end(&self) -> usize {
        self.otherwise.as_ref().unwrap_or(&self.then).end
    }
}

struct Writer<'a> {
    tokens: &'a [Token],
    way: Move,
    out: Vec<Token>,
}

impl Writer<'_> {
    fn copy(&mut self, range: Range<usize>, region: Region) {
        let (tokens, mut at) = (self.tokens, range.start);
        while at < range.end {
            let rewritten = (region != Region::Code && matches!(tokens.text(at), "if" | "while"))
                .then(|| self.rewrite(at, Conditional::at(tokens, at, range.end)?, region));
            if let Some(end) = rewritten.flatten() {
                at = end;
                continue;
            }
            self.out.push(tokens[at].clone());
            if tokens.is(at, Kind::Open) {
                self.copy_inside(at, region);
                self.out.push(tokens[tokens.after(at) - 1].clone());
            }
            at = tokens.after(at);
        }
    }

    fn copy_inside(&mut self, open: usize, region: Region) {
        let tokens = self.tokens;
        let mut rest = tokens.inside(open);
        if tokens.before(open, 3) == "macro_rules" {
            for rule in rules(tokens, open) {
                self.out.extend_from_slice(&tokens[rest.start..rule.transcriber]);
                rest.start = tokens.after(rule.transcriber);
                self.copy(rule.transcriber..rest.start, Region::Transcriber);
            }
            return self.out.extend_from_slice(&tokens[rest]);
        }
        let inner = match tokens.before(open, 2) {
            _ if !is_invocation(tokens, open.saturating_sub(2)) => region,
            "stringify" => return self.out.extend_from_slice(&tokens[rest]),
            name if !standard::is_macro(name) && region != Region::Transcriber => Region::Arguments,
            _ if region == Region::Code => Region::Expressions,
            _ => region,
        };
        self.copy(rest, inner);
    }

    /// Gives the position after what it has rewritten.
    fn rewrite(&mut self, keyword: usize, found: Conditional, region: Region) -> Option<usize> {
        let (tokens, end) = (self.tokens, found.end());
        let Conditional { links, then, otherwise } = found;
        let equals = tokens.trees(links[0].clone()).find(|&at| tokens.text(at) == "=").unwrap_or(links[0].end);
        let may_hold_temporary =
            tokens[equals..links[0].end].iter().any(|it| matches!(it.text.as_str(), "$" | "(" | "!"));
        let drops_differently = otherwise.is_some() && may_hold_temporary && region != Region::Arguments;
        let (count, mut holes) = (links.len(), links.clone());
        holes.extend([then.clone()].into_iter().chain(otherwise.clone()));
        let template = if self.way.enters(Edition::E2024) {
            // A `match` keeps its temporaries to the end, as `if let` used to. The lints see to arguments.
            let otherwise = otherwise.filter(|_| drops_differently && region == Region::Transcriber && count == 1)?;
            holes = vec![equals + 1..links[0].end, links[0].start + 1..equals, then, otherwise];
            let choice = "match @ { @ => @, _ => @ }";
            if tokens.before(keyword, 1) == "else" {
                format!("{{ {choice} }}")
            } else {
                choice.into()
            }
        } else if count == 1 && !drops_differently {
            return None;
        } else if tokens.text(keyword) == "while" {
            format!("loop {{ {} @; continue; {} break; }}", "if @ { ".repeat(count), "} ".repeat(count))
        } else if otherwise.is_none() {
            format!("{} @ {}", "if @ { ".repeat(count), "} ".repeat(count))
        } else {
            let (some, none) = ("::std::option::Option::Some", "::std::option::Option::None");
            let (opening, closing) = ("if @ { ".repeat(count), format!("}} else {{ {none} }} ").repeat(count));
            format!(
                "{{ #[allow(unreachable_code)] let first_branch = {opening} {some}(@) {closing}; \
                 match first_branch {{ {some}(first_branch) => first_branch, _ => @ }} }}"
            )
        };
        let (first, mut holes) = (self.out.len(), holes.into_iter());
        for token in fragment(&template, tokens[keyword].origin) {
            match token.text.as_str() {
                "@" => holes.next().into_iter().for_each(|hole| self.copy(hole, region)),
                _ => self.out.push(token),
            }
        }
        self.out[first].gap = tokens[keyword].gap.clone();
        Some(end)
    }
}
