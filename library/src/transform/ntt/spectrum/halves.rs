//! From one size to the next, at half the cost of going through the terms.
//!
//! The lower half of a spectrum is the spectrum of half the size, and the upper half the residue modulo x^half + 1.

use super::Spectrum;
use crate::modint::reduce;
use crate::simd::int::{Block, Lanes};
use crate::simd::vectorized;
use crate::transform::ntt::plan::Plan;
use crate::transform::ntt::schedule::levels;
use crate::transform::ntt::signed::{multiplier, splat, SignedField};

impl Spectrum {
    /// Doubles the size, for a polynomial whose terms from x^size on are up to eight `tops`. The prime must reach that size.
    pub fn double(&mut self, tops: &[u32]) {
        let (plan, len, p) = (Plan::get(self.prime, 2 * self.size()), self.blocks.len(), self.prime.modulus);
        self.tighten();
        self.blocks.double();
        let upper = &mut self.blocks[len..];
        undo_levels(&plan, upper, 1);
        // Modulo x^size + 1 a top term wraps to −top, not to +top.
        let radix = self.prime.radix();
        for (word, &top) in upper[0].0.iter_mut().zip(tops) {
            *word = word.wrapping_sub(reduce(2 * radix.times(top, p), p));
        }
        plan.forward(upper, len, levels(1, len));
        self.is_tight = false;
    }

    /// Reduces the polynomial modulo x^size − 1, for a `size` that is no larger.
    pub fn fold(&mut self, size: usize) {
        self.blocks.resize(size);
    }

    /// Halves the size, keeping the upper half of the coefficients.
    pub fn keep_upper_half(&mut self) {
        self.tighten();
        let (plan, size) = (self.plan(), self.size());
        upper_half_in_lower(&plan, &mut self.blocks, 1);
        self.blocks.resize(size / 2);
    }
}

/// Overwrites the lower half of tight `blocks`, which are split down to nodes of `leaf` blocks, with the same form of
/// the upper half of their coefficients, tight too.
pub(super) fn upper_half_in_lower(plan: &Plan, blocks: &mut [Block], leaf: usize) {
    // The halves stand for low + high and low − high, but at different nodes.
    let (half, prime, p) = (blocks.len() / 2, plan.prime, plan.prime.modulus);
    let (sum, difference) = blocks.split_at_mut(half);
    plan.inverse(difference, half, levels(leaf, half));
    plan.forward(difference, 0, levels(leaf, half));
    let one_half = multiplier(prime.divide(1, 2), p);
    let minus_half = multiplier(p - prime.divide(1, 2 * half / leaf), p);
    vectorized!(int::L => for (sum, difference) in sum.iter_mut().zip(difference) {
        let (field, x, y) = (SignedField::<L>::new(p), L::load(&sum.0), L::load(&difference.0));
        field.tighten(field.scale(x, splat(one_half)).add(field.scale(y, splat(minus_half)))).store(&mut sum.0);
    })
}

/// Takes tight `blocks` from nodes of `leaf` blocks back to node 0, tight too, and without the factor of 2 from each level.
pub(super) fn undo_levels(plan: &Plan, blocks: &mut [Block], leaf: usize) {
    plan.inverse(blocks, 0, levels(leaf, blocks.len()));
    let p = plan.prime.modulus;
    let factor = multiplier(plan.prime.divide(1, blocks.len() / leaf), p);
    vectorized!(int::L => for block in blocks {
        SignedField::<L>::new(p).scale(L::load(&block.0), splat(factor)).store(&mut block.0);
    })
}
