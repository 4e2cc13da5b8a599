//! Irreducible factors, by Cantor and Zassenhaus's method.

use super::terms::{padded, require_prime, reverse_dot, reversed};
use super::Poly;
use crate::modint::ModInt;

impl<const M: u32> Poly<M> {
    /// Each irreducible factor, with a leading coefficient of 1, and its multiplicity. They come in order of degree, and
    /// then of coefficients from the constant term up. A constant has none.
    ///
    /// # Panics
    /// When `M` is not prime, or the polynomial is zero.
    ///
    /// # Cost
    /// O(n³ + n² log n · log M) expected, and O(n²) memory. For linear factors alone, see [`roots`](Self::roots).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let factors = Poly::<2>::from([0, 1, 0, 1]).factors();
    /// assert_eq!(factors, [(Poly::from([0, 1]), 1), (Poly::from([1, 1]), 2)]);
    /// ```
    #[track_caller]
    pub fn factors(&self) -> Vec<(Self, usize)> {
        require_prime::<M>("Poly::factors");
        assert!(self.degree().is_some(), "Poly::factors: the polynomial is zero");
        let (mut rest, mut factors, x) = (self.monic(), Vec::new(), Self::from([0, 1]));
        let (frobenius, mut power, mut degree) = (Frobenius::new(&rest), x.clone(), 1);
        while 2 * degree < rest.len() {
            // The factors of x^(p^degree) − x are the irreducibles whose degrees divide this one. The lower ones are gone.
            power = frobenius.apply(&power);
            let trace = |f: Self| (1..degree).fold(f.clone(), |sum, _| frobenius.apply(&sum) + &f);
            for factor in split(rest.common_divisor(&(&power - &x)), degree, trace) {
                let quotients = std::iter::successors(Some(rest), |rest| {
                    Some(rest.div_rem(&factor)).filter(|(_, remainder)| remainder.is_empty()).map(|parts| parts.0)
                });
                let (multiplicity, quotient) = quotients.enumerate().last().unwrap_or_default();
                factors.push((factor, multiplicity));
                rest = quotient;
            }
            degree += 1;
        }
        if rest.len() > 1 {
            factors.push((rest, 1));
        }
        factors.sort_by(|(f, _), (g, _)| (f.len(), &f[..]).cmp(&(g.len(), &g[..])));
        factors
    }
}

/// The factors of `product`, which is monic and made of distinct irreducibles of one `degree`. Modulo each of them,
/// `trace` takes a random polynomial to a random number.
pub(super) fn split<const M: u32>(product: Poly<M>, degree: usize, trace: impl Fn(Poly<M>) -> Poly<M>) -> Vec<Poly<M>> {
    let (mut pending, mut factors, mut random) = (vec![product], Vec::new(), random_residues::<M>());
    while let Some(product) = pending.pop() {
        if product.len() == degree + 1 {
            factors.push(product);
        } else if product.len() > 1 {
            // About half of the numbers are roots of x^⌊p/2⌋ − 1.
            let numbers = trace(random.by_ref().take(2 * degree).collect());
            let part = product.common_divisor(&(numbers.pow_mod(ModInt::<M>::modulus() as u64 / 2, &product) - 1));
            pending.extend([product / &part, part]);
        }
    }
    factors
}

/// The same endless sequence in every run, from a linear congruential generator.
pub(super) fn random_residues<const M: u32>() -> impl Iterator<Item = ModInt<M>> {
    let states =
        std::iter::successors(Some(1u64), |state| Some(state.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1)));
    states.map(|state| ModInt::from(state >> 32))
}

/// The p-th power modulo a polynomial, which is linear. Row i holds term i of each x^(p·j).
struct Frobenius<const M: u32>(Vec<Vec<ModInt<M>>>);

impl<const M: u32> Frobenius<M> {
    fn new(modulus: &Poly<M>) -> Self {
        let (degree, step) = (modulus.len() - 1, Poly::from([0, 1]).pow_mod(ModInt::<M>::modulus() as u64, modulus));
        let powers = std::iter::successors(Some(Poly::from([1])), |power| Some(power * &step % modulus));
        let powers: Vec<_> = powers.take(degree).collect();
        Self((0..degree).map(|i| powers.iter().map(|power| power.coefficient(i)).collect()).collect())
    }

    fn apply(&self, f: &[ModInt<M>]) -> Poly<M> {
        let backwards = reversed(&padded(f, self.0.len()));
        self.0.iter().map(|row| reverse_dot(row, &backwards)).collect()
    }
}
