//! Fast reading and writing of whitespace-separated tokens.

mod bigint;
mod digits;
mod poly;
mod readable;
mod reader;
mod tuples;
mod writable;
mod writer;

pub use {readable::*, reader::*, writable::*, writer::*};

use crate::{memory::*, modint::*, simd::*};
use std::{io, str::FromStr};
