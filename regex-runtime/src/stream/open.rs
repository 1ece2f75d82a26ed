//! The starts from which an attempt could read up to the end of the text so far.

use alloc::vec::Vec;

use inline_regex_automaton::cache::Cache;
use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::table::{Progress, Stop, Table};
use inline_regex_automaton::utf8::is_boundary;

use super::{Head, StreamMatcher, legs};
use crate::matcher::Request;
use crate::prefilter::Cursor;

/// Reading so far back takes about as long as searching a chunk of 64 KiB for the head.
const HEADLESS_BYTES: usize = 1024;
use super::states::States;

#[derive(Debug)]
pub(super) struct OpenStarts {
    /// Those of the reverse DFA. Without one, the edge stays at 0.
    states: Option<States>,
    head: Option<Head>,
    /// See [`StreamMatcher::ahead`].
    ahead: usize,
    /// Every start from here on counts as open.
    edge: usize,
    /// How far before the edge the others are.
    distances: BitStack,
}

impl OpenStarts {
    #[inline]
    pub(super) fn new(matcher: &StreamMatcher) -> Self {
        let states = matcher.reverse.map(States::new);
        Self {
            states,
            head: matcher.head,
            ahead: matcher.ahead,
            edge: 0,
            distances: BitStack::default(),
        }
    }

    /// Finds those from `floor` on, and returns the first.
    #[inline(always)]
    pub(super) fn find(&mut self, text: &[u8], floor: usize) -> usize {
        let Some(states) = &mut self.states else { return floor };
        // An attempt that has ended before this has no look-ahead that gets to the end.
        let mut edge = text.len().saturating_sub(self.ahead).max(floor);
        while edge > floor && !is_boundary(text, edge) {
            edge -= 1;
        }
        self.edge = edge;
        states.read(|table: &Cache<'_>| {
            // The first step only consumes, so the symbol beyond the edge makes no difference.
            let row = table.start(Start::Inside, 0)?.row();
            let (progress, mut first) = (&mut Progress { row, pos: edge }, edge);
            self.distances.clear();
            let near = |head: Head| edge.saturating_sub(head.longest.max(HEADLESS_BYTES));
            let mut head = self.head.filter(|&head| near(head) > floor);
            let mut limit = head.map_or(floor, near);
            loop {
                let stop = legs::run::<true>(table, text, progress, limit, |start| {
                    self.distances.push(edge - start);
                    first = start;
                });
                let Some(head) = head.take().filter(|_| stop == Stop::Paused) else {
                    return (stop != Stop::NoRoom).then_some(first);
                };
                let found = (head.search)(text, floor, Request::span(&mut Cursor::new()));
                limit = found.map_or(limit, |(start, _)| start);
            }
        })
    }

    /// The first at or after `pos`, which never decreases from call to call.
    #[inline]
    pub(super) fn first_from(&mut self, pos: usize) -> usize {
        match self.edge.checked_sub(pos) {
            Some(farthest) => self.edge - self.distances.pop_down_to(farthest).unwrap_or(0),
            None => pos,
        }
    }
}

const WORD_BITS: usize = u64::BITS as usize;

/// Ascending numbers, a bit for each. The highest word is apart, so small ones need no heap.
#[derive(Debug, Default)]
struct BitStack {
    lower: Vec<u64>,
    top: u64,
}

impl BitStack {
    #[inline(always)]
    fn clear(&mut self) {
        self.lower.clear();
        self.top = 0;
    }

    #[inline(always)]
    fn push(&mut self, number: usize) {
        while self.lower.len() < number / WORD_BITS {
            self.lower.push(core::mem::take(&mut self.top));
        }
        self.top |= 1 << (number % WORD_BITS);
    }

    /// Removes the numbers above `most`, and returns the highest that is left.
    #[inline]
    fn pop_down_to(&mut self, most: usize) -> Option<usize> {
        loop {
            match self.top.checked_ilog2() {
                None => self.top = self.lower.pop()?,
                Some(bit) => match self.lower.len() * WORD_BITS + bit as usize {
                    number if number <= most => return Some(number),
                    _ => self.top ^= 1 << bit,
                },
            }
        }
    }
}
