//! Aligned blocks in a plain vector of words.

use crate::memory::reserved;
use crate::simd::int::{Block, LINE};
use std::ops::{Deref, DerefMut};

/// Blocks that start at `words[start]`, with a line of the cache. Unlike a `Vec<Block>`, they take the allocator's fast path, and their memory
/// can become a result.
pub struct Buffer {
    /// It must not grow past its capacity, or it could move and lose its alignment.
    pub words: Vec<u32>,
    pub start: usize,
}

impl Buffer {
    /// No blocks, and room for `size` words. A pass that takes a line at a time may reach one more.
    pub fn with_room(size: usize) -> Self {
        let mut words: Vec<u32> = reserved(size + 2 * LINE);
        words.reserve_exact(size + 2 * LINE);
        let start = (words.as_ptr() as usize / 4).wrapping_neg() % LINE;
        words.resize(start, 0);
        Self { words, start }
    }

    /// A copy, with room for `size` words.
    pub fn copy_with_room(&self, size: usize) -> Self {
        let mut copy = Self::with_room(size);
        copy.words.extend_from_slice(&self.words[self.start..]);
        copy
    }

    /// Cuts the blocks to `size` words, or pads them with zeros.
    pub fn resize(&mut self, size: usize) {
        self.words.resize(self.start + size, 0);
    }

    /// Appends a copy of all the blocks, for which there is room.
    pub fn repeat(&mut self) {
        self.words.extend_from_within(self.start..);
    }

    /// The same, with or without room.
    pub fn double(&mut self) {
        let size = 2 * (self.words.len() - self.start);
        if self.start + size > self.words.capacity() {
            *self = self.copy_with_room(size);
        }
        self.repeat();
    }
}

impl Deref for Buffer {
    type Target = [Block];

    #[inline]
    fn deref(&self) -> &[Block] {
        // SAFETY: any eight words are a valid block.
        unsafe { self.words[self.start..].align_to().1 }
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Block] {
        // SAFETY: any eight words are a valid block, and the reverse.
        unsafe { self.words[self.start..].align_to_mut().1 }
    }
}
