//! Steps and runs over multi-byte characters.
//!
//! These are calls, which keeps the paths for ASCII small. They are generic only in the wide part of
//! a class, so `\w` and `[\w.-]` share one copy.

use inline_regex_automaton::utf8::{decode_wide, decode_wide_before};

use crate::text::class::{Chars, has_byte};

/// The position after the wide member at `pos`.
#[inline(never)]
pub(super) fn step<W: Chars>(text: &[u8], pos: usize) -> Option<usize> {
    match decode_wide(text, pos) {
        Some((c, len)) if W::contains(c) => Some(pos + len),
        _ => None,
    }
}

/// The position before the wide member that ends at `pos`.
#[inline(never)]
pub(super) fn step_back<W: Chars>(text: &[u8], pos: usize) -> Option<usize> {
    match decode_wide_before(text, pos) {
        Some((c, len)) if W::contains(c) => Some(pos - len),
        _ => None,
    }
}

/// The end of a run of at most `most` members of `W` or of `ascii`, and how many it has.
#[inline(never)]
pub(super) fn count<W: Chars>(
    ascii: &[u64; 4],
    text: &[u8],
    mut pos: usize,
    most: usize,
) -> (usize, usize) {
    let mut taken = 0;
    while taken < most && pos < text.len() {
        if text[pos].is_ascii() {
            if !has_byte(ascii, text[pos]) {
                break;
            }
            pos += 1;
        } else {
            match decode_wide(text, pos) {
                Some((c, len)) if W::contains(c) => pos += len,
                _ => break,
            }
        }
        taken += 1;
    }
    (pos, taken)
}

/// The start of the run of wide members that ends at `pos` and lies wholly at or after `floor`.
#[inline(never)]
pub(super) fn skip_back<W: Chars>(text: &[u8], floor: usize, mut pos: usize) -> usize {
    while pos > floor {
        match decode_wide_before(text, pos) {
            Some((c, len)) if pos - len >= floor && W::contains(c) => pos -= len,
            _ => break,
        }
    }
    pos
}
