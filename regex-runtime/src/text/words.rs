//! Matches a long list of words through a trie, where code for each would swamp the compiler.

use inline_regex_automaton::trie::{ENDS_WORD, WIDTH_SHIFT};

use crate::vector::chunk;

/// A trie over symbols, each of which stands for bytes that the words never tell apart.
#[derive(Debug)]
pub struct Words {
    symbols: &'static [u8; 256],
    /// The root comes first. A node is a header, the index of a child or 0 for each of the symbols
    /// that the header spans, and the word's rank if one ends here: 32 bits each.
    cells: &'static [u8],
}

impl Words {
    pub const fn new(symbols: &'static [u8; 256], cells: &'static [u8]) -> Self {
        Self { symbols, cells }
    }

    /// The end of the earliest-listed word at `pos` of rank `least` or more, which then moves past it.
    #[inline]
    pub fn next(&self, text: &[u8], pos: usize, least: &mut usize) -> Option<usize> {
        let (rank, end) = self.first(text, pos, *least)?;
        *least = rank + 1;
        Some(end)
    }

    #[inline(always)]
    fn cell(&self, index: usize) -> u32 {
        u32::from_le_bytes(*chunk(self.cells, 4 * index))
    }

    #[inline]
    fn first(&self, text: &[u8], mut pos: usize, least: usize) -> Option<(usize, usize)> {
        let mut best: Option<(usize, usize)> = None;
        let mut node = 0;
        loop {
            let header = self.cell(node);
            let children = (header >> WIDTH_SHIFT) as u16 as usize;
            if header & ENDS_WORD != 0 {
                let rank = self.cell(node + 1 + children) as usize;
                if rank >= least && best.is_none_or(|(best, _)| rank < best) {
                    best = Some((rank, pos));
                }
            }
            let Some(&byte) = text.get(pos) else { return best };
            let child = usize::from(self.symbols[usize::from(byte)].wrapping_sub(header as u8));
            if child >= children {
                return best;
            }
            (node, pos) = (self.cell(node + 1 + child) as usize, pos + 1);
            if node == 0 {
                return best;
            }
        }
    }
}
