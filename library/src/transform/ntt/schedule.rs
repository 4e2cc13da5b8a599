//! The levels of butterflies, on blocks of eight words and with no bit reversal.
//!
//! Blocks are known by their `offset` in a spectrum, so the node of n blocks at offset k·n is node k of its level.

use super::field::{Factor, Field};
use super::plan::Plan;
use crate::simd::int::{words, words_mut, Block, Lanes};
use crate::simd::vectorized;
use std::{mem::size_of, ops::Range};

/// So many blocks go through all their remaining levels together, in the first-level cache.
const TILE: usize = 512;

/// So many butterflies go in step, which fills four vector pipes without spilling registers.
const ABREAST: usize = 4;

/// What a level does to two values that lie half a node apart.
pub trait Butterfly {
    /// Whether a node's level comes before those of its halves.
    const IS_FORWARD: bool = true;

    fn roots(plan: &Plan) -> &[Factor];

    /// No `root` stands for 1, which the first node of each level has.
    fn apply<L: Lanes>(field: Field<L>, x: L, y: L, root: Option<Factor<L>>) -> (L, L);
}

/// (x + wy, x − wy), from loose values to loose ones.
struct Split;

impl Butterfly for Split {
    fn roots(plan: &Plan) -> &[Factor] {
        &plan.roots
    }

    #[inline(always)]
    fn apply<L: Lanes>(field: Field<L>, x: L, y: L, root: Option<Factor<L>>) -> (L, L) {
        let (y, x) = (twist(field, y, root), field.tighten(x));
        // A sum of two tight values is loose, and so is their difference plus 2p.
        (x.add(y), x.add(field.twice_p).sub(y))
    }
}

/// (x + y, (x − y)/w), from tight values to tight ones: twice the inverse of [`Split`].
pub struct Join;

impl Butterfly for Join {
    const IS_FORWARD: bool = false;

    fn roots(plan: &Plan) -> &[Factor] {
        &plan.inverse_roots
    }

    #[inline(always)]
    fn apply<L: Lanes>(field: Field<L>, x: L, y: L, root: Option<Factor<L>>) -> (L, L) {
        (field.tighten(x.add(y)), twist(field, x.add(field.twice_p).sub(y), root))
    }
}

/// A loose value times the root, tight.
#[inline(always)]
fn twist<L: Lanes>(field: Field<L>, x: L, root: Option<Factor<L>>) -> L {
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
        self.run::<Split>(blocks, offset, levels)
    }

    /// Undoes [`forward`](Self::forward), but for a factor of 2 from each level.
    pub fn inverse(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        self.run::<Join>(blocks, offset, levels)
    }

    /// Takes `blocks` through these `levels`. Depth first, so that a tile is finished while it is in the cache.
    pub fn run<B: Butterfly>(&self, blocks: &mut [Block], offset: usize, levels: Range<u32>) {
        let height = blocks.len().trailing_zeros();
        if blocks.len() <= TILE {
            let (levels, pass) = (levels.start..levels.end.min(height), |level| self.level::<B>(blocks, offset, level));
            return if B::IS_FORWARD { levels.rev().for_each(pass) } else { levels.for_each(pass) };
        }
        let (half, has_top) = (blocks.len() / 2, levels.contains(&(height - 1)));
        if has_top && B::IS_FORWARD {
            self.level::<B>(blocks, offset, height - 1);
        }
        self.run::<B>(&mut blocks[..half], offset, levels.clone());
        self.run::<B>(&mut blocks[half..], offset + half, levels);
        if has_top && !B::IS_FORWARD {
            self.level::<B>(blocks, offset, height - 1);
        }
    }

    /// The butterflies of consecutive nodes, whose halves have 2^`level` blocks.
    fn level<B: Butterfly>(&self, blocks: &mut [Block], offset: usize, level: u32) {
        let (p, half, roots) = (self.prime.modulus, 1 << level, &B::roots(self)[offset >> (level + 1)..]);
        vectorized!(int::L => match half {
            _ if blocks.len() < 2 * ABREAST => for (node, root) in blocks.chunks_exact_mut(2 * half).zip(roots) {
                one_node::<B, L>(Field::new(p), node, Some(root.splat()))
            },
            1 => narrow_nodes::<B, L, 1>(Field::new(p), blocks, roots),
            2 => narrow_nodes::<B, L, 2>(Field::new(p), blocks, roots),
            _ => for (node, root) in blocks.chunks_exact_mut(2 * half).zip(roots) {
                match root.value {
                    1 => one_node::<B, [L; ABREAST]>(Field::new(p), node, None),
                    _ => one_node::<B, [L; ABREAST]>(Field::new(p), node, Some(root.splat())),
                }
            },
        })
    }
}

/// The butterflies of one node, which share a root, as many at a time as the lanes have blocks.
#[inline(always)]
fn one_node<B: Butterfly, L: Lanes>(field: Field<L>, node: &mut [Block], root: Option<Factor<L>>) {
    let ((low, high), step) = (node.split_at_mut(node.len() / 2), size_of::<L>() / size_of::<Block>());
    for (low, high) in low.chunks_exact_mut(step).zip(high.chunks_exact_mut(step)) {
        let (x, y) = B::apply(field, L::load(words(low)), L::load(words(high)), root);
        x.store(words_mut(low));
        y.store(words_mut(high));
    }
}

/// Nodes of `HALF` butterflies each, which go abreast with those of their neighbours.
#[inline(always)]
fn narrow_nodes<B: Butterfly, L: Lanes, const HALF: usize>(
    field: Field<[L; ABREAST]>,
    blocks: &mut [Block],
    roots: &[Factor],
) {
    let place = |i: usize| 2 * i - i % HALF;
    for (group, roots) in blocks.chunks_exact_mut(2 * ABREAST).zip(roots.chunks_exact(ABREAST / HALF)) {
        let (mut x, mut y, mut root) = (field.p, field.p, Factor { value: field.p, quotient: field.p });
        for i in 0..ABREAST {
            (x[i], y[i]) = (L::load(&group[place(i)].0), L::load(&group[place(i) + HALF].0));
            Factor { value: root.value[i], quotient: root.quotient[i] } = roots[i / HALF].splat();
        }
        let (x, y) = B::apply(field, x, y, Some(root));
        for i in 0..ABREAST {
            x[i].store(&mut group[place(i)].0);
            y[i].store(&mut group[place(i) + HALF].0);
        }
    }
}
