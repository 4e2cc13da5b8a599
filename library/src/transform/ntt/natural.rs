//! The transform in natural order, for callers who want the point values themselves.

use super::cyclic::Cyclic;
use super::field::{Factor, Field};
use super::plan::{roots_of_unity, Plan, Prime};
use super::schedule::{levels, transform, Butterfly};
use super::signed::{splat, HALF_WORD};
use super::spectrum::size_for;
use crate::memory::reserved;
use crate::modint::ModInt;
use crate::number::{is_prime, primitive_root};
use crate::simd::int::{Block, Lanes, LANES};
use crate::simd::vectorized;
use std::{array::from_fn, cell::Cell};

/// The last levels take eight blocks at a time, so a shorter transform goes by the definition.
const SHORTEST: usize = LANES * LANES;

/// Replaces n coefficients by the polynomial's values at w⁰, w¹, …, wⁿ⁻¹, where w = g^((P − 1)/n) and g is the smallest
/// primitive root of `P`.
///
/// # Panics
/// When `P` is not prime, or n does not divide P − 1, so that there is no such root. A length that is not a power of two
/// must be at most 2²⁵.
///
/// # Cost
/// O(n log n). A length that is not a power of two costs a product of n terms by 2n.
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [0, 1, 0, 0].map(ModInt::<17>::from);
/// ntt(&mut a);
/// assert_eq!(a, [1, 13, 16, 4].map(ModInt::from));
/// ```
#[track_caller]
pub fn ntt<const P: u32>(values: &mut [ModInt<P>]) {
    evaluate(values, generator("ntt", values.len()), 1.into());
}

/// The inverse of [`ntt`]: replaces n point values by the coefficients.
///
/// # Panics
/// When `P` is not prime, or n does not divide P − 1.
///
/// # Cost
/// That of [`ntt`].
///
/// # Example
/// ```
/// # use fftkit::prelude::*;
/// let mut a = [1, 13, 16, 4].map(ModInt::<17>::from);
/// intt(&mut a);
/// assert_eq!(a, [0, 1, 0, 0].map(ModInt::from));
/// ```
#[track_caller]
pub fn intt<const P: u32>(values: &mut [ModInt<P>]) {
    let g = generator("intt", values.len());
    if !values.is_empty() {
        evaluate(values, g, ModInt::from(values.len()).inv());
        values[1..].reverse();
    }
}

/// The smallest primitive root of `P`, once `len` is known to have a root. `caller` names the panic.
#[track_caller]
pub(crate) fn generator<const P: u32>(caller: &str, len: usize) -> ModInt<P> {
    thread_local!(static LAST: Cell<(u32, u32)> = const { Cell::new((2, 1)) });
    let p = ModInt::<P>::modulus();
    if LAST.with(Cell::get).0 != p {
        assert!(is_prime(p as u64), "{}: the modulus {} is not prime", caller, p);
        LAST.with(|last| last.set((p, primitive_root(p as u64) as u32)));
    }
    let has_root = len == 0 || (p as usize - 1) % len == 0;
    assert!(has_root, "{}: no root of unity of order {} modulo {}: the length must divide {}", caller, len, p, p - 1);
    LAST.with(Cell::get).1.into()
}

/// The point values, times `scale`.
fn evaluate<const P: u32>(values: &mut [ModInt<P>], g: ModInt<P>, scale: ModInt<P>) {
    let (n, p) = (values.len(), ModInt::<P>::modulus());
    let w = g.pow((p as u64 - 1) / n.max(1) as u64);
    if n < SHORTEST {
        by_definition(values, w, scale);
    } else if n.is_power_of_two() {
        let mut blocks = reserved(n / LANES);
        vectorized!(blocks.extend(ModInt::words(values).chunks_exact(LANES).map(Block::load)));
        let offset = split_into_blocks(&mut blocks, g);
        vectorized!(int::L => finish_blocks::<L, P>(&blocks, offset, g, w, scale, ModInt::words_mut(values)));
    } else {
        by_chirp(values, w, scale);
    }
}

/// Takes reduced `blocks` through all their levels. Returns the multiple of the modulus that makes each word unsigned.
fn split_into_blocks<const P: u32>(blocks: &mut [Block], g: ModInt<P>) -> u32 {
    let (p, len) = (ModInt::<P>::modulus(), blocks.len());
    if p % HALF_WORD == 1 && p < 1 << 30 {
        Plan::get(Prime { modulus: p, non_residue: g.value() }, LANES * len).forward(blocks, 0, levels(1, len));
        return 2 * p;
    }
    transform::<StrictSplit>(p, &strict_roots(g, len / 2), blocks, 0, levels(1, len));
    0
}

/// The roots of the first `count` nodes, as [`StrictSplit`] takes them.
fn strict_roots<const P: u32>(g: ModInt<P>, count: usize) -> Vec<[u32; 2]> {
    let p = ModInt::<P>::modulus();
    let factors = roots_of_unity(g.value(), p, count).into_iter().map(|root| Factor::new(root.into(), p));
    factors.map(|root| [root.value, root.quotient]).collect()
}

fn powers<const P: u32>(first: ModInt<P>, ratio: ModInt<P>) -> impl Iterator<Item = ModInt<P>> {
    std::iter::successors(Some(first), move |&power| Some(power * ratio))
}

fn by_definition<const P: u32>(values: &mut [ModInt<P>], w: ModInt<P>, scale: ModInt<P>) {
    let (n, coefficients) = (values.len(), values.to_vec());
    let roots: Vec<_> = powers(scale, w).take(n).collect();
    for (k, value) in values.iter_mut().enumerate() {
        let (mut sum, mut exponent) = (0u128, 0);
        for x in &coefficients {
            sum += (x.value() as u64 * roots[exponent].value() as u64) as u128;
            exponent += k;
            exponent -= if exponent >= n { n } else { 0 };
        }
        *value = ModInt::from((sum >> 32) as u64) * (1u64 << 32) + sum as u32;
    }
}

/// Bluestein's method: ik = C(i + k, 2) − C(i, 2) − C(k, 2) turns the transform into a product.
fn by_chirp<const P: u32>(values: &mut [ModInt<P>], w: ModInt<P>, scale: ModInt<P>) {
    let n = values.len();
    let chirp = |w| powers(ModInt::new(1), w).scan(ModInt::new(1), |c, step| Some(std::mem::replace(c, *c * step)));
    let inverse: Vec<ModInt<P>> = chirp(w.inv()).take(n).collect();
    let reversed: Vec<_> = values.iter().zip(&inverse).rev().map(|(x, c)| x * c * scale).collect();
    // What wraps lands below the wanted degrees.
    let (size, forward) = (size_for(2 * n - 1), chirp(w).take(2 * n - 1).collect::<Vec<_>>());
    let sums = Cyclic::new(&reversed, size).times(&Cyclic::new(&forward, size)).terms(n - 1..2 * n - 1);
    for ((value, sum), c) in values.iter_mut().zip(sums).zip(inverse) {
        *value = sum * c;
    }
}

/// The forward butterfly on tight values, for a prime so large that loose ones do not fit a word.
struct StrictSplit;

impl Butterfly for StrictSplit {
    const IS_SIGNED: bool = false;

    #[inline(always)]
    fn apply<L: Lanes>(p: u32, x: L, y: L, root: Option<[L; 2]>) -> (L, L) {
        let field = Field::new(p);
        let y = if let Some([value, quotient]) = root { field.scale(y, Factor { value, quotient }) } else { y };
        let (x, y) = (field.reduce(x), field.reduce(y));
        (x.add(y), x.add(field.p).sub(y))
    }
}

/// The last three levels, which cross lanes, and the bit reversal.
///
/// The block at the reversal of i is the residue modulo x⁸ − w⁸ⁱ. With lane j scaled by wⁱʲ, its transform of length
/// eight holds the values at i, i + n/8, i + 2n/8, … Eight consecutive i go together, one in each lane.
#[inline(always)]
fn finish_blocks<L: Lanes, const P: u32>(
    blocks: &[Block],
    offset: u32,
    g: ModInt<P>,
    w: ModInt<P>,
    scale: ModInt<P>,
    out: &mut [u32],
) {
    let (p, roots) = (ModInt::<P>::modulus(), strict_roots(g, LANES / 2));
    let field = Field::<L>::new(p);
    // In Montgomery's form.
    let lane_powers = |first: ModInt<P>, ratio| {
        let mut powers = powers(first * (1u64 << 32), ratio);
        Block(from_fn(|_| powers.next().unwrap_or_default().value()))
    };
    let mut twists: [Block; 8] = from_fn(|i| lane_powers(scale, w.pow(i as u64)));
    let step = L::load(&lane_powers(1.into(), w.pow(8)).0);
    let reversed = |i: usize, len: usize| i.reverse_bits() >> (len.leading_zeros() + 1);
    for start in (0..blocks.len()).step_by(8) {
        let (mut rows, mut columns) = ([[0; 8]; 8], [step; 8]);
        for (i, (row, twist)) in rows.iter_mut().zip(&mut twists).enumerate() {
            let lanes = L::load(&twist.0);
            let block = L::load(&blocks[reversed(start + i, blocks.len())].0).add(L::splat(offset));
            field.montgomery(block, lanes).store(row);
            field.reduce(field.montgomery(lanes, step)).store(&mut twist.0);
        }
        for (j, column) in columns.iter_mut().enumerate() {
            *column = L::load(&rows.map(|row| row[j]));
        }
        for half in [4, 2, 1] {
            for j in 0..8 {
                if j & half == 0 {
                    let root = Some(splat(roots[j / (2 * half)]));
                    (columns[j], columns[j + half]) = StrictSplit::apply(p, columns[j], columns[j + half], root);
                }
            }
        }
        for (j, &column) in columns.iter().enumerate() {
            field.reduce(column).store(&mut out[reversed(j, 8) * blocks.len() + start..]);
        }
    }
}
