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

/// A node of so many blocks is past the second-level cache, or soon will be. It takes two levels in one pass.
const LARGE: usize = 4096;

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
        let takes_two = blocks.len() >= LARGE && levels.contains(&(height - 1)) && levels.contains(&(height - 2));
        let top = |blocks: &mut [Block]| {
            if takes_two {
                self.two_levels::<B>(blocks, offset);
            } else if levels.contains(&(height - 1)) {
                self.level::<B>(blocks, offset, height - 1);
            }
        };
        if B::IS_FORWARD {
            top(blocks);
        }
        let part = blocks.len() / if takes_two { 4 } else { 2 };
        for (i, blocks) in blocks.chunks_exact_mut(part).enumerate() {
            self.run::<B>(blocks, offset + i * part, levels.clone());
        }
        if !B::IS_FORWARD {
            top(blocks);
        }
    }

    /// The butterflies of one node and of its halves.
    fn two_levels<B: Butterfly>(&self, node: &mut [Block], offset: usize) {
        let (index, roots) = (offset / node.len(), B::roots(self));
        vectorized!(int::L => {
            let field = Field::<[L; ABREAST]>::new(self.prime.modulus);
            let (own, low, high) = (roots[index].splat(), roots[2 * index].splat(), roots[2 * index + 1].splat());
            match index {
                0 => four_quarters::<B, _>(field, node, [None, None, Some(high)]),
                _ => four_quarters::<B, _>(field, node, [Some(own), Some(low), Some(high)]),
            }
        })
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

/// Two levels at once, with the roots of the node and of its two halves.
#[inline(always)]
fn four_quarters<B: Butterfly, L: Lanes>(
    field: Field<L>,
    node: &mut [Block],
    [own, low, high]: [Option<Factor<L>>; 3],
) {
    let (quarter, step) = (node.len() / 4, size_of::<L>() / size_of::<Block>());
    let (lower, upper) = node.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) = (lower.split_at_mut(quarter), upper.split_at_mut(quarter));
    let lower = first.chunks_exact_mut(step).zip(second.chunks_exact_mut(step));
    for ((first, second), (third, fourth)) in lower.zip(third.chunks_exact_mut(step).zip(fourth.chunks_exact_mut(step)))
    {
        let (mut a, mut b) = (L::load(words(first)), L::load(words(second)));
        let (mut c, mut d) = (L::load(words(third)), L::load(words(fourth)));
        if B::IS_FORWARD {
            ((a, c), (b, d)) = (B::apply(field, a, c, own), B::apply(field, b, d, own));
        }
        ((a, b), (c, d)) = (B::apply(field, a, b, low), B::apply(field, c, d, high));
        if !B::IS_FORWARD {
            ((a, c), (b, d)) = (B::apply(field, a, c, own), B::apply(field, b, d, own));
        }
        a.store(words_mut(first));
        b.store(words_mut(second));
        c.store(words_mut(third));
        d.store(words_mut(fourth));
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
