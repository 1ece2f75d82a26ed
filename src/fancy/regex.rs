//! `Regex` and its searches, each a plain search whose outcome is checked.

use core::fmt;

use super::error::{Found, check_end};
use super::{CaptureMatches, CaptureNames, Captures, Match, Matches, Result, Split, SplitN};

/// A compiled pattern, made by [`fancy::regex!`](super::regex!).
///
/// It finds what a plain [`Regex`](crate::Regex) would, but each search returns an
/// [`Error`](super::Error) if it takes too many steps.
///
/// ```
/// use inline_regex::fancy::{self, Regex};
///
/// static QUOTED: &Regex = fancy::regex!(r#"(["'])(.*?)\1"#);
///
/// assert_eq!(&QUOTED.captures(r#"say "it's""#)?.unwrap()[2], "it's");
/// # Ok::<(), fancy::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Regex {
    pub(crate) plain: crate::Regex,
}

/// Searching.
impl Regex {
    /// Whether the pattern matches anywhere in the text.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!(r"(\w)\1").is_match("hello"), Ok(true));
    /// ```
    #[inline]
    pub fn is_match(&self, text: &str) -> Result<bool> {
        let shortcut = self.plain.pattern.matcher.shortcut;
        match shortcut.and_then(|shortcut| shortcut(text.as_bytes(), 0)) {
            Some(answer) => Ok(answer),
            None => Ok(self.plain.shortest_match(text).map(check_end).transpose()?.is_some()),
        }
    }

    /// The first match.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert_eq!(fancy::regex!(r"(\w)\1").find("hello")?.unwrap().range(), 2..4);
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline]
    pub fn find<'t>(&self, text: &'t str) -> Result<Option<Match<'t>>> {
        self.plain.find(text).map(Found::checked).transpose()
    }

    /// The first match that begins at `pos` or later. Assertions still see the text before it.
    ///
    /// A `pos` inside a character moves on to the next one, and one past the end finds nothing.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert_eq!(fancy::regex!(r"(?<=(.))\1").find_from_pos("hello", 3)?.unwrap().range(), 3..4);
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline]
    pub fn find_from_pos<'t>(&self, text: &'t str, pos: usize) -> Result<Option<Match<'t>>> {
        self.plain.find_at(text, pos.min(text.len() + 1)).map(Found::checked).transpose()
    }

    /// Every match, left to right and without overlap. An error is the last item.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// let doubles = fancy::regex!(r"(\w)\1").find_iter("balloon").map(|m| Ok(m?.as_str()));
    /// assert_eq!(doubles.collect::<fancy::Result<Vec<_>>>()?, ["ll", "oo"]);
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline]
    pub fn find_iter<'r, 't>(&'r self, text: &'t str) -> Matches<'r, 't> {
        Matches::new(self, text)
    }

    /// The first match, with what each group matched.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// let element = fancy::regex!(r"<(?<tag>\w+)>(.*?)</\k<tag>>");
    /// assert_eq!(&element.captures("<b><i>x</i></b>")?.unwrap()[2], "<i>x</i>");
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline(always)]
    pub fn captures<'t>(&self, text: &'t str) -> Result<Option<Captures<'t>>> {
        self.plain.captures(text).map(Found::checked).transpose()
    }

    /// [`find_from_pos`](Self::find_from_pos), with what each group matched.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert_eq!(&fancy::regex!(r"(\w)\1").captures_from_pos("balloon", 3)?.unwrap()[1], "o");
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline(always)]
    pub fn captures_from_pos<'t>(&self, text: &'t str, pos: usize) -> Result<Option<Captures<'t>>> {
        self.plain.captures_at(text, pos.min(text.len() + 1)).map(Found::checked).transpose()
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// for (caps, letter) in fancy::regex!(r"(\w)\1").captures_iter("balloon").zip(["l", "o"]) {
    ///     assert_eq!(&caps?[1], letter);
    /// }
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline]
    pub fn captures_iter<'r, 't>(&'r self, text: &'t str) -> CaptureMatches<'r, 't> {
        CaptureMatches::new(self, text)
    }

    /// The pieces of the text before, between and after the matches. An error is the last item.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert!(fancy::regex!(r"(\W)\1").split("a-b--c::d").eq([Ok("a-b"), Ok("c"), Ok("d")]));
    /// ```
    #[inline]
    pub fn split<'r, 't>(&'r self, text: &'t str) -> Split<'r, 't> {
        Split::new(self.find_iter(text))
    }

    /// At most `limit` pieces of [`split`](Self::split), the last being all that remains.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert!(fancy::regex!(r"(\W)\1").splitn("a--b::c", 2).eq([Ok("a"), Ok("b::c")]));
    /// ```
    #[inline]
    pub fn splitn<'r, 't>(&'r self, text: &'t str, limit: usize) -> SplitN<'r, 't> {
        SplitN::new(self.split(text), limit)
    }

    /// The match that begins at `pos`, as [`Regex::find_anchored`](crate::Regex::find_anchored)
    /// finds it. It does the work of `\G`.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// let double = fancy::regex!(r"(\w)\1");
    /// assert!(double.find_anchored("hello", 2)?.is_some());
    /// assert!(double.find_anchored("hello", 1)?.is_none());
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline]
    pub fn find_anchored<'t>(&self, text: &'t str, pos: usize) -> Result<Option<Match<'t>>> {
        self.plain.find_anchored(text, pos.min(text.len() + 1)).map(Found::checked).transpose()
    }

    /// [`find_anchored`](Self::find_anchored), with what each group matched.
    ///
    /// ```
    /// # use inline_regex::fancy;
    /// assert_eq!(&fancy::regex!(r"(\w)\1").captures_anchored("hello", 2)?.unwrap()[1], "l");
    /// # Ok::<(), fancy::Error>(())
    /// ```
    #[inline(always)]
    pub fn captures_anchored<'t>(&self, text: &'t str, pos: usize) -> Result<Option<Captures<'t>>> {
        self.plain.captures_anchored(text, pos.min(text.len() + 1)).map(Found::checked).transpose()
    }
}

/// About the pattern.
impl Regex {
    /// The pattern as it was written.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!(r"\d++").as_str(), r"\d++");
    /// ```
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        self.plain.as_str()
    }

    /// The name of each group, if it has one. Group 0, the whole match, comes first.
    ///
    /// ```
    /// assert!(inline_regex::fancy::regex!(r"(?<x>.)\k<x>").capture_names().eq([None, Some("x")]));
    /// ```
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        self.plain.capture_names()
    }

    /// The number of groups, counting group 0.
    ///
    /// ```
    /// assert_eq!(inline_regex::fancy::regex!(r"(.)(.)\2\1").captures_len(), 3);
    /// ```
    #[inline]
    pub const fn captures_len(&self) -> usize {
        self.plain.captures_len()
    }
}

impl fmt::Display for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// The bare pattern, as in `fancy-regex`.
impl fmt::Debug for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
