//! Exact matching with wildcards.

use super::alphabet::{Coded, WILD};
use super::sliding::{alignments, SlidingSums, PRIME};
use crate::transform::grid::grid_shape;
use std::hash::Hash;

/// The positions, from 0 and in ascending order, at which `pattern` occurs in `text`.
///
/// A `wildcard` on either side matches anything. Symbols may be bytes, `char`s, numbers or any other type, and no input
/// gives a false match. An empty pattern gives no positions.
///
/// # Panics
/// If the pattern has 998244353 symbols or more.
///
/// # Cost
/// O(n log m) for a text of n symbols and a pattern of m: seven transforms while m times the square of the number of its
/// distinct symbols is below 10⁹, and a small multiple beyond. O(n) when there is no wildcard.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(find_matches(b"abccaacc", b"a*c", Some(b'*')), [0, 4, 5]);
/// assert_eq!(find_matches(&[70, 80, 70, 80], &[70, 80], None), [0, 2]);
/// ```
#[track_caller]
pub fn find_matches<T: Eq + Hash>(text: &[T], pattern: &[T], wildcard: Option<T>) -> Vec<usize> {
    if alignments("find_matches", text.len(), pattern.len()) == 0 {
        return Vec::new();
    }
    match wildcard.filter(|wildcard| pattern.contains(wildcard) || text.contains(wildcard)) {
        Some(wildcard) => wild_matches(&Coded::new(text.iter(), pattern.iter(), Some(&wildcard))),
        None => plain_matches(text, pattern),
    }
}

/// The `(row, column)` of each top left corner at which `pattern` occurs in `table`, row by row.
///
/// Wildcards and symbols are as in [`find_matches`].
///
/// # Panics
/// If a grid is ragged, or the pattern's rows cover 998244353 cells of the table's or more.
///
/// # Cost
/// That of [`find_matches`] on the table's cells.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let table = [b"abab".to_vec(), b"cdcx".to_vec()];
/// assert_eq!(find_matches_2d(&table, &[b"a?".to_vec(), b"c?".to_vec()], Some(b'?')), [(0, 0), (0, 2)]);
/// ```
#[track_caller]
pub fn find_matches_2d<T: Eq + Hash>(table: &[Vec<T>], pattern: &[Vec<T>], wildcard: Option<T>) -> Vec<(usize, usize)> {
    let ((height, width), (rows, columns)) =
        (grid_shape("find_matches_2d", table), grid_shape("find_matches_2d", pattern));
    if rows == 0 || columns == 0 || rows > height || columns > width {
        return Vec::new();
    }
    // Laid flat, the pattern's rows are as far apart as the table's, with wildcards between them.
    let length = (rows - 1) * width + columns;
    alignments("find_matches_2d", height * width, length);
    let mut coded = Coded::new(table.iter().flatten(), pattern.iter().flatten(), wildcard.as_ref());
    let mut spread = vec![WILD; length];
    spread
        .chunks_mut(width)
        .zip(coded.pattern.chunks(columns))
        .for_each(|(to, row)| to[..columns].copy_from_slice(row));
    coded.pattern = spread;
    let corners = wild_matches(&coded).into_iter().map(|position| (position / width, position % width));
    corners.filter(|&(_, column)| column + columns <= width).collect()
}

/// An alignment matches when the sum of (t − p)² over its pairs without a wildcard is 0. So that this sum stays below
/// the prime, large codes are compared one digit at a time.
fn wild_matches(coded: &Coded) -> Vec<usize> {
    let (text, pattern) = (&coded.text[..], &coded.pattern[..]);
    let mut matches = vec![true; text.len() + 1 - pattern.len()];
    let mut sums = SlidingSums::new(matches.len(), pattern.len());
    let (fixed, text_is_wild) = (pattern.iter().filter(|&&code| code != WILD).count() as u64, text.contains(&WILD));
    let mask = |bits: u32| (1u32 << bits) - 1;
    let bits = (2..16).take_while(|&bits| fixed * (mask(bits) as u64).pow(2) < PRIME as u64).last().unwrap_or(1);
    for shift in (0..usize::BITS - (coded.codes - 1).leading_zeros()).step_by(bits as usize) {
        let present = |code: u32| (code != WILD) as u32;
        let digit_mask = mask(bits);
        // A branch on the symbol would be mispredicted.
        let digit = move |code: u32| code >> shift & digit_mask & present(code).wrapping_neg();
        let square = move |code: u32| digit(code) * digit(code);
        sums.add((text, square), (pattern, present));
        sums.add((text, digit), (pattern, move |code| PRIME - 2 * digit(code)));
        // Where the text is never wild, the pattern's squares add the same to every alignment.
        let mut target = 0;
        if text_is_wild {
            sums.add((text, present), (pattern, square));
        } else {
            target = (PRIME - pattern.iter().map(|&code| square(code)).sum::<u32>()) % PRIME;
        }
        sums.finish(&mut matches, |matches, sum| *matches &= sum == target);
    }
    (0..matches.len()).filter(|&position| matches[position]).collect()
}

/// Knuth, Morris and Pratt's search.
fn plain_matches<T: Eq>(text: &[T], pattern: &[T]) -> Vec<usize> {
    // Entry k is the longest proper border of the pattern's first k symbols.
    let mut borders = vec![0; pattern.len() + 1];
    let extend = |borders: &[usize], mut matched: usize, symbol: &T| {
        while matched > 0 && pattern.get(matched) != Some(symbol) {
            matched = borders[matched];
        }
        matched + (pattern[matched] == *symbol) as usize
    };
    for (k, symbol) in pattern.iter().enumerate().skip(1) {
        borders[k + 1] = extend(&borders, borders[k], symbol);
    }
    let (mut positions, mut matched) = (Vec::new(), 0);
    for (i, symbol) in text.iter().enumerate() {
        matched = extend(&borders, matched, symbol);
        if matched == pattern.len() {
            positions.push(i + 1 - matched);
        }
    }
    positions
}
