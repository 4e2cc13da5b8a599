//! Times work that is less tidy than a judge's own, each kind beside its tidy twin, and fails if a ratio is too large.

#![allow(clippy::incompatible_msrv)] // Only the library must build on old compilers.

mod timing;

use fftkit::prelude::*;
use std::{hint::black_box, process::ExitCode, time::Duration};
use timing::{best_times, seconds};

const TOKENS: usize = 500_000;
const TERMS: usize = 1 << 17;
const ONLINE_TERMS: usize = 1 << 19;

/// Prints the ratio of the two times, and returns whether it is at most `aim`.
fn compare<A, B>(name: &str, aim: f64, untidy: impl Fn() -> A, tidy: impl Fn() -> B) -> bool {
    let (ours, twin) = best_times(
        Duration::from_secs(1),
        || seconds(|| drop(black_box(untidy()))),
        || seconds(|| drop(black_box(tidy()))),
    );
    println!("{name:56} {:8.2} {:8.2} {:6.2} {aim:4}", ours * 1e3, twin * 1e3, ours / twin);
    ours / twin <= aim
}

fn read<T: Readable>(text: &str) -> Vec<T> {
    Reader::new(text.as_bytes()).vec(TOKENS)
}

fn series<const M: u32>(constant: u32, words: &[u32]) -> Poly<M> {
    std::iter::once(constant).chain(words[1..].iter().copied()).collect()
}

fn main() -> ExitCode {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text =
        |token: fn(&mut fastrand::Rng) -> String| (0..TOKENS).map(|_| token(&mut rng) + " ").collect::<String>();
    let signed = text(|rng| rng.i64(-1_000_000_000..1_000_000_000).to_string());
    let unsigned = text(|rng| rng.u64(..1_000_000_000).to_string());
    let short_floats = text(|rng| format!("{:.6}", 2e3 * rng.f64() - 1e3));
    let long_floats = text(|rng| rng.f64().to_string());
    let standard = |text: &str| text.split_ascii_whitespace().map(|token| token.parse().unwrap()).collect::<Vec<f64>>();

    let [a, b] = [(); 2].map(|()| (0..TERMS).map(|_| rng.u32(..998_244_353)).collect::<Vec<_>>());
    let (unit, twin_unit) = (series::<1_000_000_007>(1, &a), series::<998_244_353>(1, &a));
    let (small, twin_small) = (series::<1_000_000_007>(0, &a), series::<998_244_353>(0, &a));
    let (x, y) = (Poly::<998_244_353>::from(&a), Poly::from(&b));
    let at_run_time = || convolve_mod(&a, &b, black_box(998_244_353));

    ModRuntime::set_modulus(998_244_353);
    let (variable_x, variable_y) = (Poly::<RUNTIME>::from(&a), Poly::from(&b));
    let (variable_small, table) = (series::<RUNTIME>(0, &a), || Factorials::<998_244_353>::new(TOKENS));
    let long = [(); 2].map(|()| (0..ONLINE_TERMS).map(|_| rng.u32(..)).collect::<Poly<998_244_353>>());
    let online = || {
        let mut product = OnlineConvolution::new();
        long[0].iter().zip(long[1].iter()).map(|(&x, &y)| product.push(x, y)).collect::<Vec<_>>()
    };

    println!("{:56} {:>8} {:>8} {:>6} {:>4}", "work", "ms", "twin", "ratio", "aim");
    let met = [
        compare("signed integers, beside unsigned", 1.5, || read::<i64>(&signed), || read::<u64>(&unsigned)),
        compare(
            "floats of 6 decimals, beside str::parse",
            1.0,
            || read::<f64>(&short_floats),
            || standard(&short_floats),
        ),
        compare("floats of 16 digits, beside str::parse", 1.0, || read::<f64>(&long_floats), || standard(&long_floats)),
        compare("inv modulo 10^9+7, beside 998244353", 4.0, || unit.inv(TERMS), || twin_unit.inv(TERMS)),
        compare("log modulo 10^9+7, beside 998244353", 4.0, || unit.log(TERMS), || twin_unit.log(TERMS)),
        compare("exp modulo 10^9+7, beside 998244353", 4.0, || small.exp(TERMS), || twin_small.exp(TERMS)),
        compare("convolve_mod with 998244353, beside convolve", 1.3, at_run_time, || convolve(&x, &y)),
        compare(
            "convolve with ModRuntime, beside a constant",
            2.0,
            || convolve(&variable_x, &variable_y),
            || convolve(&x, &y),
        ),
        compare("exp with ModRuntime, beside a constant", 2.0, || variable_small.exp(TERMS), || twin_small.exp(TERMS)),
        compare("Factorials with ModRuntime, beside a constant", 2.0, || Factorials::<RUNTIME>::new(TOKENS), table),
        compare(
            "reading ModRuntime, beside a constant",
            2.0,
            || read::<ModRuntime>(&unsigned),
            || read::<Mod998244353>(&unsigned),
        ),
        compare("2^19 terms online, beside convolve", 15.0, online, || convolve(&long[0], &long[1])),
    ];
    ExitCode::from(u8::from(met.contains(&false)))
}
