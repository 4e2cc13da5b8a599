//! Stirling, Bell and Bernoulli numbers, from their generating functions.

use super::power_sums::{powers_of_naturals, require_length};
use crate::convolution::convolve;
use crate::modint::ModInt;
use crate::poly::chirp::times_chirp;
use crate::poly::terms::{alternate, divisors, factorials_below, inverses, multiply_each, padded};
use crate::poly::terms::{require_degrees, scale_each};
use crate::poly::Poly;

/// The signed Stirling numbers of the first kind s(`n`, 0), …, s(`n`, `n`): the terms of x(x − 1)…(x − n + 1). Without
/// its sign, (−1)ⁿ⁻ᵏ, s(n, k) counts the permutations of n things that have k cycles.
///
/// # Cost
/// O(n log n), or O(n log² n) when `M` has a prime factor of at most n/2.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(stirling_first_row(3), [0, 2, -3, 1].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn stirling_first_row<const M: u32>(n: usize) -> Vec<ModInt<M>> {
    require_length("stirling_first_row", n);
    if n == 0 {
        return vec![1.into()];
    }
    let half = Poly::new(stirling_first_row(n / 2));
    let mut later = half.taylor_shift(-ModInt::from(n / 2));
    if n % 2 == 1 {
        later *= Poly::from([1 - n as i64, 1]);
    }
    convolve(&half, &later)
}

/// The Stirling numbers of the second kind S(`n`, 0), …, S(`n`, `n`): the ways to split n things into k non-empty sets.
///
/// # Panics
/// When `M` has a prime factor of at most `n`.
///
/// # Cost
/// O(n log n): one product.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(stirling_second_row(4), [0, 1, 7, 6, 1].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn stirling_second_row<const M: u32>(n: usize) -> Vec<ModInt<M>> {
    let exponential = inverses(factorials_to("stirling_second_row", n));
    let mut powers = powers_of_naturals(n, n as u64);
    multiply_each(&mut powers, &exponential);
    Poly::new(powers).mul_series(&Poly::new(alternate(&exponential)), n + 1).into()
}

/// The signed Stirling numbers of the first kind s(0, `k`), …, s(`limit`, `k`).
///
/// # Panics
/// When `M` has a prime factor of at most `limit`.
///
/// # Cost
/// O(limit · log limit).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(stirling_first_column(2, 4), [0, 0, 1, -3, 11].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn stirling_first_column<const M: u32>(k: usize, limit: usize) -> Vec<ModInt<M>> {
    let factorials = factorials_to("stirling_first_column", limit);
    let logarithm_over_x = alternate(&inverses(divisors(limit + 1))[1..]);
    column(logarithm_over_x, k, &factorials)
}

/// The Stirling numbers of the second kind S(0, `k`), …, S(`limit`, `k`).
///
/// # Panics
/// When `M` has a prime factor of at most `limit`.
///
/// # Cost
/// O(limit · log limit).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(stirling_second_column(2, 4), [0, 0, 1, 3, 7].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn stirling_second_column<const M: u32>(k: usize, limit: usize) -> Vec<ModInt<M>> {
    let factorials = factorials_to("stirling_second_column", limit);
    column(inverses(factorials[1..].to_vec()), k, &factorials)
}

/// The numbers whose exponential generating function is (x·`base`)ᵏ/k!.
fn column<const M: u32>(base: Vec<ModInt<M>>, k: usize, factorials: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let mut numbers = padded(&[], factorials.len());
    if let Some(k_factorial) = factorials.get(k) {
        numbers[k..].copy_from_slice(&Poly::new(base).pow(k as u64, factorials.len() - k));
        multiply_each(&mut numbers, factorials);
        scale_each(&mut numbers, k_factorial.inv());
    }
    numbers
}

/// The numbers of ways to split 0, 1, …, `limit` things into non-empty sets.
///
/// # Panics
/// When `M` has a prime factor of at most `limit`.
///
/// # Cost
/// O(limit · log limit).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(bell_numbers(4), [1, 1, 2, 5, 15].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn bell_numbers<const M: u32>(limit: usize) -> Vec<ModInt<M>> {
    let mut numbers = factorials_to("bell_numbers", limit);
    let non_empty = Poly::new(inverses(padded(&numbers, limit + 1))) - 1;
    multiply_each(&mut numbers, &non_empty.exp(limit + 1));
    numbers
}

/// The Bernoulli numbers B₀, …, B_`limit`, with B₁ = −1/2.
///
/// # Panics
/// When `M` has a prime factor of at most `limit` + 1.
///
/// # Cost
/// O(limit · log limit).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let numbers = bernoulli_numbers::<998244353>(2);
/// assert_eq!([numbers[1] * 2, numbers[2] * 6], [-1, 1].map(ModInt::from));
/// ```
#[track_caller]
pub fn bernoulli_numbers<const M: u32>(limit: usize) -> Vec<ModInt<M>> {
    let mut numbers = factorials_to("bernoulli_numbers", limit.saturating_add(1));
    let exponential = inverses(padded(&numbers, limit + 2));
    numbers.pop();
    if let Some(&half) = exponential.get(2) {
        // But for B₁, the generating function is even: t·cosh t/sinh t, at t = x/2.
        let [cosh, sinh_over_t] = [0, 1].map(|parity| exponential[parity..].iter().step_by(2).collect::<Poly<M>>());
        let mut even = cosh.div_series(&sinh_over_t, limit / 2 + 1);
        times_chirp(&mut even, 1.into(), half * half, 1.into());
        for (pair, &term) in numbers.chunks_mut(2).zip(&even) {
            pair[0] *= term;
            pair[1..].fill(ModInt::ZERO);
        }
        numbers[1] = -half;
    }
    numbers
}

/// 0!, …, `last`!. Panics, in the name of `caller`, unless they are invertible.
#[track_caller]
fn factorials_to<const M: u32>(caller: &str, last: usize) -> Vec<ModInt<M>> {
    require_length(caller, last);
    require_degrees::<M>(caller, last + 1);
    factorials_below(last + 1)
}
