//! Back-references: matching again what a group has matched.

use crate::matcher::Span;

/// The position after the text of a group, if that is at `pos`; or going `backward`, before it.
///
/// The span of an unset group lies outside every text, so it fails.
#[inline]
pub fn again(text: &[u8], pos: usize, (start, end): Span, backward: bool) -> Option<usize> {
    let group = text.get(start..end)?;
    let from = if backward { pos.checked_sub(group.len())? } else { pos };
    let here = text.get(from..from + group.len())?;
    // Most comparisons end at the first byte, which is not worth a call.
    let is_same = here.first() == group.first() && (group.len() <= 1 || here == group);
    is_same.then_some(if backward { from } else { from + group.len() })
}

/// [`again`] for the same characters in any case, in valid text.
pub fn again_in_any_case(
    text: &[u8],
    mut pos: usize,
    (start, end): Span,
    backward: bool,
) -> Option<usize> {
    let mut group = core::str::from_utf8(text.get(start..end)?).ok()?.chars();
    while let Some(wanted) = if backward { group.next_back() } else { group.next() } {
        let found = if backward {
            text[pos.saturating_sub(4)..pos].utf8_chunks().last()?.valid().chars().next_back()?
        } else {
            text[pos..text.len().min(pos + 4)].utf8_chunks().next()?.valid().chars().next()?
        };
        if found != wanted && folded(found) != folded(wanted) {
            return None;
        }
        pos = if backward { pos - found.len_utf8() } else { pos + found.len_utf8() };
    }
    Some(pos)
}

/// The same character for all that simple case folding makes equal.
fn folded(c: char) -> char {
    fn only(mut chars: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if chars.len() == 1 { chars.next() } else { None }
    }
    match c {
        // Its capital is `I`, but only Turkish folds the two together.
        'ı' => c,
        // These fold together, though neither has a capital of one character.
        '\u{1FD3}' => '\u{390}',
        '\u{1FE3}' => '\u{3B0}',
        '\u{FB05}' => '\u{FB06}',
        _ => {
            let upper = only(c.to_uppercase()).unwrap_or(c);
            only(upper.to_lowercase()).unwrap_or(upper)
        }
    }
}
