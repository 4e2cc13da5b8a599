// verification-helper: PROBLEM https://judge.yosupo.jp/problem/addition_of_big_integers
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    for _ in 0..input.read::<usize>() {
        let (a, b): (BigInt, BigInt) = input.read();
        output.line(a + b);
    }
}
