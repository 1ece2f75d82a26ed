//! Matches a long list of words through a trie, where code for each would swamp the compiler.

/// A trie over symbols, each of which stands for bytes that the words never tell apart.
#[derive(Debug)]
pub struct Words {
    symbols: &'static [u8; 256],
    /// The root comes first. A node is a header (its lowest symbol, then from bit 8 how many
    /// symbols follow on, then at bit 31 whether a word ends here), the index of a child or 0 for
    /// each of those symbols, and the word's rank if one ends here.
    cells: &'static [[u8; 4]],
}

impl Words {
    pub const fn new(symbols: &'static [u8; 256], cells: &'static [u8]) -> Self {
        Self { symbols, cells: cells.as_chunks().0 }
    }

    /// The rank and end of the earliest-listed word at `pos`, among those of rank `least` or more.
    #[inline]
    pub fn first(&self, text: &[u8], mut pos: usize, least: usize) -> Option<(usize, usize)> {
        let cell = |index: usize| u32::from_le_bytes(self.cells[index]) as usize;
        let mut best: Option<(usize, usize)> = None;
        let mut node = 0;
        loop {
            let header = u32::from_le_bytes(self.cells[node]);
            let children = (header >> 8) as u16 as usize;
            if header >> 31 == 1 {
                let rank = cell(node + 1 + children);
                if rank >= least && best.is_none_or(|(best, _)| rank < best) {
                    best = Some((rank, pos));
                }
            }
            let Some(&byte) = text.get(pos) else { return best };
            let child = usize::from(self.symbols[usize::from(byte)].wrapping_sub(header as u8));
            if child >= children {
                return best;
            }
            (node, pos) = (cell(node + 1 + child), pos + 1);
            if node == 0 {
                return best;
            }
        }
    }
}
