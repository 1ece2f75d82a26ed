//! The table of a DFA, and the loop that runs one in either direction.
//!
//! A state is a *row* of 32-bit cells, one for each symbol, and is named by the index of its first.
//! A row for each [`Start`] gives the state to start in, by the symbol that has been passed.

use core::ops::ControlFlow::{self, Break, Continue};

use crate::alphabet::{Alphabet, Letter};
use crate::determiniser::Start;
use crate::nfa::moved;

/// The row that a step leads to, and two marks above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u32);

impl Cell {
    pub const BYTES: usize = size_of::<u32>();

    /// Nobody has worked the step out yet. It is zero, so zeroed memory is an empty table.
    pub const UNKNOWN: Self = Self(0);
    /// Nothing can match after the step. No state has row 0.
    pub const DEAD: Self = Self(Self::NEEDS_ATTENTION);

    /// The sign bit, so that one comparison finds both a marked cell and an unknown one.
    const NEEDS_ATTENTION: u32 = 1 << 31;
    const MATCH: u32 = 1 << 30;

    pub const fn to_row(row: usize) -> Self {
        Self(row as u32)
    }

    /// The same step, marked if a match ends just before its symbol.
    pub const fn with_match(self, is_match: bool) -> Self {
        if is_match { Self(self.0 | Self::NEEDS_ATTENTION | Self::MATCH) } else { self }
    }

    #[inline(always)]
    pub const fn is_match(self) -> bool {
        self.0 & Self::MATCH != 0
    }

    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.row() == 0
    }

    #[inline(always)]
    pub const fn row(self) -> usize {
        (self.0 % Self::MATCH) as usize
    }

    #[inline(always)]
    const fn is_ordinary(self) -> bool {
        self.0 as i32 > 0
    }
}

/// A state, and the offset that the DFA has read up to.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub row: usize,
    pub pos: usize,
}

/// Why a run has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It has passed its limit, and could go on.
    Paused,
    /// It has passed the text's edge, or nothing more can match.
    Finished,
    /// The caller wanted no more matches.
    Satisfied,
    /// The next state does not fit the table. The step has not been taken.
    NoRoom,
}

pub trait Table {
    fn cell(&self, row: usize, symbol: usize) -> Cell;

    /// The cell that leads to the first state. `None` if there is no room for it.
    fn start(&self, start: Start, passed_symbol: usize) -> Option<Cell>;

    /// Works out an unknown cell. `None` if there is no room for its state.
    fn learn(&self, _row: usize, _symbol: usize) -> Option<Cell> {
        None
    }

    /// [`Alphabet::letter`], by the quickest way that this table knows.
    #[inline(always)]
    fn letter(&self, alphabet: &Alphabet<'_>, text: &[u8], pos: usize, backward: bool) -> Letter {
        alphabet.letter_by(text, pos, backward, || self.wide_letter(alphabet, text, pos, backward))
    }

    /// The same, where the next byte is beyond ASCII.
    fn wide_letter(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        pos: usize,
        backward: bool,
    ) -> Letter;

    /// Whether a state is known to have no match under way.
    fn is_idle(&self, _row: usize) -> bool {
        false
    }

    /// Reads each letter that begins no further on than `limit`, and last the text's edge if that is
    /// no further. `on_match` gets each marked cell, and the position before its letter.
    #[inline(always)]
    fn run<const BACKWARD: bool>(
        &self,
        alphabet: &Alphabet<'_>,
        text: &[u8],
        progress: &mut Progress,
        limit: usize,
        mut on_match: impl FnMut(Cell, usize) -> ControlFlow<()>,
    ) -> Stop {
        let Progress { mut row, mut pos } = *progress;
        // One test of bounds then serves for the limit and for the edge.
        let readable =
            if BACKWARD { text } else { &text[..text.len().min(limit.saturating_add(1))] };
        let (symbols, by_chars) = (alphabet.bytes, alphabet.by_chars);
        let stop = loop {
            let byte = readable.get(pos.wrapping_sub(BACKWARD.into()));
            let (letter, cell) = match byte {
                _ if BACKWARD && pos < limit => break Stop::Paused,
                Some(&byte) if byte.is_ascii() || !by_chars => {
                    // The commonest step is kept apart, so that nothing else slows it.
                    let symbol = symbols[usize::from(byte)].into();
                    let cell = self.cell(row, symbol);
                    if cell.is_ordinary() {
                        (row, pos) = (cell.0 as usize, moved(pos, 1, BACKWARD));
                        continue;
                    }
                    (Letter { symbol, length: 1 }, cell)
                }
                Some(_) => {
                    let letter = self.wide_letter(alphabet, text, pos, BACKWARD);
                    (letter, self.cell(row, letter.symbol))
                }
                None if !BACKWARD && pos > limit => break Stop::Paused,
                None => {
                    let (edge, here) = (alphabet.edge(), Progress { row, pos });
                    let last = self.step(here, edge, self.cell(row, edge), &mut on_match);
                    break last.break_value().unwrap_or(Stop::Finished);
                }
            };
            match self.step(Progress { row, pos }, letter.symbol, cell, &mut on_match) {
                Continue(next) => (row, pos) = (next, moved(pos, letter.length, BACKWARD)),
                Break(stop) => break stop,
            }
        };
        *progress = Progress { row, pos };
        stop
    }

    /// The row after the next symbol, given its cell.
    #[inline(always)]
    fn step(
        &self,
        Progress { row, pos }: Progress,
        symbol: usize,
        mut cell: Cell,
        on_match: &mut impl FnMut(Cell, usize) -> ControlFlow<()>,
    ) -> ControlFlow<Stop, usize> {
        if cell.is_ordinary() {
            return Continue(cell.0 as usize);
        }
        if cell == Cell::UNKNOWN {
            let Some(learnt) = self.learn(row, symbol) else { return Break(Stop::NoRoom) };
            cell = learnt;
        }
        if cell.is_match() && on_match(cell, pos).is_break() {
            return Break(Stop::Satisfied);
        }
        if cell.is_dead() { Break(Stop::Finished) } else { Continue(cell.row()) }
    }
}
