//! WebAssembly's `simd128`, for both blocks and sweeps. A module that uses it does not load without it,
//! so there is nothing to detect.

mod fixed;

use core::arch::wasm32::*;
use core::ops::{BitOr, Not};

use super::{Lanes, Vector, address};
pub(crate) use fixed::{approach, narrow, sweep};

pub(crate) const HAS_VECTORS: bool = true;

/// Sixteen bytes, or sixteen answers about them.
#[derive(Clone, Copy, Debug)]
pub struct Block(v128);

impl Block {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has sixteen bytes, and the load needs no alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub(crate) fn from_words(low: u64, high: u64) -> Self {
        Self(u64x2(low, high))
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
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low)))
    }

    /// A bit for each answer.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        self.high_bits()
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub(crate) fn high_bits(self) -> u32 {
        u8x16_bitmask(self.0).into()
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
        Self(v128_not(self.0))
    }
}

impl Vector for Block {
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, text: &[u8], pos: usize) -> Self {
        // SAFETY: the caller promises the bytes, and the load needs no alignment.
        Self(unsafe { v128_load(address(text, pos, 16)) })
    }

    #[inline(always)]
    unsafe fn load_halves(self, text: &[u8], low: usize, high: usize) -> Self {
        let (low, high): (*const u64, *const u64) = (address(text, low, 8), address(text, high, 8));
        // SAFETY: the caller promises the bytes.
        unsafe { Self::from_words(low.read_unaligned(), high.read_unaligned()) }
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        Block::bits(self).into()
    }
}

impl Lanes for Block {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(u8x16_eq(self.0, other.0))
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        // x86 has no shift of single bytes, so an engine would spend more on one than this mask costs.
        let (nibble, shifted) = (self.splat(15), Self(u16x8_shr(self.0, 4)));
        let low = u8x16_swizzle(Block::load(low).0, self.and(nibble).0);
        let high = u8x16_swizzle(Block::load(high).0, shifted.and(nibble).0);
        Self(low).and(Self(high))
    }
}
