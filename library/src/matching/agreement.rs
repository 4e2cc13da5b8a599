//! Counting the symbols that agree, by Abrahamson's method: a frequent symbol takes a channel of transforms, and a rare
//! one has its pairs of positions listed.

use super::alphabet::{Coded, FOREIGN};
use super::sliding::{alignments, SlidingSums, PRIME};
use std::hash::Hash;

/// Listing one pair of positions costs about this much, in the units of a channel's cost.
const PAIR_COST: u64 = 16;

/// Entry s is the number of j with `text[s + j] == pattern[j]`, for each s that keeps the pattern within the text.
///
/// Symbols may be of any type. An empty pattern gives an empty result.
///
/// # Panics
/// If the pattern has 998244353 symbols or more.
///
/// # Cost
/// O(σ·n log m) for a text of n symbols and a pattern of m with σ distinct ones, but never above O(n·√(m log m)).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(match_counts(b"abbaab", b"aabba"), [3, 0]);
/// ```
#[track_caller]
pub fn match_counts<T: Eq + Hash>(text: &[T], pattern: &[T]) -> Vec<usize> {
    let mut counts = vec![0; alignments("match_counts", text.len(), pattern.len())];
    if counts.is_empty() {
        return counts;
    }
    let Coded { text, pattern, codes } = Coded::new(text.iter(), pattern.iter(), None);
    let mut sums = SlidingSums::new(counts.len(), pattern.len());
    let (in_text, in_pattern) = (frequencies(&text, codes), frequencies(&pattern, codes));
    let pairs = |code: usize| in_pattern[code] as u64 * in_text[code].min(counts.len()) as u64;
    let is_rare: Vec<bool> = (0..codes).map(|code| pairs(code) <= sums.channel_cost / PAIR_COST).collect();
    let mut frequent: Vec<u32> = (0..codes as u32).filter(|&code| !is_rare[code as usize]).collect();

    // If the text holds frequent symbols only, one of them is wherever the others are not, and needs no channel.
    let mut implied = FOREIGN;
    if (0..codes).all(|code| !is_rare[code] || in_text[code] == 0) {
        implied = frequent.pop().unwrap_or(FOREIGN);
    } else {
        let (text, pattern) = (positions(&text, &is_rare), positions(&pattern, &is_rare));
        text.iter().zip(&pattern).for_each(|(text, pattern)| add_pairs(&mut counts, text, pattern, 1));
    }
    for symbol in frequent {
        let weight = move |code| (code == symbol) as u32 + (code == implied) as u32 * (PRIME - 1);
        sums.add((&text, move |code| (code == symbol) as u32), (&pattern, weight));
    }
    let base = in_pattern[implied as usize];
    counts.iter_mut().for_each(|count| *count += base);
    sums.finish(&mut counts, |count, sum| *count = (*count + sum as usize) % PRIME as usize);
    counts
}

/// The positions s at which each `pattern[j]` has its like in `text` within `radius` of s + j, in ascending order.
///
/// The pattern stays within the text. Symbols may be of any type, and an empty pattern gives no positions.
///
/// # Panics
/// If the pattern has 998244353 symbols or more.
///
/// # Cost
/// That of [`match_counts`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(fuzzy_matches(b"AGCAATTCAT", b"ACAT", 1), [1, 2, 5]);
/// ```
#[track_caller]
pub fn fuzzy_matches<T: Eq + Hash>(text: &[T], pattern: &[T], radius: usize) -> Vec<usize> {
    let (n, m) = (text.len(), pattern.len());
    let alignments = alignments("fuzzy_matches", n, m);
    if alignments == 0 {
        return Vec::new();
    }
    let Coded { text, pattern, codes } = Coded::new(text.iter(), pattern.iter(), None);
    let wanted: Vec<bool> = (0..codes as u32).map(|code| code != FOREIGN).collect();
    let mut sums = SlidingSums::new(alignments, m);
    // First the differences between neighbouring counts, from the alignment −m, where nothing overlaps.
    let mut counts = vec![0; m + alignments];
    for (symbol, (in_text, in_pattern)) in (0..).zip(positions(&text, &wanted).iter().zip(positions(&pattern, &wanted)))
    {
        let [starts, ends] = reach(in_text, radius.min(n), n, m);
        if 2 * starts.len() as u64 * in_pattern.len() as u64 <= sums.channel_cost / PAIR_COST {
            add_pairs(&mut counts, &starts, &in_pattern, 1);
            add_pairs(&mut counts, &ends, &in_pattern, usize::MAX);
        } else {
            let mut near = vec![0u8; n];
            starts.iter().zip(ends).for_each(|(start, end)| near[start - m..end - m].fill(1));
            sums.add((&near, u32::from), (&pattern, move |code| (code == symbol) as u32));
        }
    }
    (1..counts.len()).for_each(|i| counts[i] = counts[i].wrapping_add(counts[i - 1]));
    sums.finish(&mut counts[m..], |count, sum| *count += sum as usize);
    (0..alignments).filter(|&position| counts[m + position] == m).collect()
}

fn frequencies(symbols: &[u32], codes: usize) -> Vec<usize> {
    let mut counts = vec![0; codes];
    symbols.iter().for_each(|&code| counts[code as usize] += 1);
    counts
}

/// Where each `wanted` code stands.
fn positions(symbols: &[u32], wanted: &[bool]) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); wanted.len()];
    for (position, &code) in symbols.iter().enumerate().filter(|&(_, &code)| wanted[code as usize]) {
        lists[code as usize].push(position);
    }
    lists
}

/// The starts and ends, plus `offset`, of the stretches of 0..`len` that are within `radius` of one of `positions`.
fn reach(positions: &[usize], radius: usize, len: usize, offset: usize) -> [Vec<usize>; 2] {
    let (mut starts, mut ends) = (Vec::new(), Vec::new());
    for position in positions {
        let (start, end) = (offset + position.saturating_sub(radius), offset + len.min(position + radius + 1));
        match ends.last_mut() {
            Some(last) if *last >= start => *last = end,
            _ => {
                starts.push(start);
                ends.push(end);
            }
        }
    }
    [starts, ends]
}

/// Adds `amount`, wrapping, to `counts[i − j]` for each i of `text` and j of `pattern` that have one. Both ascend.
fn add_pairs(counts: &mut [usize], mut text: &[usize], pattern: &[usize], amount: usize) {
    for &j in pattern {
        text = &text[text.iter().take_while(|&&i| i < j).count()..];
        for &i in text {
            match counts.get_mut(i - j) {
                Some(count) => *count = count.wrapping_add(amount),
                None => break,
            }
        }
    }
}
