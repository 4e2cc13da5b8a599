//! The leaves of eight trees over points, side by side, where multiplying by one x − point at a time beats transforms.

use crate::modint::ModInt;
use crate::simd::int::{Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::{Factor, Field};

/// The points of one lane's leaf.
const DEGREE: usize = 32;

/// The points of all eight leaves.
pub(super) const LEAF_SIZE: usize = DEGREE * LANES;

/// The points, prepared as factors.
pub(super) struct Leaves<const M: u32> {
    points: Factor<[u32; LEAF_SIZE]>,
    p: u32,
}

impl<const M: u32> Leaves<M> {
    /// The first of the `points`, or all of them and zeros.
    pub(super) fn new(points: &[ModInt<M>]) -> Self {
        let (modulus, mut all) = (ModInt::<M>::modulus(), Factor { value: [0; LEAF_SIZE], quotient: [0; LEAF_SIZE] });
        for (i, point) in (0..LEAF_SIZE).zip(points) {
            (all.value[i], all.quotient[i]) = (point.value(), (((point.value() as u64) << 32) / modulus as u64) as u32);
        }
        Self { points: all, p: modulus }
    }

    /// The product of all x − point.
    pub(super) fn product(&self) -> Vec<ModInt<M>> {
        vectorized!(int::L => {
            let mut monic = [L::splat(0); DEGREE + 1];
            monic[0] = L::splat(1 % self.p);
            for point in 0..DEGREE {
                self.times_linear(&mut monic[..point + 2], 0, point);
            }
            to_terms(&monic)
        })
    }

    /// The values of f, from the terms of x^−DEGREE to x⁻¹ in f over the product. This is a descent of the tree, in
    /// which a product spoils one more of the lowest terms with each factor.
    pub(super) fn values_from(&self, fraction: &[ModInt<M>]) -> Vec<ModInt<M>> {
        vectorized!(int::L => {
            let (mut nodes, mut half) = (to_rows::<L, M>(fraction), DEGREE / 2);
            while half > 0 {
                let mut lefts = nodes;
                for start in (0..DEGREE).step_by(2 * half) {
                    let (left, right) = (&mut lefts[start..start + 2 * half], &mut nodes[start..start + 2 * half]);
                    for i in 0..half {
                        self.times_linear(left, i + 1, start + half + i);
                        self.times_linear(right, i + 1, start + i);
                    }
                    (0..half).for_each(|i| right[i] = left[half + i]);
                }
                half /= 2;
            }
            to_terms(&nodes)
        })
    }

    /// The numerator of the sum of weight/(x − point).
    pub(super) fn numerator(&self, weights: &[ModInt<M>]) -> Vec<ModInt<M>> {
        vectorized!(int::L => {
            let (field, mut nodes, mut half) = (Field::<L>::new(self.p), to_rows::<L, M>(weights), 1);
            while half < DEGREE {
                let [mut lefts, mut rights] = [[L::splat(0); DEGREE]; 2];
                for start in (0..DEGREE).step_by(2 * half) {
                    for i in start..start + half {
                        (lefts[i], rights[i]) = (nodes[i], nodes[i + half]);
                    }
                    for i in start..start + half {
                        self.times_linear(&mut lefts[start..=i + half], 0, i + half);
                        self.times_linear(&mut rights[start..=i + half], 0, i);
                    }
                }
                for (node, (left, &right)) in nodes.iter_mut().zip(lefts.iter().zip(&rights)) {
                    *node = field.reduce(left.add(right));
                }
                half *= 2;
            }
            to_terms(&nodes)
        })
    }

    /// Multiplies `terms` by x minus the row of points at `index`, but only those from degree `first` on.
    #[inline(always)]
    fn times_linear<L: Lanes>(&self, terms: &mut [L], first: usize, index: usize) {
        let field = Field::<L>::new(self.p);
        let point = Factor {
            value: L::load(&self.points.value[LANES * index..]),
            quotient: L::load(&self.points.quotient[LANES * index..]),
        };
        let mut below = if first > 0 { terms[first - 1] } else { L::splat(0) };
        for term in &mut terms[first..] {
            let difference = below.sub(field.reduce(field.scale(*term, point)));
            below = std::mem::replace(term, difference.min(difference.add(field.p)));
        }
    }
}

#[inline(always)]
fn to_rows<L: Lanes, const M: u32>(terms: &[ModInt<M>]) -> [L; DEGREE] {
    let mut rows = [L::splat(0); DEGREE];
    for (row, words) in rows.iter_mut().zip(ModInt::words(terms).chunks_exact(LANES)) {
        *row = L::load(words);
    }
    rows
}

#[inline(always)]
fn to_terms<L: Lanes, const M: u32>(rows: &[L]) -> Vec<ModInt<M>> {
    let mut words = vec![0; LANES * rows.len()];
    for (row, words) in rows.iter().zip(words.chunks_exact_mut(LANES)) {
        row.store(words);
    }
    ModInt::from_words(words)
}
