//! Spectra of polynomials in two variables, laid out as one row of terms in x for each power of y.
//!
//! The upper levels of the transform run down the columns, and the lower ones along the rows. Cutting each row to half
//! its width undoes only the lower levels, and leaves the upper ones half as much to do. A row has at least two blocks.

use super::halves::{undo_levels, upper_half_in_lower};
use super::Spectrum;
use crate::modint::reduce;
use crate::simd::int::{words_mut, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::plan::Plan;
use crate::transform::ntt::schedule::levels;
use crate::transform::ntt::signed::{multiplier, splat, SignedField};

impl Spectrum {
    /// Doubles the size, and clears the upper half of each row of `stride` terms. If `wrapped`, the first row is really
    /// 1, and what else it holds belongs to one more row at the end. The prime must reach the new size.
    pub fn cut_rows_and_double(&mut self, stride: usize, wrapped: bool) {
        let (plan, half_row, p) = (Plan::get(self.prime, 2 * self.size()), stride / (2 * LANES), self.prime.modulus);
        self.keep_lower_halves(half_row);
        let len = self.blocks.len();
        self.blocks.double();
        let upper = &mut self.blocks[len..];
        undo_levels(&plan, upper, half_row);
        if wrapped {
            // At node 1 the last row wraps with the opposite sign.
            let first_row = words_mut(&mut upper[..half_row]);
            first_row.iter_mut().for_each(|term| *term = term.wrapping_neg());
            first_row[0] = first_row[0].wrapping_add(reduce(2 * self.prime.radix().value, p));
        }
        plan.forward(upper, len, levels(half_row, len));
        self.restore_rows(&plan, half_row);
    }

    /// Halves the size, keeping the upper half of the coefficients, and clears the upper half of each row of `stride`
    /// terms.
    pub fn cut_rows_of_upper_half(&mut self, stride: usize) {
        let (plan, size, half_row) = (self.plan(), self.size(), stride / (2 * LANES));
        self.keep_lower_halves(half_row);
        upper_half_in_lower(&plan, &mut self.blocks, half_row);
        self.blocks.resize(size / 4);
        self.restore_rows(&plan, half_row);
    }

    /// Leaves the first `half_row` blocks of each row, tight, and transformed down the columns only.
    fn keep_lower_halves(&mut self, half_row: usize) {
        self.tighten();
        let (plan, size, p) = (self.plan(), self.size(), self.prime.modulus);
        // A row's last level is needed for its lower half alone, which is a plain sum.
        plan.inverse(&mut self.blocks, 0, levels(1, half_row));
        let (blocks, undo) = (&mut self.blocks[..], multiplier(self.prime.divide(1, 2 * half_row), p));
        vectorized!(int::L => for to in 0..blocks.len() / 2 {
            let from = 2 * to - (to & (half_row - 1));
            let sum = L::load(&blocks[from].0).add(L::load(&blocks[from + half_row].0));
            SignedField::<L>::new(p).scale(sum, splat(undo)).store(&mut blocks[to].0);
        });
        self.blocks.resize(size / 2);
    }

    /// The inverse of [`keep_lower_halves`](Self::keep_lower_halves), for rows whose upper halves are zero.
    fn restore_rows(&mut self, plan: &Plan, half_row: usize) {
        // A level whose upper half is zero only copies its lower half.
        self.blocks.double();
        let blocks = &mut self.blocks[..];
        vectorized!(for to in (0..blocks.len()).rev() {
            blocks[to] = blocks[(to / 2) & !(half_row - 1) | to & (half_row - 1)];
        });
        plan.forward(blocks, 0, levels(1, half_row));
        self.is_tight = false;
    }
}
