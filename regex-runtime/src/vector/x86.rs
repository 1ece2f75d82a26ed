//! SSE2 for blocks; AVX2 or SSSE3, as detected at run time, for sweeps.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{BitOr, Not};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::narrowing::narrow_with;
use super::{Filter, Lanes, Vector, sweep_scalar, sweep_with};
use crate::prefilter::{Frame, Order, Window};

/// Sixteen bytes, or sixteen answers about them.
#[derive(Clone, Copy, Debug)]
pub struct Block(__m128i);

// SAFETY, for every block below: this file is compiled only where SSE2 is always present.
impl Block {
    /// Whether a block beats a loop over its bytes.
    pub(crate) const FAST: bool = true;

    #[inline]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the array has sixteen readable bytes.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline]
    pub(crate) fn from_words(low: u64, high: u64) -> Self {
        Self(unsafe { _mm_set_epi64x(high as i64, low as i64) })
    }

    /// Sets `bits` in every byte.
    #[inline]
    pub fn with(self, bits: u8) -> Self {
        Self(unsafe { _mm_or_si128(self.0, _mm_set1_epi8(bits as i8)) })
    }

    #[inline]
    pub fn is(self, byte: u8) -> Self {
        Self(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
    }

    #[inline]
    pub fn within(self, low: u8, high: u8) -> Self {
        Self(unsafe {
            let offset = _mm_sub_epi8(self.0, _mm_set1_epi8(low as i8));
            _mm_cmpeq_epi8(_mm_min_epu8(offset, _mm_set1_epi8((high - low) as i8)), offset)
        })
    }

    /// A bit for each answer.
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        self.high_bits()
    }

    /// The top bit of each byte.
    #[inline]
    pub(crate) fn high_bits(self) -> u32 {
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

impl BitOr for Block {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: SSE2 is always present.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }
}

impl Not for Block {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        // SAFETY: SSE2 is always present.
        Self(unsafe { _mm_xor_si128(self.0, _mm_set1_epi8(-1)) })
    }
}

/// The next candidates at or after `at`.
#[inline(always)]
pub(crate) fn sweep<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match LEVEL.load(Relaxed) {
        // SAFETY: `detect` found AVX2.
        AVX2 => unsafe { sweep_avx2(filter, text, at) },
        level => sweep_without_avx2(filter, text, at, level),
    }
}

#[inline(never)]
fn sweep_without_avx2<F: Filter>(filter: &F, text: &[u8], at: usize, level: u8) -> Window {
    match level {
        UNKNOWN => {
            LEVEL.store(detect(), Relaxed);
            sweep(filter, text, at)
        }
        // SAFETY: `detect` found SSSE3.
        SSSE3 => unsafe { sweep_ssse3(filter, text, at) },
        _ => sweep_scalar(filter, text, at),
    }
}

/// # Safety
/// The processor must have AVX2.
#[target_feature(enable = "avx2")]
unsafe fn sweep_avx2<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 2>(Avx2::ZERO, filter, text, at) {
        Some(window) => window,
        // SAFETY: AVX2 implies SSSE3.
        None => unsafe { sweep_tiny(filter, text, at) },
    }
}

/// # Safety
/// The processor must have SSSE3.
#[target_feature(enable = "ssse3")]
unsafe fn sweep_ssse3<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 4>(Ssse3::<16>::ZERO, filter, text, at) {
        Some(window) => window,
        // SAFETY: the caller's promise.
        None => unsafe { sweep_tiny(filter, text, at) },
    }
}

/// For up to sixteen positions.
///
/// # Safety
/// The processor must have SSSE3.
#[target_feature(enable = "ssse3")]
#[inline(never)]
unsafe fn sweep_tiny<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 2>(Ssse3::<8>::ZERO, filter, text, at) {
        Some(window) => window,
        None => sweep_scalar(filter, text, at),
    }
}

/// See [`narrow_with`]. Until a sweep has detected the processor, it makes no progress.
pub(crate) fn narrow(frame: Frame, order: &mut Order, text: &[u8], at: usize) -> Window {
    #[target_feature(enable = "avx2")]
    unsafe fn with_avx2(frame: Frame, order: &mut Order, text: &[u8], at: usize) -> Window {
        narrow_with::<_, 4>(Avx2::ZERO, frame, order, text, at)
    }
    #[target_feature(enable = "ssse3")]
    unsafe fn with_ssse3(frame: Frame, order: &mut Order, text: &[u8], at: usize) -> Window {
        narrow_with::<_, 8>(Ssse3::<16>::ZERO, frame, order, text, at)
    }
    match LEVEL.load(Relaxed) {
        // SAFETY: `detect` found AVX2.
        AVX2 => unsafe { with_avx2(frame, order, text, at) },
        // SAFETY: `detect` found SSSE3.
        SSSE3 => unsafe { with_ssse3(frame, order, text, at) },
        _ => Window::empty(at),
    }
}

#[cfg(test)]
pub(crate) fn every_sweep<F: Filter>() -> std::vec::Vec<super::Sweep<F>> {
    assert_eq!(detect() == AVX2, std::is_x86_feature_detected!("avx2"));
    std::vec![sweep, |filter, text, at| sweep_without_avx2(filter, text, at, detect().min(SSSE3))]
}

#[cfg(test)]
pub(crate) fn every_narrowing() -> std::vec::Vec<super::Narrowing> {
    let mut all: std::vec::Vec<super::Narrowing> = std::vec::Vec::new();
    if detect() >= SSSE3 {
        all.push(|frame, order, text, at| {
            narrow_with::<_, 8>(Ssse3::<16>::ZERO, frame, order, text, at)
        });
    }
    if detect() == AVX2 {
        all.push(|frame, order, text, at| narrow_with::<_, 4>(Avx2::ZERO, frame, order, text, at));
    }
    all
}

static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const SSSE3: u8 = 2;
const AVX2: u8 = 3;

/// Asks the processor directly: that needs no `std`, and takes two of the slow `cpuid` instructions.
#[cold]
#[allow(unused_unsafe, reason = "`cpuid` is unsafe in older compilers")]
fn detect() -> u8 {
    if cfg!(target_feature = "avx2") {
        return AVX2;
    }
    if cfg!(any(miri, target_env = "sgx")) {
        return SSE2;
    }
    // SAFETY: every x86-64 processor has `cpuid`.
    let features = unsafe { __cpuid(1) }.ecx;
    let has = |bit: u32| features >> bit & 1 == 1;
    // SAFETY: bit 27 says that the system has enabled `xgetbv`.
    let saves_avx_state = has(27) && has(28) && unsafe { _xgetbv(0) } & 0b110 == 0b110;
    // SAFETY: saving that state is described by leaf 13, so leaf 7 exists.
    if saves_avx_state && unsafe { __cpuid_count(7, 0) }.ebx >> 5 & 1 == 1 {
        AVX2
    } else if has(9) {
        SSSE3
    } else {
        SSE2
    }
}

/// A 128-bit vector of which the low `LANES` bytes count: 16, or 8 for very short texts.
#[derive(Clone, Copy)]
struct Ssse3<const LANES: usize>(__m128i);

impl<const LANES: usize> Ssse3<LANES> {
    // SAFETY: any sixteen bytes are a vector.
    const ZERO: Self = Self(unsafe { transmute::<[u8; 16], __m128i>([0; 16]) });
}

// SAFETY, for every block below: the first `Ssse3` is named in a function that enables SSSE3.
impl<const LANES: usize> Vector for Ssse3<LANES> {
    const LANES: usize = LANES;

    #[inline(always)]
    unsafe fn load(self, bytes: *const u8) -> Self {
        Self(unsafe {
            if LANES == 8 { _mm_loadl_epi64(bytes.cast()) } else { _mm_loadu_si128(bytes.cast()) }
        })
    }

    #[inline(always)]
    unsafe fn load_halves(self, low: *const u8, high: *const u8) -> Self {
        let word =
            |bytes: *const u8| unsafe { _mm_cvtsi32_si128(bytes.cast::<i32>().read_unaligned()) };
        Self(unsafe {
            if LANES == 8 {
                _mm_unpacklo_epi32(word(low), word(high))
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
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        unsafe {
            let nibble = self.splat(15);
            let low = _mm_shuffle_epi8(Block::load(low).0, self.and(nibble).0);
            let high = _mm_shuffle_epi8(
                Block::load(high).0,
                Self(_mm_srli_epi16(self.0, 4)).and(nibble).0,
            );
            Self(low).and(Self(high))
        }
    }
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Avx2 {
    // SAFETY: any 32 bytes are a vector.
    const ZERO: Self = Self(unsafe { transmute::<[u8; 32], __m256i>([0; 32]) });
}

// SAFETY, for every block below: the first `Avx2` is named in a function that enables AVX2.
impl Vector for Avx2 {
    const LANES: usize = 32;

    #[inline(always)]
    unsafe fn load(self, bytes: *const u8) -> Self {
        Self(unsafe { _mm256_loadu_si256(bytes.cast()) })
    }

    #[inline(always)]
    unsafe fn load_halves(self, low: *const u8, high: *const u8) -> Self {
        Self(unsafe { _mm256_loadu2_m128i(high.cast(), low.cast()) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u64::from(unsafe { _mm256_movemask_epi8(self.0) } as u32)
    }
}

impl Lanes for Avx2 {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(unsafe { _mm256_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        unsafe {
            let nibble = self.splat(15);
            let low = _mm256_broadcastsi128_si256(Block::load(low).0);
            let high = _mm256_broadcastsi128_si256(Block::load(high).0);
            let low = _mm256_shuffle_epi8(low, self.and(nibble).0);
            let high = _mm256_shuffle_epi8(high, Self(_mm256_srli_epi16(self.0, 4)).and(nibble).0);
            Self(low).and(Self(high))
        }
    }
}
