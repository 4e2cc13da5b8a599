//! The reader's buffer, and the boundaries of its tokens.

use crate::memory::reserved;
use crate::simd::decimal::{REACH, STRIDE};
use std::convert::TryInto;
use std::io::{empty, ErrorKind, Read};

/// So many bytes are asked for at a time: few enough to stay in the second-level cache.
const READ_SIZE: usize = 1 << 16;

/// A token that is longer than one read moves to so much room, whose pages cost nothing until they are used.
const LONG_ROOM: usize = 4 << 20;

/// The bytes that one step of the search for whitespace covers.
const STEP: usize = 16;

pub(super) struct Scanner<'a> {
    source: Box<dyn Read + 'a>,
    /// The unread bytes are `text[at..end]`. The parser of integers has its margins on both sides, and stops at the
    /// zero byte that follows them.
    pub(super) text: Vec<u8>,
    pub(super) at: usize,
    end: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Self {
        Self { source, text: vec![0; REACH + STRIDE], at: REACH, end: REACH }
    }

    /// Moves to the next token and returns its length, which is 0 at the end of the input.
    #[inline]
    #[track_caller]
    pub(super) fn seek(&mut self) -> usize {
        let mut len = 0;
        loop {
            while self.text[self.at].is_ascii_whitespace() {
                self.at += 1;
            }
            len += before_control(&self.text[self.at + len..]);
            if self.at + len == self.end {
                if self.fill() {
                    continue;
                }
            } else if !self.text[self.at + len].is_ascii_whitespace() {
                len += 1;
                continue;
            }
            match self.text[self.at..self.at + len] {
                // A byte-order mark.
                [0xef, 0xbb, 0xbf, ..] => (self.at, len) = (self.at + 3, 0),
                [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => panic!("Reader: the input is UTF-16"),
                _ => return len,
            }
        }
    }

    /// Reads once, after the unread bytes. Returns whether to look again.
    #[cold]
    #[track_caller]
    fn fill(&mut self) -> bool {
        if self.at > REACH {
            self.text.copy_within(self.at..self.end, REACH);
            (self.at, self.end) = (REACH, REACH + self.end - self.at);
        }
        if self.end > READ_SIZE && self.text.capacity() < LONG_ROOM {
            let short = std::mem::replace(&mut self.text, reserved(LONG_ROOM));
            self.text.extend_from_slice(&short);
        }
        self.text.resize(self.end + READ_SIZE + STRIDE, 0);
        let read = self.source.read(&mut self.text[self.end..self.end + READ_SIZE]);
        match read {
            // A terminal would wait for a second end of input.
            Ok(0) => self.source = Box::new(empty()),
            Ok(len) => self.end += len,
            Err(ref error) => assert!(error.kind() == ErrorKind::Interrupted, "Reader: {}", error),
        }
        self.text[self.end] = 0;
        !matches!(read, Ok(0))
    }
}

/// How many bytes come before the first space or control character. One must come a step before the text ends.
#[inline]
fn before_control(text: &[u8]) -> usize {
    const ONES: u128 = u128::MAX / 0xff;
    let mut len = 0;
    loop {
        let bytes = u128::from_le_bytes(text[len..len + STEP].try_into().unwrap());
        // Subtracting '!' sets the clear top bit of a smaller byte. A borrow misleads only about later bytes.
        let found = bytes.wrapping_sub(ONES * b'!' as u128) & !bytes & (ONES << 7);
        if found != 0 {
            return len + found.trailing_zeros() as usize / 8;
        }
        len += STEP;
        if len == STRIDE {
            let is_plain = |run: &&[u8]| run.iter().fold(u8::MAX, |least, &byte| least.min(byte)) > b' ';
            len += STRIDE * text[len..].chunks_exact(STRIDE).take_while(is_plain).count();
        }
    }
}
