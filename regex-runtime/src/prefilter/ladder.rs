//! Watches whether a scan pays on this text, and has a next move when it does not.
//!
//! A scan sweeps with the three probes that the macro bet on, and between sweeps jumps to the rarest
//! byte for as long as that gains ground. When attempts keep failing it asks the gates how much text
//! it can skip, and tries a thorough sweep with all the frame's probes.

use inline_regex_automaton::probe;

use super::{Frame, Order, Scanner, Window};
use crate::prefilter::walk::{Stretch, walk_back};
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
/// Asking the gates pays if they skip this many bytes, or the text of this many failed attempts.
const PAYING_SKIP: usize = 256;
const ATTEMPTS_PER_ASKING: usize = 2;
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

/// The ways to find the candidates of one landmark.
pub struct Ladder {
    pub scanner: &'static dyn Scanner,
    /// Empty if it could tell no more than the scanner.
    pub frame: Frame,
    pub gates: &'static [Gate],
}

/// Another landmark that every match holds, and what can precede it in a match.
#[derive(Debug)]
pub struct Gate {
    pub frame: Frame,
    pub before: &'static [Stretch],
}

/// Where a scan has come to, and what it has learnt.
///
/// An iterator keeps one between searches, so that dense matches share a scan. It serves one
/// pattern and one text, at offsets that never decrease.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    window: Window,
    pub(crate) lessons: Lessons,
}

/// Its fields leave no padding, around which copying it would stall an iterator at every match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lessons {
    /// Attempts that have failed since the last review, less those that matches have made up for.
    misses: u32,
    /// How many more scans go straight to the scanner.
    plain_scans: u16,
    /// How many searches have asked to walk back from the text's end.
    walks_from_end: u16,
    order: Order,
    reviewed_at: usize,
    /// The furthest landmark that a gate has found. Asking earlier would read that text again.
    gated_until: usize,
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
            walks_from_end: 0,
            order,
            reviewed_at: 0,
            gated_until: 0,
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
        core::mem::replace(&mut self.lessons.walks_from_end, 1) == 0
    }

    /// Notes that a DFA has read so many bytes, which tell nothing about the scan.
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

impl Ladder {
    /// The first candidate at or after `from`, for a match that starts at `pos` or later.
    #[inline(always)]
    pub(crate) fn next(
        &self,
        text: &[u8],
        pos: usize,
        from: usize,
        cursor: &mut Cursor,
    ) -> Option<usize> {
        let Cursor { window, lessons } = cursor;
        window.next(text, from, |at| {
            let has_no_next_move = self.frame.is_empty() && self.gates.is_empty();
            if text.len() - at < SHORT_TEXT || has_no_next_move || lessons.plain_scans > 0 {
                lessons.plain_scans = lessons.plain_scans.saturating_sub(1);
                return self.scanner.scan(text, at);
            }
            // A copy, so that the cursor itself can stay in registers.
            let mut lent = *lessons;
            let window = self.scan_and_learn(text, pos, at, &mut lent);
            *lessons = lent;
            window
        })
    }

    #[inline(never)]
    fn scan_and_learn(&self, text: &[u8], pos: usize, at: usize, lessons: &mut Lessons) -> Window {
        let first_jump = at + lessons.sweep();
        let window = self.climb(text, pos, at, lessons);
        if lessons.quick_gap == 0 && window.base < first_jump {
            lessons.plain_scans = lessons.next_plain_scans;
            lessons.next_plain_scans = MOST_PLAIN_SCANS.min(2 * lessons.next_plain_scans + 1);
        } else {
            lessons.next_plain_scans = 0;
        }
        window
    }

    fn climb(&self, text: &[u8], pos: usize, mut at: usize, lessons: &mut Lessons) -> Window {
        let start = if lessons.misses >= lessons.due.into() {
            self.review(text, pos, lessons)
        } else {
            Some(pos)
        };
        let Some(start) = start else { return Window::exhausted(text) };
        // A frame can begin a little before its match.
        at = at.max(start.saturating_sub(probe::MOST));
        if self.frame.is_empty() {
            return self.scanner.scan(text, at);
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

    /// Chooses how to go on after so many misses. Returns where the next match can start, if anywhere.
    fn review(&self, text: &[u8], pos: usize, lessons: &mut Lessons) -> Option<usize> {
        let start = self.ask_gates(text, pos, lessons)?;
        let gap =
            pos.saturating_sub(lessons.reviewed_at) / core::mem::take(&mut lessons.misses) as usize;
        lessons.reviewed_at = start;
        lessons.due = if start - pos > PAYING_SKIP.min(ATTEMPTS_PER_ASKING * gap) {
            2
        } else if lessons.quick_gap == 0 && gap < PAYING_GAP && self.frame.len() > 1 {
            lessons.quick_gap = gap as u16 + 1;
            TRIAL
        } else {
            if gap < 2 * usize::from(lessons.quick_gap) {
                lessons.quick_gap = 0;
            }
            // One poor skip says little about the next, so the gates are dropped only by degrees.
            if self.gates.is_empty() { SETTLED } else { SETTLED.min(2 * lessons.due) }
        };
        Some(start)
    }

    /// Only a gate that begins with one exact byte is quick enough to ask before any attempt has failed.
    #[inline(always)]
    pub(crate) fn has_unasked_gates(&self, cursor: &Cursor) -> bool {
        let is_one_byte =
            |probe: &[u8; probe::BYTES]| probe[probe::TABLES] | probe[probe::EXTRA_BITS] == 0;
        matches!(self.gates, [first, ..] if is_one_byte(first.frame.probe(0)))
            && cursor.lessons.gated_until == 0
    }

    /// The earliest start from `pos` on that all the gates allow.
    pub(crate) fn skip(&self, text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize> {
        self.ask_gates(text, pos, &mut cursor.lessons)
    }

    /// The next match must reach every landmark found, so iterating stays linear.
    #[inline(never)]
    fn ask_gates(&self, text: &[u8], mut pos: usize, lessons: &mut Lessons) -> Option<usize> {
        // With no walk, the search moves on to the landmark and never reads that text again.
        let is_gated = pos < lessons.gated_until;
        for Gate { frame, before } in
            self.gates.iter().filter(|gate| !is_gated || gate.before.is_empty())
        {
            let landmark = match text.len() - pos {
                ..SHORT_TEXT => frame.jump(Order::default(), text, pos),
                _ => frame.seek(text, pos),
            };
            (landmark < text.len()).then_some(())?;
            lessons.gated_until = lessons.gated_until.max(landmark + 1);
            pos = walk_back(before, text, pos, landmark);
        }
        Some(pos)
    }
}
