//! Watches whether a scan pays on this text, and has a next move when it does not.
//!
//! A scan sweeps with the three probes that the macro bet on, and between sweeps jumps to the rarest
//! byte for as long as that gains ground. When attempts keep failing it tries a thorough sweep with all the frame's probes.

use inline_regex_automaton::probe;

use super::gates::{Gate, Schedule};
use super::{Frame, Order, Scanner, Window};
use crate::text::step::up_to;
use crate::vector::narrow;

/// With less text left than this, nothing can be learnt in time to pay.
pub(crate) const SHORT_TEXT: usize = 256;
/// A sweep between two jumps is two windows long, doubled up to this many times.
const MOST_DOUBLINGS: u16 = 10;
/// A text of a kilobyte is over before a jump could pay.
pub(crate) const FIRST_DOUBLINGS: u16 = 3;
/// A jump to one byte costs about as much as it saves on this many bytes.
const PAYING_JUMP: usize = 768;
/// Each time in a row that a candidate comes before any jump, twice as many scans skip the ladder.
const MOST_PLAIN_SCANS: u16 = 63;
/// With fewer bytes than this between failed attempts, they cost more than a thorough sweep.
const PAYING_GAP: usize = 128;
/// A thorough sweep takes as long to stop at a match as this many attempts take to fail.
const MISSES_PER_HIT: u32 = 3;
/// How many attempts may fail before the first review, and before one that judges a change.
const TRIAL: u16 = 12;
/// And before the next, once a choice has held. A review then costs under one part in a hundred.
const SETTLED: u16 = 600;

/// Loops have given up in the last search that let them try.
const ON_TRIAL: u8 = 2;
/// So many searches then go without them, for each that tries them again.
const DISTRUSTED_SEARCHES: u8 = 12;

/// The ways to find the candidates of one landmark.
pub struct Ladder {
    pub scanner: &'static dyn Scanner,
    /// Empty if it could tell no more than the scanner.
    pub frame: Frame,
    pub gates: &'static [Gate],
}

/// Where a scan has come to, and what it has learnt.
///
/// An iterator keeps one between searches, so that dense matches share a scan. It serves one
/// pattern and one text, at offsets that never decrease.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    window: Window,
    gates: Schedule,
    pub(crate) lessons: Lessons,
}

/// Its fields leave no padding, around which copying it would stall an iterator at every match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lessons {
    /// Attempts that have failed since the last review, less those that matches have made up for.
    misses: u32,
    /// How many more scans go straight to the scanner.
    plain_scans: u16,
    has_walked_from_end: bool,
    /// Counts searches down. While it is over [`ON_TRIAL`], the loops get no budget.
    distrust: u8,
    order: Order,
    reviewed_at: usize,
    /// How many misses the next review waits for.
    due: u16,
    /// The bytes between misses before the sweep became thorough, or 0 while it is not.
    pub(crate) quick_gap: u16,
    pub(crate) doublings: u16,
    /// How many scans are to skip the ladder, if the next candidate is near.
    next_plain_scans: u16,
}

impl Default for Lessons {
    #[inline]
    fn default() -> Self {
        let order = Order::default();
        Self {
            misses: 0,
            plain_scans: 0,
            has_walked_from_end: false,
            distrust: 0,
            order,
            reviewed_at: 0,
            due: TRIAL,
            quick_gap: 0,
            doublings: FIRST_DOUBLINGS,
            next_plain_scans: 0,
        }
    }
}

impl Lessons {
    /// How many bytes to sweep before the next jump.
    fn sweep(&self) -> usize {
        (2 * Window::BYTES + probe::MOST + 1) << self.doublings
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
        if self.lessons.distrust == 0 {
            return true;
        }
        rarely();
        self.lessons.distrust -= 1;
        self.lessons.distrust < ON_TRIAL
    }

    /// Notes that a DFA has found the match on which the loops gave up. If that happens twice in a
    /// row, the next few searches go straight to it.
    pub(crate) fn loops_gave_up(&mut self) {
        match self.lessons.distrust {
            0 => self.lessons.distrust = ON_TRIAL,
            1 => self.lessons.distrust = ON_TRIAL + DISTRUSTED_SEARCHES,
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

    /// Lets an attempt at `pos` go ahead without asking the gates.
    #[inline(always)]
    pub(crate) fn pass_gates(&mut self, pos: usize) {
        self.gates.put_off_past(pos);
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

impl Ladder {
    /// The first candidate at or after `from`.
    #[inline(always)]
    pub(crate) fn next(&self, text: &[u8], from: usize, cursor: &mut Cursor) -> Option<usize> {
        let Cursor { window, lessons, .. } = cursor;
        window.next(text, from, |at| {
            if text.len() - at < SHORT_TEXT || self.frame.is_empty() || lessons.plain_scans > 0 {
                lessons.plain_scans = lessons.plain_scans.saturating_sub(1);
                return self.scanner.scan(text, at);
            }
            lending(lessons, |lessons| self.scan_and_learn(text, at, lessons))
        })
    }

    #[inline(never)]
    fn scan_and_learn(&self, text: &[u8], at: usize, lessons: &mut Lessons) -> Window {
        let first_jump = at + lessons.sweep();
        let window = self.climb(text, at, lessons);
        if lessons.quick_gap == 0 && window.base < first_jump {
            lessons.plain_scans = lessons.next_plain_scans;
            lessons.next_plain_scans = MOST_PLAIN_SCANS.min(2 * lessons.next_plain_scans + 1);
        } else {
            lessons.next_plain_scans = 0;
        }
        window
    }

    fn climb(&self, text: &[u8], mut at: usize, lessons: &mut Lessons) -> Window {
        if lessons.misses >= lessons.due.into() {
            self.review(at, lessons);
        }
        loop {
            let part = up_to(text, at + lessons.sweep());
            let (is_last, is_thorough) = (part.len() == text.len(), lessons.quick_gap > 0);
            let mut window = Window::empty(at);
            if is_thorough {
                window = narrow(self.frame, &mut lessons.order, part, at);
            }
            if window.candidates == 0 && (is_last || window.scanned == at) {
                window = self.scanner.scan(part, window.scanned);
            }
            if is_last {
                return window;
            }
            window.scanned = window.scanned.min(part.len() - probe::MOST);
            if window.candidates != 0 {
                return window;
            }
            at = self.frame.jump(lessons.order, text, window.scanned);
            lessons.doublings = match at - window.scanned {
                PAYING_JUMP.. => lessons.doublings.saturating_sub(1),
                _ => MOST_DOUBLINGS.min(lessons.doublings + 1),
            };
        }
    }

    /// Chooses between the quick sweep and the thorough one, after so many misses.
    fn review(&self, pos: usize, lessons: &mut Lessons) {
        let gap =
            pos.saturating_sub(lessons.reviewed_at) / core::mem::take(&mut lessons.misses) as usize;
        lessons.reviewed_at = pos;
        lessons.due = if lessons.quick_gap == 0 && gap < PAYING_GAP && self.frame.len() > 1 {
            lessons.quick_gap = gap as u16 + 1;
            TRIAL
        } else {
            if gap < 2 * usize::from(lessons.quick_gap) {
                lessons.quick_gap = 0;
            }
            SETTLED
        };
    }

    /// Whether the gates should be asked before an attempt at `pos`.
    #[inline(always)]
    pub(crate) fn should_skip(&self, text: &[u8], pos: usize, cursor: &Cursor) -> bool {
        cursor.gates.is_due(self.gates, text, pos, cursor.lessons.misses > 0)
    }

    /// The earliest start from `pos` on that all the gates allow.
    #[inline(always)]
    pub(crate) fn skip(&self, text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize> {
        if self.gates.is_empty() {
            return Some(pos);
        }
        let start = lending(&mut cursor.gates, |schedule| schedule.ask(self.gates, text, pos))?;
        cursor.pass_over(start - pos);
        Some(start)
    }
}
