//! Exact products by the number-theoretic and Walsh transforms.

mod bitwise;
mod integers;
mod product;
mod residues;

pub use self::bitwise::{convolve_and, convolve_or, convolve_xor};
pub use self::integers::{convolve_i128, convolve_i64, convolve_u64};
pub(crate) use self::residues::middle_product;
pub use self::residues::{convolve, convolve_cyclic, convolve_mod};
