//! The Gaussian kernel, and blurring with it.

use crate::convolution::floating::convolve_2d_f64;
use crate::transform::grid::grid_shape;

/// A `size` × `size` sample of the bell curve with standard deviation `sigma`, centred and scaled to sum to 1.
///
/// # Panics
/// Unless `sigma` is positive and finite.
///
/// # Cost
/// O(size²).
///
/// # Accuracy
/// Each weight is within (2·size + 8)·2⁻⁵³, given an `f64::exp` that is good to the last place.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let kernel = gaussian_kernel(3, 0.5);
/// assert!((kernel[1][1] - 0.6193).abs() < 1e-4);
/// ```
#[track_caller]
pub fn gaussian_kernel(size: usize, sigma: f64) -> Vec<Vec<f64>> {
    outer_square(&bell_curve("gaussian_kernel", size, sigma))
}

/// Blurs `picture` with [`gaussian_kernel`]`(size, sigma)` and keeps its shape, as if its edges went on for ever.
///
/// A size of 6·sigma + 1 holds nearly all of the curve. For a blur that [`wiener_deconvolve`](super::wiener_deconvolve)
/// can undo, call [`convolve_2d_f64`] instead. It can use [`with_threads`](crate::transform::with_threads).
///
/// # Panics
/// If the rows differ in length, if `size` is even, or unless `sigma` is positive and finite.
///
/// # Cost
/// O(n log n) for n cells, counting a margin of size/2.
///
/// # Accuracy
/// That of [`convolve_2d_f64`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let blurred = gaussian_blur(&[vec![0.0, 0.0, 9.0, 9.0]], 3, 1.0);
/// assert!(blurred[0][0].abs() < 1e-12 && blurred[0][1] > 2.0 && (blurred[0][3] - 9.0).abs() < 1e-12);
/// ```
#[track_caller]
pub fn gaussian_blur(picture: &[Vec<f64>], size: usize, sigma: f64) -> Vec<Vec<f64>> {
    let (height, width) = grid_shape("gaussian_blur", picture);
    assert!(size % 2 == 1, "gaussian_blur: the size must be odd, not {}", size);
    let bell = bell_curve("gaussian_blur", size, sigma);
    if width == 0 {
        return picture.to_vec();
    }
    let nearest = |len: usize| (0..len + size - 1).map(move |j| j.saturating_sub(size / 2).min(len - 1));
    let extended: Vec<Vec<f64>> = nearest(height).map(|y| nearest(width).map(|x| picture[y][x]).collect()).collect();
    let full = convolve_2d_f64(&extended, &outer_square(&bell));
    full[size - 1..][..height].iter().map(|row| row[size - 1..][..width].to_vec()).collect()
}

fn outer_square(weights: &[f64]) -> Vec<Vec<f64>> {
    weights.iter().map(|y| weights.iter().map(|x| x * y).collect()).collect()
}

#[track_caller]
fn bell_curve(caller: &str, size: usize, sigma: f64) -> Vec<f64> {
    assert!(sigma > 0.0 && sigma.is_finite(), "{}: sigma must be positive and finite, not {}", caller, sigma);
    let square = |j: usize| (j as f64 + 0.5 - size as f64 / 2.0).powi(2);
    // Heights are relative to the middle one, so that a narrow curve does not vanish between the samples.
    let heights: Vec<f64> = (0..size).map(|j| ((square(size / 2) - square(j)) / sigma / sigma / 2.0).exp()).collect();
    let total: f64 = heights.iter().sum();
    heights.iter().map(|height| height / total).collect()
}
