//! The offsets and names of groups, which are the same for both kinds of haystack.

use core::iter::FusedIterator;
use core::{fmt, slice};

use inline_regex_runtime::UNSET;

use crate::debug::debug_with;
use crate::slots::Slots;

/// The offsets of each group in a match, filled by
/// [`Regex::captures_read`](crate::Regex::captures_read).
///
/// It does not borrow the haystack, so one value can serve many searches.
///
/// ```
/// use inline_regex::regex;
///
/// let size = regex!(r"(\d+)x(\d+)");
/// let mut locs = size.capture_locations();
/// for (line, height) in [("640x480", Some((4, 7))), ("unknown", None)] {
///     size.captures_read(&mut locs, line);
///     assert_eq!(locs.get(2), height);
/// }
/// ```
#[derive(Clone)]
pub struct CaptureLocations(Slots);

impl CaptureLocations {
    #[inline]
    pub(crate) fn new(len: usize) -> Self {
        Self(Slots::unset(len))
    }

    /// Stores the `len` groups that `search` finds, or none if it says there is no match.
    #[inline(always)]
    pub(crate) fn refill(&mut self, len: usize, search: impl FnOnce(&mut [usize]) -> bool) {
        if self.len() != len {
            *self = Self::new(len);
        }
        let slots = &mut self.0.as_mut_slice()[..2 * len];
        slots.fill(UNSET);
        if !search(slots) {
            slots.fill(UNSET);
        }
    }

    /// The start and end of group `i`. `None` if the last search failed, the group took no part
    /// in the match, or there is no such group.
    ///
    /// ```
    /// use inline_regex::regex;
    ///
    /// let number = regex!(r"(-)?(\d+)");
    /// let mut locs = number.capture_locations();
    /// number.captures_read(&mut locs, "42");
    /// assert_eq!([locs.get(1), locs.get(2), locs.get(3)], [None, Some((0, 2)), None]);
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        self.0.get(i)
    }

    /// The number of groups in the pattern, counting group 0.
    ///
    /// ```
    /// use inline_regex::regex;
    ///
    /// assert_eq!(regex!(r"(-)?(\d+)").capture_locations().len(), 3);
    /// ```
    #[expect(clippy::len_without_is_empty, reason = "there is always a group 0")]
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl fmt::Debug for CaptureLocations {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spans = (0..self.len()).map(|i| self.get(i));
        let list = debug_with(|f| f.debug_list().entries(spans.clone()).finish());
        f.debug_tuple("CaptureLocations").field(&list).finish()
    }
}

/// The names of a pattern's groups, from [`Regex::capture_names`](crate::Regex::capture_names).
///
/// ```
/// use inline_regex::regex;
///
/// let names = regex!(r"(?<key>\w+)(=)(?<value>.*)").capture_names();
/// assert_eq!(names.len(), 4);
/// assert_eq!(names.flatten().collect::<Vec<_>>(), ["key", "value"]);
/// ```
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(slice::Iter<'r, Option<&'r str>>);

impl<'r> CaptureNames<'r> {
    #[inline]
    pub(crate) fn new(names: &'r [Option<&'r str>]) -> Self {
        Self(names.iter())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
