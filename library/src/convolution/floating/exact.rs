//! Exact modular products, from residues cut into pieces so small that rounding cannot reach ½.

use super::rounded::{pack_real, unpack_real};
use super::schedule::{scheduled_product, Negacyclic};
use crate::simd::float::{nearest_integer, FloatLanes};
use crate::simd::vectorized;
use crate::transform::fourier::quad::{Quad, Quads, Wide};
use crate::transform::fourier::tree::{product_error, Tree};

/// The product of two polynomials modulo `modulus`, by splitting over the floating-point FFT. Terms may be unreduced.
///
/// # Panics
/// If `modulus` is 0.
///
/// # Cost
/// O(n log m) for lengths n ≥ m: 4k − 1 real transforms for k pieces, or 3k − 1 when one slice is passed twice.
/// Modulo 10⁹ + 7, k is 2 up to about 33,000 terms a side and 3 up to 1.6·10⁷.
///
/// # Accuracy
/// Exact for every input: k is the least number for which the proven error bound is below ½.
///
/// # Example
/// ```
/// use fftkit::prelude::*;
/// assert_eq!(convolve_mod_split(&[3, 2, 1], &[5, 0, 2], 7), [1, 3, 4, 4, 2]);
/// ```
#[track_caller]
pub fn convolve_mod_split(a: &[u32], b: &[u32], modulus: u32) -> Vec<u32> {
    assert!(modulus > 0, "convolve_mod_split: the modulus must be positive");
    scheduled_product(&Pieces::enough_for(modulus, a.len(), b.len()), a, b)
}

/// Residues, taken between ∓modulus/2, as `count` balanced digits in `base`, a power of two of at most 2¹⁶.
struct Pieces {
    modulus: u32,
    count: usize,
    base: f64,
}

impl Pieces {
    /// A piece is at most base/2 in size, so n of them have norm √n·base/2, and a sum takes up to `count` products.
    #[track_caller]
    fn enough_for(modulus: u32, a_len: usize, b_len: usize) -> Self {
        let bits = 32 - ((modulus - 1) | 1).leading_zeros() as usize;
        let error = product_error((a_len + b_len).next_power_of_two()) * (a_len as f64 * b_len as f64).sqrt();
        let cut = |count: usize| Self { modulus, count, base: (1u64 << ((bits - 1) / count + 1)) as f64 };
        let exact = |p: &Self| p.base <= 65536.0 && p.count as f64 * p.base * p.base / 4.0 * error < 0.49;
        // Eight pieces serve 10¹⁰ terms a side, which would take terabytes.
        (1..=8).map(cut).find(exact).expect("convolve_mod_split: the factors are too long")
    }

    /// Multiplies piece by piece, and returns the leaves of the sums of each weight.
    fn multiply_leaves(&self, tree: &Tree, mut sums: Vec<Quads>, factor: Option<&[Quads]>) -> Vec<Quads> {
        let quads = sums[0].len();
        let run = quads.min(32);
        sums.resize_with(2 * self.count - 1, || Quads::zeroed(quads));
        let (mut totals, mut product) = (Quads::zeroed(run * sums.len()), Quads::zeroed(run));
        for start in (0..quads).step_by(run) {
            totals.fill(Quad::default());
            for (i, piece) in sums[..self.count].iter().enumerate() {
                for (j, other) in factor.unwrap_or(&sums[..self.count]).iter().enumerate() {
                    product.copy_from_slice(&piece[start..start + run]);
                    tree.multiply_leaves(&mut product, Some(&other[start..]), start, quads);
                    vectorized!(float::L => for (total, term) in totals[(i + j) * run..].iter_mut().zip(product.iter()) {
                        *total = Wide::<L>::load(total).plus(Wide::load(term)).to_quad();
                    });
                }
            }
            for (sum, total) in sums.iter_mut().zip(totals.chunks(run)) {
                sum[start..start + run].copy_from_slice(total);
            }
        }
        sums
    }
}

/// The nearest quotient, and a remainder of at most half the divisor. Both are exact for integers below 2⁵⁰.
#[inline(always)]
fn divide<L: FloatLanes>(values: Wide<L>, divisor: f64) -> (Wide<L>, Wide<L>) {
    let quotient = rounded_multiple(values, 1.0 / divisor);
    (quotient, plus_multiple(values, quotient, -divisor))
}

#[inline(always)]
fn rounded_multiple<L: FloatLanes>(values: Wide<L>, scale: f64) -> Wide<L> {
    Wide { re: values.re.times(L::splat(scale)).rounded(), im: values.im.times(L::splat(scale)).rounded() }
}

#[inline(always)]
fn plus_multiple<L: FloatLanes>(sum: Wide<L>, values: Wide<L>, scale: f64) -> Wide<L> {
    Wide { re: sum.re.plus_product(values.re, L::splat(scale)), im: sum.im.plus_product(values.im, L::splat(scale)) }
}

impl Negacyclic for Pieces {
    type Term = u32;
    /// The leaves of each piece, the lowest first.
    type Spectrum = Vec<Quads>;
    const TERMS_PER_QUAD: usize = 8;
    const DIRECT_TERMS: usize = 16;

    fn direct(&self, long: &[u32], short: &[u32]) -> Vec<u32> {
        let entry = |k: usize| {
            let first = (k + 1).saturating_sub(short.len());
            let pairs = long[first..].iter().zip(short[..=k - first].iter().rev());
            let sum: u128 = pairs.map(|(&x, &y)| u128::from(u64::from(x) * u64::from(y))).sum();
            (sum % u128::from(self.modulus)) as u32
        };
        (0..long.len() + short.len() - 1).map(entry).collect()
    }

    fn spectrum(&self, terms: &[u32], quads: usize) -> Self::Spectrum {
        let (modulus, base) = (f64::from(self.modulus), self.base);
        let mut top = pack_real(terms, quads);
        let mut pieces: Self::Spectrum = (1..self.count).map(|_| Quads::zeroed(quads)).collect();
        vectorized!(float::L => for (k, quad) in top.iter_mut().enumerate() {
            let mut rest = divide(Wide::<L>::load(quad), modulus).1;
            for piece in &mut pieces {
                let (higher, digits) = divide(rest, base);
                (piece[k], rest) = (digits.to_quad(), higher);
            }
            *quad = rest.to_quad();
        });
        pieces.push(top);
        let tree = Tree::right_angle(quads);
        pieces.iter_mut().for_each(|piece| tree.forward(piece));
        pieces
    }

    fn append_product(
        &self,
        terms: &[u32],
        factor: Option<&Self::Spectrum>,
        quads: usize,
        len: usize,
        out: &mut Vec<u32>,
    ) {
        let (modulus, base, tree) = (f64::from(self.modulus), self.base, Tree::right_angle(quads));
        let mut sums = self.multiply_leaves(&tree, self.spectrum(terms, quads), factor.map(Vec::as_slice));
        sums.iter_mut().for_each(|sum| tree.backward(sum));
        // Horner's rule. The error bound keeps a sum below 2⁴⁷, and a residue times the base is at most 2⁴⁷ too.
        vectorized!(float::L => for k in 0..quads {
            let mut residues = Wide::<L>::load(&Quad::default());
            for sum in sums.iter().rev() {
                let exact = rounded_multiple(Wide::load(&sum[k]), 1.0 / quads as f64);
                residues = divide(plus_multiple(exact, residues, base), modulus).1;
            }
            sums[0][k] = residues.to_quad();
        });
        unpack_real(&sums[0], len, out, |residue| {
            let residue = nearest_integer(residue);
            (residue + (residue >> 63 & i64::from(self.modulus))) as u32
        });
    }

    fn sum(&self, x: u32, y: u32) -> u32 {
        self.difference(x, self.modulus - y)
    }

    fn difference(&self, x: u32, y: u32) -> u32 {
        x.wrapping_sub(y).wrapping_add(if x < y { self.modulus } else { 0 })
    }
}
