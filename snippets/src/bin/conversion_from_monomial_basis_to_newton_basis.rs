// verification-helper: PROBLEM https://judge.yosupo.jp/problem/conversion_from_monomial_basis_to_newton_basis
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    let n = input.read();
    let f = Poly::<998244353>::new(input.vec(n));
    output.line(f.to_newton_basis(&input.vec(n)));
}
