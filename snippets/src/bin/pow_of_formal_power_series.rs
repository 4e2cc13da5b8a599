// verification-helper: PROBLEM https://judge.yosupo.jp/problem/pow_of_formal_power_series
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, m) = input.read();
    let f = Poly::<998244353>::new(input.vec(n));
    output.line(f.pow(m, n));
}
