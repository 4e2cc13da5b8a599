//! Greatest common divisors, and arithmetic modulo a polynomial.
//!
//! Read from the top, Euclid's algorithm takes the steps of Berlekamp and Massey's, as Bernstein and Yang showed. So the
//! half-gcd that finds recurrences serves here too.

use super::division::require_unit;
use super::shortest_recurrence::run_steps;
use super::terms::{padded, require_prime, reversed, scale_each, trimmed};
use super::Poly;
use crate::modint::ModInt;

impl<const M: u32> Poly<M> {
    /// The greatest common divisor, with a leading coefficient of 1. That of two zeros is zero.
    ///
    /// # Panics
    /// When `M` is not prime.
    ///
    /// # Cost
    /// O(n log² n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([-1, 0, 1]).gcd(&Poly::from([3, 3])), Poly::from([1, 1]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn gcd(&self, other: &Self) -> Self {
        require_prime::<M>("Poly::gcd");
        self.common_divisor(other)
    }

    /// The h of a lower degree than `modulus` with f·h ≡ 1, or `None` when f and `modulus` share a factor. It has no
    /// trailing zeros.
    ///
    /// # Panics
    /// When `M` is not prime, or `modulus` is zero.
    ///
    /// # Cost
    /// O(n log² n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let x = Poly::<998244353>::from([0, 1]);
    /// assert_eq!(x.inv_mod(&Poly::from([1, 0, 1])), Some(-&x));
    /// assert_eq!(x.inv_mod(&Poly::from([0, 1, 1])), None);
    /// ```
    #[track_caller]
    pub fn inv_mod(&self, modulus: &Self) -> Option<Self> {
        require_prime::<M>("Poly::inv_mod");
        if modulus.degree().expect("Poly::inv_mod: the modulus is zero") == 0 {
            return Some(Self::default());
        }
        let (_, rest) = self.div_rem(modulus);
        let (degree, [mut of_rest, of_modulus]) = bezout(&rest, trimmed(modulus));
        let constant = of_rest.coefficient(0) * rest.coefficient(0) + of_modulus.coefficient(0) * modulus[0];
        scale_each(&mut of_rest, constant.checked_inv().filter(|_| degree == 0)?);
        Some(of_rest)
    }

    /// The remainder of the power by `modulus`, with no trailing zeros. 0⁰ is 1.
    ///
    /// # Panics
    /// When `modulus` is zero, or its leading coefficient is not invertible.
    ///
    /// # Cost
    /// O(n log n · log exponent).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let fibonacci = Poly::<998244353>::from([0, 1]).pow_mod(10, &Poly::from([-1, -1, 1]));
    /// assert_eq!(fibonacci, Poly::from([34, 55]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Self {
        let degree = modulus.degree().expect("Poly::pow_mod: the modulus is zero");
        require_unit("Poly::pow_mod", "leading coefficient", modulus[degree]);
        let base = self % modulus;
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::from([1]) % modulus, |power, bit| {
            let square = &power * &power % modulus;
            if exponent >> bit & 1 == 1 {
                square * &base % modulus
            } else {
                square
            }
        })
    }

    /// [`gcd`](Self::gcd), for a modulus that is known to be prime.
    pub(super) fn common_divisor(&self, other: &Self) -> Self {
        let (low, high) = if self.degree() < other.degree() { (self, other) } else { (other, self) };
        if low.degree() < Some(1) {
            return if low.degree().is_none() { high.monic() } else { [1].into() };
        }
        let rest = high % low;
        let (_, [of_rest, of_low]) = bezout(&rest, trimmed(low));
        (of_rest * rest + of_low * low).monic()
    }

    /// Over its leading coefficient, and without trailing zeros.
    pub(super) fn monic(&self) -> Self {
        let terms = trimmed(self);
        terms.last().map_or_else(Self::default, |&leading| Self::from(terms) / leading)
    }
}

/// The degree of the gcd, and the multiples of `low` and `high` that add up to a multiple of it by a number. `high` has no
/// trailing zeros, and a degree above 0 and above that of `low`.
fn bezout<const M: u32>(low: &[ModInt<M>], high: &[ModInt<M>]) -> (usize, [Poly<M>; 2]) {
    let (degree, mut order) = (high.len() - 1, 0);
    let [low, high] = [&padded(low, degree)[..], high].map(|terms| padded(&reversed(terms), 2 * degree - 1));
    let [_, [of_low, of_high]] = run_steps([&low, &high], 0, &mut order);
    let turned = |terms: &[ModInt<M>], len| Poly::from(trimmed(&reversed(&padded(terms, len))));
    (degree - order, [turned(&of_low, 2 * degree - order + 1), turned(&of_high, 2 * degree - order)])
}
