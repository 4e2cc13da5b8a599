// verification-helper: PROBLEM https://judge.yosupo.jp/problem/stirling_number_of_the_second_kind
use fftkit::prelude::*;

fn main() {
    let (mut input, mut output) = (Reader::stdin(), Writer::stdout());
    output.line(stirling_second_row::<998244353>(input.read()));
}
