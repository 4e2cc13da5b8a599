//! The square root of a series.

use super::division::{reciprocal, refine_reciprocal, TERMWISE};
use super::exponential::power_by;
use super::sparse::{is_sparse, sparse_solution};
use super::terms::{add_each, can_divide_below, head, padded, reverse_dot, scale_each, subtract_each, trimmed};
use super::Poly;
use crate::modint::ModInt;
use crate::number::is_prime;
use crate::transform::ntt::{size_for, Cyclic};

impl<const M: u32> Poly<M> {
    /// The first `n` terms of a series whose square is f modulo xⁿ, or `None` when there is none: the lowest non-zero
    /// term below xⁿ has an odd degree, or a coefficient that is no square. Of the two roots, this is the one that
    /// starts with that coefficient's [`ModInt::sqrt`].
    ///
    /// # Panics
    /// When `M` is not an odd prime.
    ///
    /// # Cost
    /// O(n log n), about two products of n terms a side; O(nk) for k non-zero terms, if `M` is at least n.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([1, -4]).sqrt(4), Some(Poly::from([1, -2, -2, -4])));
    /// assert_eq!(Poly::<998244353>::from([0, 1]).sqrt(4), None);
    /// ```
    #[track_caller]
    pub fn sqrt(&self, n: usize) -> Option<Self> {
        let modulus = ModInt::<M>::modulus();
        assert!(modulus > 2 && is_prime(modulus as u64), "Poly::sqrt: the modulus {} is not an odd prime", modulus);
        let mut root = padded(&[], n);
        match head(self, n).iter().position(|x| x.value() != 0) {
            Some(zeros) if zeros % 2 == 1 => return None,
            Some(zeros) => fill_root(&self[zeros..], self[zeros].sqrt()?, &mut root[zeros / 2..]),
            None => {}
        }
        Some(Self(root))
    }
}

/// Fills `root` with the square root of `f` that starts with `first`, by Newton's method with its reciprocal alongside.
fn fill_root<const M: u32>(f: &[ModInt<M>], first: ModInt<M>, root: &mut [ModInt<M>]) {
    let (n, half, scale) = (root.len(), ModInt::new(2).inv(), (first + first).inv());
    if is_sparse(f, n) && can_divide_below::<M>(n) {
        return root.copy_from_slice(&power_by(sparse_solution, trimmed(head(f, n)), half, first, n));
    }
    root[0] = first;
    for i in 1..n.min(TERMWISE) {
        root[i] = (f.get(i).copied().unwrap_or_default() - reverse_dot(&root[1..i], &root[1..i])) * scale;
    }
    let mut inverse = reciprocal(root, n.min(TERMWISE) / 2);
    let mut m = TERMWISE;
    while m < n {
        let (count, spectrum) = (m.min(n - m), Cyclic::new(&root[..m], m));
        // The lower half of the square is that of f, so the upper half can be told from their wrapped sum.
        let mut error = Cyclic::dot([(&spectrum, &spectrum)]).terms(0..count);
        f.chunks(m).take(2).for_each(|part| subtract_each(&mut error, part));
        scale_each(&mut error, -half);
        if count > inverse.len() {
            refine_reciprocal(&mut inverse, |inverse, range| spectrum.times(inverse).terms(range), m);
        }
        add_each(&mut root[m..], &Cyclic::new(&inverse[..count], size_for(2 * count)).low_product(&error, count));
        m *= 2;
    }
}
