// verification-helper: PROBLEM https://judge.yosupo.jp/problem/sum_of_exponential_times_polynomial_limit
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (r, d): (Mod998244353, usize) = input.read();
    output.line(geometric_sum_limit(&powers_of_naturals(d, d as u64), r));
}
