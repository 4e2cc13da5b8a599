//! The lane operations that kernels are written over, and the one run-time choice of a back end.

pub mod carryless;
pub mod decimal;
pub mod float;
pub mod int;
#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
pub mod x86;

/// Asks for the cache line of `list[index]`, which may lie past the end.
#[inline(always)]
#[allow(unused_variables)]
pub fn prefetch<T>(list: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every such processor has the instruction, which is a hint and faults at no address.
    unsafe {
        use std::arch::x86_64::{_mm_prefetch, _MM_HINT_T0};
        _mm_prefetch(list.as_ptr().wrapping_add(index).cast(), _MM_HINT_T0)
    }
}

/// Evaluates `fast`, compiled with AVX2, where the processor has it, and `plain` elsewhere. `fast` is unsafe code, which
/// must need no more than AVX2 to be sound.
macro_rules! avx2_or {
    ($fast:expr, $plain:expr) => {
        match () {
            #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
            // SAFETY: the guard has just seen the features.
            _ if crate::simd::x86::has_avx2() => unsafe {
                crate::simd::x86::with_avx2(
                    #[inline(always)]
                    || $fast,
                )
            },
            _ => $plain,
        }
    };
}
pub(crate) use avx2_or;

/// Evaluates the body with AVX2 where the processor has it, so that the compiler can vectorize its loops. The plain copy
/// proves that the body is safe code.
///
/// After `int::L =>` or `float::L =>`, the body also knows the best lanes of that module as the type `L`. This is the
/// only place that names an `Avx2` type, which is what makes their methods sound. Whatever the body calls with that
/// type must be `#[inline(always)]`, or it is compiled without AVX2 and crawls.
macro_rules! vectorized {
    ($family:ident::$L:ident => $($body:tt)*) => {
        crate::simd::avx2_or!(
            { type $L = crate::simd::$family::Avx2; $($body)* },
            { type $L = crate::simd::$family::Portable; $($body)* }
        )
    };
    ($($body:tt)*) => {
        vectorized!(int::_Unused => $($body)*)
    };
}
pub(crate) use vectorized;
