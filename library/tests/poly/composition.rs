use super::*;

fn by_horner<const M: u32>(f: &Poly<M>, g: &Poly<M>, n: usize) -> Poly<M> {
    f.iter().rev().fold(Poly::default().prefix(n), |sum, c| (sum * g + c).prefix(n))
}

#[test]
fn composition_is_substitution() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(9);
        for (n, len) in shapes().filter(|&(n, _)| n < 260 && n != 200) {
            let (f, start) = (random::<M>(rng, len), [0, rng.u32(..)][rng.usize(..2)]);
            let g = starting_with::<M>(&mut rng.fork(), &[start], [n + 3, n / 2][rng.usize(..2)]);
            assert_eq!(*f.compose(&g, n), *by_horner(&f, &g, n), "{} of {} modulo {}", n, len, M);
        }
        assert_eq!(Poly::<M>::from([3, 4]).compose(&Poly::default(), 2), Poly::from([3]));
    }
    for_large_primes!(check);
    for_moduli!(check: 35);
}

#[test]
fn the_compositional_inverse_composes_to_x() {
    fn check<const M: u32>() {
        let rng = &mut Rng::with_seed(10);
        for (n, len) in shapes().filter(|&(n, _)| n < 260) {
            let f = starting_with::<M>(rng, &[0, 5], len);
            let g = f.compositional_inverse(n);
            assert_eq!(g.len(), n);
            assert_eq!(f.compose(&g, n), Poly::from([0, 1]).prefix(n), "{} of {} modulo {}", n, len, M);
        }
    }
    for_large_primes!(check);
}

#[test]
fn a_missing_compositional_inverse_names_its_cause() {
    let cause = |f: [u32; 3], n: usize| panic_of(move || Poly::<65537>::from(f).compositional_inverse(n));
    assert_eq!(cause([1, 1, 1], 1), "Poly::compositional_inverse: the constant term is 1, not 0");
    assert_eq!(
        cause([0, 0, 1], 1),
        "Poly::compositional_inverse: the linear coefficient 0 is not invertible modulo 65537"
    );
    assert_eq!(
        cause([0, 1, 1], 65538),
        "Poly::compositional_inverse: a number from 1 to 65537 is not invertible modulo 65537"
    );
}
