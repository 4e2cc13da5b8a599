//! Floats with a set number of decimals.

use super::{Writable, Writer};

/// A float to write with so many decimals. One that rounds to zero has no minus.
///
/// # Cost
/// That of `format!`.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut text = Vec::new();
/// Writer::new(&mut text).line([Fixed(2.5, 3), Fixed(-1e-13, 3)]);
/// assert_eq!(text, b"2.500 0.000\n");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Fixed(pub f64, pub usize);

impl Writable for Fixed {
    fn write_to(&self, output: &mut Writer) {
        let text = format!("{:.*}", self.1, self.0);
        let is_zero = text.bytes().all(|byte| b"-0.".contains(&byte));
        output.write(if is_zero { text.trim_start_matches('-') } else { &text })
    }
}
