// verification-helper: PROBLEM https://judge.yosupo.jp/problem/pow_of_formal_power_series_sparse
use fftkit::prelude::*;

fn main() {
    // With `Reader`, the bundle would not fit Codeforces.
    let mut input = std::io::stdin().lines().flat_map(|line| numbers(&line.unwrap()));
    let mut next = || input.next().unwrap();
    let (n, k, m) = (next() as usize, next(), next());
    let mut f = Poly::<998244353>::default().prefix(n);
    for _ in 0..k {
        let (i, a) = (next() as usize, next());
        f[i] = a.into();
    }
    Writer::stdout().line(f.pow(m, n));
}

fn numbers(line: &str) -> Vec<u64> {
    line.split_whitespace().map(|token| token.parse().unwrap()).collect()
}
