//! The product of many polynomials.

use super::forest::{from_lane, times};
use super::terms::{scale_each, trimmed};
use super::Poly;
use crate::convolution::convolve;
use crate::modint::ModInt;
use crate::simd::int::{Block, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::dot::{dot_divisor, operand, Dot, Operand};
use crate::transform::ntt::{size_for, Cyclic};
use std::{borrow::Borrow, cmp::Reverse};

/// Factors of up to this degree go eight at a time, and are multiplied term by term until their product has it.
const GROUP: usize = 32;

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
        let (mut long, mut short, mut len) = (Vec::new(), ShortFactors::new(), Some(1));
        for factor in factors {
            let factor: &Self = factor.borrow();
            len = len.filter(|_| !factor.is_empty()).map(|len| len + factor.len() - 1);
            match trimmed(factor) {
                [] => short.push(&[ModInt::ZERO]),
                terms if terms.len() <= GROUP + 1 => short.push(terms),
                terms => long.push(terms.to_vec()),
            }
        }
        long.extend(short.into_products());
        let mut product = multiply_all::<M, 1>(long);
        product.resize(len.unwrap_or(0), ModInt::ZERO);
        Self(product)
    }
}

/// Deals short factors to the eight lanes of a forest.
struct ShortFactors<const M: u32> {
    /// For each degree, how many lanes have a factor waiting, and their terms.
    waiting: Vec<(usize, Vec<Block>)>,
    /// The product that is growing, and those that are full.
    group: Vec<Operand>,
    groups: Vec<Vec<ModInt<M>>>,
    /// Each of so many products has divided every lane by [`dot_divisor`].
    products: u64,
}

impl<const M: u32> ShortFactors<M> {
    fn new() -> Self {
        Self { waiting: Vec::new(), group: vec![Self::constant(1)], groups: Vec::new(), products: 0 }
    }

    fn constant(value: u32) -> Operand {
        [Block::splat(ModInt::<M>::new(value).value()); 2]
    }

    #[inline]
    fn push(&mut self, terms: &[ModInt<M>]) {
        while self.waiting.len() < terms.len() {
            self.waiting.push((0, vec![Block::splat(0); self.waiting.len() + 1]));
        }
        let (lane, rows) = &mut self.waiting[terms.len() - 1];
        rows.iter_mut().zip(terms).for_each(|(row, term)| row.0[*lane % LANES] = term.value());
        *lane = (*lane + 1) % LANES;
        if *lane == 0 {
            self.absorb(terms.len() - 1);
        }
    }

    /// Multiplies the group by the eight waiting factors of this `degree`.
    fn absorb(&mut self, degree: usize) {
        if self.group.len() + degree > GROUP + 1 {
            self.close_group();
        }
        let (len, rows, group) = (self.group.len(), &self.waiting[degree].1, &mut self.group);
        group.resize(len + degree, [Block::splat(0); 2]);
        vectorized!(int::L => {
            let dot = Dot::<L>::new(ModInt::<M>::modulus());
            if let [low, high] = rows[..] {
                // The commonest case, where a loop for each term would cost more than its products.
                let (factor, mut below) = ([operand(L::load(&high.0)), operand(L::load(&low.0))], operand(L::splat(0)));
                for term in group.iter_mut() {
                    let pair = [below, *term];
                    (below, *term) = (*term, operand(dot.sum(&pair, &factor)));
                }
            } else {
                let reversed: Vec<_> = rows.iter().rev().map(|row| operand(Block::load(&row.0))).collect();
                for k in (0..len + degree).rev() {
                    let first = k.saturating_sub(degree);
                    group[k] = operand(dot.sum(&group[first..len.min(k + 1)], &reversed[degree + first - k..]));
                }
            }
        });
        self.products += 1;
    }

    fn close_group(&mut self) {
        let mut terms = Vec::with_capacity(LANES * self.group.len());
        self.group.drain(..).for_each(|term| terms.extend_from_slice(&term[0].0));
        self.groups.push(ModInt::from_words(terms));
        self.group.push(Self::constant(1));
    }

    /// A few polynomials with the same product as all the factors.
    fn into_products(mut self) -> Vec<Vec<ModInt<M>>> {
        self.close_group();
        let lanes = multiply_all::<M, LANES>(self.groups);
        let mut products: Vec<_> = (0..LANES).map(|lane| from_lane(&lanes, lane)).collect();
        let divisor = ModInt::<M>::new(dot_divisor(ModInt::<M>::modulus()));
        scale_each(&mut products[0], divisor.pow(LANES as u64 * self.products));
        for (count, rows) in &self.waiting {
            products.extend((0..*count).map(|lane| rows.iter().map(|row| ModInt::raw(row.0[lane])).collect()));
        }
        products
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
                let mut terms = product.unwrapped_with(&tops);
                terms.truncate(lower + WIDTH);
                terms
            }
        }
    }

    fn into_cyclic(self, size: usize) -> Cyclic<M> {
        match (self.wrapped(), self) {
            (_, Self::Transformed(product, ..)) if product.size() == size => product,
            (tops, Self::Transformed(product, ..)) if 2 * product.size() == size => product.doubled_with(&tops),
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
