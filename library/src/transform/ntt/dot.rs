//! Sums of products modulo any number below 2³¹, on eight lanes, with one reduction.

use super::field::Field;
use crate::simd::int::{Block, Lanes};

/// Lanes, and a copy with the odd ones in the even places, where a wide product reads them.
pub type Operand = [Block; 2];

#[inline(always)]
pub fn operand<L: Lanes>(lanes: L) -> Operand {
    let mut operand = [Block([0; 8]); 2];
    lanes.store(&mut operand[0].0);
    lanes.odds(lanes).store(&mut operand[1].0);
    operand
}

#[derive(Clone, Copy)]
pub struct Dot<L> {
    field: Field<L>,
    /// The modulus times 2³², in each wide lane.
    high: L,
    modulus: u32,
}

/// What [`Dot::sum`] divides by.
pub fn dot_divisor(modulus: u32) -> u32 {
    ((1u64 << (modulus % 2 * 32)) % modulus as u64) as u32
}

impl<L: Lanes> Dot<L> {
    #[inline(always)]
    pub fn new(modulus: u32) -> Self {
        let field = Field::<L>::new(modulus);
        Self { field, high: L::splat(0).odds(field.p), modulus }
    }

    /// The sum of `a[i] * b[i]`, over [`dot_divisor`]. The operands and the result are reduced.
    #[inline(always)]
    pub fn sum(self, a: &[Operand], b: &[Operand]) -> L {
        let mut sum = [L::splat(0); 2];
        for (i, (x, y)) in a.iter().zip(b).enumerate() {
            sum = Self::add_product(sum, x, y);
            if self.ends_batch(i) {
                sum = self.capped(sum);
            }
        }
        self.finish(sum)
    }

    /// The [`sum`](Self::sum) with `b`, and that with `b[1..]`, for half the loads. `b` is longer than `a`.
    #[inline(always)]
    pub fn two_sums(self, a: &[Operand], b: &[Operand]) -> [L; 2] {
        let (mut first, mut second, mut previous) = ([L::splat(0); 2], [L::splat(0); 2], b[0]);
        for (i, (x, y)) in a.iter().zip(&b[1..]).enumerate() {
            (first, second) = (Self::add_product(first, x, &previous), Self::add_product(second, x, y));
            previous = *y;
            if self.ends_batch(i) {
                (first, second) = (self.capped(first), self.capped(second));
            }
        }
        [self.finish(first), self.finish(second)]
    }

    /// Sums are wide, and kept apart for the even and the odd lanes.
    #[inline(always)]
    fn add_product([even, odd]: [L; 2], x: &Operand, y: &Operand) -> [L; 2] {
        [
            even.add_wide(L::load(&x[0].0).mul_wide(L::load(&y[0].0))),
            odd.add_wide(L::load(&x[1].0).mul_wide(L::load(&y[1].0))),
        ]
    }

    /// A batch adds at most modulus·2³² to a sum that is below as much, and then the excess comes off again.
    #[inline(always)]
    fn ends_batch(self, index: usize) -> bool {
        let batch = if self.modulus >> 30 == 0 { 4 } else { 2 };
        index & (batch - 1) == batch - 1
    }

    #[inline(always)]
    fn capped(self, [even, odd]: [L; 2]) -> [L; 2] {
        [even.min(even.sub(self.high)), odd.min(odd.sub(self.high))]
    }

    #[inline(always)]
    fn finish(self, sum: [L; 2]) -> L {
        let [even, odd] = self.capped(sum);
        if self.modulus % 2 == 1 {
            return self.field.reduce(self.field.narrow(even, odd));
        }
        let mut halves = [0; 16];
        even.store(&mut halves);
        odd.store(&mut halves[8..]);
        let wide = |at: usize| halves[at] as u64 | (halves[at + 1] as u64) << 32;
        L::load(&[0, 8, 2, 10, 4, 12, 6, 14].map(|at| (wide(at) % self.modulus as u64) as u32))
    }
}
