// verification-helper: PROBLEM https://judge.yosupo.jp/problem/inv_of_polynomials
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (n, m) = input.read();
    let (f, g) = (Poly::<998244353>::new(input.vec(n)), Poly::new(input.vec(m)));
    match f.inv_mod(&g) {
        Some(h) => {
            output.line(h.len());
            output.line(h);
        }
        None => output.line(-1),
    }
}
