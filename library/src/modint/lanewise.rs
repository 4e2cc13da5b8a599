//! Arithmetic for loops that the compiler vectorizes.

use super::{reduce, ModInt};

/// The operators of [`ModInt`], in forms that vectorize for any modulus. A run-time one is looked up once, not per term.
#[derive(Clone, Copy)]
pub(crate) struct Lanewise<const M: u32> {
    run_time_modulus: u32,
}

impl<const M: u32> Lanewise<M> {
    #[inline(always)]
    #[track_caller]
    pub(crate) fn new() -> Self {
        Self { run_time_modulus: ModInt::<M>::modulus() }
    }

    #[inline(always)]
    pub(crate) fn modulus(self) -> u32 {
        if ModInt::<M>::IS_RUNTIME {
            self.run_time_modulus
        } else {
            M
        }
    }

    #[inline(always)]
    pub(crate) fn plus(self, x: ModInt<M>, y: ModInt<M>) -> ModInt<M> {
        ModInt(reduce(x.0 + y.0, self.modulus()))
    }

    #[inline(always)]
    pub(crate) fn minus(self, x: ModInt<M>, y: ModInt<M>) -> ModInt<M> {
        self.lifted(x.0.wrapping_sub(y.0))
    }

    /// A loop should keep its fixed factor in `y`.
    #[inline(always)]
    pub(crate) fn times(self, x: ModInt<M>, y: ModInt<M>) -> ModInt<M> {
        // The quotient is below 2³¹ and within 2⁻²⁰ of the truth. Adding 2⁵² rounds it into the low bits.
        let ratio = y.0 as i32 as f64 * (1.0 / self.modulus() as f64);
        let quotient = (x.0 as i32 as f64 * ratio + (1u64 << 52) as f64).to_bits() as u32;
        self.lifted(x.0.wrapping_mul(y.0).wrapping_sub(quotient.wrapping_mul(self.modulus())))
    }

    /// The residue of a signed word whose magnitude is below the modulus.
    #[inline(always)]
    fn lifted(self, word: u32) -> ModInt<M> {
        ModInt(word.min(word.wrapping_add(self.modulus())))
    }
}
