//! The iterators, whose items are `Result`s. Each ends after an error.

use core::iter::FusedIterator;

use super::error::Found;
use super::{Captures, Match, Regex, Result};

/// The matches in a text, from [`Regex::find_iter`].
///
/// ```
/// # use inline_regex::fancy;
/// assert_eq!(fancy::regex!(r"(\w)\1").find_iter("balloon").last().unwrap()?.start(), 4);
/// # Ok::<(), fancy::Error>(())
/// ```
#[derive(Debug)]
pub struct Matches<'r, 't> {
    plain: crate::Matches<'r, 't>,
    regex: &'r Regex,
    text: &'t str,
}

impl<'r, 't> Matches<'r, 't> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, text: &'t str) -> Self {
        Self { plain: regex.plain.find_iter(text), regex, text }
    }

    /// The regex that searches.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!("a++").find_iter("baa").regex().as_str(), "a++");
    /// ```
    #[inline]
    pub fn regex(&self) -> &'r Regex {
        self.regex
    }

    /// The whole text that is searched.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!("a++").find_iter("baa").text(), "baa");
    /// ```
    #[inline]
    pub fn text(&self) -> &'t str {
        self.text
    }
}

impl<'t> Iterator for Matches<'_, 't> {
    type Item = Result<Match<'t>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.plain.next()?.checked())
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The matches in a text with their groups, from [`Regex::captures_iter`].
///
/// ```
/// # use inline_regex::fancy;
/// assert_eq!(&fancy::regex!(r"(\w)\1").captures_iter("balloon").last().unwrap()?[1], "o");
/// # Ok::<(), fancy::Error>(())
/// ```
#[derive(Debug)]
pub struct CaptureMatches<'r, 't> {
    plain: crate::CaptureMatches<'r, 't>,
    regex: &'r Regex,
    text: &'t str,
}

impl<'r, 't> CaptureMatches<'r, 't> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, text: &'t str) -> Self {
        Self { plain: regex.plain.captures_iter(text), regex, text }
    }

    /// The regex that searches.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!("a++").captures_iter("baa").regex().as_str(), "a++");
    /// ```
    #[inline]
    pub fn regex(&self) -> &'r Regex {
        self.regex
    }

    /// The whole text that is searched.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!("a++").captures_iter("baa").text(), "baa");
    /// ```
    #[inline]
    pub fn text(&self) -> &'t str {
        self.text
    }
}

impl<'t> Iterator for CaptureMatches<'_, 't> {
    type Item = Result<Captures<'t>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.plain.next()?.checked())
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The pieces of a text around its matches, from [`Regex::split`].
///
/// ```
/// assert!(inline_regex::fancy::regex!("/++").split("/usr//lib").eq(["", "usr", "lib"].map(Ok)));
/// ```
#[derive(Debug)]
pub struct Split<'r, 't> {
    separators: Matches<'r, 't>,
    /// Where the next piece starts, until the last has been given.
    piece_start: Option<usize>,
}

impl<'r, 't> Split<'r, 't> {
    #[inline]
    pub(super) fn new(separators: Matches<'r, 't>) -> Self {
        Self { separators, piece_start: Some(0) }
    }

    /// Ends the iteration with all that remains as one piece.
    #[inline]
    fn rest(&mut self) -> Option<Result<&'t str>> {
        Some(Ok(&self.separators.text[self.piece_start.take()?..]))
    }
}

impl<'t> Iterator for Split<'_, 't> {
    type Item = Result<&'t str>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(separator) = self.separators.next() else { return self.rest() };
        let start = self.piece_start.take()?;
        Some(separator.map(|separator| {
            self.piece_start = Some(separator.end());
            &self.separators.text[start..separator.start()]
        }))
    }
}

impl FusedIterator for Split<'_, '_> {}

/// A limited number of pieces of a text, from [`Regex::splitn`].
///
/// ```
/// assert!(inline_regex::fancy::regex!("=").splitn("a=b=c", 2).eq(["a", "b=c"].map(Ok)));
/// ```
#[derive(Debug)]
pub struct SplitN<'r, 't> {
    pieces: Split<'r, 't>,
    remaining: usize,
}

impl<'r, 't> SplitN<'r, 't> {
    #[inline]
    pub(super) fn new(pieces: Split<'r, 't>, limit: usize) -> Self {
        Self { pieces, remaining: limit }
    }
}

impl<'t> Iterator for SplitN<'_, 't> {
    type Item = Result<&'t str>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.remaining == 0 { self.pieces.rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
