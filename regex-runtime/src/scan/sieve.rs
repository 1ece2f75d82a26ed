//! Finds any of hundreds of literals, which would swamp a vector's eight buckets.

use super::Scanner;
use crate::class::ahead;
use crate::matcher::Cursor;

/// Literals in 64 buckets. Four bytes of text pick the buckets, and eight confirm a literal in them.
#[derive(Debug)]
pub struct Sieve {
    /// For each of four offsets, then each byte: the buckets with a literal that allows it there.
    buckets: &'static [[u8; 8]; 1024],
    /// The buckets' literals, an equal number each until they run out. A literal is three words: the
    /// bits of eight bytes that it fixes, their value, and its label.
    literals: &'static [[[u8; 8]; 3]],
}

impl Sieve {
    pub const fn new(buckets: &'static [u8], literals: &'static [u8]) -> Self {
        let buckets = buckets.as_chunks().0.first_chunk().expect("the macro wrote four tables");
        Self { buckets, literals: literals.as_chunks().0.as_chunks().0 }
    }

    /// The first position at or after `at` with a literal whose label `accept` takes.
    #[inline]
    pub(crate) fn find(
        &self,
        text: &[u8],
        mut at: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        while let Some(bytes) = ahead::<8>(text, at) {
            if self.has_literal(bytes, &mut accept) {
                return Some(at);
            }
            at += 1;
        }
        // A literal that fits in what is left allows anything after it, such as these zeros.
        let mut rest = text[at..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        (at..text.len()).find(|_| {
            let bytes = rest.to_le_bytes();
            rest >>= 8;
            self.has_literal(&bytes, &mut accept)
        })
    }

    #[inline(always)]
    fn has_literal(&self, bytes: &[u8; 8], accept: &mut impl FnMut(usize) -> bool) -> bool {
        let allowed = |offset: usize| {
            u64::from_le_bytes(self.buckets[256 * offset + usize::from(bytes[offset])])
        };
        let buckets = allowed(0) & allowed(1) & allowed(2) & allowed(3);
        buckets != 0 && self.confirm(buckets, u64::from_le_bytes(*bytes), accept)
    }

    #[inline(never)]
    fn confirm(
        &self,
        mut buckets: u64,
        bytes: u64,
        accept: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        let size = self.literals.len().div_ceil(64);
        while buckets != 0 {
            let first = buckets.trailing_zeros() as usize * size;
            buckets &= buckets - 1;
            for literal in self.literals.iter().skip(first).take(size) {
                let [fixed, value, label] = literal.map(u64::from_le_bytes);
                if bytes & fixed == value && accept(label as usize) {
                    return true;
                }
            }
        }
        false
    }
}

impl Scanner for Sieve {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Cursor {
        self.find(text, at, |_| true).map_or(Cursor::exhausted(text), Cursor::single)
    }
}
