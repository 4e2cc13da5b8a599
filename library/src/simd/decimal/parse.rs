//! The values of many integers at once, with AVX2.
//!
//! It finds the ends of the tokens first and their values after, so that no branch depends on a number's length.
//! Every function here needs AVX2, and `text` to hold [`REACH`] bytes before `start`.

use super::{Integers, ENOUGH, REACH, ROOM, STRIDE};
use std::arch::x86_64::*;
use std::mem::transmute;

/// The digits that one load converts.
const WINDOW: usize = 16;

/// So many ends are written at a time, found or not: more than a stride of nine-digit numbers has.
const GROUP: usize = 7;

/// Subtracting the window from offset 16 + n of this, with saturation, leaves the last n digits and clears the rest.
/// Whitespace and the minus are below '0', so they count as leading zeros.
static KEEP_LAST: [[u8; REACH]; 2] = [[u8::MAX; REACH], [b'0'; REACH]];

/// 2⁶⁴ is between so many times 10¹⁶ and once more.
const MOST_LEADING: i64 = 1844;

/// Fills `batch`, and returns the number of its tokens.
#[inline(always)]
pub unsafe fn integers(batch: &mut Integers, text: &[u8], start: usize) -> usize {
    find_ends(batch, text, start);
    // Empty tokens fill the last vector. A width includes the whitespace before the token.
    let (len, mut widths, mut widest) = (batch.len, [0; ROOM], 0);
    let last = batch.ends[len];
    batch.ends[len..len + 9].fill(last);
    for (width, (start, end)) in widths[..(len + 7) / 8 * 8].iter_mut().zip(batch.ends.iter().zip(&batch.ends[1..])) {
        *width = end - start;
        widest = widest.max(*width);
    }
    batch.largest = None;
    match widest as usize {
        0..=WINDOW if !batch.is_signed => convert(batch, text, &widths, false, false),
        0..=WINDOW => convert(batch, text, &widths, false, true),
        widest if widest <= REACH => convert(batch, text, &widths, true, batch.is_signed),
        _ => {}
    }
    len
}

#[inline(always)]
unsafe fn find_ends(batch: &mut Integers, text: &[u8], mut at: usize) {
    // Looked up by its low four bits, only a whitespace byte finds itself.
    let blanks_table =
        _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(*b" \0\0\0\0\0\0\0\0\t\n\0\x0c\r\0\0"));
    let (mut len, mut foreign, mut all_minuses, mut digit_before, mut minus_before) = (0, 0, 0, 0, 0);
    batch.ends[0] = at as u32;
    while foreign == 0 && len < ENOUGH && at + STRIDE <= text.len() {
        let [low, high] = text.as_ptr().add(at).cast::<[__m256i; 2]>().read_unaligned();
        // Bit i is set if byte i passes the test.
        macro_rules! bytes_where {
            (|$bytes:ident| $test:expr) => {{
                let $bytes = low;
                let low = _mm256_movemask_epi8($test) as u32 as u64;
                let $bytes = high;
                low | (_mm256_movemask_epi8($test) as u64) << 32
            }};
        }
        // The addition moves the digits to the top of the signed bytes.
        let (shift, below_digits) = (_mm256_set1_epi8(i8::MAX - b'9' as i8), _mm256_set1_epi8(i8::MAX - 10));
        let digits = bytes_where!(|bytes| _mm256_cmpgt_epi8(_mm256_add_epi8(bytes, shift), below_digits));
        let blanks = bytes_where!(|bytes| _mm256_cmpeq_epi8(_mm256_shuffle_epi8(blanks_table, bytes), bytes));
        let after_digit = digits << 1 | digit_before;
        let mut ends = after_digit & blanks;
        if (digits | blanks) != u64::MAX || minus_before != 0 {
            // A minus may not follow a digit, and only a digit may follow it.
            let minuses = bytes_where!(|bytes| _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b'-' as i8)));
            foreign = !(digits | (blanks | minuses & !after_digit) & !(minuses << 1 | minus_before));
            let before_foreign = foreign.wrapping_sub(1) & !foreign;
            (ends, all_minuses, minus_before) =
                (ends & before_foreign, all_minuses | minuses & before_foreign, minuses >> 63);
        }
        let mut slot = len + 1;
        len += ends.count_ones() as usize;
        while slot <= len {
            for end in &mut batch.ends[slot..slot + GROUP] {
                // Volatile, or the compiler gathers the group into a vector, slowly.
                std::ptr::write_volatile(end, at as u32 + ends.trailing_zeros());
                ends &= ends.wrapping_sub(1);
            }
            slot += GROUP;
        }
        (at, digit_before) = (at + STRIDE, digits >> 63);
    }
    (batch.len, batch.is_signed) = (len, all_minuses != 0);
}

/// Finds the values and their bound, four tokens at a time, from two windows each if one of them `is_long`.
#[inline(always)]
unsafe fn convert(batch: &mut Integers, text: &[u8], widths: &[u32], is_long: bool, is_signed: bool) {
    let zero = _mm256_setzero_si256();
    let (mut largest, mut overflows) = (zero, zero);
    let tokens = batch.ends[1..].chunks_exact(4).zip(widths.chunks_exact(4));
    for (values, (ends, widths)) in batch.values[..(batch.len + 3) / 4 * 4].chunks_exact_mut(4).zip(tokens) {
        let (mut value, mut minuses) = read_windows(text, ends, widths, 0);
        if is_long {
            let (leading, more_minuses) = read_windows(text, ends, widths, WINDOW);
            let unit = _mm256_set1_epi64x(10i64.pow(WINDOW as u32));
            let high = _mm256_slli_epi64(_mm256_mul_epu32(leading, _mm256_srli_epi64(unit, 32)), 32);
            value = _mm256_add_epi64(_mm256_add_epi64(value, high), _mm256_mul_epu32(leading, unit));
            // With the most leading digits that can fit, a sum has wrapped if its top bit is clear.
            let limit = _mm256_add_epi64(_mm256_set1_epi64x(MOST_LEADING - 1), _mm256_srli_epi64(value, 63));
            overflows = _mm256_or_si256(overflows, _mm256_cmpgt_epi64(leading, limit));
            minuses = _mm256_or_si256(minuses, more_minuses);
        }
        largest = _mm256_max_epu32(largest, value);
        if is_signed {
            // With a mask of ones this is the value, and with zeros its negative.
            let is_positive = _mm256_cmpeq_epi64(minuses, zero);
            value = _mm256_sub_epi64(is_positive, _mm256_xor_si256(is_positive, value));
        }
        _mm256_storeu_si256(values.as_mut_ptr().cast(), value);
    }
    let largest = transmute::<__m256i, [u64; 4]>(largest).iter().fold(0, |top, &lane| lane.max(top));
    let fits = _mm256_movemask_epi8(overflows) == 0 && (!is_signed || largest <= i64::MAX as u64);
    batch.largest = fits.then_some(largest);
}

/// The numbers that four tokens spell in the windows that stop `skip` bytes before their ends, and lanes that are
/// zero unless the window has a minus. Digits join into twos, fours, eights and sixteens.
#[inline(always)]
unsafe fn read_windows(text: &[u8], ends: &[u32], widths: &[u32], skip: usize) -> (__m256i, __m256i) {
    let window = |i: usize| text.as_ptr().add(ends[i] as usize - skip - WINDOW).cast();
    let mask = |i: usize| KEEP_LAST.as_ptr().cast::<u8>().add(widths[i] as usize + WINDOW - skip).cast();
    let (mut fours, mut minuses) = ([_mm256_setzero_si256(); 2], [_mm256_setzero_si256(); 2]);
    for i in 0..2 {
        let (bytes, mask) = (_mm256_loadu2_m128i(window(i + 2), window(i)), _mm256_loadu2_m128i(mask(i + 2), mask(i)));
        let twos = _mm256_maddubs_epi16(_mm256_subs_epu8(bytes, mask), _mm256_set1_epi16(1 << 8 | 10));
        fours[i] = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
        minuses[i] = _mm256_cmpeq_epi8(_mm256_adds_epu8(bytes, mask), _mm256_set1_epi8((b'-' + b'0') as i8));
    }
    let eights = _mm256_madd_epi16(_mm256_packus_epi32(fours[0], fours[1]), _mm256_set1_epi32(1 << 16 | 10_000));
    let sixteens =
        _mm256_add_epi64(_mm256_mul_epu32(eights, _mm256_set1_epi32(100_000_000)), _mm256_srli_epi64(eights, 32));
    (sixteens, _mm256_packs_epi16(minuses[0], minuses[1]))
}
