//! Tokens from a file, a pipe or a terminal.

use super::*;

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
/// Linear in the input, through a 64 KiB buffer that grows to hold the longest token.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut input = Reader::new("2 -0.5 word\r\n7 8".as_bytes());
/// let (n, x, word): (usize, f64, String) = input.read();
/// assert_eq!((x, word.as_str(), input.vec::<u8>(n)), (-0.5, "word", vec![7, 8]));
/// ```
pub struct Reader<'a> {
    source: Box<dyn io::Read + 'a>,
    text: Vec<u8>,
    /// The unread bytes are `text[at..end]`.
    at: usize,
    end: usize,
    /// Tokens `next..ahead` of these are the next ones, already parsed. Token i ends at `ends[i + 1]`.
    ends: [usize; 320],
    values: [u64; 320],
    next: usize,
    ahead: usize,
}

impl<'a> Reader<'a> {
    /// A reader of standard input.
    ///
    /// # Cost
    /// One allocation; nothing is read yet.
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
    /// One allocation; nothing is read yet.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Reader::new(&b"42"[..]).read::<u8>(), 42);
    /// ```
    pub fn new(source: impl io::Read + 'a) -> Self {
        Self {
            source: Box::new(source),
            text: reserved(1 << 17),
            at: 0,
            end: 0,
            ends: [0; 320],
            values: [0; 320],
            next: 0,
            ahead: 0,
        }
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
    pub fn read<T: Readable>(&mut self) -> T {
        T::read(self)
    }

    /// The next `count` values.
    ///
    /// # Panics
    /// As [`read`](Self::read) does.
    ///
    /// # Cost
    /// Linear in the bytes read.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let edges: Vec<(u32, u32)> = Reader::new(&b"0 1\n1 2\n"[..]).vec(2);
    /// assert_eq!(edges, [(0, 1), (1, 2)]);
    /// ```
    pub fn vec<T: Readable>(&mut self, count: usize) -> Vec<T> {
        // A misread count must end in "end of input", not in a failed allocation.
        let mut list = reserved(count.min(1 << 25));
        vectorized!(while list.len() < count {
            list.push(T::read(self));
            // The rest of a fresh batch in one step. If a value is too large for that, the batch goes one by one.
            if T::LIMIT > 0 && self.next == 1 {
                list.extend(self.take(count - list.len(), T::LIMIT).iter().map(|&n| T::from_u64(n)))
            }
        });
        list
    }

    /// The next token as it stands, in any encoding.
    ///
    /// # Panics
    /// At the end of the input.
    ///
    /// # Cost
    /// Linear in its length, with no allocation.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Reader::new(&b" ab cd"[..]).token(), b"ab");
    /// ```
    pub fn token(&mut self) -> &[u8] {
        let len = self.seek();
        assert!(len > 0, "Reader: unexpected end of input");
        (self.at, self.next) = (self.at + len, self.ahead.min(self.next + 1));
        &self.text[self.at - len..self.at]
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
    pub fn bytes(&mut self) -> Vec<u8> {
        self.token().to_vec()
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
    pub fn has_next(&mut self) -> bool {
        self.seek() > 0
    }

    /// The next token as a `T` that is `valid`, from the vector parser when that knows it.
    #[inline]
    pub(super) fn parse<T: Readable + FromStr>(&mut self, valid: fn(&T) -> bool) -> T {
        #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
        if self.next == self.ahead && T::LIMIT > 0 && x86::has_avx2() {
            self.next = 0;
            // SAFETY: the features were just seen.
            self.ahead = unsafe { x86::parse(&self.text[..self.end], self.at, &mut self.ends, &mut self.values) }
        }
        if let &[n] = self.take(1, T::LIMIT) {
            return T::from_u64(n);
        }
        let token = self.token();
        match std::str::from_utf8(token).map(str::parse) {
            Ok(Ok(x)) if valid(&x) => x,
            _ => panic!(
                "Reader: cannot read \"{:.99}\" as {}",
                String::from_utf8_lossy(token),
                std::any::type_name::<T>()
            ),
        }
    }

    /// Up to `count` of the numbers parsed ahead, or none unless all of those are below `limit`.
    #[inline(always)]
    fn take(&mut self, count: usize, limit: u64) -> &[u64] {
        let run = &self.values[self.next..][..count.min(self.ahead - self.next)];
        if run.is_empty() || run.iter().filter(|&&n| n >= limit).count() > 0 {
            return &[];
        }
        self.next += run.len();
        self.at = self.ends[self.next];
        run
    }

    /// Moves to the next token and returns its length, which is 0 at the end of the input.
    fn seek(&mut self) -> usize {
        let mut len = 0;
        loop {
            let rest = &self.text[self.at..self.end];
            // Long numbers and words pass 32 bytes at a time.
            len +=
                32 * rest[len..].chunks_exact(32).take_while(|c| c.iter().fold(true, |ok, &b| ok & (b > 32))).count();
            len += rest[len..].iter().take_while(|b| !b.is_ascii_whitespace()).count();
            if len == rest.len() && self.fill() {
                continue;
            }
            self.at += match self.text[self.at..][..len] {
                [239, 187, 191, ..] => 3,
                [255, 254, ..] | [254, 255, ..] => panic!("Reader: the input is UTF-16"),
                [] if self.at < self.end => 1,
                _ => return len,
            };
            len = 0;
        }
    }

    /// Reads once, after the unread bytes. Returns whether to look again.
    fn fill(&mut self) -> bool {
        self.text.copy_within(self.at..self.end, 0);
        (self.at, self.end) = (0, self.end - self.at);
        self.text.resize(self.end + 65536, 0);
        match self.source.read(&mut self.text[self.end..]) {
            Ok(0) => {
                // A terminal would wait for a second end of input.
                self.source = Box::new(io::empty());
                return false;
            }
            Ok(len) => self.end += len,
            Err(e) => assert!(e.kind() == io::ErrorKind::Interrupted, "Reader: {}", e),
        }
        true
    }
}
