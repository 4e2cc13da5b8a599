//! Evaluation and interpolation at points in geometric progression.

use super::chirp::{chirp, times_chirp};
use super::division::require_unit;
use super::terms::{accumulate, invert_each, multiply_each, padded, reversed, trimmed};
use super::Poly;
use crate::convolution::convolve;
use crate::convolution::middle_product;
use crate::modint::ModInt;

impl<const M: u32> Poly<M> {
    /// The values at `first`·`ratio`ⁱ for each i below `count`: the chirp z-transform.
    ///
    /// # Panics
    /// When the ratio is neither 0 nor invertible, which takes a composite `M`. Use
    /// [`evaluate_many`](Self::evaluate_many) then.
    ///
    /// # Cost
    /// O((n + count) log(n + count)): one product.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let values = Poly::<998244353>::from([1, 2, 3]).evaluate_geometric(1, 10, 3);
    /// assert_eq!(values, [6, 321, 30201].map(ModInt::from));
    /// ```
    #[track_caller]
    pub fn evaluate_geometric(
        &self,
        first: impl Into<ModInt<M>>,
        ratio: impl Into<ModInt<M>>,
        count: usize,
    ) -> Vec<ModInt<M>> {
        let (first, ratio, f) = (first.into(), ratio.into(), trimmed(self));
        if ratio.value() != 0 {
            require_unit("Poly::evaluate_geometric", "ratio", ratio);
        }
        if ratio.value() == 0 || f.is_empty() || count == 0 {
            return (0..count).map(|i| if i == 0 { self.evaluate_at(first) } else { self.coefficient(0) }).collect();
        }
        let mut weighted = padded(f, f.len());
        times_chirp(&mut weighted, 1.into(), first, ratio.inv());
        chirp_sums(weighted, ratio, count)
    }

    /// The polynomial of n terms that takes the n `values` at `first`·`ratio`ⁱ, or `None` when two of those points are
    /// equal. Modulo a composite number, also when two differ by a number that is not invertible.
    ///
    /// # Cost
    /// O(n log n): two products.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let values = [6, 321, 30201].map(Mod998244353::from);
    /// assert_eq!(Poly::interpolate_geometric(1, 10, &values), Some(Poly::from([1, 2, 3])));
    /// ```
    pub fn interpolate_geometric(
        first: impl Into<ModInt<M>>,
        ratio: impl Into<ModInt<M>>,
        values: &[ModInt<M>],
    ) -> Option<Self> {
        let (first, ratio) = (first.into(), ratio.into());
        match *values {
            [] | [_] => Some(values.into()),
            // Only here may the ratio be 0.
            [a, b] => (first * ratio - first).checked_inv().map(|scale| {
                let slope = (b - a) * scale;
                [a - slope * first, slope].into()
            }),
            _ => {
                let scale = first.checked_inv()?;
                let mut terms = interpolate_at_powers(ratio, values)?;
                times_chirp(&mut terms, 1.into(), scale, 1.into());
                Some(Self(terms))
            }
        }
    }
}

/// The first `count` values at the powers of r, of the polynomial whose term j is `weighted[j]`·r^C(j, 2).
///
/// Bluestein's identity ij = C(i + j, 2) − C(i, 2) − C(j, 2) makes them a product.
fn chirp_sums<const M: u32>(mut weighted: Vec<ModInt<M>>, r: ModInt<M>, count: usize) -> Vec<ModInt<M>> {
    let one = ModInt::new(1);
    weighted.reverse();
    let mut sums = middle_product(&chirp(weighted.len() + count - 1, one, one, r), &weighted);
    times_chirp(&mut sums, one, one, r.inv());
    sums
}

/// Lagrange's formula at 1, r, r², …, where each product has a closed form in sₖ = (1 − r)(1 − r²)…(1 − rᵏ).
fn interpolate_at_powers<const M: u32>(r: ModInt<M>, values: &[ModInt<M>]) -> Option<Vec<ModInt<M>>> {
    let (n, one, r_inverse) = (values.len(), ModInt::new(1), r.checked_inv()?);
    let mut s = chirp(n, -one, r, one);
    s.iter_mut().for_each(|x| *x += one);
    s[0] = one;
    accumulate(&mut s);
    let s_n = s[n - 1] * (one - r.pow(n as u64));
    let mut inverse = invert_each(s)?;
    // The product of rⁱ − rʲ over j ≠ i is (−1)ⁱ·r^(i(n − 2) − C(i, 2))·sᵢ·sₙ₋₁₋ᵢ.
    let (backwards, mut weights) = (reversed(&inverse), values.to_vec());
    multiply_each(&mut weights, &inverse);
    multiply_each(&mut weights, &backwards);
    times_chirp(&mut weights, one, -r_inverse.pow(n as u64 - 2), one);
    // The product of all 1 − rⁱx has the terms (−1)ᵏ·r^C(k, 2)·sₙ/(sₖ·sₙ₋ₖ).
    multiply_each(&mut inverse[1..], &backwards);
    drop(backwards);
    times_chirp(&mut inverse, s_n, -one, r);
    inverse[0] = one;
    // Times the sum of weight/(1 − rⁱx), it is the answer from the top.
    Some(reversed(&convolve(&chirp_sums(weights, r, n), &inverse)[..n]))
}
