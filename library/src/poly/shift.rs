//! Moving a polynomial along its argument, given its coefficients or its samples.

use super::chirp::times_chirp;
use super::exponential::power_by_squaring;
use super::terms::{
    accumulate, add_each, can_divide_below, count_from, factorials_below, inverses, invert_each, multiply_each, padded,
    require_degrees, reversed,
};
use super::Poly;
use crate::convolution::convolve;
use crate::convolution::middle_product;
use crate::modint::ModInt;

impl<const M: u32> Poly<M> {
    /// The polynomial f(x + `offset`), with as many terms.
    ///
    /// # Cost
    /// O(n log n): one product. When `M` has a prime factor below n, O(n log² n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([0, 0, 1]).taylor_shift(3), Poly::from([9, 6, 1]));
    /// ```
    #[must_use]
    pub fn taylor_shift(&self, offset: impl Into<ModInt<M>>) -> Self {
        Self(shifted(self, offset.into()))
    }
}

fn shifted<const M: u32>(f: &[ModInt<M>], offset: ModInt<M>) -> Vec<ModInt<M>> {
    let n = f.len();
    if !can_divide_below::<M>(n) {
        let (low, high) = f.split_at(n / 2);
        let mut sum = convolve(&shifted(high, offset), &power_by_squaring(&[offset, 1.into()], low.len() as u64, n));
        add_each(&mut sum, &shifted(low, offset));
        return sum;
    }
    // Term i of the result, times i!, sums f[j]·j! · offset^(j − i)/(j − i)!.
    let mut weighted = factorials_below(n);
    let mut inverse_factorials = inverses(padded(&weighted, n));
    multiply_each(&mut weighted, f);
    weighted.reverse();
    let mut powers = padded(&inverse_factorials, n);
    times_chirp(&mut powers, 1.into(), offset, 1.into());
    let mut sums = convolve(&weighted, &powers);
    sums[..n].reverse();
    multiply_each(&mut inverse_factorials, &sums);
    inverse_factorials
}

/// The values at `first`, `first` + 1, … (`count` of them) of the polynomial of degree below n whose values at
/// 0, 1, …, n − 1 are the n `samples`.
///
/// # Panics
/// When `M` has a prime factor below n. A composite `M` must also be coprime to each non-zero difference between a new
/// point and an old one.
///
/// # Cost
/// O((n + count) log(n + count)): one product.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let squares = [0, 1, 4].map(Mod998244353::from);
/// assert_eq!(shift_samples(&squares, 10, 2), [100, 121].map(ModInt::from));
/// ```
#[track_caller]
pub fn shift_samples<const M: u32>(samples: &[ModInt<M>], first: impl Into<ModInt<M>>, count: usize) -> Vec<ModInt<M>> {
    let (n, first, one) = (samples.len(), first.into(), ModInt::new(1));
    require_degrees::<M>("shift_samples", n);
    if n == 0 || count == 0 {
        return padded(&[], count);
    }
    // Lagrange's formula: f(x) = x(x − 1)…(x − n + 1) · Σ weight[i]/(x − i).
    let mut weights = inverses(factorials_below(n));
    let backwards = reversed(&weights);
    multiply_each(&mut weights, &backwards);
    drop(backwards);
    multiply_each(&mut weights, samples);
    weights.iter_mut().rev().skip(1).step_by(2).for_each(|x| *x = -*x);
    // A gap of zero spoils only the values at old points, which are copied at the end.
    let mut gaps = count_from(first - (n - 1), n + count - 1);
    gaps.iter_mut().for_each(|gap| *gap = one.max(*gap));
    // Each product of n gaps is the one before, with a gap gained and a gap lost.
    let mut products = padded(&gaps, n);
    accumulate(&mut products);
    products.drain(..n - 1);
    products.extend(&gaps[n..]);
    let gaps = match invert_each(gaps) {
        Some(inverses) => inverses,
        None => panic!("shift_samples: a difference of points is not invertible modulo {}", ModInt::<M>::modulus()),
    };
    multiply_each(&mut products[1..], &gaps);
    accumulate(&mut products);
    multiply_each(&mut products, &middle_product(&gaps, &weights));
    for (value, point) in products.iter_mut().zip(count_from(first, count)) {
        *value = *samples.get(point.value() as usize).unwrap_or(value);
    }
    products
}
