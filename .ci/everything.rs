//! Calls every family of fftkit at a size that reaches its transforms, and prints a digest of each result.
//!
//! The portability run feeds it numbers, and expects the same lines from every compiler and processor.

use fftkit::prelude::*;
use std::fmt::Debug;

fn show(output: &mut Writer, name: &str, result: impl Debug) {
    let digest =
        format!("{:?}", result).bytes().fold(0u64, |hash, byte| hash.wrapping_mul(131).wrapping_add(byte as u64));
    output.line((name, digest));
}

fn map<T>(words: &[u64], convert: impl Fn(u64) -> T) -> Vec<T> {
    words.iter().map(|&word| convert(word)).collect()
}

fn grid<T: Clone>(values: &[T], width: usize) -> Vec<Vec<T>> {
    values.chunks_exact(width).map(<[T]>::to_vec).collect()
}

/// Floating results here are integers but for their error, which differs between back ends.
fn rounded(values: &[f64]) -> Vec<i64> {
    values.iter().map(|x| x.round() as i64).collect()
}

fn modular<const M: u32>(output: &mut Writer, x: &[u64], y: &[u64]) {
    let (a, b) = (map(x, ModInt::<M>::from), map(y, ModInt::from));
    output.line(convolve(&a, &b));
    show(output, "lopsided", convolve(&a, &b[..40]));
    show(output, "cyclic", convolve_cyclic(&a[..1024], &b[..1024]));
    show(output, "bitwise", (convolve_xor(&a, &b), convolve_and(&a, &b), convolve_or(&a, &b)));
    show(output, "subset", convolve_subset(&a[..512], &b[..512]));
    show(output, "divisors", (convolve_gcd(&a, &b), convolve_lcm(&a, &b)));
    show(output, "multiplicative", convolve_multiplicative(&a[..1009], &b[..1009]));
    show(output, "multivariate", convolve_multivariate(&a[..600], &b[..600], &[5, 6, 20]));
    show(output, "grid", convolve_2d(&grid(&a, 50), &grid(&b[..90], 9)));
}

fn series(output: &mut Writer, x: &[u64], y: &[u64]) {
    let (mut a, b) = (map(x, Mod998244353::from), map(y, Mod998244353::from));
    a[0] = 0.into();
    let (f, g, n) = (Poly::new(a.clone()), Poly::new(b.clone()), 700);
    show(output, "series", (g.inv(n), f.exp(n).log(n), g.pow(1 << 40, n), g.pow(2, n).sqrt(n)));
    show(output, "division", f.div_rem(&g.prefix(n)));
    show(output, "composition", (g.compose(&f, 300), f.compositional_inverse(300)));
    show(output, "points", (f.evaluate_many(&b), Poly::interpolate(&b[..n], &a[..n]), f.evaluate_geometric(2, 3, n)));
    show(output, "shift", (f.taylor_shift(5), shift_samples(&b, 1 << 20, n)));
    show(output, "recurrence", (kth_term(&a[..n], &b[..n], 1 << 50), find_recurrence(&b)));
    show(output, "partitions", partition_numbers::<998244353>(2000));
}

fn toolkit<const M: u32>(output: &mut Writer, x: &[u64], y: &[u64]) {
    let (a, mut b) = (map(&x[..512], ModInt::<M>::from), map(&y[..512], ModInt::<M>::from));
    let (f, g, mut online) = (Poly::new(a.clone()), Poly::new(b.clone()), OnlineConvolution::new());
    show(output, "online", a.iter().zip(&b).map(|(&x, &y)| online.push(x, y)).collect::<Vec<_>>());
    let sparse = Poly::<M>::from([1, 0, 5]) + (Poly::from([7]) << 200);
    show(output, "sparse", (&sparse * &f, sparse.log(700), sparse.pow(1 << 40, 700), sparse.sqrt(700)));
    show(output, "euclid", (f.inv_mod(&g), f.roots(), f.prefix(20).factors(), f.coefficient_over(&g, 1 << 50)));
    show(output, "bases", (f.to_newton_basis(&b), inv_series_2d(&a, 16)));
    walsh(&mut b);
    show(output, "sets", (set_compose(&f, &b), set_power_projection(&a, &b, 20)));
    show(output, "tables", (stirling_first_row::<M>(300), stirling_second_row::<M>(300), bernoulli_numbers::<M>(300)));
    let paths = count_increasing_sequences::<M>(&[0; 400], &(1..401).collect::<Vec<_>>());
    show(output, "counts", (factorials_of::<M>(&[123456789]), geometric_sum(&a, 3, 1 << 50), paths));
    let (bowl, noise) = ((0..300).map(|i| i * i).collect::<Vec<i64>>(), map(x, |word| word as i64 >> 48));
    let dome: Vec<i64> = bowl.iter().map(|y| -y).collect();
    show(output, "min-plus", (min_plus_convex(&bowl, &noise), min_plus_concave(&dome, &noise)));
}

fn transforms(output: &mut Writer, x: &[u64], y: &[u64]) {
    let (mut narrow, mut wide) = (map(&x[..2048], Mod998244353::from), map(&x[..2048], ModInt::<2130706433>::from));
    ntt(&mut narrow);
    intt(&mut wide);
    show(output, "ntt", (narrow, wide));
    let (a, b) = (map(x, |word| (word % 1000) as f64), map(y, |word| (word % 1000) as f64));
    show(output, "real", rounded(&convolve_f64(&a, &b)));
    show(output, "real grid", rounded(&convolve_2d_f64(&grid(&a, 50), &grid(&b[..90], 9)).concat()));
    for &len in &[1024, 1000] {
        let mut values: Vec<Complex> = a[..len].iter().map(|&re| Complex::new(re, 1.0)).collect();
        dft(&mut values);
        values.iter_mut().for_each(|z| *z = *z * *z);
        idft(&mut values);
        show(output, "dft", rounded(&values.iter().map(|z| z.re).collect::<Vec<_>>()));
        let mut values = real_idft(&real_dft(&a[..len]), len);
        dct(&mut values);
        idct(&mut values);
        assert_eq!(rounded(&values), rounded(&a[..len]));
    }
}

fn integers(output: &mut Writer, x: &[u64], y: &[u64]) {
    let (a, b) = (map(x, |word| word as u32), map(y, |word| word as u32));
    for &modulus in &[1000000007, u32::MAX] {
        assert_eq!(convolve_mod(&a, &b, modulus), convolve_mod_split(&a, &b, modulus));
    }
    output.line(convolve_u64(x, y));
    show(output, "binary field", convolve_f2_64(x, y));
    let (a, b) = (map(x, |word| word as i64 >> 40), map(y, |word| word as i64 >> 40));
    assert_eq!(convolve_i64(&a, &b), karatsuba(&a, &b));
    show(output, "i128", convolve_i128(&map(x, |word| word as i64 >> 8), &b));
    show(output, "sums", sum_counts(&map(x, |word| word as i64 >> 52), &map(y, |word| word as i64 >> 52)));
    show(output, "numbers", (primitive_root(1000000000000000003), sqrt_mod(2, 998244353), crt(&[(1, 4), (3, 6)])));
    let digits = |words: &[u64]| map(words, |word| word.to_string()).concat();
    let (p, q): (BigInt, BigInt) = (digits(x).parse().unwrap(), digits(&y[..900]).parse().unwrap());
    output.line((&p * &q, p.div_rem(&q)));
    output.line(digits(x).parse::<HexBigInt>().unwrap().pow(2));
}

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let n = input.read();
    let (x, y): (Vec<u64>, Vec<u64>) = (input.vec(n), input.vec(n));
    modular::<998244353>(&mut output, &x, &y);
    modular::<1000000007>(&mut output, &x, &y);
    series(&mut output, &x, &y);
    toolkit::<998244353>(&mut output, &x, &y);
    ModRuntime::set_modulus(1000000007);
    toolkit::<RUNTIME>(&mut output, &x, &y);
    transforms(&mut output, &x, &y);
    integers(&mut output, &x, &y);
    let (text, pattern) = (map(&x, |word| word % 2), map(&y[..700], |word| (word % 99).min(2)));
    let matches =
        (find_matches(&text, &pattern, Some(2)), match_counts(&text, &pattern), fuzzy_matches(&text, &text[..600], 3));
    show(&mut output, "matching", matches);
}
