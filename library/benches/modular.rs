//! Times the warm product modulo 998244353 beside tfhe-ntt's AVX2 path, and fails if the lead is too small.
//!
//! The peer gets its plan and its buffers for free, and only fills them, while fftkit is called as a user calls it.
//! On a processor with AVX-512, only the feature `no-avx512` compares like with like.

#![allow(clippy::incompatible_msrv)] // Only the library must build on old compilers.

mod timing;

use fftkit::prelude::*;
use std::{hint::black_box, process::ExitCode, time::Duration};
use timing::{best_times, seconds};

const LEAD: f64 = 1.8;

fn race(len: usize) -> (f64, f64) {
    let mut rng = fastrand::Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| (0..len).map(|_| Mod998244353::from(rng.u32(..))).collect::<Vec<_>>());
    let plan = tfhe_ntt::prime32::Plan::try_new(2 * len, Mod998244353::MODULUS).expect("the prime has these roots");
    let (mut x, mut y) = (vec![0; 2 * len], vec![0; 2 * len]);
    let theirs = || {
        seconds(|| {
            for (buffer, factor) in [(&mut x, &a), (&mut y, &b)] {
                buffer.iter_mut().zip(factor).for_each(|(word, term)| *word = term.value());
                buffer[len..].fill(0);
            }
            plan.fwd(&mut x);
            plan.fwd(&mut y);
            plan.mul_assign_normalize(&mut x, &y);
            plan.inv(&mut x);
        })
    };
    let times = best_times(Duration::from_secs(1), || seconds(|| drop(black_box(convolve(&a, &b)))), theirs);
    assert!(convolve(&a, &b).iter().zip(&x).all(|(term, &word)| term.value() == word), "the products differ");
    times
}

fn main() -> ExitCode {
    #[cfg(all(target_arch = "x86_64", not(feature = "no-avx512")))]
    if is_x86_feature_detected!("avx512vnni") {
        println!("fftkit has AVX-512 here and the peer does not: for like with like, add --features no-avx512");
    }
    println!("terms a side   fftkit µs   tfhe-ntt µs   lead (at least {LEAD})");
    let mut met = true;
    for log in [10, 15, 19] {
        let (ours, theirs) = race(1 << log);
        println!("2^{log:<10} {:11.1} {:13.1} {:6.2}", ours * 1e6, theirs * 1e6, theirs / ours);
        met &= theirs / ours >= LEAD;
    }
    ExitCode::from(u8::from(!met))
}
