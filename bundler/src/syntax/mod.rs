//! Rust text as a flat row of tokens that remember their layout and their origin.
//!
//! The passes work on tokens rather than on a syntax tree, because half of what they must understand stands inside
//! macros, where there is no tree, and because printing the same tokens again cannot change their meaning.

pub mod elements;
pub mod hygiene;
pub mod items;
pub mod lex;
pub mod macros;
pub mod paths;
pub mod spacing;
pub mod standard;

use crate::diagnostic::Origin;
use smol_str::SmolStr;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a keyword. `$crate` is one such token.
    Word,
    Lifetime,
    Literal,
    /// A whole operator, such as `>>=`.
    Punct,
    Open,
    Close,
    /// A doc comment, as written.
    Doc,
    /// Text of the solution that is printed but means nothing, such as an item under `#[cfg(test)]`.
    Inert,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: SmolStr,
    /// The white space and comments before the token.
    pub gap: SmolStr,
    pub origin: Origin,
    /// For an opening delimiter, how far ahead its partner stands. See [`link`].
    pub reach: u32,
    /// How many tokens from here on a macro has passed on as one parsed fragment, which no other macro can take apart.
    pub sealed: u16,
}

impl Token {
    pub fn new(kind: Kind, text: &str, gap: &str, origin: Origin) -> Token {
        Token { kind, text: text.into(), gap: gap.into(), origin, reach: 0, sealed: 0 }
    }

    /// The text without the `r#` of a raw identifier.
    pub fn name(&self) -> &str {
        self.text.strip_prefix("r#").unwrap_or(&self.text)
    }

    /// Whether this is a word that can name something.
    pub fn is_name(&self) -> bool {
        self.kind == Kind::Word && !is_keyword(&self.text)
    }

    /// The value of a string literal.
    pub fn string(&self) -> Option<String> {
        if self.kind != Kind::Literal {
            return None;
        }
        syn::parse_str::<syn::LitStr>(&self.text).ok().map(|literal| literal.value())
    }
}

/// The keywords of every edition, but for those that can start a path.
fn is_keyword(word: &str) -> bool {
    matches!(word, "_" | "as" | "break" | "const" | "continue" | "dyn" | "else" | "enum" | "extern" | "false" | "fn")
        || matches!(word, "for" | "if" | "impl" | "in" | "let" | "loop" | "match" | "mod" | "move" | "mut" | "pub")
        || matches!(word, "ref" | "return" | "static" | "struct" | "trait" | "true" | "type" | "unsafe" | "use")
        || matches!(word, "where" | "while")
}

/// Pairs the delimiters of a balanced row.
pub fn link(tokens: &mut [Token]) {
    let mut open = Vec::new();
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Open => open.push(at),
            Kind::Close => {
                if let Some(start) = open.pop() {
                    tokens[start].reach = (at - start) as u32;
                }
            }
            _ => {}
        }
    }
}

/// Navigation in a linked row. A position out of bounds holds the empty text.
pub trait Row {
    fn text(&self, at: usize) -> &str;
    fn is(&self, at: usize, kind: Kind) -> bool;
    /// The position after the token, or the whole group, that starts at `at`.
    fn after(&self, at: usize) -> usize;

    /// The text `distance` tokens before `at`.
    fn before(&self, at: usize, distance: usize) -> &str {
        self.text(at.wrapping_sub(distance))
    }

    /// What the group that opens at `open` holds.
    fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.after(open) - 1
    }

    /// Where each token or group of `range` starts.
    fn trees(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(range.start), |&at| Some(self.after(at))).take_while(move |&at| at < range.end)
    }

    /// The non-empty parts of `range` between its own commas.
    fn split_commas(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut start = range.start;
        let ends = self.trees(range.clone()).filter(|&at| self.text(at) == ",").chain([range.end]);
        ends.map(|end| std::mem::replace(&mut start, end + 1)..end).filter(|part| !part.is_empty()).collect()
    }
}

impl Row for [Token] {
    fn text(&self, at: usize) -> &str {
        self.get(at).map_or("", |token| &token.text)
    }

    fn is(&self, at: usize, kind: Kind) -> bool {
        self.get(at).is_some_and(|token| token.kind == kind)
    }

    fn after(&self, at: usize) -> usize {
        at + 1 + self.get(at).map_or(0, |token| token.reach as usize)
    }
}

/// The tokens on one line, with a space wherever there was a gap.
pub fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if !text.is_empty() && !token.gap.is_empty() {
            text.push(' ');
        }
        text += &token.text;
    }
    text
}

pub fn line_ends(tokens: &[Token]) -> usize {
    tokens.iter().map(|token| token.gap.matches('\n').count() + token.text.matches('\n').count()).sum()
}
