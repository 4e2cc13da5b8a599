//! Reading and writing text as tokens between white space.

use std::io::{self, Read};

const CHUNK: usize = 1 << 16;

/// The tokens of a stream. Only the current token and one chunk are in memory.
pub(crate) struct Tokens<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    count: usize,
    line: usize,
}

/// ASCII white space, with the vertical tab that the standard library leaves out.
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(source: impl Read + 'a) -> Self {
        Self { source: Box::new(source), buffer: vec![0; CHUNK], start: 0, end: 0, count: 0, line: 1 }
    }

    /// How many tokens have been read, which is the index of the next.
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// The line of the last token, from 1.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    pub(crate) fn next(&mut self) -> io::Result<Option<&[u8]>> {
        if !self.skip_space()? {
            return Ok(None);
        }
        let mut len = 0;
        loop {
            let unseen = &self.buffer[self.start + len..self.end];
            if let Some(rest) = unseen.iter().position(|&byte| is_space(byte)) {
                len += rest;
                break;
            }
            len += unseen.len();
            if !self.refill()? {
                break;
            }
        }
        self.start += len;
        self.count += 1;
        Ok(Some(&self.buffer[self.start - len..self.start]))
    }

    /// Whether a token follows.
    fn skip_space(&mut self) -> io::Result<bool> {
        while self.start < self.end || self.refill()? {
            let byte = self.buffer[self.start];
            if !is_space(byte) {
                return Ok(true);
            }
            self.line += usize::from(byte == b'\n');
            self.start += 1;
        }
        Ok(false)
    }

    /// Reads on after the unconsumed bytes; false at the end of the stream.
    fn refill(&mut self) -> io::Result<bool> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if self.end == self.buffer.len() {
            self.buffer.resize(2 * self.end, 0);
        }
        let read = self.source.read(&mut self.buffer[self.end..])?;
        self.end += read;
        Ok(read > 0)
    }
}

/// The value of a token in the one spelling that a judge accepts: no sign, no leading zero.
pub(crate) fn natural(token: &[u8]) -> Option<u64> {
    if let [] | [b'0', _, ..] = token {
        return None;
    }
    token.iter().try_fold(0u64, |value, byte| {
        let digit = byte.wrapping_sub(b'0');
        (digit < 10).then_some(value.checked_mul(10)?.checked_add(digit.into())?)
    })
}

/// A value that is written as one token.
pub(crate) trait Token {
    fn write(&self, text: &mut Vec<u8>);
}

macro_rules! integer_tokens {
    ($($integer:ty)*) => {$(
        impl Token for $integer {
            fn write(&self, text: &mut Vec<u8>) {
                text.extend_from_slice(itoa::Buffer::new().format(*self).as_bytes());
            }
        }
    )*};
}
integer_tokens!(u8 u32 u64 u128 usize i32 i64 i128 isize);

impl<M: ac_library::Modulus> Token for ac_library::StaticModInt<M> {
    fn write(&self, text: &mut Vec<u8>) {
        self.val().write(text);
    }
}

impl Token for str {
    fn write(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self.as_bytes());
    }
}

impl Token for String {
    fn write(&self, text: &mut Vec<u8>) {
        self.as_str().write(text);
    }
}

impl<T: Token + ?Sized> Token for &T {
    fn write(&self, text: &mut Vec<u8>) {
        (**self).write(text);
    }
}

/// The values with single spaces between them and a newline at the end.
pub(crate) fn line(values: impl IntoIterator<Item: Token>) -> String {
    let mut text = Vec::new();
    for value in values {
        value.write(&mut text);
        text.push(b' ');
    }
    text.pop();
    String::from_utf8_lossy(&text).into_owned() + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &[u8]) -> Vec<Vec<u8>> {
        let mut tokens = Tokens::new(text);
        std::iter::from_fn(|| tokens.next().unwrap().map(<[u8]>::to_vec)).collect()
    }

    #[test]
    fn tokens_are_whole_across_chunks() {
        let mut rng = fastrand::Rng::with_seed(1);
        for longest in [1, 20, 3 * CHUNK] {
            let words: Vec<Vec<u8>> =
                (0..1 + 9 * CHUNK / longest).map(|_| vec![rng.u8(b'a'..=b'z'); rng.usize(1..=longest)]).collect();
            for gap in [" ", "\r\n", " \t\n\n"] {
                assert_eq!(split(&words.join(gap.as_bytes())), words);
            }
        }
        assert!(split(b" \r\n").is_empty());
    }

    #[test]
    fn a_number_has_one_spelling() {
        assert_eq!(natural(b"0"), Some(0));
        assert_eq!(natural(b"18446744073709551615"), Some(u64::MAX));
        for token in ["", "00", "01", "+1", "-0", "1.0", "1e3", "18446744073709551616"] {
            assert_eq!(natural(token.as_bytes()), None, "{token}");
        }
    }
}
