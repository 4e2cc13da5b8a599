//! A solution's output, and the ways in which it can be wrong.

use crate::tokens::{natural, Token, Tokens};
use std::io::{self, Read};
use std::ops::RangeInclusive;

/// Why an output was not accepted.
#[derive(Debug)]
pub enum Fault {
    /// The output is wrong.
    Wrong(Mismatch),
    /// The output could not be judged: a file is unreadable, or the input is not one of this problem.
    Unjudged(anyhow::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Unjudged(error.into())
    }
}

/// What is wrong with an output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The index of the first wrong token, from 0, when the check can tell.
    pub token: Option<usize>,
    /// What should stand there.
    pub expected: Expected,
}

/// What a check wanted to see.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    /// This very token.
    Token(String),
    /// Anything that fits these words, such as "a primitive root of 7".
    Described(String),
}

impl Fault {
    /// The token with this index should have been `expected`.
    pub(crate) fn differs(token: usize, expected: impl Token) -> Self {
        let mut text = Vec::new();
        expected.write(&mut text);
        let expected = Expected::Token(String::from_utf8_lossy(&text).into_owned());
        Self::Wrong(Mismatch { token: Some(token), expected })
    }

    /// The token with this index is not what `description` says. The report puts "expected" before it.
    pub(crate) fn at(token: usize, description: impl Into<String>) -> Self {
        Self::Wrong(Mismatch { token: Some(token), expected: Expected::Described(description.into()) })
    }

    /// The output as a whole is not what `description` says.
    pub(crate) fn overall(description: impl Into<String>) -> Self {
        Self::Wrong(Mismatch { token: None, expected: Expected::Described(description.into()) })
    }
}

/// A solution's output, read strictly: a missing token, or a number in another spelling, is a wrong answer.
pub(crate) struct Answer<'a>(Tokens<'a>);

impl<'a> Answer<'a> {
    pub(crate) fn new(output: impl Read + 'a) -> Self {
        Self(Tokens::new(output))
    }

    /// The index of the next token.
    pub(crate) fn position(&self) -> usize {
        self.0.count()
    }

    /// The line of the last token, from 1.
    pub(crate) fn line(&self) -> usize {
        self.0.line()
    }

    pub(crate) fn next(&mut self) -> io::Result<Option<&[u8]>> {
        self.0.next()
    }

    /// The next token, which `description` names if it is missing.
    pub(crate) fn word(&mut self, description: &str) -> Result<&[u8], Fault> {
        let position = self.position();
        self.0.next()?.ok_or_else(|| Fault::at(position, description))
    }

    pub(crate) fn number(&mut self, range: RangeInclusive<u64>) -> Result<u64, Fault> {
        let position = self.position();
        let number = self.0.next()?.and_then(natural).filter(|number| range.contains(number));
        number.ok_or_else(|| Fault::at(position, format!("a number from {} to {}", range.start(), range.end())))
    }

    /// The next tokens must be exactly these.
    pub(crate) fn expect(&mut self, values: impl IntoIterator<Item: Token>) -> Result<(), Fault> {
        let mut text = Vec::new();
        for value in values {
            text.clear();
            value.write(&mut text);
            let position = self.position();
            if self.0.next()? != Some(&text) {
                return Err(Fault::differs(position, value));
            }
        }
        Ok(())
    }

    /// Nothing may follow.
    pub(crate) fn end(&mut self) -> Result<(), Fault> {
        let position = self.position();
        self.0.next()?.map_or(Ok(()), |_| Err(Fault::at(position, "the end of the output")))
    }
}
