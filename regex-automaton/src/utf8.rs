//! Reads characters from bytes that need not be valid UTF-8.

#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Whether a multi-byte character could begin with `byte`.
#[inline(always)]
pub const fn is_lead(byte: u8) -> bool {
    byte >= 0xC0
}

/// Whether `pos` is outside every character of a valid text.
#[inline(always)]
pub const fn is_boundary(text: &[u8], pos: usize) -> bool {
    pos >= text.len() || !is_continuation(text[pos])
}

/// The first offset at or after `pos` that splits no character.
#[inline]
pub fn next_boundary(text: &[u8], pos: usize) -> usize {
    let mut next = pos;
    while !is_boundary(text, next) && next - pos < 3 {
        next += 1;
    }
    next
}

/// The position `chars` characters before `pos`, or else the text's start.
#[inline]
pub fn chars_back(text: &[u8], pos: usize, chars: usize) -> usize {
    (0..chars).fold(pos, |pos, _| if pos > 0 { start_before(text, pos) } else { 0 })
}

/// Whether `pos` is strictly inside a valid character.
#[inline(always)]
pub const fn splits_char(text: &[u8], pos: usize) -> bool {
    !is_boundary(text, pos) && continues_char(text, pos)
}

const fn continues_char(text: &[u8], pos: usize) -> bool {
    let start = start_before(text, pos + 1);
    matches!(decode_wide(text, start), Some((_, len)) if start + len > pos)
}

/// The multi-byte character that ends at `pos`, which is not 0, and its length.
#[inline(always)]
pub const fn decode_wide_before(text: &[u8], pos: usize) -> Option<(u32, usize)> {
    let start = start_before(text, pos);
    match decode_wide(text, start) {
        Some((c, len)) if start + len == pos => Some((c, len)),
        _ => None,
    }
}

/// The multi-byte character at `pos` and its length, if there is a valid one.
#[inline(always)]
pub const fn decode_wide(text: &[u8], pos: usize) -> Option<(u32, usize)> {
    if pos >= text.len() || pos + 1 >= text.len() {
        return None;
    }
    let (lead, second) = (text[pos] as u32, payload(text[pos + 1]));
    if lead < 0xE0 {
        let is_valid = lead >= 0xC2 && second <= MOST_PAYLOAD;
        return if is_valid { Some(((lead & 0x1F) << 6 | second, 2)) } else { None };
    }
    if pos + 2 >= text.len() || second | payload(text[pos + 2]) > MOST_PAYLOAD {
        return None;
    }
    let c = (lead & 0x0F) << 12 | second << 6 | payload(text[pos + 2]);
    if lead < 0xF0 {
        return if c >= 0x800 && c >> 11 != 0xD800 >> 11 { Some((c, 3)) } else { None };
    }
    match decode_fourth(text, pos, c) {
        Some(c) => Some((c, 4)),
        None => None,
    }
}

/// Adds the last byte of the character at `pos` to the bits of its first three. Few texts are full of
/// such characters, so this stays out of the many callers.
#[inline(never)]
const fn decode_fourth(text: &[u8], pos: usize, c: u32) -> Option<u32> {
    if pos + 3 >= text.len() || payload(text[pos + 3]) > MOST_PAYLOAD {
        return None;
    }
    let c = c << 6 | payload(text[pos + 3]);
    if c >= 0x1_0000 && c <= 0x10_FFFF { Some(c) } else { None }
}

/// The six bits that a continuation byte carries. For any other byte it is above [`MOST_PAYLOAD`].
#[inline(always)]
const fn payload(byte: u8) -> u32 {
    (byte ^ 0x80) as u32
}

const MOST_PAYLOAD: u32 = 0x3F;

/// Where the character that ends at `pos` would begin. `pos` is not 0.
#[inline]
pub const fn start_before(text: &[u8], pos: usize) -> usize {
    let mut start = pos - 1;
    while start > 0 && pos - start < 4 && is_continuation(text[start]) {
        start -= 1;
    }
    start
}
