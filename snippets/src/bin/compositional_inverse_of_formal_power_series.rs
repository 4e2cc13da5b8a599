// verification-helper: PROBLEM https://judge.yosupo.jp/problem/compositional_inverse_of_formal_power_series
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let n = input.read();
    let f = Poly::<998244353>::new(input.vec(n));
    output.line(f.compositional_inverse(n));
}
