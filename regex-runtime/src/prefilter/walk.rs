//! Walks back from a landmark to the earliest place where a match that holds it could start.

use inline_regex_automaton::utf8::is_continuation;

/// `skip_back` for some class.
pub type SkipBack = fn(&[u8], usize, usize) -> usize;

/// A part of a match that lies before the landmark. A walk lists them from the landmark backwards.
#[derive(Clone, Copy, Debug)]
pub enum Stretch {
    /// This many bytes, unchecked.
    Fixed(usize),
    /// Bytes of one class: at least so many, and at most so many.
    Over(SkipBack, usize, usize),
    /// The same, but the most is in characters.
    Chars(SkipBack, usize, usize),
    /// No length, but the byte before must be outside the class. Only `walk_from_end` checks it.
    Unlike(SkipBack),
}

impl Stretch {
    /// The earliest start, from `floor` on, if it ends at `end` or later.
    #[inline(always)]
    fn first(self, text: &[u8], floor: usize, end: usize) -> usize {
        match self {
            Self::Fixed(length) => floor.max(end.saturating_sub(length)),
            Self::Over(skip_back, _, most) => {
                skip_back(text, floor.max(end.saturating_sub(most)), end)
            }
            Self::Chars(skip_back, _, most) => over_chars(skip_back, most, text, floor, end),
            Self::Unlike(_) => end,
        }
    }
}

/// Each pass takes a byte for every character that is still allowed, so one is enough for ASCII.
#[inline(never)]
fn over_chars(
    skip_back: SkipBack,
    mut most: usize,
    text: &[u8],
    floor: usize,
    mut end: usize,
) -> usize {
    let floor = floor.max(end.saturating_sub(4 * most));
    while most > 0 {
        let start = skip_back(text, floor.max(end.saturating_sub(most)), end);
        if start + most > end {
            return start;
        }
        most = text[start..end].iter().filter(|&&byte| is_continuation(byte)).count();
        end = start;
    }
    end
}

/// It only has to go far enough, never to be exact, since the loops have the last word. No match can
/// start earlier, even one that holds a later landmark: this one would then lie in some earlier part
/// of that match, and the walk passes over that part too.
#[inline(always)]
pub(crate) fn walk_back(walk: &[Stretch], text: &[u8], floor: usize, landmark: usize) -> usize {
    let mut first = landmark;
    for stretch in walk {
        first = stretch.first(text, floor, first);
    }
    first
}

/// A text has only one end, so this walk may also find that nothing fits. It keeps the range of
/// positions at which the stretches so far could begin.
pub(crate) fn walk_from_end(walk: &[Stretch], text: &[u8], floor: usize) -> Option<usize> {
    let (mut first, mut last) = (text.len(), text.len());
    for &stretch in walk {
        last = match stretch {
            Stretch::Fixed(least) | Stretch::Over(_, least, _) | Stretch::Chars(_, least, _) => {
                last.checked_sub(least)?
            }
            Stretch::Unlike(skip_back) => {
                let lowest = first.saturating_sub(1);
                Some(skip_back(text, lowest, last)).filter(|&after| after > lowest)?
            }
        };
        first = stretch.first(text, floor, first);
        if last < first {
            return None;
        }
    }
    Some(first)
}
