//! Karatsuba's product, for any ring.

use super::wide::Wide;
use std::any::Any;
use std::convert::{TryFrom, TryInto};
use std::ops::{Add, Mul, Sub};

/// A factor of at most this many terms is multiplied by the definition.
const DIRECT_TERMS: usize = 32;

/// The product of two polynomials over any ring: it needs no roots of unity, no division and no commutativity.
///
/// For the primitive integer types the result is exact whenever it fits, however large the partial sums; use
/// `std::num::Wrapping` to work modulo a power of two. Any other type's operators are used as they are.
///
/// # Panics
/// If `T` is a primitive integer type and a coefficient of the product does not fit it.
///
/// # Cost
/// O(n·m^0.59) ring operations, for factors of n ≥ m terms.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(karatsuba(&[3, 2, 1], &[5, 0, 2]), [15, 10, 11, 4, 2]);
/// ```
#[track_caller]
pub fn karatsuba<T>(a: &[T], b: &[T]) -> Vec<T>
where
    T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + 'static,
{
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    macro_rules! try_integers {
        ($($integer:ty)*) => { None$(.or_else(|| integer_product::<T, $integer>(a, b)))* };
    }
    try_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize).unwrap_or_else(|| ring_product(a, b))
}

/// The exact product if `T` is `I`, and `None` if it is another type.
fn integer_product<T: Any + Clone, I>(a: &[T], b: &[T]) -> Option<Vec<T>>
where
    I: Any + Copy + TryInto<i128> + TryInto<u128> + TryFrom<i128> + TryFrom<u128>,
{
    let widen = |value: &T| {
        let value = *<dyn Any>::downcast_ref::<I>(value)?;
        value.try_into().map(Wide::signed).or_else(|_| value.try_into().map(Wide::unsigned)).ok()
    };
    let narrow = |value: Wide<5>| {
        let signed = value.to_signed().and_then(|x| I::try_from(x).ok());
        let value = signed.or_else(|| I::try_from(value.to_unsigned()?).ok());
        assert!(value.is_some(), "karatsuba: a coefficient overflows {}", std::any::type_name::<I>());
        <dyn Any>::downcast_ref::<T>(&value?).cloned()
    };
    let a: Vec<_> = a.iter().map(widen).collect::<Option<_>>()?;
    let b: Vec<_> = b.iter().map(widen).collect::<Option<_>>()?;
    exact_product(&a, &b).into_iter().map(narrow).collect()
}

/// Works modulo a power of two that holds every coefficient, so partial sums are free to wrap.
fn exact_product(a: &[Wide<5>], b: &[Wide<5>]) -> Vec<Wide<5>> {
    fn in_words<const N: usize>(a: &[Wide<5>], b: &[Wide<5>]) -> Vec<Wide<5>> {
        let resize = |values: &[Wide<5>]| values.iter().map(|value| value.resized()).collect::<Vec<Wide<N>>>();
        ring_product(&resize(a), &resize(b)).iter().map(|value| value.resized()).collect()
    }
    let bits = |values: &[Wide<5>]| values.iter().map(|value| value.magnitude_bits()).max().unwrap_or(0);
    match bits(a) + bits(b) + (usize::BITS - a.len().min(b.len()).leading_zeros()) {
        0..=63 => in_words::<1>(a, b),
        64..=127 => in_words::<2>(a, b),
        _ => in_words::<5>(a, b),
    }
}

fn ring_product<T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>>(a: &[T], b: &[T]) -> Vec<T> {
    if a.len().min(b.len()) <= DIRECT_TERMS {
        let coefficient = |k: usize| {
            let (first, last) = (k.saturating_sub(b.len() - 1), k.min(a.len() - 1));
            let rest = a[first + 1..last + 1].iter().zip(b[k - last..k - first].iter().rev());
            rest.fold(a[first].clone() * b[k - first].clone(), |sum, (x, y)| sum + x.clone() * y.clone())
        };
        return (0..a.len() + b.len() - 1).map(coefficient).collect();
    }
    let half = a.len().max(b.len()) - a.len().max(b.len()) / 2;
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half.min(a.len())), b.split_at(half.min(b.len())));
    let mut product = ring_product(a_low, b_low);
    if a_high.is_empty() || b_high.is_empty() {
        let upper = if a_high.is_empty() { ring_product(a, b_high) } else { ring_product(a_high, b) };
        add_at(&mut product, half, &upper);
        return product;
    }
    let (mut a_sum, mut b_sum) = (a_low.to_vec(), b_low.to_vec());
    add_at(&mut a_sum, 0, a_high);
    add_at(&mut b_sum, 0, b_high);
    let (mut middle, top) = (ring_product(&a_sum, &b_sum), ring_product(a_high, b_high));
    for known in [&product, &top] {
        middle.iter_mut().zip(known).for_each(|(x, y)| *x = x.clone() - y.clone());
    }
    add_at(&mut product, half, &middle);
    add_at(&mut product, 2 * half, &top);
    product
}

/// Adds `terms` from `start` on. Those past the end are appended, so the ring's zero is never needed.
fn add_at<T: Clone + Add<Output = T>>(sum: &mut Vec<T>, start: usize, terms: &[T]) {
    let overlap = terms.len().min(sum.len() - start);
    sum[start..].iter_mut().zip(terms).for_each(|(x, y)| *x = x.clone() + y.clone());
    sum.extend_from_slice(&terms[overlap..]);
}
