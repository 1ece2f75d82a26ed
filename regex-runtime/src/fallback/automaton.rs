//! The fallback that needs no heap: a DFA built on the way, or else threads through the NFA.

use super::dfa::Dfa;
use super::nfa::Nfa;
use super::threads::{Goal, Outcome, Threads};
use super::{Engine, Task};
use crate::matcher::Span;

/// Lends the NFA its zeroed working space for the length of one call.
pub type Space = fn(&mut dyn FnMut(&mut [usize]));

/// Working space of `WORDS` words on the stack.
#[derive(Debug)]
pub struct Stack<const WORDS: usize>;

impl<const WORDS: usize> Stack<WORDS> {
    pub fn lend(search: &mut dyn FnMut(&mut [usize])) {
        search(&mut [0; WORDS]);
    }
}

/// Working space of `WORDS` words on the heap, for a pattern too large for [`Stack`].
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub struct Heap<const WORDS: usize>;

#[cfg(feature = "alloc")]
impl<const WORDS: usize> Heap<WORDS> {
    pub fn lend(search: &mut dyn FnMut(&mut [usize])) {
        search(&mut alloc::vec![0; WORDS]);
    }
}

#[derive(Debug)]
pub struct Automaton {
    pub nfa: Nfa,
    pub space: Space,
    /// How many capture slots the working space can hold for each thread.
    pub window: usize,
    pub dfa: Option<Dfa>,
}

impl Engine for Automaton {
    fn search(&self, mut task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        let (text, mut span) = (task.text, None);
        (self.space)(&mut |space| {
            span = self.span(&mut task, space);
            let (Some((start, _)), Some(groups)) = (span, slots.get_mut(2..)) else { return };
            // The same thread wins every time, so groups that do not fit at once take further passes.
            for (pass, slots) in groups.chunks_mut(self.window).enumerate() {
                let mut threads =
                    Threads::new(&self.nfa, text, (2 + pass * self.window, slots.len()), space);
                threads.spawn(start);
                threads.run(start, false);
                slots.copy_from_slice(threads.found);
            }
        });
        span
    }

    fn is_slow_at_groups(&self) -> bool {
        self.dfa.is_some()
    }
}

impl Automaton {
    fn span(&self, task: &mut Task<'_>, space: &mut [usize]) -> Option<Span> {
        let Task { text, mut pos, any_end, whole, .. } = *task;
        let width = usize::from(self.dfa.is_none());
        let mut threads = Threads::new(&self.nfa, text, (0, width), space);
        threads.goal = match (whole, any_end) {
            (true, _) => Goal::Longest,
            (false, true) => Goal::AnyEnd,
            (false, false) => Goal::Preferred,
        };
        let restarts = task.next_start.is_some();
        let span = match &self.dfa {
            Some(dfa) => {
                let end = dfa.end(threads, pos, &mut task.next_start)?;
                let is_wanted = restarts && !any_end;
                (if is_wanted { dfa.start(text, pos, end, space)? } else { pos }, end)
            }
            None => loop {
                threads.spawn(pos);
                match threads.run(pos, restarts) {
                    Outcome::Matched(end) => break (threads.found[0], end),
                    Outcome::Idle(idle) => pos = task.next_start.as_mut()?(idle)?,
                }
            },
        };
        (!whole || span.1 == text.len()).then_some(span)
    }
}
