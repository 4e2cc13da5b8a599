//! Factorials of numbers too large for a table.

use crate::modint::{Lanewise, ModInt};
use crate::poly::shift_samples;
use crate::poly::terms::{accumulate, inverses, require_prime};
use crate::simd::vectorized;

/// One known factorial costs as much as so many factors of a query.
const KNOWN_COST: u64 = 64;

/// Finding the first blocks costs as much as so many queries.
const SETUP_QUERIES: u64 = 256;

/// So many running products keep the lanes busy.
const ROW: usize = 32;

/// The factorial of each of `numbers`, which may be as large as the modulus; from there on it is 0. Ask for all at once.
/// For numbers up to some millions, [`Factorials`](crate::number::Factorials) is a table.
///
/// # Panics
/// When `M` is not prime.
///
/// # Cost
/// O(√(M·(q + log M)·log M)) for q numbers.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(factorials_of(&[5, 998_244_352]), [120, -1].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn factorials_of<const M: u32>(numbers: &[u64]) -> Vec<ModInt<M>> {
    require_prime::<M>("factorials_of");
    // By Wilson's theorem n!·(p − 1 − n)! = (−1)ⁿ⁺¹, so the lower half is enough.
    let last = ModInt::<M>::modulus() as u64 - 1;
    let reflected = |n: u64| n.min(last.saturating_sub(n));
    let largest = numbers.iter().map(|&n| reflected(n)).max().unwrap_or(0);
    let balanced = ((KNOWN_COST * largest / (numbers.len() as u64 + SETUP_QUERIES)) as f64).sqrt();
    let block = (balanced as usize).next_power_of_two();
    let known = factorials_of_multiples::<M>(block, largest as usize / block);
    let factorial = |n: usize| known[n / block] * product_of_last(n, n % block);
    let lower: Vec<_> = numbers.iter().map(|&n| factorial(reflected(n) as usize)).collect();
    let answer = |((&n, lower), inverse): ((&u64, ModInt<M>), ModInt<M>)| match n {
        _ if n > last => ModInt::ZERO,
        _ if n == reflected(n) => lower,
        _ if n % 2 == 1 => inverse,
        _ => -inverse,
    };
    numbers.iter().zip(lower.clone()).zip(inverses(lower)).map(answer).collect()
}

/// (i·`block`)! for i from 0 to at least `last`. The block is a power of two below the modulus.
fn factorials_of_multiples<const M: u32>(block: usize, last: usize) -> Vec<ModInt<M>> {
    // The product of block i of d numbers is a polynomial in i of degree d. Two neighbours make a block of 2d.
    let mut products = vec![1.into(), 2.into()];
    while products.len() <= block {
        let count = products.len();
        products.extend(shift_samples(&products, count, 3 * count - 2));
        products = products.chunks(2).map(|pair| pair[0] * pair[1]).collect();
    }
    products.extend(shift_samples(&products, block + 1, last.saturating_sub(block + 1)));
    products.insert(0, 1.into());
    accumulate(&mut products);
    products
}

/// n(n − 1)… to `count` factors, where n is below the modulus.
fn product_of_last<const M: u32>(n: usize, count: usize) -> ModInt<M> {
    let (ring, stop) = (Lanewise::new(), (n - count) as i32);
    vectorized!({
        let mut products = [ModInt::raw(1); ROW];
        for top in (stop + 1..n as i32 + 1).rev().step_by(ROW) {
            for (product, lane) in products.iter_mut().zip(0..ROW as i32) {
                let factor = if top - lane > stop { top - lane } else { 1 };
                *product = ring.times(*product, ModInt::raw(factor as u32));
            }
        }
        for half in [ROW / 2, ROW / 4] {
            (0..half).for_each(|lane| products[lane] = ring.times(products[lane], products[half + lane]));
        }
        products[..ROW / 4].iter().product()
    })
}
