//! Number theory on machine words: primes, roots, the Chinese remainder theorem and factorials.

mod crt;
mod factor;
mod factorials;
mod prime;
mod residues;
mod roots;

pub(crate) use self::crt::bezout;
pub use self::crt::crt;
pub use self::factorials::Factorials;
pub use self::prime::is_prime;
pub use self::roots::{primitive_root, sqrt_mod};
