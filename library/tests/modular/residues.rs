use crate::*;

fn definition<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Vec<ModInt<M>> {
    schoolbook(a, b, |sum: &ModInt<M>, x, y| sum + x * y)
}

fn matches_definition<const M: u32>() {
    let mut rng = Rng::with_seed(M.into());
    for (n, m) in shapes(&mut rng) {
        let (a, b) = (random::<M>(&mut rng, n), random(&mut rng, m));
        assert_eq!(convolve(&a, &b), definition(&a, &b), "{n} by {m} modulo {M}");
        assert_eq!(convolve(&b, &b), definition(&b, &b), "{m} squared modulo {M}");
        let (a, b) = (vec![ModInt::<M>::from(-1); n], vec![ModInt::from(-1); m]);
        assert_eq!(convolve(&a, &b), definition(&a, &b), "{n} by {m} copies of -1 modulo {M}");
    }
}

#[test]
fn transform_primes() {
    for_moduli!(matches_definition: 998244353, 7340033, 167772161, 469762049, 754974721, 1004535809, 1012924417);
    // The largest and the least of them.
    for_moduli!(matches_definition: 1073479681, 65537);
}

#[test]
fn other_moduli() {
    for_moduli!(matches_definition: 1, 2, 6, 17, 33, 1000000007, 1073741824, 2130706433, 2147483646, 2147483647);
    // Primes with too few roots for a transform of their own.
    for_moduli!(matches_definition: 1073741441, 641, 257);
    // Composite, and yet some g has g^((m - 1) / 2) = -1 or comes close to looking prime.
    for_moduli!(matches_definition: 1729, 4033, 8321);
}

#[test]
fn modulus_at_run_time() {
    let mut rng = Rng::with_seed(1);
    for modulus in [1, 2, 641, 4033, 65537, 998244353, 1000000007, (1 << 31) - 1, 1 << 31, 3221225473, u32::MAX] {
        for (n, m) in shapes(&mut rng) {
            let a: Vec<u32> = (0..n).map(|_| rng.u32(..)).collect();
            let b: Vec<u32> = (0..m).map(|_| modulus - 1 - rng.u32(..modulus.min(3))).collect();
            let expected =
                schoolbook(&a, &b, |&sum: &u32, x, y| ((sum as u64 + x as u64 * y as u64) % modulus as u64) as u32);
            assert_eq!(convolve_mod(&a, &b, modulus), expected, "{n} by {m} modulo {modulus}");
        }
    }
}

#[test]
fn more_primes_than_the_cache_holds() {
    for modulus in (1..1000).map(|k| (k << 16) + 1) {
        let expected: Vec<u32> = overlaps(70, 90).map(|count| count as u32 % modulus).collect();
        assert_eq!(convolve_mod(&[modulus - 1; 70], &[modulus - 1; 90], modulus), expected, "modulo {modulus}");
    }
}

#[test]
#[should_panic(expected = "convolve_mod: the modulus is 0")]
fn modulus_zero_panics_even_on_empty_input() {
    convolve_mod(&[], &[], 0);
}

fn large<const M: u32>(n: usize, m: usize) {
    let mut rng = Rng::with_seed(2);
    let (a, b) = (random::<M>(&mut rng, n), random(&mut rng, m));
    let (c, x) = (convolve(&a, &b), ModInt::from(rng.u32(..)));
    assert_eq!((c.len(), value_at(&c, x)), (n + m - 1, value_at(&a, x) * value_at(&b, x)), "{n} by {m} modulo {M}");
    for fill in [ModInt::<M>::from(-1), ModInt::from(M / 2)] {
        let expected = overlaps(n, m).map(|count| fill * fill * count);
        assert!(convolve(&vec![fill; n], &vec![fill; m]).into_iter().eq(expected), "{n} by {m} of {fill} modulo {M}");
    }
}

#[test]
fn largest_sizes() {
    for (n, m) in [(1 << 19, 1 << 19), (100, 1 << 19), ((1 << 17) + 1, (1 << 17) + 1), (300_000, 70_000)] {
        large::<998244353>(n, m);
        large::<1000000007>(n, m);
    }
    large::<2147483647>(1 << 19, 1 << 19);
}

#[test]
fn at_and_past_the_longest_transform() {
    // 65537 has roots of order 2¹⁶, so its longest transform has 2¹⁹ words.
    for (n, m) in [(1 << 18, 1 << 18), (320_000, 320_000), (1 << 19, 1 << 19), (1_600_000, 480_000), (640_000, 640_000)]
    {
        large::<65537>(n, m);
    }
}

fn cyclic_matches_definition<const M: u32>() {
    let mut rng = Rng::with_seed(3);
    for n in [0, 1, 2, 7, 8, 16, 100, 128, 1024, 2048] {
        let (a, b) = (random::<M>(&mut rng, n), random(&mut rng, n));
        let expected: Vec<ModInt<M>> = (0..n).map(|k| (0..n).map(|i| a[i] * b[(k + n - i) % n]).sum()).collect();
        assert_eq!(convolve_cyclic(&a, &b), expected, "length {n} modulo {M}");
    }
}

#[test]
fn cyclic() {
    for_moduli!(cyclic_matches_definition: 998244353, 641, 1000000007, 1);
}

#[test]
#[should_panic(expected = "convolve_cyclic: the lengths 2 and 1 differ")]
fn cyclic_lengths_must_agree() {
    convolve_cyclic(&[Mod998244353::from(1); 2], &[1.into()]);
}

#[test]
fn several_threads_at_once() {
    std::thread::scope(|scope| {
        for n in [500, 5000, 50_000] {
            scope.spawn(move || large::<998244353>(n, n));
        }
    });
}
