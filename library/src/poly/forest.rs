//! Eight polynomials side by side, one in each lane: term i of polynomial l lies at 8i + l.
//!
//! A spectrum of such a list holds plain point values of all eight, so they multiply lane by lane. That makes the low
//! levels of eight trees cheaper than those of one. Code for both layouts takes the number of polynomials as `WIDTH`.

use crate::memory::reserved;
use crate::modint::ModInt;
use crate::simd::int::LANES;
use crate::transform::ntt::Cyclic;

pub(super) fn times<const M: u32, const WIDTH: usize>(a: Cyclic<M>, b: &Cyclic<M>) -> Cyclic<M> {
    if WIDTH == LANES {
        a.times_by_lanes(b)
    } else {
        a.times(b)
    }
}

/// The polynomial in one `lane`.
pub(super) fn from_lane<const M: u32>(rows: &[ModInt<M>], lane: usize) -> Vec<ModInt<M>> {
    let mut terms = reserved(rows.len() / LANES);
    terms.extend(rows.chunks_exact(LANES).map(|row| row[lane]));
    terms
}

/// Puts a polynomial in one `lane`.
pub(super) fn into_lane<const M: u32>(rows: &mut [ModInt<M>], lane: usize, terms: &[ModInt<M>]) {
    rows.chunks_exact_mut(LANES).zip(terms).for_each(|(row, &term)| row[lane] = term);
}
