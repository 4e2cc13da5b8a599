//! Sequences whose term i is first·ratioⁱ·twist^(i(i − 1)/2). With a twist of 1 they are geometric.

use super::terms::{head, multiply_each};
use crate::memory::reserved;
use crate::modint::ModInt;
use crate::simd::int::{Lanes, LANES};
use crate::simd::vectorized;
use crate::transform::ntt::{Factor, Field};

/// So many terms are made at a time: enough to spread the scalar work of a row.
const ROW: usize = 256;

/// Multiplies each term by that of the sequence.
pub(crate) fn times_chirp<const M: u32>(xs: &mut [ModInt<M>], first: ModInt<M>, ratio: ModInt<M>, twist: ModInt<M>) {
    let mut rows = Rows::new(xs.len(), first, ratio, twist);
    xs.chunks_mut(ROW).for_each(|part| multiply_each(part, rows.next_row()));
}

/// The first `n` terms of the sequence.
pub(super) fn chirp<const M: u32>(n: usize, first: ModInt<M>, ratio: ModInt<M>, twist: ModInt<M>) -> Vec<ModInt<M>> {
    let (mut rows, mut terms) = (Rows::new(n, first, ratio, twist), reserved(n));
    while terms.len() < n {
        terms.extend_from_slice(head(rows.next_row(), n - terms.len()));
    }
    terms
}

/// A term is the one a row earlier, times a factor for its column and one for its row.
struct Rows<const M: u32> {
    terms: [ModInt<M>; ROW],
    is_started: bool,
    /// Column i has twist^(ROW·i), unless all are 1.
    columns: Option<Factor<[u32; ROW]>>,
    /// The factor for the next row, and the ratio of such factors.
    step: ModInt<M>,
    step_ratio: ModInt<M>,
}

impl<const M: u32> Rows<M> {
    /// Only the first `n` terms will be right.
    fn new(n: usize, first: ModInt<M>, mut ratio: ModInt<M>, twist: ModInt<M>) -> Self {
        let (mut terms, mut step, row_twist) = ([first; ROW], ModInt::new(1), twist.pow(ROW as u64));
        for term in terms.iter_mut().take(n) {
            (*term, step, ratio) = (first * step, step * ratio, ratio * twist);
        }
        let columns = (n > ROW && row_twist.value() != 1).then(|| {
            let (mut all, mut column) = (Factor { value: [0; ROW], quotient: [0; ROW] }, ModInt::<M>::new(1));
            for i in 0..ROW {
                Factor { value: all.value[i], quotient: all.quotient[i] } = prepared(column);
                column *= row_twist;
            }
            all
        });
        Self { terms, is_started: false, columns, step, step_ratio: row_twist.pow(ROW as u64) }
    }

    fn next_row(&mut self) -> &[ModInt<M>] {
        if std::mem::replace(&mut self.is_started, true) {
            let (step, columns, words) = (prepared(self.step), &self.columns, ModInt::words_mut(&mut self.terms));
            vectorized!(int::L => {
                let field = Field::<L>::new(ModInt::<M>::modulus());
                if let Some(Factor { value, quotient }) = columns {
                    for at in (0..ROW).step_by(LANES) {
                        let column = Factor { value: L::load(&value[at..]), quotient: L::load(&quotient[at..]) };
                        field.scale(L::load(&words[at..]), column).store(&mut words[at..]);
                    }
                }
                for words in words.chunks_exact_mut(LANES) {
                    field.reduce(field.scale(L::load(words), step.splat())).store(words);
                }
            });
            self.step *= self.step_ratio;
        }
        &self.terms
    }
}

fn prepared<const M: u32>(factor: ModInt<M>) -> Factor {
    Factor::new(factor.value().into(), ModInt::<M>::modulus())
}
