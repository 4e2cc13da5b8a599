//! The shortest linear recurrence, by Berlekamp and Massey's algorithm in the divide-and-conquer form of a half-gcd.
//!
//! The algorithm keeps two polynomials: the current denominator, and a spare from before its last growth. Step i reads
//! term i of the product of each with the sequence, its *error*, and cancels the first error by the second. So a run
//! of steps is a 2 × 2 matrix of polynomials that depends only on as many terms of the two errors.

use super::terms::{padded, scale_each, trimmed};
use super::Poly;
use crate::modint::{Lanewise, ModInt};
use crate::number::is_prime;
use crate::simd::vectorized;
use crate::transform::ntt::{size_for, Cyclic};

/// Up to so many steps are taken one at a time.
const STEPWISE: usize = 128;

/// The new current and spare polynomials, each as multiples of the old two.
type Matrix<T> = [[T; 2]; 2];

/// The fewest coefficients c with `terms[i]` = `c[0]`·`terms[i - 1]` + `c[1]`·`terms[i - 2]` + … for every i from
/// `c.len()` on, ready for [`kth_term`](super::kth_term). Twice as many terms as coefficients make them unique.
///
/// # Panics
/// When `M` is not prime.
///
/// # Cost
/// O(n log² n).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let terms = [1, 1, 3, 5, 11, 21].map(Mod998244353::from);
/// assert_eq!(find_recurrence(&terms), [1, 2].map(ModInt::from));
/// ```
#[track_caller]
pub fn find_recurrence<const M: u32>(terms: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let modulus = ModInt::<M>::modulus();
    assert!(is_prime(modulus as u64), "find_recurrence: the modulus {} is not prime", modulus);
    // The polynomials start as 1 and x, and the spare's first error is taken to be 1.
    let (spare_errors, mut order) = ([&[1.into()], terms].concat(), 0);
    let [[of_one, of_x], _] = run_steps([terms, &spare_errors[..terms.len()]], 0, &mut order);
    let denominator = (Poly(of_x) << 1) + Poly(of_one);
    let scale = -denominator[0].inv();
    padded(&(denominator * scale)[1..], order)
}

/// The steps from `first` on, one for each term of the `errors`. They update the recurrence's `order`.
pub(super) fn run_steps<const M: u32>(
    errors: [&[ModInt<M>]; 2],
    first: usize,
    order: &mut usize,
) -> Matrix<Vec<ModInt<M>>> {
    let (n, half) = (errors[0].len(), errors[0].len() / 2);
    if n <= STEPWISE {
        return step_by_step(errors, first, order);
    }
    let early = run_steps(errors.map(|errors| &errors[..half]), first, order);
    // No error before term half − degree reaches the later steps, and what wraps lands before those too.
    let degree = degree_of(&early);
    let size = size_for(n - half + degree);
    let mut spectra = spectra_of(&early, size);
    let old = errors.map(|errors| Cyclic::new(&errors[half - degree..], size));
    let new = [0, 1].map(|i| Cyclic::dot(spectra[i].iter().zip(&old)).terms(degree..degree + n - half));
    let late = run_steps([&new[0], &new[1]], first + half, order);
    let len = degree + degree_of(&late) + 1;
    if len > size {
        spectra = spectra_of(&early, size_for(len));
    }
    spectra_of(&late, spectra[0][0].size()).map(|[left, right]| {
        [0, 1]
            .map(|j| trimmed(&Cyclic::dot([(&left, &spectra[0][j]), (&right, &spectra[1][j])]).terms(0..len)).to_vec())
    })
}

fn degree_of<const M: u32>(matrix: &Matrix<Vec<ModInt<M>>>) -> usize {
    matrix.iter().flatten().fold(1, |len, entry| len.max(entry.len())) - 1
}

fn spectra_of<const M: u32>(matrix: &Matrix<Vec<ModInt<M>>>, size: usize) -> Matrix<Cyclic<M>> {
    [0, 1].map(|i| [0, 1].map(|j| Cyclic::new(&matrix[i][j], size)))
}

fn step_by_step<const M: u32>(errors: [&[ModInt<M>]; 2], first: usize, order: &mut usize) -> Matrix<Vec<ModInt<M>>> {
    let [mut current, mut spare] = [0, 1].map(|i| Row::new(errors[i], i));
    for step in first..first + errors[0].len() {
        if current.error().value() != 0 {
            if 2 * *order <= step {
                std::mem::swap(&mut current, &mut spare);
                *order = step + 1 - *order;
            }
            current.cancel(&spare);
        }
        current.errors_from += 1;
        spare.entries_from -= 2;
    }
    [current, spare].map(|row| [row.entry(0), row.entry(1)])
}

/// One row of a matrix, and the errors of its polynomial from the present step on. Multiplying by x moves no term.
struct Row<const M: u32> {
    errors: Vec<ModInt<M>>,
    errors_from: usize,
    /// Zeros, then the terms of the two entries in turn.
    entries: Vec<ModInt<M>>,
    entries_from: usize,
}

impl<const M: u32> Row<M> {
    /// Row `index` of the identity.
    fn new(errors: &[ModInt<M>], index: usize) -> Self {
        let entries_from = 2 * errors.len();
        let mut entries = padded(&[], entries_from + 2);
        entries[entries_from + index] = 1.into();
        Self { errors: errors.to_vec(), errors_from: 0, entries, entries_from }
    }

    fn error(&self) -> ModInt<M> {
        self.errors[self.errors_from]
    }

    fn entry(&self, column: usize) -> Vec<ModInt<M>> {
        trimmed(&self.entries[self.entries_from + column..]).iter().copied().step_by(2).collect()
    }

    /// Cancels this row's error by the other's. Scaling both rows spares an inversion.
    fn cancel(&mut self, other: &Self) {
        let (s, t, entries) = (other.error(), self.error(), &other.entries[other.entries_from..]);
        cross(&mut self.errors[self.errors_from..], s, &other.errors[other.errors_from..], t);
        self.entries.resize(self.entries.len().max(self.entries_from + entries.len()), ModInt::ZERO);
        let (shared, rest) = self.entries[self.entries_from..].split_at_mut(entries.len());
        cross(shared, s, entries, t);
        scale_each(rest, s);
    }
}

/// Sets each x to x·s − y·t.
fn cross<const M: u32>(xs: &mut [ModInt<M>], s: ModInt<M>, ys: &[ModInt<M>], t: ModInt<M>) {
    let ring = Lanewise::new();
    vectorized!(for (x, &y) in xs.iter_mut().zip(ys) {
        *x = ring.minus(ring.times(*x, s), ring.times(y, t));
    })
}
