//! Subset convolution: Björklund, Husfeldt, Kaski and Koivisto's ranked transform, depth first and in place.
//!
//! An entry is marked with t to the power of its set's size. Summing over subsets turns unions into pointwise products,
//! and a union is disjoint just when its power of t is its size. The lowest three bits of the index are transformed at
//! once, and stay in the lanes. Each further bit splits the problem in two: the sets without it, and those plus t times
//! the sets with it. So a node holds one *row* of blocks for each power of t, and only the powers that can matter.

use crate::memory::reserved;
use crate::modint::ModInt;
use crate::simd::int::{Block, Lanes};
use crate::simd::vectorized;
use crate::transform::ntt::dot::{dot_divisor, operand, Dot, Operand};
use crate::transform::ntt::Factor;
use std::cell::Cell;

/// The powers of t that three bits make.
const LANE_ROWS: usize = 4;
/// One more than the most bits that an index may have.
const MAX_ROWS: usize = 32;

/// Entry k is the sum of `a[i] * b[j]` over the ways to split the set k into i and j: `i | j == k` and `i & j == 0`.
///
/// Both factors are padded with zeros to the least power of two that holds them, which is the result's length. An empty
/// factor gives an empty result. Any modulus works.
///
/// # Panics
/// If a factor has more than 2³¹ terms.
///
/// # Cost
/// O(n log² n), and 64 bytes per entry.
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
    let width = (len + 7) / 8;
    // Each of the three parts has its first rows, and room for one more at every depth.
    let part = (LANE_ROWS + 1) * width;
    let mut arena = reserved(3 * part);
    arena.resize(3 * part, Block([0; 8]));
    rank_lanes(a, 1, &mut arena[..part], width);
    rank_lanes(b, dot_divisor(ModInt::<M>::modulus()), &mut arena[part..2 * part], width);
    let (rows, operands) = (|| (0..LANE_ROWS).map(|row| row * width), [[[Block([0; 8]); 2]; MAX_ROWS]; 2]);
    let mut tree = Tree::<M> { arena, part, factor_rows: rows().collect(), product_rows: rows().collect(), operands };
    tree.multiply(width, 0, 0);
    let mut result = unrank_lanes(&tree.arena[2 * part..], width);
    result.truncate(len);
    result
}

/// Row r, lane s gets `scale` times the sum of the entries at the subsets of s that have r bits.
fn rank_lanes<const M: u32>(values: &[ModInt<M>], scale: u32, rows: &mut [Block], width: usize) {
    let (scale, zero) = (Factor::new(scale as u64, ModInt::<M>::modulus()), ModInt::<M>::raw(0));
    for (i, eight) in values.chunks(8).enumerate() {
        let v: [_; 8] = std::array::from_fn(|s| {
            eight.get(s).map_or(zero, |x| ModInt::raw(scale.times(x.value(), ModInt::<M>::modulus())))
        });
        let ranked = [
            [v[0]; 8],
            [zero, v[1], v[2], v[1] + v[2], v[4], v[1] + v[4], v[2] + v[4], v[1] + v[2] + v[4]],
            [zero, zero, zero, v[3], zero, v[5], v[6], v[3] + v[5] + v[6]],
            [zero, zero, zero, zero, zero, zero, zero, v[7]],
        ];
        for (r, row) in ranked.iter().enumerate() {
            rows[r * width + i] = Block(row.map(ModInt::value));
        }
    }
}

/// Entry s is the alternating sum over the subsets of s, in the row for the size of s.
fn unrank_lanes<const M: u32>(rows: &[Block], width: usize) -> Vec<ModInt<M>> {
    let mut values = reserved(8 * width);
    for i in 0..width {
        let [none, one, two, all] = [0, 1, 2, 3].map(|r| rows[r * width + i].0.map(ModInt::<M>::raw));
        let single = |s: usize| one[s] - one[0];
        let pair = |s: usize, t: usize| two[s + t] - two[s] - two[t] + two[0];
        let triple = (all[7] + all[1] + all[2] + all[4]) - (all[3] + all[5] + all[6] + all[0]);
        values.extend([none[0], single(1), single(2), pair(1, 2), single(4), pair(1, 4), pair(2, 4), triple]);
    }
    values
}

/// The arena holds the first factor, the second and the product, `part` blocks apart.
struct Tree<const M: u32> {
    arena: Vec<Block>,
    part: usize,
    /// Stacks of the rows' starts within a part, with the current node's on top. A node that has taken q bits of the d
    /// so far has the factors' powers 0 to q + 3, and makes the product's powers q to d + 3.
    factor_rows: Vec<usize>,
    product_rows: Vec<usize>,
    /// A leaf's first factor, and its second reversed.
    operands: [[Operand; MAX_ROWS]; 2],
}

impl<const M: u32> Tree<M> {
    /// Solves the node whose rows are `width` blocks long, and which has `taken` some bits and `skipped` others.
    fn multiply(&mut self, width: usize, taken: usize, skipped: usize) {
        vectorized!(int::L => self.multiply_node::<L>(width, taken, skipped))
    }

    #[inline(always)]
    fn multiply_node<L: Lanes>(&mut self, width: usize, taken: usize, skipped: usize) {
        let inputs = self.factor_rows.len() - (taken + LANE_ROWS)..self.factor_rows.len();
        let outputs = self.product_rows.len() - (skipped + LANE_ROWS)..self.product_rows.len();
        if width == 1 {
            return self.multiply_leaf::<L>(inputs.start, outputs.start, taken);
        }
        let half = width / 2;
        let (spare, part) = (self.part - width, self.part);

        // With the bit: lower + t·upper, in the upper halves, below which goes a copy of the lower half's first row.
        for base in [0, part] {
            let (rows, arena) = (&self.factor_rows[inputs.clone()], &mut self.arena[base..]);
            arena.copy_within(rows[0]..rows[0] + half, spare);
            combine_halves::<L, M, false>(arena, rows, half);
        }
        self.factor_rows.push(spare);
        self.factor_rows.extend_from_within(inputs.clone());
        self.factor_rows[inputs.end + 1..].iter_mut().for_each(|row| *row += half);
        self.product_rows.extend_from_within(outputs.clone());
        self.product_rows[outputs.end..].iter_mut().for_each(|row| *row += half);
        self.multiply(half, taken + 1, skipped);
        self.factor_rows.truncate(inputs.end);
        self.product_rows.truncate(outputs.end);

        // Without it: the lower halves, and one more power of the product. The upper halves become (with − without)/t.
        self.product_rows.push(spare);
        self.multiply(half, taken, skipped + 1);
        let (rows, arena) = (&self.product_rows[outputs.start..], &mut self.arena[2 * part..]);
        combine_halves::<L, M, true>(arena, rows, half);
        self.product_rows.pop();
    }

    #[inline(always)]
    fn multiply_leaf<L: Lanes>(&mut self, inputs: usize, outputs: usize, taken: usize) {
        let (dot, rows) = (Dot::<L>::new(ModInt::<M>::modulus()), &self.factor_rows[inputs..]);
        let [a, b_reversed] = &mut self.operands;
        let top = rows.len() - 1;
        for (power, &row) in rows.iter().enumerate() {
            a[power] = operand(L::load(&self.arena[row].0));
            b_reversed[top - power] = operand(L::load(&self.arena[self.part + row].0));
        }
        for (&row, power) in self.product_rows[outputs..].iter().zip(taken..) {
            let terms = &a[power.saturating_sub(top).min(top + 1)..top + 1];
            let sum = dot.sum(terms, &b_reversed[top.saturating_sub(power)..top + 1]);
            sum.store(&mut self.arena[2 * self.part + row].0);
        }
    }
}

/// Adds the lower half of each row to the upper half of the row before it, or subtracts it.
#[inline(always)]
fn combine_halves<L: Lanes, const M: u32, const SUBTRACT: bool>(arena: &mut [Block], rows: &[usize], half: usize) {
    let (p, arena) = (L::splat(ModInt::<M>::modulus()), Cell::from_mut(arena).as_slice_of_cells());
    let combine = |upper: &Cell<Block>, lower: &Cell<Block>| {
        let (mut block, term) = (upper.get(), L::load(&lower.get().0));
        let sum = L::load(&block.0).add(if SUBTRACT { p.sub(term) } else { term });
        sum.min(sum.sub(p)).store(&mut block.0);
        upper.set(block);
    };
    // Half of all nodes have halves of one block, where an inner loop would cost more than the sum.
    if half == 1 {
        return rows.windows(2).for_each(|pair| combine(&arena[pair[0] + 1], &arena[pair[1]]));
    }
    for pair in rows.windows(2) {
        for (upper, lower) in arena[pair[0] + half..][..half].iter().zip(&arena[pair[1]..][..half]) {
            combine(upper, lower);
        }
    }
}
