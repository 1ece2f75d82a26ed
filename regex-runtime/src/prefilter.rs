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
    /// The next window with candidates, none of them before `at`. If it is empty, the text has no more.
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

    /// What it says from `pos` on.
    #[inline(always)]
    pub(crate) fn since(self, pos: usize) -> Self {
        let passed = pos.saturating_sub(self.base);
        let candidates = if passed < Self::BYTES { self.candidates >> passed } else { 0 };
        Self { base: self.base + passed, candidates, ..self }
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        if self.candidates == 0 {
            return None;
        }
        Some(self.base + self.candidates.trailing_zeros() as usize)
    }

    /// The first candidate at or after `from`, which never decreases from call to call. `scan` keeps
    /// the promise of [`Scanner::scan`].
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        text: &[u8],
        from: usize,
        scan: impl FnOnce(usize) -> Self,
    ) -> Option<usize> {
        let from = from.max(self.base);
        let passed = from - self.base;
        if passed < Self::BYTES && self.candidates >> passed != 0 {
            return Some(from + (self.candidates >> passed).trailing_zeros() as usize);
        }
        let at = from.max(self.scanned);
        if at >= text.len() {
            return None;
        }
        // Locals, since a window read back from where it has just been written would stall.
        let Self { base, candidates, scanned } = scan(at);
        *self = Self { base, candidates, scanned };
        Self { base, candidates, scanned }.first()
    }
}
