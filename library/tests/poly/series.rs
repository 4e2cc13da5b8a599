use super::*;

#[test]
fn inverse_and_quotient_multiply_back() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(5);
        for (n, len) in shapes().chain([(5000, 5000), (4096, 129), (3000, 130)]) {
            let (f, a) = (starting_with::<M>(rng, &[3], len), random::<M>(rng, n / 2 + len));
            let (inverse, quotient) = (f.inv(n), a.div_series(&f, n));
            assert_eq!((inverse.len(), quotient.len()), (n, n));
            assert_eq!((inverse * &f).prefix(n), Poly::from([1]).prefix(n), "{} of {} modulo {}", n, len, M);
            assert_eq!((quotient * &f).prefix(n), a.prefix(n), "{} of {} modulo {}", n, len, M);
        }
    }
    for_large_primes!(check);
    for_moduli!(check: 35);
}

#[test]
fn exp_solves_its_equation_and_log_undoes_it() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(6);
        for (n, len) in shapes().chain([(5000, 5000), (4096, 129)]) {
            let f = starting_with::<M>(rng, &[0], len);
            let g = f.exp(n + 1);
            assert_eq!((g.len(), g[0].value()), (n + 1, 1));
            assert_eq!(g.derivative(), (f.derivative() * &g).prefix(n), "{} of {} modulo {}", n, len, M);
            assert_eq!(*g.log(n), *f.prefix(n));
        }
    }
    for_large_primes!(check);
    assert!(P::from([0, 1]).exp(0).is_empty());
    assert_eq!(Poly::<35>::from([0, 1]).exp(5) * 24, Poly::from([24, 24, 12, 4, 1]));
}

fn repeated_product<const M: u32>(f: &Poly<M>, exponent: u64, n: usize) -> Poly<M> {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(Poly::from([1]).prefix(n), |power, bit| {
        let square = (&power * &power).prefix(n);
        [(&square * f).prefix(n), square][(!exponent >> bit & 1) as usize].clone()
    })
}

#[test]
fn a_power_is_a_repeated_product() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(7);
        for (n, len) in shapes() {
            let f = random::<M>(rng, len) << [0, 0, 0, 1, 5][rng.usize(..5)];
            for exponent in [rng.u64(..3), rng.u64(3..30), [M as u64, 1 << 63, u64::MAX, 1001][rng.usize(..4)]] {
                let expected = repeated_product(&f, exponent, n);
                assert_eq!(*f.pow(exponent, n), *expected, "{} of {} to {} modulo {}", n, len, exponent, M);
            }
        }
        assert_eq!(Poly::<M>::default().pow(0, 2), Poly::from([1]));
    }
    for_moduli!(check: 998244353, 65537, 35);
}

#[test]
fn a_root_squares_back() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(8);
        let non_square = (1..).map(ModInt::<M>::new).find(|x| x.sqrt().is_none()).unwrap();
        for (n, len) in shapes().chain([(5000, 5000)]) {
            let zeros = [0, 0, 2, 30][rng.usize(..4)];
            let f = starting_with::<M>(rng, &[4], len) << zeros;
            let root = f.sqrt(n).unwrap();
            assert_eq!(root.len(), n);
            assert_eq!((&root * &root).prefix(n), f.prefix(n), "{} of {} modulo {}", n, len, M);
            assert_eq!((&f << 1).sqrt(n).is_some(), n <= zeros + 1);
            assert_eq!((&f * non_square).sqrt(n).is_some(), n <= zeros);
        }
    }
    for_large_primes!(check);
    for_moduli!(check: 7);
}

#[test]
fn series_without_an_answer_name_their_cause() {
    let cases = [
        (panic_of(|| P::default().inv(0)), "Poly::inv: the constant term 0 is not invertible modulo 998244353"),
        (panic_of(|| Poly::<35>::from([7]).inv(9)), "Poly::inv: the constant term 7 is not invertible modulo 35"),
        (
            panic_of(|| Poly::<35>::from([0, 1]).div_series(&Poly::from([0, 1]), 1)),
            "Poly::div_series: the divisor's constant term 0 is not invertible modulo 35",
        ),
        (panic_of(|| P::from([2]).log(1)), "Poly::log: the constant term is 2, not 1"),
        (panic_of(|| P::from([1]).exp(1)), "Poly::exp: the constant term is 1, not 0"),
        (panic_of(|| Poly::<7>::from([1, 1]).log(8)), "Poly::log: a number from 1 to 7 is not invertible modulo 7"),
        (panic_of(|| Poly::<35>::from([0, 1]).exp(6)), "Poly::exp: a number from 1 to 5 is not invertible modulo 35"),
        (panic_of(|| Poly::<2>::from([1]).sqrt(1)), "Poly::sqrt: the modulus 2 is not an odd prime"),
        (panic_of(|| Poly::<35>::from([1]).sqrt(1)), "Poly::sqrt: the modulus 35 is not an odd prime"),
    ];
    cases.iter().for_each(|(actual, expected)| assert_eq!(actual, expected));
}
