// verification-helper: PROBLEM https://judge.yosupo.jp/problem/pow_of_formal_power_series_sparse
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, k, m) = input.read();
    let mut f = Poly::<998244353>::default().prefix(n);
    for (i, a) in input.vec::<(usize, _)>(k) {
        f[i] = a;
    }
    output.line(f.pow(m, n));
}
