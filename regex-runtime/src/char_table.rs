//! Membership in a large Unicode class.

/// The characters beyond ASCII that a class holds.
#[derive(Clone, Copy, Debug)]
pub struct CharTable {
    /// For each page of 256 characters, counted from U+0000, which of `bitmaps` describes it.
    pages: &'static [u8],
    bitmaps: &'static [[u8; 32]],
    /// For the characters past the last page: where each range starts, and where it has ended.
    edges: &'static [[u8; 4]],
}

impl CharTable {
    pub const fn new(pages: &'static [u8], bitmaps: &'static [u8], edges: &'static [u8]) -> Self {
        Self { pages, bitmaps: bitmaps.as_chunks().0, edges: edges.as_chunks().0 }
    }

    #[inline]
    pub const fn contains(&self, c: u32) -> bool {
        let page = (c >> 8) as usize;
        if page < self.pages.len() {
            has_bit(&self.bitmaps[self.pages[page] as usize], c as u8)
        } else {
            edges_passed(self.edges, c) % 2 == 1
        }
    }
}

#[inline]
pub(crate) const fn has_bit(bitmap: &[u8; 32], bit: u8) -> bool {
    bitmap[bit as usize / 8] >> (bit % 8) & 1 == 1
}

/// How many of the sorted `edges` are at most `c`.
pub(crate) const fn edges_passed(edges: &[[u8; 4]], c: u32) -> usize {
    let (mut low, mut high) = (0, edges.len());
    while low < high {
        let middle = (low + high) / 2;
        if u32::from_le_bytes(edges[middle]) <= c {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}
