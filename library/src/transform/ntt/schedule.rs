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
    /// Takes `blocks` through these `levels`, two in each pass. Depth first, so that a tile is finished while it is in
    /// the cache.
    pub fn run<B: Butterfly>(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        if levels.is_empty() {
            return;
        }
        // Of an odd number of levels, the highest goes alone.
        let (middle, part) = (levels.end + levels.len() as u32 % 2 - 2, TILE.max(1 << levels.end));
        for (blocks, offset) in blocks.chunks_mut(part).zip((offset..).step_by(part)) {
            if B::IS_FORWARD {
                self.pass::<B>(blocks, offset, middle..levels.end);
            }
            self.run::<B>(blocks, offset, levels.start..middle);
            if !B::IS_FORWARD {
                self.pass::<B>(blocks, offset, middle..levels.end);
            }
        }
    }

    /// One or two `levels` of consecutive nodes.
    fn pass<B: Butterfly>(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        vectorized!(int::L => {
            let (Self { p, roots }, len) = (*self, 1 << levels.end);
            let nodes = blocks.chunks_exact_mut(len).zip(offset >> levels.end..);
            match (levels.len(), len) {
                (1, _) => for (node, index) in nodes {
                    one_level::<B, L>(p, node, Some(splat(roots[index])).filter(|_| index > 0))
                },
                // With a constant length, the loop over a node vanishes.
                (_, 4) => for (node, index) in nodes {
                    two_levels::<B, L>(p, &mut node[..4], roots_below(roots, index))
                },
                // Two blocks abreast make four butterflies that do not wait for each other.
                _ => for (node, index) in nodes {
                    match index {
                        0 => two_levels::<B, [L; 2]>(p, node, [None, None, Some(splat(roots[1]))]),
                        _ => two_levels::<B, [L; 2]>(p, node, roots_below(roots, index)),
                    }
                },
            }
        })
    }
}

/// The root of the node at `index`, and those of its halves.
#[inline(always)]
fn roots_below<L: Lanes>(roots: &[[u32; 2]], index: usize) -> [Option<[L; 2]>; 3] {
    [Some(splat(roots[index])), Some(splat(roots[2 * index])), Some(splat(roots[2 * index + 1]))]
}

#[inline(always)]
fn one_level<B: Butterfly, L: Lanes>(p: u32, node: &mut [Block], root: Option<[L; 2]>) {
    let (low, high) = node.split_at_mut(node.len() / 2);
    for (low, high) in low.iter_mut().zip(high) {
        let (x, y) = B::apply(p, L::load(&low.0), L::load(&high.0), root);
        x.store(&mut low.0);
        y.store(&mut high.0);
    }
}

/// The butterflies of a node and of its halves, as many at a time as the lanes have blocks.
#[inline(always)]
fn two_levels<B: Butterfly, L: Lanes>(p: u32, node: &mut [Block], [own, low, high]: [Option<[L; 2]>; 3]) {
    let (quarter, step) = (node.len() / 4, size_of::<L>() / size_of::<Block>());
    let mut quarters = node.chunks_exact_mut(quarter).map(|quarter| quarter.chunks_exact_mut(step).map(words_mut));
    let mut next = || quarters.next().unwrap();
    for ((a, b), (c, d)) in next().zip(next()).zip(next().zip(next())) {
        let mut x = [L::load(a), L::load(b), L::load(c), L::load(d)];
        if B::IS_FORWARD {
            ((x[0], x[2]), (x[1], x[3])) = (B::apply(p, x[0], x[2], own), B::apply(p, x[1], x[3], own));
        }
        ((x[0], x[1]), (x[2], x[3])) = (B::apply(p, x[0], x[1], low), B::apply(p, x[2], x[3], high));
        if !B::IS_FORWARD {
            ((x[0], x[2]), (x[1], x[3])) = (B::apply(p, x[0], x[2], own), B::apply(p, x[1], x[3], own));
        }
        for (x, words) in x.iter().zip([a, b, c, d]) {
            x.store(words);
        }
    }
}
