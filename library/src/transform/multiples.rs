//! Transforms over divisibility: one pass for each prime, between each index and its multiple.

use crate::simd::vectorized;

/// For each of the `primes` p and each i from 1 on, calls `step` with the values at i and at i·p. Along a chain
/// i, i·p, i·p², … the calls go upwards if `ascending`, and downwards if not.
pub(crate) fn along_primes<T>(
    values: &mut [T],
    primes: &[usize],
    ascending: bool,
    step: impl Fn(&mut T, &mut T) + Copy,
) {
    let last = values.len().saturating_sub(1);
    let mut tops = [0; usize::BITS as usize];
    vectorized!(for &p in primes.iter().take_while(|&&p| p <= last) {
        // The indices above last/pᵏ⁺¹ and up to last/pᵏ form a band, whose multiples lie in the next: no call within a
        // band waits for another.
        let (mut bands, mut top) = (0, last / p);
        while top > 0 {
            (tops[bands], tops[bands + 1], bands) = (top, 0, bands + 1);
            top = if top < p { 0 } else { top / p };
        }
        for band in (0..bands).map(|band| if ascending { bands - 1 - band } else { band }) {
            let first = tops[band + 1] + 1;
            let (low, high) = values.split_at_mut((first * p).min(last + 1));
            let low = &mut low[first..=tops[band]];
            // With a constant stride, the compiler vectorizes the densest passes.
            match p {
                2 => each_multiple(low, high, 2, step),
                3 => each_multiple(low, high, 3, step),
                _ => each_multiple(low, high, p, step),
            }
        }
    })
}

#[inline(always)]
fn each_multiple<T>(low: &mut [T], high: &mut [T], stride: usize, step: impl Fn(&mut T, &mut T)) {
    for (i, value) in low.iter_mut().enumerate() {
        step(value, &mut high[i * stride]);
    }
}
