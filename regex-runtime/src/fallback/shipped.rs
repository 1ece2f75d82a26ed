//! The tables that the compiler fills.

use inline_regex_automaton::alphabet::{Alphabet, Letter};
use inline_regex_automaton::cache::Index;
use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::table::{Cell, Table};

use super::dfa::{Dfa, Outcome, Pass, Reader};
use super::lazy::kept_memory;
use crate::platform::KEEPS_SPELLINGS;

/// It begins with the rows of the starts that it has, in the order of [`Start`]. If it has only one,
/// that serves for any.
#[derive(Clone, Copy, Debug)]
pub struct Shipped {
    pub cells: &'static [[u8; Cell::BYTES]],
    /// The cells between one start's row and the next.
    pub start_stride: usize,
    /// If it reads wide characters: where it keeps the symbols of those that it has met.
    pub spellings: Option<fn() -> &'static Index>,
}

/// A shipped table, ready to read a text.
#[derive(Clone, Copy)]
pub(crate) struct Opened {
    table: Shipped,
    spellings: Option<&'static Index>,
}

impl Shipped {
    #[inline(always)]
    pub(crate) fn cell(&self, row: usize, symbol: usize) -> Cell {
        // Adding the symbol first leaves one load between one state and the next.
        Cell(u32::from_le_bytes(self.cells[symbol..][row]))
    }

    #[inline(always)]
    pub(crate) fn open(self) -> Opened {
        let spellings = self.spellings.filter(|_| KEEPS_SPELLINGS);
        Opened { table: self, spellings: spellings.map(|index| index()) }
    }
}

impl Table for Opened {
    #[inline(always)]
    fn cell(&self, row: usize, symbol: usize) -> Cell {
        self.table.cell(row, symbol)
    }

    #[inline(always)]
    fn start(&self, start: Start, passed_symbol: usize) -> Option<Cell> {
        Some(self.cell(start as usize * self.table.start_stride, passed_symbol))
    }

    #[inline(always)]
    fn wide_letter(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        pos: usize,
        backward: bool,
    ) -> Letter {
        let Some(index) = self.spellings.filter(|_| KEEPS_SPELLINGS) else {
            return alphabet.letter(text, pos, backward);
        };
        match kept_memory(index).known_letter(text, pos, backward) {
            Some(letter) => letter,
            None => kept_memory(index).learn_letter(alphabet, text, pos, backward),
        }
    }
}

/// The DFA of a pattern that is anchored at the start, where the compiler found it small.
#[derive(Debug)]
pub struct ShippedDfa {
    pub table: Shipped,
    pub alphabet: &'static Alphabet<'static>,
}

impl Dfa for ShippedDfa {
    fn run(&self, text: &[u8], pass: Pass) -> Outcome {
        let outcome = Reader::new(text, pass).read::<false>(&self.table.open(), self.alphabet);
        outcome.expect("a shipped table has no unknown cell")
    }

    fn is_forgetful(&self) -> bool {
        false
    }
}
