//! From plain decimals to floats, correctly rounded.

use crate::simd::decimal::POWERS_OF_TEN;
use std::convert::TryInto;

/// So many digits fit a `u64`.
const MOST_DIGITS: usize = 19;

/// So many digits, and their power of ten, are exact floats.
const EXACT_DIGITS: usize = 15;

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
    let unit = POWERS_OF_TEN[fraction.len()];
    let magnitude =
        if count <= EXACT_DIGITS { digits as i64 as f64 / unit as i64 as f64 } else { quotient(digits, unit) };
    Some(f64::from_bits(magnitude.to_bits() | (is_negative as u64) << 63))
}

/// The number whose digits are those of `value` and then `text`, if that is all digits.
#[inline]
fn followed_by(mut value: u64, text: &[u8]) -> Option<u64> {
    const ONES: u64 = u64::MAX / 0xff;
    let eights = text.chunks_exact(8);
    let rest = eights.remainder();
    for eight in eights {
        // Of the 256 bytes, only a digit is then at most 9, so that adding 118 leaves its top bit clear.
        let digits = u64::from_le_bytes(eight.try_into().ok()?) ^ (ONES * b'0' as u64);
        if (digits | digits.wrapping_add(ONES * 118)) & (ONES << 7) != 0 {
            return None;
        }
        let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
        value = value * 100_000_000 + (fours & 0xffff) * 10_000 + (fours >> 32);
    }
    rest.iter().try_fold(value, |value, &byte| byte.is_ascii_digit().then(|| 10 * value + (byte - b'0') as u64))
}

/// The float nearest to `dividend` / `divisor`.
#[inline]
fn quotient(dividend: u64, divisor: u64) -> f64 {
    // With both at full width, the quotient has 62 or 63 bits. Its last one then tells whether anything remains.
    let (up, down) = ((dividend | 1).leading_zeros(), divisor.leading_zeros());
    let (dividend, divisor) = (((dividend << up) as u128) << 62, (divisor << down) as u128);
    let whole = (dividend / divisor) as u64;
    let rounded = (whole | (whole as u128 * divisor != dividend) as u64) as i64 as f64;
    const BIAS: u32 = 1023;
    rounded * f64::from_bits(((BIAS + down - up - 62) as u64) << 52)
}
