//! A broken precondition is reported at the caller's line. This has a process of its own, as the panic hook is global.

use fftkit::prelude::*;
use std::panic::{catch_unwind, set_hook, take_hook};
use std::sync::Mutex;

type Mod = Mod998244353;
type Series = Poly<998244353>;

static PLACES: Mutex<Vec<(String, u32)>> = Mutex::new(Vec::new());

#[test]
fn a_panic_names_the_callers_line() {
    let calls: &[(u32, fn())] = &[
        (line!(), || _ = Series::from([0, 1]).inv(4)),
        (line!(), || _ = Series::from([0, 1]).log(4)),
        (line!(), || _ = Series::from([1, 1]) / Series::from([0])),
        (line!(), || _ = Mod::from(0).inv()),
        (line!(), || _ = Mod::from(1) / Mod::from(0)),
        (line!(), || _ = Factorials::<998244353>::new(3).factorial(9)),
        (line!(), || _ = BigInt::from(1) / 0),
        (line!(), || _ = 1 % BigInt::from(0)),
        (line!(), || _ = convolve_i64(&[i64::MAX], &[i64::MAX])),
        (line!(), || _ = cyclic_dot_products(&[1], &[1, 2])),
        (line!(), || _ = tree_distance_counts(&[(0, 7)])),
        (line!(), || dft_2d(&mut [vec![Complex::default()], vec![]])),
        (line!(), || _ = convolve_xor(&[ModRuntime::ZERO], &[ModRuntime::ZERO])),
        (line!(), || divisor_zeta(&mut [ModRuntime::ZERO])),
        (line!(), || _ = subset_sum_counts::<RUNTIME>(&[1], 1)),
        (line!(), || _ = partition_numbers::<RUNTIME>(1)),
        (line!(), || _ = OnlineConvolution::new().push(ModRuntime::ZERO, ModRuntime::ZERO)),
        (line!(), || _ = primitive_root(8)),
        (line!(), || _ = crt(&[(1, 0)])),
    ];
    set_hook(Box::new(|panic| PLACES.lock().unwrap().extend(panic.location().map(|it| (it.file().into(), it.line())))));
    calls.iter().for_each(|(_, call)| _ = catch_unwind(call));
    drop(take_hook());
    let expected: Vec<(String, u32)> = calls.iter().map(|&(line, _)| (file!().into(), line)).collect();
    assert_eq!(*PLACES.lock().unwrap(), expected);
}
