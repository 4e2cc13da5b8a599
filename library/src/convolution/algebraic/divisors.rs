//! Products whose indices combine by gcd or lcm.

use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::multiples::sum_along_multiples;

/// Entry k is the sum of `a[i] * b[j]` over gcd(i, j) = k.
///
/// Indices count from 0, and gcd(0, j) = j: for sequences that start at 1, put a zero in front. The result is as long as
/// the longer factor, or empty when one is. Any modulus works.
///
/// # Panics
/// If a factor has 2³¹ terms or more.
///
/// # Cost
/// O(n log n) additions: for 10⁶ terms, each of three transforms takes fewer than four a term.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([0, 1, 2, 3].map(Mod998244353::from), [0, 4, 5, 6].map(Mod998244353::from));
/// assert_eq!(convolve_gcd(&a, &b), [0, 62, 10, 18].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_gcd<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut sums = side_by_side(a, b);
    sum_along_multiples::<M, 2, true, false>(&mut sums);
    // Index 0 is a multiple of every k; but its product with itself belongs to k = 0 alone.
    let mut product = products(sums, [a[0], b[0]]);
    product[0] = a[0] * b[0];
    sum_along_multiples::<M, 1, true, true>(&mut product);
    product
}

/// Entry k is the sum of `a[i] * b[j]` over lcm(i, j) = k; multiples past the end are dropped.
///
/// Indices count from 0, and lcm(0, j) = 0: for sequences that start at 1, put a zero in front. The result is as long as
/// the longer factor, or empty when one is. Any modulus works.
///
/// # Panics
/// If a factor has 2³¹ terms or more.
///
/// # Cost
/// O(n log n) additions: for 10⁶ terms, each of three transforms takes fewer than four a term.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([0, 1, 2, 3].map(Mod998244353::from), [0, 4, 5, 6].map(Mod998244353::from));
/// assert_eq!(convolve_lcm(&a, &b), [0, 4, 23, 36].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_lcm<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut sums = side_by_side(a, b);
    sum_along_multiples::<M, 2, false, false>(&mut sums);
    let mut product = products(sums, [ModInt::ZERO; 2]);
    let total = |values: &[ModInt<M>]| ModInt::<M>::from(values.iter().map(|x| x.value() as u64).sum::<u64>());
    product[0] = [(a[0], b), (b[0], &a[1..])]
        .iter()
        .filter(|(zero, _)| !zero.is_zero())
        .map(|&(zero, all)| zero * total(all))
        .sum();
    sum_along_multiples::<M, 1, false, true>(&mut product);
    product
}

/// So many pairs are moved at a time, in the first-level cache.
const RUN: usize = 256;

/// The terms of both factors in turn, padded with zeros, since the scattered accesses are what costs.
fn side_by_side<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let (mut pairs, shared) = (reserved(2 * a.len().max(b.len())), a.len().min(b.len()));
    let mut run = [ModInt::ZERO; 2 * RUN];
    vectorized!(for (a, b) in a[..shared].chunks(RUN).zip(b.chunks(RUN)) {
        for (pair, (&x, &y)) in run.chunks_exact_mut(2).zip(a.iter().zip(b)) {
            (pair[0], pair[1]) = (x, y);
        }
        pairs.extend_from_slice(&run[..2 * a.len()]);
    });
    pairs.extend(a[shared..].iter().flat_map(|&x| [x, ModInt::ZERO]));
    pairs.extend(b[shared..].iter().flat_map(|&y| [ModInt::ZERO, y]));
    pairs
}

/// The product of each pair once `extra` is added to it, less that of `extra` itself, in the memory of the pairs.
fn products<const M: u32>(mut pairs: Vec<ModInt<M>>, extra: [ModInt<M>; 2]) -> Vec<ModInt<M>> {
    let (ring, len, excess, mut run) = (Lanewise::new(), pairs.len() / 2, extra[0] * extra[1], [ModInt::ZERO; RUN]);
    vectorized!(for start in (0..len).step_by(RUN) {
        let end = len.min(start + RUN);
        for (product, pair) in run.iter_mut().zip(pairs[2 * start..2 * end].chunks_exact(2)) {
            *product = ring.minus(ring.times(ring.plus(pair[0], extra[0]), ring.plus(pair[1], extra[1])), excess);
        }
        pairs[start..end].copy_from_slice(&run[..end - start]);
    });
    pairs.truncate(len);
    pairs
}
