//! The text of many numbers at once, with AVX2, and with no branch on a number's length.
//!
//! Each number becomes a *cell*: its digits after leading zeros, and then a space. To make room for that space, a number
//! is spelled as if it ended in one more 0. Then the cells are copied end to end, without their leading zeros.
//!
//! Every function here needs AVX2.

use super::{digit_count, RUN, RUN_TEXT};
use std::arch::x86_64::{_mm256_set1_epi16 as shorts, _mm256_set1_epi32 as words, *};
use std::mem::{size_of, MaybeUninit};
use std::sync::atomic::{compiler_fence, Ordering};

/// So many cells are loaded before any is stored. Some processors hold a load back until the addresses of earlier stores
/// are known, and these addresses come from loads.
const TOGETHER: usize = 8;

/// A divisor, as its reciprocal rounded up, times 2^(32 + shift), and that shift. Each is exact for every word.
type Divisor = (u32, i32);
const THOUSAND: Divisor = (0x1062_4dd3, 6);
const TEN_THOUSAND: Divisor = (0xd1b7_1759, 13);
const TEN_MILLION: Divisor = (0x6b5f_ca6b, 22);

/// Writes `numbers` in cells of 16 bytes.
#[inline(always)]
pub unsafe fn short(numbers: &[u32; RUN], text: &mut [u8; RUN_TEXT]) -> usize {
    // Two short loops overlap better than one long one.
    let (mut widths, mut groups) = ([0; RUN], [[words(0); 2]; RUN / 8]);
    for (i, groups) in groups.iter_mut().enumerate() {
        let x = _mm256_loadu_si256(numbers[8 * i..].as_ptr().cast());
        // The first three digits, and in the halves of one lane the next four, and the last three with their 0.
        let (head, thousands) = (quotients(x, TEN_MILLION), quotients(x, THOUSAND));
        let middle = _mm256_sub_epi32(
            _mm256_mullo_epi32(thousands, words(1 - (10_000 << 16))),
            _mm256_mullo_epi32(head, words(10_000)),
        );
        *groups = [head, _mm256_add_epi32(middle, _mm256_mullo_epi32(x, words(10 << 16)))];
        // Comparisons are signed, so a number from 2³¹ on, which has ten digits, gets its top bit spread.
        let (mut width, x) = (words(2), _mm256_or_si256(x, _mm256_srai_epi32(x, 31)));
        let x = _mm256_and_si256(x, words(i32::MAX));
        for power in 1..10 {
            width = _mm256_sub_epi32(width, _mm256_cmpgt_epi32(x, words(10i32.pow(power) - 1)));
        }
        _mm256_storeu_si256(widths[8 * i..].as_mut_ptr().cast(), width);
    }
    let pattern = _mm256_broadcastsi128_si256(_mm_loadu_si128(b"000000000000000 ".as_ptr().cast()));
    let mut cells = [MaybeUninit::uninit(); RUN / 2 + 1];
    for (&[head, tail], cells) in groups.iter().zip(cells.chunks_exact_mut(4)) {
        let (high, low) = hundreds(head);
        let head = _mm256_or_si256(_mm256_slli_epi32(high, 8), _mm256_slli_epi32(two_digits(low), 16));
        let (heads, tails) =
            ([_mm256_unpacklo_epi32(head, head), _mm256_unpackhi_epi32(head, head)], four_digits(tail));
        for half in 0..2 {
            cells[2 * half].write(_mm256_or_si256(_mm256_unpacklo_epi64(heads[half], tails[half]), pattern));
            cells[2 * half + 1].write(_mm256_or_si256(_mm256_unpackhi_epi64(heads[half], tails[half]), pattern));
        }
    }
    cells[RUN / 2].write(pattern);
    // A vector holds the cells of lanes i and i + 4.
    join::<__m128i>(cells.as_ptr().cast(), [0, 2, 4, 6, 1, 3, 5, 7], &widths, text)
}

/// Writes any `numbers`, in cells of 32 bytes, given how to `split` one into whether it is negative and its magnitude.
#[inline(always)]
pub unsafe fn long<T: Copy>(numbers: &[T; RUN], split: impl Fn(T) -> (bool, u64), text: &mut [u8; RUN_TEXT]) -> usize {
    let (mut widths, mut groups) = ([0; RUN], [[0u32; 4]; RUN]);
    for (i, &number) in numbers.iter().enumerate() {
        let (is_negative, magnitude) = split(number);
        let (head, high) = (magnitude / 10u64.pow(15), magnitude / 10u64.pow(7));
        groups[i][1..].copy_from_slice(
            &[head, high - head * 10u64.pow(8), (magnitude - high * 10u64.pow(7)) * 10].map(|group| group as u32),
        );
        widths[i] = digit_count(magnitude) as u32 + 1 + is_negative as u32;
    }
    let pattern = _mm256_loadu_si256(b"0000000000000000000000000000000 ".as_ptr().cast());
    let mut cells = [MaybeUninit::new(pattern); RUN + 1];
    for (groups, cells) in groups.chunks_exact(2).zip(cells.chunks_exact_mut(2)) {
        // The unpacking undoes this exchange of the middle quarters.
        let eights = _mm256_permute4x64_epi64(_mm256_loadu_si256(groups.as_ptr().cast()), 0b11_01_10_00);
        let high = _mm256_mullo_epi32(quotients(eights, TEN_THOUSAND), words(1 - (10_000 << 16)));
        for (cell, digits) in cells.iter_mut().zip(four_digits(_mm256_add_epi32(_mm256_slli_epi32(eights, 16), high))) {
            cell.write(_mm256_or_si256(digits, pattern));
        }
    }
    for (i, &number) in numbers.iter().enumerate() {
        let first = (i + 1) * size_of::<__m256i>() - widths[i] as usize;
        *cells.as_mut_ptr().cast::<u8>().add(first) ^= split(number).0 as u8 * (b'-' ^ b'0');
    }
    join::<__m256i>(cells.as_ptr().cast(), [0, 1, 2, 3, 4, 5, 6, 7], &widths, text)
}

/// Copies the last `widths[i]` bytes of each cell to `text`, and returns their total. The `cells` lie in this `order`
/// within each eight, and one more follows them. No width is more than a cell, so all of them fit.
#[inline(always)]
unsafe fn join<Cell: Copy>(
    cells: *const Cell,
    order: [usize; TOGETHER],
    widths: &[u32; RUN],
    text: &mut [u8; RUN_TEXT],
) -> usize {
    let mut len = 0;
    for first in (0..RUN).step_by(TOGETHER) {
        let mut loaded = [(*cells, 0); TOGETHER];
        for (i, (cell, width)) in loaded.iter_mut().enumerate() {
            *width = widths[first + i] as usize;
            *cell = cells.add(first + order[i] + 1).cast::<u8>().sub(*width).cast::<Cell>().read_unaligned();
        }
        compiler_fence(Ordering::SeqCst);
        // Each copy has some excess, which the next one covers.
        for &(cell, width) in &loaded {
            text.as_mut_ptr().add(len).cast::<Cell>().write_unaligned(cell);
            len += width;
        }
    }
    len
}

#[inline(always)]
unsafe fn quotients(x: __m256i, (reciprocal, shift): Divisor) -> __m256i {
    let even = _mm256_srli_epi64(_mm256_mul_epu32(x, words(reciprocal as i32)), 32);
    let odd = _mm256_mul_epu32(_mm256_srli_epi64(x, 32), words(reciprocal as i32));
    _mm256_srlv_epi32(_mm256_blend_epi32(even, odd, 0xaa), words(shift))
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
