// verification-helper: PROBLEM https://judge.yosupo.jp/problem/factorization_of_polynomials
use fftkit::prelude::*;

fn main() {
    // With `Reader` and `Writer`, the bundle would not fit Codeforces.
    let mut input = std::io::stdin().lines().flat_map(|line| numbers(&line.unwrap()));
    let (n, p) = (input.next().unwrap() as usize, input.next().unwrap());
    ModRuntime::set_modulus(p as u32);
    let factors = input.take(n + 1).collect::<Poly<RUNTIME>>().factors();
    println!("{}", factors.len());
    for (g, e) in factors {
        let terms: Vec<String> = g.iter().map(ToString::to_string).collect();
        println!("{} {} {}", e, g.len() - 1, terms.join(" "));
    }
}

fn numbers(line: &str) -> Vec<u64> {
    line.split_whitespace().map(|token| token.parse().unwrap()).collect()
}
