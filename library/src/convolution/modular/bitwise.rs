//! Products whose indices combine by xor, and, or.

use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::walsh::along_bits;

/// Entry k is the sum of `a[i] * b[j]` over `i ^ j == k`, for any modulus, even ones too.
///
/// Both factors are padded with zeros to the least power of two that holds them, which is the result's length. An empty
/// factor gives an empty result.
///
/// # Cost
/// O(n log n), by the Walsh–Hadamard transform.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2].map(Mod998244353::from), [3, 4].map(Mod998244353::from));
/// assert_eq!(convolve_xor(&a, &b), [11, 10].map(Mod998244353::from));
/// ```
pub fn convolve_xor<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let ring = Lanewise::new();
    if ring.modulus() % 2 == 0 {
        return xor_over_integers(a, b);
    }
    let butterfly = move |x, y| (ring.plus(x, y), ring.minus(x, y));
    let scale = ModInt::from(ring.modulus() / 2 + 1).pow(result_len(a, b).trailing_zeros() as u64);
    bitwise_product(a, b, butterfly, scale, butterfly)
}

/// Entry k is the sum of `a[i] * b[j]` over `i & j == k`. Lengths are as in [`convolve_xor`].
///
/// # Cost
/// O(n log n), by sums over supersets.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2].map(Mod998244353::from), [3, 4].map(Mod998244353::from));
/// assert_eq!(convolve_and(&a, &b), [13, 8].map(Mod998244353::from));
/// ```
pub fn convolve_and<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let ring = Lanewise::new();
    bitwise_product(a, b, move |x, y| (ring.plus(x, y), y), 1.into(), move |x, y| (ring.minus(x, y), y))
}

/// Entry k is the sum of `a[i] * b[j]` over `i | j == k`. Lengths are as in [`convolve_xor`].
///
/// # Cost
/// O(n log n), by sums over subsets.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2].map(Mod998244353::from), [3, 4].map(Mod998244353::from));
/// assert_eq!(convolve_or(&a, &b), [3, 18].map(Mod998244353::from));
/// ```
pub fn convolve_or<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let ring = Lanewise::new();
    bitwise_product(a, b, move |x, y| (x, ring.plus(y, x)), 1.into(), move |x, y| (x, ring.minus(y, x)))
}

fn result_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() {
        return 0;
    }
    a.len().max(b.len()).next_power_of_two()
}

/// `values`, converted and padded to `len`, after the `butterfly` along each bit.
fn transformed<S: Copy, T: Copy + Default>(
    values: &[S],
    len: usize,
    convert: impl Fn(S) -> T,
    butterfly: impl Fn(T, T) -> (T, T) + Copy,
) -> Vec<T> {
    let mut padded = reserved(len);
    padded.extend(values.iter().map(|&value| convert(value)));
    padded.resize(len, T::default());
    along_bits(&mut padded, butterfly);
    padded
}

fn bitwise_product<const M: u32>(
    a: &[ModInt<M>],
    b: &[ModInt<M>],
    forward: impl Fn(ModInt<M>, ModInt<M>) -> (ModInt<M>, ModInt<M>) + Copy,
    scale: ModInt<M>,
    inverse: impl Fn(ModInt<M>, ModInt<M>) -> (ModInt<M>, ModInt<M>) + Copy,
) -> Vec<ModInt<M>> {
    let len = result_len(a, b);
    let [mut a, b] = [a, b].map(|values| transformed(values, len, |x| x, forward));
    let ring = Lanewise::new();
    vectorized!(for (x, &y) in a.iter_mut().zip(&b) {
        *x = ring.times(ring.times(*x, y), scale);
    });
    along_bits(&mut a, inverse);
    a
}

/// An even modulus cannot divide by the length n. Over the integers, n times a term is below n²·2⁶², and fits.
fn xor_over_integers<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let len = result_len(a, b);
    let butterfly = |x: u128, y: u128| (x.wrapping_add(y), x.wrapping_sub(y));
    let [mut a, b] = [a, b].map(|values| transformed(values, len, |x| x.value() as u128, butterfly));
    a.iter_mut().zip(b).for_each(|(x, y)| *x = x.wrapping_mul(y));
    along_bits(&mut a, butterfly);
    a.iter().map(|x| ModInt::from(x >> len.trailing_zeros())).collect()
}
