//! Wiener's filter.

use crate::complex::Complex;
use crate::transform::fourier::roots::unit_root;
use crate::transform::fourier::{dft_2d, idft_2d};
use crate::transform::grid::grid_shape;

/// Estimates the picture whose [`convolve_2d_f64`](crate::convolution::convolve_2d_f64) with `kernel` is `blurred`.
///
/// Each frequency is multiplied by conj(K)/(|K|² + `noise`), where K is the kernel's response. So `noise` is the ratio of
/// the noise's power to the picture's: about 10⁻¹⁵ for exact data, 10⁻⁴ to 10⁻² for data rounded to 8 bits. The result
/// has the picture's shape. It can use [`with_threads`](crate::transform::with_threads).
///
/// # Panics
/// If the rows of a grid differ in length, or unless `noise` is finite and at least 0. Unless `blurred` has no cells,
/// which gives no rows, also if `kernel` has no cells or is higher or wider than `blurred`.
///
/// # Cost
/// O(n log n) for n cells in `blurred`.
///
/// # Accuracy
/// The filter keeps |K|²/(|K|² + `noise`) of each frequency. It magnifies errors, whether in `blurred` or of its three
/// [`dft_2d`]s, by at most 1/(2√`noise`).
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let (picture, kernel) = ([vec![9.0, 0.0, 4.0], vec![1.0, 7.0, 2.0]], gaussian_kernel(3, 0.5));
/// let restored = wiener_deconvolve(&convolve_2d_f64(&picture, &kernel), &kernel, 1e-15);
/// assert!((restored[1][1] - 7.0).abs() < 1e-9);
/// ```
#[track_caller]
pub fn wiener_deconvolve(blurred: &[Vec<f64>], kernel: &[Vec<f64>], noise: f64) -> Vec<Vec<f64>> {
    let (height, width) = grid_shape("wiener_deconvolve", blurred);
    let (kernel_height, kernel_width) = grid_shape("wiener_deconvolve", kernel);
    assert!(noise >= 0.0 && noise.is_finite(), "wiener_deconvolve: noise must be finite and at least 0, not {}", noise);
    if width == 0 {
        return Vec::new();
    }
    assert!(kernel_width > 0, "wiener_deconvolve: the kernel is empty");
    assert!(
        kernel_height <= height && kernel_width <= width,
        "wiener_deconvolve: the kernel is larger than the blurred picture"
    );

    let (down, across) = (half_step_weights(height), half_step_weights(width));
    let mut estimate = spectrum(blurred, &down, &across);
    for (cell, &response) in estimate.iter_mut().flatten().zip(spectrum(kernel, &down, &across).iter().flatten()) {
        let power = response.norm_sqr() + noise;
        *cell = if power == 0.0 { Complex::ZERO } else { *cell * response.conj() / power };
    }
    idft_2d(&mut estimate);
    let restored = |y: usize, x: usize| (estimate[y][x] * (down[y] * across[x]).conj()).re;
    (0..=height - kernel_height).map(|y| (0..=width - kernel_width).map(|x| restored(y, x)).collect()).collect()
}

/// Weights that move each frequency half a step, to the roots of xⁿ + 1 for a power of two n ≥ `len`. That polynomial
/// has no rational factor, so a box or any other separable kernel, whose response has zeros, is never sampled at one.
fn half_step_weights(len: usize) -> Vec<Complex> {
    let size = len.next_power_of_two() as u64;
    (0..size).map(|j| unit_root(j, 2 * size)).collect()
}

fn spectrum(grid: &[Vec<f64>], down: &[Complex], across: &[Complex]) -> Vec<Vec<Complex>> {
    let mut padded = vec![vec![Complex::ZERO; across.len()]; down.len()];
    for (y, row) in grid.iter().enumerate() {
        row.iter().enumerate().for_each(|(x, &cell)| padded[y][x] = down[y] * across[x] * cell);
    }
    dft_2d(&mut padded);
    padded
}
