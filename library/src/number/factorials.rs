//! Tables of factorials.

use crate::modint::ModInt;

/// The factorials 0! … n! modulo `M` and their inverses, for binomial coefficients in constant time.
///
/// # Cost
/// O(n) to build, and constant for each value.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let table = Factorials::<998_244_353>::new(10);
/// assert_eq!(table.factorial(5).value(), 120);
/// assert_eq!(table.binomial(10, 3).value(), 120);
/// assert_eq!((table.inverse(7) * table.factorial(7)).value(), 720);
/// ```
#[derive(Clone, Debug)]
pub struct Factorials<const M: u32> {
    forward: Vec<ModInt<M>>,
    inverted: Vec<ModInt<M>>,
}

impl<const M: u32> Factorials<M> {
    /// The table for 0 to `n`, both included.
    ///
    /// # Panics
    /// If n! has no inverse, which is when `M` has a prime factor of at most `n`.
    ///
    /// # Cost
    /// O(n), and 8 bytes per entry.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(5).factorials().len(), 6);
    /// ```
    #[track_caller]
    pub fn new(n: usize) -> Self {
        let modulus = ModInt::<M>::modulus();
        let mut trial_divisors = (2..=n as u64).take_while(|d| d * d <= modulus as u64);
        let invertible = modulus == 1 || n < modulus as usize && trial_divisors.all(|d| modulus % d as u32 != 0);
        assert!(invertible, "Factorials::new: {}! is not invertible modulo {}", n, modulus);
        let one = ModInt::from(1u32);
        let forward = running_products(one, one, one, n);
        let mut inverted = running_products(forward[n].inv(), n.into(), -one, n);
        inverted.reverse();
        Self { forward, inverted }
    }

    /// k!.
    ///
    /// # Panics
    /// If `k` is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(5).factorial(4).value(), 24);
    /// ```
    #[inline]
    #[track_caller]
    pub fn factorial(&self, k: usize) -> ModInt<M> {
        self.require("factorial", k);
        self.forward[k]
    }

    /// 1 / k!.
    ///
    /// # Panics
    /// If `k` is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!((Factorials::<101>::new(5).inverse_factorial(4) * 24).value(), 1);
    /// ```
    #[inline]
    #[track_caller]
    pub fn inverse_factorial(&self, k: usize) -> ModInt<M> {
        self.require("inverse_factorial", k);
        self.inverted[k]
    }

    /// 1 / k.
    ///
    /// # Panics
    /// If `k` is 0 or past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(5).inverse(2).value(), 51);
    /// ```
    #[inline]
    #[track_caller]
    pub fn inverse(&self, k: usize) -> ModInt<M> {
        self.require("inverse", k);
        assert!(k > 0, "Factorials::inverse: 0 is not invertible");
        self.inverted[k] * self.forward[k - 1]
    }

    /// The number of ways to choose `k` of `n` things; 0 when `k` > `n`.
    ///
    /// # Panics
    /// If `n` is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(5).binomial(5, 2).value(), 10);
    /// ```
    #[inline]
    #[track_caller]
    pub fn binomial(&self, n: usize, k: usize) -> ModInt<M> {
        self.require("binomial", n);
        n.checked_sub(k).map_or(ModInt::raw(0), |rest| self.forward[n] * self.inverted[k] * self.inverted[rest])
    }

    /// [`binomial`](Self::binomial) for signed arguments: 0 unless 0 ≤ `k` ≤ `n`.
    ///
    /// # Panics
    /// If `n` is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(10).binomial_signed(5, -1).value(), 0);
    /// ```
    #[track_caller]
    pub fn binomial_signed(&self, n: i64, k: i64) -> ModInt<M> {
        let index = |x: i64| x.clamp(0, isize::MAX as i64) as usize;
        self.require("binomial_signed", index(n));
        if n < 0 || k < 0 {
            return ModInt::ZERO;
        }
        self.binomial(index(n), index(k))
    }

    /// The number of ways to choose `k` of `n` things in order; 0 when `k` > `n`.
    ///
    /// # Panics
    /// If `n` is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(10).permutations(5, 2).value(), 20);
    /// ```
    #[track_caller]
    pub fn permutations(&self, n: usize, k: usize) -> ModInt<M> {
        self.require("permutations", n);
        n.checked_sub(k).map_or(ModInt::ZERO, |rest| self.forward[n] * self.inverted[rest])
    }

    /// The number of ways to choose `k` things of `n` kinds, with repeats: to put `k` like balls into `n` boxes.
    ///
    /// # Panics
    /// If `n` + `k` − 1 is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(10).multichoose(3, 2).value(), 6);
    /// ```
    #[track_caller]
    pub fn multichoose(&self, n: usize, k: usize) -> ModInt<M> {
        let places = n.saturating_add(k).saturating_sub(1);
        self.require("multichoose", places);
        self.binomial(places, k)
    }

    /// The number of balanced strings of `n` pairs of brackets.
    ///
    /// # Panics
    /// If 2`n` is past the table's end.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(10).catalan(5).value(), 42);
    /// ```
    #[track_caller]
    pub fn catalan(&self, n: usize) -> ModInt<M> {
        self.require("catalan", n.saturating_mul(2));
        self.binomial(2 * n, n) - self.binomial(2 * n, n + 1)
    }

    /// The number of words that have each letter as often as `counts` says.
    ///
    /// # Panics
    /// If the sum of the counts is past the table's end.
    ///
    /// # Cost
    /// A product for each count.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(10).multinomial(&[2, 1, 1]).value(), 12);
    /// ```
    #[track_caller]
    pub fn multinomial(&self, counts: &[usize]) -> ModInt<M> {
        let total = counts.iter().fold(0, |total, &count| count.saturating_add(total));
        self.require("multinomial", total);
        counts.iter().fold(self.forward[total], |ways, &count| ways * self.inverted[count])
    }

    /// All of 0! … n!.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(3).factorials(), [1, 1, 2, 6].map(ModInt::from));
    /// ```
    pub fn factorials(&self) -> &[ModInt<M>] {
        &self.forward
    }

    /// All of 1/0! … 1/n!.
    ///
    /// # Cost
    /// Constant.
    ///
    /// # Example
    /// ```
    /// # use fftkit::prelude::*;
    /// assert_eq!(Factorials::<101>::new(2).inverse_factorials(), [1, 1, 51].map(ModInt::from));
    /// ```
    pub fn inverse_factorials(&self) -> &[ModInt<M>] {
        &self.inverted
    }

    #[inline]
    #[track_caller]
    fn require(&self, method: &str, k: usize) {
        let end = self.forward.len() - 1;
        assert!(k <= end, "Factorials::{}: {} is past the table's end, {}", method, k, end);
    }
}

/// `product`, and what it becomes after each of `count` factors in arithmetic progression.
fn running_products<const M: u32>(
    mut product: ModInt<M>,
    mut factor: ModInt<M>,
    step: ModInt<M>,
    count: usize,
) -> Vec<ModInt<M>> {
    let mut products = vec![product; count + 2];
    // Taking the factors in pairs halves the chain of multiplications that wait for one another.
    for pair in products[1..].chunks_exact_mut(2) {
        pair[0] = product * factor;
        product *= factor * (factor + step);
        pair[1] = product;
        factor += step + step;
    }
    products.truncate(count + 1);
    products
}
