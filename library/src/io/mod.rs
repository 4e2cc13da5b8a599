//! Fast reading and writing of whitespace-separated tokens.

mod bigint;
mod digits;
mod fixed;
mod floats;
mod poly;
mod readable;
mod reader;
mod scanner;
mod tuples;
mod writable;
mod writer;

pub use self::fixed::Fixed;
pub use self::readable::Readable;
pub use self::reader::Reader;
pub use self::writable::Writable;
pub use self::writer::Writer;
