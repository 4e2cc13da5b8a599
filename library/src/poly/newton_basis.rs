//! From powers of x to Newton's basis.

use super::multipoint::fraction;
use super::terms::{padded, reversed, trimmed};
use super::tree::Tree;
use super::Poly;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;
use crate::transform::ntt::Cyclic;

/// Up to so many points, multiplying by one x − point at a time beats transforms.
const LEAF: usize = 32;

impl<const M: u32> Poly<M> {
    /// The b with f = b₀ + b₁(x − p₀) + b₂(x − p₀)(x − p₁) + …, one for each of the `points`, which may repeat. The points
    /// 0, 1, 2, … give the basis of falling powers.
    ///
    /// # Panics
    /// When the degree is not below the number of points.
    ///
    /// # Cost
    /// O(n log² n), and O(n log n) memory.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let points = [0, 1, 2, 3].map(Mod998244353::from);
    /// assert_eq!(Poly::from([0, 0, 0, 1]).to_newton_basis(&points), [0, 1, 3, 1].map(ModInt::from));
    /// ```
    #[track_caller]
    pub fn to_newton_basis(&self, points: &[ModInt<M>]) -> Vec<ModInt<M>> {
        let (len, n) = (trimmed(self).len(), points.len());
        assert!(len <= n, "Poly::to_newton_basis: {} terms need as many points, but there are {}", len, n);
        let count = (len + LEAF - 1) / LEAF;
        let points = padded(points, count * LEAF);
        let leaves: Vec<_> = points.chunks(LEAF).collect();
        let ((tree, product), mut terms) = (Tree::new(count, LEAF, &|index| leaf_product(leaves[index])), Vec::new());
        let size = product.len() - 1;
        let whole = fraction(&padded(self, size), &reversed(&product), size);
        descend(&tree, &whole, &leaves, &mut terms);
        terms.resize(n, ModInt::ZERO);
        terms
    }
}

/// Appends the b of a node's points, given the terms of f over its product up to that of x⁻¹. Each b is that last term,
/// for the product up to its own point.
fn descend<const M: u32>(
    tree: &Tree<M, 1>,
    fraction: &[ModInt<M>],
    leaves: &[&[ModInt<M>]],
    terms: &mut Vec<ModInt<M>>,
) {
    match tree {
        Tree::Padding => {}
        Tree::Leaf(index) => terms.extend(leaf_terms(fraction, leaves[*index])),
        Tree::Branch(children) => {
            let ([(early, _), (late, late_product)], size) = (&**children, fraction.len());
            descend(early, &Cyclic::new(fraction, size).times(late_product).terms(size / 2..size), leaves, terms);
            descend(late, &fraction[size / 2..], leaves, terms);
        }
    }
}

/// The product of x − point.
fn leaf_product<const M: u32>(points: &[ModInt<M>]) -> Vec<ModInt<M>> {
    // Kept flush with the top, where the 1 stays.
    let (ring, mut product) = (Lanewise::new(), [ModInt::ZERO; LEAF + 1]);
    product[LEAF] = 1.into();
    vectorized!(for &point in points {
        for i in 0..LEAF {
            product[i] = ring.minus(product[i], ring.times(product[i + 1], point));
        }
    });
    product.to_vec()
}

/// Multiplies the fraction by x − point, from the last point back.
fn leaf_terms<const M: u32>(fraction: &[ModInt<M>], points: &[ModInt<M>]) -> [ModInt<M>; LEAF] {
    let (ring, mut terms, mut row) = (Lanewise::new(), [ModInt::ZERO; LEAF], [ModInt::ZERO; LEAF + 1]);
    row[..LEAF].copy_from_slice(fraction);
    row[..LEAF].reverse();
    vectorized!(for (term, &point) in terms.iter_mut().zip(points).rev() {
        *term = row[0];
        for i in 0..LEAF {
            row[i] = ring.minus(row[i + 1], ring.times(row[i], point));
        }
    });
    terms
}
