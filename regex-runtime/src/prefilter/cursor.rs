//! What one search of a text passes on to the next.

use super::gates::Schedule;
use super::ladder::{FIRST_DOUBLINGS, TRIAL};
use super::{Order, Window};

/// A thorough sweep takes as long to stop at a match as this many attempts take to fail.
const MISSES_PER_HIT: u32 = 3;

/// The values of [`Lessons::distrust`], which each search counts down as it begins.
mod distrust {
    pub const NONE: u8 = 0;
    /// The loops are trying again in this search, having given up the last time.
    pub const ON_TRIAL: u8 = 1;
    /// They get that trial in the next search.
    pub const BEFORE_TRIAL: u8 = 2;
    /// They have failed it, and twelve searches go without them before the next.
    pub const FULL: u8 = BEFORE_TRIAL + 12;
}

/// Where a scan has come to, and what it has learnt.
///
/// An iterator keeps one between searches, so that dense matches share a scan. It serves one
/// pattern and one text, at offsets that never decrease.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    pub(super) window: Window,
    pub(super) gates: Schedule,
    pub(crate) lessons: Lessons,
}

/// Its fields leave no padding, around which copying it would stall an iterator at every match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lessons {
    /// Attempts that have failed since the last review, less those that matches have made up for.
    pub(super) misses: u32,
    /// How many more scans go straight to the scanner.
    pub(super) plain_scans: u16,
    has_walked_from_end: bool,
    /// While it is high, the loops get no budget.
    distrust: u8,
    pub(super) order: Order,
    pub(super) reviewed_at: usize,
    /// How many misses the next review waits for.
    pub(super) due: u16,
    /// The bytes between misses before the sweep became thorough, or 0 while it is not.
    pub(crate) quick_gap: u16,
    /// What its stops have cost since the last review, in misses.
    pub(super) stopping: u16,
    pub(crate) doublings: u8,
    /// How many scans are to skip the ladder, if the next candidate is near.
    pub(super) next_plain_scans: u8,
}

impl Default for Lessons {
    #[inline]
    fn default() -> Self {
        let order = Order::default();
        Self {
            misses: 0,
            plain_scans: 0,
            has_walked_from_end: false,
            distrust: distrust::NONE,
            order,
            reviewed_at: 0,
            due: TRIAL,
            quick_gap: 0,
            stopping: 0,
            doublings: FIRST_DOUBLINGS,
            next_plain_scans: 0,
        }
    }
}

impl Cursor {
    /// A cursor that has scanned nothing.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Notes a walk back from the text's end, and tells whether it is the first.
    #[inline(always)]
    pub(crate) fn is_first_at_end(&mut self) -> bool {
        !core::mem::replace(&mut self.lessons.has_walked_from_end, true)
    }

    /// Notes that a search begins, and tells whether its loops are worth a budget.
    #[inline(always)]
    pub(crate) fn trusts_loops(&mut self) -> bool {
        if self.lessons.distrust == distrust::NONE {
            return true;
        }
        rarely();
        self.lessons.distrust -= 1;
        self.lessons.distrust <= distrust::ON_TRIAL
    }

    /// Notes that a DFA has found the match on which the loops gave up. If that happens twice in a
    /// row, the next few searches go straight to it.
    pub(crate) fn loops_gave_up(&mut self) {
        match self.lessons.distrust {
            distrust::NONE => self.lessons.distrust = distrust::BEFORE_TRIAL,
            distrust::ON_TRIAL => self.lessons.distrust = distrust::FULL,
            _ => {}
        }
    }

    /// Notes that a DFA or a gate has passed so many bytes, which tell nothing about the scan.
    #[inline(always)]
    pub(crate) fn pass_over(&mut self, bytes: usize) {
        self.lessons.reviewed_at += bytes;
    }

    #[inline(always)]
    pub(crate) fn miss(&mut self) {
        self.lessons.misses = self.lessons.misses.wrapping_add(1);
    }

    #[inline(always)]
    pub(crate) fn hit(&mut self) {
        self.lessons.misses = self.lessons.misses.saturating_sub(MISSES_PER_HIT);
    }

    /// Makes `landmark` the next candidate, without a scan.
    #[inline(always)]
    pub(crate) fn offer(&mut self, landmark: usize) {
        self.window = Window::single(landmark);
    }
}

/// Lends `work` a copy, so that a cursor that holds the original can stay in registers.
#[inline(always)]
pub(crate) fn lending<T: Copy, R>(original: &mut T, work: impl FnOnce(&mut T) -> R) -> R {
    let mut copy = *original;
    let result = work(&mut copy);
    *original = copy;
    result
}

/// Tells the optimiser to keep the caller's path out of the usual one.
#[cold]
#[inline]
fn rarely() {}
