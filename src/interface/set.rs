//! `RegexSet`.

use core::fmt;

use inline_regex_runtime::SetMatcher;

use super::{SetMatches, Text, raw, start};

/// Several patterns compiled together, made by `regex_set!`.
///
/// A set tells which of its patterns match, not where. Patterns are numbered from 0 in the order
/// they were written.
///
/// ```
#[doc = setup!(RegexSet, regex_set; haystack = "error: disk 3")]
///
/// static RULES: &RegexSet = regex_set!["^error", "^warning", r"disk \d"];
///
/// assert_eq!(RULES.matches(haystack).into_iter().collect::<Vec<_>>(), [0, 2]);
/// ```
#[derive(Clone, Copy)]
pub struct RegexSet {
    pub(crate) patterns: &'static [&'static str],
    pub(crate) matcher: SetMatcher,
}

impl RegexSet {
    /// The set with no patterns, which matches nothing.
    ///
    /// ```
    #[doc = setup!(RegexSet; haystack = "")]
    /// assert!(!RegexSet::empty().is_match(haystack));
    /// ```
    #[inline]
    pub const fn empty() -> Self {
        Self { patterns: &[], matcher: SetMatcher::EMPTY }
    }

    /// Whether any pattern matches. This stops at the first that does.
    ///
    /// ```
    #[doc = setup!(regex_set; haystack = "notes.bak")]
    /// assert!(regex_set!["~$", r"\.bak$"].is_match(haystack));
    /// ```
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.matcher.is_match(raw(haystack), 0)
    }

    /// [`is_match`](Self::is_match), for matches that begin at `start` or later. `^` and `\b` still
    /// see what lies before.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex_set; haystack = "undo")]
    /// assert!(!regex_set![r"\bdo", "un"].is_match_at(haystack, 2));
    /// ```
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        start::checked(haystack, start).is_some_and(|at| self.matcher.is_match(raw(haystack), at))
    }

    /// Which patterns match.
    ///
    /// ```
    #[doc = setup!(regex_set; haystack = "hunter2")]
    /// let found = regex_set!["[a-z]", "[A-Z]", "[0-9]"].matches(haystack);
    /// assert_eq!(found.iter().collect::<Vec<_>>(), [0, 2]);
    /// ```
    #[inline]
    pub fn matches(&self, haystack: &Text) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches), for matches that begin at `start` or later. `^` and `\b` still
    /// see what lies before.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    ///
    /// # Example
    ///
    /// ```
    #[doc = setup!(regex_set; haystack = "undo")]
    /// let found = regex_set![r"\bdo", "un", "do"].matches_at(haystack, 2);
    /// assert_eq!(found.iter().collect::<Vec<_>>(), [2]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Text, start: usize) -> SetMatches {
        let mut found = SetMatches::none(self.len());
        if let Some(at) = start::checked(haystack, start) {
            self.matcher.matches(raw(haystack), at, found.words_mut());
        }
        found
    }

    /// The number of patterns.
    ///
    /// ```
    #[doc = setup!(regex_set;)]
    /// assert_eq!(regex_set!["a", "b"].len(), 2);
    /// ```
    #[inline]
    pub const fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Whether there are no patterns.
    ///
    /// ```
    #[doc = setup!(regex_set;)]
    /// assert!(regex_set![].is_empty());
    /// ```
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.patterns.is_empty()
    }

    /// The patterns as they were written.
    ///
    /// ```
    #[doc = setup!(regex_set;)]
    /// assert_eq!(regex_set!["a+", r"\d"].patterns(), ["a+", r"\d"]);
    /// ```
    #[inline]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }
}

impl Default for RegexSet {
    #[inline]
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns)
    }
}
