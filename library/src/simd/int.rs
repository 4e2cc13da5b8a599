//! Eight `u32` lanes.

/// The words in a block.
pub const LANES: usize = 8;

/// The words in a line of the cache.
pub const LINE: usize = 2 * LANES;

/// Eight words, aligned for one vector load: what buffers hold, and the portable back end.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Block(pub [u32; LANES]);

pub type Portable = Block;

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avx2(std::arch::x86_64::__m256i);

/// The words of `blocks`, in order.
#[inline(always)]
pub fn words(blocks: &[Block]) -> &[u32] {
    // SAFETY: a block is eight words and no padding.
    unsafe { std::slice::from_raw_parts(blocks.as_ptr().cast(), LANES * blocks.len()) }
}

/// The words of `blocks`, in order.
#[inline(always)]
pub fn words_mut(blocks: &mut [Block]) -> &mut [u32] {
    // SAFETY: a block is eight words and no padding, and any bits are valid for both.
    unsafe { std::slice::from_raw_parts_mut(blocks.as_mut_ptr().cast(), LANES * blocks.len()) }
}

/// The words of one block's `lanes`. The compiler turns a rearrangement of them into shuffles.
#[inline(always)]
pub fn to_words<L: Lanes>(lanes: L) -> [u32; LANES] {
    let mut words = [0; LANES];
    lanes.store(&mut words);
    words
}

/// Declares `Lanes` from a table of binary operations: the name, the AVX2 instructions, and the value of lane `i`.
macro_rules! declare_lanes {
    (|$a:ident, $b:ident, $i:ident| $($op:ident: $avx2:expr, $lane:expr;)*) => {
        /// Words in whole blocks, with wrapping arithmetic. Implemented only by types that are nothing but words.
        pub trait Lanes: Copy {
            const IS_PORTABLE: bool = false;

            $(fn $op(self, $b: Self) -> Self;)*

            fn splat(word: u32) -> Self;

            /// The first words of `from`.
            #[inline(always)]
            fn load(from: &[u32]) -> Self {
                // SAFETY: the slice is cut to the size of the lanes, and any bits are valid lanes.
                unsafe { from[..std::mem::size_of::<Self>() / 4].as_ptr().cast::<Self>().read_unaligned() }
            }

            /// Overwrites the first words of `to`.
            #[inline(always)]
            fn store(self, to: &mut [u32]) {
                // SAFETY: the slice is cut to the size of the lanes, which have no padding.
                unsafe { to[..std::mem::size_of::<Self>() / 4].as_mut_ptr().cast::<Self>().write_unaligned(self) }
            }
        }

        impl Lanes for Block {
            const IS_PORTABLE: bool = true;

            $(#[inline]
            fn $op(self, $b: Self) -> Self {
                let ($a, $b) = (self.0, $b.0);
                Self(std::array::from_fn(|$i| $lane))
            })*

            #[inline]
            fn splat(word: u32) -> Self {
                Self([word; LANES])
            }
        }

        #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
        impl Lanes for Avx2 {
            $(#[inline(always)]
            fn $op(self, $b: Self) -> Self {
                use std::arch::x86_64::*;
                let ($a, $b) = (self.0, $b.0);
                // SAFETY: only `vectorized!` names this type, after it has seen AVX2.
                Self(unsafe { $avx2 })
            })*

            #[inline(always)]
            fn splat(word: u32) -> Self {
                Self::load(&[word; LANES])
            }
        }

        /// Several blocks in step. Their instructions alternate, so that none waits for the one before it.
        impl<L: Lanes, const N: usize> Lanes for [L; N] {
            $(#[inline(always)]
            fn $op(mut self, $b: Self) -> Self {
                for i in 0..N {
                    self[i] = self[i].$op($b[i]);
                }
                self
            })*

            #[inline(always)]
            fn splat(word: u32) -> Self {
                [L::splat(word); N]
            }
        }
    };
}

// The `_wide` operations see lanes 2k and 2k + 1 as the low and high half of one `u64`.
declare_lanes! { |a, b, i|
    add: _mm256_add_epi32(a, b), a[i].wrapping_add(b[i]);
    sub: _mm256_sub_epi32(a, b), a[i].wrapping_sub(b[i]);
    xor: _mm256_xor_si256(a, b), a[i] ^ b[i];
    min: _mm256_min_epu32(a, b), a[i].min(b[i]);
    mul: _mm256_mullo_epi32(a, b), a[i].wrapping_mul(b[i]);
    with_sign_of: _mm256_sign_epi32(a, b),
        if (b[i] as i32) < 0 { a[i].wrapping_neg() } else if b[i] == 0 { 0 } else { a[i] };
    // The product of the lower signed halves, plus that of the upper ones.
    dot_halves: _mm256_madd_epi16(a, b), half_product(a[i], b[i]).wrapping_add(half_product(a[i] >> 16, b[i] >> 16));
    // The odd lanes of both, interleaved: a[1], b[1], a[3], b[3], …
    odds: _mm256_blend_epi32(_mm256_shuffle_epi32(a, 0xf5), b, 0xaa), [a, b][i % 2][i | 1];
    // The full products of the even lanes, signed and unsigned.
    mul_signed: _mm256_mul_epi32(a, b), ((a[i & 6] as i32 as i64 * b[i & 6] as i32 as i64) >> (i % 2 * 32)) as u32;
    mul_wide: _mm256_mul_epu32(a, b), ((a[i & 6] as u64 * b[i & 6] as u64) >> (i % 2 * 32)) as u32;
    add_wide: _mm256_add_epi64(a, b), a[i].wrapping_add(b[i]).wrapping_add((a[i & 6] > !b[i & 6]) as u32 & i as u32);
}

#[inline]
fn half_product(a: u32, b: u32) -> u32 {
    (a as i16 as i32 * b as i16 as i32) as u32
}
