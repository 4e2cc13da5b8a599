//! The Chinese remainder theorem.

use super::residues::greatest_common_divisor;

/// Solves x ≡ remainder (mod modulus) for every `(remainder, modulus)`; the moduli need not be coprime.
///
/// Returns the smallest x ≥ 0 and the least common multiple of the moduli, or `None` if the congruences contradict each
/// other. A remainder may be negative or exceed its modulus. No congruences give `Some((0, 1))`.
///
/// # Panics
/// If a modulus is not positive, or their least common multiple does not fit an `i64`.
///
/// # Cost
/// O(n log m), for moduli up to m.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(crt(&[(1, 4), (-3, 6)]), Some((9, 12)));
/// assert_eq!(crt(&[(1, 4), (2, 6)]), None);
/// ```
#[track_caller]
pub fn crt(congruences: &[(i64, i64)]) -> Option<(i64, i64)> {
    // A contradiction does not end the loop, so the order of the congruences never decides between `None` and a panic.
    let (mut solution, mut period) = (Some(0), 1);
    for &(remainder, modulus) in congruences {
        assert!(modulus > 0, "crt: the modulus {} is not positive", modulus);
        let common = greatest_common_divisor(period as u64, modulus as u64) as i128;
        let growth = modulus as i128 / common;
        assert!(period * growth <= i64::MAX as i128, "crt: the moduli's least common multiple overflows i64");
        solution = solution.filter(|x| (remainder as i128 - x) % common == 0).map(|x| {
            let steps = (remainder as i128 - x) / common % growth * coprime_inverse(period / common, growth);
            x + period * steps.rem_euclid(growth)
        });
        period *= growth;
    }
    solution.map(|x| (x as i64, period as i64))
}

/// An inverse of `value` modulo `modulus`, of magnitude at most `modulus`.
fn coprime_inverse(value: i128, modulus: i128) -> i128 {
    // Each pair (r, c) keeps r ≡ c·value.
    let (mut current, mut next) = ((value, 1), (modulus, 0));
    while next.0 > 0 {
        let quotient = current.0 / next.0;
        (current, next) = (next, (current.0 - quotient * next.0, current.1 - quotient * next.1));
    }
    current.1
}
