// verification-helper: PROBLEM https://judge.yosupo.jp/problem/product_of_polynomial_sequence
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let (mut product, mut factor) = (PolyProduct::<998244353>::new(), Vec::new());
    for _ in 0..input.read::<usize>() {
        let degree: usize = input.read();
        input.refill(&mut factor, degree + 1);
        product.push(&factor);
    }
    output.line(product.finish());
}
