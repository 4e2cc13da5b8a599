//! Exact products of grids, as plain products of their rows laid end to end with gaps.

use crate::convolution::convolve;
use crate::memory::reserved;
use crate::modint::ModInt;
use crate::transform::grid::{grid_shape, share, thread_count};

/// Cell (r, c) is the sum of `a[i][j] * b[k][l]` over i + k = r and j + l = c, for any modulus.
///
/// The result's height is the sum of the heights less one, and so is its width. A grid with no cells gives no rows.
/// [Several threads](crate::transform::with_threads) share the taller grid's rows, which helps most when the other is small.
///
/// # Panics
/// If a grid is ragged.
///
/// # Cost
/// That of a [`convolve`] with as many terms as the result has cells.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let grid = [[1, 2], [3, 4]].map(|row| row.map(Mod998244353::from).to_vec());
/// let square = convolve_2d(&grid, &grid);
/// assert_eq!(square.concat(), [1, 4, 4, 6, 20, 16, 9, 24, 16].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_2d<const M: u32>(a: &[Vec<ModInt<M>>], b: &[Vec<ModInt<M>>]) -> Vec<Vec<ModInt<M>>> {
    let ((a_height, a_width), (b_height, b_width)) = (grid_shape("convolve_2d", a), grid_shape("convolve_2d", b));
    if a_width == 0 || b_width == 0 {
        return Vec::new();
    }
    let (height, width) = (a_height + b_height - 1, a_width + b_width - 1);
    let (tall, short) = if a_height < b_height { (b, a) } else { (a, b) };
    let (threads, short) = (thread_count(height * width), end_to_end(short, width));
    let modulus = ModInt::<M>::modulus();
    let band = (tall.len() - 1) / threads + 1;
    let mut products = vec![Vec::new(); tall.chunks(band).len()];
    share(threads, tall.chunks(band).zip(&mut products), |(rows, product)| {
        ModInt::<M>::adopt_modulus(modulus);
        *product = convolve(&end_to_end(rows, width), &short);
    });
    let mut result: Vec<Vec<ModInt<M>>> = Vec::with_capacity(height);
    for (i, product) in products.iter().enumerate() {
        for (row, terms) in (i * band..).zip(product.chunks(width)) {
            match result.get_mut(row) {
                Some(sums) => sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term),
                None => result.push(terms.to_vec()),
            }
        }
    }
    result
}

fn end_to_end<const M: u32>(rows: &[Vec<ModInt<M>>], stride: usize) -> Vec<ModInt<M>> {
    let mut flat = reserved(rows.len() * stride);
    for (i, row) in rows.iter().enumerate() {
        flat.resize(i * stride, ModInt::raw(0));
        flat.extend_from_slice(row);
    }
    flat
}
