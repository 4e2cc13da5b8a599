use crate::*;
use num_bigint::BigInt as Exact;
use std::panic::catch_unwind;

/// Both signed products give the exact result when it fits, and panic when it does not.
fn check(a: &[i64], b: &[i64]) {
    let exact = schoolbook(a, b, |sum: &Exact, x, y| sum + x as i128 * y as i128);
    let narrow: Option<Vec<i64>> = exact.iter().map(|term| term.try_into().ok()).collect();
    let wide: Option<Vec<i128>> = exact.iter().map(|term| term.try_into().ok()).collect();
    assert_eq!(catch_unwind(|| convolve_i64(a, b)).ok(), narrow, "{} by {}", a.len(), b.len());
    assert_eq!(catch_unwind(|| convolve_i128(a, b)).ok(), wide, "{} by {}", a.len(), b.len());
}

#[test]
fn signed_terms_of_every_width() {
    let mut rng = Rng::with_seed(4);
    for (n, m) in shapes(&mut rng) {
        let shift = rng.u32(..64);
        let mut draw = |len| (0..len).map(|_| rng.i64(..) >> shift).collect::<Vec<_>>();
        check(&draw(n), &draw(m));
    }
}

#[test]
fn results_at_the_edge_of_their_type() {
    let (min, max) = (i64::MIN, i64::MAX);
    for (a, b) in [(vec![min], vec![1]), (vec![min], vec![-1]), (vec![max, 1], vec![1, 1]), (vec![min, -1], vec![1, 1])]
    {
        check(&a, &b);
    }
    check(&[max, max, max], &[1, -1]);
    check(&[min, min], &[min, min]);
    check(&[min, min, min], &[max, max, 2]);
    check(&[min, min, min, 1], &[-1, max, max, 2]);
    check(&[0; 300], &[min; 300]);
}

#[test]
fn terms_at_the_range_of_each_number_of_primes() {
    let mut range = 1.0;
    for prime in [998244353.0, 897581057.0, 880803841.0, 754974721.0f64] {
        range *= prime;
        for share in [0.49, 0.499, 0.5, 0.501, 1.0] {
            let x = (range * share / 128.0).sqrt() as i64;
            check(&[x; 128], &[x; 128]);
            check(&[x; 128], &[-x; 128]);
        }
    }
}

#[test]
#[should_panic(expected = "convolve_i64: a term overflows i64")]
fn overflow_is_named() {
    convolve_i64(&[998244352; 19], &[998244352; 19]);
}

#[test]
fn unsigned_terms_wrap() {
    let mut rng = Rng::with_seed(5);
    for (n, m) in shapes(&mut rng) {
        let shift = rng.u32(..40) * rng.u32(..2);
        let mut draw = |len| (0..len).map(|_| rng.u64(..) >> shift).collect::<Vec<_>>();
        let (a, b) = (draw(n), draw(m));
        let expected = schoolbook(&a, &b, |sum: &u64, x, y| sum.wrapping_add(x.wrapping_mul(y)));
        assert_eq!(convolve_u64(&a, &b), expected, "{n} by {m}");
    }
}

#[test]
fn largest_sizes() {
    for (n, m, x, y) in [(1 << 19, 1 << 19, i64::MAX as u64, 1 << 63 | 1), (100, 1 << 19, u64::MAX, i64::MAX as u64)] {
        let expected = overlaps(n, m).map(|count| x.wrapping_mul(y).wrapping_mul(count as u64));
        assert!(convolve_u64(&vec![x; n], &vec![y; m]).into_iter().eq(expected), "{n} by {m}");
    }
    let (n, x) = (1 << 18, (1 << 54) - 1);
    let expected = overlaps(n, n).map(|count| -(x as i128) * x as i128 * count as i128);
    assert!(convolve_i128(&vec![x; n], &vec![-x; n]).into_iter().eq(expected));
}

/// The recombination rounds a sum of floats, which comes nearest to a tie where the terms fill the primes' range.
#[test]
fn terms_at_the_edge_of_each_number_of_primes() {
    const LEN: usize = 256;
    let mut range = 1.0;
    for prime in [998244353.0, 897581057.0, 880803841.0, 754974721.0] {
        range *= prime;
        for share in [0.4899, 0.49, 0.4901, 0.4999, 0.5001, 0.9999] {
            let x = f64::sqrt(share * range / LEN as f64) as i64;
            for y in [x, -x] {
                let expected: Vec<i128> =
                    overlaps(LEN, LEN).map(|count| x as i128 * y as i128 * count as i128).collect();
                assert_eq!(convolve_i128(&[x; LEN], &[y; LEN]), expected, "{share} of {range:e}");
            }
        }
    }
}
