//! A modulus that is known only at run time.

use super::{reduce, ModInt};
use std::cell::Cell;

/// Stands for the modulus of [`ModRuntime`] in a type, as in `Poly<RUNTIME>`. It is not itself a valid modulus.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// ModRuntime::set_modulus(101);
/// assert_eq!(Factorials::<RUNTIME>::new(10).binomial(10, 3).value(), 19);
/// ```
pub const RUNTIME: u32 = u32::MAX - 1;

/// Integers modulo a number read from the input, which each thread sets with [`set_modulus`](ModInt::set_modulus).
///
/// It is a [`ModInt`], so every function that takes one takes it too.
///
/// # Panics
/// When a thread makes a value or computes with one before it has set the modulus.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut input = Reader::new(&b"7  3 4"[..]);
/// ModRuntime::set_modulus(input.read());
/// let a: Vec<ModRuntime> = input.vec(2);
/// assert_eq!((a[0] * a[1]).value(), 5);
/// ```
pub type ModRuntime = ModInt<RUNTIME>;

thread_local! {
    /// The modulus m, which is 0 until it is set, and ⌊(2⁶⁴ − 1)/m⌋.
    static CURRENT: Cell<(u32, u64)> = const { Cell::new((0, 0)) };
}

impl ModInt<RUNTIME> {
    /// Sets the modulus of this thread. Values and tables that were made under another modulus lose their meaning.
    ///
    /// # Panics
    /// When `modulus` is not from 1 to 2³¹ − 1.
    ///
    /// # Cost
    /// O(1).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// ModRuntime::set_modulus(6);
    /// assert_eq!(ModRuntime::from(-1).value(), 5);
    /// ```
    #[track_caller]
    pub fn set_modulus(modulus: u32) {
        assert!(modulus as i32 > 0, "ModRuntime::set_modulus: {} is not from 1 to 2^31 - 1", modulus);
        CURRENT.with(|current| current.set((modulus, u64::MAX / modulus as u64)));
    }
}

/// This thread's modulus, and its reciprocal times 2⁶⁴.
#[inline]
#[track_caller]
pub(super) fn current() -> (u32, u64) {
    let (modulus, reciprocal) = CURRENT.with(Cell::get);
    assert!(modulus > 0, "ModRuntime: call set_modulus first, in this thread");
    (modulus, reciprocal)
}

/// x modulo this thread's modulus, by Barrett's reduction.
#[inline]
#[track_caller]
pub(super) fn remainder(x: u64) -> u32 {
    let (modulus, reciprocal) = current();
    // The quotient is at most one too small, so what is left is below twice the modulus, and fits.
    let quotient = ((x as u128 * reciprocal as u128) >> 64) as u64;
    reduce((x - quotient * modulus as u64) as u32, modulus)
}
