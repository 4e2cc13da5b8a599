//! Four lanes of F₂⁶⁴ = F₂[x]/(x⁶⁴ + x⁴ + x³ + x + 1), where bit i of a word is the coefficient of xⁱ.

/// Four field elements.
pub(crate) type Quad = [u64; 4];

/// Multiplication in the field.
pub(crate) trait FieldLanes {
    /// The sum of `rows[i]` times `factors[i]`, lane by lane.
    fn combine<const N: usize>(rows: [Quad; N], factors: [u64; N]) -> Quad;
}

/// Work to do with the best back end. Whatever `run` calls with `L` must be `#[inline(always)]`.
pub(crate) trait FieldKernel {
    fn run<L: FieldLanes>(self);
}

/// Runs `kernel` with the processor's carry-less multiplication if it has one.
pub(crate) fn with_field_lanes(kernel: impl FieldKernel) {
    #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq") {
        // SAFETY: each feature is seen before it is used.
        return unsafe {
            if hardware::HAS_WIDE.with(|&wide| wide) {
                hardware::run::<true, _>(kernel)
            } else {
                hardware::run::<false, _>(kernel)
            }
        };
    }
    kernel.run::<Windowed>()
}

/// Multiplies four bits at a time, from a table of the factor's multiples.
struct Windowed;

impl FieldLanes for Windowed {
    fn combine<const N: usize>(rows: [Quad; N], factors: [u64; N]) -> Quad {
        let mut sums = [0u128; 4];
        for (row, &factor) in rows.iter().zip(&factors) {
            let mut multiples = [0u128; 16];
            for i in 1..16 {
                multiples[i] = (multiples[i / 2] << 1) ^ (factor as u128 * (i as u128 & 1));
            }
            for (sum, &value) in sums.iter_mut().zip(row) {
                *sum ^= (0..16).rev().fold(0, |high, i| (high << 4) ^ multiples[(value >> (4 * i)) as usize & 15]);
            }
        }
        sums.map(|sum| {
            // x⁶⁴ = (1 + x)(1 + x³). The bits that this product would push out of the word go in with it.
            let high = (sum >> 64) as u64;
            let high = high ^ (high >> 60) ^ (high >> 61);
            let partial = high ^ (high << 1);
            sum as u64 ^ partial ^ (partial << 3)
        })
    }
}

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
mod hardware {
    use super::{FieldKernel, FieldLanes, Quad};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// n ^ (n >> 1), for the top four bits n of a word.
    const SPILLS: [u8; 16] = [0, 1, 3, 2, 6, 7, 5, 4, 12, 13, 15, 14, 10, 11, 9, 8];

    // Asked once, as a virtual machine answers slowly. Old compilers have no name for the feature.
    thread_local!(pub(super) static HAS_WIDE: bool = has_vpclmulqdq());

    #[allow(unused_unsafe)]
    fn has_vpclmulqdq() -> bool {
        // SAFETY: every x86-64 processor has CPUID. One with AVX2 has leaf 7, and no other asks.
        unsafe { __cpuid_count(7, 0).ecx >> 10 & 1 == 1 }
    }

    /// Named by `run` alone, which is what makes its method sound. If `WIDE`, one instruction makes two products.
    struct Pclmul<const WIDE: bool>;

    /// # Safety
    /// The processor must have AVX2 and PCLMULQDQ, and VPCLMULQDQ if `WIDE`.
    #[target_feature(enable = "avx,avx2,pclmulqdq")]
    pub(super) unsafe fn run<const WIDE: bool, K: FieldKernel>(kernel: K) {
        kernel.run::<Pclmul<WIDE>>()
    }

    /// The 128-bit products of the even lanes, and of the odd ones, with lanes 0 and 2 of `factor`, which are equal.
    ///
    /// # Safety
    /// As for `run`.
    #[inline]
    #[target_feature(enable = "avx,avx2,pclmulqdq")]
    #[allow(unused_unsafe)]
    unsafe fn products<const WIDE: bool>(row: __m256i, factor: __m256i) -> (__m256i, __m256i) {
        // SAFETY: the caller vouches for the instructions, which touch only the registers named.
        unsafe {
            if WIDE {
                // Old compilers have no intrinsic for it.
                let (even, odd);
                std::arch::asm!(
                    "vpclmulqdq {0}, {2}, {3}, 0", "vpclmulqdq {1}, {2}, {3}, 1",
                    out(ymm_reg) even, lateout(ymm_reg) odd, in(ymm_reg) row, in(ymm_reg) factor,
                    options(pure, nomem, nostack, preserves_flags),
                );
                return (even, odd);
            }
            let ([front, back], factor) = (transmute::<__m256i, [__m128i; 2]>(row), _mm256_castsi256_si128(factor));
            (
                _mm256_set_m128i(_mm_clmulepi64_si128::<0>(back, factor), _mm_clmulepi64_si128::<0>(front, factor)),
                _mm256_set_m128i(_mm_clmulepi64_si128::<1>(back, factor), _mm_clmulepi64_si128::<1>(front, factor)),
            )
        }
    }

    impl<const WIDE: bool> FieldLanes for Pclmul<WIDE> {
        #[inline(always)]
        fn combine<const N: usize>(rows: [Quad; N], factors: [u64; N]) -> Quad {
            // SAFETY: only `run` gets here, and the transmuted types are plain bits of one size.
            unsafe {
                let (mut even, mut odd) = (_mm256_setzero_si256(), _mm256_setzero_si256());
                for (&row, &factor) in rows.iter().zip(&factors) {
                    let terms = products::<WIDE>(transmute::<Quad, __m256i>(row), _mm256_set1_epi64x(factor as i64));
                    (even, odd) = (_mm256_xor_si256(even, terms.0), _mm256_xor_si256(odd, terms.1));
                }
                let (low, high) = (_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd));
                // The same reduction as the portable one.
                let spill = _mm256_shuffle_epi8(
                    transmute::<[[u8; 16]; 2], __m256i>([SPILLS; 2]),
                    _mm256_srli_epi64::<60>(high),
                );
                let high = _mm256_xor_si256(high, spill);
                let partial = _mm256_xor_si256(high, _mm256_add_epi64(high, high));
                let reduced = _mm256_xor_si256(_mm256_xor_si256(low, partial), _mm256_slli_epi64::<3>(partial));
                transmute::<__m256i, Quad>(reduced)
            }
        }
    }

    /// A processor with the wide instruction never takes the narrow one, so the library's own tests would miss it.
    #[test]
    fn the_narrow_instruction_agrees_with_the_table() {
        const CASES: usize = 1000;
        struct Compare<'a>(&'a mut usize);
        impl FieldKernel for Compare<'_> {
            fn run<L: FieldLanes>(self) {
                let mut rng = fastrand::Rng::with_seed(1);
                for _ in 0..CASES {
                    let [x, y, [u, v, ..]] = [(); 3].map(|_| [(); 4].map(|_| rng.u64(..)));
                    assert_eq!(L::combine([x, y], [u, v]), super::Windowed::combine([x, y], [u, v]));
                    *self.0 += 1;
                }
            }
        }
        let mut checked = 0;
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq") {
            // SAFETY: both features have just been seen.
            unsafe { run::<false, _>(Compare(&mut checked)) }
        }
        assert_eq!(checked, CASES, "this processor lacks the instruction: test with the feature `portable`");
    }
}
