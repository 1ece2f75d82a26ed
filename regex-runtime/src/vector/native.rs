//! Stand-ins for processors without vectors. `x86.rs` and `neon.rs` take this file's place.

use core::ops::{BitOr, Not};

pub(crate) use super::sweep_scalar as sweep;
use crate::prefilter::{Frame, Order, Window};

/// Without vectors, an attempt rejects a position as fast as more probes would.
pub(crate) fn narrow(_: Frame, _: &mut Order, _: &[u8], at: usize) -> Window {
    Window::empty(at)
}

/// Sixteen bytes, or sixteen answers about them.
#[derive(Clone, Copy, Debug)]
pub struct Block([u8; 16]);

impl Block {
    /// Whether a block beats a loop over its bytes.
    pub(crate) const FAST: bool = false;

    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        Self(*bytes)
    }

    pub(crate) fn from_words(low: u64, high: u64) -> Self {
        Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
    }

    /// Sets `bits` in every byte.
    pub fn with(self, bits: u8) -> Self {
        Self(self.0.map(|byte| byte | bits))
    }

    pub fn is(self, byte: u8) -> Self {
        self.within(byte, byte)
    }

    pub fn within(self, low: u8, high: u8) -> Self {
        Self(self.0.map(|byte| if (low..=high).contains(&byte) { 0xFF } else { 0 }))
    }

    /// A bit for each answer.
    pub(crate) fn bits(self) -> u32 {
        self.high_bits()
    }

    /// The top bit of each byte.
    pub(crate) fn high_bits(self) -> u32 {
        self.0.iter().rev().fold(0, |bits, byte| bits << 1 | u32::from(byte >> 7))
    }
}

impl BitOr for Block {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(core::array::from_fn(|i| self.0[i] | other.0[i]))
    }
}

impl Not for Block {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.map(|byte| !byte))
    }
}

#[cfg(test)]
pub(crate) fn every_sweep<F: super::Filter>() -> std::vec::Vec<super::Sweep<F>> {
    std::vec![sweep]
}

#[cfg(test)]
pub(crate) fn every_narrowing() -> std::vec::Vec<super::Narrowing> {
    std::vec::Vec::new()
}
