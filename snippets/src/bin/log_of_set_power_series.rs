// verification-helper: PROBLEM https://judge.yosupo.jp/problem/log_of_set_power_series
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let n: u32 = input.read();
    let s: Vec<Mod998244353> = input.vec(1 << n);
    output.line(set_log(&s));
}
