//! The product of many polynomials.

use super::terms::trimmed;
use super::Poly;
use crate::convolution::convolve;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::ntt::{size_for, Cyclic};
use std::{borrow::Borrow, cmp::Reverse};

/// Factors are multiplied term by term until their product has this degree.
const GROUP: usize = 32;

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
        let (mut groups, mut group, mut len) = (Vec::new(), Group::one(), Some(1));
        for factor in factors {
            let factor: &Self = factor.borrow();
            len = len.filter(|_| !factor.is_empty()).map(|len| len + factor.len() - 1);
            let factor = trimmed(factor);
            if factor.len() > GROUP / 2 + 1 {
                groups.push(factor.to_vec());
                continue;
            }
            if group.degree + factor.len() > GROUP + 1 {
                groups.push(group.coefficients().to_vec());
                group = Group::one();
            }
            group.absorb(factor);
        }
        groups.push(group.coefficients().to_vec());
        groups.sort_by_key(|group| Reverse(group.len()));
        let mut product = multiply_all(&mut groups).into_coefficients();
        product.resize(len.unwrap_or(0), ModInt::ZERO);
        Self(product)
    }
}

/// A product of degree up to [`GROUP`], after as many zeros: a product with xⁱ is then a window.
struct Group<const M: u32> {
    window: [ModInt<M>; 2 * GROUP + 1],
    degree: usize,
}

impl<const M: u32> Group<M> {
    fn one() -> Self {
        let mut window = [ModInt::ZERO; 2 * GROUP + 1];
        window[GROUP] = 1.into();
        Self { window, degree: 0 }
    }

    fn coefficients(&self) -> &[ModInt<M>] {
        &self.window[GROUP..=GROUP + self.degree]
    }

    fn absorb(&mut self, factor: &[ModInt<M>]) {
        let (window, constant) = (&mut self.window, factor.first().copied().unwrap_or_default());
        let ring = Lanewise::new();
        vectorized!({
            let mut sum = [ModInt::ZERO; GROUP];
            for (i, &c) in factor.iter().enumerate() {
                for (sum, &x) in sum.iter_mut().zip(&window[GROUP + 1 - i..][..GROUP]) {
                    *sum = ring.plus(*sum, ring.times(x, c));
                }
            }
            window[GROUP + 1..].copy_from_slice(&sum);
        });
        window[GROUP] *= constant;
        self.degree += factor.len().saturating_sub(1);
    }
}

/// A product in whichever form it was made.
enum Partial<const M: u32> {
    Coefficients(Vec<ModInt<M>>),
    /// With the degree, which is at most the size, and the coefficient of that degree.
    Transformed(Cyclic<M>, usize, ModInt<M>),
}

impl<const M: u32> Partial<M> {
    fn leading(&self) -> ModInt<M> {
        match self {
            Self::Coefficients(terms) => terms[terms.len() - 1],
            Self::Transformed(_, _, leading) => *leading,
        }
    }

    /// The coefficient of x^size.
    fn wrapped(&self) -> ModInt<M> {
        match self {
            Self::Transformed(spectrum, degree, leading) if *degree == spectrum.size() => *leading,
            _ => ModInt::ZERO,
        }
    }

    fn into_coefficients(self) -> Vec<ModInt<M>> {
        match (self.wrapped(), self) {
            (_, Self::Coefficients(terms)) => terms,
            (top, Self::Transformed(spectrum, degree, _)) => {
                let mut terms = spectrum.unwrapped(top);
                terms.truncate(degree + 1);
                terms
            }
        }
    }

    fn into_spectrum(self, size: usize) -> Cyclic<M> {
        match (self.wrapped(), self) {
            (_, Self::Transformed(spectrum, ..)) if spectrum.size() == size => spectrum,
            (top, Self::Transformed(spectrum, ..)) if 2 * spectrum.size() == size => spectrum.doubled(top),
            (_, partial) => Cyclic::new(&partial.into_coefficients(), size),
        }
    }
}

/// The product of `factors`, which are not empty and come longest first.
fn multiply_all<const M: u32>(factors: &mut [Vec<ModInt<M>>]) -> Partial<M> {
    if let [only] = factors {
        return Partial::Coefficients(std::mem::take(only));
    }
    let degree: usize = factors.iter().map(|factor| factor.len() - 1).sum();
    // The left side gets as much as fits half the size, so that its transforms are full.
    let (size, mut split, mut left_degree) = (size_for(degree), 1, factors[0].len() - 1);
    while split + 1 < factors.len() && left_degree + factors[split].len() - 1 <= size / 2 {
        left_degree += factors[split].len() - 1;
        split += 1;
    }
    let (left, right) = (multiply_all(&mut factors[..split]), multiply_all(&mut factors[split..]));
    if 16 * (degree - left_degree) < size {
        return Partial::Coefficients(convolve(&left.into_coefficients(), &right.into_coefficients()));
    }
    let leading = left.leading() * right.leading();
    Partial::Transformed(left.into_spectrum(size).times(&right.into_spectrum(size)), degree, leading)
}
