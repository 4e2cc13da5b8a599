//! Composition and its inverse, by Kinoshita and Li's method.
//!
//! Both read the powers of g off 1/Q, for Q(x, y) = 1 − y·g(x). Multiplying by Q(−x, y) leaves a denominator in x², so
//! each step halves the terms wanted in x and doubles the degree in y. A polynomial in both is laid out as one row
//! for each power of y, twice as wide as its terms so that the rows of a product stay apart.

use super::division::require_unit;
use super::exponential::scaled_power;
use super::multipoint::fraction;
use super::terms::{divisors, head, inverses, multiply_each, padded, require_degrees, subtract_each, trimmed};
use super::Poly;
use crate::modint::ModInt;
use crate::transform::ntt::{size_for, Cyclic};

impl<const M: u32> Poly<M> {
    /// The first `n` terms of f(`inner`). The inner series may have any constant term: all of f is then used.
    ///
    /// # Cost
    /// O(n log² n), and O(n log n) memory: about 45 MiB for 2¹⁷ terms.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let f = Poly::<998244353>::from([5, 1, 1]);
    /// assert_eq!(f.compose(&Poly::from([0, 1, 1]), 4), Poly::from([5, 1, 2, 2]));
    /// ```
    #[must_use]
    pub fn compose(&self, inner: &Self, n: usize) -> Self {
        let size = size_for(n);
        let mut levels = vec![first_denominator(head(inner, n), size)];
        let constants = loop {
            let (q, width) = (&levels[levels.len() - 1], size >> (levels.len() - 1));
            let next = q.times_mirror_halved(q, 0);
            if width == 2 {
                break first_column(&next.cut_rows(width, true));
            }
            levels.push(next.cut_and_doubled(width, true));
        };
        // The answer is the term of y⁰ in f(1/y)/Q. Each level needs only as many rows up to y⁰ as its degree in y.
        let mut rows = padded(&[], 2 * size);
        for (row, term) in rows.chunks_mut(2).rev().zip(fraction(trimmed(self), &constants, size)) {
            row[0] = term;
        }
        let (top, mut rows) = (levels.remove(0), Cyclic::new(&rows, 2 * size));
        for (i, q) in levels.into_iter().enumerate().rev() {
            rows = q.mirror_times_stretched(rows, 0).cut_upper_half(size >> i);
        }
        Self(top.mirror_times_stretched(rows, 0).terms(2 * size..2 * size + n))
    }

    /// The first `n` terms of the series g with f(g(x)) = g(f(x)) = x.
    ///
    /// # Panics
    /// When the constant term is not 0, the coefficient of x is not invertible, or `M` has a prime factor below `n`.
    ///
    /// # Cost
    /// O(n log² n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let catalan = Poly::<998244353>::from([0, 1, -1]).compositional_inverse(6);
    /// assert_eq!(catalan, Poly::from([0, 1, 1, 2, 5, 14]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn compositional_inverse(&self, n: usize) -> Self {
        let (name, constant, slope) = ("Poly::compositional_inverse", self.coefficient(0), self.coefficient(1));
        assert!(constant.value() == 0, "{}: the constant term is {}, not 0", name, constant);
        require_unit(name, "linear coefficient", slope);
        require_degrees::<M>(name, n);
        if n < 2 {
            return self.prefix(n);
        }
        // Lagrange's inversion, for d = n − 1: [xᵈ]fⁱ / i = [xᵈ⁻ⁱ](x/g)ᵈ / d.
        let mut power = last_terms_of_powers(head(self, n), n);
        multiply_each(&mut power, &inverses(divisors(n)));
        power.reverse();
        let mut inverse = scaled_power(&power[..n - 1], -ModInt::new(n - 1).inv(), slope.inv(), n - 1);
        inverse.insert(0, ModInt::ZERO);
        Self(inverse)
    }
}

/// The coefficient of xⁿ⁻¹ in each of g⁰, g¹, …, gⁿ⁻¹, where g(0) = 0.
fn last_terms_of_powers<const M: u32>(g: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    // With the numerator x^(size − n), the wanted degree is size − 1, which is odd at every step.
    let (size, mut numerator) = (size_for(n), padded(&[], size_for(n) - n));
    numerator.push(1.into());
    let (mut p, mut q) = (Cyclic::new(&numerator, 4 * size), first_denominator(g, size));
    for width in (0..size.trailing_zeros() - 1).map(|step| size >> step) {
        p = p.times_mirror_halved(&q, 1).cut_and_doubled(width, false);
        q = q.times_mirror_halved(&q, 0).cut_and_doubled(width, true);
    }
    first_column(&p.times_mirror_halved(&q, 1).terms(0..2 * n))
}

/// The two rows of 1 − y·g(x), with room for their square.
fn first_denominator<const M: u32>(g: &[ModInt<M>], size: usize) -> Cyclic<M> {
    let mut q = padded(&[1.into()], 3 * size);
    subtract_each(&mut q[2 * size..], g);
    Cyclic::new(&q, 4 * size)
}

/// The terms of x⁰, once the rows are two terms wide.
fn first_column<const M: u32>(rows: &[ModInt<M>]) -> Vec<ModInt<M>> {
    rows.iter().copied().step_by(2).collect()
}
