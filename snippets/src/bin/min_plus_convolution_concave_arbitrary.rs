// verification-helper: PROBLEM https://judge.yosupo.jp/problem/min_plus_convolution_concave_arbitrary
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, m) = input.read();
    let a: Vec<u32> = input.vec(n);
    let b = input.vec(m);
    output.line(min_plus_concave(&a, &b));
}
