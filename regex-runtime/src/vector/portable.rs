//! The back end for targets without vectors. A block is two words, whose bytes are tested side by
//! side with ordinary arithmetic. Scanners have their own loops, in `prefilter/filters/portable.rs`.

use core::ops::{BitOr, Not};

use super::chunk_at;
pub(crate) use super::sweeping::sweep_scalar as sweep;
use super::word::{TOP_BITS, gather, splat, within, zeros};
use crate::prefilter::{Frame, Order, Window};

pub(crate) const HAS_VECTORS: bool = false;

/// Without vectors, an attempt rejects a position as fast as more probes would.
pub(crate) fn narrow(_: Frame, _: &mut Order, _: &[u8], at: usize) -> Window {
    Window::empty(at)
}

/// A position from `pos` on with no `byte` before it, and near the next one or the text's end.
#[inline(always)]
pub(crate) fn approach(byte: u8, text: &[u8], mut pos: usize) -> usize {
    while let Some(bytes) = chunk_at::<32>(text, pos) {
        let Block(low, high) = Block::at(bytes, 0).is(byte) | Block::at(bytes, 16).is(byte);
        if (low | high) & TOP_BITS != 0 {
            break;
        }
        pos += bytes.len();
    }
    pos
}

/// Sixteen bytes, or sixteen answers about them, each in the top bit of its byte.
#[derive(Clone, Copy, Debug)]
pub struct Block(u64, u64);

impl Block {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self(both as u64, (both >> 64) as u64)
    }

    #[inline(always)]
    pub(crate) fn from_words(low: u64, high: u64) -> Self {
        Self(low, high)
    }

    /// Sets `bits` in every byte.
    #[inline(always)]
    pub fn with(self, bits: u8) -> Self {
        self | Self(splat(bits), splat(bits))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        Self(zeros(self.0 ^ splat(byte)), zeros(self.1 ^ splat(byte)))
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        Self(within(self.0, low, high), within(self.1, low, high))
    }

    /// A bit for each answer.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        self.high_bits()
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub(crate) fn high_bits(self) -> u32 {
        gather(self.0 & TOP_BITS) | gather(self.1 & TOP_BITS) << 8
    }
}

impl BitOr for Block {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl Not for Block {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}
