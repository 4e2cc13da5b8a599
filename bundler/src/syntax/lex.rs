//! Text to tokens. proc-macro2 finds the tokens; this file lays them beside the text to recover the gaps.

use super::{link, Kind, Row, Token};
use crate::diagnostic::{Diagnostic, Origin, Result};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::fmt::Write;

/// How deep brackets, modules and includes may nest.
pub const NESTING_LIMIT: usize = 256;

const OPERATORS: [&str; 25] = [
    "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=", "<<", ">>",
    "<<=", ">>=", "..", "...", "..=", "<-",
];

fn syntax_error(cause: impl std::fmt::Display, start: Origin, offset: usize) -> Diagnostic {
    Diagnostic::in_code(format!("syntax error: {cause}"), Origin { offset: start.offset + offset as u32, ..start })
}

/// Whether the operator `left` would take `next` as its next character.
pub fn glues(left: &str, next: char) -> bool {
    OPERATORS.iter().any(|operator| operator.strip_prefix(left).is_some_and(|rest| rest.starts_with(next)))
}

/// The tokens of `text`, and the gap after the last one. `start` is the origin of the first byte.
pub fn lex(text: &str, start: Origin) -> Result<(Vec<Token>, &str)> {
    let mut cursor = Cursor { text, at: shebang(text), gap_start: 0, start, tokens: Vec::new() };
    let mut levels = vec![(stream(text, start)?.into_iter(), Delimiter::None)];
    let mut spelling = String::new();
    while let Some((trees, delimiter)) = levels.last_mut() {
        let Some(tree) = trees.next() else {
            if *delimiter != Delimiter::None {
                cursor.skip_gap();
                cursor.take(Kind::Close, 1);
            }
            levels.pop();
            continue;
        };
        if let Some(length) = cursor.skip_gap() {
            // proc-macro2 has made an attribute of this comment.
            trees.find(|tree| matches!(tree, TokenTree::Group(_)));
            cursor.take(Kind::Doc, length);
            continue;
        }
        match tree {
            TokenTree::Group(group) => {
                if levels.len() > NESTING_LIMIT {
                    let message = format!("brackets nest more than {NESTING_LIMIT} deep");
                    return Err(
                        Diagnostic::new(message).at(Origin { offset: start.offset + cursor.at as u32, ..start })
                    );
                }
                cursor.take(Kind::Open, 1);
                let (stream, delimiter) = (group.stream(), group.delimiter());
                drop(group);
                levels.push((stream.into_iter(), delimiter));
            }
            TokenTree::Punct(punct) => cursor.take(Kind::Punct, punct.as_char().len_utf8()),
            leaf => {
                spelling.clear();
                let _ = write!(spelling, "{leaf}");
                let kind = if matches!(leaf, TokenTree::Ident(_)) { Kind::Word } else { Kind::Literal };
                cursor.take(kind, spelling.len());
            }
        }
    }
    link(&mut cursor.tokens);
    Ok((cursor.tokens, &text[cursor.gap_start..]))
}

/// Tokens for a piece of code that a pass has made up, all at one origin.
pub fn fragment(code: &str, origin: Origin) -> Vec<Token> {
    let mut tokens = lex(code, origin).map(|(tokens, _)| tokens).unwrap_or_default();
    tokens.iter_mut().for_each(|token| token.origin = origin);
    tokens
}

/// The attribute that a doc comment stands for.
pub fn doc_attribute(doc: &Token) -> Vec<Token> {
    let body = if doc.text.starts_with("/*") { &doc.text[3..doc.text.len() - 2] } else { &doc.text[3..] };
    let bang = if doc.text[2..].starts_with('!') { "!" } else { "" };
    let mut tokens = fragment(&format!("#{bang}[doc = {body:?}]"), doc.origin);
    tokens[0].gap = doc.gap.clone();
    tokens
}

/// The row with attributes in place of doc comments, as a macro sees it.
pub fn without_doc_comments(tokens: &[Token]) -> Vec<Token> {
    let mut row = Vec::with_capacity(tokens.len());
    for token in tokens {
        match token.kind {
            Kind::Doc => row.extend(doc_attribute(token)),
            Kind::Inert => {}
            _ => row.push(token.clone()),
        }
    }
    link(&mut row);
    row
}

/// Whether no expression is too long for a recursive parser.
pub fn is_parsable(tokens: &[Token]) -> bool {
    const LONGEST_CHAIN: usize = 4000;
    longest_chain(tokens, 0..tokens.len()) <= LONGEST_CHAIN
}

/// Parses a whole file, which [`is_parsable`].
pub fn parse(text: &str, start: Origin) -> Result<syn::File> {
    syn::parse2(stream(text, start)?).map_err(|error| {
        let bytes = error.span().byte_range();
        syntax_error(error, start, if bytes.is_empty() { text.trim_end().len() } else { bytes.start })
    })
}

/// A bound on how deep a parser recurses: the tokens since the last end of a statement, summed over enclosing groups.
fn longest_chain(tokens: &[Token], range: std::ops::Range<usize>) -> usize {
    let (mut run, mut longest) = (0, 0);
    for at in tokens.trees(range) {
        let inner = if tokens.is(at, Kind::Open) { longest_chain(tokens, tokens.inside(at)) } else { 0 };
        longest = longest.max(run + inner + 1);
        run = if matches!(tokens.text(at), ";" | "," | "{") { 0 } else { run + 1 };
    }
    longest
}

fn stream(text: &str, start: Origin) -> Result<TokenStream> {
    let skipped = shebang(text);
    let padded;
    let code = if skipped == 0 {
        text
    } else {
        padded = " ".repeat(skipped) + &text[skipped..];
        &padded
    };
    code.parse().map_err(|error: proc_macro2::LexError| {
        let offset = error.span().byte_range().start;
        let cause = match text[offset..].chars().next() {
            Some('(' | '[' | '{') => "this delimiter is never closed",
            Some(')' | ']' | '}') => "this closing delimiter does not match",
            Some('"' | '\'') => "this literal is malformed or never ends",
            Some('/') => "this comment is malformed or never ends",
            _ => "this is not a Rust token",
        };
        syntax_error(cause, start, offset)
    })
}

fn shebang(text: &str) -> usize {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => text.find('\n').unwrap_or(text.len()),
        _ => 0,
    }
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    gap_start: usize,
    start: Origin,
    tokens: Vec<Token>,
}

impl Cursor<'_> {
    /// Moves past white space and comments. Stops at a doc comment, and gives its length.
    fn skip_gap(&mut self) -> Option<usize> {
        loop {
            let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}');
            let rest = self.text[self.at..].trim_start_matches(is_space);
            self.at = self.text.len() - rest.len();
            let (length, is_doc) = match rest.as_bytes() {
                [b'/', b'/', more @ ..] => {
                    let is_doc = matches!(more, [b'!' | b'/', ..]) && !more.starts_with(b"//");
                    (rest.find('\n').unwrap_or(rest.len()), is_doc)
                }
                [b'/', b'*', more @ ..] => {
                    let is_doc = matches!(more, [b'!' | b'*', ..]) && !matches!(more, [b'*', b'*' | b'/', ..]);
                    (block_comment(rest.as_bytes()), is_doc)
                }
                _ => return None,
            };
            if is_doc {
                return Some(length);
            }
            self.at += length;
        }
    }

    fn take(&mut self, kind: Kind, length: usize) {
        let (gap, text) = (&self.text[self.gap_start..self.at], &self.text[self.at..self.at + length]);
        let origin = Origin { file: self.start.file, offset: self.start.offset + self.at as u32 };
        self.at += length;
        self.gap_start = self.at;
        if let Some(last) = self.tokens.last_mut().filter(|last| gap.is_empty() && last.kind == Kind::Punct) {
            let joined = match (last.text.as_str(), kind) {
                ("'", Kind::Word) => Some(Kind::Lifetime),
                ("$", Kind::Word) if text == "crate" => Some(Kind::Word),
                (left, Kind::Punct) if text.starts_with(|next| glues(left, next)) => Some(Kind::Punct),
                _ => None,
            };
            if let Some(kind) = joined {
                last.text = self.text[self.at - length - last.text.len()..self.at].into();
                last.kind = kind;
                return;
            }
        }
        self.tokens.push(Token::new(kind, text, gap, origin));
    }
}

fn block_comment(text: &[u8]) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 && at < text.len() {
        match text[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    at
}
