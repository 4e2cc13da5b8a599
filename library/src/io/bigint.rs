//! Reading and writing long numbers.

use super::reader::SHOWN;
use super::{Readable, Reader, Writable, Writer};
use crate::bigint::RadixInt;

impl<const RADIX: u32> Readable for RadixInt<RADIX> {
    #[inline(always)]
    #[track_caller]
    fn read(input: &mut Reader) -> Self {
        let token = input.token();
        match Self::from_short_text(token) {
            Some(number) => number,
            None => parse_or_panic(token),
        }
    }
}

#[inline(never)]
#[track_caller]
fn parse_or_panic<const RADIX: u32>(token: &[u8]) -> RadixInt<RADIX> {
    match RadixInt::from_text(token) {
        Ok(number) => number,
        Err(error) => {
            let shown = String::from_utf8_lossy(&token[..token.len().min(SHOWN)]);
            panic!("Reader: cannot read {:?} as a long number: {}", shown, error)
        }
    }
}

impl<const RADIX: u32> Writable for RadixInt<RADIX> {
    #[inline]
    fn write_to(&self, output: &mut Writer) {
        if let (10, Some(limb)) = (RADIX, self.lone_limb()) {
            return output.number(self.is_negative(), limb);
        }
        let mut first = true;
        self.emit_text(|part| if std::mem::take(&mut first) { output.token(part) } else { output.raw(part) });
    }
}
