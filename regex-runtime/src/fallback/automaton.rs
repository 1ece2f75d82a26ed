//! Searches with threads through the NFA, in working space of a fixed size.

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
}

/// Finds the span of a match, given the working space.
type SpanFinder<'f> = &'f dyn Fn(&mut Task<'_>, &mut [usize]) -> Option<Span>;

impl Engine for Automaton {
    fn search(&self, task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        self.search_by(task, slots, &|task, space| {
            let (mut threads, mut pos) = (self.threads(task, task.text, 1, space), task.pos);
            loop {
                threads.spawn(pos);
                match threads.run(pos, task.next_start.is_some()) {
                    Outcome::Matched(end) => return Some((threads.found[0], end)),
                    Outcome::Idle(idle) => pos = task.next_start.as_mut()?(idle)?,
                }
            }
        })
    }

    fn is_slow_at_groups(&self) -> bool {
        false
    }
}

impl Automaton {
    pub(super) fn search_by(
        &self,
        mut task: Task<'_>,
        slots: &mut [usize],
        find: SpanFinder<'_>,
    ) -> Option<Span> {
        let (text, mut span) = (task.text, None);
        (self.space)(&mut |space| {
            span = match slots.get_mut(2..).filter(|groups| !groups.is_empty()) {
                None => find(&mut task, space),
                Some(groups) if task.next_start.is_none() => {
                    self.groups(text, task.pos, groups, space)
                }
                Some(groups) => find(&mut task, space)
                    .and_then(|(start, _)| self.groups(text, start, groups, space)),
            };
        });
        span.filter(|span| !task.whole || span.1 == text.len())
    }

    /// Threads that aim for what `task` wants, and carry `width` slots.
    pub(super) fn threads<'s>(
        &'s self,
        task: &Task<'_>,
        text: &'s [u8],
        width: usize,
        space: &'s mut [usize],
    ) -> Threads<'s> {
        let mut threads = Threads::new(&self.nfa, text, (0, width), space);
        threads.goal = match (task.whole, task.any_end) {
            (true, _) => Goal::Longest,
            (false, true) => Goal::AnyEnd,
            (false, false) => Goal::Preferred,
        };
        threads
    }

    /// The match from `start`. The same thread wins every time, so groups that do not fit at once
    /// take further passes.
    fn groups(
        &self,
        text: &[u8],
        start: usize,
        groups: &mut [usize],
        space: &mut [usize],
    ) -> Option<Span> {
        let mut span = None;
        for (pass, slots) in groups.chunks_mut(self.window).enumerate() {
            let mut threads =
                Threads::new(&self.nfa, text, (2 + pass * self.window, slots.len()), space);
            threads.spawn(start);
            let Outcome::Matched(end) = threads.run(start, false) else { return None };
            slots.copy_from_slice(threads.found);
            span = Some((start, end));
        }
        span
    }
}
