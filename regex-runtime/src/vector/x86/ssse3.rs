//! Vectors of 16 bytes, with the shuffle that SSE2 lacks.

use core::arch::x86_64::*;

use super::Block;
use super::detect::HasSsse3;
use crate::vector::{Lanes, Vector, address};

/// The low `LANES` bytes count: 16, or 8 for very short texts.
#[derive(Clone, Copy)]
pub(crate) struct Ssse3<const LANES: usize>(__m128i);

impl<const LANES: usize> Ssse3<LANES> {
    /// The only way to a first one.
    #[inline(always)]
    pub(crate) fn new(_: HasSsse3) -> Self {
        const { assert!(LANES == 8 || LANES == 16) };
        Self(Block::from_words(0, 0).0)
    }
}

impl<const LANES: usize> Vector for Ssse3<LANES> {
    const LANES: usize = LANES;

    #[inline(always)]
    unsafe fn load(self, text: &[u8], pos: usize) -> Self {
        let bytes = address(text, pos, LANES);
        // SAFETY: the target has SSE2, and the caller promises the bytes.
        Self(unsafe { if LANES == 8 { _mm_loadl_epi64(bytes) } else { _mm_loadu_si128(bytes) } })
    }

    #[inline(always)]
    unsafe fn load_halves(self, text: &[u8], low: usize, high: usize) -> Self {
        let (low, high): (*const i32, *const i32) =
            (address(text, low, LANES / 2), address(text, high, LANES / 2));
        // SAFETY: the target has SSE2, and the caller promises the bytes.
        Self(unsafe {
            if LANES == 8 {
                _mm_unpacklo_epi32(
                    _mm_cvtsi32_si128(low.read_unaligned()),
                    _mm_cvtsi32_si128(high.read_unaligned()),
                )
            } else {
                _mm_unpacklo_epi64(_mm_loadl_epi64(low.cast()), _mm_loadl_epi64(high.cast()))
            }
        })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u64::from(Block(self.0).bits()) & ((1 << LANES) - 1)
    }
}

impl<const LANES: usize> Lanes for Ssse3<LANES> {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        let nibble = self.splat(15);
        // SAFETY: `self` proves SSSE3.
        unsafe {
            let high_nibbles = Self(_mm_srli_epi16(self.0, 4)).and(nibble);
            let low = _mm_shuffle_epi8(Block::load(low).0, self.and(nibble).0);
            let high = _mm_shuffle_epi8(Block::load(high).0, high_nibbles.0);
            Self(low).and(Self(high))
        }
    }
}
