//! Products in which the least sum takes the place of the sum of products.
//!
//! Both methods see a matrix whose entry in row k and column j is `shaped[k - j] + other[j]`, where that exists.

use crate::memory::reserved;
use crate::simd::vectorized;
use std::{convert::TryFrom, ops::Add};

/// The best column is searched for in one row of so many. The rows between try each column between, side by side.
const GROUP: usize = 32;

/// Entry k is the least `convex[i] + other[j]` over i + j = k, where the steps of `convex` never shrink.
///
/// The terms are of any integer type of a fixed width up to 64 bits. An empty list gives an empty result. For the
/// greatest sums with a concave list, negate both lists and the result.
///
/// # Panics
/// When the first list is not convex, or the sum of some two terms overflows.
///
/// # Cost
/// O(n + m log(n + m)) for lists of n and m terms.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(min_plus_convex(&[3, 1, 0, 3], &[5, 4]), [8, 6, 5, 4, 7]);
/// ```
#[track_caller]
pub fn min_plus_convex<T>(convex: &[T], other: &[T]) -> Vec<T>
where
    T: Copy + Ord + Add<Output = T> + Into<i128> + TryFrom<i128>,
{
    let (lowest, greatest) = match checked("min_plus_convex", "convex", convex, other, |bend| bend >= 0) {
        Some(range) => range,
        None => return Vec::new(),
    };
    let (n, best) = (convex.len(), best_columns(convex, other));
    let (len, mut padded) = (n + other.len() - 1, reserved(n + 2 * GROUP));
    // A window may hang over either end, where a mask lifts its sums to the greatest.
    [&[convex[0]; GROUP][..], convex, &[convex[0]; GROUP]].iter().for_each(|part| padded.extend_from_slice(part));
    let (masks, mut result) = ([[greatest; GROUP], [lowest; GROUP], [greatest; GROUP]].concat(), reserved(len + GROUP));
    vectorized!(for (first_row, ends) in (0..len).step_by(GROUP).zip(best.windows(2)) {
        let mut least = [greatest; GROUP];
        for (column, &term) in (ends[0]..).zip(&other[ends[0]..ends[1] + 1]) {
            let start = first_row + GROUP - column;
            let mut sums = lanewise(group_at(&padded, start), [term; GROUP], T::add);
            if start < GROUP {
                sums = lanewise(sums, group_at(&masks, start), T::max);
            }
            if start > n {
                sums = lanewise(sums, group_at(&masks, GROUP + start - n), T::max);
            }
            least = lanewise(least, sums, T::min);
        }
        result.extend_from_slice(&least);
    });
    result.truncate(len);
    result
}

#[inline(always)]
fn group_at<T: Copy>(terms: &[T], start: usize) -> [T; GROUP] {
    let mut group = [terms[start]; GROUP];
    group.copy_from_slice(&terms[start..start + GROUP]);
    group
}

/// Groups go by value, since the compiler vectorizes them only where it sees that they cannot overlap.
#[inline(always)]
fn lanewise<T: Copy>(mut left: [T; GROUP], right: [T; GROUP], combine: impl Fn(T, T) -> T) -> [T; GROUP] {
    for i in 0..GROUP {
        left[i] = combine(left[i], right[i]);
    }
    left
}

/// The first best column of every [`GROUP`]th row, which never moves left, and then the last column.
fn best_columns<T: Copy + Ord + Add<Output = T>>(convex: &[T], other: &[T]) -> Vec<usize> {
    let groups = (convex.len() + other.len() - 2) / GROUP + 1;
    let mut best = vec![other.len() - 1; groups + 1];
    best[0] = 0;
    vectorized!({
        let mut step = groups.next_power_of_two() / 2;
        while step > 0 {
            for group in (step..groups).step_by(2 * step) {
                let row = group * GROUP;
                let first = best[group - step].max((row + 1).saturating_sub(convex.len()));
                let last = best[groups.min(group + step)].min(row);
                best[group] = first + first_least(&convex[row - last..row - first + 1], &other[first..last + 1]);
            }
            step /= 2;
        }
    });
    best
}

/// The first place of the least sum of `forward` and the reverse of `backward`, which are equally long.
#[inline(always)]
fn first_least<T: Copy + Ord + Add<Output = T>>(backward: &[T], forward: &[T]) -> usize {
    // A minimum alone vectorizes, so only the best stretch is searched for its place.
    const STRETCH: usize = 128;
    let (mut least, mut start) = (backward[backward.len() - 1] + forward[0], 0);
    for (i, (xs, ys)) in backward.rchunks(STRETCH).zip(forward.chunks(STRETCH)).enumerate() {
        let lower = xs.iter().rev().zip(ys).fold(least, |least, (&x, &y)| least.min(x + y));
        if lower < least {
            (least, start) = (lower, i * STRETCH);
        }
    }
    let pairs = backward[..backward.len() - start].iter().rev().zip(&forward[start..]);
    start + pairs.take_while(|&(&x, &y)| x + y != least).count()
}

/// Entry k is the least `concave[i] + other[j]` over i + j = k, where the steps of `concave` never grow.
///
/// Types and empty lists are as in [`min_plus_convex`].
///
/// # Panics
/// When the first list is not concave, or the sum of some two terms overflows.
///
/// # Cost
/// O(n + m log n) for lists of n and m terms.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(min_plus_concave(&[0, 3, 4, 1], &[5, 4]), [5, 4, 7, 6, 5]);
/// ```
#[track_caller]
pub fn min_plus_concave<T>(concave: &[T], other: &[T]) -> Vec<T>
where
    T: Copy + Ord + Add<Output = T> + Into<i128> + TryFrom<i128>,
{
    let greatest = match checked("min_plus_concave", "concave", concave, other, |bend| bend <= 0) {
        Some((_, greatest)) => greatest,
        None => return Vec::new(),
    };
    let (n, len) = (concave.len(), concave.len() + other.len() - 1);
    let (mut result, mut stack) = (reserved(len), Vec::new());
    result.resize(len, greatest);
    let backwards: Vec<T> = concave.iter().rev().take(other.len() - 1).copied().collect();
    // Of n columns, none ends in the first n rows, and none starts in the others, which are swept from the last.
    for (start, columns) in (0..).step_by(n).zip(other.chunks(n)) {
        let (early, late) = result[start..start + n + columns.len() - 1].split_at_mut(n);
        sweep(concave, columns.iter(), early.iter_mut(), &mut stack);
        sweep(&backwards[..late.len()], columns.iter().rev(), late.iter_mut().rev(), &mut stack);
    }
    result
}

/// A column that is the best in some row to come. It beats the one below it on the stack up to some row, and then never.
#[derive(Clone, Copy)]
struct Candidate<T> {
    column: usize,
    term: T,
    /// It still wins in this row, and no longer in that one. The gap is halved only when a decision needs it.
    wins: usize,
    loses: usize,
}

/// Lowers each of `rows`, one for each term of `concave`, to the best of the columns that have started by then.
fn sweep<'a, T: 'a + Copy + Ord + Add<Output = T>>(
    concave: &[T],
    mut columns: impl Iterator<Item = &'a T>,
    rows: impl Iterator<Item = &'a mut T>,
    stack: &mut Vec<Candidate<T>>,
) {
    let entry = |candidate: &Candidate<T>, row: usize| concave[row - candidate.column] + candidate.term;
    let beats = |newer: &Candidate<T>, older: &Candidate<T>, row| entry(newer, row) < entry(older, row);
    let lasting = |column, term| Candidate { column, term, wins: concave.len() - 1, loses: concave.len() };
    stack.clear();
    for (row, least) in rows.enumerate() {
        while matches!(&stack[..], [.., below, top] if top.wins < row && !beats(top, below, row)) {
            stack.pop();
        }
        let new = columns.next().map(|&term| Candidate { wins: row, ..lasting(row, term) });
        if let Some(mut new) = new.filter(|new| stack.last().map_or(true, |top| beats(new, top, row))) {
            loop {
                let (top, below) = match &mut stack[..] {
                    [] => break new = lasting(row, new.term),
                    [.., below, top] => (top, *below),
                    [only] => (only, new),
                };
                // The top stays unless the new column still beats it in the last row that it wins.
                top.wins = top.wins.max(row);
                let mut stays = !beats(&new, top, top.loses - 1);
                if stays && beats(&new, top, top.wins) {
                    stays = loop {
                        let middle = (top.wins + top.loses) / 2;
                        let is_winning = beats(top, &below, middle);
                        *(if is_winning { &mut top.wins } else { &mut top.loses }) = middle;
                        let is_beaten = beats(&new, top, middle);
                        if is_winning != is_beaten || top.wins + 1 == top.loses {
                            break is_winning && !is_beaten;
                        }
                    };
                }
                if stays {
                    break new.loses = top.wins;
                }
                new.wins = top.wins;
                stack.pop();
            }
            stack.push(new);
        }
        *least = entry(&stack[stack.len() - 1], row).min(*least);
    }
}

/// The least and the greatest sum, if there is any. Panics unless each second difference of `shaped` `is_allowed`.
#[track_caller]
fn checked<T: Copy + Ord + Into<i128> + TryFrom<i128>>(
    caller: &str,
    shape: &str,
    shaped: &[T],
    other: &[T],
    is_allowed: impl Fn(i128) -> bool,
) -> Option<(T, T)> {
    let bend = |three: &[T]| three[0].into() - 2 * three[1].into() + three[2].into();
    if let Some(before) = shaped.windows(3).position(|three| !is_allowed(bend(three))) {
        panic!("{}: the first list is not {} at index {}", caller, shape, before + 1);
    }
    let range = |list: &[T]| {
        let first = *list.first()?;
        let (low, high) = vectorized!(list.iter().fold((first, first), |(low, high), &x| (low.min(x), high.max(x))));
        Some([low.into(), high.into()])
    };
    let (first, second) = (range(shaped)?, range(other)?);
    let [least, greatest] = [0, 1].map(|end| T::try_from(first[end] + second[end]).ok());
    assert!(least.and(greatest).is_some(), "{}: the sum of two terms overflows", caller);
    least.zip(greatest)
}
