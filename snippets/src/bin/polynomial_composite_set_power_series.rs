// verification-helper: PROBLEM https://judge.yosupo.jp/problem/polynomial_composite_set_power_series
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (m, n): (usize, u32) = input.read();
    let f = Poly::<998244353>::new(input.vec(m));
    let s = input.vec(1 << n);
    output.line(set_compose(&f, &s));
}
