// verification-helper: PROBLEM https://judge.yosupo.jp/problem/bell_number
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    output.line(bell_numbers::<998244353>(input.read()));
}
