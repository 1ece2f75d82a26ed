//! The loop that every vector scanner shares: three probes, made of 64 positions at a time.
//!
//! Its loops count by hand, since an iterator's methods stay calls in a build for size.

use super::{Lanes, Vector};
use crate::prefilter::Window;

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

    /// How many positions have all of their tested bytes inside the text.
    #[inline(always)]
    fn positions(&self, text: &[u8]) -> usize {
        let [a, b, c] = self.offsets();
        text.len().saturating_sub(a.max(b).max(c).into())
    }

    /// Whether one of those positions passes.
    #[inline(always)]
    fn passes(&self, text: &[u8], pos: usize) -> bool {
        let [a, b, c] = self.offsets();
        let bytes = [text[pos + a as usize], text[pos + b as usize], text[pos + c as usize]];
        (self.lanes(bytes) == 0) == Self::MARKS_FAILURES
    }
}

/// Finds the next candidates at or after `at`, in windows of `N` vectors, at most 64 bytes in all.
/// Narrower windows serve only texts that fit in one. `None` if the text is too short or too long.
#[inline(always)]
pub(crate) fn sweep_with<V: Vector, F: Filter, const N: usize>(
    cpu: V,
    filter: &F,
    text: &[u8],
    at: usize,
) -> Option<Window> {
    // No sum below can wrap, whatever a caller passes.
    let mut at = at.min(text.len());
    let (half, window) = (V::LANES / 2, N * V::LANES);
    let positions = filter.positions(text);
    let last = positions.checked_sub(half)?;
    let none = if F::MARKS_FAILURES { (1 << V::LANES) - 1 } else { 0 };
    let [a, b, c] = filter.offsets();
    let offsets @ [a, b, c] = [a as usize, b as usize, c as usize];
    // Windows overlap, so that every streak lies wholly in one.
    let stride = window.saturating_sub(filter.streak());
    while window == Window::BYTES && at + window < positions {
        let (mut any, mut i) = (cpu.splat(if F::MARKS_FAILURES { 0xFF } else { 0 }), 0);
        while i < window {
            // SAFETY: the window ends before `positions`, so its bytes at each offset are in the text.
            let answers = filter.lanes(unsafe { load_each(cpu, text, offsets, at + i) });
            any = if F::MARKS_FAILURES { any.and(answers) } else { any.or(answers) };
            i += V::LANES;
        }
        if any.bits() != none {
            // Where the optimiser unrolls both loops, this one reuses the answers.
            let (mut passes, mut i) = (0, 0);
            while i < window {
                // SAFETY: these are the same loads.
                let answers = filter.lanes(unsafe { load_each(cpu, text, offsets, at + i) });
                passes |= (answers.bits() ^ none) << i;
                i += V::LANES;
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
    // With more than two vectors, the work and the code that this saves outweigh a branch.
    let span = if N > 2 { positions - base } else { window };
    let (mut passes, mut i) = (0, 0);
    while i < span {
        let (low, high) = (last.min(base + i), last.min(base + i + half));
        // SAFETY: both are at most `last`, which is half a vector before `positions`.
        let bytes = unsafe {
            [
                cpu.load_halves(text, low + a, high + a),
                cpu.load_halves(text, low + b, high + b),
                cpu.load_halves(text, low + c, high + c),
            ]
        };
        let bits = filter.lanes(bytes).bits() ^ none;
        passes |= (bits & ((1 << half) - 1)) << (low - base) | (bits >> half) << (high - base);
        i += V::LANES;
    }
    Some(Window { base, candidates: streaks(filter, passes), scanned: text.len() }.since(at))
}

/// # Safety
/// `V::LANES` bytes of the text must follow each offset from `pos`.
#[inline(always)]
unsafe fn load_each<V: Vector>(cpu: V, text: &[u8], [a, b, c]: [usize; 3], pos: usize) -> [V; 3] {
    // SAFETY: the caller's promise.
    unsafe { [cpu.load(text, pos + a), cpu.load(text, pos + b), cpu.load(text, pos + c)] }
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

/// A sweep a byte at a time, for a text shorter than half a vector or a processor that cannot shuffle.
#[inline(never)]
pub(crate) fn sweep_scalar<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    let mut streak = 0;
    for pos in at..filter.positions(text) {
        if !filter.passes(text, pos) {
            streak = 0;
        } else if streak < filter.streak() {
            streak += 1;
        } else {
            return Window::single(pos - streak);
        }
    }
    Window::exhausted(text)
}
