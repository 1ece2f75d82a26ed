//! `Captures`: a match with its groups.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use inline_regex_runtime::Request;

use super::{Match, Text, quoted, raw};
use crate::debug::debug_with;
use crate::pattern::GroupFinder;
use crate::slots::Slots;

/// A match and what each group of the pattern matched within it.
///
/// Groups are numbered by their opening parenthesis, and group 0 is the whole match. A group in a
/// repetition reports the last time it matched. Up to 15 groups besides group 0 are stored inline;
/// more take one allocation.
///
/// Indexing by number or name panics if the group took no part in the match, and borrows from the
/// `Captures`. [`get`](Self::get) and [`name`](Self::name) do neither.
///
/// ```
#[doc = setup!(regex; haystack = "db:5432", host = "db", port = "5432")]
/// let caps = regex!(r"(\w+):(?<port>\d+)(/\w+)?").captures(haystack).unwrap();
/// assert_eq!((&caps[1], &caps["port"]), (host, port));
/// assert_eq!(caps.get(3), None);
/// ```
pub struct Captures<'h> {
    haystack: &'h Text,
    names: &'static [Option<&'static str>],
    static_captures_len: Option<usize>,
    slots: Slots,
}

impl<'h> Captures<'h> {
    #[inline(always)]
    pub(super) fn search(
        finder: GroupFinder,
        haystack: &'h Text,
        at: usize,
        request: Request<'_>,
    ) -> Option<Self> {
        let GroupFinder { names, static_captures_len, search } = finder;
        let slots = Slots::filled(names.len(), |slots| {
            search(raw(haystack), at, Request { slots, ..request }).is_some()
        })?;
        Some(Self { haystack, names, static_captures_len, slots })
    }

    /// What group `i` matched. `None` if it took no part in the match, or there is no such group.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "42")]
    /// let caps = regex!(r"(-)?(\d+)").captures(haystack).unwrap();
    /// assert_eq!(caps.get(1), None);
    /// assert_eq!(caps.get(2).unwrap().range(), 0..2);
    /// ```
    #[inline(always)]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        Some(Match::new(self.haystack, self.slots.get(i)?))
    }

    /// The whole match, which is group 0.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "see #12")]
    /// assert_eq!(regex!(r"#(\d+)").captures(haystack).unwrap().get_match().range(), 4..7);
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        let [start, end] = self.slots.pair(0);
        Match::new(self.haystack, (start, end))
    }

    /// What the named group matched. `None` if it took no part in the match, or there is no such
    /// group.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "see #12")]
    /// let caps = regex!(r"#(?<id>\d+)").captures(haystack).unwrap();
    /// assert_eq!(caps.name("id").unwrap().range(), 5..7);
    /// assert_eq!(caps.name("title"), None);
    /// ```
    #[inline(always)]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.names.iter().position(|&group| group == Some(name))?)
    }

    /// The text of the whole match, and of the `N` groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern: see
    /// [`Regex::static_captures_len`](super::Regex::static_captures_len).
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex; haystack = "id=<7>", digits = "7")]
    /// let (whole, [_key, value]) =
    ///     regex!(r"(\w+)=(?:\[(\d+)\]|<(\d+)>)").captures(haystack).unwrap().extract();
    /// assert_eq!((whole, value), (haystack, digits));
    /// ```
    #[inline(always)]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        let Some(len) = self.static_captures_len else {
            panic!("number of capture groups can vary in a match");
        };
        let groups = len - 1;
        assert!(N == groups, "asked for {N} groups, but must ask for {groups}");
        let whole = self.get_match().text();
        let mut texts = [whole; N];
        let groups = (1..self.len()).filter_map(|i| self.get(i));
        for (text, group) in texts.iter_mut().zip(groups) {
            *text = group.text();
        }
        (whole, texts)
    }

    /// Every group in order, starting with group 0.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "42")]
    /// let caps = regex!(r"(-)?(\d+)").captures(haystack).unwrap();
    /// let present: Vec<bool> = caps.iter().map(|group| group.is_some()).collect();
    /// assert_eq!(present, [true, false, true]);
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { caps: self, groups: 0..self.len() }
    }

    /// The number of groups in the pattern, counting group 0 and those that did not match.
    ///
    /// ```
    #[doc = setup!(regex; haystack = "42")]
    /// assert_eq!(regex!(r"(-)?(\d+)").captures(haystack).unwrap().len(), 3);
    /// ```
    #[expect(clippy::len_without_is_empty, reason = "there is always a group 0")]
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline(always)]
    fn index(&self, i: usize) -> &Text {
        match self.get(i) {
            Some(group) => group.text(),
            None => panic!("no group at index '{i}'"),
        }
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline(always)]
    fn index(&self, name: &str) -> &Text {
        match self.name(name) {
            Some(group) => group.text(),
            None => panic!("no group named '{name}'"),
        }
    }
}

impl fmt::Debug for Captures<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = |i: usize| {
            debug_with(move |f| match self.names[i] {
                Some(name) => write!(f, "{i}/{name:?}"),
                None => write!(f, "{i}"),
            })
        };
        let value = |i: usize| {
            debug_with(move |f| match self.get(i) {
                Some(group) => write!(f, "{:?}/{:?}", group.range(), quoted(group.text())),
                None => f.write_str("None"),
            })
        };
        let groups = debug_with(|f| {
            f.debug_map().entries((0..self.len()).map(|i| (key(i), value(i)))).finish()
        });
        f.debug_tuple("Captures").field(&groups).finish()
    }
}

/// The groups of one match, from [`Captures::iter`]. A group that took no part is `None`.
///
/// ```
#[doc = setup!(regex; haystack = "42")]
/// let caps = regex!(r"(-)?(\d+)").captures(haystack).unwrap();
/// assert_eq!(caps.iter().len(), 3);
/// assert_eq!(caps.iter().flatten().count(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    caps: &'c Captures<'h>,
    groups: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Option<Match<'h>>> {
        Some(self.caps.get(self.groups.next()?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}
