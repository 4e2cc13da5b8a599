//! Sums of correlations, at the alignments where the whole pattern lies on the text.

use crate::transform::ntt::{Prime, Spectrum};

pub(super) const PRIME: u32 = 998_244_353;
const TRANSFORM_PRIME: Prime = Prime { modulus: PRIME, non_residue: 3 };

/// The sizes of transform to choose from, as numbers of levels.
const LEVELS: std::ops::RangeInclusive<u32> = 4..=24;

/// Besides its butterflies, a transform costs as much as so many more levels, and so many words in all.
const EXTRA_LEVELS: u64 = 8;
const FIXED_COST: u64 = 1000;

/// The number of alignments; none for an empty pattern. `caller` names the panic for a pattern too long to count over.
#[track_caller]
pub(super) fn alignments(caller: &str, text: usize, pattern: usize) -> usize {
    assert!(pattern < PRIME as usize, "{}: a pattern of {} symbols is too long for exact counts", caller, pattern);
    if pattern == 0 {
        return 0;
    }
    (text + 1).saturating_sub(pattern)
}

/// Adds up *channels* modulo [`PRIME`]. A channel weighs each symbol of the text and of the pattern, and gives each
/// alignment the sum of the products of weights that meet. Channels add as spectra, so they share the inverse transform.
///
/// The pattern goes in pieces, and the alignments in runs, such that one piece and one run fill a cyclic product.
pub(super) struct SlidingSums {
    alignments: usize,
    size: usize,
    piece: usize,
    /// The estimated work of one channel, in butterfly levels of one word.
    pub(super) channel_cost: u64,
    /// The spectrum of each run.
    sums: Vec<Spectrum>,
}

impl SlidingSums {
    /// Both numbers are positive.
    pub(super) fn new(alignments: usize, pattern: usize) -> Self {
        let parts = |whole: usize, part: usize| ((whole + part - 1) / part) as u64;
        let mut best = (u64::MAX, 0, 0);
        for size in LEVELS.map(|levels| 1usize << levels) {
            let transform = size as u64 * (size.trailing_zeros() as u64 + EXTRA_LEVELS) + FIXED_COST;
            for piece in [pattern.min(size), size / 2, (size + 1).saturating_sub(alignments).max(1)] {
                let transforms = parts(pattern, piece) * (1 + 2 * parts(alignments, size + 1 - piece));
                best = best.min((transforms.saturating_mul(transform), size, piece.min(pattern)));
            }
        }
        let (channel_cost, size, piece) = best;
        Self { alignments, size, piece, channel_cost, sums: Vec::new() }
    }

    /// Adds a channel.
    pub(super) fn add<S: Copy>(
        &mut self,
        (text, text_weight): (&[S], impl Fn(S) -> u32 + Copy),
        (pattern, pattern_weight): (&[u32], impl Fn(u32) -> u32 + Copy),
    ) {
        let (size, run) = (self.size, self.size + 1 - self.piece);
        for start in (0..pattern.len()).step_by(self.piece) {
            // The last piece may be short. Reversed, it starts with zeros.
            let piece = &pattern[start..pattern.len().min(start + self.piece)];
            let weights = piece.iter().rev().copied().map(pattern_weight);
            let reversed = match self.piece - piece.len() {
                0 => Spectrum::new(TRANSFORM_PRIME, size, weights),
                gap => Spectrum::new(
                    TRANSFORM_PRIME,
                    size,
                    (0..gap).map(|_| 0).chain(weights).collect::<Vec<_>>().into_iter(),
                ),
            };
            for (i, first) in (start..start + self.alignments).step_by(run).enumerate() {
                let window = &text[first..text.len().min(first + size)];
                let mut window = Spectrum::new(TRANSFORM_PRIME, size, window.iter().copied().map(text_weight));
                window.multiply(&reversed);
                match self.sums.get_mut(i) {
                    Some(sum) => sum.add(&window),
                    None => self.sums.push(window),
                }
            }
        }
    }

    /// Hands each of `totals`, one for every alignment, to `take` with its sum; then starts afresh.
    /// With no channel there is nothing to hand over.
    pub(super) fn finish<T>(&mut self, totals: &mut [T], take: impl Fn(&mut T, u32)) {
        for (sum, run) in self.sums.drain(..).zip(totals.chunks_mut(self.size + 1 - self.piece)) {
            let sums = sum.into_terms(self.piece - 1..self.piece - 1 + run.len(), TRANSFORM_PRIME.over_radix(1));
            run.iter_mut().zip(sums).for_each(|(total, sum)| take(total, sum));
        }
    }
}
