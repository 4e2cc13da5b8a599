//! Real and complex products, correct up to rounding.

use super::schedule::{scheduled_product, Negacyclic};
use crate::complex::Complex;
use crate::memory::reserved;
use crate::simd::float::FloatLanes;
use crate::simd::vectorized;
use crate::transform::fourier::quad::{pack_complex, unpack_complex, Quad, Quads};
use crate::transform::fourier::tree::Tree;

/// The product of two real polynomials: entry k is the sum of `a[i]·b[j]` over i + j = k.
///
/// # Panics
/// Never. An infinity or a NaN may spread to every entry, and so may an overflow when n·Σ|a|·Σ|b| exceeds `f64::MAX`.
///
/// # Cost
/// O(n log m) for lengths n ≥ m. Passing one slice twice saves a third.
///
/// # Accuracy
/// Each entry is within 24·(log₂(n + m) + 2)·2⁻⁵³·‖a‖₂·‖b‖₂, where ‖a‖₂ = √Σ a². In practice errors reach about
/// 10⁻¹⁵·‖a‖₂·‖b‖₂. The error is absolute: an entry far smaller than the largest loses its digits.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// assert_eq!(convolve_f64(&[0.5, 1.0], &[2.0, 4.0]), [1.0, 4.0, 4.0]);
/// ```
#[track_caller]
pub fn convolve_f64(a: &[f64], b: &[f64]) -> Vec<f64> {
    scheduled_product(&Reals, a, b)
}

/// The product of two complex polynomials: entry k is the sum of `a[i]·b[j]` over i + j = k.
///
/// # Panics
/// Never; see [`convolve_f64`] for values that are not finite.
///
/// # Cost
/// O(n log m) for lengths n ≥ m, twice that of [`convolve_f64`]. Passing one slice twice saves a third.
///
/// # Accuracy
/// That of [`convolve_f64`].
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// assert_eq!(convolve_complex(&[Complex::I], &[Complex::I, Complex::ONE]), [-Complex::ONE, Complex::I]);
/// ```
#[track_caller]
pub fn convolve_complex(a: &[Complex], b: &[Complex]) -> Vec<Complex> {
    scheduled_product(&Complexes, a, b)
}

/// Up to `8·count` real terms, laid out for `Tree::right_angle`.
pub(super) fn pack_real<T: Copy + Into<f64>>(terms: &[T], count: usize) -> Quads {
    let lanes = |four: &[T]| [four[0].into(), four[1].into(), four[2].into(), four[3].into()];
    let (low, high) = terms.split_at(terms.len().min(4 * count));
    let mut quads = Quads::padded(count, low.chunks_exact(4), |four| [Quad { re: lanes(four), im: [0.0; 4] }]);
    quads.iter_mut().zip(high.chunks_exact(4)).for_each(|(quad, four)| quad.im = lanes(four));
    for (j, &term) in terms.iter().enumerate().skip(terms.len() & !3) {
        let quad = &mut quads[j / 4 % count];
        (if high.is_empty() { &mut quad.re } else { &mut quad.im })[j % 4] = term.into();
    }
    quads
}

/// Undoes `pack_real`, appending the first `len` terms to `out`.
pub(super) fn unpack_real<T>(quads: &[Quad], len: usize, out: &mut Vec<T>, convert: impl Fn(f64) -> T) {
    let lanes = |[a, b, c, d]: [f64; 4]| [convert(a), convert(b), convert(c), convert(d)];
    let low = quads.len().min(len / 4);
    out.extend(quads[..low].iter().flat_map(|quad| lanes(quad.re)));
    out.extend(quads[..len / 4 - low].iter().flat_map(|quad| lanes(quad.im)));
    let last = &quads[len / 4 % quads.len()];
    out.extend((if low < quads.len() { last.re } else { last.im })[..len % 4].iter().map(|&term| convert(term)));
}

struct Reals;

impl Negacyclic for Reals {
    type Term = f64;
    type Spectrum = Quads;
    const TERMS_PER_QUAD: usize = 8;
    const DIRECT_TERMS: usize = 32;

    fn direct(&self, long: &[f64], short: &[f64]) -> Vec<f64> {
        /// Entries whose sums stay in registers together.
        const RUN: usize = 16;
        let (reach, len) = (short.len() - 1, long.len() + short.len() - 1);
        // Zeros around the long factor give every entry the same number of terms. Sums then replace it, run by run.
        let mut terms = reserved(len + reach + RUN);
        terms.resize(reach, 0.0);
        terms.extend_from_slice(long);
        terms.resize(len + reach + RUN, 0.0);
        vectorized!(float::L => for start in (0..len).step_by(RUN) {
            let mut sums = [L::splat(0.0); RUN / 4];
            for (window, &weight) in terms[start..].windows(RUN).zip(short.iter().rev()) {
                for (sum, x) in sums.iter_mut().zip(window.chunks_exact(4)) {
                    *sum = sum.plus_product(L::load(&[x[0], x[1], x[2], x[3]]), L::splat(weight));
                }
            }
            for (sum, place) in sums.iter().zip(terms[start..start + RUN].chunks_exact_mut(4)) {
                let mut four = [0.0; 4];
                sum.store(&mut four);
                place.copy_from_slice(&four);
            }
        });
        terms.truncate(len);
        terms
    }

    fn spectrum(&self, terms: &[f64], quads: usize) -> Quads {
        let mut leaves = pack_real(terms, quads);
        Tree::right_angle(quads).forward(&mut leaves);
        leaves
    }

    fn append_product(&self, terms: &[f64], factor: Option<&Quads>, quads: usize, len: usize, out: &mut Vec<f64>) {
        let (mut product, scale) = (pack_real(terms, quads), 1.0 / quads as f64);
        Tree::right_angle(quads).multiply(&mut product, factor.map(|leaves| &leaves[..]));
        unpack_real(&product, len, out, |term| term * scale);
    }

    fn sum(&self, x: f64, y: f64) -> f64 {
        x + y
    }

    fn difference(&self, x: f64, y: f64) -> f64 {
        x - y
    }
}

struct Complexes;

impl Negacyclic for Complexes {
    type Term = Complex;
    type Spectrum = Quads;
    const TERMS_PER_QUAD: usize = 4;
    const DIRECT_TERMS: usize = 8;

    fn direct(&self, long: &[Complex], short: &[Complex]) -> Vec<Complex> {
        let mut sums = vec![Complex::ZERO; long.len() + short.len() - 1];
        for (shift, &weight) in short.iter().enumerate() {
            sums[shift..].iter_mut().zip(long).for_each(|(sum, &term)| *sum += term * weight);
        }
        sums
    }

    fn spectrum(&self, terms: &[Complex], quads: usize) -> Quads {
        let mut leaves = pack_complex(terms, quads);
        Tree::negacyclic(quads).forward(&mut leaves);
        leaves
    }

    fn append_product(
        &self,
        terms: &[Complex],
        factor: Option<&Quads>,
        quads: usize,
        len: usize,
        out: &mut Vec<Complex>,
    ) {
        let (mut product, scale) = (pack_complex(terms, quads), 1.0 / quads as f64);
        Tree::negacyclic(quads).multiply(&mut product, factor.map(|leaves| &leaves[..]));
        out.extend(unpack_complex(&product).take(len).map(|term| term * scale));
    }

    fn sum(&self, x: Complex, y: Complex) -> Complex {
        x + y
    }

    fn difference(&self, x: Complex, y: Complex) -> Complex {
        x - y
    }
}
