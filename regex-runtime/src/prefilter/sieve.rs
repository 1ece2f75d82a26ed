//! Finds any of up to hundreds of literals, which swamp Teddy's eight buckets.

use super::filters::{Teddy, confirmed};
use super::{Scanner, Window};
use crate::vector::{chunk, chunk_at};

/// Literals in 64 buckets, behind a vector scan. At each candidate of that scan, four bytes of text
/// pick the buckets, and eight confirm a literal in them.
#[derive(Debug)]
pub struct Sieve {
    teddy: Teddy,
    /// For each of four offsets, then each byte: the buckets with a literal that allows it there.
    buckets: &'static [u8; 8 * 1024],
    /// The buckets' literals, an equal number each until they run out. A literal is two words: the
    /// bits of eight bytes that it fixes, and their value.
    literals: &'static [u8],
}

const LITERAL_BYTES: usize = 2 * size_of::<u64>();

impl Sieve {
    pub const fn new(
        teddy: Teddy,
        buckets: &'static [u8; 8 * 1024],
        literals: &'static [u8],
    ) -> Self {
        Self { teddy, buckets, literals }
    }

    #[inline(always)]
    fn has_literal(&self, text: &[u8], pos: usize) -> bool {
        let bytes = match chunk_at(text, pos) {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => padded(&text[pos..]),
        };
        let buckets = self.allowed(bytes, 0)
            & self.allowed(bytes, 1)
            & self.allowed(bytes, 2)
            & self.allowed(bytes, 3);
        buckets != 0 && self.confirm(buckets, bytes)
    }

    #[inline(always)]
    fn allowed(&self, bytes: u64, offset: usize) -> u64 {
        let byte = (bytes >> (8 * offset)) as u8;
        u64::from_le_bytes(*chunk(self.buckets, 8 * (256 * offset + usize::from(byte))))
    }

    #[inline(never)]
    fn confirm(&self, mut buckets: u64, bytes: u64) -> bool {
        let size = (self.literals.len() / LITERAL_BYTES).div_ceil(64) * LITERAL_BYTES;
        while buckets != 0 {
            let mut at = buckets.trailing_zeros() as usize * size;
            let end = self.literals.len().min(at + size);
            while at < end {
                let fixed = u64::from_le_bytes(*chunk(self.literals, at));
                if bytes & fixed == u64::from_le_bytes(*chunk(self.literals, at + 8)) {
                    return true;
                }
                at += LITERAL_BYTES;
            }
            buckets &= buckets - 1;
        }
        false
    }
}

/// The last few bytes of a text. A literal that fits in them allows anything after it, such as zeros.
#[cold]
fn padded(rest: &[u8]) -> u64 {
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

impl Scanner for Sieve {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Window {
        confirmed(at, |at| self.teddy.scan_roughly(text, at), |pos| self.has_literal(text, pos))
    }
}
