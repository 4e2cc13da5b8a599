//! Tokens as the proc-macro server takes and gives them: a table for each kind, and groups that index a list.
//!
//! Each token sent has its position as its span, so one that comes back gets its old layout and origin again.

use super::Call;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::hygiene::with_variables_apart;
use crate::syntax::lex::{glues, NESTING_LIMIT};
use crate::syntax::spacing::is_needed;
use crate::syntax::{link, Kind, Row, Token};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

const DELIMITERS: [(&str, &str); 4] = [("", ""), ("(", ")"), ("{", "}"), ("[", "]")];

/// The prefix and the quote of each kind of literal, by its code. Codes 3 and 4 are integers and floats.
const LITERALS: [(&str, &str); 11] = [
    ("", ""),
    ("b", "'"),
    ("", "'"),
    ("", ""),
    ("", ""),
    ("", "\""),
    ("r", "\""),
    ("b", "\""),
    ("br", "\""),
    ("c", "\""),
    ("cr", "\""),
];

const NO_SUFFIX: u32 = u32::MAX;

/// The span of the tokens that a macro wants kept apart from its caller's variables.
pub const MIXED_SITE: u32 = u32::MAX - 1;

#[derive(Default, Deserialize, Serialize)]
pub struct FlatTree {
    /// Opening span, closing span, delimiter, and a range of `token_tree`.
    subtree: Vec<u32>,
    /// Span, text, kind with the number of `#` in its second byte, and suffix.
    literal: Vec<u32>,
    /// Span, character, and whether it is joint.
    punct: Vec<u32>,
    /// Span, text, and whether it is raw.
    ident: Vec<u32>,
    /// The number of a record, then two bits for which of the tables above has it.
    token_tree: Vec<u32>,
    text: Vec<String>,
}

impl FlatTree {
    pub fn of(tokens: &[Token], first_span: u32) -> FlatTree {
        let mut tree = FlatTree { subtree: vec![0; 5], ..FlatTree::default() };
        let mut groups = VecDeque::from([(0, 0..tokens.len())]);
        while let Some((record, range)) = groups.pop_front() {
            tree.subtree[record + 3] = tree.token_tree.len() as u32;
            for at in tokens.trees(range) {
                let span = first_span + at as u32;
                if tokens.is(at, Kind::Open) {
                    let delimiter = DELIMITERS.iter().position(|it| it.0 == tokens.text(at)).unwrap_or_default();
                    groups.push_back((tree.subtree.len(), tokens.inside(at)));
                    tree.token_tree.push((tree.subtree.len() as u32 / 5) << 2);
                    tree.subtree.extend([span, span + tokens[at].reach, delimiter as u32, 0, 0]);
                } else {
                    tree.leaf(&tokens[at], span, tokens.is(at + 1, Kind::Punct) && tokens[at + 1].gap.is_empty());
                }
            }
            tree.subtree[record + 4] = tree.token_tree.len() as u32;
        }
        tree
    }

    fn intern(&mut self, text: &str) -> u32 {
        self.text.push(text.into());
        self.text.len() as u32 - 1
    }

    fn leaf(&mut self, token: &Token, span: u32, touches_punct: bool) {
        match token.kind {
            Kind::Punct => {
                for (at, character) in token.text.char_indices() {
                    self.push_punct(span, character, at + 1 < token.text.len() || touches_punct);
                }
            }
            Kind::Lifetime => {
                self.push_punct(span, '\'', true);
                self.push_ident(span, &token.text[1..]);
            }
            Kind::Literal => {
                let (kind, text, suffix) = split_literal(&token.text);
                let record =
                    [span, self.intern(text), kind, if suffix.is_empty() { NO_SUFFIX } else { self.intern(suffix) }];
                self.token_tree.push((self.literal.len() as u32 / 4) << 2 | 1);
                self.literal.extend(record);
            }
            _ => self.push_ident(span, &token.text),
        }
    }

    fn push_punct(&mut self, span: u32, character: char, is_joint: bool) {
        self.token_tree.push((self.punct.len() as u32 / 3) << 2 | 2);
        self.punct.extend([span, character.into(), is_joint.into()]);
    }

    fn push_ident(&mut self, span: u32, text: &str) {
        let record = [span, self.intern(text.trim_start_matches("r#")), text.starts_with("r#").into()];
        self.token_tree.push((self.ident.len() as u32 / 3) << 2 | 3);
        self.ident.extend(record);
    }
}

/// The kind, the text inside the quotes, and the suffix.
fn split_literal(text: &str) -> (u32, &str, &str) {
    let Some(open) = text.find(['"', '\'']) else {
        let (kind, suffix) = match syn::parse_str(text) {
            Ok(syn::Lit::Float(float)) => (4, float.suffix().len()),
            Ok(syn::Lit::Int(integer)) => (3, integer.suffix().len()),
            _ => (3, 0),
        };
        return (kind, &text[..text.len() - suffix], &text[text.len() - suffix..]);
    };
    let (prefix, quote) = (text[..open].trim_end_matches('#'), &text[open..=open]);
    let (close, hashes) = (text.rfind(quote).unwrap_or(open), open - prefix.len());
    let kind = LITERALS.iter().position(|&known| known == (prefix, quote)).unwrap_or_default();
    ((hashes as u32) << 8 | kind as u32, &text[open + 1..close], &text[close + 1 + hashes..])
}

/// Turns a macro's output into tokens.
pub struct Reader<'a> {
    tree: &'a FlatTree,
    /// The tokens sent, each until it has come back once.
    given: Vec<Option<&'a Token>>,
    call: &'a Call<'a>,
    out: Vec<(Token, u32)>,
    is_joint: bool,
}

impl Reader<'_> {
    pub fn read(tree: &FlatTree, call: &Call) -> Result<Vec<Token>> {
        let given = call.input.iter().chain(call.arguments.unwrap_or_default()).map(Some).collect();
        Reader { tree, given, call, out: Vec::new(), is_joint: false }.tokens()
    }

    fn tokens(mut self) -> Result<Vec<Token>> {
        let malformed = || format!("the macro's output is malformed or nests more than {NESTING_LIMIT} deep");
        self.group(0, 0).ok_or_else(|| Diagnostic::new(malformed()))?;
        let (mut tokens, spans): (Vec<Token>, Vec<u32>) = std::mem::take(&mut self.out).into_iter().unzip();
        let is_own: Vec<bool> = spans.iter().map(|&span| span == MIXED_SITE).collect();
        let callers: Vec<Token> = self.given.iter().flatten().copied().cloned().collect();
        let (all, mut depth) = (self.given.clone(), 0usize);
        for (at, span) in spans.into_iter().enumerate() {
            depth -= usize::from(tokens.text(at) == "}");
            let sent = (span as usize)
                .checked_sub(1)
                .filter(|&sent| all.get(sent).copied().flatten().is_some_and(|it| it.text == tokens[at].text));
            let gap = self.gap(&tokens, at, depth);
            let old = sent
                .and_then(|sent| self.given[sent].take())
                .filter(|old| !old.gap.is_empty() || at == 0 || !is_needed(&tokens[at - 1], &tokens[at]));
            tokens[at].origin = sent.and_then(|sent| all[sent]).map_or(self.call.site, |old| old.origin);
            tokens[at].gap = old.map_or(gap.into(), |old| old.gap.clone());
            depth += usize::from(tokens.text(at) == "{");
        }
        link(&mut tokens);
        Ok(if is_own.contains(&true) { with_variables_apart(tokens, &is_own, &callers) } else { tokens })
    }

    /// The gap before a token that the macro has made up.
    fn gap(&self, tokens: &[Token], at: usize, depth: usize) -> String {
        let (before, text) = (tokens.before(at, 1), tokens.text(at));
        let ends_line =
            matches!(before, "" | "{" | "}" | ";") && !matches!(text, ";" | "," | ")" | "." | "else") || text == "}";
        if self.call.breaks_lines && ends_line {
            return format!("\n{}", "\t".repeat(depth));
        }
        // Only its gap tells the `::` of `impl<T> ::std::…` from that of `<T>::new`.
        let next = tokens.text(at + 1);
        let starts_path =
            text == "::" && (matches!(next, "std" | "core" | "alloc") || self.call.crates.contains(&next));
        let follows_name = at > 0 && (tokens[at - 1].is_name() || before == ">");
        let is_tight = matches!(before, "(" | "[" | "." | "::" | "&" | "!" | "#" | "$" | "<")
            || matches!(text, ")" | "]" | "," | ";" | "." | "?" | ":" | ">")
            || follows_name && matches!(text, "(" | "[" | "!" | "<" | "::") && !starts_path;
        if at > 0 && is_tight && !is_needed(&tokens[at - 1], &tokens[at]) { "" } else { " " }.into()
    }

    fn group(&mut self, record: usize, depth: usize) -> Option<()> {
        let tree = self.tree;
        let &[open, close, delimiter, start, end] =
            tree.subtree.get(5 * record..5 * record + 5).filter(|_| depth <= NESTING_LIMIT)?
        else {
            return None;
        };
        let (opening, closing) = *DELIMITERS.get(delimiter as usize)?;
        self.push(Kind::Open, opening, open);
        for &entry in tree.token_tree.get(start as usize..end as usize)? {
            let record = entry as usize >> 2;
            let text = |at: u32| tree.text.get(at as usize);
            match entry & 3 {
                0 => self.group(record, depth + 1)?,
                1 => {
                    let &[span, body, kind, suffix] = tree.literal.get(4 * record..4 * record + 4)? else {
                        return None;
                    };
                    let ((prefix, quote), hashes) =
                        (LITERALS.get(kind as usize & 0xff)?, "#".repeat(kind as usize >> 8));
                    let suffix = text(suffix).map_or("", String::as_str);
                    let spelled = format!("{prefix}{hashes}{quote}{}{quote}{hashes}{suffix}", text(body)?);
                    self.push(Kind::Punct, if spelled.starts_with('-') { "-" } else { "" }, span);
                    self.push(Kind::Literal, spelled.trim_start_matches('-'), span);
                }
                2 => {
                    let &[span, character, is_joint] = tree.punct.get(3 * record..3 * record + 3)? else { return None };
                    self.push(Kind::Punct, &char::from_u32(character)?.to_string(), span);
                    self.is_joint = is_joint != 0;
                }
                _ => {
                    let &[span, name, is_raw] = tree.ident.get(3 * record..3 * record + 3)? else { return None };
                    self.push(Kind::Word, &format!("{}{}", if is_raw != 0 { "r#" } else { "" }, text(name)?), span);
                }
            }
        }
        self.push(Kind::Close, closing, close);
        Some(())
    }

    fn push(&mut self, kind: Kind, text: &str, span: u32) {
        let Some(first) = text.chars().next() else { return };
        let is_joint = std::mem::take(&mut self.is_joint);
        match self.out.last_mut() {
            Some((last, _)) if last.text == "'" || is_joint && kind == Kind::Punct && glues(&last.text, first) => {
                last.kind = if last.text == "'" { Kind::Lifetime } else { Kind::Punct };
                last.text = format!("{}{text}", last.text).into();
            }
            _ => self.out.push((Token::new(kind, text, " ", self.call.site), span)),
        }
    }
}
