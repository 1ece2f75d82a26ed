//! Maps text to *symbols*. Characters that a pattern cannot tell apart share one, so that `\w` is a
//! single step of an automaton, and a row of a DFA is short.

use crate::char_table::{CharTable, edges_passed, has_bit};
use crate::look::{Traits, traits, traits_before};
use crate::packed::entry;
use crate::utf8::{decode_wide, decode_wide_before};

/// The last symbol stands for either edge of the text. With `word`, the two before it are for a
/// stray continuation byte after a word character, and after another character.
#[derive(Debug)]
pub struct Alphabet<'a> {
    /// The symbol of each byte, taken alone.
    pub bytes: &'a [u8; 256],
    /// The characters beyond ASCII at which membership in a small class changes, 32 bits each.
    pub edges: &'a [u8],
    /// The large classes.
    pub tables: &'a [&'a CharTable],
    /// The 32-bit symbol of such a character, by the number of `edges` that it has passed followed
    /// by a bit for each of `tables`.
    pub wide: &'a [u8],
    /// The [`Traits`] of each symbol.
    pub traits: &'a [u8],
    /// For each class, a bit for each symbol.
    pub members: &'a [u8],
    /// The table of `\w`, if a Unicode word assertion needs it.
    pub word: Option<&'a CharTable>,
    /// Whether automata move a whole character at a time, rather than a byte.
    pub by_chars: bool,
}

/// A symbol in a text, and how many bytes it stands for.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    pub symbol: usize,
    pub length: usize,
}

impl Alphabet<'_> {
    #[inline]
    pub const fn symbols(&self) -> usize {
        self.traits.len() / size_of::<Traits>()
    }

    #[inline]
    pub const fn edge(&self) -> usize {
        self.symbols() - 1
    }

    #[inline]
    pub const fn traits(&self, symbol: usize) -> Traits {
        Traits::from_le_bytes(*entry(self.traits, symbol))
    }

    #[inline]
    pub const fn is_member(&self, class: usize, symbol: usize) -> bool {
        has_bit(self.members, class * self.symbols() + symbol)
    }

    /// What a DFA reads next from `pos`. At the text's edge it has no length.
    #[inline(always)]
    pub fn letter(&self, text: &[u8], pos: usize, backward: bool) -> Letter {
        self.letter_by(text, pos, backward, || match backward {
            true => self.letter_beyond_ascii::<true>(text, pos),
            false => self.letter_beyond_ascii::<false>(text, pos),
        })
    }

    /// The same, for a caller who has a quicker way to a `wide` one.
    #[inline(always)]
    pub fn letter_by(
        &self,
        text: &[u8],
        pos: usize,
        backward: bool,
        wide: impl FnOnce() -> Letter,
    ) -> Letter {
        match text.get(pos.wrapping_sub(backward.into())) {
            None => Letter { symbol: self.edge(), length: 0 },
            Some(&byte) if byte.is_ascii() || !self.by_chars => self.lone(byte),
            Some(_) => wide(),
        }
    }

    #[inline(always)]
    pub const fn lone(&self, byte: u8) -> Letter {
        Letter { symbol: self.bytes[byte as usize] as usize, length: 1 }
    }

    /// The multi-byte character next to `pos`, if there is a valid one.
    #[inline(always)]
    pub const fn wide(&self, text: &[u8], pos: usize, backward: bool) -> Option<Letter> {
        match if backward { decode_wide_before(text, pos) } else { decode_wide(text, pos) } {
            Some((c, length)) => Some(Letter { symbol: self.symbol_of(c), length }),
            None => None,
        }
    }

    #[inline(never)]
    fn letter_beyond_ascii<const BACKWARD: bool>(&self, text: &[u8], pos: usize) -> Letter {
        match self.wide(text, pos, BACKWARD) {
            Some(letter) => letter,
            None => self.invalid(text, pos - usize::from(BACKWARD)),
        }
    }

    #[inline(never)]
    fn invalid(&self, text: &[u8], index: usize) -> Letter {
        match self.word.map(|word| traits_before(text, index + 1, Some(word))) {
            None | Some(traits::INVALID) => self.lone(text[index]),
            Some(traits::UNICODE_WORD) => Letter { symbol: self.edge() - 2, length: 1 },
            Some(_) => Letter { symbol: self.edge() - 1, length: 1 },
        }
    }

    /// The symbol of a character beyond ASCII.
    #[inline(always)]
    const fn symbol_of(&self, c: u32) -> usize {
        let mut index = if self.edges.is_empty() { 0 } else { edges_passed(self.edges, c) };
        let mut tables = self.tables;
        while let [table, later @ ..] = tables {
            (index, tables) = (index << 1 | table.contains(c) as usize, later);
        }
        u32::from_le_bytes(*entry(self.wide, index)) as usize
    }
}
