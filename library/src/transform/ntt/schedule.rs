//! The levels of butterflies, on blocks of eight words and with no bit reversal.
//!
//! Blocks are known by their `offset` in a spectrum, so the node of n blocks at offset k·n is node k of its level.

use super::plan::Plan;
use super::signed::{splat, Multiplier, SignedField};
use crate::simd::int::{words_mut, Block, Lanes};
use crate::simd::vectorized;
use std::{mem::size_of, ops::Range};

/// So many blocks go through all their remaining levels together, in the first-level cache.
const TILE: usize = 512;

/// So many butterflies go in step, so that none waits for the one before it.
const ABREAST: usize = 4;

/// What a level does to two values that lie half a node apart.
pub trait Butterfly {
    /// Whether a node's level comes before those of its halves.
    const IS_FORWARD: bool = true;

    /// Whether it is [`Split`] or [`Join`], which also exist on sixteen lanes.
    #[allow(dead_code)] // Only where those lanes are compiled is it read.
    const IS_SIGNED: bool = true;

    /// The `root` is prepared as this butterfly needs it. None stands for 1, which the first node of each level has.
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<[L; 2]>) -> (L, L);
}

/// (x + wy, x − wy), from loose values to loose ones.
pub struct Split;

impl Butterfly for Split {
    #[inline(always)]
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<Multiplier<L>>) -> (L, L) {
        let field = SignedField::new(p);
        let y = if let Some(root) = root { field.scale(y, root) } else { field.tighten(y) };
        let x = field.tighten(x);
        (x.add(y), x.sub(y))
    }
}

/// (x + y, (x − y)/w), from tight values to tight ones: twice the inverse of [`Split`]. Its root is −1/w.
pub struct Join;

impl Butterfly for Join {
    const IS_FORWARD: bool = false;

    #[inline(always)]
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<Multiplier<L>>) -> (L, L) {
        let field = SignedField::new(p);
        let difference = if let Some(root) = root { field.scale(y.sub(x), root) } else { field.tighten(x.sub(y)) };
        (field.tighten(x.add(y)), difference)
    }
}

/// The levels that lie between nodes of `small` blocks and nodes of `large` ones, by the logarithms of their halves.
pub fn levels(small: usize, large: usize) -> Range<u32> {
    small.trailing_zeros()..large.trailing_zeros()
}

impl Plan {
    pub fn forward(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        transform::<Split>(self.prime.modulus, &self.roots, blocks, offset, levels)
    }

    /// Undoes [`forward`](Self::forward), but for a factor of 2 from each level.
    pub fn inverse(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        transform::<Join>(self.prime.modulus, &self.inverse_roots, blocks, offset, levels)
    }
}

/// Takes `blocks` through these `levels`, given the root of each node. Depth first, so that a tile is finished while it is
/// in the cache.
pub fn transform<B: Butterfly>(p: u32, roots: &[[u32; 2]], blocks: &mut [Block], offset: usize, levels: Range<u32>) {
    if levels.is_empty() {
        return;
    }
    let (len, part) = (1 << levels.end, TILE.max(1 << levels.end));
    for (blocks, offset) in blocks.chunks_mut(part).zip((offset..).step_by(part)) {
        let first = offset >> levels.end;
        if B::IS_FORWARD {
            level::<B>(p, blocks, len, &roots[first..], first);
        }
        transform::<B>(p, roots, blocks, offset, levels.start..levels.end - 1);
        if !B::IS_FORWARD {
            level::<B>(p, blocks, len, &roots[first..], first);
        }
    }
}

/// The butterflies of consecutive nodes of `len` blocks, from node `first` on.
fn level<B: Butterfly>(p: u32, blocks: &mut [Block], len: usize, roots: &[[u32; 2]], first: usize) {
    #[cfg(all(target_arch = "x86_64", not(any(feature = "portable", feature = "no-avx512"))))]
    if B::IS_SIGNED && super::wide::level(B::IS_FORWARD, p, blocks, len, roots) {
        return;
    }
    vectorized!(int::L => match len {
        // With a constant length, the loop over a node vanishes.
        2 => nodes::<B, L>(p, blocks, 2, roots),
        // Compiled for the portable lanes too, the cases below would add a second to every build.
        _ if L::IS_PORTABLE => nodes::<B, [L; 2]>(p, blocks, len, roots),
        4 => nodes::<B, [L; 2]>(p, blocks, 4, roots),
        8 => nodes::<B, [L; ABREAST]>(p, blocks, 8, roots),
        _ => for (index, node) in blocks.chunks_exact_mut(len).enumerate() {
            match first + index {
                0 => butterflies::<B, [L; ABREAST]>(p, node, None),
                _ => butterflies::<B, [L; ABREAST]>(p, node, Some(splat(roots[index]))),
            }
        },
    })
}

#[inline(always)]
fn nodes<B: Butterfly, L: Lanes>(p: u32, blocks: &mut [Block], len: usize, roots: &[[u32; 2]]) {
    for (node, &root) in blocks.chunks_exact_mut(len).zip(roots) {
        butterflies::<B, L>(p, node, Some(splat(root)));
    }
}

/// The butterflies of a node, as many at a time as the lanes have blocks.
#[inline(always)]
fn butterflies<B: Butterfly, L: Lanes>(p: u32, node: &mut [Block], root: Option<[L; 2]>) {
    let ((low, high), step) = (node.split_at_mut(node.len() / 2), size_of::<L>() / size_of::<Block>());
    for (low, high) in low.chunks_exact_mut(step).map(words_mut).zip(high.chunks_exact_mut(step).map(words_mut)) {
        let (x, y) = B::apply(p, L::load(low), L::load(high), root);
        x.store(low);
        y.store(high);
    }
}

#[cfg(all(test, target_arch = "x86_64", not(any(feature = "portable", feature = "no-avx512"))))]
mod tests {
    use super::super::{plan::Prime, wide};
    use super::*;
    use crate::simd::int::words;
    use std::array::from_fn;

    /// Holds one wide level to the plain butterflies, on words of magnitude up to `most` times the modulus.
    fn compare<B: Butterfly>(rng: &mut fastrand::Rng, p: u32, most: i32, len: usize, count: usize) {
        let (plan, most) = (Plan::get(Prime::find(p).unwrap(), 1 << 12), most * p as i32);
        let roots = &plan.roots[rng.usize(..100)..];
        let mut word = |_| [-most, most, 0, 1 - most, rng.i32(-most..=most)][rng.usize(..12).min(4)] as u32;
        let before: Vec<_> = (0..len * count).map(|_| Block(from_fn(&mut word))).collect();
        let (mut plain, mut wide) = (before.clone(), before.clone());
        nodes::<B, Block>(p, &mut plain, len, roots);
        let has_kernel = is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vnni") && len > 2;
        assert_eq!(wide::level(B::IS_FORWARD, p, &mut wide, len, roots), has_kernel);
        for (&got, &expected) in words(&wide).iter().zip(words(if has_kernel { &plain } else { &before })) {
            let (got, expected) = (got as i32 as i64, expected as i32 as i64);
            assert!(
                got.abs() <= most.into() && (got - expected) % p as i64 == 0,
                "{} for {} modulo {}",
                got,
                expected,
                p
            );
        }
    }

    #[test]
    fn the_wide_level_equals_the_plain_one_or_declines() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for p in [65537, 7340033, 998244353, 1073479681] {
            for (len, count) in [(2, 8), (4, 1), (4, 101), (8, 37), (64, 3), (1024, 1)] {
                compare::<Split>(rng, p, 2, len, count);
                compare::<Join>(rng, p, 1, len, count);
            }
        }
    }
}
