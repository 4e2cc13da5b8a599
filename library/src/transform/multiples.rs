//! Sums over multiples or divisors, and their inverses.
//!
//! Such a transform is a product of commuting ones, each for the multipliers made of some primes. Each of the smallest
//! primes takes a pass of its own. A pass for every other prime would fetch a line of the cache for each term, so those
//! go together: one sweep, a segment at a time, over all the *rough* multipliers, which no small prime divides.

use crate::memory::reserved;
use crate::modint::{reduce, ModInt};
use crate::simd::int::{Lanes, LANES};
use crate::simd::vectorized;
use std::ops::Range;

const SMALL_PRIMES: [usize; 5] = [2, 3, 5, 7, 11];

/// Their product, with which rough numbers repeat.
const WHEEL: usize = 2310;

/// The least rough multiplier.
const LEAST_ROUGH: usize = 13;

/// The terms of a segment, which stays in the second-level cache.
const SEGMENT: usize = 1 << 16;

/// Multipliers below this each run over the indices. Larger ones have few, and each index runs over them instead.
const MANY_INDICES: usize = 2048;

/// Makes each entry from index 1 on the sum over its multiples if `OF_MULTIPLES`, and else over its divisors; or undoes
/// that. An entry is `WIDTH` terms, a divisor of [`LANES`], so that several lists share the scattered accesses.
#[track_caller]
pub(crate) fn sum_along_multiples<const M: u32, const WIDTH: usize, const OF_MULTIPLES: bool, const UNDO: bool>(
    terms: &mut [ModInt<M>],
) {
    let (step, len) = (Step::<WIDTH, OF_MULTIPLES, UNDO> { modulus: ModInt::<M>::modulus() }, terms.len() / WIDTH);
    // SAFETY: an array of words has their alignment, and no padding.
    let entries: &mut [[u32; WIDTH]] =
        unsafe { std::slice::from_raw_parts_mut(ModInt::words_mut(terms).as_mut_ptr().cast(), len) };
    // Along a chain i, i·p, i·p², … each entry passes on what it has gathered.
    let chains_ascend = OF_MULTIPLES == UNDO;
    for p in SMALL_PRIMES {
        for multiples in segments(len, p, len, chains_ascend) {
            let (low, high) = entries.split_at_mut(multiples.start);
            // With a constant stride, the densest passes load whole vectors.
            vectorized!(int::L => match p {
                2 => step.with_multiplier::<L>(low, high, &multiples, 2),
                _ => step.with_multiplier::<L>(low, high, &multiples, p),
            })
        }
    }
    // The sweep has every multiplier, so there nothing may be passed on, and the order is the opposite.
    let rough = RoughNumbers::below(len);
    for multiples in segments(len, LEAST_ROUGH, SEGMENT / WIDTH, !chains_ascend) {
        let (low, high) = entries.split_at_mut(multiples.start);
        vectorized!(int::L => {
            for &multiplier in rough.within(LEAST_ROUGH..MANY_INDICES.min(multiples.end)) {
                step.with_multiplier::<L>(low, high, &multiples, multiplier as usize);
            }
            for (index, entry) in low.iter_mut().enumerate().take(multiples.end / MANY_INDICES + 1).skip(1) {
                let all = quotients(&multiples, index);
                let place = |multiplier: u32| index * multiplier as usize - multiples.start;
                step.with_index::<L>(entry, high, rough.within(all.start.max(MANY_INDICES)..all.end), place);
            }
        })
    }
}

/// What an entry and its multiple do to each other.
#[derive(Clone, Copy)]
struct Step<const WIDTH: usize, const OF_MULTIPLES: bool, const UNDO: bool> {
    modulus: u32,
}

impl<const WIDTH: usize, const OF_MULTIPLES: bool, const UNDO: bool> Step<WIDTH, OF_MULTIPLES, UNDO> {
    /// So many entries fill the lanes.
    const ABREAST: usize = LANES / WIDTH;

    /// The steps of one `multiplier`. `high` starts with the `multiples`, and `low` is all that comes before them.
    #[inline(always)]
    fn with_multiplier<L: Lanes>(
        self,
        low: &mut [[u32; WIDTH]],
        high: &mut [[u32; WIDTH]],
        multiples: &Range<usize>,
        multiplier: usize,
    ) {
        let indices = quotients(multiples, multiplier);
        let (mut at, mut runs) =
            (indices.start * multiplier - multiples.start, low[indices].chunks_exact_mut(Self::ABREAST));
        for run in &mut runs {
            let sums = self.abreast::<L>(gather(run, |i| i), high, |i| at + i * multiplier);
            if OF_MULTIPLES {
                scatter(sums, run, |i| i);
            }
            at += Self::ABREAST * multiplier;
        }
        for (i, entry) in runs.into_remainder().iter_mut().enumerate() {
            self.single(entry, &mut high[at + i * multiplier]);
        }
    }

    /// The steps of one `entry`, whose multiple by each of the `multipliers` has this `place` in `high`.
    #[inline(always)]
    fn with_index<L: Lanes>(
        self,
        entry: &mut [u32; WIDTH],
        high: &mut [[u32; WIDTH]],
        multipliers: &[u32],
        place: impl Fn(u32) -> usize,
    ) {
        // The lanes hold parts of what the entry gains, or copies of what it gives.
        let mut lanes: L = if OF_MULTIPLES { L::splat(0) } else { gather(&[*entry], |_| 0) };
        let mut runs = multipliers.chunks_exact(Self::ABREAST);
        for run in &mut runs {
            lanes = self.abreast(lanes, high, |i| place(run[i]));
        }
        runs.remainder().iter().for_each(|&multiplier| self.single(entry, &mut high[place(multiplier)]));
        if OF_MULTIPLES {
            let mut parts = [0; LANES];
            lanes.store(&mut parts);
            (0..LANES).for_each(|i| entry[i % WIDTH] = reduce(entry[i % WIDTH] + parts[i], self.modulus));
        }
    }

    /// The steps between `entries` and their multiples, which have this `place` in `high`. Returns the new entries.
    #[inline(always)]
    fn abreast<L: Lanes>(self, entries: L, high: &mut [[u32; WIDTH]], place: impl Fn(usize) -> usize + Copy) -> L {
        let (modulus, multiples) = (L::splat(self.modulus), gather::<L, WIDTH>(high, place));
        let (target, source) = if OF_MULTIPLES { (entries, multiples) } else { (multiples, entries) };
        let sum = if UNDO { target.sub(source).add(modulus) } else { target.add(source) };
        let sum = sum.min(sum.sub(modulus));
        if OF_MULTIPLES {
            return sum;
        }
        scatter(sum, high, place);
        entries
    }

    #[inline(always)]
    fn single(self, entry: &mut [u32; WIDTH], multiple: &mut [u32; WIDTH]) {
        let (target, source) = if OF_MULTIPLES { (entry, multiple) } else { (multiple, entry) };
        for (target, &source) in target.iter_mut().zip(&*source) {
            *target = reduce(*target + if UNDO { self.modulus - source } else { source }, self.modulus);
        }
    }
}

#[inline(always)]
fn gather<L: Lanes, const WIDTH: usize>(entries: &[[u32; WIDTH]], place: impl Fn(usize) -> usize) -> L {
    let mut words = [0; LANES];
    for (i, words) in words.chunks_exact_mut(WIDTH).enumerate() {
        words.copy_from_slice(&entries[place(i)]);
    }
    L::load(&words)
}

#[inline(always)]
fn scatter<L: Lanes, const WIDTH: usize>(lanes: L, entries: &mut [[u32; WIDTH]], place: impl Fn(usize) -> usize) {
    let mut words = [0; LANES];
    lanes.store(&mut words);
    for (i, words) in words.chunks_exact(WIDTH).enumerate() {
        entries[place(i)].copy_from_slice(words);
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
