//! Quotients and differential equations for series with few terms. Only the public methods look for those, so that the
//! algorithms which divide by dense series do not carry this in their bundles.

use super::terms::{divisors, head, inverses, padded, scale_each, trimmed};
use crate::memory::reserved;
use crate::modint::{Lanewise, ModInt};
use crate::simd::vectorized;

/// A term of at least this degree reads only earlier blocks of so many terms, and so serves a block on all lanes.
const BLOCK: usize = 128;

/// A nearer term costs as much as so many of those.
const NEAR_COST: usize = 4;

/// The transforms cost as much as so many far terms, for each prime that they need.
const TRANSFORM_COST: usize = 48;

/// Making near terms far costs as much as finding so many terms.
const WIDENING_COST: usize = 8 * BLOCK;

/// Whether `n` terms are more than a block, and so few of them are not zero that taking each on its own is fastest.
pub(super) fn is_sparse<const M: u32>(f: &[ModInt<M>], n: usize) -> bool {
    let mut budget = TRANSFORM_COST * if ModInt::<M>::prime().is_some() { 1 } else { 3 };
    n > BLOCK
        && nonzero_terms(head(f, n)).all(|(degree, _)| {
            budget = budget.saturating_sub(if degree < BLOCK { NEAR_COST } else { 1 });
            budget > 0
        })
}

/// The terms after the constant one that are not zero, with their degrees.
fn nonzero_terms<const M: u32>(f: &[ModInt<M>]) -> impl Iterator<Item = (usize, ModInt<M>)> + '_ {
    f.iter().copied().enumerate().skip(1).filter(|(_, term)| !term.is_zero())
}

/// A series with no constant term, as its degrees and coefficients from the highest down.
struct Sparse<const M: u32> {
    near: Vec<(usize, ModInt<M>)>,
    far: Vec<(usize, ModInt<M>)>,
    /// The latest terms of the series that this one multiplies, each at its degree modulo [`BLOCK`].
    latest: [ModInt<M>; BLOCK],
}

impl<const M: u32> Sparse<M> {
    /// `scale` times `f`, without its constant term.
    fn new(f: &[ModInt<M>], scale: ModInt<M>) -> Self {
        let mut far: Vec<_> = nonzero_terms(f).map(|(degree, term)| (degree, term * scale)).collect();
        far.reverse();
        let near = far.split_off(far.partition_point(|&(degree, _)| degree >= BLOCK));
        Self { near, far, latest: [ModInt::ZERO; BLOCK] }
    }

    /// Adds the far terms' share of the product with `known` to the `block` that follows it.
    fn add_far(&self, known: &[ModInt<M>], block: &mut [ModInt<M>]) {
        let ring = Lanewise::new();
        vectorized!(for &(degree, factor) in &self.far {
            let sums = block.iter_mut().skip(degree.saturating_sub(known.len()));
            for (sum, &term) in sums.zip(&known[known.len().saturating_sub(degree)..]) {
                *sum = ring.plus(*sum, ring.times(term, factor));
            }
        })
    }

    /// Adds the near terms' share of the product's term `i` to `sum`.
    #[inline(always)]
    fn add_near(&self, i: usize, sum: u128) -> u128 {
        self.near.iter().fold(sum, |sum, &(degree, factor)| {
            sum + (self.latest[(i + BLOCK - degree) % BLOCK].value() as u64 * factor.value() as u64) as u128
        })
    }
}

/// `n` terms of a/f, where the constant term of f is invertible.
pub(super) fn sparse_quotient<const M: u32>(a: &[ModInt<M>], f: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    let (a, f) = (trimmed(head(a, n)), trimmed(head(f, n)));
    if n > WIDENING_COST && a.len().max(f.len()) < BLOCK / NEAR_COST {
        // Times the start of its own inverse, a short divisor has only far terms, and no more of them than its degree.
        let start = sparse_quotient(&[1.into()], f, BLOCK);
        let [a, f] = [a, f].map(|short| {
            let mut product = padded(&[], 2 * BLOCK);
            for (degree, &factor) in short.iter().enumerate() {
                product[degree..].iter_mut().zip(&start).for_each(|(sum, &term)| *sum += term * factor);
            }
            product
        });
        return by_blocks(&a, &f, n);
    }
    by_blocks(a, f, n)
}

fn by_blocks<const M: u32>(a: &[ModInt<M>], f: &[ModInt<M>], n: usize) -> Vec<ModInt<M>> {
    // Modulo 1, even an invertible term is trimmed away.
    let scale = f.first().map_or(ModInt::ZERO, |first| first.inv());
    let (mut divisor, mut terms) = (Sparse::new(f, -scale), padded(a, n));
    scale_each(&mut terms[..a.len()], scale);
    for start in (0..n).step_by(BLOCK) {
        let (known, block) = terms[..n.min(start + BLOCK)].split_at_mut(start);
        divisor.add_far(known, block);
        if !divisor.near.is_empty() {
            for (i, term) in block.iter_mut().enumerate() {
                *term = ModInt::wide_residue(divisor.add_near(i, term.value().into()));
                divisor.latest[i] = *term;
            }
        }
    }
    terms
}

/// `n` terms, at least one, of the g that starts with 1 and has a·xg′ = b·g. Here b(0) = 0, and a(0) and the
/// degrees below `n` are invertible.
pub(super) fn sparse_solution<const M: u32>(a: &[ModInt<M>], b: Vec<ModInt<M>>, n: usize) -> Vec<ModInt<M>> {
    // Until it is found, each term holds the inverse of its degree.
    let (mut g, scale) = (inverses(divisors(n)), a[0].inv());
    let (mut a, mut b, mut slopes) = (Sparse::new(a, -scale), Sparse::new(&b, scale), reserved(n));
    b.latest[0] = g[0];
    for start in (0..n).step_by(BLOCK) {
        let (known, block) = g[..n.min(start + BLOCK)].split_at_mut(start);
        let mut sums = [ModInt::ZERO; BLOCK];
        a.add_far(&slopes, &mut sums);
        b.add_far(known, &mut sums);
        for (i, (term, sum)) in block.iter_mut().zip(sums).enumerate().skip((start == 0).into()) {
            a.latest[i] = ModInt::wide_residue(b.add_near(i, a.add_near(i, sum.value().into())));
            *term *= a.latest[i];
            b.latest[i] = *term;
        }
        if !a.far.is_empty() {
            slopes.extend_from_slice(&a.latest);
        }
    }
    g
}
