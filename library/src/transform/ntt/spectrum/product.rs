//! The product of two spectra, block by block.

use super::Spectrum;
use crate::simd::int::{words, Block, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::field::{Factor, Field};

/// So many blocks are staged before any is multiplied, since a load that spans two recent stores would stall.
pub(super) const BATCH: usize = 32;

/// The blocks w·a, a and b of a product modulo x⁸ − w. Then xⁱ·a is the window that starts i words before a.
///
/// The words of a and b are at most p. As p is below 2³⁰, Shoup's product leaves those of w·a below 1.25p.
pub(super) type Stage = [Block; 3];
pub(super) const WRAPPED: usize = 0;
pub(super) const LEFT: usize = 1;
pub(super) const RIGHT: usize = 2;

pub(super) const EMPTY_STAGE: Stage = [Block([0; LANES]); 3];

impl Spectrum {
    /// Replaces this spectrum by its product with `other`, which has the same prime and size.
    pub fn multiply(&mut self, other: &Self) {
        self.put_product(None, other)
    }

    /// Adds the product of `left` and `right` to this one, which is a product too.
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        assert!(self.is_tight);
        self.put_product(Some(left), right)
    }

    /// With no `left`, this spectrum is that factor, and the product replaces it.
    fn put_product(&mut self, left: Option<&Self>, right: &Self) {
        let (plan, p) = (self.plan(), self.prime.modulus);
        vectorized!(int::L => {
            let (field, mut stages) = (Field::<L>::new(p), [EMPTY_STAGE; BATCH]);
            for (start, own) in (0..).step_by(BATCH).zip(self.blocks.chunks_mut(BATCH)) {
                let pairs = left.map_or(&*own, |left| &left.blocks[start..]).iter().zip(&right.blocks[start..]);
                for (stage, (a, b)) in stages.iter_mut().zip(pairs) {
                    reduced(field, a).store(&mut stage[LEFT].0);
                    reduced(field, b).store(&mut stage[RIGHT].0);
                }
                wrap(field, &mut stages[..own.len()], &plan.roots[start / 2..]);
                for (block, stage) in own.iter_mut().zip(&stages) {
                    // Eight products sum to below 10p², which narrows to below 3.5p.
                    let (even, odd) = (alternate_terms::<L, 1>(stage, LANES), alternate_terms::<L, 1>(stage, LANES + 1));
                    let product = field.tighten(field.narrow(even, odd));
                    let sum = if left.is_some() { field.tighten(product.add(L::load(&block.0))) } else { product };
                    sum.store(&mut block.0);
                }
            }
        });
        self.is_tight = true;
    }

    /// Multiplies each word by the same one of `other`: the product of eight polynomials in x⁸, one in each lane.
    pub fn multiply_lanes(&mut self, other: &Self) {
        let p = self.prime.modulus;
        vectorized!(int::L => {
            let field = Field::<L>::new(p);
            for (own, other) in self.blocks.iter_mut().zip(&*other.blocks) {
                // Two tight values multiply to below 4p², which is below p·2³².
                field.montgomery(field.tighten(L::load(&own.0)), field.tighten(L::load(&other.0))).store(&mut own.0);
            }
        });
        self.is_tight = true;
    }

    /// Adds `other`. Both are products.
    pub fn add(&mut self, other: &Self) {
        assert!(self.is_tight && other.is_tight);
        let p = self.prime.modulus;
        vectorized!(int::L => {
            let field = Field::<L>::new(p);
            for (own, other) in self.blocks.iter_mut().zip(&*other.blocks) {
                field.tighten(L::load(&own.0).add(L::load(&other.0))).store(&mut own.0);
            }
        })
    }
}

/// From loose to reduced.
#[inline(always)]
pub(super) fn reduced<L: Lanes>(field: Field<L>, block: &Block) -> L {
    field.reduce(field.tighten(L::load(&block.0)))
}

/// Completes `stages` with w·a. Each pair of neighbours is modulo x⁸ − w and x⁸ + w, for one of the `roots`.
#[inline(always)]
pub(super) fn wrap<L: Lanes>(field: Field<L>, stages: &mut [Stage], roots: &[Factor]) {
    for (pair, root) in stages.chunks_exact_mut(2).zip(roots) {
        let (a, negated) = (L::load(&pair[0][LEFT].0), field.p.sub(L::load(&pair[1][LEFT].0)));
        field.scale(a, root.splat()).store(&mut pair[0][WRAPPED].0);
        field.scale(negated, root.splat()).store(&mut pair[1][WRAPPED].0);
    }
}

/// The four terms of a(x)·b(x^STRIDE) at every other degree from `from` − 8, which may be −1, as wide sums.
#[inline(always)]
pub(super) fn alternate_terms<L: Lanes, const STRIDE: usize>(stage: &Stage, from: usize) -> L {
    let mut sum = L::splat(0);
    for i in 0..LANES / STRIDE {
        let window = L::load(&words(stage)[from - STRIDE * i..]);
        sum = sum.add_wide(window.mul_wide(L::splat(stage[RIGHT].0[i])));
    }
    sum
}
