//! Products over other rings and other index sets.

mod binary_field;
mod divisors;
mod grid;
mod karatsuba;
mod multiplicative;
mod multivariate;
mod multivariate_cyclic;
mod subset;
mod wide;

pub use self::binary_field::convolve_f2_64;
pub use self::divisors::{convolve_gcd, convolve_lcm};
pub use self::grid::convolve_2d;
pub use self::karatsuba::karatsuba;
pub use self::multiplicative::convolve_multiplicative;
pub use self::multivariate::convolve_multivariate;
pub use self::multivariate_cyclic::convolve_multivariate_cyclic;
pub use self::subset::convolve_subset;
