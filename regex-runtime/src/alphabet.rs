//! Maps each character to a symbol, shared by those that a pattern cannot tell apart.

use crate::char_table::{CharTable, edges_passed};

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
}

impl Alphabet {
    /// The symbol of a character beyond ASCII.
    #[inline]
    pub(crate) fn of_wide(&self, c: u32) -> usize {
        let with_table =
            |index: usize, table: &&CharTable| index << 1 | usize::from(table.contains(c));
        let interval = if self.edges.is_empty() { 0 } else { edges_passed(self.edges, c) };
        self.wide[self.tables.iter().fold(interval, with_table)].into()
    }
}
