//! The values of many integers at once, with AVX2.
//!
//! It marks the ends of the tokens, lists them, and then finds the values. So no branch depends on a number's length, and
//! each loop is short enough for the processor to overlap its turns.
//! Every function here needs AVX2, and `text` to hold [`REACH`] bytes before `start`.

use super::{Integers, BATCH_STRIDES, REACH, STRIDE};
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
pub unsafe fn integers<const GENERAL: bool>(batch: &mut Integers, text: &[u8], start: usize) -> usize {
    let mut marks = [0; BATCH_STRIDES];
    let strides = mark_ends::<GENERAL>(&mut marks, &text[start..], &mut batch.is_signed);
    let len = list_ends(&mut batch.ends, &marks[..strides], start as u32);
    // Empty tokens fill the last vector. A width includes the whitespace before the token.
    let (last, mut widest) = (batch.ends[len], 0);
    batch.ends[len..len + 4].fill(last);
    for (start, end) in batch.ends[..len].iter().zip(&batch.ends[1..]) {
        widest = widest.max(end - start);
    }
    (batch.len, batch.largest) = (len, None);
    if widest as usize <= WINDOW && !batch.is_signed {
        convert(batch, text);
    } else if GENERAL {
        convert_general(batch, text, widest as usize);
    }
    len
}

/// Sets a bit for the byte after each token, up to the first foreign byte. Returns the strides taken.
#[inline(always)]
unsafe fn mark_ends<const GENERAL: bool>(marks: &mut [u64], text: &[u8], is_signed: &mut bool) -> usize {
    // Looked up by its low four bits, only a whitespace byte finds itself.
    let blanks_table =
        _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(*b" \0\0\0\0\0\0\0\0\t\n\0\x0c\r\0\0"));
    let (mut strides, mut all_minuses, mut digit_before, mut minuses) = (0, 0, 0, 0);
    for (ends, stride) in marks.iter_mut().zip(text.chunks_exact(STRIDE)) {
        let [low, high] = stride.as_ptr().cast::<[__m256i; 2]>().read_unaligned();
        // The addition moves the digits to the top of the signed bytes.
        let (shift, below_digits) = (_mm256_set1_epi8(i8::MAX - b'9' as i8), _mm256_set1_epi8(i8::MAX - 10));
        let (mut digits, mut blanks) = (0, 0);
        for (first, bytes) in [(0, low), (32, high)] {
            digits |= bits(_mm256_cmpgt_epi8(_mm256_add_epi8(bytes, shift), below_digits)) << first;
            blanks |= bits(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(blanks_table, bytes), bytes)) << first;
        }
        let after_digit = digits << 1 | digit_before;
        let mut foreign = !(digits | blanks);
        if GENERAL && (foreign != 0 || minuses >> 63 != 0) {
            (minuses, foreign) = find_minuses([low, high], digits, blanks, after_digit, minuses);
            all_minuses |= minuses & before(foreign);
        }
        (*ends, digit_before, strides) = (after_digit & blanks, digits >> 63, strides + 1);
        if foreign != 0 {
            *ends &= before(foreign);
            break;
        }
    }
    *is_signed = all_minuses != 0;
    strides
}

/// Lists `at`, where the strides start, and then the places of their `marks`. Returns the number of those.
#[inline(always)]
unsafe fn list_ends(ends: &mut [u32], marks: &[u64], mut at: u32) -> usize {
    let mut len = 0;
    ends[0] = at;
    for &(mut marks) in marks {
        let mut slot = len + 1;
        len += marks.count_ones() as usize;
        while marks != 0 {
            for end in &mut ends[slot..slot + GROUP] {
                // Volatile, or the compiler gathers the group into a vector, slowly.
                std::ptr::write_volatile(end, at + marks.trailing_zeros());
                marks &= marks.wrapping_sub(1);
            }
            slot += GROUP;
        }
        at += STRIDE as u32;
    }
    len
}

/// Bit i is the top bit of byte i.
#[inline(always)]
unsafe fn bits(bytes: __m256i) -> u64 {
    _mm256_movemask_epi8(bytes) as u32 as u64
}

/// The bits below the lowest one of `mask`.
#[inline(always)]
fn before(mask: u64) -> u64 {
    mask.wrapping_sub(1) & !mask
}

/// The minuses of a stride, and its foreign bytes: a minus may not follow a digit, and only a digit may follow it.
#[inline(always)]
unsafe fn find_minuses(bytes: [__m256i; 2], digits: u64, blanks: u64, after_digit: u64, earlier: u64) -> (u64, u64) {
    let minus = _mm256_set1_epi8(b'-' as i8);
    let minuses = bits(_mm256_cmpeq_epi8(bytes[0], minus)) | bits(_mm256_cmpeq_epi8(bytes[1], minus)) << 32;
    (minuses, !(digits | (blanks | minuses & !after_digit) & !(minuses << 1 | earlier >> 63)))
}

/// Finds the values and their bound, four tokens at a time, when each is unsigned and fits one window.
#[inline(always)]
unsafe fn convert(batch: &mut Integers, text: &[u8]) {
    let mut largest = _mm256_setzero_si256();
    let tokens = batch.ends.chunks_exact(4).zip(batch.ends[1..].chunks_exact(4));
    for (values, (starts, ends)) in batch.values[..(batch.len + 3) / 4 * 4].chunks_exact_mut(4).zip(tokens) {
        let value = spelled(windows(text, starts, ends, 0));
        largest = _mm256_max_epu32(largest, value);
        _mm256_storeu_si256(values.as_mut_ptr().cast(), value);
    }
    batch.largest = transmute::<__m256i, [u64; 4]>(largest).iter().copied().max();
}

/// The same for any tokens. Each kind of batch gets a loop of its own.
#[inline(always)]
unsafe fn convert_general(batch: &mut Integers, text: &[u8], widest: usize) {
    match (widest, batch.is_signed) {
        (0..=WINDOW, _) => convert_kind(batch, text, false, true),
        (0..=REACH, false) => convert_kind(batch, text, true, false),
        (0..=REACH, true) => convert_kind(batch, text, true, true),
        _ => {}
    }
}

/// A token takes two windows if one of them `is_long`.
#[inline(always)]
unsafe fn convert_kind(batch: &mut Integers, text: &[u8], is_long: bool, is_signed: bool) {
    let zero = _mm256_setzero_si256();
    let (mut largest, mut overflows) = (zero, zero);
    let tokens = batch.ends.chunks_exact(4).zip(batch.ends[1..].chunks_exact(4));
    for (values, (starts, ends)) in batch.values[..(batch.len + 3) / 4 * 4].chunks_exact_mut(4).zip(tokens) {
        let last = windows(text, starts, ends, 0);
        let (mut value, mut minuses) = (spelled(last), minuses_in(last));
        if is_long {
            let first = windows(text, starts, ends, WINDOW);
            let (leading, unit) = (spelled(first), _mm256_set1_epi64x(10i64.pow(WINDOW as u32)));
            let high = _mm256_slli_epi64(_mm256_mul_epu32(leading, _mm256_srli_epi64(unit, 32)), 32);
            value = _mm256_add_epi64(_mm256_add_epi64(value, high), _mm256_mul_epu32(leading, unit));
            // With the most leading digits that can fit, a sum has wrapped if its top bit is clear.
            let limit = _mm256_add_epi64(_mm256_set1_epi64x(MOST_LEADING - 1), _mm256_srli_epi64(value, 63));
            overflows = _mm256_or_si256(overflows, _mm256_cmpgt_epi64(leading, limit));
            minuses = _mm256_or_si256(minuses, minuses_in(first));
        }
        largest = _mm256_max_epu32(largest, value);
        if is_signed {
            // With a mask of ones this is the value, and with zeros its negative.
            let is_positive = _mm256_cmpeq_epi64(minuses, zero);
            value = _mm256_sub_epi64(is_positive, _mm256_xor_si256(is_positive, value));
        }
        _mm256_storeu_si256(values.as_mut_ptr().cast(), value);
    }
    let largest = transmute::<__m256i, [u64; 4]>(largest).iter().copied().max();
    batch.largest = largest.filter(|&largest| bits(overflows) == 0 && (!is_signed || largest <= i64::MAX as u64));
}

/// Text and its mask: for tokens 0 and 2, and for tokens 1 and 3.
type Windows = [(__m256i, __m256i); 2];

/// The windows that stop `skip` bytes before the ends of four tokens.
#[inline(always)]
unsafe fn windows(text: &[u8], starts: &[u32], ends: &[u32], skip: usize) -> Windows {
    let bytes = |i: usize| text.as_ptr().add(ends[i] as usize - skip - WINDOW).cast();
    let mask =
        |i: usize| KEEP_LAST.as_ptr().cast::<u8>().add(ends[i] as usize - starts[i] as usize + WINDOW - skip).cast();
    let pair = _mm256_loadu2_m128i;
    [(pair(bytes(2), bytes(0)), pair(mask(2), mask(0))), (pair(bytes(3), bytes(1)), pair(mask(3), mask(1)))]
}

/// The numbers that four windows spell. Digits join into twos, fours, eights and sixteens.
#[inline(always)]
unsafe fn spelled(mut windows: Windows) -> __m256i {
    for (digits, mask) in &mut windows {
        let twos = _mm256_maddubs_epi16(_mm256_subs_epu8(*digits, *mask), _mm256_set1_epi16(1 << 8 | 10));
        *digits = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
    }
    let eights =
        _mm256_madd_epi16(_mm256_packus_epi32(windows[0].0, windows[1].0), _mm256_set1_epi32(1 << 16 | 10_000));
    _mm256_add_epi64(_mm256_mul_epu32(eights, _mm256_set1_epi32(100_000_000)), _mm256_srli_epi64(eights, 32))
}

/// Lanes that are zero unless their window has a minus.
#[inline(always)]
unsafe fn minuses_in([even, odd]: Windows) -> __m256i {
    let minus = _mm256_set1_epi8((b'-' + b'0') as i8);
    let even = _mm256_cmpeq_epi8(_mm256_adds_epu8(even.0, even.1), minus);
    _mm256_packs_epi16(even, _mm256_cmpeq_epi8(_mm256_adds_epu8(odd.0, odd.1), minus))
}
