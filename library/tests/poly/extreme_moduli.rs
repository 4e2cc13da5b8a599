//! The ends of the range of moduli, where lazy reduction has the least room.

use super::*;

fn quotient_multiplies_back<const M: u32>() {
    let rng = &mut Rng::with_seed(21);
    for _ in 0..8 {
        let (f, a) = (starting_with::<M>(rng, &[M - 1], 1000), random::<M>(rng, 1000));
        assert_eq!(schoolbook(&a.div_series(&f, 1000), &f).prefix(1000), a, "modulo {}", M);
    }
}

#[test]
fn the_largest_and_smallest_moduli_divide() {
    for_moduli!(quotient_multiplies_back: 1073479681, 2147483647, 2, 1);
}

#[test]
fn a_transform_prime_next_to_the_limit_composes() {
    let rng = &mut Rng::with_seed(22);
    for _ in 0..8 {
        let (f, g) = (random::<1073479681>(rng, 20), random(rng, 256));
        let expected = f.iter().rev().fold(Poly::default(), |sum, c| (schoolbook(&sum, &g) + c).prefix(256));
        assert_eq!(f.compose(&g, 256), expected);
    }
}

#[test]
fn products_by_a_scalar_are_exact_at_the_largest_modulus() {
    let rng = &mut Rng::with_seed(23);
    let f = starting_with::<2147483647>(rng, &[0, 1, 1 << 30, 2147483646], 100);
    for &factor in &f {
        assert_eq!(&f * factor, f.iter().map(|x| x * factor).collect());
    }
}

/// The spectra of 65537 end at 2¹⁹ terms. Past that the shared primes take over.
#[test]
fn series_outgrow_the_roots_of_their_modulus() {
    let (rng, n) = (&mut Rng::with_seed(24), 1_000_000);
    let (f, a) = (starting_with::<65537>(rng, &[1], n), random::<65537>(rng, n));
    assert!((&f.inv(n) * &f).prefix(n) == Poly::from([1]).prefix(n));
    assert!((&a.div_series(&f, n) * &f).prefix(n) == a);

    // The inner series x/(1 − x) is undone by x/(1 + x).
    let n = 140_000;
    let [forth, back] = [1, -1].map(|ratio: i32| (0..n).map(move |i| if i == 0 { 0 } else { ratio.pow(i as u32 - 1) }));
    assert!(f.prefix(n).compose(&forth.collect(), n).compose(&back.collect(), n) == f.prefix(n));
}

#[test]
fn a_tree_outgrows_the_roots_of_its_modulus() {
    let rng = &mut Rng::with_seed(25);
    // No factor has a root among the odd residues, where the product is then compared.
    let factors: Vec<Poly<65537>> = (0..600_000).map(|_| Poly::from([-2 * rng.i32(0..32768), 1])).collect();
    let points: Vec<ModInt<65537>> = (0..600_000).map(|_| ModInt::from(2 * rng.u32(..32768) + 1)).collect();
    let values = Poly::product_of(&factors).evaluate_many(&points);
    for i in [0, 1, 299_999, 599_999] {
        assert_eq!(values[i], factors.iter().map(|factor| factor.evaluate_at(points[i])).product());
    }
}
