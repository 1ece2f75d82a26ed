//! Finds candidates: positions where the bytes that a pattern requires may be present.

pub(crate) mod cursor;
pub(crate) mod filters;
mod frame;
pub(crate) mod gates;
pub(crate) mod ladder;
mod sieve;
pub(crate) mod starts;
pub(crate) mod walk;

pub use cursor::Cursor;
pub use frame::Frame;
pub(crate) use frame::Order;
pub use gates::Gate;
pub use ladder::Ladder;
pub use sieve::Sieve;

pub trait Scanner {
    /// The next window with candidates, from `at` or a little before.
    fn scan(&self, text: &[u8], at: usize) -> Window;
}

/// Candidates that a scan has found and no search has used yet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Window {
    /// The offset that bit 0 of `candidates` stands for.
    pub(crate) base: usize,
    pub(crate) candidates: u64,
    /// The first offset that has not been scanned.
    pub(crate) scanned: usize,
}

impl Window {
    pub(crate) const BYTES: usize = u64::BITS as usize;

    /// There is no candidate before `scanned`.
    #[inline]
    pub(crate) const fn empty(scanned: usize) -> Self {
        Self { base: scanned, candidates: 0, scanned }
    }

    pub(crate) fn single(candidate: usize) -> Self {
        Self { base: candidate, candidates: 1, scanned: candidate + 1 }
    }

    pub(crate) fn exhausted(text: &[u8]) -> Self {
        Self::empty(text.len())
    }

    /// The first candidate at or after `from`, which never decreases from call to call.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        text: &[u8],
        mut from: usize,
        mut scan: impl FnMut(usize) -> Self,
    ) -> Option<usize> {
        // Locals, since a window read back from where it has just been written would stall.
        let Self { mut base, mut candidates, mut scanned } = *self;
        loop {
            from = from.max(base);
            let passed = from - base;
            if passed < Self::BYTES && candidates >> passed != 0 {
                return Some(from + (candidates >> passed).trailing_zeros() as usize);
            }
            from = from.max(scanned);
            if from >= text.len() {
                return None;
            }
            Self { base, candidates, scanned } = scan(from);
            *self = Self { base, candidates, scanned };
        }
    }
}
