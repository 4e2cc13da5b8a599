//! A polynomial modulo xⁿ − 1 and any modulus, as a factor of many products that are summed.

use super::basis::Basis;
use super::cyclic::{Cyclic, MOST_PAIRS};
use super::plan::LONGEST;
use super::spectrum::Values;
use crate::modint::ModInt;
use crate::simd::int::LANES;

/// The largest size that has point values.
pub const MOST_POINTS: usize = LONGEST / LANES;

/// A [`Cyclic`] as its point values. They repay their cost from about the second product on.
pub struct Points<const M: u32> {
    basis: Basis,
    values: Vec<Values>,
}

impl<const M: u32> Points<M> {
    /// The values of at most `size` `terms`. The size is from [`FEWEST_POINTS`](super::FEWEST_POINTS) to [`MOST_POINTS`].
    pub fn new(terms: &[ModInt<M>], size: usize) -> Self {
        // Point values need the roots of a spectrum eight times as long.
        let basis = Cyclic::<M>::basis_reaching(LANES * size, size);
        let values = basis.primes().iter().map(|&prime| Values::new(prime, size, ModInt::words(terms)));
        Self { basis, values: values.collect() }
    }

    /// The sum of the products of `pairs`, of which there are from 1 to [`MOST_PAIRS`].
    pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Cyclic<M> {
        let pairs: Vec<_> = pairs.collect();
        assert!(pairs.len() <= MOST_PAIRS, "a sum has too many products");
        let Self { basis, values } = pairs[0].0;
        let sum = |i: usize| Values::dot(&pairs.iter().map(|(a, b)| (&a.values[i], &b.values[i])).collect::<Vec<_>>());
        Cyclic::from_products(*basis, (0..values.len()).map(sum).collect())
    }
}
