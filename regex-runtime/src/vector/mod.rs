//! All the `unsafe` code: vector instructions and a few casts, behind safe functions.
//!
//! [`Block`] uses only what every processor of the target has, so it inlines into generated code.
//! [`approach`], [`sweep`] and [`narrow`] use the widest vectors that this processor turns out to have.

#[allow(dead_code, reason = "the portable back end has no vectors")]
pub(crate) mod approaching;
#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs")]
#[cfg_attr(
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128"),
    )),
    path = "portable.rs"
)]
pub(crate) mod backend;
#[allow(dead_code, reason = "the portable back end has no vectors")]
pub(crate) mod narrowing;
#[allow(dead_code, reason = "the portable back end has no vectors")]
pub(crate) mod sweeping;
pub(crate) mod word;
pub(crate) mod zeroed;

pub use backend::Block;
pub(crate) use backend::{HAS_VECTORS, approach, narrow, sweep};
pub(crate) use sweeping::Filter;

impl Block {
    pub const BYTES: usize = 16;

    /// Whether a test of a block is short enough to stand in line. Without vectors that takes
    /// registers of 64 bits.
    pub(crate) const INLINES: bool =
        HAS_VECTORS || cfg!(any(target_family = "wasm", target_pointer_width = "64"));

    /// The sixteen bytes at `pos`.
    #[inline(always)]
    pub(crate) fn at(text: &[u8], pos: usize) -> Self {
        Self::load(chunk(text, pos))
    }
}

/// The `N` bytes at `pos`. The slice methods that do this stay calls in a build for size.
#[inline(always)]
pub(crate) fn chunk_at<const N: usize>(text: &[u8], pos: usize) -> Option<&[u8; N]> {
    if text.len() < N || pos > text.len() - N {
        return None;
    }
    // SAFETY: `N` bytes of the text follow `pos`, and an array of bytes needs no alignment.
    Some(unsafe { &*text.as_ptr().add(pos).cast() })
}

/// The same, for a caller who knows that they are there.
#[inline(always)]
pub(crate) fn chunk<const N: usize>(text: &[u8], pos: usize) -> &[u8; N] {
    match chunk_at(text, pos) {
        Some(bytes) => bytes,
        None => out_of_bounds(),
    }
}

/// A table's entries of `N` bytes, which one check of bounds can then index.
#[inline(always)]
pub const fn entries<const N: usize>(table: &[u8]) -> &[[u8; N]] {
    // SAFETY: so many arrays fit in the table, and an array of bytes needs no alignment.
    unsafe { core::slice::from_raw_parts(table.as_ptr().cast(), table.len() / N) }
}

#[cold]
#[inline(never)]
fn out_of_bounds() -> ! {
    panic!("the caller checked the length")
}

/// One byte, or several side by side.
pub(crate) trait Lanes: Copy {
    fn splat(self, byte: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// All ones in the lanes that are equal.
    fn equals(self, other: Self) -> Self;
    /// `low[byte & 15] & high[byte >> 4]` in each lane.
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self;

    /// All ones in the lanes that are zero.
    #[inline(always)]
    fn zeros(self) -> Self {
        self.equals(self.splat(0))
    }
}

/// Holding one proves that the processor supports its instructions, which is why new ones are made
/// from an old one.
pub(crate) trait Vector: Lanes {
    const LANES: usize;

    /// # Safety
    /// `LANES` bytes of `text` must follow `pos`.
    unsafe fn load(self, text: &[u8], pos: usize) -> Self;
    /// # Safety
    /// `LANES / 2` bytes of `text` must follow each of `low` and `high`.
    unsafe fn load_halves(self, text: &[u8], low: usize, high: usize) -> Self;
    /// A bit for each lane that is all ones, where every other lane is zero.
    fn bits(self) -> u64;
}

/// Where a load of `bytes` at `pos` reads. A debug build checks that they are in the text.
#[inline(always)]
#[allow(dead_code, reason = "the portable back end has no vectors")]
fn address<T>(text: &[u8], pos: usize, bytes: usize) -> *const T {
    debug_assert!(pos <= text.len() && bytes <= text.len() - pos, "a load left its text");
    text.as_ptr().wrapping_add(pos).cast()
}

impl Lanes for u8 {
    #[inline(always)]
    fn splat(self, byte: u8) -> Self {
        byte
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        if self == other { 0xFF } else { 0 }
    }

    #[inline(always)]
    fn look_up(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        low[usize::from(self & 15)] & high[usize::from(self >> 4)]
    }
}
