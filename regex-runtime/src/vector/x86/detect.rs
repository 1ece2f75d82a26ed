//! Asks the processor which vectors it has, and issues the proofs from which vectors are made.
//!
//! It asks directly, which needs no `std` and takes fewer of the slow `cpuid` instructions.

use core::arch::x86_64::{__cpuid_count, _xgetbv, CpuidResult};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Proof that the processor and the system support AVX2, and SSSE3 too.
#[derive(Clone, Copy)]
pub(crate) struct HasAvx2(());

/// Proof that the processor supports SSSE3.
#[derive(Clone, Copy)]
pub(crate) struct HasSsse3(());

/// The best instructions that a processor has. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Level {
    Unknown,
    Sse2,
    Ssse3,
    Avx2,
}

static LEVEL: AtomicU8 = AtomicU8::new(Level::Unknown as u8);

impl HasAvx2 {
    /// `None` until [`HasSsse3::check`] has asked the processor.
    #[inline(always)]
    pub(crate) fn if_known() -> Option<Self> {
        if LEVEL.load(Relaxed) == Level::Avx2 as u8 { Some(Self(())) } else { None }
    }

    #[inline(always)]
    pub(crate) fn ssse3(self) -> HasSsse3 {
        HasSsse3(())
    }
}

impl HasSsse3 {
    #[inline]
    pub(crate) fn check() -> Option<Self> {
        if LEVEL.load(Relaxed) == Level::Unknown as u8 {
            LEVEL.store(detect() as u8, Relaxed);
        }
        (LEVEL.load(Relaxed) >= Level::Ssse3 as u8).then_some(Self(()))
    }
}

#[cold]
#[inline(never)]
#[allow(unused_unsafe, reason = "`cpuid` is unsafe in older compilers")]
fn detect() -> Level {
    if cfg!(target_feature = "avx2") {
        return Level::Avx2;
    }
    if cfg!(any(miri, target_env = "sgx")) {
        return Level::Sse2;
    }
    // SAFETY: every x86-64 processor has `cpuid`.
    let cpuid = |leaf: u32| unsafe { __cpuid_count(leaf, 0) };
    // SAFETY: `level` asks only once `cpuid` has said that the system has enabled `xgetbv`.
    level(cpuid, || unsafe { _xgetbv(0) })
}

/// Reads a processor's answers. `saved_state` tells which registers the system saves.
pub(crate) fn level(cpuid: impl Fn(u32) -> CpuidResult, saved_state: impl Fn() -> u64) -> Level {
    const SSSE3: u32 = 1 << 9;
    const XGETBV_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const SSE_AND_AVX_STATE: u64 = 0b110;
    const AVX2_LEAF: u32 = 7;
    const AVX2: u32 = 1 << 5;

    let features = cpuid(1).ecx;
    if features & SSSE3 == 0 {
        return Level::Sse2;
    }
    // Leaf 0 gives the highest leaf. Asked for a higher one, a processor answers with another's bits.
    let has_avx2 = features & XGETBV_AND_AVX == XGETBV_AND_AVX
        && saved_state() & SSE_AND_AVX_STATE == SSE_AND_AVX_STATE
        && cpuid(0).eax >= AVX2_LEAF
        && cpuid(AVX2_LEAF).ebx & AVX2 != 0;
    if has_avx2 { Level::Avx2 } else { Level::Ssse3 }
}
