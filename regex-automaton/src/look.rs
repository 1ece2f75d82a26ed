//! The assertions that look at the neighbours of a position.

use crate::char_table::CharTable;
use crate::utf8::{decode_wide, start_before};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    CrlfLineStart,
    CrlfLineEnd,
    Word { test: WordTest, unicode: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordTest {
    Boundary,
    NotBoundary,
    Start,
    End,
    StartHalf,
    EndHalf,
}

impl Look {
    /// An NFA names an assertion by its index here.
    pub const ALL: [Self; 18] = [
        Self::TextStart,
        Self::TextEnd,
        Self::LineStart,
        Self::LineEnd,
        Self::CrlfLineStart,
        Self::CrlfLineEnd,
        Self::Word { test: WordTest::Boundary, unicode: false },
        Self::Word { test: WordTest::NotBoundary, unicode: false },
        Self::Word { test: WordTest::Start, unicode: false },
        Self::Word { test: WordTest::End, unicode: false },
        Self::Word { test: WordTest::StartHalf, unicode: false },
        Self::Word { test: WordTest::EndHalf, unicode: false },
        Self::Word { test: WordTest::Boundary, unicode: true },
        Self::Word { test: WordTest::NotBoundary, unicode: true },
        Self::Word { test: WordTest::Start, unicode: true },
        Self::Word { test: WordTest::End, unicode: true },
        Self::Word { test: WordTest::StartHalf, unicode: true },
        Self::Word { test: WordTest::EndHalf, unicode: true },
    ];
}

/// All that assertions can tell about the character on one side of a position: bits from [`traits`].
pub type Traits = u16;

pub mod traits {
    use super::Traits;

    /// There is no character.
    pub const EDGE: Traits = 1;
    pub const LINE_FEED: Traits = 1 << 1;
    pub const CARRIAGE_RETURN: Traits = 1 << 2;
    pub const ASCII_WORD: Traits = 1 << 3;
    pub const UNICODE_WORD: Traits = 1 << 4;
    /// Not UTF-8. The assertions that need no word nearby refuse it, so as not to split a character.
    pub const INVALID: Traits = 1 << 5;
    /// A stray continuation byte. It is invalid seen from before; seen from after, `regex` lets the
    /// character that it follows speak for it.
    pub const STRAY: Traits = 1 << 6;
    /// From this bit on, each tells membership in a class that a look-around of one character names.
    pub const FIRST_CLASS_BIT: u32 = 7;

    pub const fn of_byte(byte: u8) -> Traits {
        match byte {
            b'\n' => LINE_FEED,
            b'\r' => CARRIAGE_RETURN,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => ASCII_WORD | UNICODE_WORD,
            0x80.. => INVALID,
            _ => 0,
        }
    }
}

impl Look {
    /// The traits that it reads.
    pub const fn needs(self) -> Traits {
        use traits::*;
        match self {
            Self::TextStart | Self::TextEnd => EDGE,
            Self::LineStart | Self::LineEnd => EDGE | LINE_FEED,
            Self::CrlfLineStart | Self::CrlfLineEnd => EDGE | LINE_FEED | CARRIAGE_RETURN,
            Self::Word { unicode: false, .. } => ASCII_WORD,
            Self::Word { unicode: true, .. } => UNICODE_WORD | INVALID | STRAY,
        }
    }

    /// Whether it holds between two characters.
    pub const fn holds(self, before: Traits, after: Traits) -> bool {
        use traits::*;
        let needed = self.needs();
        let (before, after) = (before & needed & !STRAY, after & needed);
        let after = if after & STRAY != 0 { INVALID } else { after };
        let splits_crlf = before == CARRIAGE_RETURN && after == LINE_FEED;
        let (word_before, word_after) = (before & !INVALID != 0, after & !INVALID != 0);
        match self {
            Self::TextStart | Self::LineStart | Self::CrlfLineStart => before != 0 && !splits_crlf,
            Self::TextEnd | Self::LineEnd | Self::CrlfLineEnd => after != 0 && !splits_crlf,
            Self::Word { test, .. } => match test {
                WordTest::Boundary => word_before != word_after,
                WordTest::NotBoundary => before == after && before != INVALID,
                WordTest::Start => !word_before && word_after,
                WordTest::End => word_before && !word_after,
                WordTest::StartHalf => before == 0,
                WordTest::EndHalf => after == 0,
            },
        }
    }
}

/// The traits of what begins at `pos`. `word` is the table of `\w`, if Unicode words matter.
#[inline]
pub const fn traits_after(text: &[u8], pos: usize, word: Option<&CharTable>) -> Traits {
    if pos >= text.len() {
        return traits::EDGE;
    }
    match (decode_wide(text, pos), word) {
        (Some((c, _)), Some(word)) if word.contains(c) => traits::UNICODE_WORD,
        (Some(_), _) => 0,
        (None, _) => traits::of_byte(text[pos]),
    }
}

/// The traits of what ends at `pos`.
#[inline]
pub const fn traits_before(text: &[u8], pos: usize, word: Option<&CharTable>) -> Traits {
    match pos {
        0 => traits::EDGE,
        _ if text[pos - 1].is_ascii() => traits::of_byte(text[pos - 1]),
        _ => {
            let speaker = traits_after(text.split_at(pos).0, start_before(text, pos), word);
            speaker & (traits::UNICODE_WORD | traits::INVALID)
        }
    }
}
