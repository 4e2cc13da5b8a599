use super::*;

fn unrolled<const M: u32>(initial: &[ModInt<M>], coefficients: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    let mut terms = initial.to_vec();
    while terms.len() < n {
        terms.push(terms.iter().rev().zip(coefficients).map(|(a, c)| a * c).sum());
    }
    terms
}

#[test]
fn near_terms_follow_the_recurrence() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(17);
        for d in LENGTHS.into_iter().filter(|&d| d < 600) {
            let given = d + [0, 0, 5][rng.usize(..3)];
            let (initial, coefficients) = (random::<M>(rng, given), random::<M>(rng, d));
            let terms = unrolled(&initial, &coefficients, 5000);
            for k in [0, 3, d, given, d.next_power_of_two(), rng.usize(..4000), rng.usize(..4000)] {
                let count = [0, 1, 4, rng.usize(..1000)][rng.usize(..4)];
                assert_eq!(kth_term(&initial, &coefficients, k as u64), terms[k], "{} of {} modulo {}", k, d, M);
                assert_eq!(consecutive_terms(&initial, &coefficients, k as u64, count), terms[k..k + count]);
            }
        }
    }
    for_large_primes!(check);
    for_moduli!(check: 35);
}

#[test]
fn far_terms_of_a_sum_of_powers() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(18);
        for d in [1, 2, 64, 300] {
            let ratios = random::<M>(rng, d);
            let term = |k: u64| ratios.iter().map(|r| r.pow(k)).sum::<ModInt<M>>();
            let denominator = ratios.iter().fold(Poly::from([-1]), |q, &r| schoolbook(&q, &[1.into(), -r]));
            let initial: Vec<_> = (0..d as u64).map(term).collect();
            for k in [u64::MAX - 1, rng.u64(..)] {
                assert_eq!(kth_term(&initial, &denominator[1..], k + 1), term(k + 1));
                assert_eq!(consecutive_terms(&initial, &denominator[1..], k, 2), [term(k), term(k + 1)]);
            }
        }
    }
    for_large_primes!(check);
}

/// The least order, by the quadratic algorithm as Massey states it.
fn least_order<const M: u32>(terms: &[ModInt<M>]) -> usize {
    let (mut current, mut spare, mut order) = (Poly::from([1]), Poly::from([1]), 0);
    for i in 0..terms.len() {
        let error: ModInt<M> = terms[..=i].iter().rev().zip(&current).map(|(a, c)| a * c).sum();
        spare <<= 1;
        let next = &current - &spare * error;
        if error.value() != 0 && 2 * order <= i {
            (spare, order) = (current / error, i + 1 - order);
        }
        current = next;
    }
    order
}

#[test]
fn the_recurrence_found_fits_and_is_shortest() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(19);
        for n in LENGTHS {
            let short = unrolled(&random::<M>(rng, n / 5), &random(rng, n / 5), n);
            let mut broken = Poly::from(short.clone());
            broken.iter_mut().skip(n * 3 / 4).take(1).for_each(|x| *x += 1);
            let lone = |at: usize| (Poly::from([1]) << at).prefix(n);
            for terms in [random(rng, n), short.into(), broken, lone(0), lone(n / 2), lone(n.max(1) - 1), lone(n)] {
                let found = find_recurrence(&terms);
                assert_eq!(found.len(), least_order(&terms), "{} terms modulo {}", n, M);
                assert_eq!(unrolled(&terms[..found.len()], &found, n), *terms);
            }
        }
    }
    for_moduli!(check: 998244353, 1000000007, 65537, 7);
}

#[test]
fn bad_recurrences_name_their_cause() {
    let message = panic_of(|| kth_term(&P::from([1]), &P::from([1, 1]), 0));
    assert_eq!(message, "kth_term: 2 coefficients need as many initial terms, but there are 1");
    let message = panic_of(|| consecutive_terms(&P::from([1]), &P::from([1, 1]), 0, 0));
    assert_eq!(message, "consecutive_terms: 2 coefficients need as many initial terms, but there are 1");
    assert_eq!(panic_of(|| find_recurrence::<35>(&[])), "find_recurrence: the modulus 35 is not prime");
}
