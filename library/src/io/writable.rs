//! The types that a [`Writer`] writes.

use super::Writer;
use crate::modint::ModInt;

/// A type that [`Writer::line`] and [`Writer::write`] take.
///
/// Integers, `ModInt`, strings and `char` are one token each. A float is its shortest decimal that reads back the same,
/// with no exponent; use [`Fixed`](super::Fixed) for a set number of decimals. Slices, vectors, arrays and tuples of up to six
/// values write their parts in order, so bytes come out as numbers. No space is added beside a string's own space or
/// newline.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// struct Point(i32, i32);
/// impl Writable for Point {
///     fn write_to(&self, output: &mut Writer) {
///         output.write((self.0, self.1));
///     }
/// }
/// let mut text = Vec::new();
/// Writer::new(&mut text).line([Point(1, 2), Point(3, 4)]);
/// assert_eq!(text, b"1 2 3 4\n");
/// ```
pub trait Writable {
    /// Adds the value's tokens to the current line.
    fn write_to(&self, out: &mut Writer);

    /// Writes a list, in one go for the types that can.
    #[doc(hidden)]
    fn write_all(list: &[Self], out: &mut Writer)
    where
        Self: Sized,
    {
        list.iter().for_each(|x| x.write_to(out))
    }
}

/// Implements `Writable` for types that are written as they are displayed.
macro_rules! displayed {
    ($($Type:ty),*) => {$(
        impl Writable for $Type {
            #[inline]
            fn write_to(&self, out: &mut Writer) {
                out.write(self.to_string())
            }
        }
    )*};
}
displayed!(u128, i128, f32, f64, char, std::fmt::Arguments<'_>);

impl Writable for str {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        // A gap that the text brings stands in for the writer's own.
        out.is_spaced &= !self.starts_with([' ', '\n']);
        out.token(self.as_bytes());
        out.is_spaced &= !self.ends_with([' ', '\n'])
    }
}

impl Writable for String {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        self.as_str().write_to(out)
    }
}

impl<T: Writable + ?Sized> Writable for &T {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        T::write_to(self, out)
    }
}

impl<T: Writable> Writable for [T] {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        T::write_all(self, out)
    }
}

impl<T: Writable> Writable for Vec<T> {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        T::write_all(self, out)
    }
}

impl<T: Writable, const N: usize> Writable for [T; N] {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        T::write_all(self, out)
    }
}

/// Implements `Writable` for integer types, given how to split a value into whether it is negative and its magnitude.
macro_rules! integers {
    ($($Integer:ty)*, $split:expr) => {$(
        impl Writable for $Integer {
            #[inline]
            fn write_to(&self, out: &mut Writer) {
                let (is_negative, magnitude) = $split(*self as _);
                out.number(is_negative, magnitude)
            }

            fn write_all(list: &[Self], out: &mut Writer) {
                out.long_numbers(list, |number| $split(number as _))
            }
        }
    )*};
}
integers!(u8 u16 u64 usize, |number: u64| (false, number));
integers!(i8 i16 i32 i64 isize, |number: i64| (number < 0, number.unsigned_abs()));

impl Writable for u32 {
    #[inline]
    fn write_to(&self, out: &mut Writer) {
        out.number(false, *self as u64)
    }

    fn write_all(list: &[Self], out: &mut Writer) {
        out.short_numbers(list)
    }
}

impl<const M: u32> Writable for ModInt<M> {
    fn write_to(&self, out: &mut Writer) {
        out.number(false, self.value() as u64)
    }

    fn write_all(list: &[Self], out: &mut Writer) {
        out.short_numbers(Self::words(list))
    }
}
