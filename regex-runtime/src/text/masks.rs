//! Decides whether a short text matches by following every path at once, with no branch to mispredict.
//!
//! A set of positions is a `u64` whose bit `i` means "just before byte `i`". A class is a `u64` of
//! the bytes that belong to it. Bits past the text's end hold junk, which never moves back into it.

use crate::text::class::Class;
use crate::text::step::ahead;
use crate::vector::{Block, HAS_VECTORS, chunk};

/// `BLOCKS` vectors of a text of at most 63 bytes.
#[derive(Clone, Copy, Debug)]
pub struct Short<const BLOCKS: usize> {
    blocks: [Block; BLOCKS],
    /// Where in the text they begin.
    offset: usize,
}

impl<const BLOCKS: usize> Short<BLOCKS> {
    /// Without vectors, masks of more than one block cost more than the branches that they save.
    pub(crate) const PAYS: bool = HAS_VECTORS || Block::INLINES && BLOCKS == 1;

    /// The start of a text of `least` bytes or more. `None` if it has over `most`, or masks do not pay here.
    #[inline(always)]
    pub fn load(text: &[u8], least: usize, most: usize) -> Option<Self> {
        if !Self::PAYS || text.len() > most {
            return None;
        }
        let mut blocks = [Block::from_words(0, 0); BLOCKS];
        if text.len() >= 8 {
            let mut i = 0;
            while i < BLOCKS {
                blocks[i] = match ahead(text, 16 * i) {
                    // Only where the caller has made this test already, so that it costs no branch.
                    Some(bytes) if i < least / 16 => Block::load(bytes),
                    _ => Block::from_words(word(text, 16 * i), word(text, 16 * i + 8)),
                };
                i += 1;
            }
        } else {
            blocks[0] = Block::from_words(partial_word(text), 0);
        }
        Some(Self { blocks, offset: 0 })
    }

    #[inline(always)]
    pub fn is_ascii(&self) -> bool {
        let (mut all, mut i) = (self.blocks[0], 1);
        while i < BLOCKS {
            (all, i) = (all | self.blocks[i], i + 1);
        }
        all.high_bits() == 0
    }

    /// The bytes that belong to a class.
    #[inline]
    pub fn members<C: Class>(&self) -> u64 {
        let (mut members, mut i) = (0, 0);
        while i < BLOCKS {
            members |= u64::from(C::lanes(self.blocks[i]).bits()) << (16 * i);
            i += 1;
        }
        members << self.offset
    }
}

impl Short<1> {
    /// A vector that covers `pos` and what follows, in a text that is longer than one.
    #[inline]
    pub fn more(text: &[u8], pos: usize) -> Self {
        let offset = pos.min(text.len() - Block::BYTES);
        Self { blocks: [Block::at(text, offset)], offset }
    }
}

/// The eight bytes at `pos`, read from further back where the text ends sooner.
#[inline(always)]
fn word(text: &[u8], pos: usize) -> u64 {
    let from = pos.min(text.len() - 8);
    u64::from_le_bytes(*chunk(text, from)).wrapping_shr(8 * (pos - from) as u32)
}

/// A text of under eight bytes, from reads that overlap.
#[inline]
fn partial_word(text: &[u8]) -> u64 {
    let len = text.len();
    if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        u64::from(u32::from_le_bytes(*first))
            | u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4))
    } else if len > 0 {
        let byte = |pos: usize| u64::from(text[pos]) << (8 * pos);
        byte(0) | byte(len / 2) | byte(len - 1)
    } else {
        0
    }
}

/// Moves `positions` past exactly `count` members, from 1 to 63. Being a constant, it leaves no loop.
#[inline(always)]
pub fn pass(positions: u64, members: u64, count: u32) -> u64 {
    let (mut streaks, mut length) = (members, 1);
    while 2 * length <= count {
        streaks &= streaks >> length;
        length *= 2;
    }
    (positions & streaks & streaks >> (count - length)) << count
}

/// Moves `positions` past any number of members: the carry of an addition runs through them.
#[inline(always)]
pub fn pass_any(positions: u64, members: u64) -> u64 {
    ((positions & members).wrapping_add(members) ^ members) | positions
}
