//! Makes attempts with a DFA that the macro built, so that a short search has no states to build.

use super::automaton::Automaton;
use super::dfa::Dfa;
use super::nfa::Unit;
use super::{Engine, Task};
use crate::matcher::Span;
use crate::table::entry;

/// Attempts may read this many bytes, and so many more for each that the search has reached. Beyond
/// that they overlap so much that one pass of the automaton is quicker.
const ALLOWANCE: usize = 1024;
const READS_PER_BYTE: usize = 3;

/// A state is the index of its row, and 0 is the one that can never match. A match shows one symbol
/// late, since assertions look at the next character.
#[derive(Debug)]
pub struct Table {
    /// Rows of 16-bit states, one for each symbol of the automaton's DFA. The second row is no state:
    /// it gives the first, by the symbol before the start.
    pub transitions: &'static [u8],
    /// This state and those after it follow a match.
    pub first_matched: usize,
    pub automaton: Automaton,
}

impl Engine for Table {
    fn search(&self, mut task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        if let (Some(dfa), ..=2, false) = (&self.automaton.dfa, slots.len(), task.whole) {
            let (origin, mut read) = (task.pos, 0);
            loop {
                let (end, reached) = self.attempt(dfa, &task);
                if let Some(end) = end {
                    return Some((task.pos, end));
                }
                read += reached - task.pos;
                task.pos = task.next_start.as_mut()?(task.pos + 1)?;
                if read > ALLOWANCE + READS_PER_BYTE * (reached.max(task.pos) - origin) {
                    break;
                }
            }
        }
        self.automaton.search(task, slots)
    }

    fn is_slow_at_groups(&self) -> bool {
        true
    }
}

impl Table {
    /// Where the match from the task's position ends, if there is one, and how far it has read.
    fn attempt(
        &self,
        dfa: &Dfa,
        &Task { text, mut pos, any_end, .. }: &Task<'_>,
    ) -> (Option<usize>, usize) {
        let step = |state: usize, symbol: usize| {
            usize::from(u16::from_le_bytes(*entry(self.transitions, state + symbol)))
        };
        let before = Unit::at(text, pos, true).map_or(0, |unit| dfa.symbol(unit));
        let (mut state, mut end) = (step(dfa.contexts.len(), before), None);
        while state != 0 {
            let (symbol, length) =
                match text.get(pos).map(|&byte| dfa.alphabet.bytes[usize::from(byte)]) {
                    Some(symbol @ 1..) => (symbol.into(), 1),
                    _ => match Unit::at(text, pos, false) {
                        Some(unit) => (dfa.symbol(unit), self.automaton.nfa.stride(unit)),
                        None => {
                            return (
                                if step(state, 0) < self.first_matched { end } else { Some(pos) },
                                pos,
                            );
                        }
                    },
                };
            state = step(state, symbol);
            if state >= self.first_matched {
                end = Some(pos);
                if any_end {
                    break;
                }
            }
            pos += length;
        }
        (end, pos)
    }
}
