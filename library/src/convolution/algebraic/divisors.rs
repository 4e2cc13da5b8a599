//! Products whose indices combine by gcd or lcm.

use crate::memory::{append, reserved};
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::multiples::{along_multiples, First};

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
pub fn convolve_gcd<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (ring, mut sums) = (Lanewise::new(), side_by_side(a, b));
    along_multiples(&mut sums, First::Multiple, move |sum, multiple| *sum = plus(ring, *sum, *multiple));
    // Index 0 is a multiple of every k; but its product with itself belongs to k = 0 alone.
    let mut product = products(sums, [a[0], b[0]]);
    product[0] = a[0] * b[0];
    along_multiples(&mut product, First::Index, move |term, multiple| *term = ring.minus(*term, *multiple));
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
pub fn convolve_lcm<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (ring, mut sums) = (Lanewise::new(), side_by_side(a, b));
    along_multiples(&mut sums, First::Index, move |sum, multiple| *multiple = plus(ring, *multiple, *sum));
    let mut product = products(sums, [ModInt::ZERO; 2]);
    let total = |values: &[ModInt<M>]| ModInt::<M>::from(values.iter().map(|x| x.value() as u64).sum::<u64>());
    product[0] = [(a[0], b), (b[0], &a[1..])]
        .iter()
        .filter(|(zero, _)| !zero.is_zero())
        .map(|&(zero, all)| zero * total(all))
        .sum();
    along_multiples(&mut product, First::Multiple, move |term, multiple| *multiple = ring.minus(*multiple, *term));
    product
}

type Pair<const M: u32> = [ModInt<M>; 2];

/// Both factors in one array, since the scattered accesses are what costs.
fn side_by_side<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<Pair<M>> {
    let (mut pairs, shared) = (reserved(a.len().max(b.len())), a.len().min(b.len()));
    vectorized!(append(&mut pairs, a.iter().zip(b).map(|(&x, &y)| [x, y])));
    pairs.extend(a[shared..].iter().map(|&x| [x, ModInt::ZERO]));
    pairs.extend(b[shared..].iter().map(|&y| [ModInt::ZERO, y]));
    pairs
}

/// Adds both halves in one word.
#[inline(always)]
fn plus<const M: u32>(ring: Lanewise<M>, x: Pair<M>, y: Pair<M>) -> Pair<M> {
    const BOTH: u64 = 1 << 32 | 1;
    let (modulus, word) =
        (ring.modulus() as u64, |[low, high]: Pair<M>| low.value() as u64 | (high.value() as u64) << 32);
    // A half that has reached the modulus carries into its own top bit.
    let sum = word(x) + word(y);
    let reduced = sum - ((sum + BOTH * ((1 << 31) - modulus)) >> 31 & BOTH) * modulus;
    [ModInt::raw(reduced as u32), ModInt::raw((reduced >> 32) as u32)]
}

/// The product of each pair once `extra` is added to it, less that of `extra` itself.
fn products<const M: u32>(pairs: Vec<Pair<M>>, extra: Pair<M>) -> Vec<ModInt<M>> {
    let (ring, mut products, excess) = (Lanewise::new(), reserved(pairs.len()), extra[0] * extra[1]);
    vectorized!(append(
        &mut products,
        pairs
            .iter()
            .map(move |&[x, y]| { ring.minus(ring.times(ring.plus(x, extra[0]), ring.plus(y, extra[1])), excess) })
    ));
    products
}
