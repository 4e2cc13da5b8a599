//! Powers of the natural numbers, and sums of a polynomial times a geometric sequence.

use crate::modint::ModInt;
use crate::number::is_prime;
use crate::poly::terms::{multiply_each, padded, require_degrees, require_prime};

/// So many numbers are sieved together, in the cache.
const SEGMENT: usize = 1 << 15;

/// 0, 1, …, `limit`, each to the power `exponent`, with 0⁰ = 1.
///
/// # Cost
/// O(limit · log log limit), and O(log exponent) for each prime.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(powers_of_naturals(4, 3), [0, 1, 8, 27, 64].map(Mod998244353::from));
/// ```
#[track_caller]
pub fn powers_of_naturals<const M: u32>(limit: usize, exponent: u64) -> Vec<ModInt<M>> {
    require_length("powers_of_naturals", limit);
    let (mut powers, len) = (padded(&[ModInt::ZERO.pow(exponent)], limit + 1), limit + 1);
    let odd_primes: Vec<usize> = (3..=(len as f64).sqrt() as usize).filter(|&p| is_prime(p as u64)).collect();
    let of_two = ModInt::new(2).pow(exponent);
    // A prime factor of each odd number of the segment, or 0 where it has no smaller one.
    let mut factors = Vec::new();
    for start in (0..len).step_by(SEGMENT) {
        let end = len.min(start + SEGMENT);
        factors.clear();
        factors.resize((end - start) / 2, 0u32);
        for &p in odd_primes.iter().take_while(|&&p| p * p < end) {
            let first = p * (p.max((start + p - 1) / p) | 1);
            factors.iter_mut().skip((first - start) / 2).step_by(p).for_each(|factor| *factor = p as u32);
        }
        let odd_numbers = || (start + 1..).step_by(2).zip(&factors);
        let primes: Vec<usize> = odd_numbers().filter(|&(_, &factor)| factor == 0).map(|(prime, _)| prime).collect();
        primes.iter().zip(raised(&primes, exponent)).for_each(|(&prime, power)| powers[prime] = power);
        for (odd, &factor) in odd_numbers() {
            // A prime is itself times 1, which spares a branch that cannot be predicted.
            let factor = factor.max(1);
            powers[odd] = powers[factor as usize] * powers[(odd as u32 / factor) as usize];
        }
        (start.max(2)..end).step_by(2).for_each(|even| powers[even] = powers[even / 2] * of_two);
    }
    powers
}

fn raised<const M: u32>(bases: &[usize], exponent: u64) -> Vec<ModInt<M>> {
    let bases: Vec<ModInt<M>> = bases.iter().map(ModInt::from).collect();
    let mut powers = vec![1.into(); bases.len()];
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        let root = powers.clone();
        multiply_each(&mut powers, &root);
        if exponent >> bit & 1 == 1 {
            multiply_each(&mut powers, &bases);
        }
    }
    powers
}

/// Panics, in the name of `caller`, unless the entries 0 to `last` have 32-bit indices.
#[track_caller]
pub(super) fn require_length(caller: &str, last: usize) {
    assert!(last < u32::MAX as usize, "{}: {} is too large", caller, last);
}

/// The sum of `ratio`ⁱ·f(i) over i below `count`, with 0⁰ = 1. The polynomial f has a degree below n, and the n `samples`
/// are its values at 0, 1, …
///
/// # Panics
/// When `M` is not a prime above n.
///
/// # Cost
/// O(n + log count), and no memory.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let squares = powers_of_naturals::<998244353>(2, 2);
/// assert_eq!(geometric_sum(&squares, 1, 11).value(), 385);
/// assert_eq!(geometric_sum(&squares, 10, 5).value(), 169_410);
/// ```
#[track_caller]
pub fn geometric_sum<const M: u32>(samples: &[ModInt<M>], ratio: impl Into<ModInt<M>>, count: u64) -> ModInt<M> {
    let ratio = ratio.into();
    require_field_above::<M>("geometric_sum", samples.len());
    if ratio.is_zero() {
        return samples.iter().take(count.min(1) as usize).sum();
    }
    // The sum is limit + ratio^count·g(count), for a polynomial g whose degree is at most n.
    let (limit, inverse) = (if ratio == 1.into() { ModInt::ZERO } else { limit_of(samples, ratio) }, ratio.inv());
    let later = samples.iter().scan(-limit, |g, sample| {
        *g = (*g + sample) * inverse;
        Some(*g)
    });
    let (mut g, n, point) = (std::iter::once(-limit).chain(later), samples.len(), ModInt::<M>::from(count));
    let value = if point.value() as usize <= n {
        g.nth(point.value() as usize).unwrap_or_default()
    } else {
        // From one of Lagrange's weights to the next: (i − n)(point − i) over (i + 1)(point − i − 1).
        let (n, one) = (ModInt::from(n), ModInt::from(1));
        weighted_mean(g, quadratic(|i| (i - n) * (point - i)).zip(quadratic(|i| (i + one) * (point - i - one))))
    };
    limit + ratio.pow(count) * value
}

/// The sum of `ratio`ⁱ·f(i) over all i from 0: the rational function of the ratio to which it converges near 0. The
/// `samples` are as in [`geometric_sum`].
///
/// # Panics
/// When `M` is not a prime above the number of samples, or `ratio` is 1.
///
/// # Cost
/// O(n), and no memory.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let half = Mod998244353::from(2).inv();
/// assert_eq!(geometric_sum_limit(&powers_of_naturals(2, 2), half), Mod998244353::from(6));
/// ```
#[track_caller]
pub fn geometric_sum_limit<const M: u32>(samples: &[ModInt<M>], ratio: impl Into<ModInt<M>>) -> ModInt<M> {
    let ratio = ratio.into();
    require_field_above::<M>("geometric_sum_limit", samples.len());
    assert!(ratio != 1.into(), "geometric_sum_limit: the ratio is 1");
    limit_of(samples, ratio)
}

#[track_caller]
fn require_field_above<const M: u32>(caller: &str, n: usize) {
    require_prime::<M>(caller);
    require_degrees::<M>(caller, n + 1);
}

/// Times (1 − ratio)ⁿ the series ends after n terms, which regroup into partial sums with binomial weights.
fn limit_of<const M: u32>(samples: &[ModInt<M>], ratio: ModInt<M>) -> ModInt<M> {
    if ratio.is_zero() || samples.is_empty() {
        return samples.first().copied().unwrap_or_default();
    }
    let (n, inverse) = (samples.len() as u64, ratio.inv());
    let scaled_sums = samples.iter().scan(ModInt::ZERO, |sum, sample| {
        *sum = *sum * inverse + sample;
        Some(*sum)
    });
    let mean = weighted_mean(scaled_sums, quadratic(|i| i + 1 - n).zip(quadratic(|i| i + 2)));
    mean * (-ratio).pow(n - 1) / (1 - ratio).pow(n)
}

/// The values at 0, 1, … of `f`, whose degree is at most 2, by additions alone.
fn quadratic<const M: u32>(f: impl Fn(ModInt<M>) -> ModInt<M>) -> impl Iterator<Item = ModInt<M>> {
    let [mut value, second, third] = [0, 1, 2].map(|i| f(i.into()));
    let (mut step, bend) = (second - value, third - second - second + value);
    std::iter::repeat_with(move || {
        let current = value;
        (value, step) = (value + step, step + bend);
        current
    })
}

/// The mean of `values` under weights of which each is the one before times the next of the fractions in `ratios`.
fn weighted_mean<const M: u32>(
    mut values: impl Iterator<Item = ModInt<M>>,
    ratios: impl Iterator<Item = (ModInt<M>, ModInt<M>)>,
) -> ModInt<M> {
    // All three are kept over one denominator, which cancels.
    let (mut sum, mut total, mut weight) = (values.next().unwrap_or_default(), ModInt::from(1), ModInt::from(1));
    let wide = |x: ModInt<M>| x.value() as u64;
    for (value, (top, bottom)) in values.zip(ratios) {
        weight *= top;
        sum = ModInt::residue(wide(sum) * wide(bottom) + wide(value) * wide(weight));
        total = ModInt::residue(wide(total) * wide(bottom) + wide(weight));
    }
    sum / total
}
