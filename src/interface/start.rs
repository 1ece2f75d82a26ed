//! Where a search may begin. Generated code assumes a boundary no later than the haystack's end.

use super::{Text, is_boundary};

/// The first boundary at or after `offset`, or `offset` itself if that is past the end.
#[inline]
pub(super) fn next_boundary(haystack: &Text, mut offset: usize) -> usize {
    while offset < haystack.len() && !is_boundary(haystack, offset) {
        offset += 1;
    }
    offset
}

/// Where to search for a caller who asked for `start`.
///
/// As in the `regex` crate, one past the end finds nothing, so that a loop can step over an empty
/// match at the end; anything later is the caller's bug.
#[inline]
#[track_caller]
pub(super) fn checked(haystack: &Text, start: usize) -> Option<usize> {
    let len = haystack.len();
    assert!(start <= len + 1, "start {start} is out of bounds for a haystack of length {len}");
    (start <= len).then(|| next_boundary(haystack, start))
}

/// `start`, if a match can begin just there.
#[inline]
#[track_caller]
pub(super) fn exact(haystack: &Text, start: usize) -> Option<usize> {
    checked(haystack, start).filter(|&at| at == start)
}
