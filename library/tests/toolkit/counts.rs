use crate::*;

/// Rows 0 to `last`, where entry (n + 1, k) is entry (n, k − 1) plus `weight(n, k)` times entry (n, k).
fn triangle<const M: u32>(last: usize, weight: fn(i64, i64) -> i64) -> Vec<Poly<M>> {
    let mut rows = vec![Poly::from([1])];
    for n in 0..last {
        let stay: Poly<M> = rows[n].iter().zip(0..).map(|(entry, k)| entry * weight(n as i64, k)).collect();
        rows.push(stay + (&rows[n] << 1));
    }
    rows
}

#[test]
fn stirling_bell_and_bernoulli() {
    fn check<const M: u32>(_: &mut Rng) {
        let (first, second) = (triangle::<M>(300, |n, _| -n), triangle::<M>(300, |_, k| k));
        let modulus = ModInt::<M>::modulus() as usize;
        let least_factor = (2..400).find(|d| modulus > 1 && modulus % d == 0).unwrap_or(400);
        for n in (0..9).chain([64, 129, 300]) {
            assert_eq!(stirling_first_row::<M>(n), first[n][..]);
            if n >= least_factor {
                continue;
            }
            assert_eq!(stirling_second_row::<M>(n), second[n][..]);
            assert_eq!(bell_numbers::<M>(n), second[..=n].iter().map(|row| row.iter().sum()).collect::<Vec<_>>());
            for k in [0, 1, 2, n / 3, n, n + 1] {
                let column = |rows: &[Poly<M>]| rows[..=n].iter().map(|row| row.coefficient(k)).collect::<Vec<_>>();
                assert_eq!(
                    (stirling_first_column(k, n), stirling_second_column(k, n)),
                    (column(&first), column(&second))
                );
            }
            if n + 1 < least_factor {
                let (numbers, table) = (bernoulli_numbers::<M>(n), Factorials::<M>::new(n + 1));
                let sum = |m: usize| (0..=m).map(|k| table.binomial(m + 1, k) * numbers[k]).sum::<ModInt<M>>();
                assert!(numbers.len() == n + 1 && (0..=n).all(|m| sum(m) == (m == 0).into()));
            }
        }
    }
    for_moduli!(check: ANY_MODULI.into_iter().chain([35]));
}

#[test]
fn powers() {
    fn check<const M: u32>(_: &mut Rng) {
        for (limit, exponent) in
            (0..11).flat_map(|limit| [(limit, 0), (limit, u64::MAX)]).chain([(70_000, 5), (1 << 15, 2)])
        {
            let expected: Vec<_> = (0..=limit).map(|i| ModInt::<M>::from(i).pow(exponent)).collect();
            assert!(powers_of_naturals(limit, exponent) == expected, "{limit} {exponent}");
        }
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn geometric_sums() {
    fn check<const M: u32>(rng: &mut Rng) {
        for n in [0, 1, 2, 6, 40].into_iter().filter(|&n| n < ModInt::<M>::modulus() as usize) {
            let f = random::<M>(rng, n);
            let values = |from: usize| (from..from + n).map(|i| f.evaluate_at(i)).collect::<Vec<_>>();
            for ratio in [0, 1, -1, rng.i64(..)].map(ModInt::<M>::from) {
                let mut sum = ModInt::ZERO;
                for count in 0..300 {
                    assert_eq!(geometric_sum(&values(0), ratio, count), sum);
                    sum += ratio.pow(count) * f.evaluate_at(count);
                }
                if ratio != 1.into() {
                    let tail = geometric_sum_limit(&values(1), ratio);
                    assert_eq!(geometric_sum_limit(&values(0), ratio), f.coefficient(0) + ratio * tail);
                }
            }
        }
    }
    for_moduli!(check: PRIMES);
}

#[test]
fn far_factorials() {
    fn check<const M: u32>(rng: &mut Rng) {
        let p = ModInt::<M>::modulus() as u64;
        let table = Factorials::<M>::new(300_000.min(p as usize - 1));
        for (count, end) in [(0, 1), (1, 1), (9, 9), (3, 300_000), (3000, 300_000), (3000, 300)] {
            let numbers: Vec<u64> = (0..count).map(|_| rng.u64(..end.min(p + 2))).collect();
            let expected = numbers.iter().map(|&n| table.factorials().get(n as usize).copied().unwrap_or_default());
            assert_eq!(factorials_of(&numbers), expected.collect::<Vec<_>>());
        }
        // By Wilson's theorem, the square of the middle factorial is ±1.
        let [middle, last, past] = factorials_of::<M>(&[(p - 1) / 2, p - 1, u64::MAX])[..] else { panic!() };
        assert_eq!([middle * middle, last, past], [if p % 4 == 1 { -1 } else { 1 }, -1, 0].map(ModInt::from));
    }
    for_moduli!(check: PRIMES);
}

#[test]
fn increasing_sequences() {
    fn check<const M: u32>(rng: &mut Rng) {
        for round in 0..120 {
            let [n, top, slack] = [0; 3].map(|_| rng.usize(..1500) >> rng.u32(..if round < 20 { 3 } else { 11 }));
            let mut hidden: Vec<usize> = (0..n).map(|_| rng.usize(..=top)).collect();
            if round % 8 > 0 {
                hidden.sort_unstable();
            }
            let lower: Vec<usize> = hidden.iter().map(|x| x.saturating_sub(rng.usize(slack / 2..=slack))).collect();
            let upper: Vec<usize> = hidden.iter().map(|x| x + 1 + rng.usize(slack / 2..=slack)).collect();
            let mut ways = Poly::<M>::from([1]).prefix(top + slack + 1);
            for (&lower, &upper) in lower.iter().zip(&upper) {
                let mut total = ModInt::ZERO;
                for (value, count) in ways.iter_mut().enumerate() {
                    total += *count;
                    *count = if (lower..upper).contains(&value) { total } else { ModInt::ZERO };
                }
            }
            assert_eq!(count_increasing_sequences::<M>(&lower, &upper), ways.iter().sum(), "round {round}");
        }
    }
    for_moduli!(check: [1, 2, 360, 2147483647u32]);
}

#[test]
fn subset_sums_of_many_items_modulo_small_factors() {
    fn check<const M: u32>(rng: &mut Rng) {
        for limit in [64, 729, 1024, 2500] {
            let weights: Vec<usize> = (0..9000).map(|_| rng.usize(..=limit + 3) >> rng.u32(..2)).collect();
            let mut counts = Poly::<M>::from([1]).prefix(limit + 1);
            for &weight in &weights {
                (weight..=limit).rev().for_each(|sum| counts[sum] = counts[sum] + counts[sum - weight]);
            }
            assert_eq!(subset_sum_counts::<M>(&weights, limit), counts[..]);
        }
    }
    for_moduli!(check: [2, 27, 1009, 1 << 30, 1_000_000_000, 223_092_870, 2 * 1_000_000_007u32]);
}
