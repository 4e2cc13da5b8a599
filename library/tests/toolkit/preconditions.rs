use crate::*;
use std::cell::RefCell;

thread_local!(static FILE: RefCell<String> = RefCell::default());

fn poly<const M: u32>(terms: &[i64]) -> Poly<M> {
    terms.into()
}

#[test]
fn a_broken_precondition_names_the_function_and_the_callers_file() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        FILE.with(|file| file.replace(info.location().unwrap().file().into()));
        usual(info)
    }));
    // The modulus that is set at run time is composite, and the constant one is prime.
    ModRuntime::set_modulus(10);
    let (ten, prime) = (poly::<RUNTIME>, poly::<998244353>);
    macro_rules! refused {
        ($($call:expr => $message:literal,)*) => {$(
            let payload = std::panic::catch_unwind(|| { let _ = $call; }).expect_err($message);
            let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
            assert_eq!((text, &*FILE.with(RefCell::take)), (Some($message), file!()));
        )*};
    }
    refused! {
        walsh(&mut ten(&[1, 2, 3])) => "walsh: the length 3 is not a power of two",
        iwalsh(&mut ten(&[1])) => "iwalsh: the modulus 10 is even",
        subset_zeta(&mut ten(&[1, 2, 3])) => "subset_zeta: the length 3 is not a power of two",
        set_exp(&ten(&[])) => "set_exp: the length 0 is not a power of two",
        set_exp(&ten(&[1])) => "set_exp: the first entry is 1, not 0",
        set_log(&ten(&[0])) => "set_log: the first entry is 0, not 1",
        set_compose(&ten(&[]), &ten(&[1, 2, 3])) => "set_compose: the length 3 is not a power of two",
        set_power_projection(&ten(&[1]), &[], 0) => "set_power_projection: the lengths 1 and 0 differ",
        chromatic_polynomial::<RUNTIME>(2, &[(0, 2)]) => "chromatic_polynomial: there is no vertex 2 among 2",
        chromatic_polynomial::<RUNTIME>(64, &[]) => "chromatic_polynomial: 64 vertices are more than 28",
        min_plus_convex(&[0, 1, 0], &[]) => "min_plus_convex: the first list is not convex at index 1",
        min_plus_concave(&[0, 0, 0, 1], &[0]) => "min_plus_concave: the first list is not concave at index 2",
        min_plus_convex(&[1], &[0, i32::MAX]) => "min_plus_convex: the sum of two terms overflows",
        min_plus_concave(&[-1], &[0, i32::MIN]) => "min_plus_concave: the sum of two terms overflows",
        ten(&[]).gcd(&ten(&[])) => "Poly::gcd: the modulus 10 is not prime",
        prime(&[1]).inv_mod(&prime(&[0])) => "Poly::inv_mod: the modulus is zero",
        ten(&[1]).pow_mod(0, &ten(&[1, 2])) => "Poly::pow_mod: the leading coefficient 2 is not invertible modulo 10",
        ten(&[1]).roots() => "Poly::roots: the modulus 10 is not prime",
        prime(&[0]).roots() => "Poly::roots: the polynomial is zero",
        prime(&[0]).factors() => "Poly::factors: the polynomial is zero",
        ten(&[]).coefficient_over(&ten(&[5]), 0) => "Poly::coefficient_over: the denominator's constant term 5 is not invertible modulo 10",
        ten(&[1]).to_newton_basis(&[]) => "Poly::to_newton_basis: 1 terms need as many points, but there are 0",
        inv_series_2d(&ten(&[1, 2, 3]), 2) => "inv_series_2d: 3 terms do not fill rows of 2",
        inv_series_2d(&ten(&[2]), 1) => "inv_series_2d: the constant term 2 is not invertible modulo 10",
        bell_numbers::<RUNTIME>(2) => "bell_numbers: a number from 1 to 2 is not invertible modulo 10",
        bernoulli_numbers::<RUNTIME>(1) => "bernoulli_numbers: a number from 1 to 2 is not invertible modulo 10",
        stirling_first_row::<RUNTIME>(u32::MAX as usize) => "stirling_first_row: 4294967295 is too large",
        factorials_of::<RUNTIME>(&[]) => "factorials_of: the modulus 10 is not prime",
        geometric_sum(&ten(&[]), 0, 0) => "geometric_sum: the modulus 10 is not prime",
        geometric_sum_limit(&prime(&[]), 1) => "geometric_sum_limit: the ratio is 1",
        count_increasing_sequences::<RUNTIME>(&[0], &[]) => "count_increasing_sequences: the lengths 1 and 0 differ",
        ModRuntime::from(1) / 2 => "inv: 2 is not invertible modulo 10",
    }
}
