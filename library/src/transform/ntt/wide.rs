//! A level of butterflies on sixteen lanes, for processors with AVX-512.
//!
//! It is assembly because compilers before 1.89 have no intrinsics for those lanes. The arithmetic is that of
//! [`SignedField`](super::signed::SignedField), and a test beside the plain butterflies holds it to them.
//!
//! ```text
//! zmm0  x        zmm4  p                           zmm8  the root's lows    rcx  half a node, in bytes
//! zmm1  y        zmm5  2p                          zmm9  its highs          rdx  the end of the node's lower half
//! zmm2  spare    zmm6  the weights                 rax   the next x         rsi  the next root
//! zmm3  spare    zmm7  the sign of a lower half    rdi   the end of all
//! ```

use super::signed::{shifted_weights, Multiplier, LOW_SIGN};
use crate::simd::int::Block;
use std::{arch::asm, mem::size_of};

/// The blocks of a node that fills one vector with each half.
const LEAST_NODE: usize = 4;

/// Takes consecutive nodes of `len` blocks through their level, each with the next of `roots`. Returns `false`, and does
/// nothing, if the nodes are too short or the processor lacks the instructions.
pub fn level(is_forward: bool, p: u32, blocks: &mut [Block], len: usize, roots: &[Multiplier]) -> bool {
    if len < LEAST_NODE || !is_x86_feature_detected!("avx512bw") || !is_x86_feature_detected!("avx512vnni") {
        return false;
    }
    let (count, nodes) = (blocks.len() >> len.trailing_zeros(), blocks.as_mut_ptr_range());
    assert!(count > 0 && count <= roots.len() && count * len == blocks.len());
    // Both butterflies scale y and tighten x. They differ in what comes before and after that.
    macro_rules! each_pair {
        ($before:literal, $after:literal) => {
            asm!(
                "vpbroadcastd zmm4, {:e}; vpaddd zmm5, zmm4, zmm4; vpbroadcastd zmm6, {:e}; vpbroadcastd zmm7, {:e}",
                // Each node, and each pair of its vectors.
                "2: vpbroadcastd zmm8, [rsi]; vpbroadcastd zmm9, [rsi+4]; add rsi, 8; lea rdx, [rax+rcx]",
                "3: vmovups zmm0, [rax]; vmovups zmm1, [rax+rcx]",
                $before,
                // The signed halves of y, and their products with the root's highs and lows.
                "vpaddd zmm1, zmm1, zmm7; vpxord zmm2, zmm1, zmm7",
                "vpmaddwd zmm1, zmm2, zmm9; vmovaps zmm3, zmm7; vpdpwssd zmm3, zmm2, zmm8",
                // The low product was added to the sign, so one step gives its halves. Weighted, they join the high one.
                "vpxord zmm3, zmm3, zmm7; vpdpwssd zmm1, zmm3, zmm6",
                // As an unsigned word, a negative x loses to x + 2p.
                "vpaddd zmm2, zmm0, zmm5; vpminud zmm2, zmm2, zmm0; vpsubd zmm0, zmm2, zmm4",
                $after,
                "vmovups [rax], zmm0; vmovups [rax+rcx], zmm1; add rax, 64; cmp rax, rdx; jb 3b",
                "add rax, rcx; cmp rax, rdi; jb 2b; vzeroupper",
                in(reg) p, in(reg) shifted_weights(p), in(reg) LOW_SIGN,
                in("rax") nodes.start, in("rdi") nodes.end, in("rsi") roots.as_ptr(),
                in("rcx") len / 2 * size_of::<Block>(), clobber_abi("sysv64")
            )
        };
    }
    // SAFETY: the features have been seen. By the assertion `len` is a power of two, and the blocks are whole nodes that
    // each have a root. The loops touch nothing else but registers that are declared as clobbered.
    unsafe {
        if is_forward {
            // It ends with (x + y, x − y).
            each_pair!("", "vmovaps zmm2, zmm1; vpsubd zmm1, zmm0, zmm2; vpaddd zmm0, zmm0, zmm2")
        } else {
            // It starts with (x + y, y − x).
            each_pair!("vpsubd zmm1, zmm1, zmm0; vpaddd zmm0, zmm0, [rax+rcx]", "")
        }
    }
    true
}
