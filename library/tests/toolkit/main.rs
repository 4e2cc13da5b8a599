//! What stands beside the products, each against its definition.

/// Calls a function that is generic over its modulus for 998244353, and then with each of these set at run time.
macro_rules! for_moduli {
    ($check:ident: $moduli:expr) => {
        $check::<998244353>(&mut Rng::with_seed(0));
        for modulus in $moduli {
            ModRuntime::set_modulus(modulus);
            $check::<RUNTIME>(&mut Rng::with_seed(modulus.into()));
        }
    };
}

mod counts;
mod euclid;
mod min_plus;
mod preconditions;
mod series;
mod sets;

use fastrand::Rng;
use fftkit::prelude::*;

/// A transform prime, one whose roots end at 512 terms, and two without roots.
const LARGE_PRIMES: [u32; 4] = [998244353, 40129, 1000000007, 2147483647];
const PRIMES: [u32; 7] = [2, 3, 7, 257, 40129, 1000000007, 2147483647];
const ANY_MODULI: [u32; 7] = [1, 2, 7, 360, 1000000007, 2147483646, 2147483647];

/// Random terms; one time in four, mostly zeros and the largest residue.
fn random<const M: u32>(rng: &mut Rng, len: usize) -> Poly<M> {
    let extreme = rng.u32(..4) == 0;
    (0..len).map(|_| if extreme { [0, -1, -1, 1][rng.usize(..4)] } else { rng.i64(..) }).collect()
}

/// The first `len` terms of the product, by its definition.
fn schoolbook<const M: u32>(a: &[ModInt<M>], b: &[ModInt<M>], len: usize) -> Poly<M> {
    let mut sums = vec![ModInt::ZERO; len];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        sums.iter_mut().skip(i).zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    sums.into()
}
