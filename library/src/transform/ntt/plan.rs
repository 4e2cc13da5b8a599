//! Which moduli have a transform, and their cached tables of roots.

use super::field::Factor;
use super::signed::{multiplier, Multiplier, HALF_WORD};
use crate::memory::{append, reserved};
use crate::modint::{power, ModInt};
use crate::simd::int::LANES;
use crate::simd::vectorized;
use std::{cell::Cell, rc::Rc};

/// Roots of a higher order than this would serve transforms that no memory holds.
const HIGHEST_ORDER: u32 = 1 << 24;

/// Every prime below 2³⁰ has a non-residue below this. A miss would only cost speed.
const NON_RESIDUE_LIMIT: u32 = 100;

/// The longest transform that the shared primes have the roots for.
pub const LONGEST: usize = 1 << 26;

/// A modulus always takes the same one of so many slots, so run-time moduli cannot grow the cache. No two of the
/// shared primes meet in a slot.
const CACHE_SLOTS: usize = 31;

/// An odd modulus p, and a number whose power (p − 1)/2 is −1.
///
/// The powers of that number give the roots of unity. The transform needs no more, so p is never tested for primality.
#[derive(Clone, Copy, PartialEq)]
pub struct Prime {
    pub modulus: u32,
    pub non_residue: u32,
}

impl Prime {
    /// `None` when `modulus` is not of the kind that the [signed arithmetic](super::signed) needs.
    pub const fn find(modulus: u32) -> Option<Self> {
        let mut candidate = 2;
        while modulus % HALF_WORD == 1 && modulus > 1 && modulus < 1 << 30 && candidate < NON_RESIDUE_LIMIT {
            if power(candidate, modulus as u64 / 2, modulus) + 1 == modulus {
                return Some(Self { modulus, non_residue: candidate });
            }
            candidate += 1;
        }
        None
    }

    /// As [`find`](Self::find), which a run of calls with one modulus pays once.
    pub fn recall(modulus: u32) -> Option<Self> {
        thread_local!(static LAST: Cell<(u32, Option<Prime>)> = const { Cell::new((0, None)) });
        LAST.with(|last| {
            if last.get().0 != modulus {
                last.set((modulus, Self::find(modulus)));
            }
            last.get().1
        })
    }

    /// The longest transform, in words. Stopping at blocks of eight makes it eight times the order of the roots.
    pub const fn longest(self) -> usize {
        LANES << ((self.modulus - 1) | HIGHEST_ORDER).trailing_zeros()
    }

    /// 2³², which turns a residue into Montgomery's form.
    pub fn radix(self) -> Factor {
        Factor::new(1 << 32, self.modulus)
    }

    /// x/2³², which turns it back.
    pub fn over_radix(self, x: u32) -> u32 {
        self.divide(self.divide(x, 1 << 16), 1 << 16)
    }

    /// x over a power of two that divides p − 1.
    pub fn divide(self, x: u32, power_of_two: usize) -> u32 {
        let inverse = self.modulus - ((self.modulus - 1) >> power_of_two.trailing_zeros());
        (x as u64 * inverse as u64 % self.modulus as u64) as u32
    }
}

impl<const M: u32> ModInt<M> {
    const PRIME: Option<Prime> = Prime::find(M);

    /// Whether the modulus is a constant with the roots for every transform. The code of the shared primes can then not be
    /// reached, and stays out of a bundle.
    pub(crate) const SUFFICES: bool = matches!(Self::PRIME, Some(prime) if prime.longest() >= LONGEST);

    /// The modulus as a transform prime. A constant one is examined at compile time.
    #[inline]
    #[track_caller]
    pub(crate) fn prime() -> Option<Prime> {
        if Self::IS_RUNTIME {
            return Prime::recall(Self::modulus());
        }
        Self::PRIME
    }
}

/// The roots of one prime.
///
/// A transform is a binary tree. Node 0 of each level is a polynomial modulo xⁿ − 1. Node k, modulo x²ⁿ − w², splits
/// into nodes 2k and 2k + 1 of the next level, modulo xⁿ − w and xⁿ + w. That w is `roots[k]` whatever the level.
pub struct Plan {
    pub prime: Prime,
    pub roots: Vec<Multiplier>,
    /// −1/w, for each of those.
    pub inverse_roots: Vec<Multiplier>,
}

impl Plan {
    /// A plan for transforms of up to `size` words, a power of two within `prime.longest()`.
    pub fn get(prime: Prime, size: usize) -> Rc<Self> {
        thread_local!(static PLANS: [Cell<Option<Rc<Plan>>>; CACHE_SLOTS] = Default::default());
        PLANS.with(|plans| {
            let (slot, count) = (&plans[prime.modulus as usize % CACHE_SLOTS], size / (2 * LANES));
            let cached = slot.take().filter(|plan| plan.prime == prime && plan.roots.len() >= count);
            let plan = cached.unwrap_or_else(|| Rc::new(Self::new(prime, count)));
            slot.set(Some(plan.clone()));
            plan
        })
    }

    fn new(prime: Prime, count: usize) -> Self {
        let (p, [mut roots, mut inverse_roots]) = (prime.modulus, [count; 2].map(reserved));
        let values = roots_of_unity(prime.non_residue, p, count);
        vectorized!(append(&mut roots, values.iter().map(move |&root| multiplier(root, p))));
        inverse_roots.push(multiplier(p - 1, p));
        // The roots from one power of two to the next have one order, and those from opposite ends multiply to −1.
        for level in 0..count.trailing_zeros() {
            inverse_roots.extend(roots[1 << level..2 << level].iter().rev());
        }
        Self { prime, roots, inverse_roots }
    }
}

/// The first `count` roots that `non_residue` gives, a power of two of them, in bit-reversed order.
pub fn roots_of_unity(non_residue: u32, p: u32, count: usize) -> Vec<u32> {
    let mut roots = vec![1; count];
    for level in 0..count.trailing_zeros() {
        let step = Factor::new(power(non_residue, p as u64 >> (level + 2), p).into(), p);
        let (known, next) = roots.split_at_mut(1 << level);
        vectorized!(for (root, &known) in next.iter_mut().zip(&*known) {
            *root = step.times(known, p);
        })
    }
    roots
}
