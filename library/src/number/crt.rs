//! The Chinese remainder theorem.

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
        let (common, factor) = bezout(period as i64, modulus);
        let common = common as i128;
        let growth = modulus as i128 / common;
        assert!(period * growth <= i64::MAX as i128, "crt: the moduli's least common multiple overflows i64");
        solution = solution.filter(|x| (remainder as i128 - x) % common == 0).map(|x| {
            let steps = (remainder as i128 - x) / common % growth * factor as i128;
            x + period * steps.rem_euclid(growth)
        });
        period *= growth;
    }
    solution.map(|x| (x as i64, period as i64))
}

/// The gcd of two positive numbers, and what `value` must be multiplied by to give it modulo `modulus`.
pub(crate) fn bezout(value: i64, modulus: i64) -> (i64, i64) {
    // Each pair (r, c) keeps r ≡ c·value, and no c has a larger magnitude than the modulus.
    let (mut current, mut next) = ((modulus, 0), (value, 1));
    while next.0 > 0 {
        let quotient = current.0 / next.0;
        (current, next) = (next, (current.0 - quotient * next.0, current.1 - quotient * next.1));
    }
    current
}
