//! Transforms over the bits of an index: one butterfly along each bit.

use crate::simd::vectorized;

/// So many values go through all their levels together, in the first-level cache.
const TILE: usize = 4096;

/// Along each bit of the index, replaces the pair (bit clear, bit set) by `butterfly` of it.
///
/// The length is a power of two. The levels commute, and run in whichever order suits the cache. The compiler
/// vectorizes the loops, as a butterfly is only a few additions and minima.
pub(crate) fn along_bits<T: Copy>(data: &mut [T], butterfly: impl Fn(T, T) -> (T, T) + Copy) {
    if data.len() > TILE {
        let quarter = data.len() / 4;
        data.chunks_exact_mut(quarter).for_each(|part| along_bits(part, butterfly));
        return vectorized!(two_levels(data, quarter, butterfly));
    }
    along_bits_of_tile::<T, false>(data, butterfly)
}

/// If `EXCHANGES`, bits 0 to 2 of the index also change places with bits 3 to 5, when it has them. That halves the
/// shuffles, and the next such call puts them back.
fn along_bits_of_tile<T: Copy, const EXCHANGES: bool>(data: &mut [T], butterfly: impl Fn(T, T) -> (T, T) + Copy) {
    vectorized!({
        let mut stride = 1;
        if data.len() >= 64 {
            for block in data.chunks_exact_mut(64) {
                three_rotating_levels(block, butterfly);
                if EXCHANGES {
                    one_level(block, 8, butterfly);
                    two_levels(block, 16, butterfly);
                } else {
                    three_rotating_levels(block, butterfly);
                }
            }
            stride = 64;
        }
        while 4 * stride <= data.len() {
            two_levels(data, stride, butterfly);
            stride *= 4;
        }
        if stride < data.len() {
            one_level(data, stride, butterfly);
        }
    })
}

/// Takes `a` and `b` [along their bits](along_bits) by `forward`, replaces `a` by the products, and takes it back by
/// `inverse`. Depth first, so that a tile goes through all three while it is in the cache.
pub(crate) fn multiply_along_bits<T: Copy>(
    a: &mut [T],
    b: &mut [T],
    forward: impl Fn(T, T) -> (T, T) + Copy,
    times: impl Fn(T, T) -> T + Copy,
    inverse: impl Fn(T, T) -> (T, T) + Copy,
) {
    if a.len() <= TILE {
        along_bits_of_tile::<T, true>(a, forward);
        along_bits_of_tile::<T, true>(b, forward);
        vectorized!(for (x, &y) in a.iter_mut().zip(&*b) {
            *x = times(*x, y);
        });
        return along_bits_of_tile::<T, true>(a, inverse);
    }
    let quarter = a.len() / 4;
    for data in [&mut *a, &mut *b] {
        vectorized!(two_levels(data, quarter, forward));
    }
    for (a, b) in a.chunks_exact_mut(quarter).zip(b.chunks_exact_mut(quarter)) {
        multiply_along_bits(a, b, forward, times, inverse);
    }
    vectorized!(two_levels(a, quarter, inverse))
}

/// Three of the six levels whose strides are too short to fill the lanes.
#[inline(always)]
fn three_rotating_levels<T: Copy>(block: &mut [T], butterfly: impl Fn(T, T) -> (T, T) + Copy) {
    let [mut first, mut second] = [[block[0]; 64]; 2];
    rotating_level(block, &mut first, butterfly);
    rotating_level(&first, &mut second, butterfly);
    rotating_level(&second, block, butterfly);
}

/// The level of the highest of six bits, which then becomes the lowest. Six of these leave the order as it was.
#[inline(always)]
fn rotating_level<T: Copy>(from: &[T], to: &mut [T], butterfly: impl Fn(T, T) -> (T, T)) {
    for i in 0..32 {
        (to[2 * i], to[2 * i + 1]) = butterfly(from[i], from[i + 32]);
    }
}

#[inline(always)]
fn one_level<T: Copy>(data: &mut [T], stride: usize, butterfly: impl Fn(T, T) -> (T, T)) {
    for part in data.chunks_exact_mut(2 * stride) {
        let (low, high) = part.split_at_mut(stride);
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = butterfly(*x, *y);
        }
    }
}

#[inline(always)]
fn two_levels<T: Copy>(data: &mut [T], stride: usize, butterfly: impl Fn(T, T) -> (T, T)) {
    for part in data.chunks_exact_mut(4 * stride) {
        let (low, high) = part.split_at_mut(2 * stride);
        let ((q0, q1), (q2, q3)) = (low.split_at_mut(stride), high.split_at_mut(stride));
        for i in 0..stride {
            let ((a, b), (c, d)) = (butterfly(q0[i], q1[i]), butterfly(q2[i], q3[i]));
            (q0[i], q2[i]) = butterfly(a, c);
            (q1[i], q3[i]) = butterfly(b, d);
        }
    }
}
