//! Transforms between coefficients and point values.

mod divisors;
pub(crate) mod fourier;
pub(crate) mod grid;
pub(crate) mod multiples;
pub(crate) mod ntt;
mod ntt_grid;
mod sets;
pub(crate) mod walsh;

pub use self::divisors::{divisor_mobius, divisor_zeta, multiple_mobius, multiple_zeta};
pub use self::fourier::*;
pub use self::grid::*;
pub use self::ntt::*;
pub use self::ntt_grid::*;
pub use self::sets::{iwalsh, subset_mobius, subset_zeta, superset_mobius, superset_zeta, walsh};
