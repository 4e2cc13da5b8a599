//! A tree of products of monic polynomials, and the passes down and up it.

use super::forest::times;
use super::terms::padded;
use crate::modint::ModInt;
use crate::transform::ntt::Cyclic;
use std::ops::Range;

/// A node stands for the product of a power of two of leaves, which all have one degree. Powers of x pad them, at no
/// cost below the node where the real ones end. Sizes count the terms of all `WIDTH` polynomials.
pub(super) enum Tree<const M: u32, const WIDTH: usize> {
    Padding,
    /// With its index.
    Leaf(usize),
    /// The two children, each with its product at this node's size.
    Branch(Box<[(Self, Cyclic<M>); 2]>),
}

impl<const M: u32, const WIDTH: usize> Tree<M, WIDTH> {
    /// The tree over so many `leaves` of `leaf_size`, and the terms of its product. `leaf` gives the terms of each.
    pub(super) fn new(
        leaves: usize,
        leaf_size: usize,
        leaf: &impl Fn(usize) -> Vec<ModInt<M>>,
    ) -> (Self, Vec<ModInt<M>>) {
        let span = leaves.next_power_of_two().max(2);
        let (tree, product) = Self::branch(0..leaves, span, span * leaf_size, leaf);
        (tree, product.unwrapped(&[ModInt::new(1); WIDTH]))
    }

    /// The node with room for `span` leaves, and its product at its `size`.
    fn branch(
        leaves: Range<usize>,
        span: usize,
        size: usize,
        leaf: &impl Fn(usize) -> Vec<ModInt<M>>,
    ) -> (Self, Cyclic<M>) {
        let (middle, ones) = (leaves.end.min(leaves.start + span / 2), [ModInt::new(1); WIDTH]);
        let child = |leaves: Range<usize>| {
            if leaves.is_empty() {
                let mut power = padded(&[], size / 2);
                power.extend(ones);
                (Self::Padding, Cyclic::new(&power, size))
            } else if span == 2 {
                (Self::Leaf(leaves.start), Cyclic::new(&leaf(leaves.start), size))
            } else {
                let (tree, product) = Self::branch(leaves, span / 2, size / 2, leaf);
                (tree, product.doubled(&ones))
            }
        };
        let children = Box::new([child(leaves.start..middle), child(middle..leaves.end)]);
        let product = times::<M, WIDTH>(children[0].1.clone_with_room(), &children[1].1);
        (Self::Branch(children), product)
    }

    /// Takes the terms from x^−degree to x⁻¹ of f over this node's product, and gives the same for each leaf to `visit`.
    /// Times one child's product, they are those of the other child.
    pub(super) fn descend(&self, fraction: Cyclic<M>, visit: &mut impl FnMut(usize, Vec<ModInt<M>>)) {
        if let Self::Branch(children) = self {
            let size = fraction.size();
            let left = times::<M, WIDTH>(fraction.clone(), &children[1].1);
            for ((child, _), part) in children.iter().zip([left, times::<M, WIDTH>(fraction, &children[0].1)]) {
                match child {
                    Self::Padding => {}
                    Self::Leaf(index) => visit(*index, part.terms(size / 2..size)),
                    Self::Branch(_) => child.descend(part.upper_half(), visit),
                }
            }
        }
    }

    /// The numerator of the sum of `numerator(i)` over leaf i, at twice this node's size, which is `size`.
    fn doubled_sum(&self, size: usize, numerator: &impl Fn(usize) -> Vec<ModInt<M>>) -> Cyclic<M> {
        match self {
            Self::Padding => Cyclic::new(&[], 2 * size),
            Self::Leaf(index) => Cyclic::new(&numerator(*index), 2 * size),
            Self::Branch(_) => self.add_fractions(numerator).doubled(&[]),
        }
    }

    /// The same at this branch's own size.
    pub(super) fn add_fractions(&self, numerator: &impl Fn(usize) -> Vec<ModInt<M>>) -> Cyclic<M> {
        let [(left, left_product), (right, right_product)] = match self {
            Self::Branch(children) => &**children,
            _ => unreachable!("a root is a branch"),
        };
        let half = left_product.size() / 2;
        let first = times::<M, WIDTH>(left.doubled_sum(half, numerator), right_product);
        first.plus(&times::<M, WIDTH>(right.doubled_sum(half, numerator), left_product))
    }
}
