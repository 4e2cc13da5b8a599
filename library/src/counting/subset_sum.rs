//! How many subsets have each weight.

use super::lifted::solve_lifted;
use crate::convolution::convolve;
use crate::modint::ModInt;
use crate::poly::exponential::{power_by_squaring, solve_equation};
use crate::poly::terms::{add_each, can_divide_below, padded, scale_each};

/// Without division, so many items of one weight cost as much one by one as in a single product.
const ONE_BY_ONE: usize = 128;

/// Taking so many items one by one costs as much as the logarithm modulo a wider number.
const MOST_PASSES: usize = 4096;

/// How many subsets of the items weigh 0, 1, …, `limit`. Items of equal weight are distinct, each item of weight 0
/// doubles every count, and items heavier than the limit change nothing.
///
/// # Cost
/// O(n + limit · log limit) for n items. When `M` has a prime factor of at most `limit`, it is some tens of times slower.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(subset_sum_counts(&[1, 1, 2], 4), [1, 2, 2, 2, 1].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn subset_sum_counts<const M: u32>(weights: &[usize], limit: usize) -> Vec<ModInt<M>> {
    let n = limit.checked_add(1).expect("subset_sum_counts: the limit is too large");
    let two = ModInt::residue(2);
    let mut counts = if can_divide_below::<M>(n) { by_logarithm(weights, n) } else { without_inverses(weights, n) };
    scale_each(&mut counts, two.pow(weights.iter().filter(|&&weight| weight == 0).count() as u64));
    counts
}

/// `n` terms of the product g of all 1 + xʷ with w > 0, from xg′/g, which sums w·(xʷ − x²ʷ + x³ʷ − …).
fn by_logarithm<const M: u32>(weights: &[usize], n: usize) -> Vec<ModInt<M>> {
    let mut sums = padded(&[], n);
    weights.iter().filter(|&&weight| weight < n).for_each(|&weight| sums[weight] += weight);
    // Each degree gathers its divisors, one prime at a time.
    let mut composite = vec![false; n];
    for p in 2..n {
        if !composite[p] {
            for i in 1..=(n - 1) / p {
                composite[i * p] = true;
                sums[i * p] = sums[i * p] + sums[i];
            }
        }
    }
    for i in (1..(n + 1) / 2).rev() {
        sums[2 * i] = sums[2 * i] - sums[i] - sums[i];
    }
    solve_equation(&[1.into()], sums, n)
}

/// The same product, where some degree has no inverse.
fn without_inverses<const M: u32>(weights: &[usize], n: usize) -> Vec<ModInt<M>> {
    let mut items = vec![0; n];
    weights.iter().filter(|&&weight| weight < n).for_each(|&weight| items[weight] += 1);
    // A large transform prime comes here only with gigabytes of counts, and its bundles are spared the rest.
    if ModInt::<M>::SUFFICES {
        return by_products(&items);
    }
    if items.iter().map(|&count| ONE_BY_ONE.min(count)).sum::<usize>() <= MOST_PASSES {
        return by_products(&items);
    }
    let mut slope = vec![0; n];
    for (weight, &count) in items.iter().enumerate().skip(1) {
        let signs = [1, -1].iter().cycle();
        slope[weight..]
            .iter_mut()
            .step_by(weight)
            .zip(signs)
            .for_each(|(sum, sign)| *sum += sign * weight as i64 * count as i64);
    }
    solve_lifted(&slope)
}

/// The same product with no division at all, given the number of items of each weight.
fn by_products<const M: u32>(items: &[usize]) -> Vec<ModInt<M>> {
    let (n, one) = (items.len(), ModInt::new(1));
    let mut counts = padded(&[one], n);
    for (weight, &count) in items.iter().enumerate().skip(1) {
        if count <= ONE_BY_ONE {
            for _ in 0..count {
                let without = counts[..n - weight].to_vec();
                add_each(&mut counts[weight..], &without);
            }
        } else {
            let (binomials, mut factor) =
                (power_by_squaring(&[one, one], count as u64, n / weight + 1), padded(&[], n));
            factor.iter_mut().step_by(weight).zip(binomials).for_each(|(term, binomial)| *term = binomial);
            counts = padded(&convolve(&counts, &factor), n);
        }
    }
    counts
}
