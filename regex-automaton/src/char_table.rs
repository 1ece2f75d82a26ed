//! Membership in a large Unicode class.

use crate::COMMON_CHARS;
use crate::packed::entry;

/// The characters beyond ASCII that a class holds.
#[derive(Clone, Copy, Debug)]
pub struct CharTable {
    /// A bit for each character of up to two bytes, which is most alphabets.
    pub common: &'static [u8; COMMON_CHARS as usize / 8],
    /// For each page of 256 characters, counted from U+0000, which of `bitmaps` describes it.
    pub pages: &'static [u8],
    pub bitmaps: &'static [u8],
    /// For the characters past the last page: where each range starts, and where it has ended.
    pub edges: &'static [u8],
}

impl CharTable {
    #[inline(always)]
    pub const fn contains(&self, c: u32) -> bool {
        let page = (c >> 8) as usize;
        if c < COMMON_CHARS {
            has_bit(self.common, c as usize)
        } else if page < self.pages.len() {
            has_bit(self.bitmaps, 256 * self.pages[page] as usize + c as usize % 256)
        } else {
            !self.edges.is_empty() && edges_passed(self.edges, c) % 2 == 1
        }
    }
}

#[inline(always)]
pub const fn has_bit(bitmap: &[u8], bit: usize) -> bool {
    bitmap[bit / 8] >> (bit % 8) & 1 == 1
}

/// How many of the sorted 32-bit `edges` are at most `c`. No branch of this binary search depends on
/// the character, so none is mispredicted.
#[inline(never)]
pub const fn edges_passed(edges: &[u8], c: u32) -> usize {
    let (mut passed, mut unknown) = (0, edges.len() / size_of::<u32>());
    while unknown > 0 {
        let half = unknown.div_ceil(2);
        passed += half * (u32::from_le_bytes(*entry(edges, passed + half - 1)) <= c) as usize;
        unknown -= half;
    }
    passed
}
