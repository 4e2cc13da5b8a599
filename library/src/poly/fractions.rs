//! Quotients of polynomials, kept as a numerator and a denominator.

use super::division::{require_unit, series_quotient};
use super::terms::{head, trimmed};
use super::{kth_term, Poly};
use crate::modint::ModInt;

impl<const M: u32> Poly<M> {
    /// The coefficient of xᵏ in the series f/`denominator`.
    ///
    /// # Panics
    /// When the denominator's constant term is not invertible.
    ///
    /// # Cost
    /// O(d log d · log k) for a denominator of degree d, and one [`div_series`](Self::div_series) as long as f.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// // The ways to pay 10¹⁸ with coins of 1 and 2.
    /// let coins = Poly::<998244353>::from([1, -1]) * Poly::from([1, 0, -1]);
    /// assert_eq!(Poly::from([1]).coefficient_over(&coins, 10u64.pow(18)), ModInt::from(5 * 10u64.pow(17) + 1));
    /// ```
    #[track_caller]
    pub fn coefficient_over(&self, denominator: &Self, k: u64) -> ModInt<M> {
        require_unit("Poly::coefficient_over", "denominator's constant term", denominator.coefficient(0));
        let needed = k.min((self.len() + denominator.len()) as u64) as usize + 1;
        let (p, q) = (trimmed(head(self, needed)), head(denominator, trimmed(denominator).len().clamp(1, needed)));
        // Past the numerator, the terms obey the denominator's recurrence.
        let coefficients = Self::from(q.get(1..).unwrap_or_default()) * -denominator.coefficient(0).inv();
        kth_term(&series_quotient(p, q, p.len().max(q.len())), &coefficients, k)
    }

    /// The sum of `fractions`, each a numerator and a denominator. Nothing cancels: the sum's denominator is the product
    /// of all. No fractions give 0/1.
    ///
    /// # Cost
    /// O(n log² n) for a total degree n.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// // The sums of the powers of 2 and 3.
    /// let parts = [2, 3].map(|x| (Poly::<998244353>::from([1]), Poly::from([1, -x])));
    /// let (numerator, denominator) = Poly::sum_of_fractions(parts);
    /// assert_eq!(numerator.div_series(&denominator, 3), Poly::from([2, 5, 13]));
    /// ```
    pub fn sum_of_fractions(fractions: impl IntoIterator<Item = (Self, Self)>) -> (Self, Self) {
        balanced_sum(&mut fractions.into_iter().collect::<Vec<_>>())
    }
}

fn balanced_sum<const M: u32>(fractions: &mut [(Poly<M>, Poly<M>)]) -> (Poly<M>, Poly<M>) {
    match fractions {
        [] => (Poly::default(), [1].into()),
        [only] => std::mem::take(only),
        _ => {
            // A power of two on the left fills the transforms when the degrees are equal.
            let (left, right) = fractions.split_at_mut(fractions.len().next_power_of_two() / 2);
            let ((a, b), (c, d)) = (balanced_sum(left), balanced_sum(right));
            (a * &d + c * &b, b * d)
        }
    }
}
