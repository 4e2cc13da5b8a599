// verification-helper: PROBLEM https://judge.yosupo.jp/problem/inv_of_polynomials
use fftkit::prelude::*;

fn main() {
    // With `Reader`, the bundle would not fit Codeforces.
    let mut input = std::io::stdin().lines().flat_map(|line| numbers(&line.unwrap()));
    let mut output = Writer::stdout();
    let (n, m) = (input.next().unwrap() as usize, input.next().unwrap() as usize);
    let f: Poly<998244353> = input.by_ref().take(n).collect();
    let g = input.take(m).collect();
    match f.inv_mod(&g) {
        Some(h) => {
            output.line(h.len());
            output.line(h);
        }
        None => output.line(-1),
    }
}

fn numbers(line: &str) -> Vec<u64> {
    line.split_whitespace().map(|token| token.parse().unwrap()).collect()
}
