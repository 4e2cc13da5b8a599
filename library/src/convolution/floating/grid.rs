//! The product of two real grids, as one long product of their rows laid end to end.

use super::rounded::convolve_f64;
use crate::memory::reserved;
use crate::transform::grid::{grid_shape, share, thread_count};

/// The full convolution of two grids: entry (y, x) sums `a[i][j]·b[y − i][x − j]`, so heights and widths add, less one.
///
/// It can use [`with_threads`](crate::transform::with_threads), which may change the last bits of the result.
///
/// # Panics
/// If the rows of a grid differ in length. A grid without cells gives one without rows.
///
/// # Cost
/// O(n log n) for a result of n cells.
///
/// # Accuracy
/// That of [`convolve_f64`] for n terms, with the norms taken over all cells; on t threads, √t times that.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let grid = [vec![1.0, 2.0], vec![3.0, 4.0]];
/// assert_eq!(convolve_2d_f64(&grid, &[vec![1.0, 1.0]]), [[1.0, 3.0, 2.0], [3.0, 7.0, 4.0]]);
/// ```
#[track_caller]
pub fn convolve_2d_f64(a: &[Vec<f64>], b: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let (a_width, b_width) = (grid_shape("convolve_2d_f64", a).1, grid_shape("convolve_2d_f64", b).1);
    if a_width == 0 || b_width == 0 {
        return Vec::new();
    }
    let (tall, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let threads = thread_count((a.len() + b.len() - 1) * (a_width + b_width - 1));
    let band_height = (tall.len() - 1) / threads + 1;
    let mut parts = vec![Vec::new(); threads];
    share(threads, tall.chunks(band_height).zip(&mut parts), |(band, part)| *part = band_product(band, short));

    let mut product: Vec<Vec<f64>> = Vec::new();
    for (k, part) in parts.into_iter().enumerate() {
        for (y, row) in (k * band_height..).zip(part) {
            match product.get_mut(y) {
                Some(sums) => sums.iter_mut().zip(row).for_each(|(sum, cell)| *sum += cell),
                None => product.push(row),
            }
        }
    }
    product
}

fn band_product(a: &[Vec<f64>], b: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let width = a[0].len() + b[0].len() - 1;
    let flat = end_to_end(a, width);
    let product =
        if std::ptr::eq(a, b) { convolve_f64(&flat, &flat) } else { convolve_f64(&flat, &end_to_end(b, width)) };
    product.chunks(width).map(<[f64]>::to_vec).collect()
}

/// The rows, starting `stride` apart, so that no product of two rows runs into the next.
fn end_to_end(grid: &[Vec<f64>], stride: usize) -> Vec<f64> {
    let mut flat = reserved(grid.len() * stride);
    for (y, row) in grid.iter().enumerate() {
        flat.resize(y * stride, 0.0);
        flat.extend_from_slice(row);
    }
    flat
}
