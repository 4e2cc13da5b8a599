//! Products of sequences.

pub(crate) mod algebraic;
pub(crate) mod floating;
mod min_plus;
mod modular;
mod online;

pub use self::algebraic::*;
pub use self::floating::*;
pub use self::min_plus::{min_plus_concave, min_plus_convex};
pub use self::modular::*;
pub use self::online::OnlineConvolution;
