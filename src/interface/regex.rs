//! `Regex` and its searches. Replacement is in `replace.rs`.

use core::fmt;

use inline_regex_runtime::{Cursor, Request};

use super::{CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches};
use super::{Split, SplitN, Text, raw, start};
use crate::pattern::Pattern;

/// A compiled pattern, made by `regex!`.
///
/// A search finds the leftmost match and, among those that start there, the one the pattern
/// prefers: earlier alternatives first, greedy repetitions as long as possible. It takes time
/// linear in the haystack. Offsets count bytes.
///
/// A `Regex` is one pointer, and is `Copy`: where a value is wanted, write `*regex!("a+")`. Threads
/// can share one, and none waits for another.
///
/// ```
#[doc = setup!(Regex, regex; haystack = "due 2031-05-17", month = "05")]
///
/// static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)");
///
/// assert!(DATE.is_match(haystack));
/// assert_eq!(&DATE.captures(haystack).unwrap()["month"], month);
/// ```
#[derive(Clone, Copy)]
pub struct Regex {
    pub(crate) pattern: &'static Pattern,
}

/// Searching.
impl Regex {
    /// Whether the pattern matches anywhere in the haystack. This is the cheapest search.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "room 101")]
    /// assert!(regex!(r"\d").is_match(haystack));
    /// assert!(!regex!(r"^\d").is_match(haystack));
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.pattern.matcher.is_match(raw(haystack), 0)
    }

    /// Whether some way of matching covers the whole haystack, as `\A(?:pattern)\z` would.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "into")]
    /// let keyword = regex!("in|into");
    /// assert!(keyword.is_full_match(haystack));
    /// assert_eq!(keyword.find(haystack).unwrap().range(), 0..2);
    /// ```
    #[inline]
    pub fn is_full_match(&self, haystack: &Text) -> bool {
        self.pattern.matcher.is_full_match(raw(haystack))
    }

    /// The first match.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "rooms 101 and 102")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().range(), 6..9);
    /// ```
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.find_with(haystack, 0, Request::span(&mut Cursor::new()))
    }

    /// Every match, left to right and without overlap.
    ///
    /// An empty match that touches the end of the match before it is skipped. Each step is a
    /// linear search, so a pattern that reads far past its matches, such as `.*x|.`, can make the
    /// whole iteration quadratic.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "rooms 101 and 102")]
    /// let starts: Vec<usize> = regex!(r"\d+").find_iter(haystack).map(|m| m.start()).collect();
    /// assert_eq!(starts, [6, 14]);
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h> {
        Matches::new(self, haystack)
    }

    /// The first match, with what each group matched.
    ///
    /// [`captures!`](crate::captures!) does the same with the groups checked at compile time.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "retries=3", key = "retries")]
    /// let caps = regex!(r"(?<key>\w+)=(\d+)").captures(haystack).unwrap();
    /// assert_eq!(&caps["key"], key);
    /// assert_eq!(caps.get(2).unwrap().range(), 8..9);
    /// ```
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>> {
        Captures::search(
            self.pattern.group_finder(),
            haystack,
            0,
            Request::span(&mut Cursor::new()),
        )
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "x=1 y=2", keys = ["x", "y"])]
    /// for (caps, key) in regex!(r"(\w)=(\d)").captures_iter(haystack).zip(keys) {
    ///     assert_eq!(&caps[1], key);
    /// }
    /// ```
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h> {
        CaptureMatches::new(self, haystack)
    }

    /// The pieces of the haystack before, between and after the matches, empty ones included.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "red , green,", pieces = ["red", "green", ""])]
    /// assert_eq!(regex!(r"\s*,\s*").split(haystack).collect::<Vec<_>>(), pieces);
    /// ```
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` pieces of [`split`](Self::split), the last being all that remains.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "say  hello there", pieces = ["say", "hello there"])]
    /// assert_eq!(regex!(" +").splitn(haystack, 2).collect::<Vec<_>>(), pieces);
    /// ```
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self.split(haystack), limit)
    }

    /// An offset at which a match ends, no later than the end that [`find`](Self::find) reports.
    ///
    /// The search stops once a match is certain. Which end it has reached by then depends on how
    /// the pattern was compiled, so it need not be the smallest.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "zzz")]
    /// assert!(matches!(regex!("z+").shortest_match(haystack), Some(1..=3)));
    /// ```
    #[inline]
    pub fn shortest_match(&self, haystack: &Text) -> Option<usize> {
        self.pattern.matcher.shortest_match(raw(haystack), 0)
    }

    /// Like [`captures`](Self::captures), but stores the groups in `locs` and returns the match.
    ///
    /// With more than 15 groups this saves an allocation for each search. Locations made by
    /// another regex are resized to fit this one.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "640x480")]
    /// let size = regex!(r"(\d+)x(\d+)");
    /// let mut locs = size.capture_locations();
    /// assert!(size.captures_read(&mut locs, haystack).is_some());
    /// assert_eq!(locs.get(2), Some((4, 7)));
    /// ```
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    #[inline(always)]
    fn find_with<'h>(
        &self,
        haystack: &'h Text,
        at: usize,
        request: Request<'_>,
    ) -> Option<Match<'h>> {
        let span = (self.pattern.matcher.search)(raw(haystack), at, request)?;
        Some(Match::new(haystack, span))
    }
}

/// Searching from an offset.
///
/// These differ from searching a slice in that `^` and `\b` still see what lies before `start`,
/// and offsets count from the beginning of the haystack. In a `str`, a `start` inside a character
/// moves on to the next one.
impl Regex {
    /// [`is_match`](Self::is_match), for matches that begin at `start` or later.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "undo")]
    /// assert!(regex!(r"\bdo").is_match(&haystack[2..]));
    /// assert!(!regex!(r"\bdo").is_match_at(haystack, 2));
    /// ```
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        start::checked(haystack, start)
            .is_some_and(|at| self.pattern.matcher.is_match(raw(haystack), at))
    }

    /// [`find`](Self::find), for matches that begin at `start` or later.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "undo or do")]
    /// assert_eq!(regex!(r"\bdo").find_at(haystack, 2).unwrap().range(), 8..10);
    /// ```
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        self.find_with(
            haystack,
            start::checked(haystack, start)?,
            Request::span(&mut Cursor::new()),
        )
    }

    /// [`captures`](Self::captures), for matches that begin at `start` or later.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "x=1 y=2", key = "y")]
    /// assert_eq!(&regex!(r"(\w)=\d").captures_at(haystack, 1).unwrap()[1], key);
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>> {
        let at = start::checked(haystack, start)?;
        Captures::search(
            self.pattern.group_finder(),
            haystack,
            at,
            Request::span(&mut Cursor::new()),
        )
    }

    /// [`shortest_match`](Self::shortest_match), for matches that begin at `start` or later.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "ab ab")]
    /// assert_eq!(regex!("ab").shortest_match_at(haystack, 1), Some(5));
    /// ```
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize> {
        self.pattern.matcher.shortest_match(raw(haystack), start::checked(haystack, start)?)
    }

    /// [`captures_read`](Self::captures_read), for matches that begin at `start` or later.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "x=1 y=2")]
    /// let pair = regex!(r"(\w)=(\d)");
    /// let mut locs = pair.capture_locations();
    /// assert_eq!(pair.captures_read_at(&mut locs, haystack, 1).unwrap().range(), 4..7);
    /// assert_eq!(locs.get(2), Some((6, 7)));
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        let at = start::checked(haystack, start);
        locs.refill(self.captures_len(), |slots| {
            let search = self.pattern.matcher.search;
            at.and_then(|at| search(raw(haystack), at, Request::groups(&mut Cursor::new(), slots)))
                .is_some()
        });
        Some(Match::new(haystack, locs.get(0)?))
    }
}

/// Matching at an offset, as a hand-written lexer does.
///
/// The match must begin at `start`, so a failure costs one attempt. Assertions still see the text
/// before it. In a `str`, nothing matches from inside a character.
impl Regex {
    /// The match that begins at `start`.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "one two")]
    /// let word = regex!(r"\b\w+");
    /// assert_eq!(word.find_anchored(haystack, 4).unwrap().range(), 4..7);
    /// assert!(word.find_anchored(haystack, 3).is_none());
    /// assert!(word.find_anchored(haystack, 5).is_none());
    /// ```
    #[inline]
    #[track_caller]
    pub fn find_anchored<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        self.find_with(
            haystack,
            start::exact(haystack, start)?,
            Request::anchored(&mut Cursor::new()),
        )
    }

    /// [`find_anchored`](Self::find_anchored), with what each group matched.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "x=1 y=2", key = "y")]
    /// let pair = regex!(r"(\w)=\d");
    /// assert_eq!(&pair.captures_anchored(haystack, 4).unwrap()[1], key);
    /// assert!(pair.captures_anchored(haystack, 3).is_none());
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn captures_anchored<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>> {
        let at = start::exact(haystack, start)?;
        Captures::search(
            self.pattern.group_finder(),
            haystack,
            at,
            Request::anchored(&mut Cursor::new()),
        )
    }
}

/// About the pattern.
impl Regex {
    /// The pattern as it was written.
    ///
    /// ```
    #[doc = setup!(regex;)]
    /// assert_eq!(regex!(r"\d+").as_str(), r"\d+");
    /// ```
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        self.pattern.source
    }

    /// The name of each group, if it has one. Group 0, the whole match, comes first.
    ///
    /// ```
    #[doc = setup!(regex;)]
    /// let names: Vec<_> = regex!(r"(?<key>\w+)=(\d+)").capture_names().collect();
    /// assert_eq!(names, [None, Some("key"), None]);
    /// ```
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.pattern.names)
    }

    /// The number of groups, counting group 0.
    ///
    /// ```
    #[doc = setup!(regex;)]
    /// assert_eq!(regex!("(a)|(b)(?:c)").captures_len(), 3);
    /// ```
    #[inline]
    pub const fn captures_len(&self) -> usize {
        self.pattern.names.len()
    }

    /// The number of groups that take part in a match, counting group 0, if it never varies.
    ///
    /// ```
    #[doc = setup!(regex;)]
    /// assert_eq!(regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(regex!("(a)?b").static_captures_len(), None);
    /// ```
    #[inline]
    pub const fn static_captures_len(&self) -> Option<usize> {
        self.pattern.static_captures_len
    }

    /// Empty storage for [`captures_read`](Self::captures_read).
    ///
    /// ```
    #[doc = setup!(regex;)]
    /// let locs = regex!("(a)(b)").capture_locations();
    /// assert_eq!((locs.len(), locs.get(0)), (3, None));
    /// ```
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }
}

impl fmt::Display for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
