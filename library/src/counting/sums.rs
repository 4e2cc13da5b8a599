//! The sums that lists of numbers make.

use crate::convolution::{convolve, convolve_i64};
use crate::modint::Mod998244353;
use std::convert::TryFrom;

/// The most integers that may lie from the least sum to the greatest. So many take about 2 GiB.
const WIDEST_RANGE: usize = 1 << 26;
/// Sorting one pair's sum costs about as much as this many entries of a product.
const ENTRIES_PER_PAIR: usize = 2;

/// Every sum `a[i] + b[j]`, in ascending order, with the number of pairs (i, j) that make it.
///
/// # Panics
/// If a sum does not fit an `i64`, or the range from the least sum to the greatest holds more than 2²⁶ integers.
///
/// # Cost
/// O(n + r log r), for a range of r sums.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(sum_counts(&[-1, 1], &[2, 4]), [(1, 1), (3, 2), (5, 1)]);
/// ```
#[track_caller]
pub fn sum_counts(a: &[i64], b: &[i64]) -> Vec<(i64, u64)> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (a_ends, b_ends) = (extremes(a), extremes(b));
    let (least, range) = checked_range("sum_counts", [a_ends[0] + b_ends[0], a_ends[1] + b_ends[1]]);
    if a.len().saturating_mul(b.len()) < range / ENTRIES_PER_PAIR {
        return sorted_sums(a, b);
    }
    let counts = convolve_i64(&histogram(a, a_ends, |count| count + 1), &histogram(b, b_ends, |count| count + 1));
    let made = counts.into_iter().enumerate().filter(|&(_, count)| count > 0);
    made.map(|(offset, count)| (least + offset as i64, count as u64)).collect()
}

/// Every sum of exactly `count` of the `values`, each taken any number of times, in ascending order.
///
/// # Panics
/// If a sum does not fit an `i64`, or the range from the least sum to the greatest holds more than 2²⁶ integers.
///
/// # Cost
/// O(n + r log r), for a range of r sums. It is exact: no count is taken for zero because a prime divides it.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(repeated_sums(&[3, 5, 11], 2), [6, 8, 10, 14, 16, 22]);
/// ```
#[track_caller]
pub fn repeated_sums(values: &[i64], count: usize) -> Vec<i64> {
    if values.is_empty() || count == 0 {
        return if values.is_empty() { Vec::new() } else { vec![0] };
    }
    let ends = extremes(values);
    let (least, _) = checked_range("repeated_sums", ends.map(|end| end * count as i128));
    // A product of zeros and ones has terms of at most the range, which is below the prime.
    let add = |a: &[Mod998244353], b: &[Mod998244353]| {
        convolve(a, b).into_iter().map(|ways| Mod998244353::raw(ways.value().min(1))).collect::<Vec<_>>()
    };
    let once = histogram(values, ends, |_| Mod998244353::raw(1));
    let mut reached = once.clone();
    for bit in (0..usize::BITS - 1 - count.leading_zeros()).rev() {
        reached = add(&reached, &reached);
        if count >> bit & 1 == 1 {
            reached = add(&reached, &once);
        }
    }
    (0..reached.len()).filter(|&offset| reached[offset].value() > 0).map(|offset| least + offset as i64).collect()
}

fn extremes(values: &[i64]) -> [i128; 2] {
    values.iter().fold([i64::MAX, i64::MIN], |[least, greatest], &x| [least.min(x), greatest.max(x)]).map(i128::from)
}

/// The least sum, and how many integers lie from it to the greatest.
fn checked_range(caller: &str, [least, greatest]: [i128; 2]) -> (i64, usize) {
    assert!(i64::try_from(least).and(i64::try_from(greatest)).is_ok(), "{}: a sum overflows i64", caller);
    let fits = greatest - least < WIDEST_RANGE as i128;
    assert!(fits, "{}: the range of sums, {} to {}, is too wide: the limit is 2^26 integers", caller, least, greatest);
    (least as i64, (greatest - least) as usize + 1)
}

fn histogram<T: Copy + Default>(values: &[i64], [least, greatest]: [i128; 2], tally: impl Fn(T) -> T) -> Vec<T> {
    let mut counts = vec![T::default(); (greatest - least) as usize + 1];
    for &value in values {
        let count = &mut counts[(value - least as i64) as usize];
        *count = tally(*count);
    }
    counts
}

fn sorted_sums(a: &[i64], b: &[i64]) -> Vec<(i64, u64)> {
    let mut sums: Vec<_> = a.iter().flat_map(|x| b.iter().map(move |y| (x + y, 1))).collect();
    sums.sort_unstable_by_key(|&(sum, _)| sum);
    sums.dedup_by(|later, first| {
        first.1 += (later.0 == first.0) as u64;
        later.0 == first.0
    });
    sums
}
