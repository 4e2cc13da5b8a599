//! Power series of sets: lists of 2ᴺ terms, multiplied by [`convolve_subset`].
//!
//! Each method takes one more element at a time. The terms that hold it are the derivative by that element, so the chain
//! rule gives them from the terms without it, and nothing is ever divided.

use super::chirp::chirp;
use super::terms::{add_each, padded, reverse_dot, reversed, scale_each, times_degrees};
use super::Poly;
use crate::convolution::convolve_subset;
use crate::memory::reserved;
use crate::modint::ModInt;

/// For each set, the sum over its partitions of the product of `series` at the parts. Any modulus works.
///
/// # Panics
/// When the length is not a power of two, or the entry of the empty set is not 0.
///
/// # Cost
/// O(n log² n): about one [`convolve_subset`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(set_exp(&[0, 2, 3, 4].map(Mod998244353::from)), [1, 2, 3, 10].map(ModInt::from));
/// ```
#[track_caller]
pub fn set_exp<const M: u32>(series: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let halves = upper_halves("set_exp", series);
    assert!(series[0].is_zero(), "set_exp: the first entry is {}, not 0", series[0]);
    let mut exponential = reserved(series.len());
    exponential.push(1.into());
    halves.for_each(|half| exponential.extend(convolve_subset(&exponential, half)));
    exponential
}

/// Undoes [`set_exp`]: from the counts of all structures on each set, those of the connected ones. Any modulus works.
///
/// # Panics
/// When the length is not a power of two, or the entry of the empty set is not 1.
///
/// # Cost
/// O(n log² n): under two [`convolve_subset`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(set_log(&[1, 2, 3, 10].map(Mod998244353::from)), [0, 2, 3, 4].map(ModInt::from));
/// ```
#[track_caller]
pub fn set_log<const M: u32>(series: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let halves = upper_halves("set_log", series);
    assert!(series[0] == 1.into(), "set_log: the first entry is {}, not 1", series[0]);
    let (mut logarithm, mut inverse) = (reserved(series.len()), vec![series[0]]);
    logarithm.push(ModInt::ZERO);
    for half in halves {
        logarithm.extend(convolve_subset(&inverse, half));
        if logarithm.len() < series.len() {
            inverse.extend(convolve_subset(&inverse, &logarithm[half.len()..]).iter().map(|&term| -term));
        }
    }
    logarithm
}

/// The polynomial `f` at `series`, where products are those of [`convolve_subset`]. Any modulus works.
///
/// # Panics
/// When the length of `series` is not a power of two.
///
/// # Cost
/// O(n log² n + d log n) for a degree d: about two [`convolve_subset`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let series = [1, 2, 3, 4].map(Mod998244353::from);
/// assert_eq!(set_compose(&Poly::from([0, 0, 1]), &series), convolve_subset(&series, &series));
/// ```
#[track_caller]
pub fn set_compose<const M: u32>(f: &Poly<M>, series: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let halves = upper_halves("set_compose", series);
    let powers = reversed(&chirp(f.len(), 1.into(), series[0], 1.into()));
    // Each derivative of f, at the part of the series that is taken so far.
    let derivatives = std::iter::successors(Some(f.clone()), |f| Some(f.derivative())).take(halves.len() + 1);
    let mut values: Vec<_> = derivatives.map(|f| vec![reverse_dot(&f, &powers)]).collect();
    for half in halves {
        for order in 1..values.len() {
            let upper = convolve_subset(&values[order], half);
            values[order - 1].extend(upper);
        }
        values.pop();
    }
    values.swap_remove(0)
}

/// For each of the first `count` powers of `series`, from the 0th, the sum of its entries times their `weights`. Products
/// are those of [`convolve_subset`]. Any modulus works.
///
/// # Panics
/// When the lengths differ, or are not a power of two.
///
/// # Cost
/// O(n log² n + count · log n): about two [`convolve_subset`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (series, last) = ([1, 2, 3, 4].map(Mod998244353::from), [0, 0, 0, 1].map(ModInt::from));
/// assert_eq!(set_power_projection(&series, &last, 3), [0, 4, 20].map(ModInt::from));
/// ```
#[track_caller]
pub fn set_power_projection<const M: u32>(series: &[ModInt<M>], weights: &[ModInt<M>], count: usize) -> Vec<ModInt<M>> {
    let (len, other) = (series.len(), weights.len());
    assert!(len == other, "set_power_projection: the lengths {} and {} differ", len, other);
    let by_parts = weighted_partitions(upper_halves("set_power_projection", series), reversed(weights));
    // Power m has m(m − 1)…(m − k + 1) ways to place k parts, and the empty set fills the other places.
    let (powers, mut sums) = (chirp(count, 1.into(), series[0], 1.into()), padded(&[], count));
    for &total in by_parts.iter().rev() {
        let mut unplaced = powers.clone();
        scale_each(&mut unplaced, total);
        add_each(unplaced.get_mut(1..).unwrap_or_default(), &times_degrees(&sums, 1));
        sums = unplaced;
    }
    sums
}

/// For each k, the sum over all ways to choose k disjoint non-empty sets, of the product of a series at them and of
/// `rest` at what they leave. This is [`set_compose`] run backwards.
pub(crate) fn weighted_partitions<'a, const M: u32>(
    halves: impl DoubleEndedIterator<Item = &'a [ModInt<M>]>,
    rest: Vec<ModInt<M>>,
) -> Vec<ModInt<M>> {
    let mut by_parts = vec![rest];
    for half in halves.rev() {
        // The element stays in the rest, or is the highest of one more part.
        let mut with_new_part = padded(&[], half.len());
        for sums in &mut by_parts {
            add_each(&mut with_new_part, &sums[half.len()..]);
            let next = convolve_subset(&sums[..half.len()], half);
            *sums = std::mem::replace(&mut with_new_part, next);
        }
        by_parts.push(with_new_part);
    }
    by_parts.concat()
}

/// For each element, the entries of the sets in which it is the highest.
#[track_caller]
pub(crate) fn upper_halves<'a, T>(
    caller: &str,
    series: &'a [T],
) -> impl DoubleEndedIterator<Item = &'a [T]> + ExactSizeIterator {
    assert!(series.len().is_power_of_two(), "{}: the length {} is not a power of two", caller, series.len());
    (0..series.len().trailing_zeros()).map(move |bit| &series[1 << bit..2 << bit])
}
