//! Follows one start with the forward DFA, which pauses at the end of the text so far.

use core::ops::ControlFlow;

use inline_regex_automaton::cache::Cache;
use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::table::{Cell, Progress, Stop, Table};

use super::Verdict;
use super::states::States;
use crate::fallback::LazyDfa;

#[derive(Debug)]
pub(super) struct Attempt {
    paused: Option<Paused>,
    states: States,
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
        Self { paused: None, states: States::new(dfa) }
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
                Some(last) => table.run::<false>(alphabet, text, &mut progress, last, |_, pos| {
                    end = Some(pos);
                    ControlFlow::Continue(())
                }),
            };
            match stop {
                Stop::NoRoom => return None,
                Stop::Finished | Stop::Satisfied => {}
                Stop::Paused => match last_step(table, progress.row) {
                    Some(step) if step.is_match() => end = Some(text.len()),
                    Some(_) => {}
                    None => {
                        self.paused = Some(Paused { progress, end });
                        return Some(Verdict::Open { start });
                    }
                },
            }
            Some(match end {
                Some(end) => Verdict::Matched((start, end)),
                None => Verdict::Failed { resume: start + 1 },
            })
        })
    }
}

/// The step from `row`, if it ends the attempt in the same way whatever comes next.
#[inline]
fn last_step(table: &Cache<'_>, row: usize) -> Option<Cell> {
    // Emptying the cache would lose `row`. A step that finds no room leads on, which is answer enough.
    let step = |symbol: usize| match table.cell(row, symbol) {
        Cell::UNKNOWN => Cache { is_private: false, ..*table }.learn(row, symbol),
        known => Some(known),
    };
    let first = step(0).filter(|cell| cell.is_dead())?;
    (1..table.nfa.alphabet.symbols()).all(|symbol| step(symbol) == Some(first)).then_some(first)
}
