//! The arithmetic of spectra: signed words modulo a p = k·2¹⁶ + 1 below 2³⁰, reduced lazily.
//!
//! A word is *loose* while its magnitude is at most 2p, and *tight* while it is at most p.

use super::field::Factor;
use crate::simd::int::Lanes;

/// The weight of a word's upper half.
pub const HALF_WORD: u32 = 1 << 16;

/// The sign bit of a word's lower half.
const LOW_SIGN: u32 = HALF_WORD / 2;

/// A constant w, prepared for [`SignedField::scale`].
///
/// Let w₀ = w·2¹⁶ and w₁ = w·2³² modulo p, each of magnitude below p/2, and cut into signed halves. The first word
/// has the lower halves of w₀ and w₁, and the second their upper ones.
pub type Multiplier<T = u32> = [T; 2];

/// The multiplier of any `value`, where `shift` is 2¹⁶. The compiler vectorizes loops over this.
#[inline(always)]
pub fn multiplier(value: u32, shift: Factor, p: u32) -> Multiplier {
    let signed_halves = |w: u32| (w + LOW_SIGN).wrapping_sub(if w > p / 2 { p } else { 0 }) ^ LOW_SIGN;
    let w0 = shift.times(value, p);
    let (w0, w1) = (signed_halves(w0), signed_halves(shift.times(w0, p)));
    [w1 << 16 | w0 & 0xffff, w1 & !0xffff | w0 >> 16]
}

#[inline(always)]
pub fn splat<L: Lanes>([low, high]: Multiplier) -> Multiplier<L> {
    [L::splat(low), L::splat(high)]
}

/// The constants of the modulus, in lanes.
#[derive(Clone, Copy)]
pub struct SignedField<L> {
    pub p: L,
    /// The halves −k and 1. As k·2¹⁶ is −1, they are what the halves of a word weigh once it is divided by 2¹⁶.
    shifted_weights: L,
    /// 1/p modulo 2³², which is 1 − k·2¹⁶.
    inverse: L,
}

impl<L: Lanes> SignedField<L> {
    #[inline(always)]
    pub fn new(p: u32) -> Self {
        let shifted_weights = L::splat(2 * HALF_WORD - p / HALF_WORD);
        Self { p: L::splat(p), shifted_weights, inverse: L::splat(2u32.wrapping_sub(p)) }
    }

    /// From loose to tight.
    #[inline(always)]
    pub fn tighten(self, x: L) -> L {
        x.sub(self.p.with_sign_of(x))
    }

    /// A loose x times the constant, with a magnitude below p.
    ///
    /// With halves x₀ and x₁, the sum x₀w₀ + x₁w₁ is 2¹⁶ times that product, and below 2¹⁵p. It is `low` + 2¹⁶·`high`,
    /// and `low` fits a word since |x₁| ≤ 2¹⁵ − 2. Dividing `low` by 2¹⁶ takes off at most 2¹⁵p more, as in Montgomery's
    /// reduction. That makes three multiplications of halves, where Shoup's way has four of whole words.
    #[inline(always)]
    pub fn scale(self, x: L, [lows, highs]: Multiplier<L>) -> L {
        let x = Self::signed_halves(x);
        let (low, high) = (x.dot_halves(lows), x.dot_halves(highs));
        high.add(Self::signed_halves(low).dot_halves(self.shifted_weights))
    }

    /// The signed x₀ and x₁ with x = x₀ + 2¹⁶x₁: a lower half that reads as negative carries 1 into the upper one.
    #[inline(always)]
    fn signed_halves(x: L) -> L {
        x.add(L::splat(LOW_SIGN)).xor(L::splat(LOW_SIGN))
    }

    /// t/2³², tight, for the wide values t of the even and the odd lanes. Each is a sum of up to eight tight products.
    #[inline(always)]
    pub fn narrow(self, even: L, odd: L) -> L {
        // The upper words are loose, as 8p² is below 2p·2³².
        self.tighten(self.tighten(even.odds(odd)).sub(self.excess(even, odd)))
    }

    /// x·y/2³², tight, for a loose x and a tight y.
    #[inline(always)]
    pub fn montgomery(self, x: L, y: L) -> L {
        let (even, odd) = (x.mul_signed(y), x.odds(x).mul_signed(y.odds(y)));
        even.odds(odd).sub(self.excess(even, odd))
    }

    /// The upper words of the multiples of p that have the lower words of these wide values. They are at most p/2.
    #[inline(always)]
    fn excess(self, even: L, odd: L) -> L {
        even.mul_signed(self.inverse).mul_signed(self.p).odds(odd.mul_signed(self.inverse).mul_signed(self.p))
    }
}
