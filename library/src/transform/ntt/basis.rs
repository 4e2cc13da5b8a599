//! The primes that a product is computed modulo, and the one recombination of their residues.
//!
//! Let P be the product of the primes, and Pᵢ = P/pᵢ. The *share* yᵢ of an integer x is x/Pᵢ modulo pᵢ. Then
//! x = Σ yᵢPᵢ − kP, where k = Σ yᵢ/pᵢ − x/P. While |x| is clearly below P/2, that k is the sum rounded, and floats find it.

use super::field::Factor;
use super::plan::Prime;
use crate::memory::{append, reserved};
use crate::modint::{power, reduce};
use crate::simd::{int::LINE, prefetch, vectorized};

/// The largest primes below 2³⁰ with roots of order 2²³. All exceed 2²⁹, so any residue below 2³¹ is below 4p.
const SHARED_PRIMES: [Prime; 6] = [
    Prime { modulus: 998244353, non_residue: 3 },
    Prime { modulus: 897581057, non_residue: 3 },
    Prime { modulus: 880803841, non_residue: 13 },
    Prime { modulus: 754974721, non_residue: 11 },
    Prime { modulus: 645922817, non_residue: 3 },
    Prime { modulus: 595591169, non_residue: 3 },
];

/// The part of P that |x| may reach, so the exact sum is at least 0.01 from a tie.
///
/// In `f32`, each of at most six quotients is below 1 and off by less than 2⁻²², from four roundings. Each addition stays
/// below 8, and loses at most 2⁻²² more. In all that is below 10⁻⁵.
const USABLE_RANGE: f64 = 0.49;

/// Entry `[count - 1][i]` is 1/Pᵢ modulo pᵢ, when P has the first `count` primes.
const SHARE_WEIGHTS: [[u32; 6]; 6] = [weights(1), weights(2), weights(3), weights(4), weights(5), weights(6)];

const fn weights(count: usize) -> [u32; 6] {
    let (mut weights, mut pair) = ([1; 6], 0);
    while pair < count * count {
        let (i, other) = (pair / count, SHARED_PRIMES[pair % count].modulus);
        let p = SHARED_PRIMES[i].modulus;
        if other != p {
            weights[i] = (weights[i] as u64 * power(other, p as u64 - 2, p) as u64 % p as u64) as u32;
        }
        pair += 1;
    }
    weights
}

/// So many terms are recombined together, in the first-level cache.
const RUN: usize = 256;

/// The primes of a product.
#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    /// The product's own modulus.
    Own(Prime),
    /// So many of the shared primes, which hold the terms as integers.
    Shared(usize),
}

impl Basis {
    /// The fewest shared primes that hold every integer of magnitude up to `bound`.
    pub fn holding(bound: f64) -> Self {
        let (mut count, mut range) = (1, USABLE_RANGE * SHARED_PRIMES[0].modulus as f64);
        while range < bound {
            range *= SHARED_PRIMES[count].modulus as f64;
            count += 1;
        }
        Self::Shared(count)
    }

    /// The basis for sums of `terms` products of residues modulo `modulus`, which may be the transform prime `own`.
    pub fn for_residues(modulus: u32, own: Option<Prime>, terms: usize) -> Self {
        own.map_or_else(|| Self::holding(terms as f64 * modulus as f64 * modulus as f64), Self::Own)
    }

    pub fn primes(&self) -> &[Prime] {
        match self {
            Self::Own(prime) => std::slice::from_ref(prime),
            Self::Shared(count) => &SHARED_PRIMES[..*count],
        }
    }

    /// Calls `residues` with each prime in turn and a weight. It returns the terms times that weight, reduced.
    pub fn shares(self, mut residues: impl FnMut(Prime, u32) -> Vec<u32>) -> Vec<Vec<u32>> {
        let weights = &SHARE_WEIGHTS[self.primes().len() - 1];
        self.primes().iter().zip(weights).map(|(&prime, &weight)| residues(prime, weight)).collect()
    }

    /// The terms modulo `modulus`, which is below 2³¹, from their `residues` as for [`shares`](Self::shares).
    pub fn terms_modulo(self, modulus: u32, mut residues: impl FnMut(Prime, u32) -> Vec<u32>) -> Vec<u32> {
        match self {
            Self::Own(prime) => residues(prime, 1),
            Self::Shared(_) => self.recombine_modulo(modulus, &self.shares(residues)),
        }
    }

    /// The residue of each integer that has these `shares`, for a `modulus` below 2³¹.
    pub fn recombine_modulo(self, modulus: u32, shares: &[Vec<u32>]) -> Vec<u32> {
        let times = |constant: Factor, by: i64| {
            Factor::new((constant.value as i64 * by).rem_euclid(modulus as i64) as u64, modulus)
        };
        let add_multiple = move |sum, count, constant: Factor| reduce(sum + constant.times(count, modulus), modulus);
        self.recombine(shares, Factor::new(1, modulus), times, add_multiple)
    }

    /// The image of each integer that has these `shares`, in a ring that the other arguments describe: its constant
    /// `one`, a constant `times` an integer, and the sum of a term and a multiple of a constant.
    pub fn recombine<Term: Copy + Default, Constant: Copy>(
        self,
        shares: &[Vec<u32>],
        one: Constant,
        times: impl Fn(Constant, i64) -> Constant,
        add_multiple: impl Fn(Term, u32, Constant) -> Term + Copy,
    ) -> Vec<Term> {
        let moduli = || self.primes().iter().map(|prime| prime.modulus as i64);
        let cofactors: Vec<_> = moduli().map(|p| moduli().filter(|&other| other != p).fold(one, &times)).collect();
        let minus_whole = moduli().fold(times(one, -1), &times);
        let (len, mut terms) = (shares[0].len(), reserved(shares[0].len()));
        vectorized!(for start in (0..len).step_by(RUN) {
            let (run, mut sums) = (start..len.min(start + RUN), [0f32; RUN]);
            for (share, p) in shares.iter().zip(moduli()) {
                let reciprocal = 1.0 / p as f32;
                for (sum, &y) in sums.iter_mut().zip(&share[run.clone()]) {
                    *sum += y as i32 as f32 * reciprocal;
                }
            }
            let multiple = move |&sum: &f32| add_multiple(Term::default(), nearest(sum), minus_whole);
            append(&mut terms, sums[..run.len()].iter().map(multiple));
            for (share, &cofactor) in shares.iter().zip(&cofactors) {
                // A processor does not follow lists that are read in bursts.
                run.clone().step_by(LINE).for_each(|i| prefetch(share, i + RUN));
                for (term, &y) in terms[start..].iter_mut().zip(&share[run.clone()]) {
                    *term = add_multiple(*term, y, cofactor);
                }
            }
        });
        terms
    }
}

/// The integer nearest to a `sum` from 0 to 7. From 2²³ on, floats are one apart and their low bits count with them.
#[inline(always)]
fn nearest(sum: f32) -> u32 {
    (sum + (1 << 23) as f32).to_bits() % 8
}
