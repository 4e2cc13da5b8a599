use crate::*;

fn matches_integers<const M: u32>() {
    let mut rng = Rng::with_seed(M.into());
    let residue = |x: i128| x.rem_euclid(M.into()) as u32;
    let mut samples = vec![0, 1, -1, M as i64 / 2, M as i64, i64::MIN, i64::MAX];
    samples.extend((0..30).map(|_| rng.i64(..)));
    for (x, y) in samples.iter().flat_map(|&x| samples.iter().map(move |&y| (x as i128, y as i128))) {
        let (a, b) = (ModInt::<M>::from(x as i64), ModInt::from(y));
        assert_eq!([a + b, a - b, a * b, -a].map(ModInt::value), [x + y, x - y, x * y, -x].map(residue));
        assert_eq!(a.pow(3), a * a * a);
        match b.checked_inv() {
            Some(inverse) => assert_eq!((b * inverse, a / b * b), (1.into(), a)),
            None => assert!((2..=46341).chain([M]).any(|d| M % d == 0 && b.value() % d == 0), "{b} modulo {M}"),
        }
    }
    assert_eq!(ModInt::<M>::from(u128::MAX).value() as u128, u128::MAX % M as u128);
    assert_eq!(ModInt::<M>::from(i8::MIN).value(), residue(-128));
    assert_eq!(ModInt::<M>::from(0).pow(0).value(), 1 % M);
}

#[test]
fn arithmetic() {
    for_moduli!(matches_integers: 1, 2, 6, 998244353, 2147483646, 2147483647);
}

#[test]
fn standard_traits() {
    let values = [3, 4, 5].map(ModInt::<7>::new);
    assert_eq!((values.iter().sum(), values.into_iter().product()), (ModInt::<7>::new(5), ModInt::<7>::new(4)));
    let (mut x, by_reference) = (values[0], &values[1]);
    x += 1;
    x *= by_reference;
    x -= by_reference - 3u8;
    x /= 2;
    assert_eq!(format!("{x:>3} {values:?}"), "  4 [3, 4, 5]");
    assert_eq!("-10".parse(), Ok(ModInt::<7>::new(4)));
    assert!("1.5".parse::<ModInt<7>>().is_err());
}

#[test]
#[should_panic(expected = "inv: 4 is not invertible modulo 6")]
fn division_by_a_zero_divisor() {
    let _ = ModInt::<6>::new(1) / 4;
}

#[test]
#[should_panic(expected = "ModInt: modulus 0 is out of range")]
fn modulus_zero() {
    ModInt::<0>::new(1);
}

#[test]
#[should_panic(expected = "ModInt: modulus 2147483648 is out of range")]
fn modulus_too_large() {
    ModInt::<{ 1 << 31 }>::new(1);
}

#[test]
fn an_integer_on_the_left_references_and_constants() {
    let x = ModInt::<7>::new(3);
    assert_eq!([5 + x, 1 - x, i64::MIN * x, 1 / x, -&x].map(ModInt::value), [1, 5, 4, 5, 4]);
    assert_eq!((2 * x).pow(2), ModInt::ONE);
    assert_eq!((ModInt::<1>::ONE, ModInt::<7>::ZERO), (ModInt::ZERO, x * 7));
}

#[test]
fn a_modulus_out_of_range_never_yields_a_one() {
    type TooLarge = ModInt<{ u32::MAX }>;
    for make in [|| TooLarge::default().pow(0), || (0..0).product::<TooLarge>()] {
        let message = std::panic::catch_unwind(make).unwrap_err().downcast::<String>().unwrap();
        assert_eq!(*message, "ModInt: modulus 4294967295 is out of range");
    }
}

#[test]
fn a_run_time_modulus_matches_integers() {
    let mut rng = Rng::with_seed(1);
    for modulus in [1, 2, 6, 1 << 30, 998244353, 2147483646, 2147483647] {
        ModRuntime::set_modulus(modulus);
        let residue = |x: i128| x.rem_euclid(modulus.into()) as u32;
        let mut samples = vec![0, 1, modulus as u64 - 1, modulus as u64, u64::MAX];
        samples.extend((0..30).map(|_| rng.u64(..)));
        for (x, y) in samples.iter().flat_map(|&x| samples.iter().map(move |&y| (x, y as i64))) {
            let (a, b, x, y) = (ModRuntime::from(x), ModRuntime::from(y), x as i128, y as i128);
            assert_eq!([a + b, a - b, a * b, -a].map(ModInt::value), [x + y, x - y, x * y, -x].map(residue));
            assert_eq!(a.pow(3), a * a * a);
            assert!(b.checked_inv().is_none() || a / b * b == a);
        }
        assert_eq!((ModRuntime::ONE + ModRuntime::ONE).value(), 2 % modulus);
    }
}

#[test]
fn each_thread_sets_its_own_modulus() {
    ModRuntime::set_modulus(7);
    let five = ModRuntime::from(5);
    let other = std::thread::spawn(|| {
        ModRuntime::set_modulus(11);
        ModRuntime::from(-1).value()
    });
    assert_eq!((other.join().unwrap(), (five + five).value()), (10, 3));
    let message = std::thread::spawn(move || five + five).join().unwrap_err();
    assert_eq!(message.downcast_ref(), Some(&"ModRuntime: call set_modulus first, in this thread"));
}

#[test]
#[should_panic(expected = "ModRuntime::set_modulus: 0 is not from 1 to 2^31 - 1")]
fn run_time_modulus_zero() {
    ModRuntime::set_modulus(0);
}

#[test]
fn tokens_of_any_length() {
    let mut rng = Rng::with_seed(2);
    for len in 1..100 {
        let token: String = ["", "+", "-"][len % 3].chars().chain((0..len).map(|_| rng.digit(10))).collect();
        let residue = (token.parse::<num_bigint::BigInt>().unwrap() % 2147483647u32 + 2147483647u32) % 2147483647u32;
        assert_eq!(token.parse::<ModInt<2147483647>>().unwrap().to_string(), residue.to_string());
    }
    for token in ["", "-", "+-1", "1 ", &format!("{}x", "9".repeat(60))] {
        assert!(token.parse::<ModInt<7>>().is_err(), "{token}");
    }
}
