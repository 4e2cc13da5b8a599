// verification-helper: PROBLEM https://judge.yosupo.jp/problem/many_factorials
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let t = input.read();
    output.lines(factorials_of::<998244353>(&input.vec(t)));
}
