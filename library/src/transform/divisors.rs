//! Sums over divisors and over multiples.

use super::multiples::sum_along_multiples;
use crate::modint::ModInt;

/// Entry k becomes the sum of the entries at the divisors of k. Entry 0 is left alone.
///
/// # Cost
/// O(n log n), with a small constant, in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [0, 1, 1, 1, 1].map(Mod998244353::from);
/// divisor_zeta(&mut a);
/// assert_eq!(a, [0, 1, 2, 2, 3].map(ModInt::from));
/// ```
#[track_caller]
pub fn divisor_zeta<const M: u32>(values: &mut [ModInt<M>]) {
    sum_along_multiples::<M, 1, false, false>(values);
}

/// Undoes [`divisor_zeta`].
///
/// # Cost
/// O(n log n), with a small constant, in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut totients = [0, 1, 2, 3, 4].map(Mod998244353::from);
/// divisor_mobius(&mut totients);
/// assert_eq!(totients, [0, 1, 1, 2, 2].map(ModInt::from));
/// ```
#[track_caller]
pub fn divisor_mobius<const M: u32>(values: &mut [ModInt<M>]) {
    sum_along_multiples::<M, 1, false, true>(values);
}

/// Entry k becomes the sum of the entries at k, 2k, 3k, … Entry 0 is left alone.
///
/// # Cost
/// O(n log n), with a small constant, in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [0, 1, 1, 1, 1].map(Mod998244353::from);
/// multiple_zeta(&mut a);
/// assert_eq!(a, [0, 4, 2, 1, 1].map(ModInt::from));
/// ```
#[track_caller]
pub fn multiple_zeta<const M: u32>(values: &mut [ModInt<M>]) {
    sum_along_multiples::<M, 1, true, false>(values);
}

/// Undoes [`multiple_zeta`].
///
/// # Cost
/// O(n log n), with a small constant, in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [0, 4, 2, 1, 1].map(Mod998244353::from);
/// multiple_mobius(&mut a);
/// assert_eq!(a, [0, 1, 1, 1, 1].map(ModInt::from));
/// ```
#[track_caller]
pub fn multiple_mobius<const M: u32>(values: &mut [ModInt<M>]) {
    sum_along_multiples::<M, 1, true, true>(values);
}
