//! A transformed polynomial modulo one prime: how it is made, and turned back into terms.

mod buffer;
mod halves;
mod mirror;
mod product;
mod rows;

use self::buffer::{Buffer, SLACK};
use super::field::{Factor, Field};
use super::plan::{Plan, Prime};
use super::schedule::levels;
use crate::memory::append;
use crate::simd::int::{Block, Lanes, LANES};
use crate::simd::vectorized;
use std::{ops::Range, rc::Rc};

/// The least size of a spectrum: one butterfly.
const SMALLEST: usize = 2 * LANES;

/// A level whose upper half is zero only copies its lower half. Below this size, the copies would not pay.
const SHORTEST_COPY: usize = 64;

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
    /// Whether the words are below 2p, as the inverse transform needs. Otherwise they are below 4p.
    is_tight: bool,
}

impl Spectrum {
    /// The spectrum of at most `size` `terms`, which may be any words. The size is a power of two from
    /// [`size_for`], within `prime.longest()`.
    pub fn new(prime: Prime, size: usize, terms: impl ExactSizeIterator<Item = u32>) -> Self {
        assert!(size <= prime.longest(), "a transform of {} terms is too long", size);
        let radix = Plan::get(prime, size).radix;
        Self::over_radix(prime, size, terms.map(move |term| radix.times(term, prime.modulus)))
    }

    /// As [`new`](Self::new), but of `terms` below 4p, and divided by 2³², which spares a pass of products.
    pub fn over_radix(prime: Prime, size: usize, terms: impl ExactSizeIterator<Item = u32>) -> Self {
        let (plan, mut blocks) = (Plan::get(prime, size), Buffer::with_room(size));
        let part = terms.len().next_power_of_two().max(SHORTEST_COPY).min(size);
        vectorized!(append(&mut blocks.words, terms));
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

    /// The coefficients of the degrees in `range`, times `scale` and reduced, in the spectrum's own memory. It is a
    /// product, or has been [tightened](Self::tighten).
    pub fn into_terms(mut self, range: Range<usize>, scale: u32) -> Vec<u32> {
        assert!(self.is_tight);
        let (plan, len, p) = (self.plan(), self.blocks.len(), self.prime.modulus);
        plan.inverse(&mut self.blocks, 0, levels(1, len));
        let undo = self.prime.inverse_of(len) as u64 * plan.inverse_radix as u64 % p as u64;
        let factor = Factor::new(undo * scale as u64, p);
        // The last step of the range may reach past the end.
        self.blocks.resize(LANES * len + SLACK);
        let (first, mut words) = (self.blocks.start + range.start, self.blocks.words);
        vectorized!(int::L => {
            let (field, words) = (Field::<[L; 4]>::new(p), &mut words[..]);
            for at in (0..range.len()).step_by(SLACK) {
                field.reduce(field.scale(Lanes::load(&words[first + at..]), factor.splat())).store(&mut words[at..]);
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
            scale_blocks(&mut self.blocks, 1, self.prime.modulus);
            self.is_tight = true;
        }
    }
}

impl Clone for Spectrum {
    fn clone(&self) -> Self {
        self.copy_with_room(self.size())
    }
}

/// Multiplies any words by `factor`, leaving them tight.
fn scale_blocks(blocks: &mut [Block], factor: u32, p: u32) {
    let factor = Factor::new(factor as u64, p);
    vectorized!(int::L => for block in blocks {
        Field::<L>::new(p).scale(L::load(&block.0), factor.splat()).store(&mut block.0);
    })
}
