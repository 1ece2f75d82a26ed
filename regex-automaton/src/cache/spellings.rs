//! Remembers the symbols of wide characters in a trie of their bytes. One look-up for each byte then
//! takes the place of decoding the character and searching each of the alphabet's classes.
//!
//! Only valid characters are added, so a walk that finds one has checked it too.

use core::sync::atomic::Ordering::Relaxed;

use super::Memory;
use crate::alphabet::{Alphabet, Letter};
use crate::utf8::start_before;

/// A node has a cell for each value of a byte's low six bits: 0 if unknown, or a link, or a leaf.
const NODE_CELLS: usize = 64;
const LONGEST_CHAR: usize = 4;
/// Marks a cell whose other bits are a symbol.
const LEAF: u32 = 1 << 31;
/// The top two bits of a wide character's first byte, and of its others.
const LEAD: u8 = 0xC0;
const CONTINUATION: u8 = 0x80;

impl Memory<'_> {
    /// The wide character next to `pos`, if it has been met before.
    #[inline(always)]
    pub fn known_letter(&self, text: &[u8], pos: usize, backward: bool) -> Option<Letter> {
        let start = if backward { start_before(text, pos) } else { pos };
        self.letter_from(text, start).filter(|letter| !backward || start + letter.length == pos)
    }

    #[inline(always)]
    fn letter_from(&self, text: &[u8], start: usize) -> Option<Letter> {
        let child = |node: u32, pos: usize, top_bits: u8| {
            let index = usize::from(*text.get(pos)? ^ top_bits);
            (node != 0 && index < NODE_CELLS).then_some(())?;
            Some(self.arena.cells.get(node as usize + index)?.load(Relaxed))
        };
        let mut cell = child(self.index.spellings.load(Relaxed), start, LEAD)?;
        for later in 1..LONGEST_CHAR {
            cell = child(cell, start + later, CONTINUATION)?;
            if cell >= LEAF {
                return Some(Letter { symbol: (cell - LEAF) as usize, length: later + 1 });
            }
        }
        None
    }

    /// [`Alphabet::letter`], which is known from then on if there is room.
    #[cold]
    #[inline(never)]
    pub fn learn_letter(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        pos: usize,
        backward: bool,
    ) -> Letter {
        let letter = alphabet.letter(text, pos, backward);
        if letter.length > 1 {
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
