//! The fastest scan there is: for one byte, as `memchr` does it.

use super::Vector;

/// The position of the next `byte` from `pos` on, or else one near the text's end with none before it.
#[inline(always)]
pub(crate) fn approach_with<V: Vector>(cpu: V, byte: u8, text: &[u8], mut pos: usize) -> usize {
    let Some(last) = text.len().checked_sub(4 * V::LANES) else { return pos };
    let wanted = cpu.splat(byte);
    // The first stride is cut short, so that no later load straddles two cache lines.
    let mut stride = 4 * V::LANES - text.as_ptr().addr().wrapping_add(pos) % V::LANES;
    while pos < text.len() {
        // The last stride reaches back, to stay inside the text.
        let at = pos.min(last);
        // SAFETY: four vectors of the text follow `last`.
        let [a, b, c, d] = unsafe {
            [
                cpu.load(text, at).equals(wanted),
                cpu.load(text, at + V::LANES).equals(wanted),
                cpu.load(text, at + 2 * V::LANES).equals(wanted),
                cpu.load(text, at + 3 * V::LANES).equals(wanted),
            ]
        };
        if a.or(b).or(c.or(d)).bits() != 0 {
            let (early, late) = (a.bits() | b.bits() << V::LANES, c.bits() | d.bits() << V::LANES);
            let (skipped, found) = if early != 0 { (0, early) } else { (2 * V::LANES, late) };
            return pos.max(at + skipped + found.trailing_zeros() as usize);
        }
        (pos, stride) = (pos + stride, 4 * V::LANES);
    }
    text.len()
}
