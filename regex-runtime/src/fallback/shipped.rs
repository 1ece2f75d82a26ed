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

impl Table for Shipped {
    #[inline(always)]
    fn cell(&self, row: usize, symbol: usize) -> Cell {
        // Adding the symbol first leaves one load between one state and the next.
        Cell(u32::from_le_bytes(self.cells[symbol..][row]))
    }

    #[inline(always)]
    fn start(&self, start: Start, passed_symbol: usize) -> Option<Cell> {
        Some(self.cell(start as usize * self.start_stride, passed_symbol))
    }

    #[inline(always)]
    fn wide_letter(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        pos: usize,
        backward: bool,
    ) -> Letter {
        match self.spellings.filter(|_| KEEPS_SPELLINGS) {
            Some(index) if backward => kept_letter::<true>(index(), alphabet, text, pos),
            Some(index) => kept_letter::<false>(index(), alphabet, text, pos),
            None => alphabet.letter(text, pos, backward),
        }
    }
}

#[inline(never)]
fn kept_letter<const BACKWARD: bool>(
    index: &'static Index,
    alphabet: &Alphabet<'_>,
    text: &[u8],
    pos: usize,
) -> Letter {
    match kept_memory(index).known_letter(text, pos, BACKWARD) {
        Some(letter) => letter,
        None => kept_memory(index).learn_letter(alphabet, text, pos, BACKWARD),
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
        let outcome = Reader::new(text, pass).read::<false>(&self.table, self.alphabet);
        outcome.expect("a shipped table has no unknown cell")
    }

    fn is_forgetful(&self) -> bool {
        false
    }
}
