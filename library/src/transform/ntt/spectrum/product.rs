//! The product of two spectra, block by block.

use super::buffer::Buffer;
use super::Spectrum;
use crate::simd::int::{words, Block, Lanes, LANES};
use crate::simd::{prefetch, vectorized};
use crate::transform::ntt::signed::{splat, Multiplier, SignedField};

/// So many blocks are staged before any is multiplied, since a load that spans two recent stores would stall.
pub(super) const BATCH: usize = 32;

/// The blocks w·a, a and b of a product modulo x⁸ − w. Then xⁱ·a is the window that starts i words before a. All are tight.
pub(super) type Stage = [Block; 3];
pub(super) const WRAPPED: usize = 0;
pub(super) const LEFT: usize = 1;
pub(super) const RIGHT: usize = 2;

pub(super) const EMPTY_STAGE: Stage = [Block([0; LANES]); 3];

impl Spectrum {
    /// Replaces this spectrum by its product with `other`, which has the same prime and size.
    pub fn multiply(&mut self, other: &Self) {
        let (plan, p) = (self.plan(), self.prime.modulus);
        vectorized!(int::L => {
            let (field, mut stages) = (SignedField::<L>::new(p), [EMPTY_STAGE; BATCH]);
            for (start, own) in (0..).step_by(BATCH).zip(self.blocks.chunks_mut(BATCH)) {
                stage(field, &mut stages, own, &other.blocks[start..], &plan.roots[start / 2..]);
                for (block, stage) in own.iter_mut().zip(&stages) {
                    staged_product(field, stage).store(&mut block.0);
                }
            }
        });
        self.is_tight = true;
    }

    /// The sum of the products of `pairs`, of which there is at least one. All have the same prime and size.
    pub fn dot(pairs: &[(&Self, &Self)]) -> Self {
        let first = pairs[0].0;
        let (plan, len, mut blocks) = (first.plan(), first.blocks.len(), Buffer::with_room(first.size()));
        vectorized!(int::L => {
            let (field, mut stages) = (SignedField::<L>::new(first.prime.modulus), [EMPTY_STAGE; BATCH]);
            for start in (0..len).step_by(BATCH) {
                let end = len.min(start + BATCH);
                blocks.resize(LANES * end);
                for (a, b) in pairs {
                    let (a, b) = (&a.blocks[start..end], &b.blocks[start..]);
                    stage(field, &mut stages, a, b, &plan.roots[start / 2..]);
                    for (next, (sum, stage)) in (BATCH..).zip(blocks[start..].iter_mut().zip(&stages)) {
                        // These are more lists than a processor follows by itself.
                        prefetch(a, next);
                        prefetch(b, next);
                        field.tighten(L::load(&sum.0).add(staged_product(field, stage))).store(&mut sum.0);
                    }
                }
            }
        });
        Self { prime: first.prime, blocks, is_tight: true }
    }

    /// Multiplies each word by the same one of `other`: the product of eight polynomials in x⁸, one in each lane.
    pub fn multiply_lanes(&mut self, other: &Self) {
        let p = self.prime.modulus;
        vectorized!(int::L => {
            let field = SignedField::<L>::new(p);
            for (own, other) in self.blocks.iter_mut().zip(&*other.blocks) {
                field.montgomery(L::load(&own.0), field.tighten(L::load(&other.0))).store(&mut own.0);
            }
        });
        self.is_tight = true;
    }

    /// Adds `other`. Both are products.
    pub fn add(&mut self, other: &Self) {
        assert!(self.is_tight && other.is_tight);
        let p = self.prime.modulus;
        vectorized!(int::L => {
            let field = SignedField::<L>::new(p);
            for (own, other) in self.blocks.iter_mut().zip(&*other.blocks) {
                field.tighten(L::load(&own.0).add(L::load(&other.0))).store(&mut own.0);
            }
        })
    }
}

/// Fills a stage for each of the `left` blocks.
#[inline(always)]
fn stage<L: Lanes>(field: SignedField<L>, stages: &mut [Stage], left: &[Block], right: &[Block], roots: &[Multiplier]) {
    for (stage, (a, b)) in stages.iter_mut().zip(left.iter().zip(right)) {
        field.tighten(L::load(&a.0)).store(&mut stage[LEFT].0);
        field.tighten(L::load(&b.0)).store(&mut stage[RIGHT].0);
    }
    wrap(field, &mut stages[..left.len()], roots);
}

#[inline(always)]
fn staged_product<L: Lanes>(field: SignedField<L>, stage: &Stage) -> L {
    field.narrow(alternate_terms::<L, 1>(stage, LANES), alternate_terms::<L, 1>(stage, LANES + 1))
}

/// Completes `stages` with w·a. Each pair of neighbours is modulo x⁸ − w and x⁸ + w, for one of the `roots`.
#[inline(always)]
pub(super) fn wrap<L: Lanes>(field: SignedField<L>, stages: &mut [Stage], roots: &[Multiplier]) {
    for (pair, &root) in stages.chunks_exact_mut(2).zip(roots) {
        let (a, negated) = (L::load(&pair[0][LEFT].0), L::splat(0).sub(L::load(&pair[1][LEFT].0)));
        field.scale(a, splat(root)).store(&mut pair[0][WRAPPED].0);
        field.scale(negated, splat(root)).store(&mut pair[1][WRAPPED].0);
    }
}

/// The four terms of a(x)·b(x^STRIDE) at every other degree from `from` − 8, which may be −1, as wide sums.
#[inline(always)]
pub(super) fn alternate_terms<L: Lanes, const STRIDE: usize>(stage: &Stage, from: usize) -> L {
    let mut sum = L::splat(0);
    for i in 0..LANES / STRIDE {
        let window = L::load(&words(stage)[from - STRIDE * i..]);
        sum = sum.add_wide(window.mul_signed(L::splat(stage[RIGHT].0[i])));
    }
    sum
}
