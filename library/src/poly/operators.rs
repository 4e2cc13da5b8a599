//! The standard traits of [`Poly`].

use super::terms::{add_each, scale_each, subtract_each, trimmed};
use super::Poly;
use crate::convolution::convolve;
use crate::modint::ModInt;
use std::hash::{Hash, Hasher};
use std::iter::{FromIterator, Product, Sum};
use std::ops::{
    Add, AddAssign, Deref, DerefMut, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, ShlAssign, Shr,
    ShrAssign, Sub, SubAssign,
};
use std::{borrow::Borrow, fmt};

impl<const M: u32> Deref for Poly<M> {
    type Target = Vec<ModInt<M>>;
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<const M: u32> DerefMut for Poly<M> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<const M: u32> From<Vec<ModInt<M>>> for Poly<M> {
    fn from(coefficients: Vec<ModInt<M>>) -> Self {
        Self(coefficients)
    }
}

impl<const M: u32> From<Poly<M>> for Vec<ModInt<M>> {
    fn from(poly: Poly<M>) -> Self {
        poly.0
    }
}

impl<T: Copy + Into<ModInt<M>>, const M: u32> From<&[T]> for Poly<M> {
    fn from(coefficients: &[T]) -> Self {
        coefficients.iter().collect()
    }
}

impl<T: Copy + Into<ModInt<M>>, const M: u32> From<&Vec<T>> for Poly<M> {
    fn from(coefficients: &Vec<T>) -> Self {
        coefficients.iter().collect()
    }
}

impl<T: Copy + Into<ModInt<M>>, const M: u32, const N: usize> From<[T; N]> for Poly<M> {
    fn from(coefficients: [T; N]) -> Self {
        coefficients.iter().collect()
    }
}

impl<T: Into<ModInt<M>>, const M: u32> FromIterator<T> for Poly<M> {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        Self(coefficients.into_iter().map(T::into).collect())
    }
}

impl<const M: u32> IntoIterator for Poly<M> {
    type Item = ModInt<M>;
    type IntoIter = std::vec::IntoIter<ModInt<M>>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, const M: u32> IntoIterator for &'a Poly<M> {
    type Item = &'a ModInt<M>;
    type IntoIter = std::slice::Iter<'a, ModInt<M>>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, const M: u32> IntoIterator for &'a mut Poly<M> {
    type Item = &'a mut ModInt<M>;
    type IntoIter = std::slice::IterMut<'a, ModInt<M>>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

impl<const M: u32> PartialEq for Poly<M> {
    fn eq(&self, other: &Self) -> bool {
        trimmed(self) == trimmed(other)
    }
}

impl<const M: u32> Eq for Poly<M> {}

impl<const M: u32> Hash for Poly<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        trimmed(self).hash(state);
    }
}

impl<const M: u32> fmt::Debug for Poly<M> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

/// Implements an operator for each `[generics] right side`, from how it changes its left side.
macro_rules! poly_operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $(, [$($generics:tt)*] $Right:ty => |$a:ident, $b:ident| $change:expr)*) => {$(
        impl<$($generics)* const M: u32> $Assign<$Right> for Poly<M> {
            #[track_caller]
            fn $assign(&mut self, $b: $Right) {
                let $a = self;
                $change;
            }
        }
        impl<$($generics)* const M: u32> $Op<$Right> for Poly<M> {
            type Output = Self;
            #[track_caller]
            fn $op(mut self, other: $Right) -> Self {
                self.$assign(other);
                self
            }
        }
        impl<$($generics)* const M: u32> $Op<$Right> for &Poly<M> {
            type Output = Poly<M>;
            #[track_caller]
            fn $op(self, other: $Right) -> Poly<M> {
                self.clone().$op(other)
            }
        }
    )*};
}
poly_operator!(Add add AddAssign add_assign,
    [] &Poly<M> => |a, b| add_each(a.grown(b.len()), b),
    [] Poly<M> => |a, b| *a += &b,
    [T: Into<ModInt<M>>,] T => |a, b| a.grown(1)[0] += b);
poly_operator!(Sub sub SubAssign sub_assign,
    [] &Poly<M> => |a, b| subtract_each(a.grown(b.len()), b),
    [] Poly<M> => |a, b| *a -= &b,
    [T: Into<ModInt<M>>,] T => |a, b| a.grown(1)[0] -= b);
poly_operator!(Mul mul MulAssign mul_assign,
    [] &Poly<M> => |a, b| a.0 = convolve(a, b),
    [] Poly<M> => |a, b| *a *= &b,
    [T: Into<ModInt<M>>,] T => |a, b| scale_each(a, b.into()));
poly_operator!(Div div DivAssign div_assign,
    [] &Poly<M> => |a, b| *a = a.whole_quotient(b),
    [] Poly<M> => |a, b| *a /= &b,
    [T: Into<ModInt<M>>,] T => |a, b| scale_each(a, b.into().inv()));
poly_operator!(Rem rem RemAssign rem_assign,
    [] &Poly<M> => |a, b| *a = a.div_rem(b).1,
    [] Poly<M> => |a, b| *a %= &b);
poly_operator!(Shl shl ShlAssign shl_assign, [] usize => |a, places| a.0 = [&vec![ModInt::ZERO; places], &a[..]].concat());
poly_operator!(Shr shr ShrAssign shr_assign, [] usize => |a, places| a.0 = a.get(places..).unwrap_or_default().to_vec());

/// Implements an operator for each type of scalar on the left.
macro_rules! scalar_first {
    ($($Scalar:ty),* => $Op:ident $op:ident |$c:ident, $f:ident| $value:expr) => {$(
        impl<const M: u32> $Op<Poly<M>> for $Scalar {
            type Output = Poly<M>;
            fn $op(self, $f: Poly<M>) -> Poly<M> {
                let $c = self;
                $value
            }
        }
        impl<const M: u32> $Op<&Poly<M>> for $Scalar {
            type Output = Poly<M>;
            fn $op(self, poly: &Poly<M>) -> Poly<M> {
                self.$op(poly.clone())
            }
        }
    )*};
}
scalar_first!(i64, ModInt<M> => Add add |c, f| f + c);
scalar_first!(i64, ModInt<M> => Sub sub |c, f| -f + c);
scalar_first!(i64, ModInt<M> => Mul mul |c, f| f * c);

impl<const M: u32> Poly<M> {
    /// The coefficients, padded to at least `len`.
    fn grown(&mut self, len: usize) -> &mut [ModInt<M>] {
        self.0.resize(len.max(self.0.len()), ModInt::ZERO);
        self
    }
}

impl<const M: u32> Neg for Poly<M> {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1
    }
}

impl<const M: u32> Neg for &Poly<M> {
    type Output = Poly<M>;
    fn neg(self) -> Poly<M> {
        self * -1
    }
}

impl<T: Borrow<Self>, const M: u32> Sum<T> for Poly<M> {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term.borrow())
    }
}

// Every bundle that names `Poly` holds this, so it does not call the larger `product_of`.
impl<T: Borrow<Self>, const M: u32> Product<T> for Poly<M> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        balanced_product(&factors.collect::<Vec<_>>())
    }
}

fn balanced_product<const M: u32>(factors: &[impl Borrow<Poly<M>>]) -> Poly<M> {
    match factors {
        [] => [1].into(),
        [only] => Poly::clone(only.borrow()),
        _ => balanced_product(&factors[..factors.len() / 2]) * balanced_product(&factors[factors.len() / 2..]),
    }
}
