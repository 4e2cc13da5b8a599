//! Arithmetic modulo an odd p on lanes, reduced lazily.

use crate::modint::reduce;
use crate::simd::int::Lanes;

/// A constant factor below p, as a word or in lanes, prepared for Shoup's multiplication.
#[derive(Clone, Copy)]
pub struct Factor<T = u32> {
    pub value: T,
    /// ⌊value·2³²/p⌋.
    pub quotient: T,
}

impl Factor {
    /// Reduces `value` modulo `p`, which is below 2³¹ and may be even.
    #[inline]
    pub fn new(value: u64, p: u32) -> Self {
        let value = value % p as u64;
        Self { value: value as u32, quotient: ((value << 32) / p as u64) as u32 }
    }

    /// x·value modulo p, below p, for any x. The compiler vectorizes loops over this.
    #[inline(always)]
    pub fn times(self, x: u32, p: u32) -> u32 {
        let estimate = ((x as u64 * self.quotient as u64) >> 32) as u32;
        reduce(x.wrapping_mul(self.value).wrapping_sub(estimate.wrapping_mul(p)), p)
    }

    #[inline(always)]
    pub fn splat<L: Lanes>(self) -> Factor<L> {
        Factor { value: L::splat(self.value), quotient: L::splat(self.quotient) }
    }
}

/// −1/p modulo 2³², for an odd p.
#[inline]
fn neg_inverse(p: u32) -> u32 {
    // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the correct bits.
    (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))).wrapping_neg()
}

/// The constants of a modulus below 2³¹, in lanes.
///
/// Its values are unsigned: *reduced* below p, and *lazy* below 2p.
#[derive(Clone, Copy)]
pub struct Field<L> {
    pub p: L,
    neg_inverse: L,
}

impl<L: Lanes> Field<L> {
    #[inline(always)]
    pub fn new(p: u32) -> Self {
        Self { p: L::splat(p), neg_inverse: L::splat(neg_inverse(p)) }
    }

    /// From lazy to reduced: where the difference wraps, it loses to x.
    #[inline(always)]
    pub fn reduce(self, x: L) -> L {
        x.min(x.sub(self.p))
    }

    /// x·`factor`, lazy, for any x: the estimated quotient is short by at most one.
    #[inline(always)]
    pub fn scale(self, x: L, factor: Factor<L>) -> L {
        let estimate = x.mul_wide(factor.quotient).odds(x.odds(x).mul_wide(factor.quotient.odds(factor.quotient)));
        x.mul(factor.value).sub(estimate.mul(self.p))
    }

    /// Montgomery's reduction of the wide values of the even and odd lanes: t/2³² modulo p, below t/2³² + p.
    #[inline(always)]
    pub fn narrow(self, even: L, odd: L) -> L {
        let even = even.add_wide(even.mul_wide(self.neg_inverse).mul_wide(self.p));
        even.odds(odd.add_wide(odd.mul_wide(self.neg_inverse).mul_wide(self.p)))
    }

    /// x·y/2³² modulo p, lazy, when x·y is below p·2³².
    #[inline(always)]
    pub fn montgomery(self, x: L, y: L) -> L {
        self.narrow(x.mul_wide(y), x.odds(x).mul_wide(y.odds(y)))
    }
}
