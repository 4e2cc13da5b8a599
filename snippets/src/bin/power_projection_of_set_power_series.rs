// verification-helper: PROBLEM https://judge.yosupo.jp/problem/power_projection_of_set_power_series
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, m): (u32, usize) = input.read();
    let s: Vec<Mod998244353> = input.vec(1 << n);
    let w = input.vec(1 << n);
    output.line(set_power_projection(&s, &w, m));
}
