//! The inverse and quotient of series, and division with remainder.

use super::sparse::{is_sparse, sparse_quotient};
use super::terms::{head, padded, reverse_dot, reversed, subtract_each, trimmed};
use super::Poly;
use crate::convolution::convolve;
use crate::memory::reserved;
use crate::modint::ModInt;
use crate::transform::ntt::{folded, size_for, Cyclic};
use std::ops::Range;

/// A series of up to so many terms is found one term at a time.
pub(super) const TERMWISE: usize = 32;

/// So is a quotient of any length, when the divisor has no more terms than this.
const SHORT_DIVISOR: usize = 6;

/// A quotient is found in up to so many blocks, unless the divisor is shorter than one of them.
const QUOTIENT_BLOCKS: usize = 4;

/// Blocks shrink to fit a short divisor, but no further than this.
const SHORT_BLOCK: usize = 128;

impl<const M: u32> Poly<M> {
    /// The first `n` terms of the series 1/f.
    ///
    /// # Panics
    /// When the constant term is not invertible.
    ///
    /// # Cost
    /// O(n log n), under two products of n terms a side; O(n log d) for a small degree d, and O(nk) for k non-zero terms.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([1, -1, -1]).inv(6), Poly::from([1, 1, 2, 3, 5, 8]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn inv(&self, n: usize) -> Self {
        require_unit("Poly::inv", "constant term", self.coefficient(0));
        Self(if is_sparse(self, n) { sparse_quotient(&[1.into()], self, n) } else { reciprocal(self, n) })
    }

    /// The first `n` terms of the series f/`divisor`.
    ///
    /// # Panics
    /// When the divisor's constant term is not invertible.
    ///
    /// # Cost
    /// O(n log n), little more than [`inv`](Self::inv); O(n log d) for a divisor of small degree d, and O(nk)
    /// for one of k non-zero terms.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let lucas = Poly::<998244353>::from([2, -1]).div_series(&Poly::from([1, -1, -1]), 5);
    /// assert_eq!(lucas, Poly::from([2, 1, 3, 4, 7]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn div_series(&self, divisor: &Self, n: usize) -> Self {
        require_unit("Poly::div_series", "divisor's constant term", divisor.coefficient(0));
        Self(if is_sparse(divisor, n) { sparse_quotient(self, divisor, n) } else { series_quotient(self, divisor, n) })
    }

    /// The quotient and the remainder, whose degree is below the divisor's. Neither has trailing zeros.
    ///
    /// # Panics
    /// When the divisor is zero, or its leading coefficient is not invertible.
    ///
    /// # Cost
    /// O(n log n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let (quotient, remainder) = Poly::<998244353>::from([3, 0, 1]).div_rem(&Poly::from([1, 1]));
    /// assert_eq!((quotient, remainder), (Poly::from([-1, 1]), Poly::from([4])));
    /// ```
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, divisor) = (self.whole_quotient(divisor), trimmed(divisor));
        let degree = divisor.len() - 1;
        // The remainder is short, so it survives a reduction modulo x^size − 1.
        let size = size_for(degree);
        let mut rest = folded(self, size);
        if 8 * quotient.len() < size {
            subtract_each(&mut rest, &folded(&convolve(&quotient, divisor), size));
        } else {
            subtract_each(&mut rest, &Cyclic::new(divisor, size).low_product(&folded(&quotient, size), degree));
        }
        rest.truncate(trimmed(&rest[..degree]).len());
        (quotient, Self(rest))
    }

    /// Read from the top, a quotient of polynomials is a quotient of series.
    #[track_caller]
    pub(super) fn whole_quotient(&self, divisor: &Self) -> Self {
        let (f, g) = (trimmed(self), trimmed(divisor));
        require_unit("Poly::div_rem", "leading coefficient", *g.last().expect("Poly::div_rem: the divisor is zero"));
        let n = (f.len() + 1).saturating_sub(g.len());
        let mut quotient =
            series_quotient(&reversed(&f[f.len() - n..]), &reversed(&g[g.len().saturating_sub(n.max(1))..]), n);
        quotient.reverse();
        Self(quotient)
    }
}

/// Panics, in the name of `caller`, unless `value` is invertible.
#[track_caller]
pub(super) fn require_unit<const M: u32>(caller: &str, what: &str, value: ModInt<M>) {
    let modulus = ModInt::<M>::modulus();
    assert!(value.checked_inv().is_some(), "{}: the {} {} is not invertible modulo {}", caller, what, value, modulus);
}

/// `n` terms of 1/f, whose constant term is invertible.
pub(super) fn reciprocal<const M: u32>(f: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    let (f, size) = (trimmed(head(f, n)), n.next_power_of_two());
    // Doubling wastes work on a short divisor, and when the last step is mostly cut off.
    if n <= TERMWISE || n <= size / 4 * 3 || f.len() <= size / 8 {
        return series_quotient(&[1.into()], f, n);
    }
    let mut inverse = reciprocal(f, size / 2);
    refine_reciprocal(&mut inverse, |spectrum, range| spectrum.product_terms(f, range), n);
    inverse
}

/// Newton's step: extends m terms of 1/f to `n`, at most 2m. `times_f` gives a range of a product with f at size 2m.
pub(super) fn refine_reciprocal<const M: u32>(
    inverse: &mut Vec<ModInt<M>>,
    times_f: impl FnOnce(&Cyclic<M>, Range<usize>) -> Vec<ModInt<M>>,
    n: usize,
) {
    let (m, spectrum) = (inverse.len(), Cyclic::new(inverse, 2 * inverse.len()));
    // The product is 1 + xᵐ·error, and what wraps spoils only the lower half.
    let correction = spectrum.low_product(&times_f(&spectrum, m..n), n - m);
    drop(spectrum);
    inverse.resize(n, ModInt::ZERO);
    subtract_each(&mut inverse[m..], &correction);
}

/// `n` terms of a/f, where the constant term of f is invertible.
pub(super) fn series_quotient<const M: u32>(a: &[ModInt<M>], f: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    let (f, mut quotient) = (trimmed(head(f, n)), padded(a, n));
    if n <= TERMWISE || f.len() <= SHORT_DIVISOR {
        if let Some((first, rest)) = f.split_first() {
            let scale = first.inv();
            (0..n).for_each(|i| quotient[i] = (quotient[i] - reverse_dot(rest, &quotient[..i])) * scale);
        }
        return quotient;
    }
    let m = block_len(n / QUOTIENT_BLOCKS, f.len());
    let (inverse, mut carries) = (Cyclic::new(&reciprocal(f, m), 2 * m), Carries::new(f, m, n));
    for (i, block) in quotient.chunks_mut(m).enumerate() {
        if i > 0 {
            subtract_each(block, &Cyclic::dot(carries.pairs()).terms(m..2 * m));
        }
        block.copy_from_slice(&inverse.low_product(block, block.len()));
        if (i + 1) * m < n {
            carries.record(Cyclic::new(block, 2 * m));
        }
    }
    quotient
}

/// The terms of a block that holds a `share` of a series, if a known factor of `known` terms does not ask for fewer.
pub(super) fn block_len(share: usize, known: usize) -> usize {
    size_for(share).min(size_for(known - 1).max(SHORT_BLOCK))
}

/// The product of a known series with one that is being found in blocks of m terms.
pub(super) struct Carries<const M: u32> {
    /// The known terms from 0 to 2m, from m to 3m, and so on.
    windows: Vec<Cyclic<M>>,
    /// The blocks that can still reach the next one, the latest first.
    recent: Vec<Cyclic<M>>,
}

impl<const M: u32> Carries<M> {
    /// For a product of `n` terms, more than `m`.
    pub(super) fn new(known: &[ModInt<M>], m: usize, n: usize) -> Self {
        let starts = (0..known.len().saturating_sub(1).min(n - m)).step_by(m);
        let windows: Vec<_> = starts.map(|start| Cyclic::new(head(&known[start..], 2 * m), 2 * m)).collect();
        Self { recent: reserved(windows.len() + 1), windows }
    }

    pub(super) fn record(&mut self, block: Cyclic<M>) {
        self.recent.insert(0, block);
        self.recent.truncate(self.windows.len());
    }

    /// The upper half of the sum of these products is what the recorded blocks add to the next block.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&Cyclic<M>, &Cyclic<M>)> {
        self.windows.iter().zip(&self.recent)
    }
}
