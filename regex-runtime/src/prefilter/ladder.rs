//! Watches whether a scan pays on this text, and has a next move when it does not.
//!
//! A scan sweeps with the three probes that the macro bet on, and between sweeps jumps to the rarest
//! byte for as long as that gains ground. When attempts keep failing it tries a thorough sweep
//! with all the frame's probes.

use core::mem::take;

use inline_regex_automaton::probe;

use super::cursor::{Cursor, Lessons, lending};
use super::gates::Gate;
use super::{Frame, Scanner, Window};
use crate::text::step::up_to;
use crate::vector::narrow;

/// With less text left than this, nothing can be learnt in time to pay.
pub(crate) const SHORT_TEXT: usize = 256;
/// A sweep between two jumps is two windows long, doubled up to this many times.
const MOST_DOUBLINGS: u8 = 10;
/// A text of a kilobyte is over before a jump could pay.
pub(crate) const FIRST_DOUBLINGS: u8 = 3;
/// A jump to one byte costs about as much as it saves on this many bytes.
const PAYING_JUMP: usize = 768;
/// Each time in a row that a candidate comes before any jump, twice as many scans skip the ladder.
const MOST_PLAIN_SCANS: u8 = 63;
/// With fewer bytes than this between failed attempts, they cost more than a thorough sweep.
const PAYING_GAP: usize = 128;
/// Where a thorough sweep stops it has made all its probes, and this many take as long as a miss.
const PROBES_PER_MISS: u16 = 2;
/// How many attempts may fail before the first review, and before one that judges a change.
pub(super) const TRIAL: u16 = 12;
/// And before the next, once a choice has held. A review then costs under one part in a hundred.
const SETTLED: u16 = 600;

/// The ways to find the candidates of one landmark.
pub struct Ladder {
    pub scanner: &'static dyn Scanner,
    /// Empty if it could tell no more than the scanner.
    pub frame: Frame,
    pub gates: &'static [Gate],
}

impl Lessons {
    /// How many bytes to sweep before the next jump.
    fn sweep(&self) -> usize {
        (2 * Window::BYTES + probe::MOST + 1) << self.doublings
    }
}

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
            lessons.plain_scans = lessons.next_plain_scans.into();
            lessons.next_plain_scans = MOST_PLAIN_SCANS.min(2 * lessons.next_plain_scans + 1);
        } else {
            lessons.next_plain_scans = 0;
        }
        window
    }

    fn climb(&self, text: &[u8], mut at: usize, lessons: &mut Lessons) -> Window {
        if lessons.misses >= lessons.due.saturating_sub(lessons.stopping).into() {
            self.review(at, lessons);
        }
        loop {
            let part = up_to(text, at + lessons.sweep());
            let (is_last, is_thorough) = (part.len() == text.len(), lessons.quick_gap > 0);
            let mut window = Window::empty(at);
            if is_thorough {
                window = narrow(self.frame, &mut lessons.order, part, at);
                if window.candidates != 0 {
                    lessons.stopping += self.frame.len() as u16 / PROBES_PER_MISS + 1;
                }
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
        let misses = take(&mut lessons.misses).saturating_add(take(&mut lessons.stopping).into());
        let gap = pos.saturating_sub(lessons.reviewed_at) / misses as usize;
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

    /// Lets an attempt at `pos` go ahead without asking them.
    #[inline(always)]
    pub(crate) fn pass_gates(&self, pos: usize, cursor: &mut Cursor) {
        if !self.gates.is_empty() {
            cursor.gates.put_off_past(pos);
        }
    }

    /// The earliest start from `pos` on that all the gates allow.
    #[inline(always)]
    pub(crate) fn skip(&self, text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize> {
        if self.gates.is_empty() {
            return Some(pos);
        }
        let has_missed = cursor.lessons.misses > 0;
        let start =
            lending(&mut cursor.gates, |schedule| schedule.ask(self.gates, text, pos, has_missed))?;
        cursor.pass_over(start - pos);
        Some(start)
    }
}
