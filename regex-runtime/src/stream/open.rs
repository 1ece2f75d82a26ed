//! The starts from which an attempt could read up to the end of the text so far.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use inline_regex_automaton::cache::Cache;
use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::table::{Progress, Stop, Table};
use inline_regex_automaton::utf8::splits_char;

use super::StreamMatcher;
use super::states::States;

const WORD_BITS: usize = u64::BITS as usize;

#[derive(Debug)]
pub(super) struct OpenStarts {
    /// Those of the reverse DFA. Without one, the edge stays at 0.
    states: Option<States>,
    /// See [`StreamMatcher::ahead`].
    ahead: usize,
    /// Every start from here on counts as open.
    edge: usize,
    /// A bit for each earlier one, by its distance from the edge.
    bits: Vec<u64>,
}

impl OpenStarts {
    #[inline]
    pub(super) fn new(matcher: &StreamMatcher) -> Self {
        let states = matcher.reverse.map(States::new);
        Self { states, ahead: matcher.ahead, edge: 0, bits: Vec::new() }
    }

    /// Finds those from `floor` on, and returns the first.
    #[inline(always)]
    pub(super) fn find(&mut self, text: &[u8], floor: usize) -> usize {
        let Some(states) = &mut self.states else { return floor };
        // An attempt that has ended before this has no look-ahead that gets to the end.
        let mut edge = text.len().saturating_sub(self.ahead).max(floor);
        while edge > floor && splits_char(text, edge) {
            edge -= 1;
        }
        self.edge = edge;
        states.read(|table| mark(table, &mut self.bits, text, floor..edge))
    }

    /// The first at or after `pos`, which never decreases from call to call.
    #[inline]
    pub(super) fn first_from(&mut self, pos: usize) -> usize {
        let Some(farthest) = self.edge.checked_sub(pos) else { return pos };
        self.bits.truncate(farthest / WORD_BITS + 1);
        if let Some(word) = self.bits.get_mut(farthest / WORD_BITS) {
            *word &= u64::MAX >> (WORD_BITS - 1 - farthest % WORD_BITS);
        }
        while let [nearer @ .., word] = &self.bits[..] {
            if let Some(bit) = word.checked_ilog2() {
                return self.edge - (nearer.len() * WORD_BITS + bit as usize);
            }
            self.bits.pop();
        }
        self.edge
    }
}

/// Sets the bits of the starts in `part` whose attempts are under way at its end. Returns the first, or
/// that end. `None` if the table has no room.
#[inline(always)]
fn mark(table: &Cache<'_>, bits: &mut Vec<u64>, text: &[u8], part: Range<usize>) -> Option<usize> {
    let (alphabet, edge) = (table.nfa.alphabet, part.end);
    // The first step only consumes, so the symbol beyond the edge makes no difference.
    let row = table.start(Start::Inside, 0)?.row();
    let (progress, mut first, mut word) = (&mut Progress { row, pos: edge }, edge, 0);
    bits.clear();
    let stop = table.run::<true>(alphabet, text, progress, part.start, |_, start| {
        while bits.len() < (edge - start) / WORD_BITS {
            bits.push(core::mem::take(&mut word));
        }
        (first, word) = (start, word | 1 << ((edge - start) % WORD_BITS));
        ControlFlow::Continue(())
    });
    bits.push(word);
    (stop != Stop::NoRoom).then_some(first)
}
