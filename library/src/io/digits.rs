//! From numbers to decimal text.

use super::Writer;
use crate::simd::decimal::{digit_count, spell_long, spell_short, RUN, RUN_TEXT};
use std::convert::TryInto;

/// A number is spelled in groups of eight digits, each below this.
const GROUP: u64 = 100_000_000;

/// The values of the four digits of each index, the first in the lowest byte.
static FOURS: [u32; 10_000] = {
    let (mut all, mut n) = ([0; 10_000], 0);
    while n < all.len() {
        all[n] = all[n / 10] >> 8 | (n as u32 % 10) << 24;
        n += 1;
    }
    all
};

impl Writer<'_> {
    /// Writes a number as one token.
    #[inline]
    pub(super) fn number(&mut self, is_negative: bool, magnitude: u64) {
        let (gap, count) = (std::mem::replace(&mut self.is_spaced, true) as usize, digit_count(magnitude));
        let (mut len, room) = (gap + is_negative as usize, self.room());
        room[0] = b' ';
        room[gap] = b'-';
        let mut put = |group: u64, digits: usize| {
            let values = FOURS[group as usize / 10_000] as u64 | (FOURS[group as usize % 10_000] as u64) << 32;
            let text = values | u64::from_le_bytes([b'0'; 8]);
            room[len..len + 8].copy_from_slice(&(text >> (64 - 8 * digits)).to_le_bytes());
            len += digits;
        };
        if count > 16 {
            put(magnitude / GROUP / GROUP, count - 16);
        }
        if count > 8 {
            put(magnitude / GROUP % GROUP, count.min(16) - 8);
        }
        put(magnitude % GROUP, count.min(8));
        self.advance(len);
    }

    /// Writes a list of 32-bit numbers.
    pub(super) fn short_numbers(&mut self, list: &[u32]) {
        for run in list.chunks(RUN) {
            self.spelled(|text| Some(spell_short(run, text)));
        }
    }

    /// Writes a list of any numbers, given how to `split` one into whether it is negative and its magnitude.
    pub(super) fn long_numbers<T: Copy>(&mut self, list: &[T], split: impl Fn(T) -> (bool, u64) + Copy) {
        for run in list.chunks(RUN) {
            if !self.spelled(|text| spell_long(run.try_into().ok()?, split, text)) {
                run.iter()
                    .map(|&number| split(number))
                    .for_each(|(is_negative, magnitude)| self.number(is_negative, magnitude));
            }
        }
    }

    /// Lets `spell` write numbers with a space after each, and return their length. Returns whether it did.
    fn spelled(&mut self, spell: impl FnOnce(&mut [u8; RUN_TEXT]) -> Option<usize>) -> bool {
        let (gap, room) = (self.is_spaced as usize, self.room());
        room[0] = b' ';
        let len = spell((&mut room[gap..gap + RUN_TEXT]).try_into().unwrap());
        if let Some(len) = len {
            self.is_spaced = true;
            self.advance(gap + len - 1);
        }
        len.is_some()
    }
}
