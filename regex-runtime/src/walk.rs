//! Walks back from a landmark to the earliest place where a match that holds it could start.

use crate::utf8::is_continuation;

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

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::class::{Byte, Not};
    use crate::step::skip_back;

    /// `a{1,3}..b*`, from its end.
    const WALK: [Stretch; 3] = [
        Stretch::Over(skip_back::<Byte<b'b'>>, 0, usize::MAX),
        Stretch::Fixed(2),
        Stretch::Over(skip_back::<Byte<b'a'>>, 1, 3),
    ];

    fn matches(text: &[u8]) -> bool {
        let is_all = |part: &[u8], byte| part.iter().all(|&other| other == byte);
        (1..=3).any(|n| {
            n + 2 <= text.len() && is_all(&text[..n], b'a') && is_all(&text[n + 2..], b'b')
        })
    }

    fn every_text() -> impl Iterator<Item = Vec<u8>> {
        let text = |len, n: usize| (0..len).map(|i| b"abc"[n / 3_usize.pow(i) % 3]).collect();
        (0..8).flat_map(move |len| (0..3_usize.pow(len)).map(move |n| text(len, n)))
    }

    /// A gate walks back from a position that may come before its landmark.
    #[test]
    fn a_walk_from_anywhere_in_a_match_reaches_its_start() {
        for text in every_text() {
            for start in (0..text.len()).filter(|&start| matches(&text[start..])) {
                for from in start..=text.len() {
                    assert!(walk_back(&WALK, &text, 0, from) <= start, "{text:?} {from}");
                    assert_eq!(walk_back(&WALK, &text, start, from), start, "{text:?} {from}");
                }
            }
        }
        assert_eq!(walk_back(&WALK, b"aaaaaccbb", 0, 9), 2);
    }

    #[test]
    fn a_walk_counts_characters_of_any_width() {
        let text = "ab\né日a😀😀ééab日".as_bytes();
        let starts = Vec::from_iter((3..text.len()).filter(|&pos| !is_continuation(text[pos])));
        for most in 1..12 {
            let walk = [Stretch::Chars(skip_back::<Not<Byte<b'\n'>>>, 0, most)];
            for end in 3..=text.len() {
                let passed = starts.partition_point(|&start| start < end);
                assert_eq!(walk_back(&walk, text, 0, end), starts[passed.saturating_sub(most)]);
            }
        }
    }

    #[test]
    fn a_walk_from_the_end_loses_no_match() {
        let [b_run, any_two, a_run] = WALK;
        let walk = [b_run, any_two, Stretch::Unlike(skip_back::<Not<Byte<b'a'>>>), a_run];
        for text in every_text() {
            for floor in 0..=text.len() {
                let first = walk_from_end(&walk, &text, floor);
                if let Some(start) = (floor..text.len()).find(|&start| matches(&text[start..])) {
                    assert!((Some(floor)..=Some(start)).contains(&first), "{text:?} {floor}");
                }
            }
        }
        assert_eq!(walk_from_end(&walk, b"caccbb", 0), Some(1));
        assert_eq!(walk_from_end(&walk, b"acccbb", 0), None);
        assert_eq!(walk_from_end(&walk, b"ab", 0), None);
    }
}
