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

/// Implements `Writable` for each type, after the impl's generics, by one body.
macro_rules! writable {
    ($([$($generics:tt)*] $Type:ty),* => |$value:pat, $out:ident| $body:expr) => {$(
        impl<$($generics)*> Writable for $Type {
            #[inline]
            fn write_to(&self, $out: &mut Writer) {
                let $value = self;
                $body
            }
        }
    )*};
}

writable!([] u128, [] i128, [] f32, [] f64, [] char, [] std::fmt::Arguments<'_> => |x, out| out.write(x.to_string()));
writable!([] str, [] String => |text, out| {
    // A gap that the text brings stands in for the writer's own.
    out.is_spaced &= !text.starts_with([' ', '\n']);
    out.token(text.as_bytes());
    out.is_spaced &= !text.ends_with([' ', '\n'])
});
writable!([T: Writable + ?Sized] &T => |&value, out| value.write_to(out));
writable!([T: Writable] [T], [T: Writable] Vec<T>, [T: Writable, const N: usize] [T; N] => |list, out| {
    T::write_all(list, out)
});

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
