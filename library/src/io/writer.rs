//! Tokens to a file, a pipe or a terminal.

use super::Writable;
use crate::simd::decimal::RUN_TEXT;
use std::{fmt, io};

/// The buffer goes out in pieces of this size: whole pages, and few enough to be still in the cache.
const WRITE_SIZE: usize = 1 << 16;

/// The buffer has so many bytes more, for a space and the text of a run of numbers.
const SPARE: usize = 1 + RUN_TEXT;

/// Writes values with one space between them, and none at either end of a line.
///
/// What is written goes out when the buffer is full, on [`flush`](Self::flush), and when the writer is dropped, which
/// `std::process::exit` skips.
///
/// # Panics
/// When the output cannot be written.
///
/// # Cost
/// Linear in the output, through a 64 KiB buffer.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut text = Vec::new();
/// Writer::new(&mut text).line(("sum", vec![1, -2], 0.5));
/// assert_eq!(text, b"sum 1 -2 0.5\n");
/// ```
pub struct Writer<'a> {
    sink: Box<dyn io::Write + 'a>,
    /// The first `len` bytes wait to go out. They are fewer than `WRITE_SIZE`.
    text: Vec<u8>,
    len: usize,
    /// Whether the next token needs a space before it.
    pub(super) is_spaced: bool,
}

impl<'a> Writer<'a> {
    /// A writer to standard output.
    ///
    /// # Cost
    /// It allocates the buffer, and on Unix duplicates the descriptor.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// Writer::stdout().line("Yes");
    /// ```
    pub fn stdout() -> Self {
        // `Stdout` searches all that it is given for a newline, which takes half as long as the formatting.
        #[cfg(unix)]
        if let Ok(fd) = std::os::unix::io::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
            return Self::new(std::fs::File::from(fd));
        }
        Self::new(io::stdout())
    }

    /// A writer to any sink, such as a file or a `&mut Vec<u8>`.
    ///
    /// # Cost
    /// It allocates the buffer.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// Writer::new(std::io::stderr()).line("a note");
    /// ```
    pub fn new(sink: impl io::Write + 'a) -> Self {
        Self { sink: Box::new(sink), text: vec![0; WRITE_SIZE + SPARE], len: 0, is_spaced: false }
    }

    /// Adds `value` to the current line.
    ///
    /// # Cost
    /// Linear in the bytes written.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut text = Vec::new();
    /// let mut output = Writer::new(&mut text);
    /// output.write("Case 1:");
    /// output.line(7);
    /// drop(output);
    /// assert_eq!(text, b"Case 1: 7\n");
    /// ```
    #[inline]
    pub fn write(&mut self, value: impl Writable) {
        value.write_to(self)
    }

    /// Adds `value` to the current line, and ends it. An empty list or string gives an empty line.
    ///
    /// # Cost
    /// Linear in the bytes written.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut text = Vec::new();
    /// Writer::new(&mut text).line([1, 2, 3]);
    /// assert_eq!(text, b"1 2 3\n");
    /// ```
    pub fn line(&mut self, value: impl Writable) {
        self.write(value);
        self.room()[0] = b'\n';
        self.advance(1);
        self.is_spaced = false;
    }

    /// Adds all of `values` to the current line, and ends it.
    ///
    /// # Cost
    /// Linear in the bytes written. A slice given to [`line`](Self::line) can be faster.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut text = Vec::new();
    /// Writer::new(&mut text).words((1..4).map(|i| i * i));
    /// assert_eq!(text, b"1 4 9\n");
    /// ```
    pub fn words(&mut self, values: impl IntoIterator<Item = impl Writable>) {
        values.into_iter().for_each(|value| self.write(value));
        self.line("");
    }

    /// What `write!` and `writeln!` call. The text goes out as it is, with no space before it, and this never fails.
    ///
    /// # Cost
    /// That of `format!`.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut text = Vec::new();
    /// writeln!(Writer::new(&mut text), "Case #{}: {}", 1, 7).unwrap();
    /// assert_eq!(text, b"Case #1: 7\n");
    /// ```
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> io::Result<()> {
        let text = arguments.to_string();
        self.is_spaced &= text.is_empty();
        self.write(text);
        Ok(())
    }

    /// Writes each of `values` on a line of its own.
    ///
    /// # Cost
    /// Linear in the bytes written.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut text = Vec::new();
    /// Writer::new(&mut text).lines([(1, 2), (3, 4)]);
    /// assert_eq!(text, b"1 2\n3 4\n");
    /// ```
    pub fn lines(&mut self, values: impl IntoIterator<Item = impl Writable>) {
        values.into_iter().for_each(|value| self.line(value));
    }

    /// Sends everything written so far. In an interactive problem, call it before reading the reply.
    ///
    /// # Panics
    /// When the output cannot be written.
    ///
    /// # Cost
    /// A system call.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut output = Writer::stdout();
    /// output.line(("?", 1, 2));
    /// output.flush();
    /// ```
    pub fn flush(&mut self) {
        self.send(self.len);
    }

    /// Sends the first `count` bytes, and keeps the rest.
    #[cold]
    fn send(&mut self, count: usize) {
        let sent = self.sink.write_all(&self.text[..count]).and(self.sink.flush());
        self.text.copy_within(count..self.len, 0);
        self.len -= count;
        if let Err(error) = sent {
            // A second panic would abort, and hide the first.
            assert!(std::thread::panicking(), "Writer: {}", error)
        }
    }

    /// The next bytes of the buffer, to fill before [`advance`](Self::advance).
    #[inline]
    pub(super) fn room(&mut self) -> &mut [u8] {
        &mut self.text[self.len..self.len + SPARE]
    }

    /// Counts `count` more bytes as written.
    #[inline]
    pub(super) fn advance(&mut self, count: usize) {
        self.len += count;
        if self.len >= WRITE_SIZE {
            self.send(WRITE_SIZE);
        }
    }

    /// Writes `text` as one token.
    #[inline]
    pub(super) fn token(&mut self, text: &[u8]) {
        if !text.is_empty() && std::mem::replace(&mut self.is_spaced, true) {
            self.room()[0] = b' ';
            self.advance(1);
        }
        self.raw(text)
    }

    /// Writes `text` with no space before it.
    #[inline]
    pub(super) fn raw(&mut self, mut text: &[u8]) {
        while !text.is_empty() {
            let count = text.len().min(WRITE_SIZE - self.len);
            self.text[self.len..self.len + count].copy_from_slice(&text[..count]);
            self.advance(count);
            text = &text[count..];
        }
    }
}

impl Drop for Writer<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}
