//! Steps over literals, and over one member of a class or a run of them.
//!
//! Every `pos` is at most the text's length.

mod any_wide;
mod wide;

use inline_regex_automaton::utf8::is_lead;

use crate::text::class::Class;
use crate::vector::{Block, HAS_VECTORS, approach, chunk, chunk_at};

/// The next `N` bytes.
#[inline(always)]
pub fn ahead<const N: usize>(text: &[u8], pos: usize) -> Option<&[u8; N]> {
    chunk_at(text, pos)
}

#[inline]
pub fn starts_with<const N: usize>(text: &[u8], pos: usize, literal: &[u8; N]) -> bool {
    ahead(text, pos) == Some(literal)
}

/// The `N` bytes before `pos`.
#[inline(always)]
pub fn behind<const N: usize>(text: &[u8], pos: usize) -> Option<&[u8; N]> {
    chunk_at(text, pos.wrapping_sub(N))
}

#[inline]
pub fn ends_with<const N: usize>(text: &[u8], pos: usize, literal: &[u8; N]) -> bool {
    behind(text, pos) == Some(literal)
}

/// The position `bytes` before the text's end, or else `floor` if that is later.
#[inline(always)]
pub fn near_end(text: &[u8], bytes: usize, floor: usize) -> usize {
    text.len().saturating_sub(bytes).max(floor)
}

/// The list that `indices` name for the byte at `pos`, or else the one for the text's end.
#[inline]
pub fn shortlist(text: &[u8], pos: usize, indices: &[u8; 256], lists: &[u64], at_end: u64) -> u64 {
    text.get(pos).map_or(at_end, |&byte| lists[usize::from(indices[usize::from(byte)])])
}

/// Clears the lowest bit that is set, and returns its index.
#[inline(always)]
pub fn take_lowest(bits: &mut u64) -> u32 {
    let lowest = bits.trailing_zeros();
    *bits &= *bits - 1;
    lowest
}

#[inline(always)]
pub fn is<C: Class>(byte: u8) -> bool {
    C::has(byte)
}

/// The text, cut off at `limit` if it is longer.
#[inline(always)]
pub fn up_to(text: &[u8], limit: usize) -> &[u8] {
    &text[..text.len().min(limit)]
}

/// The position after one member.
#[inline]
pub fn step<C: Class>(text: &[u8], pos: usize) -> Option<usize> {
    let byte = *text.get(pos)?;
    if C::has(byte) {
        Some(pos + 1)
    } else if C::WIDE && is_lead(byte) {
        wide::step::<C::Wide>(text, pos)
    } else {
        None
    }
}

/// The position before one member.
#[inline]
pub fn step_back<C: Class>(text: &[u8], pos: usize) -> Option<usize> {
    let byte = *text.get(pos.wrapping_sub(1))?;
    if C::has(byte) {
        Some(pos - 1)
    } else if C::WIDE && !byte.is_ascii() {
        wide::step_back::<C::Wide>(text, pos)
    } else {
        None
    }
}

/// The end of the run of members that starts at `pos`.
#[inline]
pub fn skip<C: Class>(text: &[u8], pos: usize) -> usize {
    let end = skip_bytes::<C>(text, pos);
    if C::WIDE && is_wide(text, end) { count_wide::<C>(text, end, usize::MAX).0 } else { end }
}

/// [`skip`] over single bytes, which also stops where `first` has `second` at a `distance` after it.
/// Near the text's end, `first` alone stops it.
#[inline]
pub fn skip_until<C: Class>(
    text: &[u8],
    mut pos: usize,
    [first, second]: &[u8; 2],
    distance: usize,
) -> usize {
    while blocks_inline::<C>() && pos + distance + Block::BYTES <= text.len() {
        let (block, later) = (Block::at(text, pos), Block::at(text, pos + distance));
        let stops = (!C::lanes(block)).bits() | block.is(*first).bits() & later.is(*second).bits();
        if stops != 0 {
            return pos + stops.trailing_zeros() as usize;
        }
        pos += Block::BYTES;
    }
    while pos < text.len() && C::has(text[pos]) && text[pos] != *first {
        pos += 1;
    }
    pos
}

/// [`skip`] as a call, for a pattern so large that inlining it would stall the optimiser.
#[inline(never)]
pub fn skip_apart<C: Class>(text: &[u8], pos: usize) -> usize {
    skip::<C>(text, pos)
}

/// [`count`] as a call.
#[inline(never)]
pub fn count_apart<C: Class>(text: &[u8], pos: usize, most: usize) -> (usize, usize) {
    count::<C>(text, pos, most)
}

/// [`skip_back`] as a call.
#[inline(never)]
pub fn skip_back_apart<C: Class>(text: &[u8], floor: usize, pos: usize) -> usize {
    skip_back::<C>(text, floor, pos)
}

/// The end of a run of at most `most` members, and how many it has.
#[inline]
pub fn count<C: Class>(text: &[u8], pos: usize, most: usize) -> (usize, usize) {
    let (span, mut end) = (up_to(text, pos.saturating_add(most)), pos);
    // A second vector in line is quicker than the call for a long run.
    if blocks_inline::<C>()
        && (Block::BYTES + 1..=2 * Block::BYTES).contains(&most)
        && span.len() >= Block::BYTES
    {
        end += run_in_block::<C>(span, pos);
    }
    let end = skip_bytes::<C>(span, end);
    with_wide::<C>(text, end, end - pos, most)
}

/// [`count`] for a `most` so small that a vector does not pay.
#[inline]
pub fn count_few<C: Class>(text: &[u8], pos: usize, most: usize) -> (usize, usize) {
    if most == 1 {
        // With no branch on whether it is there.
        let taken = text.get(pos).map_or(0, |&byte| usize::from(C::has(byte)));
        return with_wide::<C>(text, pos + taken, taken, most);
    }
    let mut taken = 0;
    while taken < most && pos + taken < text.len() && C::has(text[pos + taken]) {
        taken += 1;
    }
    with_wide::<C>(text, pos + taken, taken, most)
}

/// Carries on a run of `taken` single bytes that may have stopped at a multi-byte member.
#[inline(always)]
fn with_wide<C: Class>(text: &[u8], end: usize, taken: usize, most: usize) -> (usize, usize) {
    if C::WIDE && taken < most && is_wide(text, end) {
        let (end, more) = count_wide::<C>(text, end, most - taken);
        (end, taken + more)
    } else {
        (end, taken)
    }
}

#[inline(always)]
fn count_wide<C: Class>(text: &[u8], pos: usize, most: usize) -> (usize, usize) {
    if any_wide::suits::<C>() {
        any_wide::count::<C>(text, pos, most)
    } else {
        wide::count::<C::Wide>(&C::BITS, text, pos, most)
    }
}

#[inline(always)]
fn is_wide(text: &[u8], pos: usize) -> bool {
    pos < text.len() && !text[pos].is_ascii()
}

/// One vector settles most runs, with no branch that depends on their length.
#[inline]
fn skip_bytes<C: Class>(text: &[u8], mut pos: usize) -> usize {
    if takes_every_byte::<C>() {
        return text.len();
    }
    if is_beyond_ascii::<C>() && !is_wide(text, pos) {
        return pos;
    }
    if blocks_inline::<C>() && text.len() >= Block::BYTES {
        let run = run_in_block::<C>(text, pos);
        return if run < Block::BYTES { pos + run } else { skip_long::<C>(text, pos + run) };
    }
    // Where a block is too much code to stand in line, it still repays a call on a long run.
    let may_call = blocks_pay::<C>() && !Block::INLINES && text.len() - pos > Block::BYTES;
    let limit = if may_call { pos + Block::BYTES } else { text.len() };
    while pos < limit && C::has(text[pos]) {
        pos += 1;
    }
    if may_call && pos == limit { skip_long::<C>(text, pos) } else { pos }
}

/// Whether a block beats a look-up for each byte. Without vectors, each comparison is a dozen instructions.
#[inline(always)]
fn blocks_pay<C: Class>() -> bool {
    const { C::VECTOR && (HAS_VECTORS || C::COMPARISONS <= 2) }
}

#[inline(always)]
fn blocks_inline<C: Class>() -> bool {
    blocks_pay::<C>() && Block::INLINES
}

#[inline(always)]
fn takes_every_byte<C: Class>() -> bool {
    const { matches!(C::BITS, [u64::MAX, u64::MAX, u64::MAX, u64::MAX]) }
}

/// Whether most runs are empty, so that a look at one byte is quicker than a vector.
#[inline(always)]
fn is_beyond_ascii<C: Class>() -> bool {
    const { matches!(C::BITS, [0, 0, _, _]) }
}

/// Near the text's end the block is read from further back, and the shift drops the excess.
#[inline]
fn run_in_block<C: Class>(text: &[u8], pos: usize) -> usize {
    let from = pos.min(text.len() - Block::BYTES);
    (C::lanes(Block::at(text, from)).bits() >> (pos - from)).trailing_ones() as usize
}

/// How far a run goes before a search for its only stop repays the call.
const LONG_RUN: usize = 5 * Block::BYTES;

#[inline(never)]
fn skip_long<C: Class>(text: &[u8], start: usize) -> usize {
    let mut pos = start;
    while text.len() >= Block::BYTES {
        let run = run_in_block::<C>(text, pos);
        if run < Block::BYTES {
            return pos + run;
        }
        pos += Block::BYTES;
        if let (Some(stop), LONG_RUN..) = (C::STOP, pos - start) {
            return find_byte(stop, text, pos);
        }
    }
    pos
}

/// Where `byte` next is, or else the text's end.
#[inline(never)]
pub(crate) fn find_byte(byte: u8, text: &[u8], pos: usize) -> usize {
    let mut pos = approach(byte, text, pos);
    while text.len() >= Block::BYTES && pos < text.len() {
        let from = pos.min(text.len() - Block::BYTES);
        match Block::at(text, from).is(byte).bits() >> (pos - from) {
            0 => pos = from + Block::BYTES,
            found => return pos + found.trailing_zeros() as usize,
        }
    }
    while pos < text.len() && text[pos] != byte {
        pos += 1;
    }
    pos
}

/// Goes back from `pos` towards `floor`, in long strides that hold no `byte`.
#[inline(never)]
fn approach_back(byte: u8, text: &[u8], floor: usize, mut pos: usize) -> usize {
    const STRIDE: usize = 4 * Block::BYTES;
    while pos - floor >= STRIDE {
        let bytes = chunk::<STRIDE>(text, pos - STRIDE);
        let early = Block::at(bytes, 0).is(byte) | Block::at(bytes, 16).is(byte);
        if (early | Block::at(bytes, 32).is(byte) | Block::at(bytes, 48).is(byte)).bits() != 0 {
            break;
        }
        pos -= STRIDE;
    }
    pos
}

/// The start of the run of single-byte members that ends at `pos`, going no lower than `floor`.
#[inline]
pub fn skip_back<C: Class>(text: &[u8], floor: usize, mut pos: usize) -> usize {
    if takes_every_byte::<C>() {
        return floor;
    }
    if is_beyond_ascii::<C>() && (pos <= floor || text[pos - 1].is_ascii()) {
        return pos.max(floor);
    }
    let end = pos;
    while blocks_inline::<C>() && pos >= Block::BYTES {
        let members = C::lanes(Block::at(text, pos - Block::BYTES)).bits() as u16;
        if members != u16::MAX || pos - Block::BYTES <= floor {
            return floor.max(pos - members.leading_ones() as usize);
        }
        pos -= Block::BYTES;
        if let (Some(stop), LONG_RUN) = (C::STOP, end - pos) {
            pos = approach_back(stop, text, floor, pos);
        }
    }
    while pos > floor && C::has(text[pos - 1]) {
        pos -= 1;
    }
    pos.max(floor)
}

/// The start of the run of members, wide ones too, that ends at `pos`. It stops at invalid UTF-8,
/// and never inside a character: one that begins before `floor` is not passed.
#[inline]
pub fn skip_back_chars<C: Class>(text: &[u8], floor: usize, mut pos: usize) -> usize {
    loop {
        let after_wide = skip_back_apart::<C>(text, floor, pos);
        if !C::WIDE || after_wide <= floor || text[after_wide - 1].is_ascii() {
            return after_wide;
        }
        pos = after_wide;
        if any_wide::suits::<C>() {
            pos = any_wide::skip_back::<C>(text, floor, pos);
        }
        pos = wide::skip_back::<C::Wide>(text, floor, pos);
        if pos == after_wide {
            return pos;
        }
    }
}
