// verification-helper: PROBLEM https://judge.yosupo.jp/problem/chromatic_polynomial
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, m) = input.read();
    output.line(chromatic_polynomial::<998244353>(n, &input.vec(m)));
}
