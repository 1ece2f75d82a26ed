//! Scans for the places where a copy of a group's text could begin.

use crate::text::class::Class;
use crate::text::step::skip_until;
use crate::vector::Block;

/// Two bytes that every copy has: its first, and one `distance` further on.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    pair: [u8; 2],
    distance: usize,
    /// From here on, the text has no room for a copy.
    too_late: usize,
}

impl Opening {
    /// No valid text has this byte.
    const NOWHERE: Self = Self { pair: [0xFF; 2], distance: 0, too_late: 0 };

    /// For the group from `start` to `end`, which is not empty.
    #[inline]
    pub(super) fn of_group(text: &[u8], start: usize, end: usize) -> Self {
        let Some(group @ [first, ..]) = text.get(start..end) else { return Self::NOWHERE };
        let distance = group.len() - 1;
        Self { pair: [*first, group[distance]], distance, too_late: text.len() - distance }
    }

    /// For a group from `start`, of at least `least` bytes, that ends where its copy begins.
    #[inline]
    pub(super) fn of_open_group(text: &[u8], start: usize, least: usize) -> Self {
        let Some(&first) = text.get(start) else { return Self::NOWHERE };
        // The letters of an alphabet differ only in their last byte.
        let distance = least.max(first.leading_ones() as usize) - 1;
        let Some(&other) = text.get(start + distance) else { return Self::NOWHERE };
        Self { pair: [first, other], distance, too_late: start.midpoint(text.len()) + 1 }
    }

    /// Passes single-byte members, up to where a copy may begin.
    #[inline]
    pub fn skip_to<C: Class>(self, text: &[u8], pos: usize) -> usize {
        skip_until::<C>(text, pos, &self.pair, self.distance)
    }

    /// One past the last place from `floor` and before `pos` where a copy may begin, or else `floor`.
    #[inline]
    pub fn skip_back_to(self, text: &[u8], floor: usize, pos: usize) -> usize {
        let Self { pair: [first, other], distance, too_late } = self;
        let mut pos = pos.min(too_late).min(text.len() - distance);
        while Block::INLINES && pos > floor && pos >= Block::BYTES {
            let from = pos - Block::BYTES;
            let firsts = Block::at(text, from).is(first).bits();
            let places = firsts & Block::at(text, from + distance).is(other).bits();
            if places != 0 {
                return floor.max(from + places.ilog2() as usize + 1);
            }
            pos = from;
        }
        while pos > floor && (text[pos - 1] != first || text[pos - 1 + distance] != other) {
            pos -= 1;
        }
        pos.max(floor)
    }
}
