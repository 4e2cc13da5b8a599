//! Division: limb by limb when the divisor or the quotient is short, and by Newton's reciprocal otherwise.

use super::sum::compare_limbs;
use super::{Limbs, RadixInt};

/// Going limb by limb is faster when the divisor has at most this many limbs.
const SHORT_DIVISOR: usize = 12;
/// And also when the quotient has at most this many.
const SHORT_QUOTIENT: usize = 4;
/// And for a reciprocal of at most this many.
const SHORT_RECIPROCAL: usize = 8;

impl<const RADIX: u32> RadixInt<RADIX> {
    /// The quotient, rounded towards zero, and the remainder, which has this number's sign: `/` and `%` at once.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// # Cost
    /// O(n log n) for n digits, a few products.
    ///
    /// # Example
    /// ```
    /// use fftkit::prelude::*;
    /// assert_eq!(BigInt::from(-47).div_rem(&BigInt::from(10)), (BigInt::from(-4), BigInt::from(-7)));
    /// ```
    #[inline]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "div_rem: division by zero");
        let negative = self.negative != divisor.negative;
        if let (Some([a, 0]), Some([b, 0])) = (self.limbs.pair(), divisor.limbs.pair()) {
            return (Self::from_short(negative, [a / b, 0, 0, 0]), Self::from_short(self.negative, [a % b, 0, 0, 0]));
        }
        let (quotient, remainder) = Self::limb_quotient(&self.limbs, &divisor.limbs);
        (quotient.with_sign(negative), remainder.with_sign(self.negative))
    }

    /// The remainder from 0 up to, but not including, the magnitude of `divisor`.
    ///
    /// # Panics
    /// If `divisor` is 0.
    ///
    /// # Cost
    /// That of [`div_rem`](Self::div_rem).
    ///
    /// # Example
    /// ```
    /// use fftkit::prelude::*;
    /// assert_eq!(BigInt::from(-47).rem_euclid(&BigInt::from(10)), BigInt::from(3));
    /// ```
    #[track_caller]
    pub fn rem_euclid(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "rem_euclid: division by zero");
        match self % divisor {
            remainder if remainder.negative => remainder.signed_sum(divisor, false),
            remainder => remainder,
        }
    }

    fn limb_quotient(a: &[u64], b: &[u64]) -> (Self, Self) {
        if compare_limbs(a, b).is_lt() {
            (Self::default(), Self::shifted(a, 0))
        } else if let [divisor] = *b {
            Self::by_one_limb(a, divisor)
        } else if b.len() <= SHORT_DIVISOR || a.len() - b.len() < SHORT_QUOTIENT {
            Self::limb_by_limb(a, b)
        } else {
            Self::by_reciprocal(a, b)
        }
    }

    fn by_one_limb(a: &[u64], divisor: u64) -> (Self, Self) {
        let (mut quotient, mut rest) = (Limbs::zeroed(a.len()), 0);
        for (digit, &limb) in quotient.iter_mut().zip(a).rev() {
            let current = u128::from(rest) * u128::from(Self::LIMB) + u128::from(limb);
            *digit = (current / u128::from(divisor)) as u64;
            rest = (current - u128::from(*digit) * u128::from(divisor)) as u64;
        }
        (Self::from_limbs(false, quotient), Self::shifted(&[rest], 0))
    }

    /// Knuth's long division. Both sides are scaled so that the divisor's top limb is at least half of `LIMB`; then the
    /// estimate from the top limbs is never too small, and at most 2 too large.
    fn limb_by_limb(a: &[u64], b: &[u64]) -> (Self, Self) {
        let (len, scale) = (b.len(), Self::LIMB / (b[b.len() - 1] + 1));
        let (mut rest, divisor) =
            (Self::limb_product(a, &[scale]).lowest(a.len() + 1), Self::limb_product(b, &[scale]));
        let mut quotient = Limbs::zeroed(a.len() + 1 - len);
        for (k, digit) in quotient.iter_mut().enumerate().rev() {
            let window = &mut rest[k..k + len + 1];
            let top = u128::from(window[len]) * u128::from(Self::LIMB) + u128::from(window[len - 1]);
            *digit = ((top / u128::from(divisor.limbs[len - 1])) as u64).min(Self::LIMB - 1);
            Self::subtract_multiple(window, &divisor.limbs, *digit);
            // The true rest fits below the top limb, which is otherwise what a borrow left.
            while window[len] != 0 {
                *digit -= 1;
                Self::add_limbs(window, &divisor.limbs);
            }
        }
        (Self::from_limbs(false, quotient), Self::by_one_limb(&rest[..len], scale).0)
    }

    /// Subtracts `digit` times `divisor` from `window`, which is one limb longer, dropping any borrow out of its top.
    fn subtract_multiple(window: &mut [u64], divisor: &[u64], digit: u64) {
        let mut owed = 0;
        for (limb, &term) in window.iter_mut().zip(divisor) {
            // Only `owed` passes from limb to limb, so the slow steps overlap. It is at most `LIMB`.
            let (high, low) = Self::split(u128::from(term) * u128::from(digit));
            let raised = *limb + 2 * Self::LIMB - low - owed;
            let borrow = u64::from(raised < Self::LIMB) + u64::from(raised < 2 * Self::LIMB);
            (*limb, owed) = (raised + borrow * Self::LIMB - 2 * Self::LIMB, high + borrow);
        }
        window[divisor.len()] = (window[divisor.len()] + Self::LIMB - owed) % Self::LIMB;
    }

    /// Long division in blocks of limbs, each estimated to within a few units by the reciprocal and then corrected.
    fn by_reciprocal(a: &[u64], b: &[u64]) -> (Self, Self) {
        let (divisor, len) = (Self::shifted(b, 0), a.len() + 1 - b.len());
        // A second block costs less than doubling the reciprocal, unless the divisor is much the longer.
        let blocks = if 3 * len < b.len() { 1 } else { (len / b.len() + 1).max(2) };
        let step = (len - 1) / blocks + 1;
        let reciprocal = Self::reciprocal(b, step + 1);
        let (mut quotient, mut rest) = (Limbs::zeroed(len), Self::shifted(&a[len..], 0));
        for (digits, block) in quotient.rchunks_mut(step).zip(a[..len].rchunks(step)) {
            let mut current = Limbs::zeroed(block.len() + rest.limbs.len());
            current[..block.len()].copy_from_slice(block);
            current[block.len()..].copy_from_slice(&rest.limbs);
            let current = Self::from_limbs(false, current);
            let mut estimate = (current.above(b.len() - 1) * &reciprocal).above(step + 2);
            rest = current - &estimate * &divisor;
            while rest.negative {
                (estimate, rest) = (estimate - 1, rest + &divisor);
            }
            while rest >= divisor {
                (estimate, rest) = (estimate + 1, rest - &divisor);
            }
            digits[..estimate.limbs.len()].copy_from_slice(&estimate.limbs);
        }
        (Self::from_limbs(false, quotient), rest)
    }

    /// `LIMB` to the power `b.len() + precision`, over `b`, with a relative error below 4/`LIMB`^`precision`.
    fn reciprocal(b: &[u64], precision: usize) -> Self {
        let b = &b[b.len().saturating_sub(precision + 2)..];
        if precision <= SHORT_RECIPROCAL {
            return Self::limb_by_limb(&Self::shifted(&[1], b.len() + precision).limbs, b).0;
        }
        // Newton's step x + x·(1 − b·x) squares the error, and each of the two cuts adds at most one unit.
        let half = precision / 2 + 1;
        let rough = Self::reciprocal(b, half);
        let error = Self::shifted(&[1], b.len() + half) - Self::limb_product(b, &rough.limbs);
        let cut = (b.len() + half).saturating_sub(precision + 1);
        let correction = (error.above(cut) * &rough).above(b.len() + 2 * half - precision - cut);
        Self::shifted(&rough.limbs, precision - half) + correction
    }

    /// This number without its lowest `count` limbs.
    fn above(&self, count: usize) -> Self {
        Self::shifted(self.limbs.get(count..).unwrap_or(&[]), 0).with_sign(self.negative)
    }
}
