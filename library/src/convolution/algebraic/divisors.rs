//! Products whose indices combine by gcd or lcm.

use crate::memory::{append, reserved};
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::multiples::along_primes;

/// Entry k is the sum of `a[i] * b[j]` over gcd(i, j) = k.
///
/// Indices count from 0, and gcd(0, j) = j: for sequences that start at 1, put a zero in front. The result is as long as
/// the longer factor, or empty when one is. Any modulus works.
///
/// # Cost
/// O(n log log n).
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
    let primes = primes_below(sums.len());
    along_primes(&mut sums, &primes, false, move |sum, multiple| *sum = plus(ring, *sum, *multiple));
    // Index 0 is a multiple of every k; but its product with itself belongs to k = 0 alone.
    let mut product = products(sums, [a[0], b[0]]);
    product[0] = a[0] * b[0];
    along_primes(&mut product, &primes, true, move |term, multiple| *term = ring.minus(*term, *multiple));
    product
}

/// Entry k is the sum of `a[i] * b[j]` over lcm(i, j) = k; multiples past the end are dropped.
///
/// Indices count from 0, and lcm(0, j) = 0: for sequences that start at 1, put a zero in front. The result is as long as
/// the longer factor, or empty when one is. Any modulus works.
///
/// # Cost
/// O(n log log n).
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
    let primes = primes_below(sums.len());
    along_primes(&mut sums, &primes, true, move |sum, multiple| *multiple = plus(ring, *multiple, *sum));
    let mut product = products(sums, [ModInt::ZERO; 2]);
    let total = |values: &[ModInt<M>]| ModInt::<M>::from(values.iter().map(|x| x.value() as u64).sum::<u64>());
    product[0] = [(a[0], b), (b[0], &a[1..])]
        .iter()
        .filter(|(zero, _)| !zero.is_zero())
        .map(|&(zero, all)| zero * total(all))
        .sum();
    along_primes(&mut product, &primes, false, move |term, multiple| *multiple = ring.minus(*multiple, *term));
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

#[inline(always)]
fn plus<const M: u32>(ring: Lanewise<M>, x: Pair<M>, y: Pair<M>) -> Pair<M> {
    [ring.plus(x[0], y[0]), ring.plus(x[1], y[1])]
}

/// The product of each pair once `extra` is added to it, less that of `extra` itself.
fn products<const M: u32>(pairs: Vec<Pair<M>>, extra: Pair<M>) -> Vec<ModInt<M>> {
    let (ring, mut products, excess) = (Lanewise::new(), reserved(pairs.len()), extra[0] * extra[1]);
    vectorized!(append(
        &mut products,
        pairs.iter().map(move |&pair| {
            let [x, y] = plus(ring, pair, extra);
            ring.minus(ring.times(x, y), excess)
        })
    ));
    products
}

/// The primes below `end`, and 2 in any case.
fn primes_below(end: usize) -> Vec<usize> {
    // Bit i stands for 2i + 1.
    let mut composite = vec![0u64; end / 128 + 1];
    composite[0] = 1;
    for p in (3..).step_by(2).take_while(|p| p * p < end) {
        if composite[p / 128] >> (p / 2 % 64) & 1 == 0 {
            (p * p / 2..end / 2).step_by(p).for_each(|i| composite[i / 64] |= 1 << (i % 64));
        }
    }
    let mut primes = vec![2];
    for (i, word) in composite.iter().enumerate() {
        let mut rest = !word;
        while rest != 0 {
            primes.push(128 * i + 2 * rest.trailing_zeros() as usize + 1);
            rest &= rest - 1;
        }
    }
    primes.truncate(1 + primes[1..].partition_point(|&p| p < end));
    primes
}
