//! Partition numbers.

use super::division::reciprocal;
use super::terms::padded;
use crate::modint::ModInt;

/// The numbers of ways to write 0, 1, …, `limit` as a sum of positive integers, in which order does not count.
///
/// # Cost
/// O(limit · log limit), for any modulus.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(partition_numbers(5), [1, 1, 2, 3, 5, 7].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn partition_numbers<const M: u32>(limit: usize) -> Vec<ModInt<M>> {
    // By Euler's theorem, the product of all 1 − xⁱ is the sum of (−1)ᵏ·x^(k(3k ± 1)/2).
    let mut product = padded(&[], limit.checked_add(1).expect("partition_numbers: the limit is too large"));
    for k in (0..).take_while(|k| (3 * k * k - k) / 2 <= limit) {
        for degree in [(3 * k * k - k) / 2, (3 * k * k + k) / 2] {
            if let Some(term) = product.get_mut(degree) {
                *term = ModInt::from(if k % 2 == 0 { 1 } else { -1 });
            }
        }
    }
    reciprocal(&product, limit + 1)
}
