//! Products modulo a number.

use super::integers::convolve_i128;
use super::product::{longer_first, product};
use crate::memory::reserved;
use crate::modint::{reduce, Lanewise, ModInt};
use crate::simd::int::LANES;
use crate::simd::vectorized;
use crate::transform::ntt::{size_for, Basis, Cyclic, Factor, Prime, LONGEST};
use std::borrow::Cow;

/// For each term of the long factor, one prime's transforms cost as much as so many steps of the definition…
const STEPS_PER_TERM: usize = 8;

/// …and so many steps more in all.
const STEPS_PER_PRODUCT: usize = 500;

/// When a cyclic product is so many times as long as a factor, a plain product in pieces is faster.
const LOPSIDED: usize = 8;

/// A factor with no more non-zero terms than this, however long, multiplies faster by the definition.
const SPARSE_TERMS: usize = 12;

/// The product of two polynomials: entry k is the sum of `a[i] * b[j]` over i + j = k.
///
/// It is exact for every modulus and length. The result has `a.len() + b.len() - 1` terms, or none when a factor is
/// empty.
///
/// # Cost
/// O(n log s) for a long factor of n terms and a short one of s; a square saves a third. A prime k·2¹⁶ + 1 below 2³⁰,
/// such as 998244353, takes one product by the transform while its roots last. Any other modulus takes up to three (four
/// past 2²⁶ terms a side).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2].map(Mod998244353::from), [3, 4].map(Mod998244353::from));
/// assert_eq!(convolve(&a, &b), [3, 10, 8].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let (modulus, own) = (ModInt::<M>::modulus(), ModInt::<M>::prime());
    let (long, short) = longer_first(ModInt::words(a), ModInt::words(b));
    let is_sparse = |terms: &[u32]| terms.iter().filter(|&&term| term != 0).nth(SPARSE_TERMS).is_none();
    ModInt::from_words(if is_short(long, short, own) || is_sparse(short) {
        by_definition(long, short, modulus)
    } else if is_sparse(long) {
        by_definition(short, long, modulus)
    } else if ModInt::<M>::SUFFICES {
        product(own.unwrap(), 1, long, short, u32::clone)
    } else {
        by_any_primes(long, short, modulus, own)
    })
}

/// The product of two polynomials modulo a `modulus` given at run time. The terms need not be reduced.
///
/// # Panics
/// When `modulus` is 0.
///
/// # Cost
/// That of [`convolve`]: one product for a prime k·2¹⁶ + 1 below 2³⁰, and up to three for any other modulus.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(convolve_mod(&[1, 2], &[3, 4], 6), [3, 4, 2]);
/// ```
#[track_caller]
pub fn convolve_mod(a: &[u32], b: &[u32], modulus: u32) -> Vec<u32> {
    assert!(modulus > 0, "convolve_mod: the modulus is 0");
    if modulus >> 31 == 1 {
        // A word cannot hold the sum of two such residues.
        let [a, b] = [a, b].map(|terms| terms.iter().map(|&term| term as i64).collect::<Vec<_>>());
        return convolve_i128(&a, &b).into_iter().map(|term| (term as u128 % modulus as u128) as u32).collect();
    }
    let (a, b) = (reduced(a, modulus), reduced(b, modulus));
    let (long, short) = longer_first(&a, &b);
    let own = if short.len() > STEPS_PER_TERM { Prime::recall(modulus) } else { None };
    if is_short(long, short, own) {
        return by_definition(long, short, modulus);
    }
    by_any_primes(long, short, modulus, own)
}

fn reduced(terms: &[u32], modulus: u32) -> Cow<'_, [u32]> {
    if vectorized!(terms.iter().fold(0, |top, &term| term.max(top))) < modulus {
        return terms.into();
    }
    let one = Factor::new(1, modulus);
    vectorized!(terms.iter().map(move |&term| one.times(term, modulus)).collect())
}

/// The product modulo xⁿ − 1 of two sequences of length n: entry k sums `a[i] * b[j]` over i + j ≡ k (mod n).
///
/// # Panics
/// When the lengths differ and neither is 0.
///
/// # Cost
/// O(n log n): that of [`convolve`], or half of it when n is a power of two.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2, 3].map(Mod998244353::from), [0, 1, 0].map(Mod998244353::from));
/// assert_eq!(convolve_cyclic(&a, &b), [3, 1, 2].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_cyclic<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let n = a.len();
    assert!(n == b.len(), "convolve_cyclic: the lengths {} and {} differ", n, b.len());
    if n == size_for(n) && n <= LONGEST {
        return Cyclic::new(b, n).low_product(a, n);
    }
    let mut result = convolve(a, b);
    let (low, high) = result.split_at_mut(n);
    let ring = Lanewise::new();
    vectorized!(for (x, &y) in low.iter_mut().zip(&*high) {
        *x = ring.plus(*x, y);
    });
    result.truncate(n);
    result
}

/// The terms of a product to which all of `short` contributes: degrees `short.len() - 1` to `long.len() - 1`.
pub(crate) fn middle_product<const M: u32>(long: &[ModInt<M>], short: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let (size, wanted) = (size_for(long.len()), short.len() - 1..long.len());
    if LOPSIDED * short.len() < size || size > LONGEST {
        return convolve(long, short)[wanted].to_vec();
    }
    // What wraps lands below the wanted degrees.
    Cyclic::new(short, size).product_terms(long, wanted)
}

/// Whether the definition beats the transforms: those of the modulus's `own` prime, or of three others.
#[inline]
fn is_short(long: &[u32], short: &[u32], own: Option<Prime>) -> bool {
    let primes = if own.is_some() { 1 } else { 3 };
    short.len() <= STEPS_PER_TERM || short.len() <= primes * (STEPS_PER_TERM + STEPS_PER_PRODUCT / long.len())
}

/// The product of words below `modulus`, itself below 2³¹.
fn by_any_primes(long: &[u32], short: &[u32], modulus: u32, own: Option<Prime>) -> Vec<u32> {
    let own = own.filter(|prime| short.len() <= prime.longest());
    let residues = |prime, scale| product(prime, scale, long, short, u32::clone);
    Basis::for_residues(modulus, own, short.len()).terms_modulo(modulus, residues)
}

/// Inlined, so that a constant modulus never divides.
#[inline(always)]
fn by_definition(long: &[u32], short: &[u32], modulus: u32) -> Vec<u32> {
    let len = if short.is_empty() { 0 } else { long.len() + short.len() - 1 };
    let mut sums = reserved(len);
    sums.resize(len, 0);
    for (start, &y) in short.iter().enumerate().filter(|&(_, &y)| y != 0) {
        let row = sums[start..].iter_mut().zip(long);
        if long.len() < LANES {
            row.for_each(|(sum, &x)| *sum = ((*sum as u64 + x as u64 * y as u64) % modulus as u64) as u32);
        } else {
            // A row that fills the lanes repays a division for its factor.
            let factor = Factor::new(y as u64, modulus);
            vectorized!(for (sum, &x) in row {
                *sum = reduce(*sum + factor.times(x, modulus), modulus);
            })
        }
    }
    sums
}
