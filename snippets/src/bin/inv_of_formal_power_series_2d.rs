// verification-helper: PROBLEM https://judge.yosupo.jp/problem/inv_of_formal_power_series_2d
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, m): (usize, usize) = input.read();
    let f: Vec<Mod998244353> = input.vec(n * m);
    output.lines(inv_series_2d(&f, m).chunks(m));
}
