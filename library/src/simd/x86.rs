//! The entry to AVX2 code.

/// Whether the processor has AVX2, and the extensions that came with it.
#[inline]
pub fn has_avx2() -> bool {
    use std::is_x86_feature_detected as has;
    has!("avx2") & has!("fma") & has!("bmi1") & has!("lzcnt") & has!("popcnt")
}

/// Compiles `body` with those extensions.
///
/// # Safety
/// [`has_avx2`] must hold.
#[target_feature(enable = "avx2,fma,bmi1,lzcnt,popcnt")]
pub unsafe fn with_avx2<T>(body: impl FnOnce() -> T) -> T {
    body()
}
