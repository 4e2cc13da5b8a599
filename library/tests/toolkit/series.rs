use crate::*;

fn sparse_series<const M: u32>(rng: &mut Rng) {
    for (n, count) in [(1, 0), (33, 1), (129, 3), (300, 10), (1000, 2), (1000, 14), (2500, 30), (2500, 160)] {
        let mut f = Poly::<M>::from([1]).prefix(n);
        for _ in 0..count {
            f[1 + (rng.usize(..n - 1) >> rng.u32(..8))] = ModInt::from([-1, rng.i64(..)][rng.usize(..2)]);
        }
        let (dense, times_f) = (random(rng, n), |g: &Poly<M>| schoolbook(&f, g, n));
        assert_eq!(&f * &dense, schoolbook(&f, &dense, 2 * n - 1));
        assert_eq!(dense.prefix(n / 2) * &f, schoolbook(&f, &dense[..n / 2], 2 * n - 1));
        assert_eq!(dense.mul_series(&f, n / 2)[..], times_f(&dense)[..n / 2]);
        assert_eq!(times_f(&f.inv(n)), Poly::from([1]));
        assert_eq!(-times_f(&dense.div_series(&-&f, n)), dense);
        assert_eq!(f.pow(3, n), times_f(&times_f(&f)));
        if LARGE_PRIMES.contains(&ModInt::<M>::modulus()) {
            let (slope, exponential) = (f.derivative() << 1, (&f - 1).exp(n));
            assert_eq!(times_f(&(f.log(n).derivative() << 1)), slope);
            assert_eq!(
                (exponential[0], exponential.derivative() << 1),
                (1.into(), schoolbook(&slope, &exponential, n))
            );
            assert_eq!(times_f(&f.pow(1 << 40, n)), f.pow((1 << 40) + 1, n));
            let square = (&f * 9) << 2;
            let root = square.sqrt(n).unwrap();
            assert_eq!(schoolbook(&root, &root, n), square.prefix(n));
        }
    }
}

#[test]
fn sparse_operands() {
    for_moduli!(sparse_series: ANY_MODULI);
}

#[test]
fn long_quotients_by_short_divisors() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (len, degree) in [(0, 3), (1, 0), (1, 1), (5, 10), (200, 11), (9, 30), (3000, 4)] {
            let (a, f) = (random::<M>(rng, len), (random(rng, degree) << 1) - 1);
            assert_eq!(schoolbook(&f, &a.div_series(&f, 2000), 2000), a.prefix(2000));
        }
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn online_products() {
    fn check<const M: u32>(rng: &mut Rng) {
        let n = 9000;
        let (a, b, mut online) = (random::<M>(rng, n), random(rng, n), OnlineConvolution::new());
        let terms: Vec<_> = a.iter().zip(&b).map(|(&x, &y)| online.push(x, y)).collect();
        assert_eq!(terms[..700], schoolbook(&a, &b, 700)[..]);
        assert_eq!(terms, convolve(&a, &b)[..n]);
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn online_products_past_the_levels_that_have_point_values() {
    // 65537 has the fewest roots of any transform prime.
    fn check<const M: u32>(rng: &mut Rng) {
        let n = 200_000;
        let (a, b, mut online) = (random::<M>(rng, n), random(rng, n), OnlineConvolution::new());
        assert!(a.iter().zip(&b).map(|(&x, &y)| online.push(x, y)).eq(convolve(&a, &b).into_iter().take(n)));
    }
    let rng = &mut Rng::with_seed(1);
    check::<65537>(rng);
    check::<998244353>(rng);
    check::<2147483647>(rng);
}

#[test]
fn fractions() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (p_len, q_len) in [(0, 0), (4, 0), (0, 3), (1, 1), (3, 9), (90, 5), (40, 40)] {
            let (p, q) = (random::<M>(rng, p_len), (random(rng, q_len) << 1) - 1);
            let terms: Poly<M> = (0..200).map(|k| p.coefficient_over(&q, k)).collect();
            assert_eq!(schoolbook(&terms, &q, 200), p);
        }
        if ModInt::<M>::modulus() == 1 {
            assert!(Poly::<M>::default().coefficient_over(&Poly::default(), 0).is_zero());
        }
        for count in [0, 1, 2, 7, 70] {
            let parts: Vec<_> = (0..count).map(|i| (random::<M>(rng, i % 5), random(rng, 1 + i % 3))).collect();
            let times = |a: &Poly<M>, b: &Poly<M>| schoolbook(a, b, a.len() + b.len());
            let add = |(a, b), (c, d): &(Poly<M>, Poly<M>)| (times(&a, d) + times(&b, c), times(&b, d));
            assert_eq!(parts.iter().fold((Poly::default(), Poly::from([1])), add), Poly::sum_of_fractions(parts));
        }
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn inverses_in_two_variables() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (height, width) in [(1, 1), (1, 70), (70, 1), (2, 2), (3, 40), (33, 3), (16, 16), (21, 17)] {
            let mut f = random::<M>(rng, height * width);
            f[0] = ModInt::from(-1);
            let g = inv_series_2d(&f, width);
            let term = |cell: usize| (0..=cell).filter(|i| i % width <= cell % width).map(|i| f[i] * g[cell - i]).sum();
            assert_eq!(Poly::new((0..f.len()).map(term).collect()), Poly::from([1]));
        }
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn newton_bases() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (len, n) in [(0, 0), (1, 1), (3, 50), (32, 32), (33, 33), (64, 70), (600, 600)] {
            let (f, points) = (random::<M>(rng, len), random(rng, n));
            let terms = f.to_newton_basis(&points);
            let step = |sum: Poly<M>, (term, point): (_, &ModInt<M>)| schoolbook(&[-point, 1.into()], &sum, n) + term;
            assert_eq!((terms.len(), terms.iter().zip(&points).rev().fold(Poly::default(), step)), (n, f));
        }
    }
    for_moduli!(check: ANY_MODULI);
}
