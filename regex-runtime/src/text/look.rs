//! The zero-width assertions. `word` is the table of `\w`, or `None` where Unicode is off.

use inline_regex_automaton::char_table::CharTable;
use inline_regex_automaton::look::{Traits, traits, traits_after, traits_before};

/// `(?m:^)`
#[inline]
pub const fn at_line_start(text: &[u8], pos: usize) -> bool {
    pos == 0 || text[pos - 1] == b'\n'
}

/// `(?m:$)`
#[inline]
pub const fn at_line_end(text: &[u8], pos: usize) -> bool {
    pos >= text.len() || text[pos] == b'\n'
}

/// `(?mR:^)`
#[inline]
pub const fn at_crlf_line_start(text: &[u8], pos: usize) -> bool {
    (pos == 0 || matches!(text[pos - 1], b'\r' | b'\n')) && !splits_crlf(text, pos)
}

/// `(?mR:$)`
#[inline]
pub const fn at_crlf_line_end(text: &[u8], pos: usize) -> bool {
    (pos >= text.len() || matches!(text[pos], b'\r' | b'\n')) && !splits_crlf(text, pos)
}

/// `\b`
#[inline]
pub const fn at_word_boundary(text: &[u8], pos: usize, word: Option<&CharTable>) -> bool {
    before(text, pos, word).is_word() != after(text, pos, word).is_word()
}

/// `\B`
#[inline]
pub const fn off_word_boundary(text: &[u8], pos: usize, word: Option<&CharTable>) -> bool {
    are_alike(before(text, pos, word), after(text, pos, word))
}

/// `\b{start}`
#[inline]
pub const fn at_word_start(text: &[u8], pos: usize, word: Option<&CharTable>) -> bool {
    !before(text, pos, word).is_word() && after(text, pos, word).is_word()
}

/// `\b{end}`
#[inline]
pub const fn at_word_end(text: &[u8], pos: usize, word: Option<&CharTable>) -> bool {
    before(text, pos, word).is_word() && !after(text, pos, word).is_word()
}

/// `\b{start-half}`
#[inline]
pub const fn not_after_word(text: &[u8], pos: usize, word: Option<&CharTable>) -> bool {
    matches!(before(text, pos, word), Side::Other)
}

/// `\b{end-half}`
#[inline]
pub const fn not_before_word(text: &[u8], pos: usize, word: Option<&CharTable>) -> bool {
    matches!(after(text, pos, word), Side::Other)
}

#[inline(always)]
const fn are_alike(before: Side, after: Side) -> bool {
    matches!((before, after), (Side::Word, Side::Word) | (Side::Other, Side::Other))
}

#[inline]
const fn splits_crlf(text: &[u8], pos: usize) -> bool {
    pos > 0 && pos < text.len() && text[pos - 1] == b'\r' && text[pos] == b'\n'
}

/// What lies on one side of a position.
#[derive(Clone, Copy)]
enum Side {
    Other,
    Word,
    /// Not UTF-8. The assertions that need no word nearby refuse it, so as not to split a character.
    Invalid,
}

impl Side {
    const OF_BYTE: [Side; 256] = {
        let mut sides = [Side::Other; 256];
        let mut byte = 0_u8;
        while byte < 128 {
            if byte.is_ascii_alphanumeric() || byte == b'_' {
                sides[byte as usize] = Side::Word;
            }
            byte += 1;
        }
        sides
    };

    /// For the traits of a character beyond ASCII.
    #[inline(always)]
    const fn of(wide: Traits) -> Self {
        match wide {
            traits::UNICODE_WORD => Side::Word,
            traits::INVALID => Side::Invalid,
            _ => Side::Other,
        }
    }

    #[inline(always)]
    const fn is_word(self) -> bool {
        matches!(self, Side::Word)
    }
}

#[inline(always)]
const fn before(text: &[u8], pos: usize, word: Option<&CharTable>) -> Side {
    if pos == 0 || pos > text.len() {
        return Side::Other;
    }
    match word {
        Some(word) if !text[pos - 1].is_ascii() => wide_before(text, pos, word),
        _ => Side::OF_BYTE[text[pos - 1] as usize],
    }
}

#[inline(always)]
const fn after(text: &[u8], pos: usize, word: Option<&CharTable>) -> Side {
    if pos >= text.len() {
        return Side::Other;
    }
    match word {
        Some(word) if !text[pos].is_ascii() => wide_after(text, pos, word),
        _ => Side::OF_BYTE[text[pos] as usize],
    }
}

#[inline(never)]
const fn wide_before(text: &[u8], pos: usize, word: &CharTable) -> Side {
    Side::of(traits_before(text, pos, Some(word)))
}

#[inline(never)]
const fn wide_after(text: &[u8], pos: usize, word: &CharTable) -> Side {
    Side::of(traits_after(text, pos, Some(word)))
}
