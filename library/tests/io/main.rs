//! `Reader` and `Writer`, against the standard library's parsing and formatting.

mod properties;
mod reader;
mod writer;

/// Numbers of every length, with the powers of ten and their neighbours.
fn magnitudes(seed: u64) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let edges = (0..20).flat_map(|k| [10u64.pow(k) - 1, 10u64.pow(k), 10u64.pow(k) + 1]).chain([u64::MAX]);
    let mut values: Vec<u64> = edges.chain((0..30_000).map(|_| rng.u64(..) >> rng.u32(..64))).collect();
    rng.shuffle(&mut values);
    values
}
