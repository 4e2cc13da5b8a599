//! What a contestant writes around ac-library-rs: split input, buffered output, and textbook series.

use ac_library::convolution;
pub use ac_library::ModInt998244353 as Mint;
use std::io::{BufWriter, Write};
use std::str::{FromStr, SplitAsciiWhitespace};

pub struct Input(SplitAsciiWhitespace<'static>);

impl Input {
    pub fn read_all() -> Self {
        Self(std::io::read_to_string(std::io::stdin()).unwrap().leak().split_ascii_whitespace())
    }

    pub fn token(&mut self) -> &'static str {
        self.0.next().unwrap()
    }

    pub fn value<T: FromStr>(&mut self) -> T {
        self.token().parse().ok().unwrap()
    }

    pub fn list<T: FromStr>(&mut self, len: usize) -> Vec<T> {
        (0..len).map(|_| self.value()).collect()
    }

    /// Two lengths, and then two lists.
    pub fn two_lists<T: FromStr>(&mut self) -> (Vec<T>, Vec<T>) {
        let (n, m) = (self.value(), self.value());
        (self.list(n), self.list(m))
    }
}

pub fn print_line<T: std::fmt::Display>(values: impl IntoIterator<Item = T>) {
    let mut output = BufWriter::new(std::io::stdout().lock());
    for value in values {
        write!(output, "{value} ").unwrap();
    }
    writeln!(output).unwrap();
}

pub fn residues(words: Vec<u32>) -> Vec<Mint> {
    words.into_iter().map(Mint::raw).collect()
}

/// `n` terms of 1/f, by Newton's method.
pub fn inverse(f: &[Mint], n: usize) -> Vec<Mint> {
    let mut inverse = vec![f[0].inv()];
    while inverse.len() < n {
        let known = inverse.len();
        let product = convolution(&f[..f.len().min(2 * known)], &inverse);
        let mut error: Vec<Mint> = product.into_iter().skip(known).take(known).collect();
        error.resize(known, Mint::raw(0));
        let correction = convolution(&error, &inverse);
        inverse.extend(correction[..known].iter().map(|&term| -term));
    }
    inverse.truncate(n);
    inverse
}

/// Declares a transform prime for ac-library-rs.
#[macro_export]
macro_rules! prime {
    ($Name:ident, $value:expr) => {
        #[derive(Copy, Clone, Eq, PartialEq)]
        enum $Name {}

        impl ac_library::Modulus for $Name {
            const VALUE: u32 = $value;
            const HINT_VALUE_IS_PRIME: bool = true;

            fn butterfly_cache(
            ) -> &'static std::thread::LocalKey<std::cell::RefCell<Option<ac_library::ButterflyCache<Self>>>> {
                thread_local!(static CACHE: std::cell::RefCell<Option<ac_library::ButterflyCache<$Name>>> = Default::default());
                &CACHE
            }
        }
    };
}
