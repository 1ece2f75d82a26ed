//! The ordinary search, run many times for one call through a pointer.

use alloc::vec::Vec;

use crate::matcher::{Request, Search, Span};
use crate::prefilter::Cursor;

/// Stands for the lack of a match. It starts after every position, so it is never settled.
const NO_MATCH: Span = (usize::MAX, usize::MAX);

/// Enough to hide the cost of a call, and few enough to stay in the first-level cache.
const MOST_MATCHES: usize = 128;

/// Settled matches, and where the search for more goes on.
#[derive(Debug, Default)]
pub struct Batch {
    pub(super) matches: Vec<Span>,
    /// No further match starts before this.
    pub(super) at: usize,
    /// Where the last match ended. An empty one does not count there.
    pub(super) last_end: Option<usize>,
    /// The first open start, unless `at` has passed it. A match that starts before this is settled.
    pub(super) settled: usize,
    /// Absent at the first search since the text has changed.
    pub(super) cursor: Option<Cursor>,
}

impl Batch {
    /// Adds the matches that need no second look, and returns the one after them. Generated code
    /// wraps this, so that `search` becomes part of the loop.
    #[inline(always)]
    pub fn fill(&mut self, text: &[u8], search: Search) -> Span {
        let mut cursor = self.cursor.take().unwrap_or_default();
        while let Some((start, end)) = search(text, self.at, Request::span(&mut cursor)) {
            if start >= self.settled || start == end || self.is_full() {
                self.cursor = Some(cursor);
                return (start, end);
            }
            self.add((start, end));
        }
        NO_MATCH
    }

    #[inline(always)]
    pub(super) fn add(&mut self, (start, end): Span) {
        self.matches.push((start, end));
        (self.at, self.last_end) = (end, Some(end));
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.matches.len() >= MOST_MATCHES
    }
}
