//! All that a landmark tells about the bytes at fixed offsets from it.

use inline_regex_automaton::probe;

use crate::text::step::find_byte;
use crate::vector::{chunk, narrow};

/// Probes in the layout of [`probe`], the one expected to be rarest first.
#[derive(Clone, Copy, Debug)]
pub struct Frame(pub &'static [u8]);

type Probe = [u8; probe::BYTES];

/// What a thorough sweep has learnt about a text. All zeros is the order written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Order {
    /// Four bits for the probe of each rank, as they differ from [`Order::WRITTEN`].
    indices: u64,
    /// How many probes it makes before it first looks whether any position is left.
    depth: u32,
    /// Rises when that look comes too early, and falls when it does not.
    doubt: u32,
}

impl Order {
    const WRITTEN: u64 = 0xFEDC_BA98_7654_3210;
    /// A look that comes too early is mispredicted, which costs as much as this many probes.
    const MISPREDICTION: u32 = 6;
    /// Enough for a new order to prove itself before the depth grows.
    const MOST_DOUBT: u32 = 48;

    #[inline(always)]
    pub(crate) fn index(&self, rank: usize) -> usize {
        ((self.indices ^ Self::WRITTEN) >> (4 * rank) & 15) as usize
    }

    #[inline(always)]
    pub(crate) fn is_deep_enough(&self, rank: usize) -> bool {
        rank >= self.depth as usize
    }

    /// Moves to the front a probe that was needed beyond the depth.
    #[inline(always)]
    pub(crate) fn emptied_at(&mut self, rank: usize) {
        if rank == self.depth as usize {
            self.doubt = self.doubt.saturating_sub(1);
            return;
        }
        let (order, earlier) = (self.indices ^ Self::WRITTEN, (1 << (4 * rank)) - 1);
        let moved = order & !(earlier << 4 | 15) | (order & earlier) << 4 | self.index(rank) as u64;
        (self.indices, self.doubt) = (moved ^ Self::WRITTEN, self.doubt + Self::MISPREDICTION);
        if self.doubt > Self::MOST_DOUBT {
            (self.depth, self.doubt) = (self.depth + 1, 0);
        }
    }
}

impl Frame {
    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        if let [len, ..] = *self.0 { len as usize } else { 0 }
    }

    #[inline(always)]
    pub(crate) fn probe(self, index: usize) -> &'static Probe {
        chunk(self.0, 1 + index * probe::BYTES)
    }

    /// Whether a probe passes just one byte.
    #[inline(always)]
    pub(super) fn is_one_byte(self, index: usize) -> bool {
        let probe = self.probe(index);
        probe[probe::TABLES] | probe[probe::EXTRA_BITS] == 0
    }

    /// The tables for the low and the high nibble, unless the probe is a comparison.
    #[inline(always)]
    pub(crate) fn tables(self, probe: &Probe) -> Option<(&'static [u8; 16], &'static [u8; 16])> {
        let pair = usize::from(probe[probe::TABLES].checked_sub(1)?);
        let tables: &[u8; 32] = chunk(self.0, 1 + self.len() * probe::BYTES + 32 * pair);
        Some((chunk(tables, 0), chunk(tables, 16)))
    }

    /// Passes the positions that the first probe rules out, if it is one byte, with the fastest scan there is.
    pub(super) fn jump(self, order: Order, text: &[u8], at: usize) -> usize {
        if !self.is_one_byte(order.index(0)) {
            return at;
        }
        let first = self.probe(order.index(0));
        let offset = usize::from(first[probe::OFFSET]);
        match find_byte(first[probe::VALUE], text, text.len().min(at + offset)) {
            found if found < text.len() => found - offset,
            absent => absent,
        }
    }

    /// A position before which none from `at` on passes every probe.
    pub(super) fn seek(self, text: &[u8], at: usize) -> usize {
        let mut order = Order::default();
        let at = self.jump(order, text, at);
        let window = narrow(self, &mut order, text, at);
        window.first().unwrap_or_else(|| self.jump(order, text, window.scanned))
    }
}
