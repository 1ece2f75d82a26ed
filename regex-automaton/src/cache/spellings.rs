//! Remembers the symbols of wide characters in a trie of their bytes. One look-up for each byte then
//! takes the place of decoding the character and searching each of the alphabet's classes.
//!
//! Only valid characters are added, so a walk that finds one has checked it too.

use core::sync::atomic::AtomicU32;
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
        if letter.length > 1 && !self.index.is_full() {
            let start = if backward { pos - letter.length } else { pos };
            self.add_block(alphabet, &text[start..start + letter.length]);
        }
        letter
    }

    /// Adds all the characters that differ from `spelling` only in its last byte. `None` if there is no room.
    fn add_block(&self, alphabet: &Alphabet<'_>, spelling: &[u8]) -> Option<()> {
        let (cells, last) = (self.arena.cells, spelling.len() - 1);
        let mut link = &self.index.spellings;
        for &byte in &spelling[..last] {
            link = &cells[self.linked(link, NODE_CELLS)? + usize::from(byte) % NODE_CELLS];
        }
        let mut sibling = [0; LONGEST_CHAR];
        sibling[..last].copy_from_slice(&spelling[..last]);
        let leaves: [u32; NODE_CELLS] = core::array::from_fn(|low_bits| {
            sibling[last] = CONTINUATION | low_bits as u8;
            LEAF | alphabet.letter(&sibling, 0, false).symbol as u32
        });
        // Most patterns treat all of Han alike, and its hundreds of blocks then share one node.
        let mut node = self.index.last_leaves.load(Relaxed) as usize;
        let is_same = |(cell, &leaf): (&AtomicU32, &u32)| cell.load(Relaxed) == leaf;
        if node == 0 || !cells[node..].iter().zip(&leaves).all(is_same) {
            node = self.claim(NODE_CELLS)?;
            cells[node..].iter().zip(leaves).for_each(|(cell, leaf)| cell.store(leaf, Relaxed));
            self.index.last_leaves.store(node as u32, Relaxed);
        }
        link.store(node as u32, Relaxed);
        Some(())
    }
}
