//! Sums over multiples or divisors, and their inverses.
//!
//! Such a transform is a product of commuting ones, each for the multipliers made of some primes. Each of the smallest
//! primes takes a pass of its own. A pass for every other prime would fetch a line of the cache for each term, so those
//! go together: one sweep, a segment at a time, over all the *rough* multipliers, which no small prime divides.

use crate::memory::reserved;
use crate::simd::vectorized;
use std::ops::Range;

const SMALL_PRIMES: [usize; 5] = [2, 3, 5, 7, 11];

/// Their product, with which rough numbers repeat.
const WHEEL: usize = 2310;

/// The least rough multiplier.
const LEAST_ROUGH: usize = 13;

/// The bytes of a segment, which stays in the second-level cache.
const SEGMENT: usize = 256 << 10;

/// Multipliers below this each run over the indices. Larger ones have few, and each index runs over them instead.
const MANY_INDICES: usize = 2048;

/// Which value of a pair, at an index and at its multiple, must be finished first.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum First {
    Index,
    Multiple,
}

/// Calls `step` with values at an index from 1 on and at a multiple of it, so that they add up to a whole transform.
///
/// With additions to the index, [`First::Multiple`] gives the sums over multiples, and with subtractions `Index` undoes
/// them. With additions to the multiple, `Index` gives the sums over divisors, and with subtractions `Multiple` undoes them.
pub(crate) fn along_multiples<T: Copy>(values: &mut [T], first: First, step: impl Fn(&mut T, &mut T) + Copy) {
    for p in SMALL_PRIMES {
        // Along a chain i, i·p, i·p², … each value passes on what it has gathered.
        for multiples in segments(values.len(), p, values.len(), first == First::Index) {
            let (low, high) = values.split_at_mut(multiples.start);
            // With a constant stride, the compiler vectorizes the densest passes.
            vectorized!(match p {
                2 => with_multiplier(low, high, &multiples, 2, step),
                3 => with_multiplier(low, high, &multiples, 3, step),
                _ => with_multiplier(low, high, &multiples, p, step),
            })
        }
    }
    // The sweep has every multiplier, so there nothing may be passed on, and the order is the opposite.
    let rough = RoughNumbers::below(values.len());
    for multiples in segments(values.len(), LEAST_ROUGH, SEGMENT / std::mem::size_of::<T>(), first == First::Multiple) {
        let (low, high) = values.split_at_mut(multiples.start);
        for &multiplier in rough.within(LEAST_ROUGH..MANY_INDICES.min(multiples.end)) {
            with_multiplier(low, high, &multiples, multiplier as usize, step);
        }
        for (index, value) in low.iter_mut().enumerate().take(multiples.end / MANY_INDICES + 1).skip(1) {
            let (multipliers, mut kept) = (quotients(&multiples, index), *value);
            for &multiplier in rough.within(multipliers.start.max(MANY_INDICES)..multipliers.end) {
                step(&mut kept, &mut high[index * multiplier as usize - multiples.start]);
            }
            *value = kept;
        }
    }
}

/// Cuts the indices from `ratio` to `len` into ranges of at most `longest`, each of which ends by `ratio` times its start.
fn segments(len: usize, ratio: usize, longest: usize, ascending: bool) -> Vec<Range<usize>> {
    let (mut all, mut start) = (Vec::new(), ratio);
    while start < len {
        let end = start + (len - start).min(longest).min(start.saturating_mul(ratio - 1));
        all.push(start..end);
        start = end;
    }
    if !ascending {
        all.reverse();
    }
    all
}

/// The numbers whose product with `factor` is among the `multiples`.
#[inline(always)]
fn quotients(multiples: &Range<usize>, factor: usize) -> Range<usize> {
    (multiples.start + factor - 1) / factor..(multiples.end + factor - 1) / factor
}

/// The steps of one `multiplier`. `high` starts with the `multiples`, and `low` is all that comes before them.
#[inline(always)]
fn with_multiplier<T>(
    low: &mut [T],
    high: &mut [T],
    multiples: &Range<usize>,
    multiplier: usize,
    step: impl Fn(&mut T, &mut T),
) {
    let indices = quotients(multiples, multiplier);
    let skipped = indices.start * multiplier - multiples.start;
    for (i, value) in low[indices].iter_mut().enumerate() {
        step(value, &mut high[skipped + i * multiplier]);
    }
}

struct RoughNumbers {
    all: Vec<u32>,
    /// How many lie below each number, up to a whole turn of the wheel.
    counts: Vec<usize>,
}

impl RoughNumbers {
    fn below(end: usize) -> Self {
        assert!(end >> 31 == 0, "a transform over divisors takes fewer than 2^31 terms");
        let (mut all, mut counts) = (reserved(end / 4), vec![0]);
        for number in 0..WHEEL.min(end) {
            if SMALL_PRIMES.iter().all(|p| number % p != 0) {
                all.push(number as u32);
            }
            counts.push(all.len());
        }
        let spokes = all.clone();
        for turn in (WHEEL..end).step_by(WHEEL) {
            all.extend(spokes.iter().map(|spoke| turn as u32 + spoke));
        }
        Self { all, counts }
    }

    fn within(&self, range: Range<usize>) -> &[u32] {
        let count = |end: usize| end / WHEEL * self.counts[self.counts.len() - 1] + self.counts[end % WHEEL];
        &self.all[count(range.start.min(range.end))..count(range.end)]
    }
}
