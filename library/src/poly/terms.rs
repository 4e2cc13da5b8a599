//! Linear passes over lists of coefficients, for any modulus. The compiler vectorizes their loops.

use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::number::is_prime;
use crate::simd::vectorized;

/// A pass with scratch space works on so many terms at a time, in the first-level cache.
const CHUNK: usize = 2048;

/// The first `n` terms, or all if there are fewer.
pub(super) fn head<T>(terms: &[T], n: usize) -> &[T] {
    &terms[..n.min(terms.len())]
}

/// Without trailing zeros.
pub(super) fn trimmed<const M: u32>(terms: &[ModInt<M>]) -> &[ModInt<M>] {
    &terms[..terms.iter().rposition(|x| x.value() != 0).map_or(0, |last| last + 1)]
}

/// Exactly `n` terms: cut, or padded with zeros.
pub(crate) fn padded<const M: u32>(terms: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    let mut result = reserved(n);
    result.extend_from_slice(head(terms, n));
    result.resize(n, ModInt::ZERO);
    result
}

pub(super) fn reversed<const M: u32>(terms: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let mut result = reserved(terms.len());
    result.extend(terms.iter().rev());
    result
}

/// The coefficients of f(−x).
pub(crate) fn alternate<const M: u32>(terms: &[ModInt<M>]) -> Vec<ModInt<M>> {
    terms.iter().enumerate().map(|(i, &x)| if i % 2 == 0 { x } else { -x }).collect()
}

/// The sum of `a[i] * b[b.len() - 1 - i]`, for fewer than 2³¹ terms.
pub(super) fn reverse_dot<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> ModInt<M> {
    let products = a.iter().zip(b.iter().rev()).map(|(x, y)| x.value() as u64 * y.value() as u64);
    let (high, low) = products.fold((0, 0), |(high, low), t| (high + (t >> 32), low + t as u32 as u64));
    ModInt::residue(((ModInt::<M>::residue(high).value() as u64) << 32) + low)
}

pub(crate) fn add_each<const M: u32>(xs: &mut [ModInt<M>], ys: &[ModInt<M>]) {
    let ring = Lanewise::new();
    vectorized!(for (x, &y) in xs.iter_mut().zip(ys) {
        *x = ring.plus(*x, y);
    })
}

pub(super) fn subtract_each<const M: u32>(xs: &mut [ModInt<M>], ys: &[ModInt<M>]) {
    let ring = Lanewise::new();
    vectorized!(for (x, &y) in xs.iter_mut().zip(ys) {
        *x = ring.minus(*x, y);
    })
}

pub(crate) fn multiply_each<const M: u32>(xs: &mut [ModInt<M>], ys: &[ModInt<M>]) {
    let ring = Lanewise::new();
    vectorized!(for (x, &y) in xs.iter_mut().zip(ys) {
        *x = ring.times(*x, y);
    })
}

pub(crate) fn scale_each<const M: u32>(xs: &mut [ModInt<M>], factor: ModInt<M>) {
    let ring = Lanewise::new();
    vectorized!(for x in xs.iter_mut() {
        *x = ring.times(*x, factor);
    })
}

/// The `n` residues from `first` up.
pub(super) fn count_from<const M: u32>(first: ModInt<M>, n: usize) -> Vec<ModInt<M>> {
    let mut result = reserved(n);
    while result.len() < n {
        let start = if result.is_empty() { first.value() } else { 0 };
        result.extend((start..ModInt::<M>::modulus()).take(n - result.len()).map(ModInt::raw));
    }
    result
}

/// Each term times its degree, when the first has degree `first`. From 0, that is x·f′(x).
pub(super) fn times_degrees<const M: u32>(terms: &[ModInt<M>], first: usize) -> Vec<ModInt<M>> {
    let mut result = count_from(first.into(), terms.len());
    multiply_each(&mut result, terms);
    result
}

/// Replaces each term by the product of all up to it.
pub(crate) fn accumulate<const M: u32>(xs: &mut [ModInt<M>]) {
    let (mut scratch, mut carry) = ([ModInt::ZERO; CHUNK], ModInt::new(1));
    for chunk in xs.chunks_mut(CHUNK) {
        chunk[0] *= carry;
        accumulate_by_pairs(chunk, &mut scratch);
        carry = chunk[chunk.len() - 1];
    }
}

/// The running products of neighbouring pairs give every other answer, so no product waits for the one before.
fn accumulate_by_pairs<const M: u32>(xs: &mut [ModInt<M>], scratch: &mut [ModInt<M>]) {
    if xs.len() <= 32 {
        return (1..xs.len()).for_each(|i| xs[i] *= xs[i - 1]);
    }
    let (ring, (pairs, scratch)) = (Lanewise::new(), scratch.split_at_mut(xs.len() / 2));
    vectorized!(for (pair, x) in pairs.iter_mut().zip(xs.chunks_exact(2)) {
        *pair = ring.times(x[0], x[1]);
    });
    accumulate_by_pairs(pairs, scratch);
    xs[2 * pairs.len() - 1] = pairs[pairs.len() - 1];
    vectorized!(for (x, &pair) in xs[1..].chunks_exact_mut(2).zip(&*pairs) {
        (x[0], x[1]) = (pair, ring.times(x[1], pair));
    })
}

/// The inverse of each term, at three products apiece, or `None` when one has no inverse.
pub(super) fn invert_each<const M: u32>(mut xs: Vec<ModInt<M>>) -> Option<Vec<ModInt<M>>> {
    let mut scratch = [ModInt::ZERO; CHUNK];
    xs.chunks_mut(CHUNK).try_for_each(|chunk| invert_by_halves(chunk, &mut scratch))?;
    Some(xs)
}

fn invert_by_halves<const M: u32>(xs: &mut [ModInt<M>], scratch: &mut [ModInt<M>]) -> Option<()> {
    if let [x] = xs {
        return x.checked_inv().map(|inverse| *x = inverse);
    }
    // Of an odd number, the middle term has no partner and goes down alone.
    let (low, high) = xs.split_at_mut((xs.len() + 1) / 2);
    let (products, scratch) = scratch.split_at_mut(low.len());
    products.copy_from_slice(low);
    multiply_each(products, high);
    invert_by_halves(products, scratch)?;
    low[high.len()..].copy_from_slice(&products[high.len()..]);
    let ring = Lanewise::new();
    vectorized!(for ((x, y), &inverse) in low.iter_mut().zip(high.iter_mut()).zip(&*products) {
        (*x, *y) = (ring.times(*y, inverse), ring.times(*x, inverse));
    });
    Some(())
}

/// Whether every degree from 1 to `n` − 1 is invertible: `M` has no prime factor below `n`.
pub(crate) fn can_divide_below<const M: u32>(n: usize) -> bool {
    let m = ModInt::<M>::modulus();
    m == 1 || n <= m as usize && (2..n as u32).take_while(|d| d * d <= m).all(|d| m % d != 0)
}

/// Panics, in the name of `caller`, unless every degree from 1 to `n` − 1 is invertible.
#[track_caller]
pub(crate) fn require_degrees<const M: u32>(caller: &str, n: usize) {
    let modulus = ModInt::<M>::modulus();
    assert!(can_divide_below::<M>(n), "{}: a number from 1 to {} is not invertible modulo {}", caller, n - 1, modulus);
}

/// Panics, in the name of `caller`, unless the modulus is prime.
#[track_caller]
pub(crate) fn require_prime<const M: u32>(caller: &str) {
    let modulus = ModInt::<M>::modulus();
    assert!(is_prime(modulus as u64), "{}: the modulus {} is not prime", caller, modulus);
}

/// 0!, 1!, …, (n − 1)!.
pub(crate) fn factorials_below<const M: u32>(n: usize) -> Vec<ModInt<M>> {
    let mut factorials = divisors(n);
    accumulate(&mut factorials);
    factorials
}

/// The numbers 1, 1, 2, …, n − 1: the degrees, with a harmless stand-in for 0.
pub(crate) fn divisors<const M: u32>(n: usize) -> Vec<ModInt<M>> {
    let mut degrees = count_from(ModInt::ZERO, n);
    degrees.iter_mut().take(1).for_each(|zero| *zero += 1);
    degrees
}

/// The inverses of terms that the caller has shown to be invertible.
pub(crate) fn inverses<const M: u32>(xs: Vec<ModInt<M>>) -> Vec<ModInt<M>> {
    invert_each(xs).expect("checked by the caller")
}
