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

    /// The `root` is prepared as this butterfly needs it. None stands for 1, which the first node of each level has.
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<[L; 2]>) -> (L, L);
}

/// (x + wy, x − wy), from loose values to loose ones.
pub struct Split;

impl Butterfly for Split {
    #[inline(always)]
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<Multiplier<L>>) -> (L, L) {
        let field = SignedField::new(p);
        let (y, x) = (twist(field, y, root), field.tighten(x));
        (x.add(y), x.sub(y))
    }
}

/// (x + y, (x − y)/w), from tight values to tight ones: twice the inverse of [`Split`].
pub struct Join;

impl Butterfly for Join {
    const IS_FORWARD: bool = false;

    #[inline(always)]
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<Multiplier<L>>) -> (L, L) {
        let field = SignedField::new(p);
        (field.tighten(x.add(y)), twist(field, x.sub(y), root))
    }
}

/// A loose value times the root, tight.
#[inline(always)]
fn twist<L: Lanes>(field: SignedField<L>, x: L, root: Option<Multiplier<L>>) -> L {
    match root {
        Some(root) => field.scale(x, root),
        None => field.tighten(x),
    }
}

/// The levels that lie between nodes of `small` blocks and nodes of `large` ones, by the logarithms of their halves.
pub fn levels(small: usize, large: usize) -> Range<u32> {
    small.trailing_zeros()..large.trailing_zeros()
}

impl Plan {
    pub fn forward(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        Schedule { p: self.prime.modulus, roots: &self.roots }.run::<Split>(blocks, offset, levels)
    }

    /// Undoes [`forward`](Self::forward), but for a factor of 2 from each level.
    pub fn inverse(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        Schedule { p: self.prime.modulus, roots: &self.inverse_roots }.run::<Join>(blocks, offset, levels)
    }
}

/// A modulus, and the root of each node.
#[derive(Clone, Copy)]
pub struct Schedule<'a> {
    pub p: u32,
    pub roots: &'a [[u32; 2]],
}

impl Schedule<'_> {
    /// Takes `blocks` through these `levels`. Depth first, so that a tile is finished while it is in the cache.
    pub fn run<B: Butterfly>(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        if levels.is_empty() {
            return;
        }
        let part = TILE.max(1 << levels.end);
        for (blocks, offset) in blocks.chunks_mut(part).zip((offset..).step_by(part)) {
            if B::IS_FORWARD {
                self.level::<B>(blocks, offset, levels.end);
            }
            self.run::<B>(blocks, offset, levels.start..levels.end - 1);
            if !B::IS_FORWARD {
                self.level::<B>(blocks, offset, levels.end);
            }
        }
    }

    /// The butterflies of consecutive nodes of 2^`height` blocks.
    fn level<B: Butterfly>(&self, blocks: &mut [Block], offset: usize, height: u32) {
        let (p, first) = (self.p, offset >> height);
        vectorized!(int::L => match (1 << height, &self.roots[first..]) {
            // With a constant length, the loop over a node vanishes.
            (2, roots) => nodes::<B, L>(p, blocks, 2, roots),
            // Compiled for the portable lanes too, the cases below would add a second to every build.
            (len, roots) if L::IS_PORTABLE => nodes::<B, [L; 2]>(p, blocks, len, roots),
            (4, roots) => nodes::<B, [L; 2]>(p, blocks, 4, roots),
            (8, roots) => nodes::<B, [L; ABREAST]>(p, blocks, 8, roots),
            (len, roots) => for (index, node) in blocks.chunks_exact_mut(len).enumerate() {
                match first + index {
                    0 => butterflies::<B, [L; ABREAST]>(p, node, None),
                    _ => butterflies::<B, [L; ABREAST]>(p, node, Some(splat(roots[index]))),
                }
            },
        })
    }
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
