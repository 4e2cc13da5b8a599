//! Products with a mirror image f(−x), which Graeffe's step and its transpose are made of.
//!
//! Every block's modulus x⁸ − w is even, so a mirror image only negates the odd lanes.

use super::buffer::Buffer;
use super::product::{alternate_terms, wrap, BATCH, EMPTY_STAGE, LEFT, RIGHT};
use super::Spectrum;
use crate::simd::int::{to_words, words, words_mut, Block, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::schedule::{Butterfly, Join};
use crate::transform::ntt::signed::{multiplier, splat, SignedField};

impl Spectrum {
    /// The terms of self(x)·other(−x) whose degrees have this `parity`, as a spectrum of half the size, which is
    /// at least the smallest.
    pub fn times_mirror_halved(&self, other: &Self, parity: usize) -> Self {
        // With room to be doubled.
        let (plan, p, mut blocks) = (self.plan(), self.prime.modulus, Buffer::with_room(self.size()));
        let one_half = multiplier(self.prime.divide(1, 2), p);
        vectorized!(int::L => {
            let (field, mut stages, mut joined) = (SignedField::<L>::new(p), [EMPTY_STAGE; BATCH], [Block::splat(0); BATCH / 2]);
            for (start, own) in (0..).step_by(BATCH).zip(self.blocks.chunks(BATCH)) {
                let (stages, joined) = (&mut stages[..own.len()], &mut joined[..own.len() / 2]);
                for (stage, (a, b)) in stages.iter_mut().zip(own.iter().zip(&other.blocks[start..])) {
                    field.tighten(L::load(&a.0)).store(&mut stage[LEFT].0);
                    mirrored(field, b).store(&mut stage[RIGHT].0);
                }
                wrap(field, stages, &plan.roots[start / 2..]);
                // Two nodes go together, in alternate lanes.
                for (halves, four) in joined.chunks_exact_mut(2).zip(stages.chunks_exact(4)) {
                    let from = LANES + parity % 2;
                    let first = [alternate_terms::<L, 1>(&four[0], from), alternate_terms::<L, 1>(&four[1], from)];
                    let second = [alternate_terms::<L, 1>(&four[2], from), alternate_terms::<L, 1>(&four[3], from)];
                    SignedField::new(p).narrow(first, second).store(words_mut(halves));
                }
                // Residues modulo y⁴ − w and y⁴ + w join into one modulo y⁸ − w².
                for (pair, roots) in joined.chunks_exact_mut(2).zip(plan.inverse_roots[start / 2..].chunks_exact(2)) {
                    let [x, y] = SignedField::new(p).scale(<[L; 2]>::load(words(pair)), splat(one_half));
                    let (first, second) = (splat::<L>(roots[0]), splat::<L>(roots[1]));
                    let (low, high) = Join::apply(p, x, y, Some([first[0].odds(second[0]), first[1].odds(second[1])]));
                    let (low, high) = (to_words(low), to_words(high));
                    pair[0] = Block([low[0], low[2], low[4], low[6], high[0], high[2], high[4], high[6]]);
                    pair[1] = Block([low[1], low[3], low[5], low[7], high[1], high[3], high[5], high[7]]);
                }
                blocks.words.extend_from_slice(words(joined));
            }
        });
        Self { prime: self.prime, blocks, is_tight: true }
    }

    /// Replaces this spectrum by that of self(−x)·other(x²)·x^`shift`, where `other` has half the size and the shift is
    /// 0 or 1.
    pub fn mirror_times_stretched(&mut self, other: &Self, shift: usize) {
        let (plan, p) = (self.plan(), self.prime.modulus);
        vectorized!(int::L => {
            let (field, mut stages) = (SignedField::<L>::new(p), [EMPTY_STAGE; BATCH]);
            for (start, own) in (0..).step_by(BATCH).zip(self.blocks.chunks_mut(BATCH)) {
                let (stages, roots) = (&mut stages[..own.len()], &plan.roots[start / 2..]);
                for (stage, a) in stages.iter_mut().zip(&*own) {
                    mirrored(field, a).store(&mut stage[LEFT].0);
                }
                wrap(field, stages, roots);
                // A residue modulo y⁸ − w² splits into two modulo y⁴ ∓ w, in the first four lanes.
                for ((pair, block), &root) in stages.chunks_exact_mut(2).zip(&other.blocks[start / 2..]).zip(roots) {
                    let b = block.0;
                    let high = L::load(&[b[4], b[5], b[6], b[7], b[0], b[1], b[2], b[3]]);
                    let (low, high) = (field.tighten(L::load(&b)), field.scale(high, splat(root)));
                    field.tighten(low.add(high)).store(&mut pair[0][RIGHT].0);
                    field.tighten(low.sub(high)).store(&mut pair[1][RIGHT].0);
                }
                for (block, stage) in own.iter_mut().zip(&*stages) {
                    let from = LANES - shift % 2;
                    let (even, odd) = (alternate_terms::<L, 2>(stage, from), alternate_terms::<L, 2>(stage, from + 1));
                    field.narrow(even, odd).store(&mut block.0);
                }
            }
        });
        self.is_tight = true;
    }
}

/// The residue of a(−x), tight.
#[inline(always)]
fn mirrored<L: Lanes>(field: SignedField<L>, block: &Block) -> L {
    const SIGNS: [u32; LANES] = [1, u32::MAX, 1, u32::MAX, 1, u32::MAX, 1, u32::MAX];
    field.tighten(L::load(&block.0)).with_sign_of(L::load(&SIGNS))
}
