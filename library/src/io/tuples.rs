//! Tuples of up to six values, read and written part by part.

use super::{Readable, Reader, Writable, Writer};

macro_rules! tuples {
    () => {};
    ($First:ident $($Rest:ident)*) => {
        impl<$First: Readable, $($Rest: Readable),*> Readable for ($First, $($Rest),*) {
            #[inline]
            #[track_caller]
            fn read(input: &mut Reader) -> Self {
                (input.read(), $($Rest::read(input)),*)
            }
        }
        #[allow(non_snake_case)]
        impl<$First: Writable, $($Rest: Writable),*> Writable for ($First, $($Rest),*) {
            fn write_to(&self, out: &mut Writer) {
                let ($First, $($Rest),*) = self;
                out.write($First);
                $(out.write($Rest);)*
            }
        }
        tuples!($($Rest)*);
    };
}
tuples!(A B C D E F);
