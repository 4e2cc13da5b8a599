//! From numbers to decimal text, with no branch on a number's length, as lengths are hard to predict.

use super::*;

/// So many numbers go through the stages together.
const RUN: usize = 256;

/// The four digits of each index, the first in the lowest byte.
static FOURS: [u32; 10000] = {
    let (mut all, mut n) = ([0; 10000], 0);
    while n < 10000 {
        all[n] = all[n / 10] >> 8 | (n as u32 % 10) << 24;
        n += 1
    }
    all
};

impl Writer<'_> {
    /// Writes a number as one token.
    pub(super) fn number(&mut self, minus: bool, n: u64) {
        let (mut text, mut at) = ([0; 24], 23);
        for (i, unit) in [(16, 1), (8, 100000000), (0, 1e16 as u64)] {
            if n >= unit || i > 8 {
                let x = (n / unit % 100000000) as usize;
                let x = FOURS[x / 10000] as u64 | (FOURS[x % 10000] as u64) << 32;
                text[i..i + 8].copy_from_slice(&(x | 0x3030303030303030).to_le_bytes());
                at = i + (x | 1 << 56).trailing_zeros() as usize / 8
            }
        }
        text[at - 1] = b'-';
        self.token(&text[at - minus as usize..])
    }

    /// Writes `list`, whose values are below 2³¹, in stages that the compiler vectorizes.
    pub(super) fn numbers(&mut self, list: &[u32]) {
        if list.len() < 32 {
            return self.write(list);
        }
        vectorized!({
            let (mut fours, mut digits, mut lens, mut text) = ([0; 3 * RUN], [0; 12 * RUN], [0; RUN], [0; 4108]);
            for run in list.chunks(RUN) {
                for (i, &x) in (0..RUN).zip(run) {
                    // Three groups of four digits, as if x had one more, a 0, which becomes the space.
                    fours[i] = (x / 10000000) as u16;
                    fours[RUN + 2 * i] = (x / 1000 - x / 10000000 * 10000) as u16;
                    fours[RUN + 2 * i + 1] = (x % 1000 * 10) as u16;
                    lens[i] = (1..10).fold(11, |len, k| len - ((x as i32) < i32::pow(10, k)) as u32);
                }
                for (i, n) in fours.iter().enumerate() {
                    for (j, n) in [(0, n / 100), (2, n % 100)] {
                        let two = 0x3030 + (n << 8) - ((n as u32 * 6554) >> 16) as u16 * 2559;
                        digits[4 * i + j..][..2].copy_from_slice(&two.to_le_bytes());
                    }
                }
                // Backwards, so that each number covers the leading zeros of the next.
                let mut at = 4095;
                for i in (0..run.len()).rev() {
                    let cell = &mut text[at % 4096..][..12];
                    cell[..4].copy_from_slice(&digits[4 * i..][..4]);
                    cell[4..].copy_from_slice(&digits[4 * RUN + 8 * i..][..8]);
                    cell[11] = b' ';
                    at -= lens[i] as usize;
                }
                self.token(&text[at + 12..4106])
            }
        })
    }
}
