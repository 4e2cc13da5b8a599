//! `Poly`, linear recurrences and the counts built on them, each against its definition.

/// Calls a function that is generic over its modulus once for each modulus.
macro_rules! for_moduli {
    ($check:ident: $($modulus:expr),*) => { $($check::<$modulus>();)* };
}

/// A transform prime, a prime without roots, and the least transform prime. Each further modulus compiles the
/// whole layer again, so the tests share these, the small prime 7 and the composite 35.
macro_rules! for_large_primes {
    ($check:ident) => {
        for_moduli!($check: 998244353, 1000000007, 65537);
    };
}

mod composition;
mod counts;
mod extreme_moduli;
mod operators;
mod points;
mod recurrences;
mod series;

use fastrand::Rng;
use fftkit::prelude::*;

type P = Poly<998244353>;

/// Lengths that are empty, tiny, and on either side of each change of method.
const LENGTHS: [usize; 22] =
    [0, 1, 2, 3, 8, 16, 17, 31, 32, 33, 48, 64, 65, 97, 128, 129, 200, 256, 257, 513, 800, 1100];

/// Random terms; one time in four, mostly zeros and the largest residue.
fn random<const M: u32>(rng: &mut Rng, len: usize) -> Poly<M> {
    let extreme = rng.u32(..4) == 0;
    (0..len).map(|_| if extreme { [0, M - 1, M - 1, 1][rng.usize(..4)] } else { rng.u32(..M) }).collect()
}

/// Random terms after the given ones.
fn starting_with<const M: u32>(rng: &mut Rng, start: &[u32], len: usize) -> Poly<M> {
    start.iter().map(ModInt::new).chain(random(rng, len.saturating_sub(start.len()))).collect()
}

/// Each length of a result, with lengths of an argument that are equal, longer, shorter and tiny.
fn shapes() -> impl Iterator<Item = (usize, usize)> {
    LENGTHS.into_iter().flat_map(|n| [n, n + 40, n / 3, 12, 2].map(|len| (n, len)))
}

fn schoolbook<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>]) -> Poly<M> {
    let mut sums = vec![ModInt::new(0); if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            sums[i + j] += x * y;
        }
    }
    sums.into()
}

/// The message with which `action` panics.
fn panic_of<T>(action: impl FnOnce() -> T + std::panic::UnwindSafe) -> String {
    *std::panic::catch_unwind(action).err().expect("no panic").downcast().expect("a formatted message")
}
