//! Runs DFAs that the macro built, so that a short search has no states to build.

use inline_regex_automaton::rows;

use super::nfa::{Unit, moved};
use super::{Alphabet, Engine, Task};
use crate::matcher::Span;
use inline_regex_automaton::packed::entry;

/// Attempts that may overlap can read this many bytes more than the search has moved on. Beyond that,
/// one pass of a DFA is quicker, though it has to build its states.
const MOST_REREAD: usize = 4096;

/// A state is the index of its row, and 0 is the one that can never match. A match shows one symbol
/// late, since assertions look at the next character.
#[derive(Debug)]
pub struct Table {
    /// Rows of 16-bit states, one for each symbol. The [`rows`] are no states:
    /// they give one to start in, by the symbol that has been passed.
    pub transitions: &'static [u8],
    /// This state and those after it follow a match.
    pub first_matched: usize,
}

pub struct Tables {
    pub forward: Table,
    /// With this, `forward` also has states in which later starts are tried as it goes.
    pub reverse: Option<Table>,
    pub alphabet: &'static Alphabet,
    /// For what the tables cannot answer.
    pub otherwise: &'static dyn Engine,
}

/// Finds only a position before which no match starts, and where the first to end does.
#[derive(Debug)]
pub struct AnyEnd {
    pub table: Table,
    pub alphabet: &'static Alphabet,
}

impl Engine for Tables {
    fn search(&self, mut task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        if slots.len() > 2 || task.whole {
            return self.otherwise.search(task, slots);
        }
        let Task { text, any_end, .. } = task;
        let reverse = self.reverse.as_ref().filter(|_| task.next_start.is_some());
        let row = if reverse.is_some() { rows::RESTARTING } else { rows::ANCHORED };
        let mut spare =
            if reverse.is_some() || task.next_start.is_none() { text.len() } else { MOST_REREAD };
        loop {
            let (start, limit) = (task.pos, text.len().min(task.pos + spare));
            let Some((end, reached)) =
                self.forward.run((self.alphabet, false), text, (row, start, limit), any_end)
            else {
                return self.otherwise.search(task, slots);
            };
            match (end, reverse) {
                (Some(end), Some(reverse)) if !any_end => {
                    return Some((
                        reverse
                            .run((self.alphabet, true), text, (rows::ANCHORED, end, start), false)?
                            .0?,
                        end,
                    ));
                }
                (Some(end), _) => return Some((start, end)),
                (None, Some(_)) => task.pos = task.next_start.as_mut()?(reached.max(start + 1))?,
                (None, None) => {
                    task.pos = task.next_start.as_mut()?(start + 1)?;
                    spare = MOST_REREAD
                        .min((spare + 2 * (task.pos - start)).saturating_sub(reached - start));
                }
            }
        }
    }

    fn is_slow_at_groups(&self) -> bool {
        true
    }
}

impl Engine for AnyEnd {
    fn search(&self, mut task: Task<'_>, _: &mut [usize]) -> Option<Span> {
        let row = if task.next_start.is_some() { rows::RESTARTING } else { rows::ANCHORED };
        loop {
            let range = (row, task.pos, task.text.len());
            match self.table.run((self.alphabet, false), task.text, range, true)? {
                (Some(end), _) => return Some((task.pos, end)),
                (None, reached) => task.pos = task.next_start.as_mut()?(reached.max(task.pos + 1))?,
            }
        }
    }

    fn is_slow_at_groups(&self) -> bool {
        true
    }
}

impl Table {
    /// Where the last match from `pos` ends, if there is one, and how far it has read. Going forward,
    /// `None` if the answer lies beyond `limit`.
    #[inline(never)]
    fn run(
        &self,
        (alphabet, backward): (&Alphabet, bool),
        text: &[u8],
        (row, mut pos, limit): (usize, usize, usize),
        any_end: bool,
    ) -> Option<(Option<usize>, usize)> {
        let beside = |pos: usize, backward: bool| match text
            .get(pos.wrapping_sub(backward.into()))
            .map(|&byte| alphabet.bytes[usize::from(byte)])
        {
            None => (0, 0),
            Some(0) => Unit::at(text, pos, backward).map_or((0, 0), |unit| alphabet.symbol(unit)),
            Some(symbol) => (symbol.into(), 1),
        };
        let (mut state, mut end) =
            (self.step(row * alphabet.contexts.len(), beside(pos, !backward).0), None);
        while state != 0 {
            let glide = if backward { Self::glide::<true> } else { Self::glide::<false> };
            if let Some(last) = glide(self, alphabet, text, limit, (&mut state, &mut pos)) {
                end = if state >= self.first_matched { Some(last) } else { end };
            }
            let (symbol, length) = beside(pos, backward);
            state = self.step(state, symbol);
            if state >= self.first_matched {
                end = Some(pos);
                if any_end {
                    break;
                }
            }
            if length > pos.abs_diff(limit) || length == 0 {
                return (backward || length == 0).then_some((end, pos));
            }
            pos = moved(pos, length, backward);
        }
        Some((end, pos))
    }

    /// Takes the common steps: those after which the state still follows a match, or still does not.
    /// Returns where the last one began. Kept apart, the loop has all its values in registers.
    #[inline(never)]
    fn glide<const BACKWARD: bool>(
        &self,
        alphabet: &Alphabet,
        text: &[u8],
        limit: usize,
        place: (&mut usize, &mut usize),
    ) -> Option<usize> {
        let (mut state, mut pos, mut last) = (*place.0, *place.1, 0);
        let (lowest, count) = match state < self.first_matched {
            true => (1, self.first_matched - 1),
            false => (self.first_matched, u16::MAX.into()),
        };
        let text = if BACKWARD { text } else { &text[..limit] };
        while if BACKWARD { pos > limit } else { pos < text.len() } {
            let (symbol, length) =
                match alphabet.bytes[usize::from(text[pos - usize::from(BACKWARD)])] {
                    0 if BACKWARD => break,
                    0 => match alphabet.wide_at(text, pos) {
                        (0, _) => break,
                        wide => wide,
                    },
                    symbol => (symbol.into(), 1),
                };
            let next = self.step(state, symbol);
            if next.wrapping_sub(lowest) >= count {
                break;
            }
            (state, last, pos) = (next, pos, moved(pos, length, BACKWARD));
        }
        let has_moved = pos != *place.1;
        (*place.0, *place.1) = (state, pos);
        has_moved.then_some(last)
    }

    #[inline(always)]
    fn step(&self, state: usize, symbol: usize) -> usize {
        u16::from_le_bytes(*entry(self.transitions, state + symbol)).into()
    }
}
