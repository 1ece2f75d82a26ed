//! Decides whether a whole short text matches, in a loop whose only branch depends on the length.

use crate::text::step::ahead;

/// A DFA that takes each byte as it comes. The first byte of a two-byte character changes no
/// state, but picks the page in which the second is looked up.
#[derive(Debug)]
pub struct ByteDfa {
    /// For each byte, where the page for the next byte starts in `symbols`, in steps of 64.
    pub pages: &'static [u8; 256],
    pub symbols: &'static [u8],
    /// Rows of 16-bit states, one for each symbol; a state is the index of its row. In place of
    /// symbol 0 is the answer at the text's end: 0 for no, 1 for yes, 2 for "cannot tell".
    pub transitions: &'static [u8],
    pub start: usize,
}

impl ByteDfa {
    /// `None` if the text has a character that the table does not cover.
    #[inline]
    pub fn accepts(&self, text: &[u8]) -> Option<bool> {
        let step = |cell: usize| Some(u16::from_le_bytes(*ahead(self.transitions, 2 * cell)?));
        let (mut state, mut page) = (self.start, 0);
        for &byte in text {
            let symbol = *self.symbols.get(64 * page + usize::from(byte))?;
            page = usize::from(self.pages[usize::from(byte)]);
            state = step(state + usize::from(symbol))?.into();
        }
        let answer = step(state)?;
        (answer < 2).then_some(answer == 1)
    }
}
