//! Vectors of 32 bytes.

use core::arch::x86_64::*;

use super::Block;
use super::detect::HasAvx2;
use crate::vector::{Lanes, Vector, address};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(__m256i);

impl Avx2 {
    /// The only way to a first one.
    #[inline(always)]
    pub(crate) fn new(_: HasAvx2) -> Self {
        // SAFETY: the argument proves AVX2.
        Self(unsafe { _mm256_setzero_si256() })
    }
}

impl Vector for Avx2 {
    const LANES: usize = 32;

    #[inline(always)]
    unsafe fn load(self, text: &[u8], pos: usize) -> Self {
        // SAFETY: `self` proves AVX2, and the caller promises the bytes.
        Self(unsafe { _mm256_loadu_si256(address(text, pos, 32)) })
    }

    #[inline(always)]
    unsafe fn load_halves(self, text: &[u8], low: usize, high: usize) -> Self {
        // SAFETY: `self` proves AVX2, and the caller promises the bytes.
        Self(unsafe { _mm256_loadu2_m128i(address(text, high, 16), address(text, low, 16)) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: `self` proves AVX2.
        u64::from(unsafe { _mm256_movemask_epi8(self.0) } as u32)
    }
}

impl Lanes for Avx2 {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let nibble = self.splat(15);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_broadcastsi128_si256(Block::load(low).0);
            let high = _mm256_broadcastsi128_si256(Block::load(high).0);
            let low = _mm256_shuffle_epi8(low, self.and(nibble).0);
            let high = _mm256_shuffle_epi8(high, Self(_mm256_srli_epi16(self.0, 4)).and(nibble).0);
            Self(low).and(Self(high))
        }
    }
}
