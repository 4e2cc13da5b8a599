//! Subset convolution: Björklund, Husfeldt, Kaski and Koivisto's ranked transform, depth first and in place.
//!
//! An entry is marked with t to the power of its set's size. Summing over subsets turns unions into pointwise products,
//! and a union is disjoint just when its power of t is its size. So a problem holds one *row* of blocks for each power
//! of t, and only the powers that can matter. Each bit of the index splits it in two: the sets without the bit, and those
//! plus t times the sets with it.
//!
//! The lowest three bits stay in the lanes. The highest two are taken first, straight from the factors, so that the rows
//! of only a quarter of the problem exist at a time.

use crate::memory::reserved;
use crate::modint::ModInt;
use crate::simd::int::{Block, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::dot::{dot_divisor, operand, Dot, Operand};
use crate::transform::ntt::{Factor, Field};
use std::{borrow::Cow, cell::Cell};

/// The powers of t that the three bits in the lanes make.
const LANE_ROWS: usize = 4;
/// The bits that are taken straight from the factors.
const TOP_BITS: usize = 2;
/// Rows are so many blocks longer than they need be, or all of them would compete for the same few lines of the cache.
const ROW_GAP: usize = 6;
/// One more than the most bits that an index may have.
const MAX_ROWS: usize = 32;

/// For each power of t, all ones in the lanes whose index has so many bits.
const LANES_OF_SIZE: [[u32; LANES]; LANE_ROWS] =
    [[!0, 0, 0, 0, 0, 0, 0, 0], [0, !0, !0, 0, !0, 0, 0, 0], [0, 0, 0, !0, 0, !0, !0, 0], [0, 0, 0, 0, 0, 0, 0, !0]];

/// Entry k is the sum of `a[i] * b[j]` over the ways to split the set k into i and j: `i | j == k` and `i & j == 0`.
///
/// Both factors are padded with zeros to the least power of two that holds them, which is the result's length. An empty
/// factor gives an empty result. Any modulus works.
///
/// # Panics
/// If a factor has more than 2³¹ terms.
///
/// # Cost
/// O(n log² n), and 25 bytes per entry.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2, 3, 4].map(Mod998244353::from), [5, 6, 7, 8].map(Mod998244353::from));
/// assert_eq!(convolve_subset(&a, &b), [5, 16, 22, 60].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_subset<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let len = a.len().max(b.len()).next_power_of_two();
    assert!(len >> (MAX_ROWS - 1) <= 1, "convolve_subset: more than 2^31 terms");
    let size = len.max(LANES << TOP_BITS);
    let (mut tree, mut sums, factors) =
        (Tree::<M>::new(size / (LANES << TOP_BITS)), reserved(size), [padded(a, size), padded(b, size)]);
    sums.resize(size, 0);
    for top in 0..1 << TOP_BITS {
        tree.load(&factors, top);
        tree.multiply(0, tree.width);
        tree.add_to(&mut sums, top);
    }
    let modulus = ModInt::<M>::modulus();
    let undo = Factor::new(dot_divisor(modulus) as u64, modulus);
    sums.truncate(len);
    vectorized!(for sum in &mut sums {
        *sum = undo.times(*sum, modulus);
    });
    ModInt::from_words(sums)
}

fn padded<const M: u32>(terms: &[ModInt<M>], size: usize) -> Cow<'_, [u32]> {
    let mut words = Cow::Borrowed(ModInt::words(terms));
    if words.len() < size {
        words.to_mut().resize(size, 0);
    }
    words
}

/// The arena holds the first factor, the second and the product, `part` blocks apart. Each part has its first rows, of
/// `width` blocks, and at its end room for one more row at every depth.
struct Tree<const M: u32> {
    arena: Vec<Block>,
    width: usize,
    part: usize,
    /// Where the current node's rows would start within a part if its offset were 0. A node that has taken q bits of the
    /// d so far has the factors' powers q + 3 down to 0, and makes the product's powers q up to d + 3.
    factor_rows: Vec<usize>,
    product_rows: Vec<usize>,
    /// A leaf's first factor, and its second from the highest power down, between zeros.
    operands: [[Operand; MAX_ROWS + 2]; 2],
}

impl<const M: u32> Tree<M> {
    fn new(width: usize) -> Self {
        let part = (LANE_ROWS + TOP_BITS + 1) * (width + ROW_GAP);
        let (mut arena, zero) = (reserved(3 * part), Block::splat(0));
        arena.resize(3 * part, zero);
        let operands = [[[zero; 2]; MAX_ROWS + 2]; 2];
        Self { arena, width, part, factor_rows: Vec::new(), product_rows: Vec::new(), operands }
    }

    /// Sets the rows of the node that has taken the `top` bits.
    fn load(&mut self, factors: &[Cow<[u32]>; 2], top: usize) {
        let (width, taken) = (self.width, top.count_ones() as usize);
        self.factor_rows = (0..LANE_ROWS + taken).rev().map(|power| power * (width + ROW_GAP)).collect();
        self.product_rows = (0..LANE_ROWS + TOP_BITS - taken).map(|row| row * (width + ROW_GAP)).collect();
        vectorized!(int::L => for (terms, rows) in factors.iter().zip(self.arena.chunks_mut(self.part)) {
            let field = Field::<L>::new(ModInt::<M>::modulus());
            for (power, row) in rows.chunks_mut(width + ROW_GAP).take(LANE_ROWS + taken).enumerate() {
                let row = &mut row[..width];
                row.fill(Block::splat(0));
                for subset in (0..=top).filter(|subset| subset & top == *subset) {
                    if let Some(mask) = LANES_OF_SIZE.get(power.wrapping_sub(subset.count_ones() as usize)) {
                        for (sum, terms) in row.iter_mut().zip(terms[LANES * width * subset..].chunks_exact(LANES)) {
                            field.reduce(L::load(&sum.0).add(L::load(terms).min(L::load(mask)))).store(&mut sum.0);
                        }
                    }
                }
                along_lanes::<L, false>(field, row);
            }
        })
    }

    /// Adds what the node that has taken the `top` bits gives to each superset of them, with alternating signs.
    fn add_to(&mut self, sums: &mut [u32], top: usize) {
        let (width, rows) =
            (self.width, &mut self.arena[2 * self.part..][..self.product_rows.len() * (self.width + ROW_GAP)]);
        vectorized!(int::L => for (index, row) in rows.chunks_mut(width + ROW_GAP).enumerate() {
            let (field, row) = (Field::<L>::new(ModInt::<M>::modulus()), &mut row[..width]);
            along_lanes::<L, true>(field, row);
            for superset in (top..1 << TOP_BITS).filter(|superset| superset & top == top) {
                let more = (superset ^ top).count_ones() as usize;
                if let Some(mask) = LANES_OF_SIZE.get(index.wrapping_sub(more)) {
                    for (term, sum) in row.iter().zip(sums[LANES * width * superset..].chunks_exact_mut(LANES)) {
                        let term = if more % 2 == 0 { L::load(&term.0) } else { field.p.sub(L::load(&term.0)) };
                        field.reduce(L::load(sum).add(term.min(L::load(mask)))).store(sum);
                    }
                }
            }
        })
    }

    /// Solves the node whose rows are `width` blocks long, from `offset`.
    fn multiply(&mut self, offset: usize, width: usize) {
        // Most nodes are this narrow, and as constants their loops vanish.
        vectorized!(int::L => match width {
            1 => self.multiply_leaf::<L>(offset),
            2 => self.multiply_node::<L>(offset, 2),
            4 => self.multiply_node::<L>(offset, 4),
            _ => self.multiply_node::<L>(offset, width),
        })
    }

    #[inline(always)]
    fn multiply_node<L: Lanes>(&mut self, offset: usize, width: usize) {
        let field = Field::<L>::new(ModInt::<M>::modulus());
        let (half, spare, part) = (width / 2, self.part - width, self.part);

        // With the bit: lower + t·upper, in the upper halves, below which goes a copy of the lower half's last row.
        let arena = Cell::from_mut(&mut self.arena[..]).as_slice_of_cells();
        for arena in [arena, &arena[part..]] {
            let lowest = self.factor_rows[self.factor_rows.len() - 1] + offset;
            arena[spare..spare + half].iter().zip(&arena[lowest..]).for_each(|(copy, block)| copy.set(block.get()));
            for pair in self.factor_rows.windows(2) {
                add_halves::<L, false>(field, arena, pair[1] + offset + half, pair[0] + offset, half);
            }
        }
        self.factor_rows.push(spare - (offset + half));
        self.multiply(offset + half, half);
        self.factor_rows.pop();

        // Without it: the lower halves, and one more power of the product. The upper halves become (with − without)/t.
        self.product_rows.push(spare - offset);
        self.multiply(offset, half);
        let arena = Cell::from_mut(&mut self.arena[2 * part..]).as_slice_of_cells();
        for pair in self.product_rows.windows(2) {
            add_halves::<L, true>(field, arena, pair[0] + offset + half, pair[1] + offset, half);
        }
        self.product_rows.pop();
    }

    #[inline(always)]
    fn multiply_leaf<L: Lanes>(&mut self, offset: usize) {
        let (dot, count) = (Dot::<L>::new(ModInt::<M>::modulus()), self.factor_rows.len());
        let [a, b_reversed] = &mut self.operands;
        for (i, &row) in self.factor_rows.iter().enumerate() {
            a[count - 1 - i] = operand(L::load(&self.arena[row + offset].0));
            b_reversed[1 + i] = operand(L::load(&self.arena[self.part + row + offset].0));
        }
        b_reversed[count + 1] = operand(L::splat(0));
        for (rows, power) in self.product_rows.chunks(2).zip((count - LANE_ROWS..).step_by(2)) {
            // The powers of the first factor that reach this power of the product, or the next.
            let (first, end) = ((power + 1).saturating_sub(count).min(count), count.min(power + 2));
            let [next, own] = dot.two_sums(&a[first..end], &b_reversed[(count + first).saturating_sub(power + 1)..]);
            for (&row, sum) in rows.iter().zip([own, next]) {
                sum.store(&mut self.arena[2 * self.part + row + offset].0);
            }
        }
    }
}

/// Adds the `len` blocks at `from` to those at `to`, or subtracts them.
#[inline(always)]
fn add_halves<L: Lanes, const SUBTRACT: bool>(
    field: Field<L>,
    arena: &[Cell<Block>],
    to: usize,
    from: usize,
    len: usize,
) {
    for (sum, term) in arena[to..to + len].iter().zip(&arena[from..from + len]) {
        let mut block = sum.get();
        add_lanes::<L, SUBTRACT>(field, L::load(&block.0), L::load(&term.get().0)).store(&mut block.0);
        sum.set(block);
    }
}

/// Replaces each lane by the sum over the subsets of its index, or undoes that.
#[inline(always)]
fn along_lanes<L: Lanes, const UNDO: bool>(field: Field<L>, row: &mut [Block]) {
    for block in row {
        for bit in [1, 2, 4] {
            let mut without = [0; LANES];
            for (lane, word) in without.iter_mut().enumerate() {
                *word = if lane & bit == 0 { 0 } else { block.0[lane ^ bit] };
            }
            add_lanes::<L, UNDO>(field, L::load(&block.0), L::load(&without)).store(&mut block.0);
        }
    }
}

#[inline(always)]
fn add_lanes<L: Lanes, const SUBTRACT: bool>(field: Field<L>, x: L, y: L) -> L {
    if SUBTRACT {
        return x.sub(y).min(x.sub(y).add(field.p));
    }
    field.reduce(x.add(y))
}
