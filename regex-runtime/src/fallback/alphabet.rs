//! Maps each character to a symbol, shared by those that a pattern cannot tell apart.

use super::nfa::Unit;
use inline_regex_automaton::char_table::{CharTable, edges_passed};
use inline_regex_automaton::utf8::decode_wide;

/// Symbol 0 stands for no character.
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
    /// For each symbol, all that assertions can tell about it once it has been passed.
    pub contexts: &'static [u8],
    /// The symbol of a byte that is not UTF-8.
    pub invalid: u8,
}

impl Alphabet {
    /// The symbol of `unit`, and how many bytes it stands for.
    #[inline]
    pub(super) fn symbol(&self, unit: Unit) -> (usize, usize) {
        match (self.bytes[usize::from(unit.byte)], unit.wide) {
            (0, Some((c, length))) => (self.of_wide(c), length),
            (0, None) => (self.invalid.into(), 1),
            (symbol, _) => (symbol.into(), 1),
        }
    }

    /// The symbol and length of the multi-byte character at `pos`, or zeros if there is none.
    #[inline(always)]
    pub(super) fn wide_at(&self, text: &[u8], pos: usize) -> (usize, usize) {
        decode_wide(text, pos).map_or((0, 0), |(c, length)| (self.of_wide(c), length))
    }

    /// The symbol of a character beyond ASCII.
    #[inline]
    fn of_wide(&self, c: u32) -> usize {
        let with_table =
            |index: usize, table: &&CharTable| index << 1 | usize::from(table.contains(c));
        let interval = if self.edges.is_empty() { 0 } else { edges_passed(self.edges, c) };
        self.wide[self.tables.iter().fold(interval, with_table)].into()
    }
}
