//! A lazy DFA: a table that starts empty and gains a state whenever the text asks for one.
//!
//! Any number of threads can read and add states at once, and none waits. A state is written whole
//! into cells that one thread has claimed, and only then published, with a release store. It never
//! changes or moves afterwards, apart from unknown cells becoming known. Two threads may add the same
//! state twice, or overwrite each other's link to a new one: that wastes cells and changes no answer.

mod memory;
mod spellings;

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicU32, fence};

use crate::alphabet::{Alphabet, Letter};
use crate::determiniser::{Determiniser, Header, Start};
use crate::nfa::{Nfa, Size};
use crate::table::{Cell, Table};
pub use memory::{Arena, Index, Memory};

/// Lends zeroed working space for the length of one call.
pub type Space = fn(&mut dyn FnMut(&mut [usize]));

/// A state's threads are stored in sixteen bits each.
pub const MOST_NFA_STATES: usize = 1 << u16::BITS;

/// The compiler gives no lazy DFA to a pattern whose [`state_cells`] are more than this.
pub const MOST_STATE_CELLS: usize = 8192;

/// The cells of an arena that is sure to have room for one state.
pub const fn state_cells(symbols: usize, size: Size) -> usize {
    1 + symbols + field::THREADS + (size.threads + 1).div_ceil(2)
}

/// What follows a state's row.
mod field {
    /// Two links of the tree.
    pub const CHILDREN: usize = 0;
    pub const HEADER: usize = 2;
    pub const THREAD_COUNT: usize = 3;
    /// Two to a cell.
    pub const THREADS: usize = 4;
}

#[derive(Clone, Copy, Debug)]
pub struct Cache<'a> {
    pub nfa: &'a Nfa<'a>,
    /// Whether the DFA reads the text backwards.
    pub backward: bool,
    /// At least [`Determiniser::words`].
    pub space: Space,
    pub memory: Memory<'a>,
    /// Whether nobody else uses the arena, so that it is emptied when full. Every row but the one in
    /// hand is then lost.
    pub is_private: bool,
}

impl Table for Cache<'_> {
    #[inline(always)]
    fn cell(&self, row: usize, symbol: usize) -> Cell {
        // The load can be relaxed because a row that this thread cannot see yet reads as unknown.
        Cell(self.memory.arena.cells[row + symbol].load(Relaxed))
    }

    #[inline(always)]
    fn start(&self, start: Start, passed_symbol: usize) -> Option<Cell> {
        match self.memory.index.starts[start as usize].load(Relaxed) as usize {
            0 => self.learn_start(start, passed_symbol),
            row => Some(self.cell(row, passed_symbol))
                .filter(|&cell| cell != Cell::UNKNOWN)
                .or_else(|| self.learn_start(start, passed_symbol)),
        }
    }

    #[cold]
    #[inline(never)]
    fn learn(&self, row: usize, symbol: usize) -> Option<Cell> {
        self.with_determiniser(&mut |determiniser| {
            let (header, mut threads) = self.contents(row);
            let is_match =
                determiniser.close(header, &mut threads, self.nfa.alphabet.traits(symbol));
            let cell = match determiniser.take(header, is_match, symbol) {
                None => Cell::DEAD,
                Some((header, threads)) => match self.state(header, threads) {
                    Some(cell) => cell,
                    None => return Some(self.afresh(header, threads)?.with_match(is_match)),
                },
            };
            self.memory.arena.cells[row + symbol].store(cell.with_match(is_match).0, Release);
            Some(cell.with_match(is_match))
        })
    }

    #[inline(always)]
    fn wide_letter(&self, _: &Alphabet<'_>, text: &[u8], pos: usize, backward: bool) -> Letter {
        match self.memory.known_letter(text, pos, backward) {
            Some(letter) => letter,
            None => self.new_letter(text, pos, backward),
        }
    }

    #[inline]
    fn is_idle(&self, row: usize) -> bool {
        fence(Acquire);
        self.field(row, field::THREAD_COUNT).load(Relaxed) == 0
    }
}

impl Cache<'_> {
    /// This cache's cell for a state of another, which has the same NFA.
    pub fn adopt(&self, other: &Cache<'_>, row: usize) -> Option<Cell> {
        let mut adopted = None;
        (self.space)(&mut |space| {
            let (header, threads) = other.contents(row);
            let count = space.iter_mut().zip(threads).map(|(word, thread)| *word = thread).count();
            adopted = self.state(header, &space[..count]);
        });
        adopted
    }

    /// The header and the threads of a state.
    pub fn contents(&self, row: usize) -> (Header, impl Iterator<Item = usize>) {
        // Pairs with the store that published the cell by which the row was reached.
        fence(Acquire);
        let word = move |field: usize| self.field(row, field).load(Relaxed);
        let thread = move |index: usize| {
            usize::from((word(field::THREADS + index / 2) >> (index % 2 * 16)) as u16)
        };
        (unpacked(word(field::HEADER)), (0..word(field::THREAD_COUNT) as usize).map(thread))
    }

    #[cold]
    #[inline(never)]
    fn learn_start(&self, start: Start, symbol: usize) -> Option<Cell> {
        self.with_determiniser(&mut |determiniser| {
            let (header, threads) = determiniser.start(start, self.nfa.alphabet.traits(symbol));
            let Some(cell) = self.state(header, threads) else {
                return self.afresh(header, threads);
            };
            let link = &self.memory.index.starts[start as usize];
            if let Some(row) = self.memory.linked(link, self.nfa.alphabet.symbols()) {
                self.memory.arena.cells[row + symbol].store(cell.0, Release);
            }
            Some(cell)
        })
    }

    #[cold]
    #[inline(never)]
    fn new_letter(&self, text: &[u8], pos: usize, backward: bool) -> Letter {
        match self.is_private {
            // Its arena is too small to spare the cells.
            true => self.nfa.alphabet.letter(text, pos, backward),
            false => self.memory.learn_letter(self.nfa.alphabet, text, pos, backward),
        }
    }

    fn with_determiniser(
        &self,
        work: &mut dyn FnMut(&mut Determiniser<'_>) -> Option<Cell>,
    ) -> Option<Cell> {
        let mut cell = None;
        (self.space)(&mut |space| {
            cell = work(&mut Determiniser::new(self.nfa, self.backward, space))
        });
        cell
    }

    #[inline]
    fn field(&self, row: usize, field: usize) -> &AtomicU32 {
        &self.memory.arena.cells[row + self.nfa.alphabet.symbols() + field]
    }

    /// Finds or adds a state. `None` if there is no room.
    #[inline(never)]
    fn state(&self, header: Header, threads: &[usize]) -> Option<Cell> {
        const GOLDEN_RATIO: u32 = 0x9E37_79B1;
        let pair = |pair: &[usize]| (pair[0] | pair.get(1).unwrap_or(&0) << 16) as u32;
        let words = || {
            [packed(header), threads.len() as u32].into_iter().chain(threads.chunks(2).map(pair))
        };
        let mut hash = 0_u32;
        for word in words() {
            hash = (hash.rotate_left(5) ^ word).wrapping_mul(GOLDEN_RATIO);
        }
        let mut link = &self.memory.index.root;
        while let row @ 1.. = link.load(Acquire) as usize {
            // The count comes early, so this never reads past a shorter state.
            let is_same =
                |(field, word): (usize, u32)| self.field(row, field).load(Relaxed) == word;
            if (field::HEADER..).zip(words()).all(is_same) {
                return Some(Cell::to_row(row));
            }
            hash = hash.rotate_left(1);
            link = self.field(row, field::CHILDREN + hash as usize % 2);
        }
        let row = self
            .memory
            .claim(self.nfa.alphabet.symbols() + field::THREADS + threads.len().div_ceil(2))?;
        for (field, word) in (field::HEADER..).zip(words()) {
            self.field(row, field).store(word, Relaxed);
        }
        link.store(row as u32, Release);
        Some(Cell::to_row(row))
    }

    /// Empties a private cache, and adds one state to it.
    fn afresh(&self, header: Header, threads: &[usize]) -> Option<Cell> {
        if !self.is_private {
            return None;
        }
        let Index { root, starts, claimed, .. } = self.memory.index;
        for words in [self.memory.arena.cells, starts] {
            words.iter().for_each(|word| word.store(0, Relaxed));
        }
        for word in [root, claimed, self.memory.arena.claimed] {
            word.store(0, Relaxed);
        }
        self.state(header, threads)
    }
}

const RESTARTS: u32 = 1 << 16;
const IS_ORDERED: u32 = 1 << 17;

fn packed(Header { passed, restarts, is_ordered }: Header) -> u32 {
    u32::from(passed) | (u32::from(restarts) * RESTARTS) | (u32::from(is_ordered) * IS_ORDERED)
}

fn unpacked(word: u32) -> Header {
    Header {
        passed: word as u16,
        restarts: word & RESTARTS != 0,
        is_ordered: word & IS_ORDERED != 0,
    }
}
