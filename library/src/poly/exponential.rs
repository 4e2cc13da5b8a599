//! The logarithm, exponential and powers of a series.

use super::division::{block_len, reciprocal, series_quotient, Carries, TERMWISE};
use super::sparse::{is_sparse, sparse_quotient, sparse_solution};
use super::terms::{
    can_divide_below, divisors, head, inverses, multiply_each, padded, require_degrees, reverse_dot, scale_each,
    times_degrees, trimmed,
};
use super::Poly;
use crate::convolution::convolve;
use crate::modint::ModInt;
use crate::transform::ntt::Cyclic;

/// A differential equation is solved in up to so many blocks, or half as many when both its sides carry.
const EQUATION_BLOCKS: usize = 8;

/// It is solved one term at a time when its two sides have no more terms than this.
const SHORT_EQUATION: usize = 16;

/// Up to this exponent, repeated squaring beats the differential equation.
const SMALL_EXPONENT: u64 = 14;

impl<const M: u32> Poly<M> {
    /// The first `n` terms of the series log f.
    ///
    /// # Panics
    /// When the constant term is not 1, or `M` has a prime factor below `n`.
    ///
    /// # Cost
    /// O(n log n), about two products of n terms a side; O(nk) for k non-zero terms.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([1, 1]).log(4) * 6, Poly::from([0, 6, -3, 2]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn log(&self, n: usize) -> Self {
        let constant = self.coefficient(0);
        assert!(constant == 1.into(), "Poly::log: the constant term is {}, not 1", constant);
        require_degrees::<M>("Poly::log", n);
        let quotient = if is_sparse(self, n) { sparse_quotient } else { series_quotient };
        let mut terms = quotient(&times_degrees(trimmed(head(self, n)), 0), self, n);
        multiply_each(&mut terms, &inverses(divisors(n)));
        Self(terms)
    }

    /// The first `n` terms of the series exp f.
    ///
    /// # Panics
    /// When the constant term is not 0, or `M` has a prime factor below `n`.
    ///
    /// # Cost
    /// O(n log n), about three products of n terms a side; O(nk) for k non-zero terms.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([0, 1]).exp(4) * 6, Poly::from([6, 6, 3, 1]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn exp(&self, n: usize) -> Self {
        let constant = self.coefficient(0);
        assert!(constant.value() == 0, "Poly::exp: the constant term is {}, not 0", constant);
        require_degrees::<M>("Poly::exp", n);
        let (one, slope) = (1.into(), times_degrees(trimmed(head(self, n)), 0));
        Self(if is_sparse(&slope, n) { sparse_solution(&[one], slope, n) } else { solve_equation(&[one], slope, n) })
    }

    /// The first `n` terms of the power, with 0⁰ = 1. Any constant term will do.
    ///
    /// # Cost
    /// O(n log n), about four products of n terms a side; O(nk) for k non-zero terms. When `M` has a prime factor below
    /// `n`, or the lowest non-zero term is not invertible, it takes O(log exponent) products.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([0, 1, 1]).pow(3, 6), Poly::from([0, 0, 0, 1, 3, 3]));
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u64, n: usize) -> Self {
        let zeros = self.iter().position(|x| x.value() != 0).unwrap_or(n);
        let shift = (zeros as u64).saturating_mul(exponent).min(n as u64) as usize;
        let base = trimmed(head(self.get(zeros..).unwrap_or_default(), n - shift));
        // The power of a short polynomial may end early.
        let len = ((base.len().max(1) as u64 - 1).saturating_mul(exponent).saturating_add(1)).min((n - shift) as u64)
            as usize;
        let (solve, small): (fn(&_, _, _) -> _, _) =
            if is_sparse(base, len) { (sparse_solution, 2) } else { (solve_equation, SMALL_EXPONENT) };
        let terms = match base.first() {
            Some(first) if exponent > small && first.checked_inv().is_some() && can_divide_below::<M>(len) => {
                power_by(solve, base, exponent.into(), first.pow(exponent), len)
            }
            _ => power_by_squaring(base, exponent, len),
        };
        let mut result = padded(&[], n);
        result[shift..][..terms.len()].copy_from_slice(&terms);
        Self(result)
    }
}

/// At most `n` terms of a power, without any division.
pub(crate) fn power_by_squaring<const M: u32>(base: &[ModInt<M>], exponent: u64, n: usize) -> Vec<ModInt<M>> {
    let mut power = match exponent {
        0 => vec![1.into()],
        1 => base.to_vec(),
        _ if exponent % 2 == 1 => convolve(&power_by_squaring(base, exponent - 1, n), head(base, n)),
        _ => {
            let root = power_by_squaring(base, exponent / 2, n);
            convolve(&root, &root)
        }
    };
    power.truncate(n);
    power
}

/// `n` terms of the multiple of base^exponent that starts with `first`. The base starts with an invertible term.
pub(super) fn scaled_power<const M: u32>(
    base: &[ModInt<M>],
    exponent: ModInt<M>,
    first: ModInt<M>,
    n: usize,
) -> Vec<ModInt<M>> {
    power_by(solve_equation, base, exponent, first, n)
}

/// The same, by either way to `solve` its equation.
pub(super) fn power_by<const M: u32>(
    solve: impl Fn(&[ModInt<M>], Vec<ModInt<M>>, usize) -> Vec<ModInt<M>>,
    base: &[ModInt<M>],
    exponent: ModInt<M>,
    first: ModInt<M>,
    n: usize,
) -> Vec<ModInt<M>> {
    let mut slope = times_degrees(base, 0);
    scale_each(&mut slope, exponent);
    let mut power = solve(base, slope, n);
    scale_each(&mut power, first);
    power
}

/// `n` terms of the g with g(0) = 1 and a·xg′ = b·g. Here b(0) = 0, and a(0) and the degrees below `n` are invertible.
///
/// That is exp f when a = 1 and b = xf′, and a multiple of fᵏ when a = f and b = k·xf′.
pub(crate) fn solve_equation<const M: u32>(a: &[ModInt<M>], b: Vec<ModInt<M>>, n: usize) -> Vec<ModInt<M>> {
    // Until it is found, each term holds the inverse of its degree.
    let mut g = inverses(divisors(n));
    solve_in_blocks(a, b, &mut g);
    g
}

/// It takes `b` whole, so that the blocks can have its memory.
fn solve_in_blocks<const M: u32>(a: &[ModInt<M>], mut b: Vec<ModInt<M>>, g: &mut [ModInt<M>]) {
    let n = g.len();
    let a = trimmed(head(a, n));
    b.truncate(trimmed(head(&b, n)).len());
    if n <= 2 * TERMWISE || a.len() + b.len() <= SHORT_EQUATION {
        return solve_termwise(a, &b, g);
    }
    let m = block_len(n / EQUATION_BLOCKS * a.len().min(2), a.len().max(b.len()));
    let (first, rest) = g.split_at_mut(m);
    solve_in_blocks(a, head(&b, m).to_vec(), first);
    // Write the block at degree s as first·u. The equation becomes a·first·(s·u + xu′) = carry, modulo xᵐ.
    let (mut previous, first) = (&*first, Cyclic::new(first, 2 * m));
    let start =
        if a.len() > 1 { first.low_product(head(a, m), m) } else { previous.iter().map(|&term| term * a[0]).collect() };
    let inverse = Cyclic::new(&reciprocal(&start, m), 2 * m);
    drop(start);
    let mut values = Carries::new(&b, m, n);
    drop(b);
    let mut slopes = Carries::new(a, m, n);
    for (i, block) in rest.chunks_mut(m).enumerate() {
        values.record(if i == 0 { first.clone() } else { Cyclic::new(previous, 2 * m) });
        if a.len() > 1 {
            let mut minus_slope = times_degrees(previous, i * m);
            scale_each(&mut minus_slope, (-1).into());
            slopes.record(Cyclic::new(&minus_slope, 2 * m));
        }
        let len = block.len();
        let mut u = inverse.low_product(&Cyclic::dot(values.pairs().chain(slopes.pairs())).terms(m..m + len), len);
        multiply_each(&mut u, block);
        block.copy_from_slice(&first.low_product(&u, len));
        previous = block;
    }
}

fn solve_termwise<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], g: &mut [ModInt<M>]) {
    if let Some((first, a)) = a.split_first() {
        let (scale, b, mut slopes) = (first.inv(), b.get(1..).unwrap_or_default(), padded(&[], g.len()));
        for i in 1..g.len() {
            slopes[i] = (reverse_dot(b, &g[..i]) - reverse_dot(a, &slopes[..i])) * scale;
            g[i] *= slopes[i];
        }
    }
}
