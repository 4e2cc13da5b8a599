// verification-helper: PROBLEM https://judge.yosupo.jp/problem/stirling_number_of_the_second_kind_fixed_k
use fftkit::prelude::*;

fn main() {
    // With `Reader`, the bundle would not fit Codeforces.
    let mut input = std::io::stdin().lines().flat_map(|line| numbers(&line.unwrap()));
    let (n, k) = (input.next().unwrap() as usize, input.next().unwrap() as usize);
    Writer::stdout().line(&stirling_second_column::<998244353>(k, n)[k..]);
}

fn numbers(line: &str) -> Vec<u64> {
    line.split_whitespace().map(|token| token.parse().unwrap()).collect()
}
