//! NEON, which every processor of this target has, for both blocks and sweeps.

mod fixed;

use core::arch::aarch64::*;
use core::ops::{BitOr, Not};

use super::{Lanes, Vector, address};
pub(crate) use fixed::{approach, narrow, sweep};

pub(crate) const HAS_VECTORS: bool = true;

/// Sixteen bytes, or sixteen answers about them.
#[derive(Clone, Copy, Debug)]
pub struct Block(uint8x16_t);

impl Block {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has NEON, and the array has sixteen bytes.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    pub(crate) fn from_words(low: u64, high: u64) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) })
    }

    /// Sets `bits` in every byte.
    #[inline(always)]
    pub fn with(self, bits: u8) -> Self {
        self.or(self.splat(bits))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        self.equals(self.splat(byte))
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, self.splat(low).0), self.splat(high - low).0) })
    }

    /// A bit for each answer. NEON has no instruction for it: each lane keeps its own bit, and
    /// three additions of neighbours gather them.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        const WEIGHTS: u64 = 0x8040_2010_0804_0201;
        let ones = self.and(Self::from_words(WEIGHTS, WEIGHTS)).0;
        // SAFETY: the target has NEON.
        unsafe {
            let twos = vpaddq_u8(ones, ones);
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u16(vreinterpretq_u16_u8(vpaddq_u8(fours, fours)), 0).into()
        }
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub(crate) fn high_bits(self) -> u32 {
        self.within(0x80, 0xFF).bits()
    }
}

impl BitOr for Block {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}

impl Not for Block {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vmvnq_u8(self.0) })
    }
}

impl Vector for Block {
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, text: &[u8], pos: usize) -> Self {
        // SAFETY: the target has NEON, and the caller promises the bytes.
        Self(unsafe { vld1q_u8(address(text, pos, 16)) })
    }

    #[inline(always)]
    unsafe fn load_halves(self, text: &[u8], low: usize, high: usize) -> Self {
        // SAFETY: the target has NEON, and the caller promises the bytes.
        Self(unsafe {
            vcombine_u8(vld1_u8(address(text, low, 8)), vld1_u8(address(text, high, 8)))
        })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        Block::bits(self).into()
    }
}

impl Lanes for Block {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        // SAFETY: the target has NEON.
        unsafe {
            let low = vqtbl1q_u8(Block::load(low).0, self.and(self.splat(15)).0);
            let high = vqtbl1q_u8(Block::load(high).0, vshrq_n_u8(self.0, 4));
            Self(low).and(Self(high))
        }
    }
}
