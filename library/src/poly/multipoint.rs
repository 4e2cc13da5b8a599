//! Evaluation at many points, and interpolation, on a tree of products.

use super::division::series_quotient;
use super::forest::{from_lane, into_lane};
use super::leaves::{Leaves, LEAF_SIZE};
use super::terms::{invert_each, multiply_each, padded, reversed, times_degrees, trimmed};
use super::tree::Tree;
use super::Poly;
use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::simd::int::LANES;
use crate::simd::vectorized;
use crate::transform::ntt::Cyclic;

/// Horner's rule takes so many points at a time, which hides the wait for each product.
const ROW: usize = 32;

/// It wins while there are no more terms than this, or no more points than two rows.
const HORNER: usize = 192;

impl<const M: u32> Poly<M> {
    /// The value at each of `points`, which may repeat.
    ///
    /// # Cost
    /// O(n log² n) for n terms and points, and O(n log n) memory. With s of the one and l of the other, O(l log² s).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let points = [0, 1, 10].map(Mod998244353::from);
    /// assert_eq!(Poly::from([1, 2, 3]).evaluate_many(&points), [1, 6, 321].map(ModInt::from));
    /// ```
    pub fn evaluate_many(&self, points: &[ModInt<M>]) -> Vec<ModInt<M>> {
        let (f, mut values) = (trimmed(self), reserved(points.len() + LEAF_SIZE));
        for points in points.chunks(f.len().next_power_of_two().max(ROW)) {
            if f.len() <= HORNER || points.len() <= 2 * ROW {
                points.chunks(ROW).for_each(|points| values.extend(&horner(f, points)[..points.len()]));
            } else {
                PointTree::new(points).evaluate(f, &mut values);
            }
        }
        values
    }

    /// The polynomial of n terms that takes the n `values` at the n `points`, or `None` when two points are equal.
    /// Modulo a composite number, also when two differ by a number that is not invertible.
    ///
    /// # Panics
    /// When the lengths differ.
    ///
    /// # Cost
    /// O(n log² n), and O(n log n) memory.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let (points, values) = ([0, 1, 10].map(Mod998244353::from), [1, 6, 321].map(Mod998244353::from));
    /// assert_eq!(Poly::interpolate(&points, &values), Some(Poly::from([1, 2, 3])));
    /// ```
    #[track_caller]
    pub fn interpolate(points: &[ModInt<M>], values: &[ModInt<M>]) -> Option<Self> {
        let n = points.len();
        assert!(n == values.len(), "Poly::interpolate: there are {} points but {} values", n, values.len());
        // Lagrange's formula: with P the product of all x − point, sum value/P′(point) · P/(x − point).
        let (tree, mut slopes) = (PointTree::new(points), reserved(n + LEAF_SIZE));
        tree.evaluate(&times_degrees(&reversed(&tree.from_top[..n]), 1), &mut slopes);
        let mut weights = invert_each(slopes)?;
        multiply_each(&mut weights, values);
        Some(Self(tree.numerator(weights)))
    }
}

/// The product of all x − point. Point i goes to lane i mod 8 of a forest, and one more tree joins the eight lanes.
struct PointTree<'a, const M: u32> {
    points: &'a [ModInt<M>],
    forest: Tree<M, LANES>,
    crown: Tree<M, 1>,
    /// The terms from the highest degree down, with a factor x for each point of padding.
    from_top: Vec<ModInt<M>>,
}

impl<'a, const M: u32> PointTree<'a, M> {
    fn new(points: &'a [ModInt<M>]) -> Self {
        let leaf = |index: usize| Leaves::new(&points[LEAF_SIZE * index..]).product();
        let (forest, lanes) = Tree::new(points.chunks(LEAF_SIZE).len(), LEAF_SIZE, &leaf);
        let (crown, product) = Tree::new(LANES, lanes.len() / LANES - 1, &|lane| from_lane(&lanes, lane));
        Self { points, forest, crown, from_top: reversed(&product) }
    }

    fn leaves(&self, index: usize) -> Leaves<M> {
        Leaves::new(&self.points[LEAF_SIZE * index..])
    }

    /// The number of points, with their padding.
    fn size(&self) -> usize {
        self.from_top.len() - 1
    }

    /// Appends the values of `f`.
    fn evaluate(&self, f: &[ModInt<M>], values: &mut Vec<ModInt<M>>) {
        let (size, end) = (self.size(), values.len() + self.points.len());
        let whole = Cyclic::new(&fraction(f, &self.from_top, size), size);
        let mut lanes = padded(&[], size);
        self.crown.descend(whole, &mut |lane, fraction| into_lane(&mut lanes, lane, &fraction));
        let whole = Cyclic::new(&lanes, size);
        drop(lanes);
        self.forest.descend(whole, &mut |index, fraction| values.extend(self.leaves(index).values_from(&fraction)));
        values.truncate(end);
    }

    /// The numerator of the sum of weight/(x − point).
    fn numerator(&self, mut weights: Vec<ModInt<M>>) -> Vec<ModInt<M>> {
        weights.resize(self.size(), ModInt::ZERO);
        let leaf = |index: usize| self.leaves(index).numerator(&weights[LEAF_SIZE * index..]);
        let (size, lanes) = (self.size(), self.forest.add_fractions(&leaf));
        let lanes = lanes.terms(0..size);
        self.crown.add_fractions(&|lane| from_lane(&lanes, lane)).terms(size - self.points.len()..size)
    }
}

/// The terms from x^−size to x⁻¹ of f/P as a series in 1/x, where P has degree `size` and is given from the top.
pub(super) fn fraction<const M: u32>(f: &[ModInt<M>], from_top: &[ModInt<M>], size: usize) -> Vec<ModInt<M>> {
    let mut quotient = series_quotient(&reversed(f), from_top, f.len());
    quotient.reverse();
    quotient.truncate(size);
    quotient
}

/// The values at up to a row of points.
fn horner<const M: u32>(f: &[ModInt<M>], points: &[ModInt<M>]) -> [ModInt<M>; ROW] {
    let (ring, mut row) = (Lanewise::new(), [ModInt::ZERO; ROW]);
    row[..points.len()].copy_from_slice(points);
    vectorized!({
        let mut values = [ModInt::ZERO; ROW];
        for &term in f.iter().rev() {
            for (value, &point) in values.iter_mut().zip(&row) {
                *value = ring.plus(ring.times(*value, point), term);
            }
        }
        values
    })
}
