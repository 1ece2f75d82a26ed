//! Searches in linear time whatever the pattern: by DFA where the macro could build one, else by NFA.

mod byte_dfa;
mod dfa;
mod nfa;

pub use byte_dfa::ByteDfa;
pub use dfa::{Alphabet, Dfa, Dfas};
pub use nfa::Nfa;

use crate::matcher::Span;
use nfa::Goal;

/// Lends the NFA its working space for the length of one call.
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

/// The methods answer as the fields of [`Matcher`](crate::Matcher) with the same names do.
#[derive(Debug)]
pub struct Automaton {
    pub nfa: Nfa,
    pub space: Space,
    pub dfas: Option<Dfas>,
}

impl Automaton {
    pub fn is_match(&self, text: &[u8], at: usize) -> bool {
        let quick = self.dfas.as_ref().and_then(|dfas| dfas.end(text, at, true).ok());
        quick.unwrap_or_else(|| self.simulate(text, at, Goal::AnyMatch, 0, &mut [])).is_some()
    }

    pub fn is_full_match(&self, text: &[u8]) -> bool {
        match self.dfas.as_ref().and_then(|dfas| dfas.start(text, 0, text.len()).ok()) {
            Some(start) => start == Some(0),
            None => self.simulate(text, 0, Goal::WholeText, 0, &mut []).is_some(),
        }
    }

    pub fn find(&self, text: &[u8], at: usize) -> Option<Span> {
        if let Some(Ok(found)) =
            self.dfas.as_ref().map(|dfas| dfas.find(text, at, self.nfa.anchored))
        {
            return found;
        }
        let mut start = [0];
        let end = self.simulate(text, at, Goal::Leftmost, 0, &mut start)?;
        Some((start[0], end))
    }

    pub fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> bool {
        let Some((start, end)) = self.find(text, at) else { return false };
        (slots[0], slots[1]) = (start, end);
        // The same thread wins every time, so groups that do not fit at once take further passes.
        let window = self.nfa.window;
        for (pass, slots) in slots[2..].chunks_mut(window).enumerate() {
            self.simulate(text, start, Goal::Here, 2 + pass * window, slots);
        }
        true
    }

    fn simulate(
        &self,
        text: &[u8],
        at: usize,
        goal: Goal,
        first_slot: usize,
        slots: &mut [usize],
    ) -> Option<usize> {
        let mut end = None;
        (self.space)(&mut |space| {
            end = self.nfa.simulate(text, at, goal, first_slot, slots, space)
        });
        end
    }
}
