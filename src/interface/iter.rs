//! The iterators that search a haystack again and again.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use inline_regex_runtime::{Cursor, Request, Search};

use super::{Captures, Match, Regex, Text, raw, start};
use crate::pattern::GroupFinder;

/// How far an iteration has come, and the rule that moves it on.
#[derive(Clone, Debug)]
pub(super) struct Progress {
    /// Where the next search starts. Past the end of the haystack once there is nothing to find.
    pub(super) at: usize,
    /// The end of the last match that was not empty.
    last_end: usize,
}

impl Progress {
    pub(super) const START: Self = Self { at: 0, last_end: usize::MAX };
    pub(super) const DONE: Self = Self { at: usize::MAX, last_end: usize::MAX };

    /// Moves past a match, and says whether to report it.
    #[inline(always)]
    pub(super) fn accept(&mut self, found: Match<'_>, haystack: &Text) -> bool {
        if found.is_empty() {
            // Searching from here again would only find the same match.
            self.at = start::next_boundary(haystack, found.end() + 1);
            found.end() != self.last_end
        } else {
            *self = Self { at: found.end(), last_end: found.end() };
            true
        }
    }
}

/// The matches in a haystack, from [`Regex::find_iter`].
///
/// ```
#[doc = setup!(regex; haystack = "to be or not")]
/// let mut words = regex!(r"\w+").find_iter(haystack);
/// assert_eq!(words.next().unwrap().range(), 0..2);
/// assert_eq!(words.count(), 3);
/// ```
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    search: Search,
    haystack: &'h Text,
    progress: Progress,
    cursor: Cursor,
    regex: PhantomData<&'r Regex>,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        let search = regex.pattern.matcher.search;
        Self {
            search,
            haystack,
            progress: Progress::START,
            cursor: Cursor::new(),
            regex: PhantomData,
        }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'h>> {
        while self.progress.at <= self.haystack.len() {
            // Lending out the field itself would hide from the optimiser that `search` is a constant.
            let mut cursor = self.cursor;
            let span =
                (self.search)(raw(self.haystack), self.progress.at, Request::span(&mut cursor));
            self.cursor = cursor;
            let Some(span) = span else { break };
            let found = Match::new(self.haystack, span);
            if self.progress.accept(found, self.haystack) {
                return Some(found);
            }
        }
        self.progress = Progress::DONE;
        None
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The matches in a haystack with their groups, from [`Regex::captures_iter`].
///
/// ```
#[doc = setup!(regex; haystack = "x=1 y=2", last_key = "y")]
/// let pairs = regex!(r"(\w)=(\d)").captures_iter(haystack);
/// assert_eq!(&pairs.last().unwrap()[1], last_key);
/// ```
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h> {
    finder: GroupFinder,
    haystack: &'h Text,
    progress: Progress,
    cursor: Cursor,
    regex: PhantomData<&'r Regex>,
}

impl<'r, 'h> CaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        let finder = regex.pattern.group_finder();
        Self {
            finder,
            haystack,
            progress: Progress::START,
            cursor: Cursor::new(),
            regex: PhantomData,
        }
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Captures<'h>> {
        while self.progress.at <= self.haystack.len() {
            let mut cursor = self.cursor;
            let caps = Captures::search(
                self.finder,
                self.haystack,
                self.progress.at,
                Request::span(&mut cursor),
            );
            self.cursor = cursor;
            let Some(caps) = caps else { break };
            if self.progress.accept(caps.get_match(), self.haystack) {
                return Some(caps);
            }
        }
        self.progress = Progress::DONE;
        None
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The pieces of a haystack around its matches, from [`Regex::split`].
///
/// ```
#[doc = setup!(regex; haystack = "/usr//lib", pieces = ["", "usr", "lib"])]
/// assert!(regex!("/+").split(haystack).eq(pieces));
/// ```
#[derive(Debug)]
pub struct Split<'r, 'h> {
    separators: Matches<'r, 'h>,
    /// Where the next piece starts, until the last has been given.
    piece_start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(separators: Matches<'r, 'h>) -> Self {
        Self { separators, piece_start: Some(0) }
    }

    /// Ends the iteration with all that remains as one piece.
    #[inline]
    fn rest(&mut self) -> Option<&'h Text> {
        Some(&self.separators.haystack[self.piece_start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline(always)]
    fn next(&mut self) -> Option<&'h Text> {
        let Some(separator) = self.separators.next() else { return self.rest() };
        let start = self.piece_start.replace(separator.end())?;
        Some(&self.separators.haystack[start..separator.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// A limited number of pieces of a haystack, from [`Regex::splitn`].
///
/// ```
#[doc = setup!(regex; haystack = "a=b=c", pieces = ["a", "b=c"])]
/// assert!(regex!("=").splitn(haystack, 2).eq(pieces));
/// assert_eq!(regex!("=").splitn(haystack, 0).next(), None);
/// ```
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pieces: Split<'r, 'h>,
    remaining: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(pieces: Split<'r, 'h>, limit: usize) -> Self {
        Self { pieces, remaining: limit }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline(always)]
    fn next(&mut self) -> Option<&'h Text> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.remaining == 0 { self.pieces.rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
