//! Products in several variables, cyclic in each.
//!
//! A short axis is transformed modulo the prime itself. The few long ones are laid out with gaps in one plain product
//! for each point of the short ones, which doubles their lengths but needs no roots.

use super::multivariate::real_axes;
use crate::convolution::convolve_mod;
use crate::modint::power;
use crate::number::{is_prime, primitive_root};
use crate::simd::int::{Block, Lanes};
use crate::simd::vectorized;
use crate::transform::ntt::dot::{dot_divisor, operand, Dot};

/// An axis of at most this size is transformed, by the definition.
const SHORT_AXIS: usize = 96;

/// The product of two polynomials in several variables modulo the prime `p`, where variable i to the power `sizes[i]` is 1.
///
/// The coefficients lie flat, with the first variable's degree running fastest. They need not be reduced.
///
/// # Panics
/// If `p` is not a prime below 2³¹, a size does not divide p − 1, or a factor's length is not the product of `sizes`.
///
/// # Cost
/// O(n log n) for n entries, doubled by each size above 96.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// // Multiplying by xy moves every entry one step along both axes.
/// let product = convolve_multivariate_cyclic(&[1, 2, 3, 4, 5, 6], &[0, 0, 0, 0, 1, 0], &[3, 2], 7);
/// assert_eq!(product, [6, 4, 5, 3, 1, 2]);
/// ```
#[track_caller]
pub fn convolve_multivariate_cyclic(a: &[u32], b: &[u32], sizes: &[usize], p: u32) -> Vec<u32> {
    const NAME: &str = "convolve_multivariate_cyclic";
    assert!(p >> 31 == 0 && is_prime(p as u64), "{}: the modulus {} is not a prime below 2^31", NAME, p);
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let sizes = real_axes(NAME, [a.len(), b.len()], sizes);
    for size in &sizes {
        assert!((p as usize - 1) % size == 0, "{}: the size {} does not divide {} - 1", NAME, size, p);
    }
    let generator = primitive_root(p as u64) as u32;
    let [mut a, b] = [a, b].map(|values| {
        let reduced = values.iter().map(|&x| if x < p { x } else { x % p }).collect();
        transform_short_axes(reduced, &sizes, p, generator, false)
    });
    if sizes.iter().all(|&size| size <= SHORT_AXIS) {
        a.iter_mut().zip(b).for_each(|(x, y)| *x = (*x as u64 * y as u64 % p as u64) as u32);
    } else {
        multiply_long_axes(&mut a, &b, &sizes, p);
    }
    transform_short_axes(a, &sizes, p, power(generator, p as u64 - 2, p), true)
}

/// Each axis in turn goes from slowest to fastest, and is transformed on the way if it is short.
fn transform_short_axes(mut values: Vec<u32>, sizes: &[usize], p: u32, generator: u32, inverse: bool) -> Vec<u32> {
    if sizes.iter().all(|&size| size > SHORT_AXIS) {
        return values;
    }
    // The last lanes of the last row read into the padding.
    let len = values.len();
    values.resize(len + 8, 0);
    let mut turned = vec![0; len + 8];
    for &size in sizes.iter().rev() {
        if size <= SHORT_AXIS {
            let step = (p - 1) / size as u32;
            let scale = if inverse { p - step } else { 1 } as u64 * dot_divisor(p) as u64 % p as u64;
            let root = power(generator, step as u64, p) as u64;
            let roots: Vec<_> =
                (0..size).scan(scale, |x, _| Some(std::mem::replace(x, *x * root % p as u64))).collect();
            vectorized!(int::L => match size {
                // The sizes that can repeat most: as constants, their loops unroll.
                2 => transform_slowest_axis::<L>(&values, &roots[..2], p, &mut turned[..len]),
                3 => transform_slowest_axis::<L>(&values, &roots[..3], p, &mut turned[..len]),
                _ => transform_slowest_axis::<L>(&values, &roots, p, &mut turned[..len]),
            });
        } else {
            for (j, row) in values[..len].chunks(len / size).enumerate() {
                turned[j..].iter_mut().step_by(size).zip(row).for_each(|(to, &from)| *to = from);
            }
        }
        std::mem::swap(&mut values, &mut turned);
    }
    values.truncate(len);
    values
}

#[inline(always)]
fn transform_slowest_axis<L: Lanes>(values: &[u32], roots: &[u64], p: u32, turned: &mut [u32]) {
    let (dot, size, mut lanes) = (Dot::<L>::new(p), roots.len(), [0; 8]);
    let (width, mut columns) = (turned.len() / size, vec![operand(L::splat(0)); size]);
    let matrix: Vec<_> =
        (0..size * size).map(|i| [Block([roots[i / size * (i % size) % size] as u32; 8]); 2]).collect();
    for (i, outputs) in turned.chunks_mut(8 * size).enumerate() {
        for (j, column) in columns[..size].iter_mut().enumerate() {
            *column = operand(L::load(&values[j * width + 8 * i..]));
        }
        for k in 0..size {
            dot.sum(&columns[..size], &matrix[k * size..][..size]).store(&mut lanes);
            for (lane, &value) in lanes.iter().enumerate() {
                if let Some(output) = outputs.get_mut(lane * size + k) {
                    *output = value;
                }
            }
        }
    }
}

fn multiply_long_axes(a: &mut [u32], b: &[u32], sizes: &[usize], p: u32) {
    // Flat offsets: of the short axes' points, and of the long axes' places in a product, wrapped.
    let (mut points, mut wrapped, mut stride) = (vec![0], vec![0], 1);
    // The places that a factor fills.
    let mut filled = vec![0];
    let repeat = |offsets: &[usize], count: usize, step: &dyn Fn(usize) -> usize| -> Vec<usize> {
        (0..count).map(step).flat_map(|shift| offsets.iter().map(move |offset| offset + shift)).collect()
    };
    for &size in sizes {
        if size <= SHORT_AXIS {
            points = repeat(&points, size, &|i| i * stride);
        } else {
            filled = repeat(&filled, size, &|i| i * wrapped.len());
            wrapped = repeat(&wrapped, 2 * size - 1, &|i| i % size * stride);
        }
        stride *= size;
    }
    let span = wrapped.len() / 2 + 1;
    let (mut x, mut y) = (vec![0; span], vec![0; span]);
    for point in points {
        for &place in &filled {
            let at = point + wrapped[place];
            (x[place], y[place]) = (std::mem::take(&mut a[at]), b[at]);
        }
        for (offset, term) in wrapped.iter().zip(convolve_mod(&x, &y, p)) {
            let sum = a[point + offset] + term;
            a[point + offset] = sum.min(sum.wrapping_sub(p));
        }
    }
}
