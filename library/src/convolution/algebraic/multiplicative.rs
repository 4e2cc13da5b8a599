//! Products whose indices multiply. Logarithms turn them into cyclic products.

use crate::convolution::convolve_cyclic;
use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::number::{is_prime, primitive_root};
use crate::simd::{prefetch, vectorized};
use crate::transform::ntt::{folded, size_for, Cyclic, Factor};

/// A scattered entry is asked for so many steps before it is needed.
const AHEAD: usize = 32;

/// Entry k is the sum of `a[i] * b[j]` over i·j ≡ k modulo the length n, which is a prime or a power of two.
///
/// An empty factor gives an empty result. Any modulus `M` works.
///
/// # Panics
/// If the lengths differ, or n is neither a prime below 2³¹ nor a power of two up to 2²⁸.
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
    let has_logarithms = n.is_power_of_two() || n >> 31 == 0 && is_prime(n as u64);
    assert!(has_logarithms, "convolve_multiplicative: the length {} is neither a prime nor a power of two", n);
    let mut product = if n.is_power_of_two() { modulo_power_of_two(a, b) } else { modulo_prime(a, b) };
    // Every pair lands somewhere, so index 0 gets what is left.
    product[0] = total(a) * total(b) - total(&product[1..]);
    product
}

fn total<const M: u32>(terms: &[ModInt<M>]) -> ModInt<M> {
    vectorized!({
        let mut sum = 0;
        for term in terms {
            sum += term.value() as u64;
        }
        sum.into()
    })
}

fn zeros<T: Clone + Default>(len: usize) -> Vec<T> {
    let mut list = reserved(len);
    list.resize(len, T::default());
    list
}

/// Random access is what costs. As the power (p − 1)/2 of a generator is −1, one access serves the indices i and −i.
fn modulo_prime<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let (p, half) = (a.len(), a.len() / 2);
    // Index i has the place 2i while it is below p/2, and −i the place after it.
    let mut places = generator_powers(p as u32, half);
    vectorized!(for place in &mut places {
        *place = (2 * *place).min(2 * (p as u32 - *place) + 1);
    });
    let place_ahead = |e: usize| places[(e + AHEAD).min(half - 1)] as usize;
    let mut entries = zeros::<[ModInt<M>; 2]>(2 * half + 2);
    let negatives = a.iter().zip(b).rev();
    for (pair, ((&x, &y), (&minus_x, &minus_y))) in
        entries[2..].chunks_exact_mut(2).zip(a[1..].iter().zip(&b[1..]).zip(negatives))
    {
        pair.copy_from_slice(&[[x, y], [minus_x, minus_y]]);
    }
    let (mut x, mut y) = (zeros(2 * half), zeros(2 * half));
    let ((x_low, x_high), (y_low, y_high)) = (x.split_at_mut(half), y.split_at_mut(half));
    for (e, &place) in places[..half].iter().enumerate() {
        prefetch(&entries, place_ahead(e));
        ([x_low[e], y_low[e]], [x_high[e], y_high[e]]) = (entries[place as usize], entries[place as usize ^ 1]);
    }
    drop(entries);
    let (cyclic, mut terms) = (convolve_cyclic(&x, &y), zeros(2 * half + 2));
    for (e, (&place, (&low, &high))) in places.iter().zip(cyclic.iter().zip(&cyclic[half..])).enumerate() {
        prefetch(&terms, place_ahead(e));
        (terms[place as usize], terms[place as usize ^ 1]) = (low, high);
    }
    let mut product = cyclic;
    product.clear();
    product.extend(terms.chunks_exact(2).map(|pair| pair[0]));
    product.extend(terms[2..].chunks_exact(2).rev().map(|pair| pair[1]));
    product
}

/// The first `count` powers of a primitive root of `p`. Doubling the list leaves its products free to overlap.
fn generator_powers(p: u32, count: usize) -> Vec<u32> {
    let (mut powers, mut step, mut known) = (zeros(count), primitive_root(p as u64), 1);
    powers[0] = 1;
    while known < count {
        let (factor, (old, new)) = (Factor::new(step, p), powers.split_at_mut(known));
        vectorized!(for (new, &old) in new.iter_mut().zip(&*old) {
            *new = factor.times(old, p);
        });
        (step, known) = (step * step % p as u64, 2 * known);
    }
    powers
}

/// The entries at 2ᵗ·5ᵉ and at −2ᵗ·5ᵉ for one t, by e. Under an odd modulus, their sum and their difference.
type Class<const M: u32> = [Cyclic<M>; 2];

/// Each index but 0 is ±2ᵗ·5ᵉ, with e modulo a quarter of n/2ᵗ. Classes s and t multiply into class s + t.
fn modulo_power_of_two<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    let (n, ring, mut classes) = (a.len(), Lanewise::new(), Vec::<[Class<M>; 2]>::new());
    let is_odd = ring.modulus() % 2 == 1;
    // The transform of length two, where 2 is invertible.
    let separate_signs = move |x, y| if is_odd { [ring.plus(x, y), ring.minus(x, y)] } else { [x, y] };
    let scale = ModInt::from(if is_odd { ring.modulus() / 2 + 1 } else { 1 });
    // The powers of 5 are the numbers 4j + 1. Ordered by j, a class is compact, which keeps the shuffle to e in the cache.
    let (mut product, mut by_quarter) = (zeros(n), zeros(n / 4 + 1));
    let mut by_exponent = [zeros(n / 4 + 1), zeros(n / 4 + 1)];
    for twos in 0..n.trailing_zeros() {
        let period = (n >> twos >> 2).max(1);
        let (size, by_quarter) = (size_for(period), &mut by_quarter[..period]);
        classes.iter_mut().flatten().flatten().for_each(|list| list.fold(size));
        classes.push([a, b].map(|values| {
            let [first, second] = &mut by_exponent;
            gather_class(values, twos, by_quarter, first, second);
            vectorized!(for (x, y) in first[..period].iter_mut().zip(second.iter_mut()) {
                [*x, *y] = separate_signs(*x, *y);
            });
            [Cyclic::new(&first[..period], size), Cyclic::new(&second[..period], size)]
        }));
        let [mut first, mut second] = [0, 1].map(|sign| class_sum(&classes, sign, is_odd, period));
        vectorized!(for (x, y) in first.iter_mut().zip(&mut second) {
            [*x, *y] = separate_signs(ring.times(*x, scale), ring.times(*y, scale));
        });
        scatter_class(&mut product, twos, by_quarter, &first, &second);
    }
    product
}

/// Copies the `values` of a class to its `positive` and `negative` lists, by way of `by_quarter`, which has its period.
fn gather_class<T: Copy + Default>(
    values: &[T],
    twos: u32,
    by_quarter: &mut [[T; 2]],
    positive: &mut [T],
    negative: &mut [T],
) {
    let (n, period) = (values.len(), by_quarter.len());
    for_each_index(twos, period, |j, index| by_quarter[j] = [values[index], values[n - index]]);
    // The index n/2 is its own negative.
    if 2 << twos == n {
        by_quarter[0][1] = T::default();
    }
    for ((x, y), j) in positive.iter_mut().zip(negative).zip(quarters(period)) {
        [*x, *y] = by_quarter[j];
    }
}

/// The reverse of [`gather_class`].
fn scatter_class<const M: u32>(
    values: &mut [ModInt<M>],
    twos: u32,
    by_quarter: &mut [[ModInt<M>; 2]],
    positive: &[ModInt<M>],
    negative: &[ModInt<M>],
) {
    let (n, period) = (values.len(), by_quarter.len());
    for ((&x, &y), j) in positive.iter().zip(negative).zip(quarters(period)) {
        by_quarter[j] = [x, y];
    }
    for_each_index(twos, period, |j, index| [values[index], values[n - index]] = by_quarter[j]);
    if 2 << twos == n {
        values[n / 2] = positive[0] + negative[0];
    }
}

/// Visits each j with its index 2ᵗ(4j + 1). From both ends at once, as the negative of one lies beside the other.
#[inline(always)]
fn for_each_index(twos: u32, period: usize, mut visit: impl FnMut(usize, usize)) {
    for low in 0..(period + 1) / 2 {
        for j in [low, period - 1 - low] {
            visit(j, (4 * j + 1) << twos);
        }
    }
}

/// For each e below `period`, the j with 5ᵉ ≡ 4j + 1.
fn quarters(period: usize) -> impl Iterator<Item = usize> {
    let mut j = 0usize;
    (0..period).map(move |_| {
        let next = j.wrapping_mul(5).wrapping_add(1);
        std::mem::replace(&mut j, next) & (period - 1)
    })
}

/// One `sign` of the class that the first and the last of `classes` multiply into, as do the other pairs.
fn class_sum<const M: u32>(
    classes: &[[Class<M>; 2]],
    sign: usize,
    is_separated: bool,
    period: usize,
) -> Vec<ModInt<M>> {
    let signs = if is_separated { vec![(sign, sign)] } else { vec![(0, sign), (1, 1 - sign)] };
    let pairs = classes.iter().zip(classes.iter().rev());
    let sum =
        Cyclic::dot(pairs.flat_map(|([left, _], [_, right])| signs.iter().map(move |&(i, j)| (&left[i], &right[j]))));
    let size = sum.size();
    match sum.terms(0..size) {
        terms if size > period => folded(&terms, period),
        terms => terms,
    }
}
