//! Follows one start with the forward DFA, which pauses at the end of the text so far.

use alloc::vec::Vec;

use inline_regex_automaton::cache::Cache;
use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::nfa::{Instruction, op};
use inline_regex_automaton::table::{Progress, Stop, Table};

use super::states::States;
use super::{Verdict, legs};
use crate::fallback::LazyDfa;

#[derive(Debug)]
pub(super) struct Attempt {
    paused: Option<Paused>,
    states: States,
    walk: Walk,
}

#[derive(Clone, Copy, Debug)]
struct Paused {
    progress: Progress,
    /// The end of the best match so far.
    end: Option<usize>,
}

impl Attempt {
    #[inline]
    pub(super) fn new(dfa: &LazyDfa<false>) -> Self {
        Self { paused: None, states: States::new(dfa), walk: Walk::default() }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.paused = None;
    }

    /// Goes on with the attempt from `start`, or begins it.
    #[inline]
    pub(super) fn follow(&mut self, text: &[u8], start: usize) -> Verdict {
        self.states.read(|table| {
            let alphabet = table.nfa.alphabet;
            // If the table has no room, the attempt begins again in another.
            let Paused { mut progress, mut end } = self.paused.take().or_else(|| {
                let passed = alphabet.letter(text, start, true).symbol;
                let row = table.start(Start::Anchored, passed)?.row();
                Some(Paused { progress: Progress { row, pos: start }, end: None })
            })?;
            let stop = match text.len().checked_sub(1) {
                None => Stop::Paused,
                Some(last) => {
                    legs::run::<false>(table, text, &mut progress, last, |pos| end = Some(pos))
                }
            };
            match stop {
                Stop::NoRoom => return None,
                Stop::Finished | Stop::Satisfied => {}
                Stop::Paused if self.walk.leads_to_match(table, progress.row) => {
                    end = Some(text.len())
                }
                Stop::Paused => {
                    self.paused = Some(Paused { progress, end });
                    return Some(Verdict::Open { start });
                }
            }
            Some(match end {
                Some(end) => Verdict::Matched((start, end)),
                None => Verdict::Failed { resume: start + 1 },
            })
        })
    }
}

/// The working space for a walk through the NFA.
#[derive(Debug, Default)]
struct Walk {
    splits_seen: Vec<usize>,
    second_ways: Vec<usize>,
}

impl Walk {
    /// Whether the state's preferred thread matches without a look at what comes next. It is not
    /// enough that every next symbol ends the match here: an assertion could still change the groups.
    #[inline]
    fn leads_to_match(&mut self, table: &Cache<'_>, row: usize) -> bool {
        self.splits_seen.clear();
        self.second_ways.clear();
        let mut way = table.contents(row).1.next();
        while let Some(state) = way {
            let Instruction { operation, argument, next } = table.nfa.instruction(state);
            way = match operation {
                op::JUMP | op::SAVE => Some(next),
                op::SPLIT if self.splits_seen.contains(&state) => self.second_ways.pop(),
                op::SPLIT => {
                    self.splits_seen.push(state);
                    self.second_ways.push(next);
                    Some(argument)
                }
                _ => return operation == op::MATCH,
            };
        }
        false
    }
}
