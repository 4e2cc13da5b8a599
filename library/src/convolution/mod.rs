//! Products of sequences.

pub(crate) mod algebraic;
pub(crate) mod floating;
mod modular;

pub use self::algebraic::*;
pub use self::floating::*;
pub use self::modular::*;
