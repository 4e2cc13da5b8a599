//! Walsh's transform, and sums over subsets and supersets. An index stands for the set of its bits.

use super::walsh::along_bits;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;

/// Walsh and Hadamard's transform: entry k becomes the sum of all `values[i]`, negated where `i & k` has an odd number
/// of bits. It turns a product over xor into a product entry by entry.
///
/// # Panics
/// When the length is neither 0 nor a power of two.
///
/// # Cost
/// O(n log n), in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [3, 1].map(Mod998244353::from);
/// walsh(&mut a);
/// assert_eq!(a, [4, 2].map(ModInt::from));
/// ```
#[track_caller]
pub fn walsh<const M: u32>(values: &mut [ModInt<M>]) {
    transform("walsh", values, |ring, x, y| (ring.plus(x, y), ring.minus(x, y)));
}

/// Undoes [`walsh`].
///
/// # Panics
/// When the length is neither 0 nor a power of two, or `M` is even.
///
/// # Cost
/// O(n log n), in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [4, 2].map(Mod998244353::from);
/// iwalsh(&mut a);
/// assert_eq!(a, [3, 1].map(ModInt::from));
/// ```
#[track_caller]
pub fn iwalsh<const M: u32>(values: &mut [ModInt<M>]) {
    let modulus = ModInt::<M>::modulus();
    assert!(modulus % 2 == 1, "iwalsh: the modulus {} is even", modulus);
    transform("iwalsh", values, |ring, x, y| (ring.plus(x, y), ring.minus(x, y)));
    let (ring, scale) = (Lanewise::new(), ModInt::from(modulus / 2 + 1).pow(values.len().trailing_zeros().into()));
    vectorized!(for value in values {
        *value = ring.times(*value, scale);
    })
}

/// Each entry becomes the sum over its subsets. That turns a product over or into a product entry by entry.
///
/// # Panics
/// When the length is neither 0 nor a power of two.
///
/// # Cost
/// O(n log n), in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [1, 2, 3, 4].map(Mod998244353::from);
/// subset_zeta(&mut a);
/// assert_eq!(a, [1, 3, 4, 10].map(ModInt::from));
/// ```
#[track_caller]
pub fn subset_zeta<const M: u32>(values: &mut [ModInt<M>]) {
    transform("subset_zeta", values, |ring, without, with| (without, ring.plus(with, without)));
}

/// Undoes [`subset_zeta`].
///
/// # Panics
/// When the length is neither 0 nor a power of two.
///
/// # Cost
/// O(n log n), in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [1, 3, 4, 10].map(Mod998244353::from);
/// subset_mobius(&mut a);
/// assert_eq!(a, [1, 2, 3, 4].map(ModInt::from));
/// ```
#[track_caller]
pub fn subset_mobius<const M: u32>(values: &mut [ModInt<M>]) {
    transform("subset_mobius", values, |ring, without, with| (without, ring.minus(with, without)));
}

/// Each entry becomes the sum over its supersets. That turns a product over and into a product entry by entry.
///
/// # Panics
/// When the length is neither 0 nor a power of two.
///
/// # Cost
/// O(n log n), in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [1, 2, 3, 4].map(Mod998244353::from);
/// superset_zeta(&mut a);
/// assert_eq!(a, [10, 6, 7, 4].map(ModInt::from));
/// ```
#[track_caller]
pub fn superset_zeta<const M: u32>(values: &mut [ModInt<M>]) {
    transform("superset_zeta", values, |ring, without, with| (ring.plus(without, with), with));
}

/// Undoes [`superset_zeta`].
///
/// # Panics
/// When the length is neither 0 nor a power of two.
///
/// # Cost
/// O(n log n), in place.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [10, 6, 7, 4].map(Mod998244353::from);
/// superset_mobius(&mut a);
/// assert_eq!(a, [1, 2, 3, 4].map(ModInt::from));
/// ```
#[track_caller]
pub fn superset_mobius<const M: u32>(values: &mut [ModInt<M>]) {
    transform("superset_mobius", values, |ring, without, with| (ring.minus(without, with), with));
}

#[track_caller]
fn transform<const M: u32>(
    caller: &str,
    values: &mut [ModInt<M>],
    butterfly: impl Fn(Lanewise<M>, ModInt<M>, ModInt<M>) -> (ModInt<M>, ModInt<M>) + Copy,
) {
    let (ring, len) = (Lanewise::new(), values.len());
    assert!(len == 0 || len.is_power_of_two(), "{}: the length {} is not a power of two", caller, len);
    along_bits(values, move |x, y| butterfly(ring, x, y));
}
