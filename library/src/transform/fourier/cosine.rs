//! The orthonormal discrete cosine transform.

use super::real::RealPlan;
use super::roots::Circle;
use crate::complex::Complex;
use crate::transform::grid::{grid_shape, rows_then_columns};

/// The orthonormal DCT-II, SciPy's `norm="ortho"`: entry k becomes √(2/n)·Σ aⱼ·cos(πk(j + ½)/n), or √(1/n)·Σ aⱼ for k = 0.
///
/// A pointwise product of these entries is not a convolution: use [`convolve_f64`](crate::convolution::convolve_f64).
///
/// # Panics
/// Never: any length works.
///
/// # Cost
/// O(n log n): one [`real_dft`](super::real_dft).
///
/// # Accuracy
/// That of [`dft`](super::dft), and 17·2⁻⁵³ more.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut a = [1.0, 2.0, 3.0, 4.0];
/// dct(&mut a);
/// assert!((a[0] - 5.0).abs() < 1e-12 && a[2].abs() < 1e-12);
/// ```
#[track_caller]
pub fn dct(values: &mut [f64]) {
    if !values.is_empty() {
        CosinePlan::new(values.len()).forward(values);
    }
}

/// Undoes [`dct`]: the orthonormal DCT-III.
///
/// # Panics
/// Never: any length works.
///
/// # Cost
/// That of [`dct`].
///
/// # Accuracy
/// That of [`dct`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut a = [6.0, 0.0, 0.0, 0.0];
/// idct(&mut a);
/// assert!(a.iter().all(|value| (value - 3.0).abs() < 1e-12));
/// ```
#[track_caller]
pub fn idct(values: &mut [f64]) {
    if !values.is_empty() {
        CosinePlan::new(values.len()).inverse(values);
    }
}

/// Applies [`dct`] to each row and each column. It can use [`with_threads`](crate::transform::with_threads).
///
/// # Panics
/// If the rows differ in length.
///
/// # Cost
/// O(n log n) for n cells.
///
/// # Accuracy
/// The sum of the errors of [`dct`] for the height and for the width.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut grid = vec![vec![1.0, 2.0], vec![3.0, 4.0]];
/// dct_2d(&mut grid);
/// assert!((grid[1][0] + 2.0).abs() < 1e-12);
/// ```
#[track_caller]
pub fn dct_2d(grid: &mut [Vec<f64>]) {
    both_ways("dct_2d", grid, CosinePlan::forward);
}

/// Undoes [`dct_2d`]. It can use [`with_threads`](crate::transform::with_threads).
///
/// # Panics
/// If the rows differ in length.
///
/// # Cost
/// O(n log n) for n cells.
///
/// # Accuracy
/// That of [`dct_2d`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut grid = vec![vec![5.0, -1.0], vec![-2.0, 0.0]];
/// idct_2d(&mut grid);
/// assert!((grid[1][0] - 3.0).abs() < 1e-12);
/// ```
#[track_caller]
pub fn idct_2d(grid: &mut [Vec<f64>]) {
    both_ways("idct_2d", grid, CosinePlan::inverse);
}

fn both_ways(caller: &str, grid: &mut [Vec<f64>], transform: fn(&CosinePlan, &mut [f64])) {
    let (height, width) = grid_shape(caller, grid);
    if width > 0 {
        let (across, down) = (CosinePlan::new(width), CosinePlan::new(height));
        rows_then_columns(grid, |row| transform(&across, row), |column| transform(&down, column));
    }
}

/// Makhoul's method, for a positive length. Take the even places forwards and then the odd ones backwards: entry k of
/// their spectrum, turned by exp(πik/2n), has cosine sum k as its real part and cosine sum n − k as its imaginary part.
struct CosinePlan {
    real: RealPlan,
    circle: Circle,
}

impl CosinePlan {
    fn new(len: usize) -> Self {
        Self { real: RealPlan::new(len), circle: Circle::new(4 * len, len / 2) }
    }

    fn forward(&self, values: &mut [f64]) {
        let len = values.len();
        let spectrum = self.real.forward(|j| values[place(j, len)]);
        let scale = (2.0 / len as f64).sqrt();
        values[0] = spectrum[0].re / (len as f64).sqrt();
        for (k, &entry) in spectrum.iter().enumerate().skip(1) {
            let sums = entry * self.circle.power(k) * scale;
            (values[len - k], values[k]) = (sums.im, sums.re);
        }
    }

    fn inverse(&self, values: &mut [f64]) {
        let (len, sums) = (values.len(), values.to_vec());
        let scale = (len as f64 / 2.0).sqrt();
        let entry = |k: usize| match k {
            0 => Complex::from(sums[0] * (len as f64).sqrt()),
            _ => Complex::new(sums[k], sums[len - k]) * self.circle.power(k).conj() * scale,
        };
        self.real.inverse(entry, |j, value| values[place(j, len)] = value);
    }
}

/// The j-th place in Makhoul's order.
#[inline]
fn place(j: usize, len: usize) -> usize {
    (2 * j).min(2 * (len - j) - 1)
}
