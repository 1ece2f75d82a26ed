//! Runs the DFAs that the macro built, whose alphabet is classes of characters.

use crate::char_table::{CharTable, edges_passed};
use crate::matcher::Span;
use crate::utf8::{decode_wide, start_before};

/// The text is not UTF-8 where the alphabet needs it to be, so the NFA must answer.
pub(super) struct InvalidUtf8;

/// Maps each character to a symbol, shared by those that the pattern cannot tell apart.
/// Symbol 0 stands for either end of the text.
#[derive(Debug)]
pub struct Alphabet {
    /// The symbol of each byte, or 0 if it is part of a multi-byte character.
    pub bytes: &'static [u8; 256],
    /// The points at which membership in a small class changes, as 32-bit numbers.
    pub edges: &'static [u8],
    /// The large classes.
    pub tables: &'static [&'static CharTable],
    /// Symbols, by the number of `edges` passed followed by a bit for each of `tables`.
    pub wide: &'static [u8],
}

/// A state is the index of its row in `transitions`, and 0 is the state that can never match.
/// A match shows one symbol late, since assertions look at the next character.
#[derive(Debug)]
pub struct Dfa {
    /// Rows of 16-bit states, one for each symbol. The second row is no state: it gives the start
    /// state, by the symbol before the start.
    pub transitions: &'static [u8],
    pub symbols: usize,
    /// This state and those after it follow a match.
    pub first_matched: usize,
}

#[derive(Debug)]
pub struct Dfas {
    pub alphabet: Alphabet,
    /// Finds where the leftmost-first match ends.
    pub forward: Dfa,
    /// Finds, from a match's end, the earliest place where it can start.
    pub reverse: Dfa,
}

impl Alphabet {
    /// The symbol that starts at `pos`, and its length.
    #[inline(always)]
    fn after(&self, text: &[u8], pos: usize) -> Result<(usize, usize), InvalidUtf8> {
        match text.get(pos).map(|&byte| self.bytes[usize::from(byte)]) {
            None => Ok((0, 0)),
            Some(0) => self.wide_after(text, pos),
            Some(symbol) => Ok((symbol.into(), 1)),
        }
    }

    /// The symbol that ends at `pos`, and its length.
    #[inline(always)]
    fn before(&self, text: &[u8], pos: usize) -> Result<(usize, usize), InvalidUtf8> {
        match text.get(pos.wrapping_sub(1)).map(|&byte| self.bytes[usize::from(byte)]) {
            None => Ok((0, 0)),
            Some(0) => {
                let start = start_before(text, pos);
                let (symbol, len) = self.wide_after(text, start)?;
                if start + len == pos { Ok((symbol, len)) } else { Err(InvalidUtf8) }
            }
            Some(symbol) => Ok((symbol.into(), 1)),
        }
    }

    #[inline]
    fn wide_after(&self, text: &[u8], pos: usize) -> Result<(usize, usize), InvalidUtf8> {
        let (c, len) = decode_wide(text, pos).ok_or(InvalidUtf8)?;
        let mut index = edges_passed(self.edges.as_chunks().0, c);
        for table in self.tables {
            index = index << 1 | usize::from(table.contains(c));
        }
        Ok((self.wide[index].into(), len))
    }
}

impl Dfa {
    #[inline(always)]
    fn next(&self, state: usize, symbol: usize) -> usize {
        // Adding the symbol first leaves one load between one state and the next.
        let column = &self.transitions.as_chunks().0[symbol..];
        u16::from_le_bytes(column[state]).into()
    }
}

impl Dfas {
    pub(super) fn find(
        &self,
        text: &[u8],
        at: usize,
        anchored: bool,
    ) -> Result<Option<Span>, InvalidUtf8> {
        let Some(end) = self.end(text, at, false)? else { return Ok(None) };
        let start = if anchored { Some(at) } else { self.start(text, at, end)? };
        Ok(start.map(|start| (start, end)))
    }

    /// The end of the leftmost-first match, or with `earliest` of the first one seen.
    pub(super) fn end(
        &self,
        text: &[u8],
        mut pos: usize,
        earliest: bool,
    ) -> Result<Option<usize>, InvalidUtf8> {
        let dfa = &self.forward;
        let mut state = dfa.next(dfa.symbols, self.alphabet.before(text, pos)?.0);
        let mut end = None;
        while state != 0 {
            let (symbol, len) = self.alphabet.after(text, pos)?;
            state = dfa.next(state, symbol);
            if state >= dfa.first_matched {
                end = Some(pos);
                if earliest {
                    break;
                }
            }
            if len == 0 {
                break;
            }
            pos += len;
        }
        Ok(end)
    }

    /// The earliest start, at or after `floor`, of a match that ends at `pos`.
    pub(super) fn start(
        &self,
        text: &[u8],
        floor: usize,
        mut pos: usize,
    ) -> Result<Option<usize>, InvalidUtf8> {
        let dfa = &self.reverse;
        let mut state = dfa.next(dfa.symbols, self.alphabet.after(text, pos)?.0);
        let mut start = None;
        while state != 0 {
            let (symbol, len) = self.alphabet.before(text, pos)?;
            state = dfa.next(state, symbol);
            if state >= dfa.first_matched {
                start = Some(pos);
            }
            if pos <= floor {
                break;
            }
            pos -= len;
        }
        Ok(start)
    }
}
