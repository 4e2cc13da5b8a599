//! Far terms of a linear recurrence, by Bostan and Mori's method.
//!
//! The terms are those of a series P/Q. Multiplying both by Q(−x) leaves a denominator in x², which halves the index.

use super::division::{reciprocal, series_quotient};
use super::terms::{alternate, head, padded, reverse_dot, subtract_each};
use crate::convolution::convolve;
use crate::convolution::middle_product;
use crate::modint::ModInt;
use crate::transform::ntt::{size_for, Cyclic};

/// Up to so many coefficients, a step is faster without transforms.
const SHORT_RECURRENCE: usize = 16;

/// Term `k`, counting from 0, of the sequence that starts with `initial` and goes on by
/// aᵢ = `coefficients[0]`·aᵢ₋₁ + `coefficients[1]`·aᵢ₋₂ + …
///
/// # Panics
/// When there are fewer initial terms than coefficients.
///
/// # Cost
/// O(d log d · log k) for d coefficients, with any modulus.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (initial, coefficients) = ([0, 1].map(Mod998244353::from), [1, 1].map(Mod998244353::from));
/// assert_eq!(kth_term(&initial, &coefficients, 10).value(), 55);
/// ```
#[track_caller]
pub fn kth_term<const M: u32>(initial: &[ModInt<M>], coefficients: &[ModInt<M>], k: u64) -> ModInt<M> {
    let (skipped, mut p, mut q) = generating_function("kth_term", initial, coefficients);
    if k < initial.len() as u64 {
        return initial[k as usize];
    }
    let (mut k, half) = (k - skipped as u64, size_for(coefficients.len()));
    while k >= half as u64 && coefficients.len() <= SHORT_RECURRENCE {
        let mirror = alternate(&q);
        (p, q, k) = (every_other_term(&p, &mirror, (k % 2) as usize), every_other_term(&q, &mirror, 0), k / 2);
    }
    if k >= half as u64 {
        let (mut numerator, mut denominator) = (Cyclic::new(&p, 2 * half), Denominator::new(&q, half));
        (p, q) = loop {
            let part = numerator.times_mirror_halved(&denominator.spectrum, (k % 2) as usize);
            let (next, top) = denominator.halved();
            k /= 2;
            if k < half as u64 {
                break (part.terms(0..half), next.unwrapped(&[top]));
            }
            (numerator, denominator) = (part.doubled(&[]), Denominator { spectrum: next.doubled(&[top]), top });
        };
    }
    series_quotient(&p, &q, k as usize + 1)[k as usize]
}

/// The `count` terms from term `k` on, of the sequence that [`kth_term`] describes.
///
/// # Panics
/// When there are fewer initial terms than coefficients.
///
/// # Cost
/// O((d log k + count) log d) for d coefficients, with any modulus. It keeps O(d log k) memory: about 50 MiB for
/// d = 10⁵ and k = 10¹⁸.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (initial, coefficients) = ([0, 1].map(Mod998244353::from), [1, 1].map(Mod998244353::from));
/// assert_eq!(consecutive_terms(&initial, &coefficients, 10, 3), [55, 89, 144].map(ModInt::from));
/// ```
#[track_caller]
pub fn consecutive_terms<const M: u32>(
    initial: &[ModInt<M>],
    coefficients: &[ModInt<M>],
    k: u64,
    count: usize,
) -> Vec<ModInt<M>> {
    let (skipped, p, q) = generating_function("consecutive_terms", initial, coefficients);
    let (d, given) = (p.len(), head(&initial[k.min(skipped as u64) as usize..skipped], count));
    let mut terms = padded(given, count);
    if d > 0 && given.len() < count {
        // The terms of 1/Q obey the recurrence too, so d of them give those that follow.
        let window = reciprocal_window(&q, k.saturating_sub(skipped as u64));
        let run = series_quotient(&convolve(&window[window.len() - d..], &q)[..d], &q, count - given.len() + d - 1);
        terms[given.len()..].copy_from_slice(&middle_product(&run, &p));
    }
    terms
}

/// The terms of a·b whose degrees have this `parity`.
fn every_other_term<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], parity: usize) -> Vec<ModInt<M>> {
    let term = |k: usize| reverse_dot(&a[k.saturating_sub(b.len() - 1)..], head(b, k + 1));
    (parity..a.len() + b.len() - 1).step_by(2).map(term).collect()
}

/// How many initial terms the recurrence never reads, and the P and Q whose quotient has all the terms after those.
#[track_caller]
fn generating_function<const M: u32>(
    caller: &str,
    initial: &[ModInt<M>],
    coefficients: &[ModInt<M>],
) -> (usize, Vec<ModInt<M>>, Vec<ModInt<M>>) {
    let (n, d) = (initial.len(), coefficients.len());
    assert!(n >= d, "{}: {} coefficients need as many initial terms, but there are {}", caller, d, n);
    let mut q = padded(&[1.into()], d + 1);
    subtract_each(&mut q[1..], coefficients);
    (n - d, padded(&convolve(&initial[n - d..], &q[..d]), d), q)
}

/// A Q of degree up to half the size of its spectrum, and its coefficient of that degree.
struct Denominator<const M: u32> {
    spectrum: Cyclic<M>,
    top: ModInt<M>,
}

impl<const M: u32> Denominator<M> {
    fn new(q: &[ModInt<M>], half: usize) -> Self {
        Self { spectrum: Cyclic::new(q, 2 * half), top: q.get(half).copied().unwrap_or_default() }
    }

    /// Q(x)·Q(−x) as a polynomial in x², at half the size, and the coefficient that wraps there.
    fn halved(&self) -> (Cyclic<M>, ModInt<M>) {
        (self.spectrum.times_mirror_halved(&self.spectrum, 0), self.top * self.top)
    }
}

/// The terms of 1/Q that end with term `k`, at least as many as the degree of Q. Those before term 0 are zero.
fn reciprocal_window<const M: u32>(q: &[ModInt<M>], mut k: u64) -> Vec<ModInt<M>> {
    let (half, mut levels, mut q) = (size_for(q.len() - 1), Vec::new(), q.to_vec());
    if k >= half as u64 {
        let mut denominator = Denominator::new(&q, half);
        q = loop {
            let (next, top) = denominator.halved();
            levels.push((denominator.spectrum, (k % 2) as usize));
            k /= 2;
            if k < half as u64 {
                break next.unwrapped(&[top]);
            }
            denominator = Denominator { spectrum: next.doubled(&[top]), top };
        };
    }
    let mut window = padded(&[], half - 1 - k as usize);
    window.extend(reciprocal(&q, k as usize + 1));
    // 1/Q is Q(−x) times the next level's series at x². The window ends at an odd term, or is moved up to end sooner.
    let step =
        |window: Cyclic<M>, (q, parity): (Cyclic<M>, usize)| q.mirror_times_stretched(window, 1 - parity).upper_half();
    if levels.is_empty() {
        return window;
    }
    levels.into_iter().rev().fold(Cyclic::new(&window, half), step).terms(0..half)
}
