//! Min-plus convolutions whose first list is convex or concave.

use crate::problems::kit::*;
use std::ops::Range;

macro_rules! min_plus {
    ($id:literal, $first:expr, $second:expr) => {
        problem!($id, 5.0, |all| cases(all, $first, $second), definition, |input, answer| check(input, answer, $first))
    };
}

pub(super) const PROBLEMS: &[Problem] = &[
    min_plus!("min_plus_convolution_convex_convex", Shape::Convex, Shape::Convex),
    min_plus!("min_plus_convolution_convex_arbitrary", Shape::Convex, Shape::Any),
    min_plus!("min_plus_convolution_concave_arbitrary", Shape::Concave, Shape::Any),
];

const LARGEST: usize = 1 << 19;
const MAX: u64 = 1_000_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Convex,
    Concave,
    Any,
}

fn list(draft: &mut Draft, len: usize, shape: Shape, fill: Fill) -> Vec<u64> {
    if shape == Shape::Any || fill == Fill::Max {
        return draft.values(len, MAX, fill).collect();
    }
    let steepest = MAX / len as u64;
    let mut slopes: Vec<i64> =
        draft.values(len, 2 * steepest, fill).map(|slope| slope as i64 - steepest as i64).collect();
    slopes.sort_unstable();
    let heights: Vec<i64> =
        slopes.iter().scan(0, |height, slope| Some(std::mem::replace(height, *height + slope))).collect();
    let lowest = heights.iter().copied().min().unwrap_or(0);
    heights
        .iter()
        .map(|&height| height.abs_diff(lowest))
        .map(|y| if shape == Shape::Convex { y } else { MAX - y })
        .collect()
}

fn cases(cases: &mut Cases, first: Shape, second: Shape) {
    cases.two_lengths((LARGEST, LARGEST), Largest::Random, move |draft, n, m, fill| {
        let lists = [list(draft, n, first, fill), list(draft, m, second, fill)];
        draft.line([n, m]);
        lists.into_iter().for_each(|list| draft.line(list));
    });
    // Among random values a few low ones win everywhere. On a rough slope the winner keeps changing.
    for (n, m) in [(30, 50), (700, 3000), (3000, 700), (40_000, 40_000)].into_iter().filter(|_| second == Shape::Any) {
        cases.sized("rough_slope", n.max(m), move |draft| {
            let (a, b) = (list(draft, n, first, Fill::Random), list(draft, m, Shape::Convex, Fill::Random));
            let noise = draft.values(m, MAX / m as u64, Fill::Random);
            draft.line([n, m]);
            draft.line(a);
            draft.line(b.iter().zip(noise).map(|(height, noise)| MAX.min(height + noise)));
        });
    }
}

fn read(input: &mut Input) -> Result<(Vec<u64>, Vec<u64>), Fault> {
    let (n, m) = (input.read()?, input.read()?);
    Ok((input.list(n)?, input.list(m)?))
}

fn definition(input: &mut Input) -> Result<String, Fault> {
    let (a, b) = read(input)?;
    let mut least = vec![u64::MAX; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        least[i..].iter_mut().zip(&b).for_each(|(least, b)| *least = (a + b).min(*least));
    }
    Ok(line(least))
}

fn check(input: &mut Input, answer: &mut Answer, shape: Shape) -> Result<(), Fault> {
    let (a, b) = read(input)?;
    let (rows, columns) = (0..a.len() + b.len() - 1, 0..b.len());
    let mut band = Band { least: vec![u64::MAX; rows.len()], a, b, shape };
    band.cover(rows, columns);
    answer.expect(band.least)
}

/// The matrix of `a[row - column] + b[column]`, and the least entry seen in each row.
struct Band {
    a: Vec<u64>,
    b: Vec<u64>,
    shape: Shape,
    least: Vec<u64>,
}

impl Band {
    /// Cuts a rectangle into those in which the best column moves one way. For a convex list, the whole band is such.
    fn cover(&mut self, rows: Range<usize>, columns: Range<usize>) {
        let n = self.a.len();
        if rows.end <= columns.start || rows.start >= columns.end - 1 + n {
            return;
        }
        if self.shape == Shape::Convex || rows.start + 1 >= columns.end && rows.end <= columns.start + n {
            return self.search(rows, columns);
        }
        let halves = |range: &Range<usize>| {
            let middle = range.start.midpoint(range.end);
            [range.start..middle, middle..range.end]
        };
        match rows.len() > columns.len() {
            true => halves(&rows).into_iter().for_each(|rows| self.cover(rows, columns.clone())),
            false => halves(&columns).into_iter().for_each(|columns| self.cover(rows.clone(), columns)),
        }
    }

    fn search(&mut self, rows: Range<usize>, columns: Range<usize>) {
        if rows.is_empty() {
            return;
        }
        let (row, mut least, mut best) = (rows.start.midpoint(rows.end), u64::MAX, 0);
        for column in columns.start.max((row + 1).saturating_sub(self.a.len()))..columns.end.min(row + 1) {
            let sum = self.a[row - column] + self.b[column];
            if sum < least {
                (least, best) = (sum, column);
            }
        }
        self.least[row] = self.least[row].min(least);
        let (left, right) = (columns.start..best + 1, best..columns.end);
        let (above, below) = if self.shape == Shape::Convex { (left, right) } else { (right, left) };
        self.search(rows.start..row, above);
        self.search(row + 1..rows.end, below);
    }
}
