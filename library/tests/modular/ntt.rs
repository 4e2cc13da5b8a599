use crate::*;

fn check<const P: u32>(n: usize) {
    let mut rng = Rng::with_seed(n as u64);
    let a = random::<P>(&mut rng, n);
    let mut values = a.clone();
    ntt(&mut values);
    let w = ModInt::<P>::from(primitive_root(P.into())).pow((P as u64 - 1) / n as u64);
    let points: Vec<usize> = if n <= 512 { (0..n).collect() } else { vec![1, rng.usize(..n), n - 1] };
    for k in points {
        assert_eq!(values[k], value_at(&a, w.pow(k as u64)), "point {k} of {n} modulo {P}");
    }
    intt(&mut values);
    assert!(values == a, "round trip of {n} modulo {P}");
}

fn every_short_length<const P: u32>() {
    (1..=4096).filter(|n| (P as usize - 1) % n == 0).for_each(check::<P>);
    ntt::<P>(&mut []);
    intt::<P>(&mut []);
}

#[test]
fn values_at_the_roots() {
    for_moduli!(every_short_length: 998244353, 7340033, 167772161, 469762049, 754974721, 1004535809, 1012924417);
    for_moduli!(every_short_length: 2130706433, 2147483647, 1000000007, 1073479681, 65537, 641, 17, 2);
}

fn longest_length<const P: u32>() {
    check::<P>(1 << (P - 1).trailing_zeros());
}

#[test]
fn root_at_the_longest_length() {
    for_moduli!(longest_length: 998244353, 7340033, 1004535809, 1012924417, 2130706433);
}

#[test]
#[should_panic(expected = "ntt: no root of unity of order 32 modulo 17")]
fn length_with_no_root() {
    ntt(&mut [ModInt::<17>::from(1); 32]);
}

#[test]
#[should_panic(expected = "intt: the modulus 9 is not prime")]
fn composite_modulus() {
    intt(&mut [ModInt::<9>::from(1)]);
}
