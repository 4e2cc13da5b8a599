//! Transforms between coefficients and point values.

pub(crate) mod fourier;
pub(crate) mod grid;
pub(crate) mod multiples;
pub(crate) mod ntt;
mod ntt_grid;
pub(crate) mod walsh;

pub use self::fourier::*;
pub use self::grid::*;
pub use self::ntt::*;
pub use self::ntt_grid::*;
