//! The lane operations that kernels are written over, and the one run-time choice of a back end.

pub mod carryless;
pub mod decimal;
pub mod float;
pub mod int;
#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
pub mod x86;

/// Evaluates the body with AVX2 where the processor has it, so that the compiler can vectorize its loops.
///
/// After `int::L =>` or `float::L =>`, the body also knows the best lanes of that module as the type `L`. This is the
/// only place that names an `Avx2` type, which is what makes their methods sound. Whatever the body calls with that
/// type must be `#[inline(always)]`, or it is compiled without AVX2 and crawls.
macro_rules! vectorized {
    ($family:ident::$L:ident => $($body:tt)*) => {
        match () {
            #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
            _ if crate::simd::x86::has_avx2() => {
                type $L = crate::simd::$family::Avx2;
                // SAFETY: the guard has just seen the features. The other arm proves that the body is safe code.
                unsafe { crate::simd::x86::with_avx2(#[inline(always)] || { $($body)* }) }
            }
            _ => {
                type $L = crate::simd::$family::Portable;
                $($body)*
            }
        }
    };
    ($($body:tt)*) => {
        vectorized!(int::_Unused => $($body)*)
    };
}
pub(crate) use vectorized;
