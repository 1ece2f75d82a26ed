//! Tests of eight bytes at once in a `u64`, known as SWAR. The answer for a byte is its top bit, and
//! its other bits mean nothing.

pub(crate) const TOP_BITS: u64 = splat(0x80);
const LOW_BITS: u64 = !TOP_BITS;

#[inline(always)]
pub(crate) const fn splat(byte: u8) -> u64 {
    byte as u64 * 0x0101_0101_0101_0101
}

/// The bytes that are zero. Leaving out the top bits keeps a sum from carrying into the next byte.
#[inline(always)]
pub(crate) fn zeros(bytes: u64) -> u64 {
    !(((bytes & LOW_BITS) + LOW_BITS) | bytes)
}

/// The bytes from `low` to `high`.
#[inline(always)]
#[allow(dead_code, reason = "only the portable back end needs it")]
pub(crate) fn within(bytes: u64, low: u8, high: u8) -> u64 {
    let from_low = (bytes & LOW_BITS) + splat(0x80 - low % 0x80);
    let past_high = (bytes & LOW_BITS) + splat(0x7F - high % 0x80);
    match (low.is_ascii(), high.is_ascii()) {
        (_, true) => !bytes & from_low & !past_high,
        (true, false) => !bytes & from_low | bytes & !past_high,
        (false, false) => bytes & from_low & !past_high,
    }
}

/// Packs the answers into eight bits, given that only top bits are set. The product moves each to
/// its place in the last byte.
#[inline(always)]
pub(crate) fn gather(answers: u64) -> u32 {
    (answers.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
}
