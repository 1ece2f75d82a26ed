//! All the `unsafe` code: vector instructions, behind safe functions.
//!
//! [`Block`] uses only what every processor of the target has, so it inlines into generated code.
//! [`sweep`] uses the widest vectors that this processor turns out to have.
// Without vectors, only the scalar sweep is called.
#![cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]

pub(crate) mod narrowing;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
pub(crate) mod native;

pub use native::Block;
#[cfg(test)]
pub(crate) use native::every_sweep;
pub(crate) use native::{narrow, sweep};

use crate::prefilter::Window;

#[cfg(test)]
type Sweep<F> = fn(&F, &[u8], usize) -> Window;

#[cfg(test)]
pub(crate) type Narrowing =
    fn(crate::prefilter::Frame, &mut crate::prefilter::Order, &[u8], usize) -> Window;

impl Block {
    pub const BYTES: usize = 16;

    /// The sixteen bytes at `pos`.
    #[inline]
    pub(crate) fn at(text: &[u8], pos: usize) -> Self {
        Self::load(text[pos..].first_chunk().expect("the caller checked the length"))
    }
}

/// One byte, or several side by side.
pub(crate) trait Lanes: Copy {
    fn splat(self, byte: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// All ones in the lanes that are equal.
    fn equals(self, other: Self) -> Self;
    /// `low[byte & 15] & high[byte >> 4]` in each lane.
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self;
}

/// Holding one proves that the processor supports its instructions, which is why new ones are made
/// from an old one.
pub(crate) trait Vector: Lanes {
    const LANES: usize;

    /// # Safety
    /// `LANES` bytes must be readable at `bytes`.
    unsafe fn load(self, bytes: *const u8) -> Self;
    /// # Safety
    /// `LANES / 2` bytes must be readable at each.
    unsafe fn load_halves(self, low: *const u8, high: *const u8) -> Self;
    /// A bit for each lane that is all ones, where every other lane is zero.
    fn bits(self) -> u64;
}

/// A test of a few bytes near a position, which can be made of many positions at once.
pub(crate) trait Filter {
    /// Whether `lanes` marks the positions that fail, rather than those that pass.
    const MARKS_FAILURES: bool;

    /// The offsets from a position of the bytes to test.
    fn offsets(&self) -> [u8; 3];
    /// All ones or zero in each lane, given the bytes at those offsets.
    fn lanes<V: Lanes>(&self, bytes: [V; 3]) -> V;

    /// How many positions after a candidate must pass as well: at most 15.
    #[inline(always)]
    fn streak(&self) -> usize {
        0
    }
}

/// How many positions have all of their tested bytes inside the text.
#[inline(always)]
fn positions(filter: &impl Filter, text: &[u8]) -> usize {
    let [a, b, c] = filter.offsets();
    text.len().saturating_sub(a.max(b).max(c).into())
}

/// Finds the next candidates at or after `at`, in windows of `N` vectors, at most 64 bytes in all.
/// Narrower windows serve only texts that fit in one. `None` if the text is too short or too long.
#[inline(always)]
fn sweep_with<V: Vector, F: Filter, const N: usize>(
    cpu: V,
    filter: &F,
    text: &[u8],
    at: usize,
) -> Option<Window> {
    // No sum below can wrap, whatever a caller passes.
    let mut at = at.min(text.len());
    let (half, window) = (V::LANES / 2, N * V::LANES);
    let positions = positions(filter, text);
    let last = positions.checked_sub(half)?;
    let none = if F::MARKS_FAILURES { (1 << V::LANES) - 1 } else { 0 };
    let ([a, b, c], from) = (filter.offsets(), |offset: u8| text[offset.into()..].as_ptr());
    let (a, b, c) = (from(a), from(b), from(c));
    // Windows overlap, so that every streak lies wholly in one.
    let stride = window.saturating_sub(filter.streak());
    while window == 64 && at + window < positions {
        let mut answers = [cpu; N];
        let mut any = cpu.splat(if F::MARKS_FAILURES { 0xFF } else { 0 });
        for (i, answer) in answers.iter_mut().enumerate() {
            let pos = at + i * V::LANES;
            // SAFETY: `pos + LANES` is below `positions`, which leaves room for the largest offset.
            *answer = filter.lanes(unsafe {
                [cpu.load(a.add(pos)), cpu.load(b.add(pos)), cpu.load(c.add(pos))]
            });
            any = if F::MARKS_FAILURES { any.and(*answer) } else { any.or(*answer) };
        }
        if any.bits() != none {
            let mut passes = 0;
            for (i, answer) in answers.iter().enumerate() {
                passes |= (answer.bits() ^ none) << (i * V::LANES);
            }
            let candidates = streaks(filter, passes);
            if candidates != 0 {
                return Some(Window { base: at, candidates, scanned: at + stride });
            }
        }
        at += stride;
    }
    // In the last window, each half of a vector slides back to stay inside the text, so that the
    // length of a short text costs no branch.
    let base = at.min(last);
    if positions - base > window {
        return None;
    }
    let mut passes = 0;
    for i in 0..N {
        let (low, high) = (last.min(base + i * V::LANES), last.min(base + i * V::LANES + half));
        // SAFETY: both are at most `last`, which leaves room for half a vector at the largest offset.
        let bytes = unsafe {
            [
                cpu.load_halves(a.add(low), a.add(high)),
                cpu.load_halves(b.add(low), b.add(high)),
                cpu.load_halves(c.add(low), c.add(high)),
            ]
        };
        let bits = filter.lanes(bytes).bits() ^ none;
        passes |= (bits & ((1 << half) - 1)) << (low - base) | (bits >> half) << (high - base);
    }
    Some(Window { base, candidates: streaks(filter, passes), scanned: text.len() })
}

/// Keeps the bits that begin a long enough streak, by doubling the length that each stands for.
#[inline(always)]
fn streaks(filter: &impl Filter, mut passes: u64) -> u64 {
    let mut covered = 0;
    while covered < filter.streak() {
        let shift = (covered + 1).min(filter.streak() - covered);
        passes &= passes >> shift;
        covered += shift;
    }
    passes
}

/// [`sweep`] with no vector instructions.
#[inline(never)]
pub(crate) fn sweep_scalar<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    let offsets = filter.offsets();
    let mut streak = 0;
    for pos in at..positions(filter, text) {
        let byte = |probe: usize| text[pos + usize::from(offsets[probe])];
        if (filter.lanes([byte(0), byte(1), byte(2)]) == 0) != F::MARKS_FAILURES {
            streak = 0;
        } else if streak < filter.streak() {
            streak += 1;
        } else {
            return Window::single(pos - streak);
        }
    }
    Window::exhausted(text)
}

impl Lanes for u8 {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        byte
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        if self == other { 0xFF } else { 0 }
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        low[usize::from(self & 15)] & high[usize::from(self >> 4)]
    }
}
