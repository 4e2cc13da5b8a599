//! A transformed polynomial modulo one prime: how it is made, and turned back into terms.

mod buffer;
mod halves;
mod mirror;
mod points;
mod product;
mod rows;

pub use self::points::MOST_POINTS;

use self::buffer::Buffer;
use super::plan::{Plan, Prime};
use super::schedule::levels;
use super::signed::{multiplier, splat, SignedField};
use crate::memory::append;
use crate::simd::int::{Lanes, LANES, LINE};
use crate::simd::vectorized;
use std::{ops::Range, rc::Rc};

/// The least size of a spectrum: one butterfly.
const SMALLEST: usize = 2 * LANES;

/// The least size of a spectrum that holds `len` terms.
pub fn size_for(len: usize) -> usize {
    len.next_power_of_two().max(SMALLEST)
}

/// A polynomial modulo x^size − 1 and a prime, in the form that multiplies fastest.
///
/// Each block is the residue modulo x⁸ − w, for its node's w. All words carry a factor of 2³², which Montgomery's
/// reduction keeps through any number of products.
pub struct Spectrum {
    prime: Prime,
    blocks: Buffer,
    /// Whether the words are tight, as the inverse transform needs. Otherwise they are loose.
    is_tight: bool,
}

impl Spectrum {
    /// The spectrum of at most `size` `terms`, which may be any words. The size is a power of two from
    /// [`size_for`], within `prime.longest()`.
    pub fn new(prime: Prime, size: usize, terms: impl ExactSizeIterator<Item = u32>) -> Self {
        assert!(size <= prime.longest(), "a transform of {} terms is too long", size);
        let radix = prime.radix();
        Self::over_radix(prime, size, terms.map(move |term| radix.times(term, prime.modulus)))
    }

    /// As [`new`](Self::new), but of `terms` below 4p, and divided by 2³², which spares a pass of products.
    pub fn over_radix(prime: Prime, size: usize, terms: impl ExactSizeIterator<Item = u32>) -> Self {
        let (plan, mut blocks) = (Plan::get(prime, size), Buffer::with_room(size));
        // A level whose upper half is zero only copies its lower half.
        let part = size_for(terms.len());
        vectorized!(append(&mut blocks.words, terms.map(move |term| term.wrapping_sub(2 * prime.modulus))));
        blocks.resize(part);
        while LANES * blocks.len() < size {
            blocks.repeat();
        }
        plan.forward(&mut blocks, 0, levels(1, part / LANES));
        Self { prime, blocks, is_tight: false }
    }

    pub fn size(&self) -> usize {
        LANES * self.blocks.len()
    }

    /// A copy that can grow to `size` where it lies.
    pub fn copy_with_room(&self, size: usize) -> Self {
        Self { blocks: self.blocks.copy_with_room(size), ..*self }
    }

    /// The coefficients of the degrees in `range`, reduced, in the spectrum's own memory. They are multiplied by `scale`,
    /// and by any factor that the words carry. The spectrum is a product, or has been [tightened](Self::tighten).
    pub fn into_terms(mut self, range: Range<usize>, scale: u32) -> Vec<u32> {
        assert!(self.is_tight);
        let (plan, len, p) = (self.plan(), self.blocks.len(), self.prime.modulus);
        plan.inverse(&mut self.blocks, 0, levels(1, len));
        // The levels have multiplied the words by `len`.
        let factor = multiplier(self.prime.divide(scale, len), p);
        // The last step of the range may reach past the end.
        self.blocks.resize(LANES * len + LINE);
        let (first, mut words) = (self.blocks.start + range.start, self.blocks.words);
        vectorized!(int::L => {
            let (field, words) = (SignedField::<[L; 2]>::new(p), &mut words[..]);
            for at in (0..range.len()).step_by(LINE) {
                let terms = field.scale(Lanes::load(&words[first + at..]), splat(factor));
                // A negative term reads as a huge one, and loses.
                terms.min(terms.add(field.p)).store(&mut words[at..]);
            }
        });
        words.truncate(range.len());
        words
    }

    fn plan(&self) -> Rc<Plan> {
        Plan::get(self.prime, self.size())
    }

    /// Makes the words fit for the inverse transform.
    pub fn tighten(&mut self) {
        if !self.is_tight {
            let (p, blocks) = (self.prime.modulus, &mut self.blocks[..]);
            vectorized!(int::L => for block in blocks {
                SignedField::new(p).tighten(L::load(&block.0)).store(&mut block.0);
            });
            self.is_tight = true;
        }
    }
}

impl Clone for Spectrum {
    fn clone(&self) -> Self {
        self.copy_with_room(self.size())
    }
}
