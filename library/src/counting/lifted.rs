//! An integer series from its logarithmic derivative, modulo a number that cannot divide by the degrees.
//!
//! Dividing by degrees below n costs a prime p no more than ⌊log_p n⌋ digits in all, as Lairez and Vaccon showed. So the
//! series is found modulo a number with that many digits to spare, and each division by a power of p is exact.

use crate::convolution::convolve_i128;
use crate::modint::ModInt;
use crate::number::{bezout, crt};

/// Parts of the modulus share one run while their spare digits fit below this, where sums of products fit an `i128`.
const WIDEST: i64 = 1 << 50;

/// The integer series g with g(0) = 1 and xg′ = `slope`·g, to as many terms.
pub(super) fn solve_lifted<const M: u32>(slope: &[i64]) -> Vec<ModInt<M>> {
    let (modulus, mut series) = (ModInt::<M>::modulus() as i64, vec![ModInt::ZERO; slope.len()]);
    for (part, wide) in coprime_parts(modulus, slope.len() as i64) {
        let (unit, _) = crt(&[(1, part), (0, modulus / part)]).expect("the parts are coprime");
        let unit = ModInt::from(unit);
        series.iter_mut().zip(solve(slope, wide)).for_each(|(sum, term)| *sum += unit * term);
    }
    series
}

/// Coprime factors of the modulus, each also with its spare digits for the degrees below `n`.
fn coprime_parts(mut modulus: i64, n: i64) -> Vec<(i64, i64)> {
    let (mut parts, mut p) = (vec![(1, 1)], 1);
    while modulus > 1 {
        p = (p + 1..).take_while(|d| d * d <= modulus).find(|d| modulus % d == 0).unwrap_or(modulus);
        let (mut power, mut spare) = (1, 1);
        while modulus % p == 0 {
            (modulus, power) = (modulus / p, power * p);
        }
        while spare <= (n - 1) / p {
            spare *= p;
        }
        match parts.iter_mut().find(|(_, wide)| *wide == 1 || *wide <= WIDEST / power / spare) {
            Some((part, wide)) => (*part, *wide) = (*part * power, *wide * power * spare),
            None => parts.push((power, power * spare)),
        }
    }
    parts
}

/// Newton's method, with the reciprocal alongside. Residues keep either sign, so that their sums stay small.
fn solve(slope: &[i64], modulus: i64) -> Vec<i64> {
    let reduce = |x: i128| (x % modulus as i128) as i64;
    let product = |a: &[i64], b: &[i64], skip: usize, len: usize| -> Vec<i64> {
        convolve_i128(a, b)[skip..skip + len].iter().map(|&term| reduce(term)).collect()
    };
    let slope: Vec<i64> = slope.iter().map(|term| term % modulus).collect();
    let (mut series, mut inverse) = (vec![1], vec![1]);
    while series.len() < slope.len() {
        let (known, half) = (series.len(), inverse.len());
        let count = known.min(slope.len() - known);
        if half < count {
            let error = product(&series, &inverse, half, half);
            inverse.extend(product(&error, &inverse, 0, half).iter().map(|term| -term));
        }
        // The series grows by a factor 1 + u, where xu′ is what the equation leaves over, divided by the series.
        let left_over = product(&slope[..known + count], &series, known, count);
        let rates = product(&left_over, &inverse[..count], 0, count);
        let over_degree = |(rate, degree): (i64, i64)| {
            let (common, factor) = bezout(degree, modulus);
            reduce((rate / common) as i128 * factor as i128)
        };
        let growth: Vec<i64> = rates.into_iter().zip(known as i64..).map(over_degree).collect();
        series.extend(product(&growth, &series[..count], 0, count));
    }
    series
}
