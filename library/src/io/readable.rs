//! The types that a [`Reader`] reads.

use super::floats::plain_decimal;
use super::reader::{parse_token, Reader};
use crate::modint::ModInt;
use std::convert::TryFrom;

/// A type that [`Reader::read`] and [`Reader::vec`] can give.
///
/// Integers must fit their type, and floats must be finite. A `ModInt` takes an integer of any length, and
/// reduces it. A `String` is one token, and a `char` a token of one character. Tuples of up to six values and arrays
/// read their parts in order.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// struct Point(i32, i32);
/// impl Readable for Point {
///     fn read(input: &mut Reader) -> Self {
///         Point(input.read(), input.read())
///     }
/// }
/// assert_eq!(Reader::new(&b"1 2 3 4"[..]).vec::<Point>(2)[1].0, 3);
/// ```
pub trait Readable: Sized {
    /// Reads one value, or panics.
    fn read(input: &mut Reader) -> Self;

    /// Appends at least one value to `list` and at most `most`, in one go for the types that can.
    #[doc(hidden)]
    #[track_caller]
    fn read_some(input: &mut Reader, list: &mut Vec<Self>, _most: usize) {
        list.push(Self::read(input));
    }
}

/// Implements `Readable` for integer types, whose single values take the general parser or not. Lists always do.
macro_rules! integers {
    ($($Integer:ty)*, $general:literal) => {$(
        impl Readable for $Integer {
            #[inline]
            #[track_caller]
            fn read(input: &mut Reader) -> Self {
                input.integer::<_, $general>(Self::MIN != 0, |value| Self::try_from(value).ok())
            }

            #[inline]
            #[track_caller]
            fn read_some(input: &mut Reader, list: &mut Vec<Self>, most: usize) {
                let takes_minus = Self::MIN != 0;
                let largest = (Self::MAX as u128).min(u64::MAX as u128 >> takes_minus as u32) as u64;
                let convert = |bits: u64| if Self::MIN != 0 { bits as i64 as Self } else { bits as Self };
                if !input.extend_with_integers(list, most, takes_minus, largest, convert) {
                    list.push(input.integer::<_, true>(takes_minus, |value| Self::try_from(value).ok()));
                }
            }
        }
    )*};
}
integers!(u8 u16 u32 usize, false);
integers!(u64 u128 i8 i16 i32 i64 i128 isize, true);

/// Implements `Readable` for each type that is parsed from a token, with a test that its values must pass.
macro_rules! parsed {
    ($($Type:ty => $is_valid:expr),*) => {$(
        impl Readable for $Type {
            #[inline]
            #[track_caller]
            fn read(input: &mut Reader) -> Self {
                parse_token(input.token(), $is_valid)
            }
        }
    )*};
}
parsed!(String => |_| true, char => |_| true, f32 => |x: &f32| x.is_finite());

impl Readable for f64 {
    #[inline]
    #[track_caller]
    fn read(input: &mut Reader) -> Self {
        let token = input.token();
        match plain_decimal(token) {
            Some(value) => value,
            None => parse_token(token, |x: &f64| x.is_finite()),
        }
    }
}

impl<const M: u32> Readable for ModInt<M> {
    #[inline]
    #[track_caller]
    fn read(input: &mut Reader) -> Self {
        // A bad modulus panics here, at the caller's line.
        Self::modulus();
        input.integer::<_, false>(true, |value| u64::try_from(value).ok().map(Self::residue))
    }

    #[inline]
    #[track_caller]
    fn read_some(input: &mut Reader, list: &mut Vec<Self>, most: usize) {
        if !input.extend_with_integers(list, most, false, Self::modulus() as u64 - 1, |bits| Self::raw(bits as u32)) {
            list.push(input.read());
        }
    }
}

impl<T: Readable, const N: usize> Readable for [T; N] {
    #[track_caller]
    fn read(input: &mut Reader) -> Self {
        // A loop, unlike a closure, passes the caller's line on.
        let mut parts = [(); N].map(|_| None);
        for part in &mut parts {
            *part = Some(input.read());
        }
        parts.map(Option::unwrap)
    }
}
