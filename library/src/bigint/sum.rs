//! Order, sums and differences.

use super::{Limbs, RadixInt};
use std::cmp::Ordering;

/// Compares magnitudes that have no zero on top.
#[inline]
pub(super) fn compare_limbs(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

impl<const RADIX: u32> RadixInt<RADIX> {
    /// This number plus the magnitude of `other`, or minus it.
    #[inline]
    pub(super) fn signed_sum(&self, other: &Self, minus: bool) -> Self {
        let (own, others) = match (self.limbs.pair(), other.limbs.pair()) {
            (Some(own), Some(others)) => (own, others),
            _ => return self.long_sum(other, minus),
        };
        // Short numbers take no branch on their signs, which could not be predicted.
        let signed = |limb: u64, is_negative: bool| limb as i64 * (1 - 2 * is_negative as i64);
        let [low, high] = [0, 1].map(|i| signed(own[i], self.negative) + signed(others[i], minus));
        let (limb, is_negative) = (Self::LIMB as i64, (high as i128 * Self::LIMB as i128 + low as i128) < 0);
        let sign = 1 - 2 * is_negative as i64;
        let carry = (low * sign >= limb) as i64 - (low * sign < 0) as i64;
        let (low, high) = ((low * sign - carry * limb) as u64, (high * sign + carry) as u64);
        let top = (high >= Self::LIMB) as u64;
        Self::from_short(is_negative, [low, high - top * Self::LIMB, top, 0])
    }

    fn long_sum(&self, other: &Self, minus: bool) -> Self {
        let (negative, large, small) = match compare_limbs(&self.limbs, &other.limbs) {
            Ordering::Less => (minus, &other.limbs, &self.limbs),
            _ => (self.negative, &self.limbs, &other.limbs),
        };
        let mut limbs = Limbs::zeroed(large.len() + 1);
        limbs[..large.len()].copy_from_slice(large);
        if self.negative == minus {
            Self::add_limbs(&mut limbs, small);
        } else {
            Self::subtract_limbs(&mut limbs, small);
        }
        Self::from_limbs(negative, limbs)
    }

    /// Adds `term` to `sum`, which is at least as long, dropping any carry out of its top.
    pub(super) fn add_limbs(sum: &mut [u64], term: &[u64]) {
        Self::ripple(sum, term, |limb, term, carry| {
            let total = limb + term + carry;
            (total.min(total.wrapping_sub(Self::LIMB)), u64::from(total >= Self::LIMB))
        });
    }

    /// Subtracts `term` from `rest`, which is at least as long, dropping any borrow out of its top.
    pub(super) fn subtract_limbs(rest: &mut [u64], term: &[u64]) {
        Self::ripple(rest, term, |limb, term, borrow| {
            let total = limb.wrapping_sub(term + borrow);
            (total.min(total.wrapping_add(Self::LIMB)), total >> 63)
        });
    }

    /// Runs `step`, from a limb, a term and a carry to a limb and a carry, until terms and carry are both used up.
    #[inline(always)]
    fn ripple(limbs: &mut [u64], terms: &[u64], step: impl Fn(u64, u64, u64) -> (u64, u64)) {
        let ((low, high), mut carry) = (limbs.split_at_mut(terms.len()), 0);
        for (limb, &term) in low.iter_mut().zip(terms) {
            (*limb, carry) = step(*limb, term, carry);
        }
        for limb in high {
            if carry == 0 {
                break;
            }
            (*limb, carry) = step(*limb, 0, carry);
        }
    }
}

impl<const RADIX: u32> Ord for RadixInt<RADIX> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => compare_limbs(&self.limbs, &other.limbs),
            (true, true) => compare_limbs(&other.limbs, &self.limbs),
            _ => other.negative.cmp(&self.negative),
        }
    }
}

impl<const RADIX: u32> PartialOrd for RadixInt<RADIX> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
