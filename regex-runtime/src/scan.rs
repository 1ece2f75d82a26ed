//! Finds candidates: positions where the bytes that a pattern requires may be present.

mod filters;
mod sieve;

pub use filters::{Buckets, ByteProbe, Bytes, NibbleProbe, Sets, Streak};
pub use sieve::Sieve;

use crate::matcher::Cursor;

pub trait Scanner {
    /// The next stretch with candidates, from `at` or a little before, which is inside the text.
    fn scan(&self, text: &[u8], at: usize) -> Cursor;
}

impl Cursor {
    pub(crate) fn single(candidate: usize) -> Self {
        Self { base: candidate, candidates: 1, scanned: candidate + 1 }
    }

    pub(crate) fn exhausted(text: &[u8]) -> Self {
        Self { base: text.len(), candidates: 0, scanned: text.len() }
    }

    /// The first candidate at or after `from`.
    #[inline(always)]
    pub fn next(&mut self, scanner: &impl Scanner, text: &[u8], mut from: usize) -> Option<usize> {
        loop {
            let passed = from.wrapping_sub(self.base);
            if passed < 64 && self.candidates >> passed != 0 {
                return Some(from + (self.candidates >> passed).trailing_zeros() as usize);
            }
            if from < self.base {
                from = self.base;
                continue;
            }
            from = from.max(self.scanned);
            if from >= text.len() {
                return None;
            }
            *self = scanner.scan(text, from);
            from = from.max(self.base);
        }
    }
}
