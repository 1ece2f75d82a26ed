//! SSE2 for blocks; AVX2 or SSSE3, as detected at run time, for sweeps.

#[path = "x86/avx2.rs"]
pub(crate) mod avx2;
#[path = "x86/detect.rs"]
pub(crate) mod detect;
#[path = "x86/ssse3.rs"]
pub(crate) mod ssse3;

use core::arch::x86_64::*;
use core::ops::{BitOr, Not};

use super::approaching::approach_with;
use super::narrowing::narrow_with;
use super::sweeping::{Filter, sweep_scalar, sweep_with};
use crate::prefilter::{Frame, Order, Window};
use avx2::Avx2;
use detect::{HasAvx2, HasSsse3};
use ssse3::Ssse3;

pub(crate) const HAS_VECTORS: bool = true;

/// Sixteen bytes, or sixteen answers about them.
#[derive(Clone, Copy, Debug)]
pub struct Block(__m128i);

impl Block {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has SSE2, and the array has sixteen bytes.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub(crate) fn from_words(low: u64, high: u64) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set_epi64x(high as i64, low as i64) })
    }

    /// Sets `bits` in every byte.
    #[inline(always)]
    pub fn with(self, bits: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, _mm_set1_epi8(bits as i8)) })
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe {
            let offset = _mm_sub_epi8(self.0, _mm_set1_epi8(low as i8));
            _mm_cmpeq_epi8(_mm_min_epu8(offset, _mm_set1_epi8((high - low) as i8)), offset)
        })
    }

    /// A bit for each answer.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        self.high_bits()
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub(crate) fn high_bits(self) -> u32 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

impl BitOr for Block {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }
}

impl Not for Block {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_xor_si128(self.0, _mm_set1_epi8(-1)) })
    }
}

/// The next candidates at or after `at`.
#[inline(always)]
pub(crate) fn sweep<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match HasAvx2::if_known() {
        // SAFETY: `proof` says that the processor has AVX2.
        Some(proof) => unsafe { sweep_avx2(proof, filter, text, at) },
        None => sweep_unknown(filter, text, at),
    }
}

/// For a processor that lacks AVX2, or has not been asked yet.
#[inline(never)]
fn sweep_unknown<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match HasSsse3::check() {
        Some(_) if HasAvx2::if_known().is_some() => sweep(filter, text, at),
        // SAFETY: `proof` says that the processor has SSSE3.
        Some(proof) => unsafe { sweep_ssse3(proof, filter, text, at) },
        None => sweep_scalar(filter, text, at),
    }
}

/// # Safety
/// The processor must have AVX2, as `proof` says. So it is with each function below.
#[target_feature(enable = "avx2")]
unsafe fn sweep_avx2<F: Filter>(proof: HasAvx2, filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 2>(Avx2::new(proof), filter, text, at) {
        Some(window) => window,
        // SAFETY: the proof of AVX2 includes SSSE3.
        None => unsafe { sweep_tiny(proof.ssse3(), filter, text, at) },
    }
}

#[target_feature(enable = "ssse3")]
unsafe fn sweep_ssse3<F: Filter>(proof: HasSsse3, filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 4>(Ssse3::<16>::new(proof), filter, text, at) {
        Some(window) => window,
        // SAFETY: `proof` says that the processor has SSSE3.
        None => unsafe { sweep_tiny(proof, filter, text, at) },
    }
}

/// For up to sixteen positions.
#[target_feature(enable = "ssse3")]
#[inline(never)]
unsafe fn sweep_tiny<F: Filter>(proof: HasSsse3, filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 2>(Ssse3::<8>::new(proof), filter, text, at) {
        Some(window) => window,
        None => sweep_scalar(filter, text, at),
    }
}

#[target_feature(enable = "avx2")]
unsafe fn narrow_avx2(
    proof: HasAvx2,
    frame: Frame,
    order: &mut Order,
    text: &[u8],
    at: usize,
) -> Window {
    narrow_with::<_, 4>(Avx2::new(proof), frame, order, text, at)
}

#[target_feature(enable = "ssse3")]
unsafe fn narrow_ssse3(
    proof: HasSsse3,
    frame: Frame,
    order: &mut Order,
    text: &[u8],
    at: usize,
) -> Window {
    narrow_with::<_, 8>(Ssse3::<16>::new(proof), frame, order, text, at)
}

/// See [`narrow_with`]. Without SSSE3 it makes no progress.
pub(crate) fn narrow(frame: Frame, order: &mut Order, text: &[u8], at: usize) -> Window {
    match (HasSsse3::check(), HasAvx2::if_known()) {
        // SAFETY: `proof` says that the processor has AVX2.
        (_, Some(proof)) => unsafe { narrow_avx2(proof, frame, order, text, at) },
        // SAFETY: `proof` says that the processor has SSSE3.
        (Some(proof), None) => unsafe { narrow_ssse3(proof, frame, order, text, at) },
        (None, None) => Window::empty(at),
    }
}

#[target_feature(enable = "avx2")]
unsafe fn approach_avx2(proof: HasAvx2, byte: u8, text: &[u8], pos: usize) -> usize {
    approach_with(Avx2::new(proof), byte, text, pos)
}

/// See [`approach_with`]. Without SSSE3 it makes no progress.
#[inline(always)]
pub(crate) fn approach(byte: u8, text: &[u8], pos: usize) -> usize {
    match (HasSsse3::check(), HasAvx2::if_known()) {
        // SAFETY: `proof` says that the processor has AVX2.
        (_, Some(proof)) => unsafe { approach_avx2(proof, byte, text, pos) },
        // It makes no shuffle, so it needs no function that enables them.
        (Some(proof), None) => approach_with(Ssse3::<16>::new(proof), byte, text, pos),
        (None, None) => pos,
    }
}
