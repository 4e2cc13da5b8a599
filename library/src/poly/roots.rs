//! The roots of a polynomial modulo a prime.

use super::factors::{random_residues, split};
use super::terms::{alternate, require_prime};
use super::Poly;
use crate::convolution::convolve;
use crate::modint::ModInt;
use crate::number::primitive_root;

/// Graeffe's method looks for the roots' powers among at least so many values per root, so that few of them collide.
const LEAST_SPREAD: usize = 4;

/// With more values per root than this, random splitting is faster.
const MOST_SPREAD: usize = 512;

impl<const M: u32> Poly<M> {
    /// The distinct roots, in increasing order.
    ///
    /// # Panics
    /// When `M` is not prime, or the polynomial is zero.
    ///
    /// # Cost
    /// O(n log n · (log n + log M)) expected when `M` − 1 is a small multiple of a power of two, as for 998244353.
    /// Otherwise log n times as much.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<7>::from([0, 0, -4, 0, 1]).roots(), [0, 2, 5].map(ModInt::from));
    /// ```
    #[track_caller]
    pub fn roots(&self) -> Vec<ModInt<M>> {
        require_prime::<M>("Poly::roots");
        assert!(self.degree().is_some(), "Poly::roots: the polynomial is zero");
        let (p, x) = (ModInt::<M>::modulus() as usize, Self::from([0, 1]));
        // Every residue is a simple root of xᵖ − x.
        let (mut rest, mut roots) = (self.common_divisor(&(x.pow_mod(p as u64, self) - &x)), Vec::new());
        let (twos, generator) = ((p - 1).trailing_zeros(), ModInt::from(primitive_root(p as u64)));
        for shift in random_residues() {
            let degree = rest.len() - 1;
            if degree < 2 || (p - 1) >> twos > MOST_SPREAD.saturating_mul(degree) {
                break;
            }
            let squarings = (0..=twos).rev().find(|&count| (p - 1) >> count >= LEAST_SPREAD * degree).unwrap_or(0);
            let found = lone_roots(rest.taylor_shift(shift), squarings, generator);
            rest /= found.iter().map(|&root| Self::from([-root - shift, 1.into()])).product::<Self>();
            roots.extend(found.iter().map(|&root| root + shift));
        }
        roots.extend(split(rest, 1, |f| f).iter().map(|factor| -factor[0]));
        roots.sort_unstable();
        roots
    }
}

/// The non-zero roots that stay apart from all others through so many `squarings`, by the tangent Graeffe method.
///
/// The roots of f + ε·f′ are those of f less ε. After the squarings they are few enough to try, and the part in ε tells
/// where each came from.
fn lone_roots<const M: u32>(mut f: Poly<M>, squarings: u32, generator: ModInt<M>) -> Vec<ModInt<M>> {
    let mut tangent = f.derivative();
    for _ in 0..squarings {
        let mirror = alternate(&f);
        [f, tangent] = [f, tangent].map(|terms| convolve(&terms, &mirror).into_iter().step_by(2).collect());
    }
    let (ratio, count) = (generator.pow(1 << squarings), (ModInt::<M>::modulus() as usize - 1) >> squarings);
    let scaled_slope = f.derivative() << 1;
    let [values, slopes, tangents] = [f, scaled_slope, tangent].map(|terms| terms.evaluate_geometric(1, ratio, count));
    (0..count).filter(|&i| values[i].is_zero() && !slopes[i].is_zero()).map(|i| slopes[i] / tangents[i]).collect()
}
