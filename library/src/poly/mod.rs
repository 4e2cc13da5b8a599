//! Polynomials, power series and linear recurrences modulo a constant.

mod bivariate;
pub(crate) mod chirp;
mod composition;
mod division;
mod euclid;
pub(crate) mod exponential;
mod factors;
mod forest;
mod fractions;
mod geometric;
mod leaves;
mod multipoint;
mod newton_basis;
mod operators;
mod partitions;
mod product;
mod recurrence;
mod roots;
pub(crate) mod sets;
mod shift;
mod short_factors;
mod shortest_recurrence;
mod sparse;
mod square_root;
pub(crate) mod terms;
mod tree;

pub use self::bivariate::inv_series_2d;
pub use self::partitions::partition_numbers;
pub use self::product::PolyProduct;
pub use self::recurrence::{consecutive_terms, kth_term};
pub use self::sets::{set_compose, set_exp, set_log, set_power_projection};
pub use self::shift::shift_samples;
pub use self::shortest_recurrence::find_recurrence;

use self::terms::{divisors, head, inverses, multiply_each, padded, require_degrees, times_degrees, trimmed};
use crate::convolution::convolve;
use crate::modint::ModInt;

/// A polynomial, or the start of a power series, with coefficients modulo `M` from the constant term up.
///
/// It dereferences to its `Vec` of coefficients, so it indexes, iterates, grows and truncates like one. Trailing zeros
/// are kept, so that a series of n terms prints n numbers, but they never affect a value or a comparison.
///
/// `+`, `-`, `*`, `/` and `%` take polynomials by value or by reference, and all but `%` take a scalar on the right.
/// `+`, `-` and `*` also take a `ModInt` or an `i64` on the left.
/// `/` and `%` are [`div_rem`](Self::div_rem). `<<` and `>>` multiply and divide by a power of x. The `product` of an
/// iterator multiplies in a balanced order, and [`product_of`](Self::product_of) does so faster.
///
/// # Panics
/// `/` and `%` panic when the divisor is zero, or its leading coefficient is not invertible. A method that
/// needs a transform of more than 2²⁶ terms panics too.
///
/// # Cost
/// `*` costs a [`convolve`], and the `product` of many O(n log² n) for a total degree n.
/// Every modulus works. Those that `convolve` serves with one transform, such as 998244353, are three to four times faster.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// type P = Poly<998244353>;
/// let f: P = (1..=3).map(|root| P::from([-root, 1])).product();
/// assert_eq!(f, P::from([-6, 11, -6, 1]));
/// assert_eq!(&f / P::from([-1, 1]) * 2 + 1, P::from([13, -10, 2]));
/// assert_eq!(f[1].value(), 11);
/// ```
#[derive(Clone, Default)]
pub struct Poly<const M: u32>(Vec<ModInt<M>>);

impl<const M: u32> Poly<M> {
    /// The polynomial with these coefficients, from the constant term up. `from` also takes slices and arrays of
    /// integers, and `collect` any iterator of them.
    ///
    /// # Cost
    /// Free.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::new(vec![Mod998244353::from(5); 2]), Poly::from([5, 5]));
    /// ```
    pub fn new(coefficients: Vec<ModInt<M>>) -> Self {
        Self(coefficients)
    }

    /// The degree of the last non-zero term, or `None` for the zero polynomial.
    ///
    /// # Cost
    /// O(1), and a step for each trailing zero.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<7>::from([1, 2, 7]).degree(), Some(1));
    /// ```
    pub fn degree(&self) -> Option<usize> {
        trimmed(self).len().checked_sub(1)
    }

    /// The coefficient of x^`degree`, which is zero past the end.
    ///
    /// # Cost
    /// O(1).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<7>::from([1, 2]).coefficient(9).value(), 0);
    /// ```
    pub fn coefficient(&self, degree: usize) -> ModInt<M> {
        self.get(degree).copied().unwrap_or_default()
    }

    /// The remainder modulo xⁿ, as exactly `n` terms.
    ///
    /// # Cost
    /// O(n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<7>::from([1, 2, 3]).prefix(2), Poly::from([1, 2]));
    /// assert_eq!(Poly::<7>::from([1, 2, 3]).prefix(5).len(), 5);
    /// ```
    #[must_use]
    pub fn prefix(&self, n: usize) -> Self {
        Self(padded(self, n))
    }

    /// The first `n` terms of the product.
    ///
    /// # Cost
    /// A [`convolve`] of at most `n` terms a side.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// let f = Poly::<998244353>::from([1, 1]);
    /// assert_eq!(f.mul_series(&f, 2), Poly::from([1, 2]));
    /// ```
    #[must_use]
    pub fn mul_series(&self, other: &Self, n: usize) -> Self {
        let mut terms = convolve(head(self, n), head(other, n));
        terms.resize(n, ModInt::ZERO);
        Self(terms)
    }

    /// The value at `point`. For many points, see [`evaluate_many`](Self::evaluate_many).
    ///
    /// # Cost
    /// O(n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([1, 2, 3]).evaluate_at(10).value(), 321);
    /// ```
    pub fn evaluate_at(&self, point: impl Into<ModInt<M>>) -> ModInt<M> {
        let point = point.into();
        self.iter().rev().fold(ModInt::ZERO, |value, &c| value * point + c)
    }

    /// The derivative, which is one term shorter.
    ///
    /// # Cost
    /// O(n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([1, 2, 3]).derivative(), Poly::from([2, 6]));
    /// ```
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self(times_degrees(self.get(1..).unwrap_or_default(), 1))
    }

    /// The integral whose constant term is zero, which is one term longer.
    ///
    /// # Panics
    /// When `M` has a prime factor of at most the degree plus one.
    ///
    /// # Cost
    /// O(n).
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Poly::<998244353>::from([2, 6]).integral(), Poly::from([0, 2, 3]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn integral(&self) -> Self {
        let (mut terms, used) = (self << 1, trimmed(self).len() + 1);
        require_degrees::<M>("Poly::integral", used);
        multiply_each(&mut terms, &inverses(divisors(used)));
        terms
    }
}
