//! The product modulo one transform prime, at any lengths.

use crate::memory::reserved;
use crate::modint::reduce;
use crate::simd::vectorized;
use crate::transform::ntt::{size_for, Prime, Spectrum};

/// A product may overhang its transform by this part of its length, since a second, short product mends what wraps.
const OVERHANG_PART: usize = 4;

/// That second product costs as much as so many more terms in the first.
const MENDING_COST: usize = 30;

/// A long factor goes in pieces, whose transform is at least so many times the short factor…
const PIECE_RATIO: usize = 4;

/// …and so many terms more, to spread the fixed cost of a piece.
const PIECE_MARGIN: usize = 1000;

/// `scale` times the product of two factors that are not empty, reduced. `to_word` gives a word below 4p for a term.
pub(super) fn product<T: PartialEq>(
    prime: Prime,
    scale: u32,
    a: &[T],
    b: &[T],
    to_word: impl Fn(&T) -> u32 + Copy,
) -> Vec<u32> {
    let (long, short) = longer_first(a, b);
    let (len, p) = (a.len() + b.len() - 1, prime.modulus);
    let wanted = len.min(len - len / OVERHANG_PART + MENDING_COST).min(PIECE_RATIO * short.len() + PIECE_MARGIN);
    let size = size_for(wanted).min(prime.longest());
    // Neither factor carries 2³², so their product is divided by it.
    let undo = prime.radix().times(scale, p);
    let spectrum = |terms: &[T]| Spectrum::over_radix(prime, size, terms.iter().map(to_word));

    if long.len() > size || len > size + size / 2 {
        // Pieces are cut so that nothing wraps.
        let (short_step, mut sums) = (short.len().min(size / 2), reserved(len));
        for (short_start, short) in (0..).step_by(short_step).zip(short.chunks(short_step)) {
            let (cached, long_step) = (spectrum(short), size + 1 - short_step);
            for (start, long) in (short_start..).step_by(long_step).zip(long.chunks(long_step)) {
                let mut piece = spectrum(long);
                piece.multiply(&cached);
                add_at(&mut sums, start, &piece.into_terms(0..long.len() + short.len() - 1, undo), p);
            }
        }
        return sums;
    }

    let mut whole = spectrum(long);
    whole.multiply(&if long == short { whole.copy_with_room(size) } else { spectrum(short) });
    let mut terms = whole.into_terms(0..len.min(size), undo);
    if len > size {
        // The terms that wrapped are the last ones of a shorter product.
        let overhang = len - size;
        let tail = product(prime, scale, &long[long.len() - overhang..], &short[short.len() - overhang..], to_word);
        let wrapped = &tail[overhang - 1..];
        terms.iter_mut().zip(wrapped).for_each(|(term, &excess)| *term = reduce(*term + p - excess, p));
        terms.reserve_exact(overhang);
        terms.extend_from_slice(wrapped);
    }
    terms
}

pub(super) fn longer_first<'a, T>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T]) {
    if a.len() < b.len() {
        return (b, a);
    }
    (a, b)
}

/// Adds `terms` to the `sums` from `start` on, and appends those that reach past their end.
fn add_at(sums: &mut Vec<u32>, start: usize, terms: &[u32], p: u32) {
    let overlap = terms.len().min(sums.len() - start);
    vectorized!(for (sum, &term) in sums[start..].iter_mut().zip(terms) {
        *sum = reduce(*sum + term, p);
    });
    sums.extend_from_slice(&terms[overlap..]);
}
