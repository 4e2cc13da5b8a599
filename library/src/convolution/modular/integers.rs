//! Exact products of integer sequences, by as many primes as their terms need.

use super::product::product;
use crate::modint::reduce;
use crate::simd::vectorized;
use crate::transform::ntt::{Basis, Prime};
use std::convert::TryFrom;

/// Terms up to these bounds fit an `i64` and an `i128`, with a margin for the rounding of the bound.
const FITS_I64: f64 = 9.2e18;
const FITS_I128: f64 = 1.7e38;

/// Where the lower half of a term lies.
const LOW_WORD: usize = cfg!(target_endian = "big") as usize;

/// For each term of the long factor, one prime's transforms cost as much as so many steps of the definition…
const STEPS_PER_TERM: usize = 10;

/// …and so many steps more in all.
const STEPS_PER_PRODUCT: usize = 600;

/// The exact product of two integer polynomials.
///
/// # Panics
/// When a term of the result does not fit an `i64`. Partial sums may be of any size.
///
/// # Cost
/// O(n log n): one modular product for each 29 bits that a term of the result could have.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(convolve_i64(&[1, -2], &[3, 4]), [3, -2, -8]);
/// ```
#[track_caller]
pub fn convolve_i64(a: &[i64], b: &[i64]) -> Vec<i64> {
    let bound = term_bound(a, b);
    if bound < FITS_I64 {
        return wrapping_product(a, b, bound);
    }
    let narrow = |terms: Vec<i128>| terms.into_iter().map(|term| i64::try_from(term).ok()).collect();
    checked_product(a, b).and_then(narrow).expect("convolve_i64: a term overflows i64")
}

/// The exact product of two integer polynomials, with terms of 128 bits.
///
/// # Panics
/// When a term of the result does not fit an `i128`. Partial sums may be of any size.
///
/// # Cost
/// O(n log n): one modular product for each 29 bits that a term of the result could have.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(convolve_i128(&[1 << 62], &[-16, 1]), [-1 << 66, 1 << 62]);
/// ```
#[track_caller]
pub fn convolve_i128(a: &[i64], b: &[i64]) -> Vec<i128> {
    checked_product(a, b).expect("convolve_i128: a term overflows i128")
}

/// The product of two polynomials modulo 2⁶⁴.
///
/// # Cost
/// O(n log n): five modular products up to 2²¹ terms a side and six beyond, or fewer for small values.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(convolve_u64(&[1 << 63, 1], &[2, 3]), [0, (1 << 63) + 2, 3]);
/// ```
pub fn convolve_u64(a: &[u64], b: &[u64]) -> Vec<u64> {
    // SAFETY: both types have one layout, and any bits are valid. As signed values they need two bits fewer.
    let (a, b) = unsafe { (a.align_to().1, b.align_to().1) };
    wrapping_product(a, b, term_bound(a, b)).into_iter().map(|term| term as u64).collect()
}

/// No term of the product is larger in magnitude, but for a relative rounding error of 2⁻⁴⁰.
fn term_bound(a: &[i64], b: &[i64]) -> f64 {
    let [(a_top, a_sum), (b_top, b_sum)] = [a, b].map(norms);
    (a_top * b_sum).min(a_sum * b_top)
}

/// The largest magnitude, and the sum of all.
fn norms(terms: &[i64]) -> (f64, f64) {
    let (mut top, mut sum) = (0, 0u128);
    // The halves of the words are summed apart, in runs too short to overflow.
    vectorized!(for run in terms.chunks(1 << 30) {
        let (mut high, mut low) = (0u64, 0u64);
        for magnitude in run.iter().map(|term| term.unsigned_abs()) {
            (top, high, low) = (top.max(magnitude), high + (magnitude >> 32), low + magnitude as u32 as u64);
        }
        sum += ((high as u128) << 32) + low as u128;
    });
    (top as f64, sum as f64)
}

/// Whether the definition beats the transforms over `basis`.
fn is_short(a: &[i64], b: &[i64], basis: Basis) -> bool {
    let (long, short) = (a.len().max(b.len()), a.len().min(b.len()));
    short == 0 || short <= basis.primes().len() * (STEPS_PER_TERM + STEPS_PER_PRODUCT / long)
}

fn schoolbook<T: Default>(a: &[i64], b: &[i64], add_product: impl Fn(T, i64, i64) -> T) -> Vec<T> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let term = |k: usize| {
        let top = k.min(a.len() - 1);
        a[..=top].iter().rev().zip(&b[k - top..]).fold(T::default(), |sum, (&x, &y)| add_product(sum, x, y))
    };
    (0..a.len() + b.len() - 1).map(term).collect()
}

/// The product modulo 2⁶⁴.
fn wrapping_product(a: &[i64], b: &[i64], bound: f64) -> Vec<i64> {
    let basis = Basis::holding(bound);
    if is_short(a, b, basis) {
        return schoolbook(a, b, |sum: i64, x, y| sum.wrapping_add(x.wrapping_mul(y)));
    }
    let add_multiple = |sum: i64, count: u32, constant: i64| sum.wrapping_add(constant.wrapping_mul(count.into()));
    basis.recombine(&shares(a, b, basis), 1, i64::wrapping_mul, add_multiple)
}

/// The product, or `None` when a term overflows.
fn checked_product(a: &[i64], b: &[i64]) -> Option<Vec<i128>> {
    let bound = term_bound(a, b);
    let basis = Basis::holding(bound);
    if bound < FITS_I128 && is_short(a, b, basis) {
        return Some(schoolbook(a, b, |sum: i128, x, y| sum + x as i128 * y as i128));
    }
    let shares = shares(a, b, basis);
    let add_multiple = |sum: i128, count: u32, constant: i128| sum.wrapping_add(constant.wrapping_mul(count.into()));
    let terms = basis.recombine(&shares, 1, |constant: i128, by| constant.wrapping_mul(by.into()), add_multiple);
    // A term that wrapped is off by 2¹²⁸ times a number below 2⁵⁰, which two primes cannot both divide.
    let agrees = |prime: &Prime| {
        let residues = basis.recombine_modulo(prime.modulus, &shares);
        terms.iter().zip(residues).all(|(term, residue)| term.rem_euclid(prime.modulus as i128) == residue as i128)
    };
    (bound < FITS_I128 || basis.primes()[..2].iter().all(agrees)).then_some(terms)
}

fn shares(a: &[i64], b: &[i64], basis: Basis) -> Vec<Vec<u32>> {
    // SAFETY: a term is two words, and any bits are valid. As words, eight terms fill the lanes rather than four.
    let [a, b] = [a, b].map(|terms| unsafe { terms.align_to::<[u32; 2]>().1 });
    basis.shares(|prime, scale| {
        let p = prime.modulus;
        // The upper word is read with its sign flipped, which adds 2³¹ to it.
        let (inverse, offset) = (2u32.wrapping_sub(p), p + i32::MIN.rem_euclid(p as i32) as u32);
        // Montgomery's reduction gives the term over 2³². A word is below 8p, so two halvings bring it below 2p.
        let to_word = move |words: &[u32; 2]| {
            let (low, high) = (words[LOW_WORD], words[1 - LOW_WORD]);
            let excess = ((low.wrapping_mul(inverse) as u64 * p as u64) >> 32) as u32;
            reduce(reduce(high ^ 1 << 31, 4 * p), 2 * p) + offset - excess
        };
        // The scale gives each factor its 2³² back.
        product(prime, prime.radix().times(prime.radix().times(scale, p), p), a, b, to_word)
    })
}
