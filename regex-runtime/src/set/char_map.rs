//! Gives the symbol of a character beyond ASCII, as quickly for many classes as for one.

use inline_regex_automaton::set::{PAGE, RUN_SHIFT};

use inline_regex_automaton::packed::entry;

#[derive(Debug)]
pub struct CharMap {
    /// For each block of characters from U+0000, the 16-bit number of its page in `pages`.
    pub blocks: &'static [u8],
    pub pages: &'static [u8],
    /// For the characters past the last block: the first of each run, with its symbol.
    pub runs: &'static [u32],
}

impl CharMap {
    #[inline(always)]
    pub(super) fn symbol(&self, c: u32) -> u8 {
        let block = c as usize / PAGE;
        if block < self.blocks.len() / 2 {
            let page = usize::from(u16::from_le_bytes(*entry(self.blocks, block)));
            self.pages[PAGE * page + c as usize % PAGE]
        } else {
            self.runs[self.runs.partition_point(|run| run >> RUN_SHIFT <= c) - 1] as u8
        }
    }
}
