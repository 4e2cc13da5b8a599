//! The first steps of a product of many polynomials, where multiplying term by term beats transforms.

use super::forest::from_lane;
use super::terms::scale_each;
use crate::modint::ModInt;
use crate::simd::int::{Block, Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::dot::{dot_divisor, operand, Dot, Operand};

/// Factors of up to this degree go eight at a time, and are multiplied term by term until their product has it.
pub(super) const GROUP: usize = 32;

/// Deals short factors to the eight lanes of a forest.
#[derive(Clone)]
pub(super) struct ShortFactors<const M: u32> {
    /// For each degree, how many lanes have a factor waiting, and their terms.
    waiting: Vec<(usize, Vec<Block>)>,
    /// The product that is growing, and those that are full.
    group: Vec<Operand>,
    groups: Vec<Vec<ModInt<M>>>,
    /// Each of so many products has divided every lane by [`dot_divisor`].
    products: u64,
}

impl<const M: u32> ShortFactors<M> {
    pub(super) fn new() -> Self {
        Self { waiting: Vec::new(), group: vec![Self::constant(1)], groups: Vec::new(), products: 0 }
    }

    fn constant(value: u32) -> Operand {
        [Block::splat(ModInt::<M>::new(value).value()); 2]
    }

    /// Takes a factor of 1 to [`GROUP`] + 1 `terms`.
    #[inline]
    pub(super) fn push(&mut self, terms: &[ModInt<M>]) {
        while self.waiting.len() < terms.len() {
            self.waiting.push((0, vec![Block::splat(0); self.waiting.len() + 1]));
        }
        let (lane, rows) = &mut self.waiting[terms.len() - 1];
        rows.iter_mut().zip(terms).for_each(|(row, term)| row.0[*lane % LANES] = term.value());
        *lane = (*lane + 1) % LANES;
        if *lane == 0 {
            self.absorb(terms.len() - 1);
        }
    }

    /// Multiplies the group by the eight waiting factors of this `degree`.
    fn absorb(&mut self, degree: usize) {
        if self.group.len() + degree > GROUP + 1 {
            self.close_group();
        }
        let (len, rows, group) = (self.group.len(), &self.waiting[degree].1, &mut self.group);
        group.resize(len + degree, [Block::splat(0); 2]);
        vectorized!(int::L => {
            let dot = Dot::<L>::new(ModInt::<M>::modulus());
            if let [low, high] = rows[..] {
                // The commonest case, where a loop for each term would cost more than its products.
                let (factor, mut below) = ([operand(L::load(&high.0)), operand(L::load(&low.0))], operand(L::splat(0)));
                for term in group.iter_mut() {
                    let pair = [below, *term];
                    (below, *term) = (*term, operand(dot.sum(&pair, &factor)));
                }
            } else {
                let reversed: Vec<_> = rows.iter().rev().map(|row| operand(Block::load(&row.0))).collect();
                for k in (0..len + degree).rev() {
                    let first = k.saturating_sub(degree);
                    group[k] = operand(dot.sum(&group[first..len.min(k + 1)], &reversed[degree + first - k..]));
                }
            }
        });
        self.products += 1;
    }

    fn close_group(&mut self) {
        let mut terms = Vec::with_capacity(LANES * self.group.len());
        self.group.drain(..).for_each(|term| terms.extend_from_slice(&term[0].0));
        self.groups.push(ModInt::from_words(terms));
        self.group.push(Self::constant(1));
    }

    /// A few polynomials with the same product as all the factors, given how to `multiply` groups lane by lane.
    pub(super) fn into_products(mut self, multiply: fn(Vec<Vec<ModInt<M>>>) -> Vec<ModInt<M>>) -> Vec<Vec<ModInt<M>>> {
        self.close_group();
        let lanes = multiply(self.groups);
        let mut products: Vec<_> = (0..LANES).map(|lane| from_lane(&lanes, lane)).collect();
        let divisor = ModInt::<M>::new(dot_divisor(ModInt::<M>::modulus()));
        scale_each(&mut products[0], divisor.pow(LANES as u64 * self.products));
        for (count, rows) in &self.waiting {
            products.extend((0..*count).map(|lane| rows.iter().map(|row| ModInt::raw(row.0[lane])).collect()));
        }
        products
    }
}
