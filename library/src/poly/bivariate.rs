//! The inverse of a series in two variables.

use super::division::{reciprocal, require_unit};
use super::terms::padded;
use crate::modint::ModInt;
use crate::transform::ntt::{size_for, Cyclic};

/// The inverse of a series in x and y, to as many terms. The term in xⁱyʲ is at `i * width + j`.
///
/// # Panics
/// When the terms do not fill whole rows, or the first is missing or not invertible.
///
/// # Cost
/// O(n log n) for n terms in all.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// // 1/(1 − x − y) counts the paths in a grid.
/// let f = [1, -1, 0, -1, 0, 0].map(Mod998244353::from);
/// assert_eq!(inv_series_2d(&f, 3), [1, 1, 1, 1, 2, 3].map(ModInt::from));
/// ```
#[track_caller]
pub fn inv_series_2d<const M: u32>(terms: &[ModInt<M>], width: usize) -> Vec<ModInt<M>> {
    let len = terms.len();
    assert!(width > 0 && len % width == 0, "inv_series_2d: {} terms do not fill rows of {}", len, width);
    assert!(len > 0, "inv_series_2d: there is no constant term");
    require_unit("inv_series_2d", "constant term", terms[0]);
    inverse_rows(terms, width)
}

/// Newton's step doubles the rows. Laid end to end with gaps, they multiply as one polynomial.
fn inverse_rows<const M: u32>(terms: &[ModInt<M>], width: usize) -> Vec<ModInt<M>> {
    let (height, stride) = (terms.len() / width, 2 * width - 1);
    if height == 1 || width == 1 {
        return reciprocal(terms, terms.len());
    }
    let (known, size) = ((height + 1) / 2, size_for(height * stride));
    let mut inverse = inverse_rows(&terms[..known * width], width);
    let spectrum = Cyclic::new(&restrided(&inverse, width, width, stride), size);
    // What wraps spoils only the known rows.
    let product = spectrum.product_terms(&restrided(terms, width, width, stride), known * stride..height * stride);
    let error = restrided(&product, width, stride, stride);
    let correction = restrided(&spectrum.low_product(&error, error.len()), width, stride, width);
    inverse.extend(correction.iter().map(|&term| -term));
    inverse
}

/// The first `width` terms of each row, moved from one stride to another.
fn restrided<const M: u32>(rows: &[ModInt<M>], width: usize, from: usize, to: usize) -> Vec<ModInt<M>> {
    let mut moved = padded(&[], rows.len() / from * to);
    for (new, old) in moved.chunks_exact_mut(to).zip(rows.chunks_exact(from)) {
        new[..width].copy_from_slice(&old[..width]);
    }
    moved
}
