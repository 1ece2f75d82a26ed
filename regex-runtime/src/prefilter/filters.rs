//! The four vector tests for a candidate. None is generic, so a program holds one copy of each it uses.

use super::{Scanner, Window};
use crate::vector::{Filter, Lanes, sweep};

/// Passes where the byte at `offset`, with the bits of `ignored` set, is `value`.
#[derive(Clone, Copy, Debug)]
pub struct ByteProbe {
    pub offset: u8,
    pub ignored: u8,
    pub value: u8,
}

/// Maps the byte at `offset` to eight bits: `low[byte & 15] & high[byte >> 4]`.
#[derive(Clone, Copy, Debug)]
pub struct NibbleProbe {
    pub offset: u8,
    pub low: &'static [u8; 16],
    pub high: &'static [u8; 16],
}

/// Three bytes of one literal, in either case if need be.
#[derive(Debug)]
pub struct Bytes(pub [ByteProbe; 3]);

/// Three sets of bytes: each probe must leave some bit set.
#[derive(Debug)]
pub struct Sets(pub [NibbleProbe; 3]);

/// Many literals in eight buckets, one for each bit: the probes must leave some bit set in common.
#[derive(Debug)]
pub struct Buckets(pub [NibbleProbe; 3]);

/// One set, which must hold for `length` bytes in a row: from 1 to 16.
#[derive(Debug)]
pub struct Streak {
    pub set: NibbleProbe,
    pub length: u8,
}

impl ByteProbe {
    #[inline(always)]
    fn passes<V: Lanes>(&self, bytes: V) -> V {
        bytes.or(bytes.splat(self.ignored)).equals(bytes.splat(self.value))
    }
}

impl NibbleProbe {
    #[inline(always)]
    fn bits<V: Lanes>(&self, bytes: V) -> V {
        bytes.look_up(self.low, self.high)
    }
}

#[inline(always)]
fn is_zero<V: Lanes>(lanes: V) -> V {
    lanes.equals(lanes.splat(0))
}

impl Filter for Bytes {
    const MARKS_FAILURES: bool = false;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.0[0].offset, self.0[1].offset, self.0[2].offset]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [a, b, c]: [V; 3]) -> V {
        self.0[0].passes(a).and(self.0[1].passes(b)).and(self.0[2].passes(c))
    }
}

impl Filter for Sets {
    const MARKS_FAILURES: bool = true;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.0[0].offset, self.0[1].offset, self.0[2].offset]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [a, b, c]: [V; 3]) -> V {
        is_zero(self.0[0].bits(a)).or(is_zero(self.0[1].bits(b))).or(is_zero(self.0[2].bits(c)))
    }
}

impl Filter for Buckets {
    const MARKS_FAILURES: bool = true;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.0[0].offset, self.0[1].offset, self.0[2].offset]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [a, b, c]: [V; 3]) -> V {
        is_zero(self.0[0].bits(a).and(self.0[1].bits(b)).and(self.0[2].bits(c)))
    }
}

impl Filter for Streak {
    const MARKS_FAILURES: bool = true;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.set.offset; 3]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [bytes, ..]: [V; 3]) -> V {
        is_zero(self.set.bits(bytes))
    }

    #[inline(always)]
    fn streak(&self) -> usize {
        usize::from(self.length - 1) % 16
    }
}

macro_rules! scan_by_sweeping {
    ($($filter:ty),*) => {$(
        impl Scanner for $filter {
            #[inline(never)]
            fn scan(&self, text: &[u8], at: usize) -> Window {
                sweep(self, text, at)
            }
        }
    )*};
}

scan_by_sweeping!(Bytes, Sets, Buckets, Streak);
