//! Finds any of hundreds of literals, which would swamp a vector's eight buckets.

use super::{Scanner, Window};
use crate::text::step::ahead;
use inline_regex_automaton::packed::entry;

/// Literals in 64 buckets. Four bytes of text pick the buckets, and eight confirm a literal in them.
#[derive(Debug)]
pub struct Sieve {
    /// For each of four offsets, then each byte: the buckets with a literal that allows it there.
    buckets: &'static [u8; 8 * 1024],
    /// The buckets' literals, an equal number each until they run out. A literal is two words: the
    /// bits of eight bytes that it fixes, and their value.
    literals: &'static [u8],
}

const LITERAL_BYTES: usize = 2 * size_of::<u64>();

impl Sieve {
    pub const fn new(buckets: &'static [u8; 8 * 1024], literals: &'static [u8]) -> Self {
        Self { buckets, literals }
    }

    /// The first position at or after `at` with a literal.
    #[inline]
    fn find(&self, text: &[u8], mut at: usize) -> Option<usize> {
        while let Some(bytes) = ahead::<8>(text, at) {
            if self.has_literal(bytes) {
                return Some(at);
            }
            at += 1;
        }
        // A literal that fits in what is left allows anything after it, such as these zeros.
        let mut rest = text[at..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        (at..text.len()).find(|_| {
            let bytes = rest.to_le_bytes();
            rest >>= 8;
            self.has_literal(&bytes)
        })
    }

    #[inline(always)]
    fn has_literal(&self, bytes: &[u8; 8]) -> bool {
        let allowed = |offset: usize| {
            u64::from_le_bytes(*entry(self.buckets, 256 * offset + usize::from(bytes[offset])))
        };
        let buckets = allowed(0) & allowed(1) & allowed(2) & allowed(3);
        buckets != 0 && self.confirm(buckets, u64::from_le_bytes(*bytes))
    }

    #[inline(never)]
    fn confirm(&self, mut buckets: u64, bytes: u64) -> bool {
        let size = (self.literals.len() / LITERAL_BYTES).div_ceil(64);
        while buckets != 0 {
            let first = buckets.trailing_zeros() as usize * size;
            buckets &= buckets - 1;
            for literal in self.literals.chunks_exact(LITERAL_BYTES).skip(first).take(size) {
                let [fixed, value] = [0, 1].map(|word| u64::from_le_bytes(*entry(literal, word)));
                if bytes & fixed == value {
                    return true;
                }
            }
        }
        false
    }
}

impl Scanner for Sieve {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Window {
        self.find(text, at).map_or(Window::exhausted(text), Window::single)
    }
}
