//! From plain decimals to floats, correctly rounded.

use crate::simd::decimal::POWERS_OF_TEN;
use std::convert::TryInto;

/// So many digits fit a `u64`.
const MOST_DIGITS: usize = 19;

/// So many digits, and their power of ten, are exact floats.
const EXACT_DIGITS: usize = 15;

/// 2¹²⁶ over each power of ten at full width, since a division of 128 bits is slow.
const RECIPROCALS: [u64; MOST_DIGITS + 1] = {
    let (mut all, mut k) = (POWERS_OF_TEN, 0);
    while k < all.len() {
        all[k] = ((1 << 126) / (all[k] << all[k].leading_zeros()) as u128) as u64;
        k += 1;
    }
    all
};

/// The value of a token such as `-12.5`, unless it has another form or too many digits.
#[inline]
pub(super) fn plain_decimal(token: &[u8]) -> Option<f64> {
    let is_negative = token[0] == b'-';
    let text = &token[is_negative as usize..];
    let whole = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let fraction = match &text[whole..] {
        [] => &[],
        [b'.', fraction @ ..] => fraction,
        _ => return None,
    };
    let count = whole + fraction.len();
    if count == 0 || count > MOST_DIGITS {
        return None;
    }
    let digits = followed_by(followed_by(0, &text[..whole])?, fraction)?;
    let magnitude = if count <= EXACT_DIGITS {
        digits as i64 as f64 / POWERS_OF_TEN[fraction.len()] as i64 as f64
    } else {
        quotient(digits, fraction.len())
    };
    Some(f64::from_bits(magnitude.to_bits() | (is_negative as u64) << 63))
}

/// The number whose digits are those of `value` and then `text`, if that is all digits.
#[inline]
fn followed_by(mut value: u64, text: &[u8]) -> Option<u64> {
    if text.len() < 8 {
        return text
            .iter()
            .try_fold(value, |value, &byte| byte.is_ascii_digit().then(|| 10 * value + (byte - b'0') as u64));
    }
    // The last word overlaps the one before it, so that no loop runs over single digits.
    let (words, last) = (text[..text.len() - 1].chunks_exact(8), &text[text.len() - 8..]);
    let count = words.remainder().len() + 1;
    for word in words {
        value = value * POWERS_OF_TEN[8] + last_digits(word, 8)?;
    }
    Some(value * POWERS_OF_TEN[count] + last_digits(last, count)?)
}

/// The number that the last `count` of the eight bytes of `word` spell, if all are digits.
#[inline]
fn last_digits(word: &[u8], count: usize) -> Option<u64> {
    const ONES: u64 = u64::MAX / 0xff;
    // Of the 256 bytes, only a digit is then at most 9, so that adding 118 leaves its top bit clear.
    let digits = u64::from_le_bytes(word.try_into().ok()?) ^ (ONES * b'0' as u64);
    if (digits | digits.wrapping_add(ONES * 118)) & (ONES << 7) != 0 {
        return None;
    }
    let digits = digits & (u64::MAX << (64 - 8 * count));
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours & 0xffff) * 10_000 + (fours >> 32))
}

/// The float nearest to `dividend` / 10^`exponent`.
#[inline]
fn quotient(dividend: u64, exponent: usize) -> f64 {
    // With both at full width, the quotient has 62 or 63 bits. Its last one then tells whether anything remains.
    let (up, down) = ((dividend | 1).leading_zeros(), POWERS_OF_TEN[exponent].leading_zeros());
    let (dividend, divisor) = ((dividend << up) as u128, (POWERS_OF_TEN[exponent] << down) as u128);
    // The reciprocal is short by less than 1, so the estimate is by at most 1.
    let estimate = (dividend * RECIPROCALS[exponent] as u128) >> 64;
    let rest = (dividend << 62) - estimate * divisor;
    let whole = estimate as u64 + (rest >= divisor) as u64;
    let rounded = (whole | (rest != 0 && rest != divisor) as u64) as i64 as f64;
    const BIAS: u32 = 1023;
    rounded * f64::from_bits(((BIAS + down - up - 62) as u64) << 52)
}
