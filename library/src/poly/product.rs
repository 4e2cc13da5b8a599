//! The product of many polynomials.

use super::forest::times;
use super::short_factors::{ShortFactors, GROUP};
use super::terms::trimmed;
use super::Poly;
use crate::convolution::convolve;
use crate::modint::ModInt;
use crate::simd::int::LANES;
use crate::transform::ntt::{size_for, Cyclic};
use std::{borrow::Borrow, cmp::Reverse};

/// When a transform is so many times as long as the shorter factor, a product in pieces is faster.
const LOPSIDED: usize = 16;

impl<const M: u32> Poly<M> {
    /// The product of all `factors`, given by value or by reference. It equals an iterator's `product` and is faster,
    /// since each level keeps the spectra of the one below, but it adds to the size of a bundle.
    ///
    /// # Cost
    /// O(n log² n) for a total degree n.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let stirling = Poly::<998244353>::product_of((0..4).map(|i| Poly::from([i, 1])));
    /// assert_eq!(stirling, Poly::from([0, 6, 11, 6, 1]));
    /// ```
    pub fn product_of(factors: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let mut product = PolyProduct::new();
        factors.into_iter().for_each(|factor| product.push(factor.borrow()));
        product.finish()
    }
}

/// The product of many polynomials that arrive one at a time. Unlike [`Poly::product_of`], it needs no `Poly` for each, whose
/// allocation would cost more than the arithmetic when the factors are short.
///
/// # Cost
/// O(n log² n) for a total degree n, nearly all of it in [`finish`](Self::finish).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut stirling = PolyProduct::<998244353>::new();
/// (0..4).for_each(|i| stirling.push(&[i, 1].map(ModInt::from)));
/// assert_eq!(stirling.finish(), Poly::from([0, 6, 11, 6, 1]));
/// ```
#[derive(Clone)]
pub struct PolyProduct<const M: u32> {
    long: Vec<Vec<ModInt<M>>>,
    short: ShortFactors<M>,
    /// The terms of the product, or `None` once a factor had none.
    len: Option<usize>,
}

impl<const M: u32> PolyProduct<M> {
    /// The product of no factors.
    ///
    /// # Cost
    /// One small allocation.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(PolyProduct::<7>::new().finish(), Poly::from([1]));
    /// ```
    pub fn new() -> Self {
        Self { long: Vec::new(), short: ShortFactors::new(), len: Some(1) }
    }

    /// Adds the factor with these coefficients, from the constant term up.
    ///
    /// # Cost
    /// Linear in its terms, amortized.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut product = PolyProduct::<7>::new();
    /// product.push(&Poly::from([2, 1]));
    /// product.push(&[ModInt::new(4)]);
    /// assert_eq!(product.finish(), Poly::from([1, 4]));
    /// ```
    #[inline]
    pub fn push(&mut self, factor: &[ModInt<M>]) {
        self.len = self.len.filter(|_| !factor.is_empty()).map(|len| len + factor.len() - 1);
        match trimmed(factor) {
            [] => self.short.push(&[ModInt::ZERO]),
            terms if terms.len() <= GROUP + 1 => self.short.push(terms),
            terms => self.long.push(terms.to_vec()),
        }
    }

    /// The product. As with `*`, trailing zeros of the factors count in its length, and an empty factor leaves it empty.
    ///
    /// # Cost
    /// O(n log² n) for a total degree n.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut product = PolyProduct::<7>::new();
    /// product.push(&[1, 1, 0].map(ModInt::from));
    /// assert_eq!(product.finish().len(), 3);
    /// ```
    pub fn finish(mut self) -> Poly<M> {
        self.long.extend(self.short.into_products(multiply_all::<M, LANES>));
        let mut product = multiply_all::<M, 1>(self.long);
        product.resize(self.len.unwrap_or(0), ModInt::ZERO);
        Poly(product)
    }
}

impl<const M: u32> Default for PolyProduct<M> {
    fn default() -> Self {
        Self::new()
    }
}

/// A product of `WIDTH` polynomials side by side, in whichever form it was made.
enum Partial<const M: u32, const WIDTH: usize> {
    Coefficients(Vec<ModInt<M>>),
    /// With the count of the terms before the leading ones, which is at most the size, and those leading ones.
    Transformed(Cyclic<M>, usize, [ModInt<M>; WIDTH]),
}

impl<const M: u32, const WIDTH: usize> Partial<M, WIDTH> {
    fn leading(&self) -> &[ModInt<M>] {
        match self {
            Self::Coefficients(terms) => &terms[terms.len() - WIDTH..],
            Self::Transformed(_, _, leading) => leading,
        }
    }

    /// The terms from x^size on.
    fn wrapped(&self) -> [ModInt<M>; WIDTH] {
        match self {
            Self::Transformed(product, lower, leading) if *lower == product.size() => *leading,
            _ => [ModInt::ZERO; WIDTH],
        }
    }

    fn into_coefficients(self) -> Vec<ModInt<M>> {
        match (self.wrapped(), self) {
            (_, Self::Coefficients(terms)) => terms,
            (tops, Self::Transformed(product, lower, _)) => {
                let mut terms = product.unwrapped(&tops);
                terms.truncate(lower + WIDTH);
                terms
            }
        }
    }

    fn into_cyclic(self, size: usize) -> Cyclic<M> {
        match (self.wrapped(), self) {
            (_, Self::Transformed(product, ..)) if product.size() == size => product,
            (tops, Self::Transformed(product, ..)) if 2 * product.size() == size => product.doubled(&tops),
            (_, partial) => Cyclic::new(&partial.into_coefficients(), size),
        }
    }

    /// The product of `factors`, which come longest first.
    fn of(factors: &mut [Vec<ModInt<M>>]) -> Self {
        if let [only] = factors {
            return Self::Coefficients(std::mem::take(only));
        }
        let lower: usize = factors.iter().map(|factor| factor.len() - WIDTH).sum();
        // The left side gets as much as fits half the size, so that its transforms are full.
        let (size, mut split, mut left_lower) = (size_for(lower), 1, factors[0].len() - WIDTH);
        while split + 1 < factors.len() && left_lower + factors[split].len() - WIDTH <= size / 2 {
            left_lower += factors[split].len() - WIDTH;
            split += 1;
        }
        let (left, right) = (Self::of(&mut factors[..split]), Self::of(&mut factors[split..]));
        if WIDTH == 1 && LOPSIDED * (lower - left_lower) < size {
            return Self::Coefficients(convolve(&left.into_coefficients(), &right.into_coefficients()));
        }
        let leading = std::array::from_fn(|lane| left.leading()[lane] * right.leading()[lane]);
        Self::Transformed(times::<M, WIDTH>(left.into_cyclic(size), &right.into_cyclic(size)), lower, leading)
    }
}

/// The product of at least one factor, none of them empty.
fn multiply_all<const M: u32, const WIDTH: usize>(mut factors: Vec<Vec<ModInt<M>>>) -> Vec<ModInt<M>> {
    factors.sort_by_key(|factor| Reverse(factor.len()));
    Partial::<M, WIDTH>::of(&mut factors).into_coefficients()
}
