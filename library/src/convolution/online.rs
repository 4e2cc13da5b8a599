//! A product whose factors arrive one term at a time.
//!
//! A pair of terms belongs to the level that suits its smaller index. Below [`LANES`] it is multiplied when its sum is
//! due, and below [`LEAST_BLOCK`] together with its neighbours. From m up to [`RATIO`]·m it is part of a product of two
//! blocks of m terms. Neither is a first block, so both are complete when the first term of their product is due.

use crate::modint::{Lanewise, ModInt};
use crate::simd::{int::LANES, vectorized};
use crate::transform::ntt::{Cyclic, MOST_POINTS};

/// Shorter blocks would cost more in transforms than they save in products of terms.
const LEAST_BLOCK: usize = 64;

/// Each level's blocks are so many times the last one's: it trades transforms for products of spectra.
const RATIO: usize = 4;

/// The product of two series, term by term, where later terms of the factors may depend on earlier ones of the product.
///
/// # Cost
/// O(n log² n) for n terms, with any modulus, and O(n) memory.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// // Each Catalan number is a term of the square of those before it.
/// let (mut square, mut catalan) = (OnlineConvolution::new(), Mod998244353::from(1));
/// for _ in 0..5 {
///     catalan = square.push(catalan, catalan);
/// }
/// assert_eq!(catalan.value(), 42);
/// ```
#[derive(Clone, Default)]
pub struct OnlineConvolution<const M: u32> {
    factors: [Vec<ModInt<M>>; 2],
    /// What the levels have added to each term of the product.
    sums: Vec<ModInt<M>>,
    levels: Vec<Level<M>>,
}

impl<const M: u32> OnlineConvolution<M> {
    /// A product of which no term is known yet.
    ///
    /// # Cost
    /// O(1).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let mut product = OnlineConvolution::<7>::new();
    /// assert_eq!(product.push(2.into(), 5.into()).value(), 3);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes term n of each factor, and gives term n of the product.
    ///
    /// # Cost
    /// O(log² n) on average.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let (mut product, x) = (OnlineConvolution::new(), Mod998244353::from);
    /// assert_eq!([product.push(x(1), x(3)), product.push(x(2), x(4))], [x(3), x(10)]);
    /// ```
    #[track_caller]
    pub fn push(&mut self, a: ModInt<M>, b: ModInt<M>) -> ModInt<M> {
        // A bad modulus panics here, at the caller's line.
        ModInt::<M>::modulus();
        let n = self.factors[0].len();
        if n % LANES == 0 {
            self.multiply_blocks(n);
            self.multiply_rows(n);
        }
        let [left, right] = &mut self.factors;
        left.push(a);
        right.push(b);
        let (mut sum, product) =
            (self.sums[n].value() as u128, |i: usize| left[i].value() as u64 * right[n - i].value() as u64);
        if n < 2 * LANES {
            (0..=n).for_each(|i| sum += product(i) as u128);
        } else {
            (0..LANES).rev().for_each(|i| sum += (product(i) + product(n - i)) as u128);
        }
        ModInt::wide_residue(sum)
    }

    /// Adds the pairs that are too early for a block to the [`LANES`] terms from `n` on.
    fn multiply_rows(&mut self, n: usize) {
        self.sums.resize(self.sums.len().max(n + LANES), ModInt::ZERO);
        let [left, right] = &self.factors;
        if n < 2 * LEAST_BLOCK {
            // No block has a share yet.
            let pairs = |k: usize| (LANES..k + 1 - LANES).map(|i| left[i] * right[k - i]).sum::<ModInt<M>>();
            let sums = &mut self.sums;
            return (n.max(2 * LANES)..n + LANES).for_each(|k| sums[k] = pairs(k));
        }
        // The sums wrap, and those of the upper halves tell by how much.
        let (wrapped, uppers) = vectorized!({
            let (mut wrapped, mut uppers) = ([0u64; LANES], [0u64; LANES]);
            let [left_rows, right_rows] = [left, right].map(|terms| terms[n + 1 - LEAST_BLOCK..].windows(LANES).rev());
            for (((x, ys), y), xs) in left[LANES..].iter().zip(right_rows).zip(&right[LANES..]).zip(left_rows) {
                for lane in 0..LANES {
                    let two = x.value() as u64 * ys[lane].value() as u64 + y.value() as u64 * xs[lane].value() as u64;
                    (wrapped[lane], uppers[lane]) = (wrapped[lane].wrapping_add(two), uppers[lane] + (two >> 32));
                }
            }
            (wrapped, uppers)
        });
        for ((sum, wrapped), upper) in self.sums[n..].iter_mut().zip(wrapped).zip(uppers) {
            let lower = wrapped.wrapping_sub(upper << 32) + sum.value() as u64;
            *sum = ModInt::residue(((ModInt::<M>::residue(upper).value() as u64) << 32) + lower);
        }
    }

    /// Adds the products of blocks that start at term `n`.
    fn multiply_blocks(&mut self, n: usize) {
        let sizes = std::iter::successors(Some(LEAST_BLOCK), |size| size.checked_mul(RATIO));
        for (depth, size) in sizes.take_while(|&size| n % size == 0 && n >= 2 * size).enumerate() {
            if depth == self.levels.len() {
                self.levels.push(Level::default());
            }
            let blocks = [0, 1].map(|side| Cyclic::new(&self.factors[side][n - size..], 2 * size));
            let terms = self.levels[depth].product_with(blocks).terms(0..2 * size);
            self.sums.resize(self.sums.len().max(n + 2 * size), ModInt::ZERO);
            let (ring, sums) = (Lanewise::new(), &mut self.sums[n..]);
            vectorized!(for (sum, &term) in sums.iter_mut().zip(&terms) {
                *sum = ring.plus(*sum, term);
            })
        }
    }
}

/// The spectra of both factors' blocks of one size.
#[derive(Clone, Default)]
struct Level<const M: u32> {
    /// Blocks 1 to [`RATIO`] − 1, and then up to as many of the latest.
    blocks: Vec<[Cyclic<M>; 2]>,
}

impl<const M: u32> Level<M> {
    /// Takes the next blocks, number k, and sums the products of blocks whose numbers add up to k + 1.
    fn product_with(&mut self, next: [Cyclic<M>; 2]) -> Cyclic<M> {
        if self.blocks.len() == 2 * (RATIO - 1) {
            self.blocks.remove(RATIO - 1);
        }
        // Each block meets several others, which repays its point values.
        let has_points = next[0].size() <= MOST_POINTS;
        self.blocks.push(if has_points { next.map(Cyclic::into_points) } else { next });
        let pairs: Vec<_> = self.blocks.iter().zip(self.blocks.iter().rev()).map(|([a, _], [_, b])| (a, b)).collect();
        if has_points {
            return Cyclic::dot_of_points(&pairs);
        }
        Cyclic::dot(pairs)
    }
}
