//! Finds many patterns in one pass over the text.

use core::ops::ControlFlow::{self, Break, Continue};
use core::panic::RefUnwindSafe;

use inline_regex_automaton::alphabet::Alphabet;
use inline_regex_automaton::packed::entry;
use inline_regex_automaton::set::{END_OF_REPORTS, FIRST_REPORT, MASK, Place};
use inline_regex_automaton::table::{Cell, Progress, Stop, Table};
use inline_regex_automaton::utf8::next_boundary;

use crate::fallback::Shipped;
use crate::prefilter::{Scanner, Window};

/// A DFA whose states report patterns, as [`inline_regex_automaton::set`] describes.
pub struct SetDfa {
    pub place: Place,
    pub alphabet: &'static Alphabet<'static>,
    /// It has the row of one start.
    pub table: Shipped,
    /// The states before this row are idle: no match is under way in them.
    pub first_busy: usize,
    /// The indices of patterns, 32 bits each.
    pub reports: &'static [u8],
    /// How many different patterns it reports.
    pub patterns: usize,
    /// A bit for each of them, or 0 if its rows have no masks.
    pub mask: u64,
    /// Finds the places where a match can start.
    pub scanner: Option<&'static (dyn Scanner + Sync + RefUnwindSafe)>,
}

/// Costs, in the time that lanes take for a byte: going to a candidate, and each step from it.
const CANDIDATE_COST: usize = 16;
const STEP_COST: usize = 3;
/// A scan is dropped once it has lost the time of one candidate, and of one byte in this many.
const TOLERATED_LOSS: usize = 4;

/// Lanes share this much text at a time, which bounds what is read beyond the first match.
const BLOCK: usize = 2048;
/// How far a lane runs into the next. Most attempts that straddle the two have failed by then.
const OVERLAP: usize = 4;
/// More would not fit the processor's registers.
const LANES: usize = 4;
/// The fewest bytes that pay for starting and joining the lanes.
const SHORTEST_BLOCK: usize = 24;

/// Sees at least the marked cells that a search passes, and can end the search.
trait Visit: FnMut(Cell) -> ControlFlow<()> {}

impl<F: FnMut(Cell) -> ControlFlow<()>> Visit for F {}

impl SetDfa {
    /// Calls `report` for each pattern found, maybe repeatedly, until that returns `true`. At the
    /// start, it reads no further than `limit`. Returns whether it stopped there.
    #[inline(never)]
    pub(super) fn report(
        &self,
        text: &[u8],
        at: usize,
        limit: usize,
        report: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let mut visit = |cell: Cell| {
            if cell.is_match() { self.report_state(cell, report) } else { Continue(()) }
        };
        self.search(text, at, limit, &mut visit).is_continue()
    }

    /// A bit for each pattern found. With no branch for a match, this suits those that match often.
    #[inline(never)]
    pub(super) fn collect(&self, text: &[u8], at: usize) -> u64 {
        let (masks, mut found) = (&self.table.cells[self.alphabet.symbols() + MASK..], 0);
        let _ = self.search(text, at, text.len(), &mut |cell: Cell| {
            let (high, low) = (masks[cell.row() + 1], masks[cell.row()]);
            found |= u64::from(u32::from_le_bytes(high)) << u32::BITS
                | u64::from(u32::from_le_bytes(low));
            if found == self.mask { Break(()) } else { Continue(()) }
        });
        found
    }

    #[cold]
    #[inline(never)]
    fn report_state(&self, cell: Cell, report: &mut dyn FnMut(usize) -> bool) -> ControlFlow<()> {
        let fields = &self.table.cells[cell.row() + self.alphabet.symbols()..];
        let field = |field: usize| u32::from_le_bytes(fields[field]);
        let pattern =
            |index: u32| u32::from_le_bytes(*entry(self.reports, index as usize)) as usize;
        let is_done = (field(FIRST_REPORT)..field(END_OF_REPORTS)).map(pattern).any(report);
        if is_done { Break(()) } else { Continue(()) }
    }

    /// Breaks when the search is over.
    #[inline(always)]
    fn search(
        &self,
        text: &[u8],
        at: usize,
        limit: usize,
        visit: &mut impl Visit,
    ) -> ControlFlow<()> {
        let table = self.table.open();
        if self.place == Place::End {
            let progress = &mut self.start(self.alphabet.edge(), text.len(), visit)?;
            table.run::<true>(self.alphabet, text, progress, at, |cell, _| visit(cell));
            return Break(());
        }
        let mut progress = match self.scanner {
            Some(scanner) => self.skip(scanner, text, at, visit)?,
            None => self.start(self.alphabet.letter(text, at, true).symbol, at, visit)?,
        };
        loop {
            let block = &text[progress.pos..text.len().min(progress.pos + BLOCK)];
            let end = if self.place == Place::Start { limit } else { progress.pos + block.len() };
            if self.place == Place::Anywhere
                && block.len() >= SHORTEST_BLOCK
                && (!self.alphabet.by_chars || is_ascii(block))
            {
                progress = Progress { row: self.in_lanes(block, progress.row, visit)?, pos: end };
            }
            match table.run::<false>(self.alphabet, text, &mut progress, end, |c, _| visit(c)) {
                Stop::Paused if self.place == Place::Start => return Continue(()),
                Stop::Paused => {}
                _ => return Break(()),
            }
        }
    }

    #[inline(always)]
    fn start(
        &self,
        passed: usize,
        pos: usize,
        visit: &mut impl Visit,
    ) -> ControlFlow<(), Progress> {
        let cell = self.table.cell(0, passed);
        visit(cell)?;
        Continue(Progress { row: cell.row(), pos })
    }

    /// Reads from each candidate until the DFA is idle, for as long as that beats reading everything.
    #[inline(always)]
    fn skip(
        &self,
        scanner: &dyn Scanner,
        text: &[u8],
        mut pos: usize,
        visit: &mut impl Visit,
    ) -> ControlFlow<(), Progress> {
        let (table, mut window) = (self.table.open(), Window::default());
        let mut credit = CANDIDATE_COST + (text.len() - pos).min(BLOCK) / TOLERATED_LOSS;
        while let Some(mut candidate) = window.next(text, pos, |at| scanner.scan(text, at)) {
            if self.alphabet.by_chars {
                candidate = next_boundary(text, candidate);
            }
            credit = (credit + (candidate - pos)).saturating_sub(CANDIDATE_COST);
            let passed = table.letter(self.alphabet, text, candidate, true).symbol;
            let mut row = self.table.cell(0, passed).row();
            pos = candidate;
            loop {
                if credit < STEP_COST || pos == text.len() {
                    return Continue(Progress { row, pos });
                }
                let letter = table.letter(self.alphabet, text, pos, false);
                let cell = self.table.cell(row, letter.symbol);
                visit(cell)?;
                (row, pos, credit) = (cell.row(), pos + letter.length, credit - STEP_COST);
                if row < self.first_busy {
                    break;
                }
            }
        }
        Break(())
    }

    /// Reads several parts of `block` side by side, since each step mostly waits for the one before.
    ///
    /// A later lane lacks the attempts that began before its part, so what it reports is true but
    /// may not be all. The lane before makes up for that by going on until the two agree.
    #[inline(always)]
    fn in_lanes(
        &self,
        block: &[u8],
        first: usize,
        visit: &mut impl Visit,
    ) -> ControlFlow<(), usize> {
        let (cells, symbols) = (self.table.cells, self.alphabet.bytes);
        // Lanes wait for nothing, so this has one check of bounds where `cell` has two.
        let next = |row: usize, byte: u8| {
            Cell(u32::from_le_bytes(cells[row + usize::from(symbols[usize::from(byte)])]))
        };
        let mut step = |row: &mut usize, byte: u8| {
            let cell = next(*row, byte);
            *row = cell.row();
            visit(cell)
        };
        let stride = (block.len() - OVERLAP) / LANES;
        let (head, block) = block.split_at((block.len() - OVERLAP) % LANES);
        let mut rows = [first; LANES];
        for &byte in head {
            step(&mut rows[0], byte)?;
        }
        for lane in 1..LANES {
            rows[lane] = next(0, block[lane * stride - 1]).row();
        }
        let part = |lane: usize| &block[lane * stride..][..OVERLAP + stride];
        let parts = [part(0), part(1), part(2), part(3)];
        for offset in 0..OVERLAP {
            for (row, part) in rows.iter_mut().zip(parts) {
                step(row, part[offset])?;
            }
        }
        let overlapped = rows;
        for offset in OVERLAP..OVERLAP + stride {
            for (row, part) in rows.iter_mut().zip(parts) {
                step(row, part[offset])?;
            }
        }
        let mut row = rows[0];
        for lane in 1..LANES {
            let (mut partial, mut unread) = (overlapped[lane], &parts[lane][OVERLAP..]);
            while let ([byte, rest @ ..], true) = (unread, row != partial) {
                step(&mut row, *byte)?;
                (partial, unread) = (next(partial, *byte).row(), rest);
            }
            if row == partial {
                row = rows[lane];
            }
        }
        Continue(row)
    }
}

/// The standard library's has a loop over single bytes, whose end is hard to predict.
#[inline(always)]
fn is_ascii(block: &[u8]) -> bool {
    let word = |bytes: &[u8]| u128::from_ne_bytes(*entry(bytes, 0));
    let last = word(&block[block.len() - 16..]);
    let all = block.chunks_exact(16).fold(last, |all, bytes| all | word(bytes));
    all & u128::from_ne_bytes([0x80; 16]) == 0
}
