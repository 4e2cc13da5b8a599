//! Primitive roots and square roots modulo a prime.

use super::factor::prime_divisors;
use super::is_prime;
use super::residues::OddResidues;
use crate::modint::ModInt;

/// The smallest number whose powers take every non-zero value modulo the prime `p`.
///
/// # Panics
/// If `p` is not prime.
///
/// # Cost
/// About p^¼ multiplications at worst, to factor p − 1.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(primitive_root(998_244_353), 3);
/// ```
#[track_caller]
pub fn primitive_root(p: u64) -> u64 {
    assert!(is_prime(p), "primitive_root: {} is not prime", p);
    if p == 2 {
        return 1;
    }
    let (field, divisors) = (OddResidues::new(p), prime_divisors(p - 1));
    let mut root = 2;
    while divisors.iter().any(|q| field.power(field.encode(root), (p - 1) / q) == field.one) {
        root += 1;
    }
    root
}

/// The smallest x with x² ≡ `value` modulo the prime `p`, or `None` if there is none.
///
/// # Panics
/// If `p` is not prime.
///
/// # Cost
/// O(log² p), by Tonelli and Shanks's method.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(sqrt_mod(2, 7), Some(3));
/// assert_eq!(sqrt_mod(3, 7), None);
/// ```
#[track_caller]
pub fn sqrt_mod(value: u64, p: u64) -> Option<u64> {
    assert!(is_prime(p), "sqrt_mod: the modulus {} is not prime", p);
    if value % p < 2 {
        return Some(value % p);
    }
    let field = OddResidues::new(p);
    let is_square = |x: u64| field.power(x, p / 2) == field.one;
    let square = Some(field.encode(value)).filter(|&x| is_square(x))?;
    let twos = (p - 1).trailing_zeros();
    let odd = p >> twos;
    let mut unity = field.power((1..p).find(|&x| !is_square(x))?, odd);
    let (mut root, mut excess) = (field.power(square, odd / 2 + 1), field.power(square, odd));
    // root² = square·excess, where the order of `excess` divides 2^level and that of `unity` is twice as large.
    for level in (1..twos).rev() {
        let unity_squared = field.times(unity, unity);
        if field.power(excess, 1 << (level - 1)) != field.one {
            (root, excess) = (field.times(root, unity), field.times(excess, unity_squared));
        }
        unity = unity_squared;
    }
    let root = field.decode(root);
    Some(root.min(p - root))
}

impl<const M: u32> ModInt<M> {
    /// The square root with the smallest value, or `None` if there is none.
    ///
    /// # Panics
    /// If `M` is not prime.
    ///
    /// # Cost
    /// O(log² M).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(ModInt::<7>::from(2).sqrt(), Some(ModInt::from(3)));
    /// ```
    #[track_caller]
    pub fn sqrt(self) -> Option<Self> {
        sqrt_mod(self.value() as u64, Self::modulus() as u64).map(|root| Self::raw(root as u32))
    }
}
