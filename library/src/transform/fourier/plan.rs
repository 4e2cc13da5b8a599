//! The discrete Fourier transform of any length, in natural order.

use super::quad::{pack_complex, unpack_complex, Quad, Quads, Wide};
use super::roots::{unit_root, Circle, Twiddles};
use super::tree::{butterfly, quarters, Tree, MIN_QUADS};
use crate::complex::Complex;
use crate::simd::float::FloatLanes;
use crate::simd::vectorized;
use crate::transform::grid::{grid_shape, rows_then_columns};

/// Replaces a polynomial's n coefficients by its values at exp(+2πik/n), for k from 0 to n − 1.
///
/// NumPy's `fft` has the opposite sign.
///
/// # Panics
/// Never: any length works.
///
/// # Cost
/// O(n log n). Powers of two are several times faster than other lengths.
///
/// # Accuracy
/// Relative to the result's 2-norm, each entry is proven to be within (17·log₂ n + 80)·2⁻⁵³, and for a power of two the
/// whole error's 2-norm within (4·log₂ n + 12)·2⁻⁵³. On random values that norm is about 3·10⁻¹⁶, and twice as much for
/// other lengths.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut a = [1.0, 2.0, 3.0, 4.0].map(Complex::from);
/// dft(&mut a);
/// assert!((a[1] - Complex::new(-2.0, -2.0)).abs() < 1e-12);
/// ```
#[track_caller]
pub fn dft(values: &mut [Complex]) {
    FourierPlan::new(values.len()).forward(values);
}

/// Undoes [`dft`], the division by n included.
///
/// # Panics
/// Never: any length works.
///
/// # Cost
/// That of [`dft`].
///
/// # Accuracy
/// That of [`dft`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut a = [Complex::from(6.0); 3];
/// idft(&mut a);
/// assert!((a[0] - 6.0).abs() < 1e-12 && a[1].abs() < 1e-12);
/// ```
#[track_caller]
pub fn idft(values: &mut [Complex]) {
    FourierPlan::new(values.len()).inverse(values);
}

/// Applies [`dft`] to each row and each column. It can use [`with_threads`](crate::transform::with_threads).
///
/// # Panics
/// If the rows differ in length.
///
/// # Cost
/// O(n log n) for n cells.
///
/// # Accuracy
/// The sum of the errors of [`dft`] for the height and for the width.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut grid = vec![vec![Complex::ONE; 3]; 2];
/// dft_2d(&mut grid);
/// assert!((grid[0][0] - 6.0).abs() < 1e-12 && grid[1][2].abs() < 1e-12);
/// ```
#[track_caller]
pub fn dft_2d(grid: &mut [Vec<Complex>]) {
    let (height, width) = grid_shape("dft_2d", grid);
    let (across, down) = (FourierPlan::new(width), FourierPlan::new(height));
    rows_then_columns(grid, |row| across.forward(row), |column| down.forward(column));
}

/// Undoes [`dft_2d`]. It can use [`with_threads`](crate::transform::with_threads).
///
/// # Panics
/// If the rows differ in length.
///
/// # Cost
/// O(n log n) for n cells.
///
/// # Accuracy
/// That of [`dft_2d`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// let mut grid = vec![vec![Complex::ONE; 3]; 2];
/// idft_2d(&mut grid);
/// assert!((grid[0][0] - 1.0).abs() < 1e-12 && grid[1][2].abs() < 1e-12);
/// ```
#[track_caller]
pub fn idft_2d(grid: &mut [Vec<Complex>]) {
    let (height, width) = grid_shape("idft_2d", grid);
    let (across, down) = (FourierPlan::new(width), FourierPlan::new(height));
    rows_then_columns(grid, |row| across.inverse(row), |column| down.inverse(column));
}

/// What transforms of one length share.
pub(crate) enum FourierPlan {
    /// Too short for a tree: the definition, with these roots.
    Direct(Vec<Complex>),
    PowerOfTwo(Tree),
    Chirp(Chirp),
}

impl FourierPlan {
    pub(crate) fn new(len: usize) -> Self {
        if len < 4 * MIN_QUADS {
            Self::Direct((0..len as u64).map(|k| unit_root(k, len as u64)).collect())
        } else if len.is_power_of_two() {
            Self::PowerOfTwo(Tree::cyclic(len / 4))
        } else {
            Self::Chirp(Chirp::new(len))
        }
    }

    pub(crate) fn forward(&self, values: &mut [Complex]) {
        match self {
            Self::Direct(roots) => by_definition(values, roots),
            Self::PowerOfTwo(tree) => {
                let mut leaves = vectorized!(float::L => split_root::<L>(values));
                tree.forward_quarters(&mut leaves);
                vectorized!(float::L => evaluate_leaves::<L>(&tree.twiddles, &leaves, values));
            }
            Self::Chirp(chirp) => chirp.apply(values),
        }
    }

    /// The value at exp(−2πik/n) is the forward transform's entry n − k.
    pub(crate) fn inverse(&self, values: &mut [Complex]) {
        self.forward(values);
        let scale = 1.0 / values.len() as f64;
        if let Some((first, rest)) = values.split_first_mut() {
            let (low, high) = rest.split_at_mut(rest.len() / 2);
            vectorized!(float::_L => for (low, high) in low.iter_mut().zip(high.iter_mut().rev()) {
                (*low, *high) = (*high * scale, *low * scale);
            });
            *first *= scale;
            if high.len() > low.len() {
                high[0] *= scale;
            }
        }
    }
}

fn by_definition(values: &mut [Complex], roots: &[Complex]) {
    let mut input = [Complex::ZERO; 4 * MIN_QUADS];
    let input = &mut input[..values.len()];
    input.copy_from_slice(values);
    for (k, value) in values.iter_mut().enumerate() {
        *value = input.iter().enumerate().map(|(j, &z)| z * roots[j * k % roots.len()]).sum();
    }
}

/// The first level, which also packs the values. Its twiddles are all 1.
#[inline(always)]
fn split_root<L: FloatLanes>(values: &mut [Complex]) -> Quads {
    Quads::padded(
        values.len() / 16,
        quarters(values, 4),
        #[inline(always)]
        |[a, b, c, d]| {
            let y = butterfly::<L>([
                Wide::load_numbers(a),
                Wide::load_numbers(b),
                Wide::load_numbers(c),
                Wide::load_numbers(d),
            ]);
            [y[0].to_quad(), y[2].to_quad(), y[1].to_quad(), y[3].to_quad()]
        },
    )
}

/// The last level, which also restores natural order: leaf number reverse(k) gives the values k + j·n/4, for j below 4.
#[inline(always)]
fn evaluate_leaves<L: FloatLanes>(twiddles: &Twiddles, leaves: &[Quad], values: &mut [Complex]) {
    /// Leaves that outgrow the second-level cache are fetched this many steps early, a power of two.
    const AHEAD: usize = 8;
    let quarter = leaves.len() / 4;
    // Values k, k + 2, k + 1 and k + 3 have leaves a quarter apart.
    let row = |j: usize| &leaves[j * quarter..][..quarter];
    let rows = [row(0), row(1), row(2), row(3)];
    // What to flip to count up by one with the bits reversed.
    let flips = |count: usize, end: usize| end - (end >> (count.trailing_ones() + 1));
    let mut node = 0;
    for (group, mut outputs) in quarters(values, 4).enumerate() {
        if quarter >= 1 << 13 {
            let later = (node ^ flips(group / AHEAD, quarter / AHEAD)).min(quarter - 1);
            for row in &rows {
                L::prefetch(&row[later]);
            }
        }
        let a = Wide::load(&rows[0][node]).times(twiddles.of::<L>(node));
        let b = Wide::load(&rows[1][node]).times(twiddles.of::<L>(node + quarter));
        let c = Wide::load(&rows[2][node]).times(twiddles.of::<L>(node + 2 * quarter));
        let d = Wide::load(&rows[3][node]).times(twiddles.of::<L>(node + 3 * quarter));
        let (re, im) = (L::transposed([a.re, b.re, c.re, d.re]), L::transposed([a.im, b.im, c.im, d.im]));
        let term = |j: usize| Wide { re: re[j], im: im[j] };
        for (output, value) in outputs.iter_mut().zip(&butterfly([term(0), term(1), term(2), term(3)])) {
            L::store_crossed_parts([value.re, value.im], output);
        }
        node ^= flips(group, quarter);
    }
}

/// Bluestein's method: jk = (j² + k² − (k − j)²)/2 makes a transform a product with the chirp exp(−πi·j²/n).
pub(crate) struct Chirp {
    /// exp(πi·j²/n).
    weights: Vec<Complex>,
    tree: Tree,
    leaves: Quads,
}

impl Chirp {
    fn new(len: usize) -> Self {
        let circle = Circle::new(2 * len, 2 * len);
        let mut square = 0;
        let next_weight = |j: usize| {
            let weight = circle.power(square);
            square += 2 * j + 1;
            square -= if square >= 2 * len { 2 * len } else { 0 };
            weight
        };
        let weights: Vec<Complex> = (0..len).map(next_weight).collect();

        // The chirp is even, so its two ends, at ±(n − 1), may share a place.
        let size = (2 * len - 2).next_power_of_two();
        let mut leaves = Quads::zeroed(size / 4);
        for (distance, weight) in weights.iter().enumerate() {
            for j in [distance, (size - distance) & (size - 1)] {
                (leaves[j / 4].re[j % 4], leaves[j / 4].im[j % 4]) = (weight.re, -weight.im);
            }
        }
        let tree = Tree::cyclic(size / 4);
        tree.forward(&mut leaves);
        Self { weights, tree, leaves }
    }

    fn apply(&self, values: &mut [Complex]) {
        values.iter_mut().zip(&self.weights).for_each(|(value, &weight)| *value *= weight);
        let mut product = pack_complex(values, self.leaves.len());
        self.tree.multiply(&mut product, Some(&self.leaves));
        let scale = 1.0 / product.len() as f64;
        for ((value, &weight), sum) in values.iter_mut().zip(&self.weights).zip(unpack_complex(&product)) {
            *value = sum * weight * scale;
        }
    }
}
