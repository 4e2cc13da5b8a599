use crate::*;

fn plain_gcd<const M: u32>(f: &Poly<M>, g: &Poly<M>) -> Poly<M> {
    match (f.degree(), g.degree()) {
        (_, Some(_)) => plain_gcd(g, &(f % g)),
        (Some(degree), None) => f / f[degree],
        (None, None) => Poly::default(),
    }
}

#[test]
fn common_divisors_and_inverses() {
    fn check<const M: u32>(rng: &mut Rng) {
        for round in 0..150 {
            let longest = if round < 140 { 7 } else { 300 };
            let [common, f, g] = [1 + round % 2 * longest, longest, longest].map(|most| rng.usize(..=most));
            let common = if round % 2 == 0 { Poly::from([1]) } else { random::<M>(rng, common) };
            let (f, g) = (random(rng, f) * &common, random(rng, g) * &common);
            let gcd = plain_gcd(&f, &g);
            assert_eq!(f.gcd(&g)[..], gcd[..gcd.degree().map_or(0, |degree| degree + 1)]);
            if g.degree().is_some() {
                let inverse = f.inv_mod(&g);
                assert_eq!(inverse.is_some(), gcd.degree() == Some(0));
                assert!(inverse.map_or(true, |h| h.len() <= g.degree().unwrap() && ((h * &f - 1) % &g).is_empty()));
            }
        }
    }
    for_moduli!(check: PRIMES);
}

#[test]
fn powers_modulo_a_polynomial() {
    fn check<const M: u32>(rng: &mut Rng) {
        for degree in [0, 1, 5, 70] {
            let (f, modulus) = (random::<M>(rng, 90), random(rng, degree) + (Poly::from([1]) << degree));
            let powers = std::iter::successors(Some(Poly::from([1]) % &modulus), |power| Some(power * &f % &modulus));
            assert!(powers.zip(0..12).all(|(power, exponent)| f.pow_mod(exponent, &modulus) == power));
        }
    }
    for_moduli!(check: [2, 360, 1000000007u32]);
}

#[test]
fn roots() {
    fn check<const M: u32>(rng: &mut Rng) {
        let p = ModInt::<M>::modulus();
        // Modulo an odd prime x² − c has no root for a primitive c, and modulo 2 neither has x² + x + 1.
        let rootless = Poly::<M>::from([-(primitive_root(p.into()) as i64), (p == 2).into(), 1]);
        for count in [0, 1, 2, 3, 4, 9, 40, 300] {
            let mut roots = random::<M>(rng, count).to_vec();
            let f = roots.iter().fold(-&rootless, |f, root| f * Poly::from([-root, 1.into()]));
            roots.sort();
            roots.dedup();
            assert_eq!(f.roots(), roots);
        }
        assert_eq!(Poly::<M>::from([-1, 0]).roots(), []);
    }
    for_moduli!(check: PRIMES);
}

/// Ben-Or's test.
fn is_irreducible<const M: u32>(f: &Poly<M>) -> bool {
    let x = Poly::from([0, 1]);
    let powers = std::iter::successors(Some(x.clone()), |power| Some(power.pow_mod(ModInt::<M>::modulus().into(), f)));
    f.len() > 1 && powers.skip(1).take((f.len() - 1) / 2).all(|power| plain_gcd(f, &(power - &x)).degree() == Some(0))
}

#[test]
fn factors() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (count, degree, power) in [(0, 1, 1), (1, 1, 1), (1, 2, 1), (1, 30, 1), (12, 2, 1), (3, 3, 7), (6, 5, 2)] {
            let monic = |_| (random::<M>(rng, degree) + (Poly::from([1]) << degree)).pow(power, 99);
            let f: Poly<M> = (0..count).map(monic).product();
            let factors = (-&f).factors();
            assert!(factors.iter().all(|(g, times)| *times > 0 && is_irreducible(g) && g[g.len() - 1].value() == 1));
            assert!(factors.windows(2).all(|two| (two[0].0.len(), &two[0].0[..]) < (two[1].0.len(), &two[1].0[..])));
            assert_eq!(factors.iter().flat_map(|(g, times)| vec![g; *times]).product::<Poly<M>>(), f);
        }
    }
    for_moduli!(check: PRIMES);
}
