//! Many decimal numbers at once, from text and to text. The kernels are shortcuts, which need AVX2.

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
#[allow(unknown_lints, unsafe_op_in_unsafe_fn)]
mod parse;
#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
#[allow(unknown_lints, unsafe_op_in_unsafe_fn)]
mod spell;

use super::avx2_or;
use std::{convert::TryFrom, io::Write};

/// The bytes that are classified together. The text must go on for so many after its first byte of another kind.
pub const STRIDE: usize = 64;

/// The bytes that are read before a token's end. The text must have so many before the first token.
pub const REACH: usize = 32;

/// The most strides that are parsed together: enough to spread the cost of a batch, whose values stay in the cache.
const BATCH_STRIDES: usize = 32;

/// Room for a token in every other byte of those, and for what whole groups write past them.
const ROOM: usize = BATCH_STRIDES * STRIDE / 2 + 8;

/// Consecutive tokens that are integers.
pub struct Integers {
    pub len: usize,
    /// Token i, with the whitespace before it, lies between `ends[i]` and `ends[i + 1]`.
    pub ends: [u32; ROOM],
    /// The values: as `i64` if `is_signed`, which says that a token has a minus.
    pub values: [u64; ROOM],
    pub is_signed: bool,
    /// No magnitude is larger. `None` when some token does not fit, and the values mean nothing.
    pub largest: Option<u64>,
}

impl Integers {
    pub const NONE: Self = Self { len: 0, ends: [0; ROOM], values: [0; ROOM], is_signed: false, largest: None };

    /// Takes tokens of `text` from `start` on, while they are digits that whitespace ends. It may take none.
    ///
    /// Only a `GENERAL` parser knows the minus and more than 15 digits, so that other programs need not carry that code.
    pub fn parse<const GENERAL: bool>(&mut self, text: &[u8], start: usize) {
        let has_room = start >= REACH && text.len() <= i32::MAX as usize;
        self.len = if has_room { avx2_or!(parse::integers::<GENERAL>(self, text, start), 0) } else { 0 };
    }
}

/// So many numbers are spelled together, in the first-level cache.
pub const RUN: usize = 128;

/// The room that their text needs, if each took a whole cell.
pub const RUN_TEXT: usize = 32 * RUN;

/// Writes up to a run of `numbers` with a space after each, and returns the length of that text.
pub fn spell_short(numbers: &[u32], text: &mut [u8; RUN_TEXT]) -> usize {
    if let Some(start) =
        <&[u32; RUN]>::try_from(numbers).ok().and_then(|_run| avx2_or!(Some(spell::short(_run, text)), None))
    {
        return to_front(text, start);
    }
    let mut rest = &mut text[..];
    numbers.iter().for_each(|number| write!(rest, "{} ", number).unwrap());
    RUN_TEXT - rest.len()
}

/// The shortcut of [`spell_short`] for a whole run of any numbers, given how to `split` one into whether it is negative and its magnitude.
#[allow(unused_variables)]
pub fn spell_long<T: Copy>(
    numbers: &[T; RUN],
    split: impl Fn(T) -> (bool, u64),
    text: &mut [u8; RUN_TEXT],
) -> Option<usize> {
    avx2_or!(Some(spell::long(numbers, split, text)), None).map(|start: usize| to_front(text, start))
}

/// Moves the end of `text`, from `start` on, to its front, and returns its length.
fn to_front(text: &mut [u8], start: usize) -> usize {
    text.copy_within(start.., 0);
    text.len() - start
}

/// All that fit.
pub const POWERS_OF_TEN: [u64; 20] = {
    let (mut powers, mut k) = ([1; 20], 1);
    while k < powers.len() {
        powers[k] = 10 * powers[k - 1];
        k += 1;
    }
    powers
};

/// The number of digits in `magnitude`.
#[inline(always)]
pub fn digit_count(magnitude: u64) -> usize {
    // 1233/4096 is just below log₁₀ 2, so this is the count or one less.
    let estimate = ((u64::BITS - (magnitude | 1).leading_zeros()) as usize * 1233) >> 12;
    estimate + (magnitude | 1 >= POWERS_OF_TEN[estimate]) as usize
}
