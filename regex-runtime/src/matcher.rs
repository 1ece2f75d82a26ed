//! The contract between generated code and the `inline-regex` interface.

/// The value of a capture slot whose group took no part in the match.
pub const UNSET: usize = usize::MAX;

/// The start and end of a match.
pub type Span = (usize, usize);

/// The entry points generated for one pattern.
///
/// Each takes the whole text, so that assertions can look behind, and the offset at which to start.
/// That offset is at most the text's length and, for a `str` pattern, on a character boundary.
#[derive(Clone, Copy, Debug)]
pub struct Matcher {
    /// Whether there is a match.
    pub is_match: fn(&[u8], usize) -> bool,
    /// The end of some match that starts where the leftmost one does, and ends no later.
    pub shortest_match: fn(&[u8], usize) -> Option<usize>,
    /// Whether some way of matching covers the whole text.
    pub is_full_match: fn(&[u8]) -> bool,
    /// The leftmost-first match.
    pub find: fn(&[u8], usize, &mut Cursor) -> Option<Span>,
    /// Like `find`, into two slots for each group, group 0 included. The slots arrive [`UNSET`],
    /// and mean nothing when the answer is `false`.
    pub captures: fn(&[u8], usize, &mut Cursor, &mut [usize]) -> bool,
}

/// Candidates that a scan has found and no search has used yet.
///
/// An iterator keeps one between searches, so that dense matches share a scan. It serves one
/// pattern and one text, at offsets that never decrease.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// The offset that bit 0 of `candidates` stands for.
    pub(crate) base: usize,
    pub(crate) candidates: u64,
    /// The first offset that has not been scanned.
    pub(crate) scanned: usize,
}

impl Cursor {
    /// A cursor that has scanned nothing.
    #[inline]
    pub const fn new() -> Self {
        Self { base: 0, candidates: 0, scanned: 0 }
    }
}
