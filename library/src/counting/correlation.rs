//! Scalar products at every shift.

use crate::convolution::{convolve, convolve_cyclic, convolve_i128, convolve_i64};
use crate::modint::{Mod998244353, ModInt};
use std::convert::TryFrom;

/// Entry k is the sum of `a[i] * b[j]` over i − j = k − (`b.len()` − 1): `b` slides along `a`, from first touch to last.
///
/// # Cost
/// That of [`convolve`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2, 3].map(Mod998244353::from), [10, 1].map(Mod998244353::from));
/// assert_eq!(correlate(&a, &b), [1, 12, 23, 30].map(Mod998244353::from));
/// ```
pub fn correlate<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    convolve(a, &reversed(b))
}

/// As [`correlate`], exactly.
///
/// # Panics
/// If an entry of the result does not fit an `i64`.
///
/// # Cost
/// That of [`convolve_i64`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(correlate_i64(&[1, 2, 3], &[10, 1]), [1, 12, 23, 30]);
/// ```
#[track_caller]
pub fn correlate_i64(a: &[i64], b: &[i64]) -> Vec<i64> {
    if sum_bound(a, b) <= i64::MAX as u128 {
        return convolve_i64(a, &reversed(b));
    }
    checked_sums("correlate_i64", a, &reversed(b), |terms| terms)
}

/// Entry s is the sum of `a[i] * b[(i + s) % n]`, exactly, for sequences of one length n.
///
/// # Panics
/// If the lengths differ and neither is 0, or an entry of the result does not fit an `i64`.
///
/// # Cost
/// That of [`convolve_i64`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(cyclic_dot_products(&[1, 2, 3], &[100, 10, 1]), [123, 312, 231]);
/// ```
#[track_caller]
pub fn cyclic_dot_products(a: &[i64], b: &[i64]) -> Vec<i64> {
    let n = common_length("cyclic_dot_products", a.len(), b.len());
    if sum_bound(a, b) <= i64::MAX as u128 {
        return around(&convolve_i64(b, &reversed(a)), n).map(|(ahead, behind)| ahead + behind).collect();
    }
    let wrap = |terms: Vec<i128>| around(&terms, n).map(|(ahead, behind)| ahead + behind).collect();
    checked_sums("cyclic_dot_products", b, &reversed(a), wrap)
}

/// The shifts s, in ascending order, at which `a[i]` and `b[(i + s) % n]` are never both set.
///
/// # Panics
/// If the lengths differ and neither is 0, or reach 998244353.
///
/// # Cost
/// O(n log n).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(stripe_fits(&[true, true, false, false], &[true, false, false, false]), [1, 2]);
/// ```
#[track_caller]
pub fn stripe_fits(a: &[bool], b: &[bool]) -> Vec<usize> {
    let n = common_length("stripe_fits", a.len(), b.len());
    assert!(n < Mod998244353::MODULUS as usize, "stripe_fits: the length {} is too large for exact counts", n);
    let ones = |stripe: &[bool]| stripe.iter().map(|&set| Mod998244353::raw(set as u32)).collect::<Vec<_>>();
    // With `a` reversed, shift s lands on entry s − 1.
    let clashes = convolve_cyclic(&ones(&reversed(a)), &ones(b));
    (0..n).filter(|&s| clashes[s.checked_sub(1).unwrap_or(n - 1)].value() == 0).collect()
}

fn reversed<T: Copy>(values: &[T]) -> Vec<T> {
    values.iter().rev().copied().collect()
}

#[track_caller]
fn common_length(caller: &str, a: usize, b: usize) -> usize {
    assert!(a == b || a.min(b) == 0, "{}: the lengths {} and {} differ", caller, a, b);
    a.min(b)
}

/// No scalar product of `a` and `b`, at any shift, is larger in magnitude.
fn sum_bound(a: &[i64], b: &[i64]) -> u128 {
    let largest = |values: &[i64]| values.iter().map(|x| x.unsigned_abs()).max().unwrap_or(0) as u128;
    (largest(a) * largest(b)).saturating_mul(a.len().min(b.len()) as u128)
}

/// The scalar products that `gather` adds up from the terms of the product. `caller` names an overflow.
#[track_caller]
fn checked_sums(caller: &str, a: &[i64], b: &[i64], gather: impl Fn(Vec<i128>) -> Vec<i128>) -> Vec<i64> {
    let narrow = |sum: Option<i128>| {
        sum.and_then(|sum| i64::try_from(sum).ok()).unwrap_or_else(|| panic!("{}: an entry overflows i64", caller))
    };
    if sum_bound(a, b) <= i128::MAX as u128 {
        return gather(convolve_i128(a, b)).into_iter().map(Some).map(narrow).collect();
    }
    // Terms too large for an i128 may still cancel. With half of each word, fewer than 2³¹ products stay below 2¹²⁶.
    let sums = |half: fn(&i64) -> i64| gather(convolve_i128(&a.iter().map(half).collect::<Vec<_>>(), b));
    let halves = sums(|x| x >> 32).into_iter().zip(sums(|x| x & 0xFFFF_FFFF));
    halves.map(|(high, low)| narrow(high.checked_mul(1 << 32).and_then(|high| high.checked_add(low)))).collect()
}

/// For each cyclic shift s, the plain correlation's entries for the shifts s and s − n.
fn around<T: Copy + Default>(sums: &[T], n: usize) -> impl Iterator<Item = (T, T)> + '_ {
    (0..n).map(move |s| (sums[n - 1 + s], s.checked_sub(1).map_or(T::default(), |behind| sums[behind])))
}
