//! Reads characters from bytes that need not be valid UTF-8.

#[inline]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Whether a multi-byte character could begin with `byte`.
#[inline]
pub const fn is_lead(byte: u8) -> bool {
    byte >= 0xC0
}

/// Whether `pos` is outside every character of a valid text.
#[inline]
pub const fn is_boundary(text: &[u8], pos: usize) -> bool {
    pos >= text.len() || !is_continuation(text[pos])
}

/// The first offset at or after `pos` that splits no character.
#[inline]
pub fn next_boundary(text: &[u8], pos: usize) -> usize {
    (pos..pos + 3).find(|&pos| is_boundary(text, pos)).unwrap_or(pos + 3)
}

/// The position `chars` characters before `pos`, in a valid text that has so many.
#[inline]
pub fn chars_back(text: &[u8], pos: usize, chars: usize) -> usize {
    (0..chars).fold(pos, |pos, _| start_before(text, pos))
}

/// Whether `pos` is strictly inside a valid character.
pub const fn splits_char(text: &[u8], pos: usize) -> bool {
    if is_boundary(text, pos) {
        return false;
    }
    let start = start_before(text, pos + 1);
    matches!(decode_wide(text, start), Some((_, len)) if start + len > pos)
}

/// The multi-byte character that ends at `pos`, which is not 0, and its length.
#[inline]
pub const fn decode_wide_before(text: &[u8], pos: usize) -> Option<(u32, usize)> {
    let start = start_before(text, pos);
    match decode_wide(text, start) {
        Some((c, len)) if start + len == pos => Some((c, len)),
        _ => None,
    }
}

/// The multi-byte character at `pos` and its length, if there is a valid one.
#[inline]
pub const fn decode_wide(text: &[u8], pos: usize) -> Option<(u32, usize)> {
    if pos >= text.len() || text.len() - pos < 2 || !is_continuation(text[pos + 1]) {
        return None;
    }
    let lead = text[pos] as u32;
    let second = text[pos + 1] as u32 & 0x3F;
    if lead.wrapping_sub(0xC2) < 0xE0 - 0xC2 {
        return Some(((lead & 0x1F) << 6 | second, 2));
    }
    let (c, len) = decode_long(text, pos, lead, second);
    if len == 0 { None } else { Some((c, len)) }
}

/// The rest of [`decode_wide`], kept out of its many callers. The length is 0 for an invalid character.
#[inline(never)]
const fn decode_long(text: &[u8], pos: usize, lead: u32, second: u32) -> (u32, usize) {
    const INVALID: (u32, usize) = (0, 0);
    if lead < 0xE0 || text.len() - pos < 3 || !is_continuation(text[pos + 2]) {
        return INVALID;
    }
    let middle = second << 6 | text[pos + 2] as u32 & 0x3F;
    if lead < 0xF0 {
        let c = (lead & 0x0F) << 12 | middle;
        return if c >= 0x800 && c >> 11 != 0xD800 >> 11 { (c, 3) } else { INVALID };
    }
    if text.len() - pos < 4 || !is_continuation(text[pos + 3]) {
        return INVALID;
    }
    let c = (lead & 0x0F) << 18 | middle << 6 | text[pos + 3] as u32 & 0x3F;
    if c >= 0x1_0000 && c <= 0x10_FFFF { (c, 4) } else { INVALID }
}

/// Where the character that ends at `pos` would begin. `pos` is not 0.
#[inline]
pub const fn start_before(text: &[u8], pos: usize) -> usize {
    let mut start = pos - 1;
    while start > 0 && pos - start < 4 && is_continuation(text[start]) {
        start -= 1;
    }
    start
}
