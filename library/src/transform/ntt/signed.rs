//! The arithmetic of spectra: signed words modulo a p = k·2¹⁶ + 1 below 2³⁰, reduced lazily.
//!
//! A word is *loose* while its magnitude is at most 2p, and *tight* while it is at most p.

use super::field::Factor;
use crate::simd::int::Lanes;

/// The weight of a word's upper half.
pub const HALF_WORD: u32 = 1 << 16;

/// The sign bit of a word's lower half.
pub const LOW_SIGN: u32 = HALF_WORD / 2;

/// A constant w, prepared for [`SignedField::scale`].
///
/// Let w₀ = w·2¹⁶ and w₁ = w·2³² modulo p, each of magnitude below p/2, and cut into signed halves. The first word
/// has the lower halves of w₀ and w₁, and the second their upper ones.
pub type Multiplier<T = u32> = [T; 2];

/// The multiplier of any `value`. The compiler vectorizes loops over this.
#[inline(always)]
pub fn multiplier(value: u32, p: u32) -> Multiplier {
    let shift = Factor::new(HALF_WORD.into(), p);
    let signed_halves = |w: u32| (w + LOW_SIGN).wrapping_sub(if w > p / 2 { p } else { 0 }) ^ LOW_SIGN;
    let w0 = shift.times(value, p);
    let (w0, w1) = (signed_halves(w0), signed_halves(shift.times(w0, p)));
    [w1 << 16 | w0 & 0xffff, w1 & !0xffff | w0 >> 16]
}

#[inline(always)]
pub fn splat<L: Lanes>([low, high]: Multiplier) -> Multiplier<L> {
    [L::splat(low), L::splat(high)]
}

/// The halves −k and 1. As k·2¹⁶ is −1, they are what the halves of a word weigh once it is divided by 2¹⁶.
#[inline]
pub fn shifted_weights(p: u32) -> u32 {
    2 * HALF_WORD - p / HALF_WORD
}

/// The constants of the modulus, in lanes.
#[derive(Clone, Copy)]
pub struct SignedField<L> {
    pub p: L,
    weights: L,
    /// 1/p modulo 2³², which is 1 − k·2¹⁶.
    inverse: L,
}

impl<L: Lanes> SignedField<L> {
    #[inline(always)]
    pub fn new(p: u32) -> Self {
        Self { p: L::splat(p), weights: L::splat(shifted_weights(p)), inverse: L::splat(2u32.wrapping_sub(p)) }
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
        high.add(Self::signed_halves(low).dot_halves(self.weights))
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

/// No product of whole sequences could be steered to the ends of these ranges.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::int::{to_words, LANES};
    use crate::simd::vectorized;

    const PRIMES: [u32; 4] = [65537, 7340033, 998244353, 1073479681];
    const ROUNDS: usize = 20_000;

    /// A value from −`most` to `most`. Half of them are near an end, with a lower half that is near an end too.
    fn edgy(rng: &mut fastrand::Rng, most: i64) -> i64 {
        let low = [0, 1, 0x7fff, 0x8000, 0x8001, 0xffff][rng.usize(..6)];
        let edge = (most - rng.i64(0..3) * HALF_WORD as i64) & !0xffff | low;
        let magnitude = if rng.bool() { edge.clamp(0, most) } else { rng.i64(0..=most) };
        magnitude * [1, -1][rng.usize(..2)]
    }

    fn lanes<L: Lanes>(values: [i64; LANES]) -> L {
        L::load(&values.map(|value| value as u32))
    }

    #[test]
    fn a_scaled_word_is_the_product_and_below_the_modulus() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for p in PRIMES.iter().flat_map(|&p| vec![p; ROUNDS]) {
            let (modulus, k) = (p as i64, (p / HALF_WORD) as i64);
            // Either w₀ or w₁ is the edgy one, as −k divides by 2¹⁶.
            let w = (0..rng.u32(1..3)).fold(edgy(rng, modulus / 2), |w, _| (w * -k).rem_euclid(modulus));
            let (factor, x) = (multiplier(w as u32, p), [0; LANES]);
            let x = x.map(|_| edgy(rng, 2 * modulus));
            let scaled = vectorized!(int::L => to_words(SignedField::<L>::new(p).scale(lanes(x), splat(factor))));
            for (x, scaled) in x.iter().zip(scaled.map(|word| word as i32 as i64)) {
                assert!(scaled.abs() < modulus && (x * w - scaled) % modulus == 0, "{} by {} modulo {}", x, w, p);
            }
        }
    }

    #[test]
    fn eight_tight_products_narrow_to_a_tight_word() {
        let rng = &mut fastrand::Rng::with_seed(2);
        for p in PRIMES.iter().flat_map(|&p| vec![p; ROUNDS]) {
            let [x, y] = [[0; LANES]; 2].map(|words| words.map(|_| edgy(rng, p as i64)));
            let [sums, products] = vectorized!(int::L => {
                let (field, x, y) = (SignedField::<L>::new(p), lanes::<L>(x), lanes::<L>(y));
                let eightfold = |wide: L| (0..3).fold(wide, |sum, _| sum.add_wide(sum));
                let sums = field.narrow(eightfold(x.mul_signed(y)), eightfold(x.odds(x).mul_signed(y.odds(y))));
                [sums, field.montgomery(x.add(x), y)].map(to_words)
            });
            for i in 0..LANES {
                for (word, count) in [(sums[i] as i32 as i128, 8), (products[i] as i32 as i128, 2)] {
                    let is_congruent = (count * x[i] as i128 * y[i] as i128 - (word << 32)) % p as i128 == 0;
                    assert!(word.abs() <= p as i128 && is_congruent, "{} by {} modulo {}", x[i], y[i], p);
                }
            }
        }
    }
}
