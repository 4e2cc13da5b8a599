//! Schoolbook arithmetic on polynomials modulo any prime below 2³⁰. No polynomial has trailing zeros.

use super::primitive_root::power;
use crate::problems::kit::Mint;
use fastrand::Rng;

pub(super) type Terms = Vec<u64>;

#[derive(Clone, Copy)]
pub(super) struct PrimeField(pub(super) u64);

/// The field of [`Mint`].
pub(super) const USUAL: PrimeField = PrimeField(998_244_353);

pub(super) fn terms_of(f: &[Mint]) -> Terms {
    trimmed(f.iter().map(|term| term.val().into()).collect())
}

fn trimmed(mut f: Terms) -> Terms {
    f.truncate(f.iter().rposition(|&term| term != 0).map_or(0, |last| last + 1));
    f
}

impl PrimeField {
    fn add_scaled(self, f: &mut [u64], g: &[u64], factor: u64) {
        for (sum, term) in f.iter_mut().zip(g) {
            *sum = (*sum + term * factor) % self.0;
        }
    }

    pub(super) fn inverse(self, value: u64) -> u64 {
        power(value, self.0 - 2, self.0)
    }

    pub(super) fn minus(self, f: &[u64], g: &[u64]) -> Terms {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), 0);
        self.add_scaled(&mut difference, g, self.0 - 1);
        trimmed(difference)
    }

    pub(super) fn times(self, f: &[u64], g: &[u64]) -> Terms {
        let mut product = vec![0; f.len() + g.len()];
        f.iter().enumerate().for_each(|(i, &term)| self.add_scaled(&mut product[i..], g, term));
        trimmed(product)
    }

    /// The quotient and the remainder.
    pub(super) fn divide(self, f: &[u64], g: &[u64]) -> (Terms, Terms) {
        let (mut quotient, mut rest) = (vec![0; (f.len() + 1).saturating_sub(g.len())], f.to_vec());
        let scale = self.inverse(g[g.len() - 1]);
        for (i, term) in quotient.iter_mut().enumerate().rev() {
            *term = rest[i + g.len() - 1] * scale % self.0;
            self.add_scaled(&mut rest[i..], g, self.0 - *term);
        }
        (quotient, trimmed(rest))
    }

    /// The monic one, where `f` is not zero.
    pub(super) fn gcd(self, f: &[u64], g: &[u64]) -> Terms {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            let rest = self.divide(&f, &g).1;
            (f, g) = (g, rest);
        }
        self.divide(&f, &f[f.len() - 1..]).0
    }

    fn power(self, f: &[u64], exponent: u64, modulus: &[u64]) -> Terms {
        let times = |a: &[u64], b: &[u64]| self.divide(&self.times(a, b), modulus).1;
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| match exponent >> bit & 1 {
            0 => times(&power, &power),
            _ => times(&times(&power, &power), f),
        })
    }

    /// The least degree of a proper factor of `f`, and the product of the distinct factors of that degree.
    pub(super) fn lowest_factors(self, f: &[u64]) -> Option<(usize, Terms)> {
        let mut frobenius = vec![0, 1];
        (1..=(f.len() - 1) / 2).find_map(|degree| {
            frobenius = self.power(&frobenius, self.0, f);
            Some((degree, self.gcd(f, &self.minus(&frobenius, &[0, 1])))).filter(|(_, common)| common.len() > 1)
        })
    }

    /// The monic irreducible factors of `f`, with repeats, in order.
    pub(super) fn factors(self, f: &[u64]) -> Vec<Terms> {
        let (mut rest, mut factors, mut rng) = (self.gcd(f, &[]), Vec::new(), Rng::with_seed(1));
        while rest.len() > 1 {
            let (degree, mut factor) = self.lowest_factors(&rest).unwrap_or((rest.len() - 1, rest.clone()));
            while factor.len() > degree + 1 {
                // The norm of a random residue is a square modulo about half of the factors. Modulo 2, its trace is 0.
                let mut conjugate = trimmed(factor[1..].iter().map(|_| rng.u64(..self.0)).collect());
                let mut all = conjugate.clone();
                for _ in 1..degree {
                    conjugate = self.power(&conjugate, self.0, &factor);
                    all = if self.0 == 2 { self.minus(&all, &conjugate) } else { self.times(&all, &conjugate) };
                }
                let part = self.gcd(&factor, &self.minus(&self.power(&all, self.0 / 2, &factor), &[1]));
                if part.len() > 1 {
                    factor = part;
                }
            }
            rest = self.divide(&rest, &factor).0;
            factors.push(factor);
        }
        factors.sort();
        factors
    }
}
