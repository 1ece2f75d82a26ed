//! A Pike VM for a stream. It pauses before a step whose outcome depends on text that has not come.

use alloc::vec::Vec;

use super::{SlotWindow, Step, Threads};
use crate::fallback::PikeVm;
use crate::matcher::Span;
use crate::stream::Verdict;

/// A thread is its state and the start of its match.
const THREAD_WORDS: usize = 1 + SlotWindow::START.width;

#[derive(Debug, Default)]
pub(crate) struct PausedThreads {
    /// The list of threads, which is empty unless a search is paused.
    words: Vec<usize>,
    /// The position of their next step.
    pos: usize,
    /// The best match so far.
    found: Option<Span>,
}

impl PausedThreads {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.words.clear();
    }

    /// Goes on with the search, or begins it at `start`, until no thread is left or one must wait.
    #[inline]
    pub(crate) fn follow(&mut self, vm: &PikeVm, text: &[u8], start: usize) -> Verdict {
        let mut verdict = Verdict::Open { start };
        (vm.space)(&mut |space| {
            let mut threads = Threads::new(vm.nfa, text, SlotWindow::START, space);
            threads.list.words[..self.words.len()].copy_from_slice(&self.words);
            threads.list.filled = self.words.len();
            if self.words.is_empty() {
                (self.pos, self.found) = (start, None);
                threads.spawn(start);
            }
            verdict = self.run(&mut threads);
            self.words.clear();
            self.words.extend_from_slice(&threads.list.words[..threads.list.filled]);
        });
        verdict
    }

    #[inline]
    fn run(&mut self, threads: &mut Threads<'_>) -> Verdict {
        loop {
            let step = threads.begin_step(self.pos);
            if let Some(start) = self.try_step(threads, step) {
                return Verdict::Open { start };
            }
            threads.end_step();
            self.pos += step.unit.map_or(1, |unit| threads.nfa.stride(unit));
            match (threads.list.filled, self.found) {
                (0, Some(span)) => return Verdict::Matched(span),
                (0, None) => return Verdict::Failed { resume: self.pos },
                (_, None) => threads.spawn(self.pos),
                (_, Some(_)) => {}
            }
        }
    }

    /// Fills the next list, unless a thread meets the end. It then returns the earliest start that is
    /// still alive.
    #[inline]
    fn try_step(&mut self, threads: &mut Threads<'_>, step: Step) -> Option<usize> {
        for thread in (0..threads.list.filled).step_by(THREAD_WORDS) {
            let (state, start) = (threads.list.words[thread], threads.list.words[thread + 1]);
            threads.slots[0] = start;
            let has_matched = threads.explore(state, step);
            if threads.has_met_end {
                let moved_on = &threads.next_list.words[..threads.next_list.filled];
                return Some(moved_on.get(1).copied().unwrap_or(start));
            }
            if has_matched {
                self.found = Some((start, step.pos));
                break;
            }
        }
        None
    }
}
