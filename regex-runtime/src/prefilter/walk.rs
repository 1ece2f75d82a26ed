//! The way back from a landmark, or from the text's end, to the earliest place where a match could start.

use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::utf8::{chars_back, is_continuation, splits_char, start_before};

use crate::fallback::{Dfa, Outcome, Pass};
use crate::text::class::Class;
use crate::text::step::{skip_back, skip_back_chars};

#[derive(Clone, Copy)]
pub enum Walk {
    /// Over each of these in turn, with vectors. It may go too far, since the loops have the last word.
    Stretches(&'static [Stretch]),
    /// Exactly, by a DFA that reads that part of the pattern backwards.
    Reverse(&'static dyn Dfa),
}

impl Walk {
    /// Whether it is plain from the text after `seen` that no match has its landmark here.
    #[inline(always)]
    pub(crate) fn rules_out(self, text: &[u8], seen: usize, landmark: usize) -> bool {
        /// Landmarks that come closer together than this are left to the attempts, which notice that.
        const LEAST_GAP: usize = 24;
        let pass =
            Pass { start: Start::AnchoredAny, pos: landmark, limit: seen, takes_first: true };
        matches!(self, Self::Reverse(dfa)
            if landmark - seen >= LEAST_GAP && dfa.run(text, pass) == Outcome::NoMatch)
    }

    /// From a candidate for a landmark. No match starts earlier, even one that holds a later landmark,
    /// since that match is under way at this one.
    #[inline(always)]
    pub(crate) fn before_landmark(
        self,
        text: &[u8],
        floor: usize,
        landmark: usize,
    ) -> Option<usize> {
        match self {
            Self::Stretches(stretches) => Some(walk_back(stretches, text, floor, landmark)),
            Self::Reverse(dfa) => dfa.earliest_start(Start::Inside, text, floor, landmark),
        }
    }

    #[inline(always)]
    pub(crate) fn before_end(self, text: &[u8], floor: usize) -> Option<usize> {
        match self {
            Self::Stretches(stretches) => Some(walk_back(stretches, text, floor, text.len())),
            Self::Reverse(dfa) => dfa.earliest_start(Start::AnchoredAny, text, floor, text.len()),
        }
    }
}

/// `skip_back` or [`walk_back_chars`] for some class.
pub type SkipBack = fn(&[u8], usize, usize) -> usize;

/// A part of a match that lies before the landmark. A walk lists them from the landmark backwards.
#[derive(Clone, Copy, Debug)]
pub enum Stretch {
    /// This many bytes, unchecked.
    Fixed(usize),
    /// This many characters, unchecked.
    FixedChars(usize),
    /// Members of one class, in at most so many bytes.
    Bytes { over: SkipBack, most: usize },
    /// The same, in at most so many characters.
    Chars { over: SkipBack, most: usize },
}

/// `skip_back_chars` from anywhere: an earlier stretch may have stopped inside a character.
#[inline]
pub fn walk_back_chars<C: Class>(text: &[u8], floor: usize, pos: usize) -> usize {
    let pos = skip_back::<C>(text, floor, pos);
    if pos <= floor || text[pos - 1].is_ascii() {
        pos
    } else {
        walk_back_wide::<C>(text, floor, pos)
    }
}

#[inline(never)]
fn walk_back_wide<C: Class>(text: &[u8], floor: usize, pos: usize) -> usize {
    // A stray continuation byte is inside nothing, and the character before it may be a member.
    let pos = if splits_char(text, pos) { start_before(text, pos + 1).max(floor) } else { pos };
    skip_back_chars::<C>(text, floor, pos)
}

/// From any position inside a match, this reaches at least as far back as the match's start: each
/// stretch leaves it no later than where that part of the match begins.
#[inline(always)]
pub(crate) fn walk_back(walk: &[Stretch], text: &[u8], floor: usize, mut pos: usize) -> usize {
    for &stretch in walk {
        pos = match stretch {
            Stretch::Fixed(length) => floor.max(pos.saturating_sub(length)),
            Stretch::FixedChars(chars) => floor.max(chars_back(text, pos, chars)),
            Stretch::Bytes { over, most } => over(text, floor.max(pos.saturating_sub(most)), pos),
            Stretch::Chars { over, most } => over_chars(over, most, text, floor, pos),
        };
    }
    pos
}

/// Each pass takes a byte for every character that is still allowed, so one is enough for ASCII.
#[inline(never)]
fn over_chars(over: SkipBack, mut most: usize, text: &[u8], floor: usize, mut end: usize) -> usize {
    let floor = floor.max(end.saturating_sub(4 * most));
    while most > 0 {
        let start = over(text, floor.max(end.saturating_sub(most)), end);
        if start + most > end {
            return start;
        }
        most = text[start..end].iter().filter(|&&byte| is_continuation(byte)).count();
        end = start;
    }
    end
}
