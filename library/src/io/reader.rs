//! Tokens from a file, a pipe or a terminal.

use super::scanner::Scanner;
use super::Readable;
use crate::memory::{append, reserved};
use crate::simd::decimal::Integers;
use crate::simd::vectorized;
use std::{any::type_name, io, str::FromStr};

/// A panic shows so much of a bad token.
pub(super) const SHOWN: usize = 99;

/// No more room is reserved ahead, so that a misread count ends in "end of input" and not in a failed allocation.
const MOST_RESERVED: usize = 1 << 25;

/// Up to so many values are not worth a vector loop.
const SHORT_LIST: usize = 8;

/// Reads values that whitespace separates.
///
/// Line ends, tabs, repeated spaces, a byte-order mark and a missing final newline make no difference. It waits for no
/// more input than the token it needs, so interactive problems work. It does keep what has already arrived: use one
/// reader for the whole input.
///
/// # Panics
/// Reading panics at the end of the input, on UTF-16, and on a token that is not of the type asked for or does not fit
/// it. The message shows the token.
///
/// # Cost
/// Linear in the input, through a 64 KiB buffer that grows to hold the longest token. The reader itself takes 12 KiB.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut input = Reader::new("2 -0.5 word\r\n7 8".as_bytes());
/// let (n, x, word): (usize, f64, String) = input.read();
/// assert_eq!((x, word.as_str(), input.vec::<u8>(n)), (-0.5, "word", vec![7, 8]));
/// ```
pub struct Reader<'a> {
    scanner: Scanner<'a>,
    /// The integers from `next` on are the next tokens, parsed ahead.
    ahead: Integers,
    next: usize,
}

impl<'a> Reader<'a> {
    /// A reader of standard input.
    ///
    /// # Cost
    /// Two small allocations; nothing is read yet.
    ///
    /// # Example
    /// ```no_run
    /// # use fftkit::prelude::*;
    /// let n: usize = Reader::stdin().read();
    /// ```
    pub fn stdin() -> Self {
        Self::new(io::stdin())
    }

    /// A reader of any source, such as a file or a byte slice.
    ///
    /// # Cost
    /// Two small allocations; nothing is read yet.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Reader::new(&b"42"[..]).read::<u8>(), 42);
    /// ```
    pub fn new(source: impl io::Read + 'a) -> Self {
        Self { scanner: Scanner::new(Box::new(source)), ahead: Integers::NONE, next: 0 }
    }

    /// The next value: a number, a `ModInt`, a `String`, a `char`, or a tuple or array of them.
    ///
    /// # Panics
    /// At the end of the input, and on a token that is no `T`.
    ///
    /// # Cost
    /// Linear in the bytes read.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let (n, [x, y]): (usize, [i64; 2]) = Reader::new(&b"1 -2 3"[..]).read();
    /// assert_eq!((n, x, y), (1, -2, 3));
    /// ```
    #[inline]
    #[track_caller]
    pub fn read<T: Readable>(&mut self) -> T {
        T::read(self)
    }

    /// The next `count` values.
    ///
    /// # Panics
    /// As [`read`](Self::read) does.
    ///
    /// # Cost
    /// Linear in the bytes read. On Linux, a thread's first long list also reserves about 60 MiB of address space, which
    /// takes no memory until it is used.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let edges: Vec<(u32, u32)> = Reader::new(&b"0 1\n1 2\n"[..]).vec(2);
    /// assert_eq!(edges, [(0, 1), (1, 2)]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn vec<T: Readable>(&mut self, count: usize) -> Vec<T> {
        // One more, so that putting a term in front, for indices that start at 1, does not move the list.
        let mut list = reserved(count.min(MOST_RESERVED) + (count > SHORT_LIST) as usize);
        while list.len() < count {
            let missing = count - list.len();
            T::read_some(self, &mut list, missing);
        }
        list
    }

    /// Replaces the contents of `list` by the next `count` values. For many short lists, that spares an allocation each.
    ///
    /// # Panics
    /// As [`read`](Self::read) does.
    ///
    /// # Cost
    /// Linear in the bytes read. It allocates only when the list must grow.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let (mut input, mut row) = (Reader::new(&b"1 2 3\n4 5\n"[..]), Vec::<u32>::new());
    /// input.refill(&mut row, 3);
    /// input.refill(&mut row, 2);
    /// assert_eq!(row, [4, 5]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn refill<T: Readable>(&mut self, list: &mut Vec<T>, count: usize) {
        list.clear();
        while list.len() < count {
            T::read_some(self, list, count - list.len());
        }
    }

    /// The next token as it stands, in any encoding.
    ///
    /// # Panics
    /// At the end of the input.
    ///
    /// # Cost
    /// Linear in its length. It allocates only when the buffer must grow.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Reader::new(&b" ab cd"[..]).token(), b"ab");
    /// ```
    #[inline]
    #[track_caller]
    pub fn token(&mut self) -> &[u8] {
        let len = self.scanner.seek();
        assert!(len > 0, "Reader: unexpected end of input");
        self.next = self.ahead.len.min(self.next + 1);
        self.scanner.at += len;
        &self.scanner.text[self.scanner.at - len..self.scanner.at]
    }

    /// The next token's bytes, owned.
    ///
    /// # Panics
    /// At the end of the input.
    ///
    /// # Cost
    /// Linear in its length.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Reader::new(&b"ACGT\n"[..]).bytes(), b"ACGT");
    /// ```
    #[track_caller]
    pub fn bytes(&mut self) -> Vec<u8> {
        let token = self.token();
        let mut bytes = reserved(token.len());
        bytes.extend_from_slice(token);
        bytes
    }

    /// Whether another token follows, for inputs that do not give their length.
    ///
    /// # Cost
    /// Waits for that token, or for the end of the input.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let (mut input, mut sum) = (Reader::new(&b"1 2 3\n\n"[..]), 0);
    /// while input.has_next() {
    ///     sum += input.read::<u32>();
    /// }
    /// assert_eq!(sum, 6);
    /// ```
    #[track_caller]
    pub fn has_next(&mut self) -> bool {
        self.scanner.seek() > 0
    }

    /// The next token as an integer: what `convert` makes of one parsed ahead, or else what `FromStr` says.
    /// `GENERAL` chooses the [parser](Integers::parse).
    #[inline(always)]
    #[track_caller]
    pub(super) fn integer<T: FromStr, const GENERAL: bool>(
        &mut self,
        takes_minus: bool,
        convert: impl Fn(i128) -> Option<T>,
    ) -> T {
        if self.next == self.ahead.len {
            self.ahead.parse::<GENERAL>(&self.scanner.text, self.scanner.at);
            self.next = 0;
        }
        if self.next < self.ahead.len && self.ahead.largest.is_some() {
            let (bits, is_signed) = (self.ahead.values[self.next], self.ahead.is_signed);
            // Among signed tokens, a zero may have been written "-0".
            let is_certain = takes_minus || !is_signed || bits != 0;
            if let Some(value) =
                convert(if is_signed { bits as i64 as i128 } else { bits as i128 }).filter(|_| is_certain)
            {
                self.skip(1);
                return value;
            }
        }
        parse_token(self.token(), |_| true)
    }

    /// Appends up to `most` of the integers parsed ahead, if none of them has a magnitude above `largest`, or an
    /// unwelcome minus. `convert` gets their 64 bits. Returns whether it took any.
    #[inline(always)]
    pub(super) fn extend_with_integers<T>(
        &mut self,
        list: &mut Vec<T>,
        most: usize,
        takes_minus: bool,
        largest: u64,
        convert: impl Fn(u64) -> T + Copy,
    ) -> bool {
        let (ahead, count) = (&self.ahead, most.min(self.ahead.len - self.next));
        let all_fit = (takes_minus || !ahead.is_signed) && matches!(ahead.largest, Some(bound) if bound <= largest);
        if count == 0 || !all_fit {
            return false;
        }
        let values = ahead.values[self.next..self.next + count].iter().map(move |&bits| convert(bits));
        if count <= SHORT_LIST {
            append(list, values);
        } else {
            vectorized!(append(list, values));
        }
        self.skip(count);
        true
    }

    /// Passes `count` of the integers parsed ahead.
    #[inline(always)]
    fn skip(&mut self, count: usize) {
        self.next += count;
        self.scanner.at = self.ahead.ends[self.next] as usize;
    }
}

#[track_caller]
pub(super) fn parse_token<T: FromStr>(token: &[u8], is_valid: impl Fn(&T) -> bool) -> T {
    let text = if token.is_ascii() {
        // SAFETY: ASCII is UTF-8.
        Ok(unsafe { std::str::from_utf8_unchecked(token) })
    } else {
        std::str::from_utf8(token)
    };
    match text.map(str::parse) {
        Ok(Ok(value)) if is_valid(&value) => value,
        _ => panic!("Reader: cannot read \"{:.*}\" as {}", SHOWN, String::from_utf8_lossy(token), type_name::<T>()),
    }
}
