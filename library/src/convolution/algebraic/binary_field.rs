//! Products over F₂⁶⁴, by Lin, Chung and Han's additive FFT on a Cantor basis.
//!
//! The basis has β₀ = 1 and βᵢ² + βᵢ = βᵢ₋₁, and point i is the sum of the β that the bits of i select. The polynomial
//! sₖ that vanishes on the first 2ᵏ points is then y² + y composed k times, and takes point i to point i >> k. Written
//! in products of the sₖ, a polynomial is evaluated by butterflies with one multiplication each.
//!
//! Four neighbouring coefficients make one coefficient of y = x⁴, so no butterfly crosses lanes, and the values at a
//! point w multiply modulo x⁴ − w.

use crate::memory::reserved;
use crate::simd::carryless::{with_field_lanes, FieldKernel, FieldLanes, Quad};
use crate::simd::vectorized;
use std::ops::Range;

/// A factor of at most this many terms is multiplied by the definition.
const DIRECT_TERMS: usize = 32;
/// The change of basis and the transform finish blocks of this many quads while they are in the first-level cache.
const CACHED_QUADS: usize = 1 << 9;
/// A product that passes a power of two by less than this part of its length goes in two pieces.
const OVERHANG_PART: usize = 8;
/// A long factor goes in pieces, whose transform is at least so many times the short factor.
const PIECE_RATIO: usize = 4;

/// The product of two polynomials over F₂⁶⁴ = F₂\[x\]/(x⁶⁴ + x⁴ + x³ + x + 1).
///
/// Bit i of an element is its coefficient of xⁱ, so addition is xor.
///
/// # Cost
/// O(n log n) multiplications and O(n log n log log n) xors.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// assert_eq!(convolve_f2_64(&[3, 1 << 63], &[3, 2]), [5, (1 << 63) ^ 0b11011 ^ 6, 0b11011]);
/// ```
pub fn convolve_f2_64(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.is_empty() {
        return Vec::new();
    }
    let length = long.len() + short.len() - 1;
    let size = (length - length / OVERHANG_PART).min(PIECE_RATIO * short.len()).next_power_of_two();
    if short.len() > DIRECT_TERMS && size >= length {
        return by_transform(long, short, size);
    }
    let mut sum = reserved(length);
    sum.resize(length, 0);
    if short.len() <= DIRECT_TERMS {
        with_field_lanes(DirectProduct { long, short, sum: &mut sum });
    } else {
        let piece = size + 1 - short.len();
        for (start, part) in (0..).step_by(piece).zip(long.chunks(piece)) {
            sum[start..].iter_mut().zip(convolve_f2_64(part, short)).for_each(|(total, term)| *total ^= term);
        }
    }
    sum
}

/// The product, which has at most `size` terms.
fn by_transform(long: &[u64], short: &[u64], size: usize) -> Vec<u64> {
    let (mut product, mut spare) = (Vec::new(), Vec::new());
    let (a, b) = (in_subspace_basis(long, size, &mut product), in_subspace_basis(short, size, &mut spare));
    with_field_lanes(SubspaceProduct { a, b });
    change_basis(a, 0..a.len().trailing_zeros(), true);
    product.drain(..product.len() - size);
    product.truncate(long.len() + short.len() - 1);
    product
}

#[inline(always)]
fn plus(x: Quad, y: Quad) -> Quad {
    [x[0] ^ y[0], x[1] ^ y[1], x[2] ^ y[2], x[3] ^ y[3]]
}

#[inline(always)]
fn quad_at(values: &[u64], start: usize) -> Quad {
    let values = &values[start..start + 4];
    [values[0], values[1], values[2], values[3]]
}

struct DirectProduct<'a> {
    long: &'a [u64],
    short: &'a [u64],
    sum: &'a mut [u64],
}

impl FieldKernel for DirectProduct<'_> {
    #[inline(always)]
    fn run<L: FieldLanes>(self) {
        let (reach, length) = (self.short.len() - 1, self.long.len() + self.short.len() - 1);
        let padded = [&[0; DIRECT_TERMS][..reach], self.long, &[0; DIRECT_TERMS + 2]].concat();
        for (i, totals) in self.sum[..length].chunks_mut(4).enumerate() {
            let mut terms = [0; 4];
            for (j, &factor) in self.short.iter().enumerate() {
                terms = plus(terms, L::combine([quad_at(&padded, 4 * i + reach - j)], [factor]));
            }
            totals.iter_mut().zip(&terms).for_each(|(total, term)| *total ^= term);
        }
    }
}

/// Ends `words` with `size` terms in the subspace basis, which start at a whole vector, and returns them.
fn in_subspace_basis<'a>(coefficients: &[u64], size: usize, words: &'a mut Vec<u64>) -> &'a mut [Quad] {
    *words = reserved(size + 3);
    let start = (words.as_ptr() as usize / 8).wrapping_neg() % 4;
    words.resize(start, 0);
    words.extend_from_slice(coefficients);
    words.resize(start + size, 0);
    // SAFETY: a quad is four words, with their alignment.
    let quads = unsafe { std::slice::from_raw_parts_mut(words[start..].as_mut_ptr().cast(), size / 4) };
    let used = coefficients.len().next_power_of_two() / 4;
    change_basis(&mut quads[..used], 0..used.trailing_zeros(), false);
    quads
}

/// Rewrites powers of y as products of the sₖ, or back if `undo`, along these `bits` of the index.
///
/// When k is a power of two, sₖ = y^(2ᵏ) + y. So expanding in powers of sₖ takes only xors, and leaves two smaller
/// changes: one within the coefficients of that expansion, and one across them.
fn change_basis(quads: &mut [Quad], bits: Range<u32>, undo: bool) {
    let (low, high) = (bits.start, bits.end);
    if high - low < 2 {
        return;
    }
    let block = CACHED_QUADS.max(1 << high);
    if quads.len() > block {
        return quads.chunks_mut(block).for_each(|part| change_basis(part, low..high, undo));
    }
    let k = (high - low).next_power_of_two() / 2;
    if !undo {
        expand(quads, low + k..high, k, undo);
    }
    change_basis(quads, low + k..high, undo);
    change_basis(quads, low..low + k, undo);
    if undo {
        expand(quads, low + k..high, k, undo);
    }
}

/// Expands in powers of sₖ by one division for each of the `bits`, depth first, or undoes that.
fn expand(quads: &mut [Quad], bits: Range<u32>, k: u32, undo: bool) {
    if bits.is_empty() {
        return;
    }
    let top = bits.end - 1;
    for part in quads.chunks_mut(CACHED_QUADS.max(2 << top)) {
        if undo {
            expand(part, bits.start..top, k, undo);
        }
        divide_blocks(part, 1 << top, 1 << (top - k), undo);
        if !undo {
            expand(part, bits.start..top, k, undo);
        }
    }
}

/// Divides each block of 2·`half` terms by y^`half` + y^`tail`, leaving the quotient above the remainder.
fn divide_blocks(quads: &mut [Quad], half: usize, tail: usize, undo: bool) {
    // As constants, the shortest loops vanish.
    vectorized!(match (half, tail) {
        (2, 1) => divide_each(quads, 2, 1, undo),
        (4, 1) => divide_each(quads, 4, 1, undo),
        (8, 2) => divide_each(quads, 8, 2, undo),
        (8, 4) => divide_each(quads, 8, 4, undo),
        _ => divide_each(quads, half, tail, undo),
    })
}

#[inline(always)]
fn add(sums: &mut [Quad], terms: &[Quad]) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum = plus(*sum, term);
    }
}

#[inline(always)]
fn divide_each(quads: &mut [Quad], half: usize, tail: usize, undo: bool) {
    for block in quads.chunks_exact_mut(2 * half) {
        let (remainder, quotient) = block.split_at_mut(half);
        let (quotient, top) = quotient.split_at_mut(half - tail);
        if !undo {
            add(quotient, top);
        }
        add(&mut remainder[tail..], quotient);
        if undo {
            add(quotient, top);
        }
    }
}

/// Replaces `a` by a·b, all in the subspace basis.
struct SubspaceProduct<'a> {
    a: &'a mut [Quad],
    b: &'a mut [Quad],
}

impl FieldKernel for SubspaceProduct<'_> {
    #[inline(always)]
    fn run<L: FieldLanes>(self) {
        let (a, b) = (self.a, self.b);
        let (levels, twiddles) = (a.len().trailing_zeros(), even_points::<L>(a.len() / 2));
        // Depth first: a large block splits just before its first tile, and joins just after its last.
        let tile = a.len().min(CACHED_QUADS / 2);
        let tile_levels = tile.trailing_zeros();
        for (start, end) in (0..a.len()).step_by(tile).map(|start| (start, start + tile)) {
            for level in (1..=start.trailing_zeros().min(levels)).rev() {
                let nodes = start..start + tile.max(1 << level);
                each_butterfly::<L, false>(&mut a[nodes.clone()], level, &twiddles[start >> level..]);
                each_butterfly::<L, false>(&mut b[nodes], level, &twiddles[start >> level..]);
            }
            for (i, (a, &b)) in (start..).zip(a[start..end].iter_mut().zip(&b[start..])) {
                *a = product_at::<L>(*a, b, twiddles[i / 2] ^ (i as u64 & 1));
            }
            for level in 1..=end.trailing_zeros() {
                let first = end - (1 << level.max(tile_levels));
                each_butterfly::<L, true>(&mut a[first..end], level, &twiddles[first >> level..]);
            }
        }
    }
}

/// Points 0, 2, 4, …
#[inline(always)]
fn even_points<L: FieldLanes>(count: usize) -> Vec<u64> {
    // Any element of trace 1 can end the basis, and x⁶¹ is one.
    let mut basis = [1 << 61; 64];
    for i in (1..64).rev() {
        basis[i - 1] = L::combine([[basis[i]; 4]], [basis[i] ^ 1])[0];
    }
    let mut points = vec![0; count];
    for i in 1..count {
        points[i] = points[i & (i - 1)] ^ basis[i.trailing_zeros() as usize + 1];
    }
    points
}

/// Splits consecutive blocks of 2^`level` quads, each at its twiddle, or joins them.
#[inline(always)]
fn each_butterfly<L: FieldLanes, const JOIN: bool>(quads: &mut [Quad], level: u32, twiddles: &[u64]) {
    // As constants, the shortest loops vanish.
    match level {
        1 => butterflies::<L, JOIN>(quads, 1, twiddles),
        2 => butterflies::<L, JOIN>(quads, 2, twiddles),
        _ => butterflies::<L, JOIN>(quads, 1 << (level - 1), twiddles),
    }
}

#[inline(always)]
fn butterflies<L: FieldLanes, const JOIN: bool>(quads: &mut [Quad], half: usize, twiddles: &[u64]) {
    for (block, &twiddle) in quads.chunks_exact_mut(2 * half).zip(twiddles) {
        let (low, high) = block.split_at_mut(half);
        if twiddle == 0 {
            add(high, low);
            continue;
        }
        for (low, high) in low.iter_mut().zip(high) {
            let factor = if JOIN { plus(*high, *low) } else { *high };
            *low = plus(*low, L::combine([factor], [twiddle]));
            *high = if JOIN { factor } else { plus(factor, *low) };
        }
    }
}

/// a·b modulo x⁴ − `point`.
#[inline(always)]
fn product_at<L: FieldLanes>(a: Quad, b: Quad, point: u64) -> Quad {
    let w = L::combine([a], [point]);
    L::combine([a, [w[3], a[0], a[1], a[2]], [w[2], w[3], a[0], a[1]], [w[1], w[2], w[3], a[0]]], b)
}
