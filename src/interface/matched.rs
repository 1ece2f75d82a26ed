//! `Match`.

use core::fmt;
use core::ops::Range;

use super::{TEXT_FIELD, Text, quoted};

/// Where a pattern, or one of its groups, matched in a haystack.
///
/// Offsets count bytes, and in a `str` they fall on character boundaries. Two matches are equal
/// when their ranges and their whole haystacks are.
///
/// ```
#[doc = setup!(regex; haystack = "room 101", number = "101")]
/// let found = regex!(r"\d+").find(haystack).unwrap();
/// assert_eq!(&haystack[found.range()], number);
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    start: usize,
    end: usize,
    haystack: &'h Text,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Text, (start, end): (usize, usize)) -> Self {
        Self { start, end, haystack }
    }

    #[inline]
    pub(crate) fn text(&self) -> &'h Text {
        &self.haystack[self.range()]
    }

    /// The offset of the first byte.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "room 101")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().start(), 5);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the last byte.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "room 101")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().end(), 8);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// The offsets from start to end.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "room 101")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().range(), 5..8);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "room 101")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the match has length zero.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "room 101")]
    /// assert!(regex!(r"\d*").find(haystack).unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

impl fmt::Debug for Match<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(TEXT_FIELD, &quoted(self.text()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Text {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
