//! Sequences that never fall, between two bounds.
//!
//! Such a sequence is a path that at each step either raises the value or moves on to the next place. Away from the
//! bounds, s steps multiply the counts by (1 + x)ˢ. Only the counts within s places of a bound need two runs of s/2.

use super::power_sums::require_length;
use crate::convolution::convolve;
use crate::modint::{Lanewise, ModInt};
use crate::poly::terms::add_each;
use crate::simd::{int::LANES, vectorized};
use std::ops::Range;

/// Up to so many steps are taken one at a time.
const STEPWISE: usize = 64;

/// The number of sequences x₀ ≤ x₁ ≤ … with `lower[i]` ≤ xᵢ < `upper[i]`. Any modulus works.
///
/// That also counts the paths in a grid between two staircases.
///
/// # Panics
/// When the lengths differ, or an upper bound is 2³² − 1 or more.
///
/// # Cost
/// O(s log² s), where s is the length plus the range of the values.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let catalan: Mod998244353 = count_increasing_sequences(&[0, 0, 0, 0], &[1, 2, 3, 4]);
/// assert_eq!(catalan.value(), 14);
/// ```
#[track_caller]
pub fn count_increasing_sequences<const M: u32>(lower: &[usize], upper: &[usize]) -> ModInt<M> {
    let n = lower.len();
    assert!(n == upper.len(), "count_increasing_sequences: the lengths {} and {} differ", n, upper.len());
    require_length("count_increasing_sequences", upper.iter().copied().max().unwrap_or(0));
    let (mut lower, mut upper) = (lower.to_vec(), upper.to_vec());
    (1..n).for_each(|i| lower[i] = lower[i].max(lower[i - 1]));
    (1..n).rev().for_each(|i| upper[i - 1] = upper[i - 1].min(upper[i]));
    if n == 0 || lower.iter().zip(&upper).any(|(lower, upper)| lower >= upper) {
        return ModInt::from(n == 0);
    }
    // The path is at place i with value v after i + v − lower[0] steps, and ends at place n with the highest value.
    let opens = |place: usize| place + lower[place.saturating_sub(1)] - lower[0];
    let closes = |place: usize| place + upper[place.min(n - 1)] - 1 - lower[0];
    let (steps, mut open) = (closes(n), 0..1);
    let mut band = Band { open: Vec::with_capacity(steps + 1), binomials: vec![vec![1.into(); 2]] };
    for time in 0..=steps {
        open.start += (closes(open.start) < time) as usize;
        open.end += (open.end <= n && opens(open.end) <= time) as usize;
        band.open.push(open.clone());
    }
    while band.binomials[band.binomials.len() - 1].len() <= steps / 2 + 1 {
        let row = &band.binomials[band.binomials.len() - 1];
        band.binomials.push(convolve(row, row));
    }
    let mut pieces = vec![Piece { first: 0, counts: vec![1.into()] }];
    for level in (0..band.binomials.len()).rev().filter(|level| steps >> level & 1 == 1) {
        pieces = band.advance(pieces, steps >> level >> 1 << 1 << level, level);
    }
    pieces.iter().flat_map(|piece| &piece.counts).sum()
}

/// The numbers of paths to neighbouring places.
struct Piece<const M: u32> {
    first: usize,
    counts: Vec<ModInt<M>>,
}

impl<const M: u32> Piece<M> {
    /// The part within `places`, if there is any.
    fn within(&self, places: Range<usize>) -> Option<Self> {
        let (first, end) = (places.start.max(self.first), places.end.min(self.first + self.counts.len()));
        (first < end).then(|| Self { first, counts: self.counts[first - self.first..end - self.first].to_vec() })
    }
}

struct Band<const M: u32> {
    /// The places where a path may be at each time. Each end moves on by at most one at a step.
    open: Vec<Range<usize>>,
    /// (1 + x) to the powers 1, 2, 4, …
    binomials: Vec<Vec<ModInt<M>>>,
}

impl<const M: u32> Band<M> {
    /// What `pieces` become in the 2^`level` steps after `time`.
    fn advance(&self, pieces: Vec<Piece<M>>, time: usize, level: usize) -> Vec<Piece<M>> {
        let steps = 1 << level;
        if steps <= STEPWISE || pieces.is_empty() {
            return pieces.into_iter().filter_map(|piece| self.step_by_step(piece, time, steps)).collect();
        }
        let last = &self.open[time + steps];
        let (mut done, mut near_bounds) = (Vec::new(), Vec::new());
        for piece in pieces {
            match piece.within(last.start..last.end.saturating_sub(steps)) {
                Some(Piece { first, counts }) => {
                    near_bounds.extend(piece.within(0..first));
                    near_bounds.extend(piece.within(first + counts.len()..piece.first + piece.counts.len()));
                    done.push(Piece { first, counts: convolve(&counts, &self.binomials[level]) });
                }
                None => near_bounds.push(piece),
            }
        }
        let halfway = merged(self.advance(near_bounds, time, level - 1));
        done.extend(self.advance(halfway, time + steps / 2, level - 1));
        merged(done)
    }

    fn step_by_step(&self, piece: Piece<M>, time: usize, steps: usize) -> Option<Piece<M>> {
        // Place first + i is at index i + 1, after a zero. Two rows take turns, as a step in place would not vectorize.
        let (ring, first, len) = (Lanewise::new(), piece.first, piece.counts.len() + steps + 1);
        let (mut row, mut next) = (vec![ModInt::ZERO; len + LANES], vec![ModInt::ZERO; len + LANES]);
        row[1..=piece.counts.len()].copy_from_slice(&piece.counts);
        let (mut start, mut end) = (0, piece.counts.len());
        vectorized!(for open in &self.open[time + 1..=time + steps] {
            // Whole vectors are faster than exact ends. Only the entry beside each end is read again.
            let from = start / LANES * LANES;
            let sums = next[from + 1..].chunks_exact_mut(LANES).take((end - from) / LANES + 1);
            for (sums, at) in sums.zip((from..).step_by(LANES)) {
                let terms = &row[at..at + LANES + 1];
                let all: [_; LANES] = std::array::from_fn(|i| ring.plus(terms[i], terms[i + 1]));
                sums.copy_from_slice(&all);
            }
            end = (end + 1).min(open.end - first);
            start = open.start.saturating_sub(first).min(end);
            (next[start], next[end + 1]) = (ModInt::ZERO, ModInt::ZERO);
            std::mem::swap(&mut row, &mut next);
        });
        (start < end).then(|| Piece { first: first + start, counts: row[start + 1..=end].to_vec() })
    }
}

/// The same counts, in pieces that neither overlap nor touch.
fn merged<const M: u32>(mut pieces: Vec<Piece<M>>) -> Vec<Piece<M>> {
    pieces.sort_by_key(|piece| piece.first);
    pieces.dedup_by(|later, earlier| {
        let (offset, len) = (later.first - earlier.first, earlier.counts.len());
        if offset <= len {
            earlier.counts.resize(len.max(offset + later.counts.len()), ModInt::ZERO);
            add_each(&mut earlier.counts[offset..], &later.counts);
        }
        offset <= len
    });
    pieces
}
