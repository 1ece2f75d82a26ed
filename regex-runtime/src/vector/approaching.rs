//! The fastest scan there is: for one byte, as `memchr` does it.

use super::Vector;

/// The position of the next `byte` from `pos` on, or else one near the text's end with none before it.
#[inline(always)]
pub(crate) fn approach_with<V: Vector>(cpu: V, byte: u8, text: &[u8], mut pos: usize) -> usize {
    let Some(last) = text.len().checked_sub(V::LANES) else { return pos };
    let wanted = cpu.splat(byte);
    // The first stride is cut short, so that no later load straddles two cache lines.
    let mut stride = 4 * V::LANES - text.as_ptr().addr().wrapping_add(pos) % V::LANES;
    while pos < last.saturating_sub(3 * V::LANES) {
        let starts = [pos, pos + V::LANES, pos + 2 * V::LANES, pos + 3 * V::LANES];
        // SAFETY: each start is before `last`.
        if let Some(found) = unsafe { first_in(wanted, text, starts) } {
            return found;
        }
        (pos, stride) = (pos + stride, 4 * V::LANES);
    }
    // The last vectors slide back to stay inside the text, so that a short one costs no branch.
    let from = pos.min(last);
    let starts = [from, last.min(from + V::LANES), last.min(from + 2 * V::LANES), last];
    // SAFETY: no start is after `last`.
    match unsafe { first_in(wanted, text, starts) } {
        Some(found) => found.max(pos),
        None => text.len(),
    }
}

/// Where the vectors at four ascending starts first hold the byte that fills `wanted`.
///
/// # Safety
/// A vector of the text must follow each start.
#[inline(always)]
unsafe fn first_in<V: Vector>(wanted: V, text: &[u8], [a, b, c, d]: [usize; 4]) -> Option<usize> {
    // SAFETY: the caller's promise.
    let [in_a, in_b, in_c, in_d] = unsafe {
        [
            wanted.load(text, a).equals(wanted),
            wanted.load(text, b).equals(wanted),
            wanted.load(text, c).equals(wanted),
            wanted.load(text, d).equals(wanted),
        ]
    };
    if in_a.or(in_b).or(in_c.or(in_d)).bits() == 0 {
        return None;
    }
    let (early, late) =
        (in_a.bits() | in_b.bits() << (b - a), in_c.bits() | in_d.bits() << (d - c));
    let (start, found) = if early != 0 { (a, early) } else { (c, late) };
    Some(start + found.trailing_zeros() as usize)
}
