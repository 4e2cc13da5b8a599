//! Evaluation at many points, and interpolation, on a tree of products.

use super::division::series_quotient;
use super::terms::{invert_each, multiply_each, reversed, trimmed};
use super::Poly;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::ntt::Cyclic;

/// The points of one leaf.
const LEAF: usize = 32;

/// Horner's rule wins while there are no more terms than this, or the points fit one leaf.
const HORNER: usize = 256;

type Row<const M: u32> = [ModInt<M>; LEAF];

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
        let (f, mut values) = (trimmed(self), Vec::with_capacity(points.len()));
        for points in points.chunks(f.len().next_power_of_two().max(LEAF)) {
            if f.len() <= HORNER || points.len() <= LEAF {
                points.chunks(LEAF).for_each(|points| values.extend(&horner(f, points)[..points.len()]));
            } else {
                let (tree, product) = Tree::over(points);
                tree.evaluate_all(f, &product, &mut values);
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
        let ((tree, product), mut slopes) = (Tree::over(points), Vec::with_capacity(n));
        let size = product.len() - 1;
        tree.evaluate_all(&Self::from(&product[size - n..]).derivative(), &product, &mut slopes);
        let mut weights = invert_each(slopes)?;
        multiply_each(&mut weights, values);
        Some(Self(tree.combine(&weights, size).terms(size - n..size)))
    }
}

/// A node stands for the product of x − point over a power of two of points. Zeros pad them, at no cost below the
/// node where the real ones end.
enum Tree<'a, const M: u32> {
    Padding,
    Leaf(&'a [ModInt<M>]),
    /// The two children, each with the spectrum of its product at this node's size.
    Branch(Box<[(Tree<'a, M>, Cyclic<M>); 2]>),
}

impl<'a, const M: u32> Tree<'a, M> {
    /// The tree, and the coefficients of its product.
    fn over(points: &'a [ModInt<M>]) -> (Self, Vec<ModInt<M>>) {
        let (tree, product) = Self::branch(points, points.len().next_power_of_two().max(2 * LEAF));
        (tree, product.unwrapped(1.into()))
    }

    /// The node of `size` points, and its product at that size.
    fn branch(points: &'a [ModInt<M>], size: usize) -> (Self, Cyclic<M>) {
        let (left, right) = points.split_at(points.len().min(size / 2));
        let children = Box::new([Self::child(left, size / 2), Self::child(right, size / 2)]);
        let product = children[0].1.clone_with_room().times(&children[1].1);
        (Self::Branch(children), product)
    }

    /// The node of `size` points, and its product at twice that size.
    fn child(points: &'a [ModInt<M>], size: usize) -> (Self, Cyclic<M>) {
        if size > LEAF && !points.is_empty() {
            let (tree, product) = Self::branch(points, size);
            return (tree, product.doubled(1.into()));
        }
        if points.is_empty() {
            return (Self::Padding, Cyclic::new(&(Poly::from([1]) << size), 2 * size));
        }
        (Self::Leaf(points), Cyclic::new(&leaf_product(points), 2 * size))
    }

    /// Appends the values of `f`, given this root's `product`.
    fn evaluate_all(&self, f: &[ModInt<M>], product: &[ModInt<M>], values: &mut Vec<ModInt<M>>) {
        let size = product.len() - 1;
        self.descend(Cyclic::new(&fraction(f, &reversed(product), size), size), values);
    }

    /// Appends the values of f, given the terms from x^−size to x⁻¹ of f/product. Times one child's product, they give
    /// the same for the other child.
    fn descend(&self, fraction: Cyclic<M>, values: &mut Vec<ModInt<M>>) {
        if let Self::Branch(children) = self {
            let parts = [fraction.clone().times(&children[1].1), fraction.times(&children[0].1)];
            for ((child, product), part) in children.iter().zip(parts) {
                match child {
                    Self::Padding => {}
                    Self::Leaf(points) => {
                        let remainder = leaf_remainder(&part.terms(LEAF..2 * LEAF), product);
                        values.extend(&horner(&remainder, points)[..points.len()]);
                    }
                    Self::Branch(_) => child.descend(part.upper_half(), values),
                }
            }
        }
    }

    /// The sum of weight·product/(x − point), at this branch's `size`.
    fn combine(&self, weights: &[ModInt<M>], size: usize) -> Cyclic<M> {
        let side = |(child, product): &(Self, Cyclic<M>), weights| match child {
            Self::Padding => Cyclic::new(&[], size),
            Self::Leaf(points) => Cyclic::new(&leaf_remainder(&leaf_fraction(points, weights), product), size),
            Self::Branch(_) => child.combine(weights, size / 2).doubled(ModInt::ZERO),
        };
        let (left, right) = weights.split_at(weights.len().min(size / 2));
        match self {
            Self::Branch(c) => Cyclic::dot([(&side(&c[0], left), &c[1].1), (&side(&c[1], right), &c[0].1)]),
            _ => unreachable!(),
        }
    }
}

/// The terms from x^−size to x⁻¹ of f/P as a series in 1/x, where P has degree `size` and is given from the top.
pub(super) fn fraction<const M: u32>(f: &[ModInt<M>], from_top: &[ModInt<M>], size: usize) -> Vec<ModInt<M>> {
    let quotient = series_quotient(&reversed(f), from_top, f.len());
    reversed(&quotient[f.len().saturating_sub(size)..])
}

fn to_row<const M: u32>(terms: &[ModInt<M>]) -> Row<M> {
    let mut row = [ModInt::ZERO; LEAF];
    row[..terms.len()].copy_from_slice(terms);
    row
}

/// The values at up to a row of points.
fn horner<const M: u32>(f: &[ModInt<M>], points: &[ModInt<M>]) -> Row<M> {
    let ring = Lanewise::new();
    vectorized!({
        let (points, mut values) = (to_row(points), to_row(&[]));
        for &c in f.iter().rev() {
            for (value, &point) in values.iter_mut().zip(&points) {
                *value = ring.plus(ring.times(*value, point), c);
            }
        }
        values
    })
}

/// The product of x − point, padded to a full leaf.
fn leaf_product<const M: u32>(points: &[ModInt<M>]) -> [ModInt<M>; LEAF + 1] {
    let ring = Lanewise::new();
    vectorized!({
        // Kept flush with the top, where the 1 stays.
        let mut product = [ModInt::ZERO; LEAF + 1];
        product[LEAF] = 1.into();
        for &point in points {
            for i in 0..LEAF {
                product[i] = ring.minus(product[i], ring.times(product[i + 1], point));
            }
        }
        product
    })
}

/// The remainder of f by a leaf's product: the polynomial part of fraction·product.
fn leaf_remainder<const M: u32>(fraction: &[ModInt<M>], product: &Cyclic<M>) -> Vec<ModInt<M>> {
    Cyclic::new(fraction, 2 * LEAF).times(product).terms(LEAF..2 * LEAF)
}

/// The terms from x^−LEAF to x⁻¹ of the sum of weight/(x − point). That of x^(−k − 1) sums weight·pointᵏ.
fn leaf_fraction<const M: u32>(points: &[ModInt<M>], weights: &[ModInt<M>]) -> Row<M> {
    let ring = Lanewise::new();
    vectorized!({
        let (points, mut terms, mut fraction) = (to_row(points), to_row(weights), to_row(&[]));
        for sum in fraction.iter_mut().rev() {
            *sum = ModInt::new(terms.iter().map(|x| x.value() as u64).sum::<u64>());
            for (term, &point) in terms.iter_mut().zip(&points) {
                *term = ring.times(*term, point);
            }
        }
        fraction
    })
}
