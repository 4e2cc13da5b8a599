//! Exact, fast convolutions for programming contests: FFT, NTT, CRT, power series and long numbers.
//!
//! Everything is in [`prelude`]. A function returns the right answer, or panics with a message that names the broken
//! precondition. AVX2 and AVX-512 are used where the processor has them, with no compiler flag.
//!
//! ```
//! use fftkit::prelude::*;
//!
//! let a = [1, 2].map(Mod998244353::from);
//! assert_eq!(convolve(&a, &a), [1, 4, 4].map(Mod998244353::from));
//! ```

#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

pub mod bigint;
pub mod complex;
pub mod convolution;
pub mod counting;
pub mod image;
pub mod io;
pub mod matching;
mod memory;
pub mod modint;
pub mod number;
pub mod poly;
pub mod prelude;
mod simd;
pub mod transform;
