//! The number-theoretic transform. Each module uses only those before it:
//!
//! ```text
//! field      arithmetic modulo an odd number, on lanes
//! dot        sums of products on lanes, modulo any number
//! signed     the faster arithmetic of a transform prime
//! plan       which moduli have a transform, and their roots
//! wide       a level of butterflies in assembly, for AVX-512
//! schedule   the levels of butterflies
//! spectrum   a transformed polynomial modulo one prime, and its products
//! basis      the primes that serve any modulus, and the recombination of their residues
//! cyclic     a polynomial modulo xⁿ − 1 and any modulus, as its spectra
//! natural    the public transform, in natural order
//! ```

mod basis;
mod cyclic;
pub(crate) mod dot;
mod field;
pub(crate) mod natural;
mod plan;
mod schedule;
mod signed;
mod spectrum;
#[cfg(all(target_arch = "x86_64", not(any(feature = "portable", feature = "no-avx512"))))]
mod wide;

pub(crate) use self::basis::Basis;
pub(crate) use self::cyclic::{folded, Cyclic};
pub(crate) use self::field::{Factor, Field};
pub use self::natural::{intt, ntt};
pub(crate) use self::plan::{Prime, LONGEST};
pub(crate) use self::spectrum::{size_for, Spectrum, MOST_POINTS};
