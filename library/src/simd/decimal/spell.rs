//! The text of many numbers at once, with AVX2, and with no branch on a number's length.
//!
//! Each number becomes a *cell*: its digits after leading zeros, and then a space. To make room for that space, a number
//! is spelled as if it ended in one more 0. The cells are stored from the last to the first, so that each covers the
//! leading zeros of the one after it.
//!
//! Every function here needs AVX2. The text has room for a whole cell of each number, so no store leaves it.

use super::{RUN, RUN_TEXT};
use std::arch::x86_64::{_mm256_set1_epi16 as shorts, _mm256_set1_epi32 as words, *};
use std::mem::MaybeUninit;
use std::sync::atomic::{compiler_fence, Ordering};

/// So many long cells are loaded before any is stored.
const TOGETHER: usize = 4;

/// Writes `numbers` at the end of `text`, in cells of 16 bytes. Returns where they start.
#[inline(always)]
pub unsafe fn short(numbers: &[u32; RUN], text: &mut [u8; RUN_TEXT]) -> usize {
    // Two short loops overlap better than one long one, and the compiler vectorizes the first.
    let (mut heads, mut tails) = ([0; RUN], [0; RUN]);
    for (i, &number) in numbers.iter().enumerate() {
        // The first three digits, and in the halves of one word the next four, and the last three with their 0.
        heads[i] = number / 10_000_000;
        tails[i] = number / 1000 - heads[i] * 10_000 + number % 1000 * (10 << 16);
    }
    let groups = |i: usize| [&heads, &tails].map(|words| words[8 * i..].as_ptr().cast::<__m256i>().read_unaligned());
    let pattern = _mm256_broadcastsi128_si256(_mm_loadu_si128(b"000000000000000 ".as_ptr().cast()));
    let blank = _mm256_broadcastsi128_si256(_mm_loadu_si128(b"????0000000000  ".as_ptr().cast()));
    let (mut start, mut next) = (RUN_TEXT, groups(RUN / 8 - 1));
    for i in (0..RUN / 8).rev() {
        // Some processors hold a load back until the addresses of earlier stores are known, so it comes a turn early.
        let [head, tail] = next;
        next = groups(i.saturating_sub(1));
        compiler_fence(Ordering::SeqCst);
        let (high, low) = hundreds(head);
        let head = _mm256_or_si256(_mm256_slli_epi32(high, 8), _mm256_slli_epi32(two_digits(low), 16));
        let (heads, tails) =
            ([_mm256_unpacklo_epi32(head, head), _mm256_unpackhi_epi32(head, head)], four_digits(tail));
        // Vector k holds the cells of lanes k and k + 4.
        for lane in (0..8).rev() {
            let (heads, tails) = (heads[lane / 2 % 2], tails[lane / 2 % 2]);
            let digits =
                if lane % 2 == 0 { _mm256_unpacklo_epi64(heads, tails) } else { _mm256_unpackhi_epi64(heads, tails) };
            let cells = _mm256_or_si256(digits, pattern);
            let cell = if lane < 4 { _mm256_castsi256_si128(cells) } else { _mm256_extracti128_si256(cells, 1) };
            start -= 16;
            _mm_storeu_si128(text.as_mut_ptr().add(start).cast(), cell);
            start += (significant(cells, blank) >> (lane / 4 * 16)).trailing_zeros() as usize;
        }
    }
    start
}

/// The same for any `numbers`, in cells of 32 bytes, given how to `split` one into whether it is negative and its magnitude.
#[inline(always)]
pub unsafe fn long<T: Copy>(numbers: &[T; RUN], split: impl Fn(T) -> (bool, u64), text: &mut [u8; RUN_TEXT]) -> usize {
    let mut groups = [[0u32; 4]; RUN];
    for (groups, &number) in groups.iter_mut().zip(numbers) {
        let (_, magnitude) = split(number);
        let (head, high) = (magnitude / 10u64.pow(15), magnitude / 10u64.pow(7));
        groups[1..].copy_from_slice(
            &[head, high - head * 10u64.pow(8), (magnitude - high * 10u64.pow(7)) * 10].map(|group| group as u32),
        );
    }
    let pattern = _mm256_loadu_si256(b"0000000000000000000000000000000 ".as_ptr().cast());
    let blank = _mm256_loadu_si256(b"000000000000000000000000000000  ".as_ptr().cast());
    let (mut cells, mut start) = ([MaybeUninit::uninit(); RUN], RUN_TEXT);
    for (groups, cells) in groups.chunks_exact(2).zip(cells.chunks_exact_mut(2)) {
        // The unpacking undoes this exchange of the middle quarters.
        let eights = _mm256_permute4x64_epi64(_mm256_loadu_si256(groups.as_ptr().cast()), 0b11_01_10_00);
        let high = _mm256_mullo_epi32(ten_thousands(eights), words(1 - (10_000 << 16)));
        for (cell, digits) in cells.iter_mut().zip(four_digits(_mm256_add_epi32(_mm256_slli_epi32(eights, 16), high))) {
            cell.write(_mm256_or_si256(digits, pattern));
        }
    }
    for (cells, numbers) in cells.chunks_exact(TOGETHER).zip(numbers.chunks_exact(TOGETHER)).rev() {
        let loaded: [_; TOGETHER] = std::array::from_fn(|i| (cells[i].assume_init(), split(numbers[i]).0));
        compiler_fence(Ordering::SeqCst);
        for &(cell, is_negative) in loaded.iter().rev() {
            start -= 32;
            _mm256_storeu_si256(text.as_mut_ptr().add(start).cast(), cell);
            start += significant(cell, blank).trailing_zeros() as usize;
            // A cell has at least eleven leading zeros.
            *text.get_unchecked_mut(start - 1) = b'-';
            start -= is_negative as usize;
        }
    }
    start
}

/// Bit i says whether byte i of `cells` is above that of `blank`, which is such that the last digit always is.
#[inline(always)]
unsafe fn significant(cells: __m256i, blank: __m256i) -> u32 {
    _mm256_movemask_epi8(_mm256_cmpgt_epi8(cells, blank)) as u32
}

/// The quotients of words by 10⁴.
#[inline(always)]
unsafe fn ten_thousands(x: __m256i) -> __m256i {
    // Rounded up at this scale, the reciprocal is exact for every word.
    const SCALE: i32 = 45;
    let reciprocal = words(((1u64 << SCALE) / 10_000 + 1) as i32);
    let even = _mm256_srli_epi64(_mm256_mul_epu32(x, reciprocal), 32);
    let odd = _mm256_mul_epu32(_mm256_srli_epi64(x, 32), reciprocal);
    _mm256_srli_epi32(_mm256_blend_epi32(even, odd, 0xaa), SCALE - 32)
}

/// The digits of 16-bit numbers below 10⁴: of those in 32-bit lanes 0, 1, 4 and 5, and in lanes 2, 3, 6 and 7.
#[inline(always)]
unsafe fn four_digits(x: __m256i) -> [__m256i; 2] {
    let (high, low) = hundreds(x);
    let (high, low) = (two_digits(high), two_digits(low));
    [_mm256_unpacklo_epi16(high, low), _mm256_unpackhi_epi16(high, low)]
}

/// The hundreds of 16-bit numbers below 10⁴, and what is left.
#[inline(always)]
unsafe fn hundreds(x: __m256i) -> (__m256i, __m256i) {
    let high = _mm256_srli_epi16(high_products(x, shorts(((1 << 19) / 100 + 1) as i16)), 3);
    (high, _mm256_sub_epi16(x, _mm256_mullo_epi16(high, shorts(100))))
}

/// The digits of 16-bit numbers below 100. One product puts the tens in the low byte, and takes them from the high one.
#[inline(always)]
unsafe fn two_digits(x: __m256i) -> __m256i {
    let tens = high_products(x, shorts(((1 << 16) / 10 + 1) as i16));
    _mm256_add_epi16(_mm256_slli_epi16(x, 8), _mm256_mullo_epi16(tens, shorts(1 - (10 << 8))))
}

/// The high halves of the products of 16-bit lanes. Some compilers turn the intrinsic into eight instructions.
#[inline]
#[target_feature(enable = "avx,avx2")]
unsafe fn high_products(x: __m256i, y: __m256i) -> __m256i {
    let high;
    std::arch::asm!("vpmulhuw {}, {}, {}", lateout(ymm_reg) high, in(ymm_reg) x, in(ymm_reg) y, options(pure, nomem, nostack));
    high
}
