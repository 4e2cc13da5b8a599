//! Products in several variables, truncated in each.
//!
//! The flat product is right but for the pairs whose indices carry from one variable into the next. Let the *grade* of a
//! flat index be the sum of its quotients by the strides of all variables but the first. Then the grade of i + j is
//! that of i, plus that of j, plus the number of carries, which is less than the number of variables.

use super::convolve_subset;
use crate::convolution::convolve;
use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;

/// The product of two polynomials in several variables, without the terms whose degree in variable i reaches `sizes[i]`.
///
/// The coefficients lie flat, with the first variable's degree running fastest. Any modulus works.
///
/// # Panics
/// If a factor's length is not the product of `sizes`.
///
/// # Cost
/// O(k·n log n) for k variables and n entries: k plain products. Twice that if `M` has a prime factor of at most k.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// // (1 + x + y)² modulo x³ and y².
/// let a = [1, 1, 0, 1, 0, 0].map(Mod998244353::from);
/// assert_eq!(convolve_multivariate(&a, &a, &[3, 2]), [1, 2, 1, 2, 2, 0].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_multivariate<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], sizes: &[usize]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let sizes = real_axes("convolve_multivariate", [a.len(), b.len()], sizes);
    if sizes.len() < 2 {
        let mut product = convolve(a, b);
        product.truncate(a.len());
        product
    } else if sizes.iter().all(|&size| size == 2) {
        convolve_subset(a, b)
    } else if (2..=sizes.len() as u32).all(|point| ModInt::<M>::modulus() % point != 0) {
        by_extrapolation(a, b, &sizes)
    } else {
        by_packing(a, b, &sizes)
    }
}

/// The sizes above 1, once both `lengths` are seen to be their product. `caller` names the panic.
#[track_caller]
pub(super) fn real_axes(caller: &str, lengths: [usize; 2], sizes: &[usize]) -> Vec<usize> {
    let entries = sizes.iter().fold(1usize, |entries, &size| entries.saturating_mul(size));
    assert!(
        lengths == [entries; 2],
        "{}: the lengths {:?} are not the product of the sizes {:?}",
        caller,
        lengths,
        sizes
    );
    sizes.iter().copied().filter(|&size| size > 1).collect()
}

/// What one step along each variable adds to the grade.
fn grade_steps(sizes: &[usize]) -> impl Iterator<Item = usize> + '_ {
    sizes.iter().scan(0, |step, &size| Some(std::mem::replace(step, *step * size + 1)))
}

/// Weighs the factors by t^−grade and the product by t^grade, which leaves t^carries on each pair. That is a polynomial
/// in t, and its values at 1, 2, … k give the one at 0 as an alternating sum with binomial coefficients.
fn by_extrapolation<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], sizes: &[usize]) -> Vec<ModInt<M>> {
    let (mut sum, mut coefficient) = (vec![ModInt::raw(0); a.len()], -ModInt::<M>::from(1u32));
    let [mut weights, mut x, mut y] = [(); 3].map(|_| reserved(a.len()));
    for point in 1..=sizes.len() {
        let t = ModInt::<M>::from(point);
        coefficient *= -ModInt::<M>::from(sizes.len() + 1 - point) / t;
        graded_powers(t.inv(), ModInt::from(1u32), sizes, &mut weights);
        for (weighed, values) in [(&mut x, a), (&mut y, b)] {
            weighed.clear();
            weighed.resize(a.len(), ModInt::raw(0));
            add_weighed(weighed, values, &weights);
        }
        graded_powers(t, coefficient, sizes, &mut weights);
        add_weighed(&mut sum, &convolve(&x, &y), &weights);
    }
    sum
}

/// Sets `weights` to `scale`·`t`^grade, for every index.
fn graded_powers<const M: u32>(t: ModInt<M>, scale: ModInt<M>, sizes: &[usize], weights: &mut Vec<ModInt<M>>) {
    weights.clear();
    weights.push(scale);
    for (&size, step) in sizes.iter().zip(grade_steps(sizes)) {
        let (end, mut ratio) = (weights.len() * size, t.pow(step as u64));
        while weights.len() < end {
            let (known, ring) = (weights.len(), Lanewise::new());
            weights.extend_from_within(..known.min(end - known));
            vectorized!(for weight in &mut weights[known..] {
                *weight = ring.times(*weight, ratio);
            });
            ratio *= ratio;
        }
    }
}

/// Adds value·weight to each sum.
fn add_weighed<const M: u32>(sums: &mut [ModInt<M>], values: &[ModInt<M>], weights: &[ModInt<M>]) {
    let ring = Lanewise::new();
    vectorized!(for ((sum, value), weight) in sums.iter_mut().zip(values).zip(weights) {
        *sum = ring.plus(*sum, ring.times(*value, *weight));
    })
}

/// Without division: the grade modulo k becomes one more variable, with room for the sum of two.
fn by_packing<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], sizes: &[usize]) -> Vec<ModInt<M>> {
    let (k, mut grades) = (sizes.len(), vec![0]);
    for (&size, step) in sizes.iter().zip(grade_steps(sizes)) {
        let stride = grades.len();
        (0..stride * (size - 1)).for_each(|i| grades.push((grades[i] + step) % k));
    }
    let places = || grades.iter().enumerate().map(|(i, grade)| 2 * k * i + grade);
    let [x, y] = [a, b].map(|values| {
        let mut packed = vec![ModInt::raw(0); 2 * k * a.len()];
        places().zip(values).for_each(|(place, &value)| packed[place] = value);
        packed
    });
    let product = convolve(&x, &y);
    places().map(|place| product[place] + product[place + k]).collect()
}
