// verification-helper: PROBLEM https://judge.yosupo.jp/problem/sum_of_exponential_times_polynomial
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (r, d, n): (Mod998244353, usize, u64) = input.read();
    output.line(geometric_sum(&powers_of_naturals(d, d as u64), r, n));
}
