//! Membership in a large Unicode class.

/// The characters beyond ASCII that a class holds.
#[derive(Clone, Copy, Debug)]
pub struct CharTable {
    /// A bit for each character of up to two bytes, which is most alphabets.
    two_byte: &'static [[u8; 8]; 32],
    /// For each page of 256 characters, counted from U+0000, which of `bitmaps` describes it.
    pages: &'static [u8],
    bitmaps: &'static [[u8; 32]],
    /// For the characters past the last page: where each range starts, and where it has ended.
    edges: &'static [[u8; 4]],
}

impl CharTable {
    pub const fn new(
        two_byte: &'static [u8],
        pages: &'static [u8],
        bitmaps: &'static [u8],
        edges: &'static [u8],
    ) -> Self {
        let two_byte = two_byte.as_chunks().0.first_chunk().expect("the macro wrote 2,048 bits");
        Self { two_byte, pages, bitmaps: bitmaps.as_chunks().0, edges: edges.as_chunks().0 }
    }

    #[inline]
    pub const fn contains(&self, c: u32) -> bool {
        if c < 0x800 {
            u64::from_le_bytes(self.two_byte[c as usize / 64]) >> (c % 64) & 1 == 1
        } else {
            self.contains_long(c)
        }
    }

    /// Out of line, to keep the many callers of `contains` small.
    #[inline(never)]
    const fn contains_long(&self, c: u32) -> bool {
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
#[inline(never)]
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
