//! Back-references: matching again what a group has matched.

mod cases;
mod opening;

use core::ops::Range;

pub use cases::Cases;
use opening::Opening;

use crate::guard::Guard;

/// Long texts are compared in pieces of this many bytes, at this price each in the guard's units.
const PIECE: usize = 256;
const PIECE_PRICE: u64 = 64;

/// How a back-reference compares.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub backward: bool,
    /// Present if it ignores case.
    pub cases: Option<Cases>,
}

struct Compared {
    end: Option<usize>,
    price: u64,
}

impl Reference {
    /// The position beyond a copy of `group`, if there is one at `pos`. An unset group lies outside
    /// every text, so it has none. All but the shortest comparisons `pay` for what they read.
    #[inline(always)]
    pub fn beyond_copy(
        self,
        text: &[u8],
        pos: usize,
        group: Range<usize>,
        pay: impl FnOnce(u64),
    ) -> Option<usize> {
        let group = text.get(group)?;
        let (Some(first), Some(last)) = (group.first(), group.last()) else { return Some(pos) };
        // Most comparisons end at the first byte, which is not worth a call.
        let Compared { end, price } = if let Some(cases) = self.cases {
            let next = *text.get(pos.wrapping_sub(self.backward.into()))?;
            let wanted = if self.backward { last } else { first };
            if (next | wanted).is_ascii() && !next.eq_ignore_ascii_case(wanted) {
                return None;
            }
            cases.compare(text, pos, group, self.backward)
        } else {
            let from = if self.backward { pos.checked_sub(group.len())? } else { pos };
            let here = text.get(from..)?.get(..group.len())?;
            let end = if self.backward { from } else { from + group.len() };
            if here.first() != Some(first) || here.last() != Some(last) {
                return None;
            } else if group.len() <= 2 {
                return Some(end);
            }
            compare(here, group, end)
        };
        pay(price);
        end
    }
}

#[inline(never)]
fn compare(here: &[u8], group: &[u8], end: usize) -> Compared {
    let mut price = 0;
    let is_same = core::ptr::eq(here, group)
        || here.chunks(PIECE).zip(group.chunks(PIECE)).all(|(here, group)| {
            price += PIECE_PRICE;
            here == group
        });
    Compared { end: is_same.then_some(end), price }
}

/// In each of these, `group` is the index of a group's start among the held positions.
impl<const MEMOS: usize, const HELD: usize> Guard<MEMOS, HELD> {
    /// The position beyond a copy of the group. If that spends the budget, the next charge says so.
    #[inline(always)]
    pub fn again(
        &mut self,
        text: &[u8],
        pos: usize,
        group: usize,
        reference: Reference,
    ) -> Option<usize> {
        let group = self.held[group]..self.held[group + 1];
        reference.beyond_copy(text, pos, group, |price| _ = self.is_spent(pos, price))
    }

    #[inline(always)]
    pub fn copy_of(&self, text: &[u8], group: usize) -> Opening {
        Opening::of_group(text, self.held[group], self.held[group + 1])
    }

    /// For a group of at least `least` bytes that ends where its copy begins.
    #[inline(always)]
    pub fn copy_of_open(&self, text: &[u8], group: usize, least: usize) -> Opening {
        Opening::of_open_group(text, self.held[group], least)
    }
}
