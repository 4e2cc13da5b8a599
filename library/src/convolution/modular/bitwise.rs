//! Products whose indices combine by xor, and, or.

use crate::memory::reserved;
use crate::modint::{power, Lanewise, ModInt};
use crate::transform::ntt::Factor;
use crate::transform::walsh::multiply_along_bits;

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
#[track_caller]
pub fn convolve_xor<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let ring = Lanewise::new();
    if ring.modulus() % 2 == 0 {
        return xor_over_integers(a, b);
    }
    let butterfly = move |x, y| (ring.plus(x, y), ring.minus(x, y));
    let (modulus, levels) = (ring.modulus(), result_len(a, b).trailing_zeros());
    let scale = Factor::new(power(modulus / 2 + 1, levels.into(), modulus).into(), modulus);
    let times = move |x, y| ModInt::raw(scale.times(ring.times(x, y).value(), ring.modulus()));
    bitwise_product(a, b, butterfly, times, butterfly)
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
#[track_caller]
pub fn convolve_and<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let ring = Lanewise::new();
    bitwise_product(
        a,
        b,
        move |x, y| (ring.plus(x, y), y),
        move |x, y| ring.times(x, y),
        move |x, y| (ring.minus(x, y), y),
    )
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
#[track_caller]
pub fn convolve_or<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let ring = Lanewise::new();
    bitwise_product(
        a,
        b,
        move |x, y| (x, ring.plus(y, x)),
        move |x, y| ring.times(x, y),
        move |x, y| (x, ring.minus(y, x)),
    )
}

fn result_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() {
        return 0;
    }
    a.len().max(b.len()).next_power_of_two()
}

fn bitwise_product<T: Copy + Default>(
    a: &[T],
    b: &[T],
    forward: impl Fn(T, T) -> (T, T) + Copy,
    times: impl Fn(T, T) -> T + Copy,
    inverse: impl Fn(T, T) -> (T, T) + Copy,
) -> Vec<T> {
    let len = result_len(a, b);
    let [mut a, mut b] = [a, b].map(|values| {
        let mut padded = reserved(len);
        padded.extend_from_slice(&values[..values.len().min(len)]);
        padded.resize(len, T::default());
        padded
    });
    multiply_along_bits(&mut a, &mut b, forward, times, inverse);
    a
}

/// An even modulus cannot divide by the length n. Over the integers, n times a term is below n²·2⁶², and fits.
fn xor_over_integers<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let butterfly = |x: u128, y: u128| (x.wrapping_add(y), x.wrapping_sub(y));
    let [a, b] = [a, b].map(|values| values.iter().map(|x| x.value().into()).collect::<Vec<u128>>());
    let product = bitwise_product(&a, &b, butterfly, u128::wrapping_mul, butterfly);
    product.iter().map(|x| ModInt::from(x >> product.len().trailing_zeros())).collect()
}
