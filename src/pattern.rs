//! What `regex!` leaves in the program for one pattern.

use inline_regex_runtime::{Matcher, Search};

/// A compiled pattern and the facts about it that `Regex` reports.
#[expect(missing_debug_implementations, reason = "it would link a formatter for every table")]
pub struct Pattern {
    /// The pattern as it was written.
    pub source: &'static str,
    /// One entry for each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    /// The number of groups in every match, group 0 included, if it never varies.
    pub static_captures_len: Option<usize>,
    /// The generated entry points.
    pub matcher: Matcher,
}

/// The part of a [`Pattern`] that makes a `Captures`, without the other entry points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GroupFinder {
    pub(crate) names: &'static [Option<&'static str>],
    pub(crate) static_captures_len: Option<usize>,
    pub(crate) search: Search,
}

impl Pattern {
    #[inline]
    pub(crate) fn group_finder(&self) -> GroupFinder {
        let Self { names, static_captures_len, .. } = *self;
        GroupFinder { names, static_captures_len, search: self.matcher.search }
    }
}
