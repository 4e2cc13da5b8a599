// verification-helper: PROBLEM https://judge.yosupo.jp/problem/polynomial_root_finding
use fftkit::prelude::*;

fn main() {
    // With `Reader` and `Writer`, the bundle would not fit Codeforces.
    let mut input = std::io::stdin().lines().flat_map(|line| numbers(&line.unwrap()));
    let n = input.next().unwrap() as usize;
    let f: Poly<998244353> = input.take(n + 1).collect();
    let roots: Vec<String> = f.roots().iter().map(ToString::to_string).collect();
    println!("{}\n{}", roots.len(), roots.join(" "));
}

fn numbers(line: &str) -> Vec<u64> {
    line.split_whitespace().map(|token| token.parse().unwrap()).collect()
}
