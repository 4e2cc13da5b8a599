//! Point values, for a short spectrum that meets many others in sums of products.
//!
//! Three more levels, within the blocks, cost about half a product of blocks. After them a product is one multiplication
//! for each word, and a sum of eight products needs one reduction.

use super::buffer::Buffer;
use super::Spectrum;
use crate::simd::int::{to_words, words, words_mut, Block, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::plan::Plan;
use crate::transform::ntt::schedule::{Butterfly, Join, Split};
use crate::transform::ntt::signed::{multiplier, splat, Multiplier, SignedField, HALF_WORD};
use std::array::from_fn;

/// The largest size at which every transform prime has point values.
pub const MOST_POINTS: usize = HALF_WORD as usize;

/// The products that one reduction can take.
const SUMMANDS: usize = 8;

impl Spectrum {
    /// Turns the blocks into tight point values, in an order of their own, which only [`dot_of_points`](Self::dot_of_points)
    /// reads. The size is at most [`MOST_POINTS`].
    pub fn split_into_points(&mut self) {
        let (plan, p) = (Plan::get(self.prime, LANES * self.size()), self.prime.modulus);
        let blocks = &mut self.blocks[..];
        vectorized!(int::L => {
            level::<Split, L, 4>(p, blocks, &plan.roots);
            level::<Split, L, 2>(p, blocks, &plan.roots);
            level::<Split, L, 1>(p, blocks, &plan.roots);
        });
        self.is_tight = false;
        self.tighten();
    }

    /// As [`dot`](Self::dot), for up to eight `pairs` of point values. The result is in blocks again.
    pub fn dot_of_points(pairs: &[(&Self, &Self)]) -> Self {
        assert!(pairs.len() <= SUMMANDS);
        let (prime, size) = (pairs[0].0.prime, pairs[0].0.size());
        let (plan, p, mut blocks) = (Plan::get(prime, LANES * size), prime.modulus, Buffer::with_room(size));
        let pairs: Vec<_> = pairs.iter().map(|(a, b)| (words(&a.blocks), words(&b.blocks))).collect();
        // Each of three levels will double the words.
        let one_eighth = multiplier(prime.divide(1, LANES), p);
        blocks.resize(size);
        vectorized!(int::L => {
            let (field, blocks) = (SignedField::<[L; 2]>::new(p), &mut blocks[..]);
            for (start, sums) in (0..).step_by(2 * LANES).zip(blocks.chunks_exact_mut(2)) {
                let [mut even, mut odd] = [<[L; 2]>::splat(0); 2];
                for (a, b) in &pairs {
                    let (x, y) = (<[L; 2]>::load(&a[start..]), <[L; 2]>::load(&b[start..]));
                    (even, odd) = (even.add_wide(x.mul_signed(y)), odd.add_wide(x.odds(x).mul_signed(y.odds(y))));
                }
                field.scale(field.narrow(even, odd), splat(one_eighth)).store(words_mut(sums));
            }
            level::<Join, L, 1>(p, blocks, &plan.inverse_roots);
            level::<Join, L, 2>(p, blocks, &plan.inverse_roots);
            level::<Join, L, 4>(p, blocks, &plan.inverse_roots);
        });
        Self { prime, blocks, is_tight: true }
    }
}

/// The level whose nodes have halves of `HALF` words, two blocks at a time.
#[inline(always)]
fn level<B: Butterfly, L: Lanes, const HALF: usize>(p: u32, blocks: &mut [Block], roots: &[Multiplier]) {
    for (pair, roots) in blocks.chunks_exact_mut(2).zip(roots.chunks_exact(LANES / HALF)) {
        let mut root = [Block::splat(0); 2];
        for lane in 0..LANES {
            [root[0].0[lane], root[1].0[lane]] = roots[lane / HALF];
        }
        let root = Some(Lanes::load(words(&root)));
        let mut sides = (L::load(&pair[0].0), L::load(&pair[1].0));
        if B::IS_FORWARD {
            sides = exchange::<L, HALF>(sides);
        }
        sides = B::apply(p, sides.0, sides.1, root);
        if !B::IS_FORWARD {
            sides = exchange::<L, HALF>(sides);
        }
        [sides.0, sides.1].store(words_mut(pair));
    }
}

/// Exchanges the upper half of each node in `x` with the lower half of the one in `y`. That leaves all the lower halves
/// in `x` and the upper ones in `y`, in the order of their nodes.
#[inline(always)]
fn exchange<L: Lanes, const HALF: usize>((x, y): (L, L)) -> (L, L) {
    let (x, y) = (to_words(x), to_words(y));
    let lower: [u32; LANES] = from_fn(|i| if i & HALF == 0 { x[i] } else { y[i ^ HALF] });
    let upper: [u32; LANES] = from_fn(|i| if i & HALF == 0 { x[i ^ HALF] } else { y[i] });
    (L::load(&lower), L::load(&upper))
}
