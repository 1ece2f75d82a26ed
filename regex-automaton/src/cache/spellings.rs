//! Remembers the symbols of wide characters in a trie of their bytes. One look-up for each byte then
//! takes the place of decoding the character and searching each of the alphabet's classes.
//!
//! Only valid characters are added, so a walk that finds one has checked it too.

use core::sync::atomic::Ordering::Relaxed;

use super::Cache;
use crate::alphabet::Letter;

/// A node has a cell for each value of a byte's low six bits: 0 if unknown, or a link, or a leaf.
const NODE_CELLS: usize = 64;
/// Marks a cell whose other bits are a symbol.
const LEAF: u32 = 1 << 31;
/// The top two bits of a wide character's first byte, and of its others.
const LEAD: u8 = 0xC0;
const CONTINUATION: u8 = 0x80;

impl Cache<'_> {
    /// The wide character at `start`, if it has been met before.
    #[inline(always)]
    pub(super) fn known_letter(&self, text: &[u8], start: usize) -> Option<Letter> {
        let child = |node: u32, pos: usize, top_bits: u8| {
            let index = usize::from(*text.get(pos)? ^ top_bits);
            (node != 0 && index < NODE_CELLS).then_some(())?;
            Some(self.arena.cells.get(node as usize + index)?.load(Relaxed))
        };
        let (mut cell, mut length) = (child(self.index.spellings.load(Relaxed), start, LEAD)?, 1);
        loop {
            (cell, length) = (child(cell, start + length, CONTINUATION)?, length + 1);
            if cell >= LEAF {
                return Some(Letter { symbol: (cell - LEAF) as usize, length });
            }
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn learn_letter(&self, text: &[u8], pos: usize, backward: bool) -> Letter {
        let letter = self.nfa.alphabet.letter(text, pos, backward);
        // A private arena is too small to spare the cells.
        if letter.length > 1 && !self.is_private {
            let start = if backward { pos - letter.length } else { pos };
            self.add_spelling(&text[start..start + letter.length], letter.symbol);
        }
        letter
    }

    /// `None` if there is no room.
    fn add_spelling(&self, spelling: &[u8], symbol: usize) -> Option<()> {
        let mut cell = &self.index.spellings;
        for &byte in spelling {
            let node = self.linked(cell, NODE_CELLS)?;
            cell = &self.arena.cells[node + usize::from(byte) % NODE_CELLS];
        }
        cell.store(LEAF | symbol as u32, Relaxed);
        Some(())
    }
}
