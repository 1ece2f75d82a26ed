//! Finds many patterns in one pass over the text.

use core::panic::RefUnwindSafe;

use inline_regex_automaton::set::{
    COLUMN_BYTES, DEAD, EDGE, MASK_BYTES, Place, REPORT_BYTES, STATE_BYTES, WIDE,
};

use super::CharMap;
use crate::prefilter::{Scanner, Window};
use inline_regex_automaton::packed::entry;
use inline_regex_automaton::utf8::{decode_wide, is_continuation, start_before};

/// A DFA whose states report patterns. `inline_regex_automaton::set` describes its tables.
pub struct SetDfa {
    pub place: Place,
    pub columns: &'static [u8; 256 * COLUMN_BYTES],
    /// Present if it reads whole characters.
    pub chars: Option<CharMap>,
    pub transitions: &'static [u8],
    /// The size of one symbol's column of `transitions`.
    pub column_bytes: u32,
    pub first_idle: usize,
    pub first_busy: usize,
    pub reports: &'static [u8],
    pub masks: &'static [u8],
    /// How many different patterns it reports.
    pub patterns: usize,
    /// Finds the places where a match can start.
    pub scanner: Option<&'static (dyn Scanner + Sync + RefUnwindSafe)>,
    /// The column for a byte that is in no valid character.
    pub invalid: u32,
}

/// Costs, in the time that streams take for a byte: going to a candidate, and each step from it.
const CANDIDATE_COST: usize = 16;
const STEP_COST: usize = 3;
/// A scan is dropped once it has lost the time of one candidate, and of one byte in this many.
const TOLERATED_LOSS: usize = 4;
/// Streams share this much text at a time, which bounds what is read beyond the first match.
const BLOCK: usize = 2048;
/// How far a stream runs into the next. Most attempts that straddle the two have failed by then.
const OVERLAP: usize = 4;
/// More would not fit the processor's registers.
const STREAMS: usize = 4;
/// The fewest bytes that pay for starting and joining the streams.
const SHORTEST_BLOCK: usize = 24;

/// A state, and the offset that the DFA has read up to.
type Progress = (usize, usize);

/// Sees each state that a search enters, and ends the search by returning `None`.
trait Visit: FnMut(usize) -> Option<()> {}

impl<F: FnMut(usize) -> Option<()>> Visit for F {}

impl SetDfa {
    /// Calls `report` for each pattern found, maybe repeatedly, until that returns `true`.
    #[inline(never)]
    pub(super) fn report(&self, text: &[u8], at: usize, report: &mut dyn FnMut(usize) -> bool) {
        let first_idle = self.first_idle;
        self.search(text, at, &mut |state| {
            (state >= first_idle || self.report_state(state, report)).then_some(())
        });
    }

    /// A bit for each pattern found. With no branch for a match, this suits those that match often.
    #[inline(never)]
    pub(super) fn collect(&self, text: &[u8], at: usize) -> u64 {
        let mask = |state| {
            let index = state as u32 as usize * (MASK_BYTES / STATE_BYTES);
            u64::from_le_bytes(*entry(&self.masks[index..index + MASK_BYTES], 0))
        };
        let (all, mut found) = (mask(DEAD), 0);
        self.search(text, at, &mut |state| {
            found |= mask(state);
            (found != all).then_some(())
        });
        found
    }

    /// Tells whether to go on.
    #[cold]
    #[inline(never)]
    fn report_state(&self, state: usize, report: &mut dyn FnMut(usize) -> bool) -> bool {
        let number =
            |index| u32::from_le_bytes(*entry::<REPORT_BYTES>(self.reports, index)) as usize;
        let state = state / STATE_BYTES;
        !(number(state - 1)..number(state)).any(|index| report(number(index)))
    }

    #[inline(always)]
    fn search(&self, text: &[u8], at: usize, visit: &mut impl Visit) -> Option<()> {
        let mut visit_living = |state| if state == DEAD { None } else { visit(state) };
        let last = match self.place {
            Place::End => {
                let (mut state, mut unread) = (self.next(DEAD, EDGE), &text[at..]);
                while !unread.is_empty() {
                    let (column, len) = self.before(unread);
                    (state, unread) = (self.next(state, column), &unread[..unread.len() - len]);
                    visit_living(state)?;
                }
                return visit_living(self.next(state, self.before(&text[..at]).0));
            }
            Place::Start => {
                let start = self.start(text, at);
                visit_living(start)?;
                self.walk(text, (start, at), text.len(), &mut visit_living)?.0
            }
            Place::Anywhere => self.search_anywhere(text, at, visit)?,
        };
        Some(self.next(last, EDGE)).filter(|&state| state != DEAD).and_then(visit)
    }

    /// Returns the state at the text's end.
    #[inline(always)]
    fn search_anywhere(&self, text: &[u8], at: usize, visit: &mut impl Visit) -> Option<usize> {
        let (mut state, mut pos) = match self.scanner {
            Some(scanner) => self.skip(scanner, text, at, visit)?,
            None => (self.start(text, at), at),
        };
        visit(state)?;
        while pos < text.len() {
            let block = &text[pos..text.len().min(pos + BLOCK)];
            let end = pos + block.len();
            (state, pos) =
                if block.len() >= SHORTEST_BLOCK && (self.chars.is_none() || is_ascii(block)) {
                    (self.streams(block, state, visit)?, end)
                } else {
                    self.walk(text, (state, pos), end, visit)?
                };
        }
        Some(state)
    }

    /// Reads from each candidate until the DFA is idle, for as long as that beats reading everything.
    #[inline(always)]
    fn skip(
        &self,
        scanner: &dyn Scanner,
        text: &[u8],
        mut pos: usize,
        visit: &mut impl Visit,
    ) -> Option<Progress> {
        let (mut window, mut credit) =
            (Window::default(), CANDIDATE_COST + (text.len() - pos).min(BLOCK) / TOLERATED_LOSS);
        loop {
            let mut candidate = window.next(text, pos, |at| scanner.scan(text, at))?;
            while text
                .get(candidate)
                .is_some_and(|&byte| self.chars.is_some() && is_continuation(byte))
            {
                candidate += 1;
            }
            let mut state = self.start(text, candidate);
            (credit, pos) =
                ((credit + (candidate - pos)).saturating_sub(CANDIDATE_COST), candidate);
            loop {
                if credit < STEP_COST || pos == text.len() {
                    return Some((state, pos));
                }
                (state, pos) = self.step(text, (state, pos));
                credit -= STEP_COST;
                visit(state)?;
                if (self.first_idle..self.first_busy).contains(&state) {
                    break;
                }
            }
        }
    }

    /// Reads several parts of `block` side by side, since each step mostly waits for the one before.
    ///
    /// A later stream lacks the attempts that began before its part, so what it reports is true but
    /// may not be all. The stream before makes up for that by going on until the two agree.
    #[inline(always)]
    fn streams(&self, block: &[u8], first: usize, visit: &mut impl Visit) -> Option<usize> {
        let next = |state, byte| self.next(state, self.column(byte));
        let stride = (block.len() - OVERLAP) / STREAMS;
        let (head, block) = block.split_at((block.len() - OVERLAP) % STREAMS);
        let mut states = [first; STREAMS];
        for &byte in head {
            states[0] = next(states[0], byte);
            visit(states[0])?;
        }
        for stream in 1..STREAMS {
            states[stream] = next(DEAD, block[stream * stride - 1]);
        }
        let part = |stream: usize| &block[stream * stride..][..OVERLAP + stride];
        let parts = [part(0), part(1), part(2), part(3)];
        for offset in 0..OVERLAP {
            self.advance(&mut states, parts, offset, visit)?;
        }
        let overlapped = states;
        for offset in OVERLAP..OVERLAP + stride {
            self.advance(&mut states, parts, offset, visit)?;
        }

        let mut state = states[0];
        for stream in 1..STREAMS {
            let (mut partial, mut unread) = (overlapped[stream], &parts[stream][OVERLAP..]);
            while let ([byte, rest @ ..], true) = (unread, state != partial) {
                (state, partial, unread) = (next(state, *byte), next(partial, *byte), rest);
                visit(state)?;
            }
            if state == partial {
                state = states[stream];
            }
        }
        Some(state)
    }

    #[inline(always)]
    fn advance(
        &self,
        states: &mut [usize; STREAMS],
        parts: [&[u8]; STREAMS],
        offset: usize,
        visit: &mut impl Visit,
    ) -> Option<()> {
        for (state, part) in states.iter_mut().zip(parts) {
            *state = self.next(*state, self.column(part[offset]));
            visit(*state)?;
        }
        Some(())
    }

    /// Reads up to `end`, or to the end of the character there.
    #[inline(always)]
    fn walk(
        &self,
        text: &[u8],
        mut progress: Progress,
        end: usize,
        visit: &mut impl Visit,
    ) -> Option<Progress> {
        while progress.1 < end {
            progress = self.step(text, progress);
            visit(progress.0)?;
        }
        Some(progress)
    }

    #[inline(always)]
    fn step(&self, text: &[u8], (state, pos): Progress) -> Progress {
        let (column, len) = match self.column(text[pos]) {
            WIDE => self.wide(text, pos),
            column => (column, 1),
        };
        (self.next(state, column), pos + len)
    }

    #[inline(always)]
    fn start(&self, text: &[u8], at: usize) -> usize {
        self.next(DEAD, self.before(&text[..at]).0)
    }

    #[inline(always)]
    fn column(&self, byte: u8) -> u32 {
        u32::from_le_bytes(*entry(self.columns, byte.into()))
    }

    #[inline(always)]
    fn next(&self, state: usize, column: u32) -> usize {
        // The cast shows that nothing overflows, which leaves one check of bounds.
        let index = (column + state as u32) as usize;
        let bytes = &self.transitions[index..index + STATE_BYTES];
        u16::from_le_bytes([bytes[0], bytes[1]]).into()
    }

    /// The column for the last symbol of `text`, and that symbol's length.
    #[inline(always)]
    fn before(&self, text: &[u8]) -> (u32, usize) {
        match text.last().map(|&byte| self.column(byte)) {
            None => (EDGE, 0),
            Some(WIDE) => self.wide_before(text),
            Some(column) => (column, 1),
        }
    }

    #[inline(never)]
    fn wide_before(&self, text: &[u8]) -> (u32, usize) {
        let start = start_before(text, text.len());
        let (column, len) = self.wide(text, start);
        if start + len == text.len() { (column, len) } else { (self.invalid, 1) }
    }

    /// The column for the symbol that starts at `pos` with a byte beyond ASCII, and its length.
    #[inline(always)]
    fn wide(&self, text: &[u8], pos: usize) -> (u32, usize) {
        match (decode_wide(text, pos), &self.chars) {
            (Some((c, len)), Some(chars)) => (u32::from(chars.symbol(c)) * self.column_bytes, len),
            _ => (self.invalid, 1),
        }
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
