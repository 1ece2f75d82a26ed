//! The contract between generated code and the `inline-regex` interface.

use crate::fallback::Fallback;
use crate::prefilter::Cursor;

/// The value of a capture slot whose group took no part in the match.
pub const UNSET: usize = usize::MAX;

/// The start and end of a match.
pub type Span = (usize, usize);

/// Finds the leftmost-first match. It takes the whole text, so that assertions can look behind, and
/// the offset at which to start: at most the text's length and, in a `str`, on a character boundary.
///
/// The span ends at [`GAVE_UP`](crate::GAVE_UP) if a pattern with back-references took too many steps.
pub type Search = fn(&[u8], usize, Request<'_>) -> Option<Span>;

/// What a caller wants from a [`Search`]. One function serves every method, so that a table of
/// patterns keeps only one body alive for each. Inlined into a caller, it sheds what that does not need.
#[derive(Debug)]
pub struct Request<'r> {
    pub cursor: &'r mut Cursor,
    /// Empty, or two for each group, group 0 included. They arrive [`UNSET`], and mean nothing
    /// without a match.
    pub slots: &'r mut [usize],
    /// The match must start at the offset.
    pub anchored: bool,
    /// Any end will do that a match from the leftmost start has, up to the preferred one.
    pub any_end: bool,
}

impl<'r> Request<'r> {
    /// Asks for the span of the next match.
    #[inline(always)]
    pub fn span(cursor: &'r mut Cursor) -> Self {
        Self { cursor, slots: &mut [], anchored: false, any_end: false }
    }

    /// Asks for the span of a match that starts at the offset.
    #[inline(always)]
    pub fn anchored(cursor: &'r mut Cursor) -> Self {
        Self { anchored: true, ..Self::span(cursor) }
    }

    /// Asks for the next match with its groups.
    #[inline(always)]
    pub fn groups(cursor: &'r mut Cursor, slots: &'r mut [usize]) -> Self {
        Self { slots, ..Self::span(cursor) }
    }
}

/// Answers whether there is a match at or after an offset, for the texts on which it is quick.
pub type Shortcut = fn(&[u8], usize) -> Option<bool>;

/// The functions generated for one pattern.
#[derive(Clone, Copy)]
pub struct Matcher {
    pub search: Search,
    pub shortcut: Option<Shortcut>,
    /// The fewest bytes in a match. Testing it here spares a short text the call.
    pub shortest: usize,
    pub whole: Whole,
}

/// How to find a match that covers the text.
#[derive(Clone, Copy)]
pub enum Whole {
    /// `search` prefers it anyway.
    Preferred,
    Loops(Search),
    /// For when `search` prefers a shorter one.
    Fallback(&'static Fallback),
}

impl Matcher {
    #[inline(always)]
    pub fn is_match(&self, text: &[u8], pos: usize) -> bool {
        if text.len() < self.shortest {
            return false;
        }
        match self.shortcut.and_then(|shortcut| shortcut(text, pos)) {
            Some(answer) => answer,
            None => self.shortest_match(text, pos).is_some(),
        }
    }

    #[inline(always)]
    pub fn shortest_match(&self, text: &[u8], pos: usize) -> Option<usize> {
        let cursor = &mut Cursor::new();
        Some((self.search)(text, pos, Request { any_end: true, ..Request::span(cursor) })?.1)
    }

    #[inline(always)]
    pub fn is_full_match(&self, text: &[u8]) -> bool {
        let search = if let Whole::Loops(whole) = self.whole { whole } else { self.search };
        let span = match (search(text, 0, Request::anchored(&mut Cursor::new())), self.whole) {
            (Some((_, end)), Whole::Fallback(fallback)) if end < text.len() => {
                fallback.full_match(text)
            }
            (span, _) => span,
        };
        span == Some((0, text.len()))
    }
}
