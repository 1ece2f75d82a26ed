//! The starts from which an attempt could read up to the end of the text so far.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::table::{Progress, Stop, Table};
use inline_regex_automaton::utf8::splits_char;

use super::StreamMatcher;
use super::states::States;

const WORD_BITS: usize = u64::BITS as usize;

#[derive(Debug, Default)]
pub(super) struct OpenStarts {
    /// Every start from here on counts as open.
    edge: usize,
    /// A bit for each earlier one, by its distance from the edge.
    bits: Vec<u64>,
    states: States,
}

impl OpenStarts {
    /// Finds those from `floor` on.
    #[inline]
    pub(super) fn find(&mut self, matcher: &StreamMatcher, text: &[u8], floor: usize) {
        let Self { edge, bits, states } = self;
        bits.clear();
        *edge = floor;
        let Some(reverse) = matcher.reverse else { return };
        // An attempt that has ended before this has no look-ahead that gets to the end.
        *edge = text.len().saturating_sub(matcher.ahead).max(floor);
        while *edge > floor && splits_char(text, *edge) {
            *edge -= 1;
        }
        let (alphabet, edge) = (reverse.nfa.alphabet, *edge);
        states.read(reverse, |table| {
            // The first step only consumes, so the symbol beyond the edge makes no difference.
            let row = table.start(Start::Inside, alphabet.edge())?.row();
            let progress = &mut Progress { row, pos: edge };
            let stop = table.run::<true>(alphabet, text, progress, floor, |_, start| {
                let distance = edge - start;
                while bits.len() <= distance / WORD_BITS {
                    bits.push(0);
                }
                bits[distance / WORD_BITS] |= 1 << (distance % WORD_BITS);
                ControlFlow::Continue(())
            });
            (stop != Stop::NoRoom).then_some(())
        });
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
