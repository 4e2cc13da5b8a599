//! The standard traits of [`ModInt`].

use super::{reduce, ModInt};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::{fmt, num::ParseIntError, str::FromStr};

/// Implements `From` for each of the integer types, by one body.
macro_rules! from {
    ($($Integer:ty)*, |$x:ident| $residue:expr) => {$(
        impl<const M: u32> From<$Integer> for ModInt<M> {
            #[track_caller]
            fn from($x: $Integer) -> Self {
                $residue
            }
        }
    )*};
}
from!(bool u8 u16 u32 u64 usize, |x| Self::residue(x as u64));
from!(i8 i16 i32 i64 isize, |x| Self((x as i64).rem_euclid(Self::modulus() as i64) as u32));
from!(u128 i128, |x| Self(x.rem_euclid(Self::modulus() as _) as u32));

impl<T: Copy + Into<Self>, const M: u32> From<&T> for ModInt<M> {
    fn from(&x: &T) -> Self {
        x.into()
    }
}

macro_rules! operator {
    ($Op:ident $op:ident $Set:ident $set:ident |$a:ident, $b:ident| $value:expr) => {
        impl<T: Into<Self>, const M: u32> $Op<T> for ModInt<M> {
            type Output = Self;
            #[track_caller]
            fn $op(self, x: T) -> Self {
                let ($a, $b): (Self, Self) = (self, x.into());
                $value
            }
        }
        impl<T: Into<ModInt<M>>, const M: u32> $Op<T> for &ModInt<M> {
            type Output = ModInt<M>;
            #[track_caller]
            fn $op(self, x: T) -> ModInt<M> {
                (*self).$op(x)
            }
        }
        impl<T: Into<Self>, const M: u32> $Set<T> for ModInt<M> {
            #[track_caller]
            fn $set(&mut self, x: T) {
                *self = (*self).$op(x)
            }
        }
        // With only one integer type on the left, a literal there needs no suffix.
        impl<const M: u32> $Op<ModInt<M>> for i64 {
            type Output = ModInt<M>;
            #[track_caller]
            fn $op(self, x: ModInt<M>) -> ModInt<M> {
                ModInt::from(self).$op(x)
            }
        }
    };
}
// Both operands are below 2³¹, so a sum fits.
operator!(Add add AddAssign add_assign |a, b| Self::from_sum(a.0 + b.0));
operator!(Sub sub SubAssign sub_assign |a, b| Self::from_sum(a.0.wrapping_sub(b.0).wrapping_add(Self::modulus())));
operator!(Mul mul MulAssign mul_assign |a, b| Self::residue(a.0 as u64 * b.0 as u64));
operator!(Div div DivAssign div_assign |a, b| Mul::mul(a, b.inv()));

impl<const M: u32> ModInt<M> {
    /// The residue of a `sum` below twice the modulus.
    #[inline(always)]
    #[track_caller]
    fn from_sum(sum: u32) -> Self {
        let modulus = Self::modulus();
        // The bound matters only modulo 1, where `ModRuntime::ONE` is not reduced.
        Self(reduce(sum, modulus).min(if Self::IS_RUNTIME { modulus - 1 } else { u32::MAX }))
    }
}

impl<const M: u32> Neg for ModInt<M> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl<const M: u32> Neg for &ModInt<M> {
    type Output = ModInt<M>;
    fn neg(self) -> ModInt<M> {
        -*self
    }
}

impl<T: Into<Self>, const M: u32> Sum<T> for ModInt<M> {
    fn sum<I: Iterator<Item = T>>(all: I) -> Self {
        all.fold(Self(0), Self::add)
    }
}

impl<T: Into<Self>, const M: u32> Product<T> for ModInt<M> {
    fn product<I: Iterator<Item = T>>(all: I) -> Self {
        all.fold(1.into(), Self::mul)
    }
}

impl<const M: u32> FromStr for ModInt<M> {
    type Err = ParseIntError;
    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            // Only the standard library can make this error.
            text.parse::<i128>()?;
        }
        // A residue followed by nine digits is below 2⁶¹.
        let append = |value: u64, &digit: &u8| 10 * value + (digit - b'0') as u64;
        let value = digits.chunks(9).fold(Self(0), |high, low| Self::residue(low.iter().fold(high.0 as u64, append)));
        Ok(if text.starts_with('-') { Self::residue((Self::modulus() - value.0) as u64) } else { value })
    }
}

impl<const M: u32> fmt::Display for ModInt<M> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const M: u32> fmt::Debug for ModInt<M> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
