//! The Pike VM: a search that moves [`Threads`] through the NFA, in working space of a fixed size.

use inline_regex_automaton::cache::Space;
use inline_regex_automaton::nfa::Nfa;

use super::threads::{Goal, Outcome, SlotWindow, Threads};
use super::{Engine, Task};
use crate::matcher::Span;

#[derive(Debug)]
pub struct PikeVm {
    pub nfa: &'static Nfa<'static>,
    pub space: Space,
    /// How many capture slots the working space can hold for each thread.
    pub window: usize,
}

impl Engine for PikeVm {
    fn search(&self, mut task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        let (text, mut span) = (task.text, None);
        (self.space)(&mut |space| {
            span = match slots.get_mut(2..).filter(|groups| !groups.is_empty()) {
                None => self.span(&mut task, space),
                Some(groups) if task.next_start.is_none() => {
                    self.groups(text, task.pos, groups, space)
                }
                Some(groups) => self
                    .span(&mut task, space)
                    .and_then(|(start, _)| self.groups(text, start, groups, space)),
            };
        });
        span.filter(|span| !task.whole || span.1 == text.len())
    }
}

impl PikeVm {
    fn span(&self, task: &mut Task<'_>, space: &mut [usize]) -> Option<Span> {
        let mut threads = Threads::new(self.nfa, task.text, SlotWindow::START, space);
        threads.goal = match (task.whole, task.any_end) {
            (true, _) => Goal::Longest,
            (false, true) => Goal::AnyEnd,
            (false, false) => Goal::Preferred,
        };
        let mut pos = task.pos;
        loop {
            threads.spawn(pos);
            match threads.run(pos, task.next_start.is_some()) {
                Outcome::Matched(end) => return Some((threads.found[0], end)),
                Outcome::Idle(idle) => pos = task.next_start.as_mut()?(idle)?,
            }
        }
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
            let window = SlotWindow { first: 2 + pass * self.window, width: slots.len() };
            let mut threads = Threads::new(self.nfa, text, window, space);
            threads.spawn(start);
            let Outcome::Matched(end) = threads.run(start, false) else { return None };
            slots.copy_from_slice(threads.found);
            span = Some((start, end));
        }
        span
    }
}

/// Whether there is a match, given `WORDS` words of working space. The compiler can run it.
pub const fn const_is_match<const WORDS: usize>(
    nfa: &Nfa<'_>,
    text: &[u8],
    restarts: bool,
) -> bool {
    let mut space = [0; WORDS];
    let mut threads = Threads::new(nfa, text, SlotWindow::NONE, &mut space);
    threads.goal = Goal::AnyEnd;
    let mut pos = 0;
    loop {
        threads.spawn(pos);
        match threads.run(pos, restarts) {
            Outcome::Matched(_) => return true,
            Outcome::Idle(next) if restarts && next <= text.len() => pos = next,
            Outcome::Idle(_) => return false,
        }
    }
}
