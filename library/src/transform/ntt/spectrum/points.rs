//! Point values, for a spectrum that meets many others in sums of products.
//!
//! Three more levels, within the blocks, cost half as much as a product of blocks. After them a product is one
//! multiplication for each word, and a sum of eight products needs one reduction.

use super::buffer::Buffer;
use super::Spectrum;
use crate::memory::prefetch;
use crate::modint::power;
use crate::simd::int::{to_words, words, words_mut, Block, Lanes, Unzip, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::plan::{Plan, Prime};
use crate::transform::ntt::schedule::{Butterfly, Join, Split, ABREAST};
use crate::transform::ntt::signed::{splat, Multiplier, SignedField};
use std::array::from_fn;

/// So many blocks go through those levels together, as pairs abreast.
const GROUP: usize = 2 * ABREAST;

/// The least size of a spectrum that has point values.
pub const FEWEST_POINTS: usize = GROUP * LANES;

/// The products that one reduction can take.
const SUMMANDS: usize = 8;

/// A sum reads more streams than a processor follows by itself, so each step asks for the two cache lines of a later one.
const LINES_AHEAD: [usize; 2] = [16 * LANES, 18 * LANES];

/// The values of a polynomial at the roots of x^size − 1: tight, without a factor of 2³², and in an order of their own.
pub struct Values(Spectrum);

impl Values {
    /// The values of `terms` below 4p. The prime must reach eight times the size, which is at least [`FEWEST_POINTS`].
    pub fn new(prime: Prime, size: usize, terms: &[u32]) -> Self {
        let (plan, p) = (Plan::get(prime, LANES * size), prime.modulus);
        let mut spectrum = Spectrum::over_radix(prime, size, terms.iter().copied());
        vectorized!(int::L => for (index, group) in spectrum.blocks.chunks_exact_mut(GROUP).enumerate() {
            let (x, y) = pairs_of::<L>(group);
            let (x, y) = split::<L, 4>(p, x, y, &plan.roots, index);
            let (x, y) = split::<L, 2>(p, x, y, &plan.roots, index);
            let (x, y) = split::<L, 1>(p, x, y, &plan.roots, index);
            let (field, (low, high)) = (SignedField::new(p), group.split_at_mut(ABREAST));
            field.tighten(x).store(words_mut(low));
            field.tighten(y).store(words_mut(high));
        });
        Self(spectrum)
    }

    /// The sum of the products of `pairs`, of which there is at least one. All have the same prime and size.
    pub fn dot(pairs: &[(&Self, &Self)]) -> Spectrum {
        let (prime, size) = (pairs[0].0 .0.prime, pairs[0].0 .0.size());
        let pairs: Vec<_> = pairs.iter().map(|(a, b)| (words(&a.0.blocks), words(&b.0.blocks))).collect();
        let (plan, p, mut blocks) = (Plan::get(prime, LANES * size), prime.modulus, Buffer::with_room(size));
        // Each factor lacks the 2³² of a spectrum, and each of three levels doubles.
        let undo = plan.multiplier(power(2, 2 * 32 - 3, p));
        vectorized!(int::L => for index in 0..size / FEWEST_POINTS {
            let (field, start) = (SignedField::<[L; ABREAST]>::new(p), index * FEWEST_POINTS);
            let x = field.scale(sum_at(field, &pairs, start), splat(undo));
            let y = field.scale(sum_at(field, &pairs, start + FEWEST_POINTS / 2), splat(undo));
            let (x, y) = join::<L, 1>(p, x, y, &plan.inverse_roots, index);
            let (x, y) = join::<L, 2>(p, x, y, &plan.inverse_roots, index);
            let (x, y) = join::<L, 4>(p, x, y, &plan.inverse_roots, index);
            let mut group = [Block::splat(0); GROUP];
            for i in 0..ABREAST {
                x[i].store(&mut group[2 * i].0);
                y[i].store(&mut group[2 * i + 1].0);
            }
            blocks.words.extend_from_slice(words(&group));
        });
        Spectrum { prime, blocks, is_tight: true }
    }
}

/// The sum of the products of the words from `start` on, tight.
#[inline(always)]
fn sum_at<L: Lanes>(field: SignedField<L>, pairs: &[(&[u32], &[u32])], start: usize) -> L {
    let mut sum = L::splat(0);
    for pairs in pairs.chunks(SUMMANDS) {
        let (mut even, mut odd) = (L::splat(0), L::splat(0));
        for (a, b) in pairs {
            for ahead in LINES_AHEAD {
                prefetch(a, start + ahead);
                prefetch(b, start + ahead);
            }
            let (x, y) = (L::load(&a[start..]), L::load(&b[start..]));
            (even, odd) = (even.add_wide(x.mul_signed(y)), odd.add_wide(x.odds(x).mul_signed(y.odds(y))));
        }
        sum = field.tighten(sum.add(field.narrow(even, odd)));
    }
    sum
}

/// One block of each pair in a group.
type Side<L> = [L; ABREAST];

#[inline(always)]
fn pairs_of<L: Lanes>(group: &[Block]) -> (Side<L>, Side<L>) {
    let [mut x, mut y] = [Side::splat(0); 2];
    for i in 0..ABREAST {
        (x[i], y[i]) = (L::load(&group[2 * i].0), L::load(&group[2 * i + 1].0));
    }
    (x, y)
}

/// The level of the group at `index` whose nodes have halves of `HALF` words.
#[inline(always)]
fn split<L: Unzip, const HALF: usize>(
    p: u32,
    x: Side<L>,
    y: Side<L>,
    roots: &[Multiplier],
    index: usize,
) -> (Side<L>, Side<L>) {
    let (x, y) = exchange::<L, HALF>(x, y);
    Split::apply(p, x, y, Some(lane_roots::<L, HALF>(roots, index)))
}

/// Twice the inverse of [`split`].
#[inline(always)]
fn join<L: Unzip, const HALF: usize>(
    p: u32,
    x: Side<L>,
    y: Side<L>,
    roots: &[Multiplier],
    index: usize,
) -> (Side<L>, Side<L>) {
    let (x, y) = Join::apply(p, x, y, Some(lane_roots::<L, HALF>(roots, index)));
    exchange::<L, HALF>(x, y)
}

/// Exchanges the upper half of each node in `x` with the lower half of the one in `y`. That leaves all the lower halves
/// in `x` and the upper ones in `y`, in the order of their nodes.
#[inline(always)]
fn exchange<L: Lanes, const HALF: usize>(mut x: Side<L>, mut y: Side<L>) -> (Side<L>, Side<L>) {
    for (x, y) in x.iter_mut().zip(&mut y) {
        let (a, b) = (to_words(*x), to_words(*y));
        *x = L::load(&from_fn::<_, LANES, _>(|i| if i & HALF == 0 { a[i] } else { b[i ^ HALF] }));
        *y = L::load(&from_fn::<_, LANES, _>(|i| if i & HALF == 0 { a[i ^ HALF] } else { b[i] }));
    }
    (x, y)
}

/// The root of each lane's node, after that exchange.
#[inline(always)]
fn lane_roots<L: Unzip, const HALF: usize>(roots: &[Multiplier], index: usize) -> Multiplier<Side<L>> {
    let (nodes, [mut lows, mut highs]) = (ABREAST * LANES / HALF, [Side::splat(0); 2]);
    for (pair, roots) in roots[index * nodes..][..nodes].chunks_exact(LANES / HALF).enumerate() {
        [lows[pair], highs[pair]] = L::unzip(&from_fn(|i| roots[i / HALF]));
    }
    [lows, highs]
}
