//! How scanners run on a target without vectors.

use inline_regex_automaton::probe;

use super::{ByteProbe, Bytes, NibbleProbe};
use crate::prefilter::Window;
use crate::vector::word::{TOP_BITS, gather, splat, zeros};
use crate::vector::{Filter, HAS_VECTORS, chunk, chunk_at, sweep};

/// Tests eight positions with each word.
#[inline(always)]
pub(super) fn scan_by_words(filter: &Bytes, text: &[u8], mut at: usize) -> Window {
    const STRIDE: usize = 32;
    while let Some(bytes) = chunk_at::<{ STRIDE + probe::MOST }>(text, at) {
        let (a, b) = (answers(filter, bytes, 0), answers(filter, bytes, 8));
        let (c, d) = (answers(filter, bytes, 16), answers(filter, bytes, 24));
        if a | b | c | d != 0 {
            let candidates = gather(a) | gather(b) << 8 | gather(c) << 16 | gather(d) << 24;
            return Window { base: at, candidates: candidates.into(), scanned: at + STRIDE };
        }
        at += STRIDE;
    }
    let Some(last) = filter.positions(text).checked_sub(8) else { return sweep(filter, text, at) };
    // The last word slides back to stay inside the text.
    let (from, base, mut candidates) = (at, at.min(last), 0);
    while at < last + 8 {
        let pos = at.min(last);
        candidates |= u64::from(gather(answers(filter, text, pos))) << (pos - base);
        at += 8;
    }
    Window { base, candidates, scanned: text.len() }.since(from)
}

/// The top bit of a byte for each of the eight positions from `pos` that passes.
#[inline(always)]
fn answers(Bytes([a, b, c]): &Bytes, text: &[u8], pos: usize) -> u64 {
    zeros(errors(a, text, pos) | errors(b, text, pos) | errors(c, text, pos)) & TOP_BITS
}

/// The bits in which the bytes differ from what `probe` wants.
#[inline(always)]
fn errors(probe: &ByteProbe, text: &[u8], pos: usize) -> u64 {
    let word = u64::from_le_bytes(*chunk(text, pos + probe.offset as usize % probe::MOST));
    (word | splat(probe.ignored)) ^ splat(probe.value)
}

/// Tests sets of bytes at any offsets with one look-up a byte, by the Shift-Or algorithm.
#[derive(Debug)]
pub(super) struct ShiftOr {
    /// The largest offset.
    reach: u8,
    /// For each byte, bit `reach - offset` is set if it fails at that offset. A target with vectors
    /// has no use for the table, and leaves it out.
    failures: [u16; if HAS_VECTORS { 0 } else { 256 }],
}

impl ShiftOr {
    /// Each probe must pass `length` bytes in a row.
    pub(super) const fn new(probes: &[NibbleProbe], length: u8) -> Self {
        let (mut reach, mut index) = (0, 0);
        while index < probes.len() {
            let last = probes[index].offset + length - 1;
            (reach, index) = (if last > reach { last } else { reach }, index + 1);
        }
        let mut table = Self { reach, failures: [0; if HAS_VECTORS { 0 } else { 256 }] };
        let mut rest = probes;
        while let [NibbleProbe { offset, low, high }, others @ ..] = rest {
            let offsets = u16::MAX >> (16 - length) << (reach - (*offset + length - 1));
            let mut byte = 0;
            while byte < table.failures.len() {
                if low[byte % 16] & high[byte / 16] == 0 {
                    table.failures[byte] |= offsets;
                }
                byte += 1;
            }
            rest = others;
        }
        table
    }

    #[inline(never)]
    pub(super) fn scan(&self, text: &[u8], mut at: usize) -> Window {
        let reach = self.reach as usize;
        while at < text.len() && text.len() - at > reach {
            let length = Window::BYTES.min(text.len() - at);
            let positions = length - reach;
            let failures = self.failures_in(&text[at..at + length]) >> reach;
            let candidates = !failures & u64::MAX >> (Window::BYTES - positions);
            if candidates != 0 {
                return Window { base: at, candidates, scanned: at + positions };
            }
            at += positions;
        }
        Window::exhausted(text)
    }

    /// The entries of `bytes`, each shifted by its index.
    #[inline(always)]
    fn failures_in(&self, bytes: &[u8]) -> u64 {
        let (mut failures, mut index) = (0, 0);
        while let Some(&[a, b, c, d, e, f, g, h]) = chunk_at(bytes, index) {
            let eight = self.of_four([a, b, c, d]) | self.of_four([e, f, g, h]) << 4;
            (failures, index) = (failures | u64::from(eight) << index, index + 8);
        }
        while index < bytes.len() {
            (failures, index) = (failures | u64::from(self.of(bytes[index])) << index, index + 1);
        }
        failures
    }

    #[inline(always)]
    fn of_four(&self, [a, b, c, d]: [u8; 4]) -> u32 {
        self.of(a) | self.of(b) << 1 | self.of(c) << 2 | self.of(d) << 3
    }

    #[inline(always)]
    fn of(&self, byte: u8) -> u32 {
        self.failures[byte as usize] as u32
    }
}
