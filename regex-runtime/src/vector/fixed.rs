//! The scans of a target whose only vector is its [`Block`], so that there is nothing to detect.

use super::Block;
use crate::prefilter::{Frame, Order, Window};
use crate::vector::approaching::approach_with;
use crate::vector::narrowing::narrow_with;
use crate::vector::sweeping::{Filter, sweep_scalar, sweep_with};

/// The next candidates at or after `at`.
#[inline(always)]
pub(crate) fn sweep<F: Filter>(filter: &F, text: &[u8], at: usize) -> Window {
    match sweep_with::<_, _, 4>(Block::from_words(0, 0), filter, text, at) {
        Some(window) => window,
        None => sweep_scalar(filter, text, at),
    }
}

/// See [`approach_with`].
#[inline(always)]
pub(crate) fn approach(byte: u8, text: &[u8], pos: usize) -> usize {
    approach_with(Block::from_words(0, 0), byte, text, pos)
}

/// See [`narrow_with`].
pub(crate) fn narrow(frame: Frame, order: &mut Order, text: &[u8], at: usize) -> Window {
    narrow_with::<_, 8>(Block::from_words(0, 0), frame, order, text, at)
}
