// verification-helper: PROBLEM https://judge.yosupo.jp/problem/number_of_increasing_sequences_between_two_sequences
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, _m): (usize, usize) = input.read();
    let (a, b) = (input.vec(n), input.vec(n));
    output.line(count_increasing_sequences::<998244353>(&a, &b));
}
