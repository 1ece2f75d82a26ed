//! The ways to choose the positions at which a search makes its attempts.

use crate::prefilter::walk::Walk;
use crate::prefilter::{Cursor, Ladder, Scanner, Window};
use crate::text::class::Class;
use crate::text::step::{skip_apart, up_to};
use crate::vector::approach;

pub trait Starts {
    /// The first position from `pos` on that is worth an attempt. `pos` never decreases, and may be
    /// past the text's end. `covered` begins at 0, and is kept between the calls of one search.
    fn next(
        &self,
        text: &[u8],
        pos: usize,
        cursor: &mut Cursor,
        covered: &mut usize,
    ) -> Option<usize>;

    /// Where a search of the whole text first looks, if anywhere.
    #[inline(always)]
    fn first(&self, _text: &[u8]) -> Option<usize> {
        Some(0)
    }

    /// Makes `pos` what [`next`](Self::next) first gives for it, without a scan or the gates.
    #[inline(always)]
    fn begin_at(&self, _pos: usize, _cursor: &mut Cursor, _covered: &mut usize) {}

    /// Where to go on, from `pos` on, after an attempt has failed.
    #[inline(always)]
    fn after_failure(&self, _text: &[u8], pos: usize) -> Option<usize> {
        Some(pos)
    }

    /// Whether [`skip`](Self::skip) is worth its time before an attempt at `pos`.
    #[inline(always)]
    fn should_skip(&self, _text: &[u8], _pos: usize, _cursor: &Cursor) -> bool {
        false
    }

    /// Whether every match starts where the text does.
    #[inline(always)]
    fn is_anchored(&self) -> bool {
        false
    }

    /// Asks the gates how much text can be skipped from `pos` on.
    fn skip(&self, _text: &[u8], pos: usize, _cursor: &mut Cursor) -> Option<usize> {
        Some(pos)
    }
}

#[derive(Debug)]
pub struct TextStart;

/// The text's start, unless a scan shows that a short text lacks a landmark.
pub struct TextStartIf(pub &'static dyn Scanner);

/// [`skip_between`] for the bytes with which no match begins, or [`skip_after`] for those that none follows.
pub type Between = Option<fn(&[u8], usize) -> usize>;

/// `skip` where the run is most often empty, and a vector would only delay the next attempt.
#[inline]
pub fn skip_between<C: Class>(text: &[u8], pos: usize) -> usize {
    if text.get(pos).is_some_and(|&byte| C::has(byte)) { skip_apart::<C>(text, pos) } else { pos }
}

/// The first position from `pos` on, which is not 0, that does not follow a member. It may be past the
/// text's end. So a search for `(?m)^a` goes from one failure to the next line.
#[inline]
pub fn skip_after<C: Class>(text: &[u8], pos: usize) -> usize {
    skip_between::<C>(text, pos - 1) + 1
}

/// Each position, but after a failure only one whose byte can begin a match.
#[derive(Debug)]
pub struct Everywhere(pub Between);

/// A fixed distance from each candidate for a landmark.
pub struct AtLandmarks {
    pub ladder: &'static Ladder,
    pub required_byte: Option<RequiredByte>,
    /// The fewest bytes of a match before the landmark.
    pub before: usize,
    /// How many bytes the scan tests before the landmark. Those before the match may be missing at the
    /// text's start.
    pub lead: usize,
    /// Tests the text's first byte, where the scan cannot.
    pub can_begin_with: Option<fn(u8) -> bool>,
    pub open_end: Option<OpenEnd>,
}

/// A byte that every match holds, and that is far quicker to look for than the landmark.
#[derive(Clone, Copy, Debug)]
pub struct RequiredByte {
    pub byte: u8,
    /// Whether a line is likely to lack it. If not, a line in another script still is.
    pub is_rare: bool,
}

impl RequiredByte {
    /// Whether a look that is worth its time shows that `text` lacks it.
    #[inline(always)]
    fn rules_out(self, text: &[u8]) -> bool {
        // A shorter text is only one window for the scan.
        text.len() >= Window::BYTES
            && (self.is_rare || !text[0].is_ascii())
            && approach(self.byte, text, 0) == text.len()
    }
}

/// For a landmark whose last byte the text's end can stand in for.
#[derive(Clone, Copy, Debug)]
pub struct OpenEnd {
    /// How many bytes it has before that one.
    pub length: usize,
    /// Whether they can end in this byte.
    pub can_end_in: fn(u8) -> bool,
}

impl OpenEnd {
    /// The candidate that reaches the text's end.
    #[inline(always)]
    fn candidate(self, text: &[u8]) -> Option<usize> {
        text.len()
            .checked_sub(self.length)
            .filter(|_| text.last().copied().is_some_and(self.can_end_in))
    }
}

/// Everywhere that a walk back from each candidate reaches.
pub struct BeforeLandmarks {
    pub landmarks: AtLandmarks,
    pub walk: Walk,
    /// Present where the walk is loose.
    pub between: Between,
    pub after_failure: Between,
}

impl Starts for TextStart {
    #[inline(always)]
    fn next(&self, _: &[u8], pos: usize, _: &mut Cursor, _: &mut usize) -> Option<usize> {
        (pos == 0).then_some(0)
    }

    #[inline(always)]
    fn is_anchored(&self) -> bool {
        true
    }
}

impl Starts for TextStartIf {
    #[inline]
    fn next(&self, text: &[u8], pos: usize, _: &mut Cursor, _: &mut usize) -> Option<usize> {
        /// Of a longer text, the attempt might read far less than the scan.
        const MOST_SCANNED: usize = 1024;
        let has_landmark = || self.0.scan(text, 0).first().is_some();
        (pos == 0 && (text.len() > MOST_SCANNED || has_landmark())).then_some(0)
    }

    #[inline(always)]
    fn is_anchored(&self) -> bool {
        true
    }
}

impl Starts for Everywhere {
    #[inline(always)]
    fn next(&self, text: &[u8], pos: usize, _: &mut Cursor, _: &mut usize) -> Option<usize> {
        (pos <= text.len()).then_some(pos)
    }

    #[inline(always)]
    fn after_failure(&self, text: &[u8], pos: usize) -> Option<usize> {
        (pos <= text.len()).then(|| self.0.map_or(pos, |skip| skip(text, pos)))
    }
}

impl AtLandmarks {
    /// The latest start for the next landmark, from `least` on.
    #[inline(always)]
    fn latest_start(&self, text: &[u8], least: usize, cursor: &mut Cursor) -> Option<usize> {
        if least + self.before < self.lead {
            return (least <= text.len()).then_some(least);
        }
        let from = least + self.before - self.lead;
        let landmark = match self.ladder.next(text, from, cursor) {
            Some(landmark) => landmark,
            None => self.open_end?.candidate(text).filter(|&last| last >= from)?,
        };
        Some(landmark + self.lead - self.before)
    }
}

impl Starts for AtLandmarks {
    #[inline(always)]
    fn next(&self, text: &[u8], pos: usize, cursor: &mut Cursor, _: &mut usize) -> Option<usize> {
        self.latest_start(text, pos, cursor)
    }

    #[inline(always)]
    fn first(&self, text: &[u8]) -> Option<usize> {
        if self.required_byte.is_some_and(|byte| byte.rules_out(text)) {
            return None;
        }
        match (self.can_begin_with, text) {
            (Some(can_begin_with), &[byte, ..]) if !can_begin_with(byte) => Some(1),
            _ => Some(0),
        }
    }

    #[inline(always)]
    fn begin_at(&self, pos: usize, cursor: &mut Cursor, _: &mut usize) {
        self.ladder.pass_gates(pos, cursor);
        cursor.offer((pos + self.before).saturating_sub(self.lead));
    }

    #[inline(always)]
    fn should_skip(&self, text: &[u8], pos: usize, cursor: &Cursor) -> bool {
        self.ladder.should_skip(text, pos, cursor)
    }

    #[inline(always)]
    fn skip(&self, text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize> {
        self.ladder.skip(text, pos, cursor)
    }
}

impl Starts for BeforeLandmarks {
    #[inline(always)]
    fn next(
        &self,
        text: &[u8],
        mut pos: usize,
        cursor: &mut Cursor,
        covered: &mut usize,
    ) -> Option<usize> {
        if pos >= *covered {
            let (mut least, before) = (pos, self.landmarks.before);
            let last = loop {
                let last = self.landmarks.latest_start(text, least, cursor)?;
                if !self.walk.rules_out(text, least, last + before) {
                    break last;
                }
                least = last + 1;
            };
            *covered = last + 1;
            // A false landmark gets one attempt, so that many of them count as failing densely.
            let start = self.walk.before_landmark(text, pos, last + before);
            pos = start.map_or(last, |start| start.min(last));
        }
        Some(match self.between {
            Some(skip) => skip(up_to(text, *covered - 1), pos),
            None => pos,
        })
    }

    #[inline(always)]
    fn first(&self, text: &[u8]) -> Option<usize> {
        self.landmarks.first(text)
    }

    #[inline(always)]
    fn begin_at(&self, pos: usize, cursor: &mut Cursor, covered: &mut usize) {
        self.landmarks.ladder.pass_gates(pos, cursor);
        *covered = pos + 1;
    }

    #[inline(always)]
    fn after_failure(&self, text: &[u8], pos: usize) -> Option<usize> {
        Everywhere(self.after_failure).after_failure(text, pos)
    }

    #[inline(always)]
    fn should_skip(&self, text: &[u8], pos: usize, cursor: &Cursor) -> bool {
        self.landmarks.should_skip(text, pos, cursor)
    }

    #[inline(always)]
    fn skip(&self, text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize> {
        self.landmarks.skip(text, pos, cursor)
    }
}
