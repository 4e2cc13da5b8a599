//! Products whose indices multiply. Logarithms turn them into cyclic products.

use crate::convolution::convolve_cyclic;
use crate::memory::reserved;
use crate::modint::ModInt;
use crate::number::{is_prime, primitive_root};

/// Entry k is the sum of `a[i] * b[j]` over i·j ≡ k modulo the length n, which is a prime or a power of two.
///
/// An empty factor gives an empty result. Any modulus `M` works.
///
/// # Panics
/// If the lengths differ, or n is neither a prime below 2³² nor a power of two.
///
/// # Cost
/// O(n log n).
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let (a, b) = ([1, 2, 3].map(Mod998244353::from), [4, 5, 6].map(Mod998244353::from));
/// assert_eq!(convolve_multiplicative(&a, &b), [35, 28, 27].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn convolve_multiplicative<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let n = a.len();
    assert!(n == b.len(), "convolve_multiplicative: the lengths {} and {} differ", n, b.len());
    let has_logarithms = n.is_power_of_two() || n as u64 >> 32 == 0 && is_prime(n as u64);
    assert!(has_logarithms, "convolve_multiplicative: the length {} is neither a prime nor a power of two", n);
    let mut product = reserved(n);
    product.resize(n, ModInt::raw(0));
    if n.is_power_of_two() {
        modulo_power_of_two(a, b, &mut product);
    } else {
        modulo_prime(a, b, &mut product);
    }
    // Every pair lands somewhere, so index 0 gets what is left.
    let total = |values: &[ModInt<M>]| ModInt::<M>::from(values.iter().map(|x| x.value() as u64).sum::<u64>());
    product[0] = total(a) * total(b) - total(&product);
    product
}

fn modulo_prime<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], product: &mut [ModInt<M>]) {
    let p = a.len() as u64;
    // Doubling the list, unlike extending it by one, leaves the divisions free to overlap.
    let (mut powers, mut step) = (vec![1u32; a.len() - 1], primitive_root(p));
    for known in std::iter::successors(Some(1), |known| Some(2 * known)).take_while(|&known| known < a.len() - 1) {
        let (old, new) = powers.split_at_mut(known);
        new.iter_mut().zip(&*old).for_each(|(new, &old)| *new = (old as u64 * step % p) as u32);
        step = step * step % p;
    }
    let by_exponent = |values: &[ModInt<M>]| powers.iter().map(|&i| values[i as usize]).collect::<Vec<_>>();
    let cyclic = convolve_cyclic(&by_exponent(a), &by_exponent(b));
    powers.iter().zip(cyclic).for_each(|(&i, term)| product[i as usize] = term);
}

/// The entries at 2ᵗ·5ᵉ and at −2ᵗ·5ᵉ for one t, by e. Under an odd modulus, their sum and their difference.
type Class<const M: u32> = [Vec<ModInt<M>>; 2];

/// Each index but 0 is ±2ᵗ·5ᵉ, with e modulo a quarter of n/2ᵗ. Classes s and t multiply into class s + t.
fn modulo_power_of_two<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], product: &mut [ModInt<M>]) {
    let (n, mut classes) = (a.len(), Vec::<[Class<M>; 2]>::new());
    // The powers of 5 are the numbers 4j + 1. Ordered by j, a class is compact, which keeps the shuffle to e in the cache.
    let mut by_quarter = reserved(n / 4);
    for twos in 0..n.trailing_zeros() {
        let period = (n >> twos >> 2).max(1);
        let indices = || (0..period).map(|j| (4 * j + 1) << twos);
        classes.iter_mut().flatten().flatten().for_each(|list| wrap(list, period));
        classes.push([a, b].map(|values| {
            // The index n/2 is its own negative.
            let negative = |i: usize| if 2 * i == n { ModInt::raw(0) } else { values[n - i] };
            by_quarter.clear();
            by_quarter.extend(indices().map(|i| separate_signs(values[i], negative(i))));
            let mut class = zero_class(period);
            for (j, pair) in by_logarithm(&mut class) {
                (*pair.0, *pair.1) = by_quarter[j];
            }
            class
        }));
        let mut sum = zero_class(period);
        for ([left, _], [_, right]) in classes.iter().zip(classes.iter().rev()) {
            add_class_product(&mut sum, left, right);
        }
        by_logarithm(&mut sum).for_each(|(j, pair)| by_quarter[j] = (*pair.0, *pair.1));
        let half = ModInt::<M>::from(if ModInt::<M>::modulus() % 2 == 1 { ModInt::<M>::modulus() / 2 + 1 } else { 1 });
        for (i, &(x, y)) in indices().zip(&by_quarter) {
            let (positive, negative) = separate_signs(x * half, y * half);
            product[i] = positive;
            product[n - i] += negative;
        }
    }
}

fn zero_class<const M: u32>(period: usize) -> Class<M> {
    [vec![ModInt::raw(0); period], vec![ModInt::raw(0); period]]
}

/// The two entries for each e, after the j with 5ᵉ ≡ 4j + 1.
fn by_logarithm<T>([first, second]: &mut [Vec<T>; 2]) -> impl Iterator<Item = (usize, (&mut T, &mut T))> {
    let (mask, mut j) = (first.len() - 1, 0usize);
    first.iter_mut().zip(second).map(move |pair| {
        let next = j.wrapping_mul(5).wrapping_add(1);
        (std::mem::replace(&mut j, next) & mask, pair)
    })
}

/// The transform of length two, where 2 is invertible.
fn separate_signs<const M: u32>(x: ModInt<M>, y: ModInt<M>) -> (ModInt<M>, ModInt<M>) {
    if ModInt::<M>::modulus() % 2 == 1 {
        (x + y, x - y)
    } else {
        (x, y)
    }
}

fn add_class_product<const M: u32>(sum: &mut Class<M>, left: &Class<M>, right: &Class<M>) {
    let targets: &[_] = if ModInt::<M>::modulus() % 2 == 1 {
        &[(0, 0, 0), (1, 1, 1)]
    } else {
        &[(0, 0, 0), (1, 1, 0), (0, 1, 1), (1, 0, 1)]
    };
    for &(i, j, k) in targets {
        sum[k].iter_mut().zip(convolve_cyclic(&left[i], &right[j])).for_each(|(total, term)| *total += term);
    }
}

/// Reduces a list of at most 2·`period` terms modulo x^`period` − 1.
fn wrap<const M: u32>(list: &mut Vec<ModInt<M>>, period: usize) {
    let (low, high) = list.split_at_mut(period);
    low.iter_mut().zip(high).for_each(|(x, y)| *x += *y);
    list.truncate(period);
}
