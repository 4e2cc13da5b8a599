//! The arithmetic operators, for values and references.

use super::RadixInt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

/// Implements every form of an operator from its value on two references.
macro_rules! long_operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident, |$a:ident, $b:ident| $value:expr) => {
        impl<const RADIX: u32> $op<&RadixInt<RADIX>> for &RadixInt<RADIX> {
            type Output = RadixInt<RADIX>;

            #[inline]
            #[track_caller]
            fn $method(self, $b: &RadixInt<RADIX>) -> RadixInt<RADIX> {
                let $a = self;
                $value
            }
        }
        long_operator!($op $method, &RadixInt<RADIX>, RadixInt<RADIX>, |b| &b);
        long_operator!($op $method, &RadixInt<RADIX>, i64, |b| &RadixInt::from(b));
        long_operator!($op $method, RadixInt<RADIX>, &RadixInt<RADIX>, |b| b);
        long_operator!($op $method, RadixInt<RADIX>, RadixInt<RADIX>, |b| &b);
        long_operator!($op $method, RadixInt<RADIX>, i64, |b| &RadixInt::from(b));
        long_operator!($op $method, RadixInt<RADIX>);
        long_operator!($op $method, &RadixInt<RADIX>);
        impl<T, const RADIX: u32> $assign<T> for RadixInt<RADIX>
        where
            Self: $op<T, Output = Self>,
        {
            #[track_caller]
            fn $assign_method(&mut self, other: T) {
                *self = std::mem::take(self).$method(other);
            }
        }
    };
    ($op:ident $method:ident, $right:ty) => {
        impl<const RADIX: u32> $op<$right> for i64 {
            type Output = RadixInt<RADIX>;

            #[track_caller]
            fn $method(self, other: $right) -> RadixInt<RADIX> {
                RadixInt::from(self).$method(other)
            }
        }
    };
    ($op:ident $method:ident, $left:ty, $right:ty, |$b:ident| $borrowed:expr) => {
        impl<const RADIX: u32> $op<$right> for $left {
            type Output = RadixInt<RADIX>;

            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> RadixInt<RADIX> {
                <&RadixInt<RADIX> as $op<&RadixInt<RADIX>>>::$method(&self, $borrowed)
            }
        }
    };
}

long_operator!(Add add, AddAssign add_assign, |a, b| a.signed_sum(b, b.negative));
long_operator!(Sub sub, SubAssign sub_assign, |a, b| a.signed_sum(b, !b.negative));
long_operator!(Mul mul, MulAssign mul_assign, |a, b| a.times(b));
long_operator!(Div div, DivAssign div_assign, |a, b| a.div_rem(b).0);
long_operator!(Rem rem, RemAssign rem_assign, |a, b| a.div_rem(b).1);

impl<const RADIX: u32> Neg for RadixInt<RADIX> {
    type Output = Self;

    fn neg(self) -> Self {
        let negative = !self.negative;
        self.with_sign(negative)
    }
}

impl<const RADIX: u32> Neg for &RadixInt<RADIX> {
    type Output = RadixInt<RADIX>;

    fn neg(self) -> RadixInt<RADIX> {
        -self.clone()
    }
}

impl<const RADIX: u32> RadixInt<RADIX> {
    /// Combines items of like length first, so that a product of n short numbers is not quadratic.
    fn combined(items: impl Iterator<Item = Self>, empty: i64, combine: fn(Self, Self) -> Self) -> Self {
        let mut stack: Vec<Self> = Vec::new();
        for mut item in items {
            while stack.last().filter(|top| top.limbs.len() <= 2 * item.limbs.len()).is_some() {
                item = combine(stack.remove(stack.len() - 1), item);
            }
            stack.push(item);
        }
        stack.into_iter().rev().reduce(combine).unwrap_or_else(|| Self::from(empty))
    }
}

macro_rules! long_fold {
    ($fold:ident $method:ident, $empty:expr, $combine:expr) => {
        impl<const RADIX: u32> $fold for RadixInt<RADIX> {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                Self::combined(items, $empty, $combine)
            }
        }
        impl<'a, const RADIX: u32> $fold<&'a Self> for RadixInt<RADIX> {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
}

long_fold!(Sum sum, 0, Add::add);
long_fold!(Product product, 1, Mul::mul);
