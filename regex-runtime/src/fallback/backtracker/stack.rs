//! The backtracker's stack. Positions on a path lie close together, so an entry is packed as a
//! distance and a tag, which mostly take a byte each.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::mem;

/// The stack grows by pages of this many bytes, so that it never needs room for a copy of itself.
const PAGE: usize = 32 << 10;
const FIRST_PAGE: usize = 256;
/// A number is packed seven bits to a byte. The eighth says that more follow.
const MORE: u8 = 0x80;
const MOST_ENTRY_BYTES: usize = 2 * usize::BITS.div_ceil(7) as usize;

/// Something to do or undo on the way back.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Entry {
    /// A split, or the memo before one, whose second way is still to try.
    Open {
        state: usize,
        pos: usize,
    },
    /// A memo whose split is on its last way.
    Tried {
        state: usize,
        pos: usize,
    },
    Restore {
        register: usize,
        value: usize,
    },
    /// The start and the end of an atomic group.
    Entered,
    Committed,
}

/// The low bits of a tag.
mod kind {
    pub const BITS: u32 = 2;
    pub const OPEN: usize = 0;
    pub const TRIED: usize = 1;
    pub const RESTORE: usize = 2;
    pub const ATOMIC: usize = 3;
}

#[derive(Default)]
pub(super) struct Stack {
    top: Vec<u8>,
    below: Vec<Vec<u8>>,
    /// The position of the last split, from which distances count.
    pos: usize,
    len: usize,
}

impl Stack {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: Entry) -> Result<(), TryReserveError> {
        if self.top.capacity() - self.top.len() < MOST_ENTRY_BYTES {
            self.add_page()?;
        }
        let (kind, index, value) = match entry {
            Entry::Open { state, pos } => (kind::OPEN, state, pos),
            Entry::Tried { state, pos } => (kind::TRIED, state, pos),
            Entry::Restore { register, value } => (kind::RESTORE, register, value),
            Entry::Entered => (kind::ATOMIC, 0, self.pos),
            Entry::Committed => (kind::ATOMIC, 1, self.pos),
        };
        // The sign goes in the lowest bit, so that a short way back is a small number too.
        let distance = value.wrapping_sub(self.pos) as isize;
        self.put((distance << 1 ^ distance >> (isize::BITS - 1)) as usize);
        self.put(index << kind::BITS | kind);
        if kind != kind::RESTORE {
            self.pos = value;
        }
        self.len += 1;
        Ok(())
    }

    /// The last entry, unless only `base` are left.
    #[inline(always)]
    pub(super) fn pop_above(&mut self, base: usize) -> Option<Entry> {
        if self.len == base {
            return None;
        }
        if self.top.is_empty() {
            self.top = self.below.pop()?;
        }
        self.len -= 1;
        let (tag, folded) = (self.take(), self.take());
        let (index, distance) = (tag >> kind::BITS, folded >> 1 ^ (folded & 1).wrapping_neg());
        let kind = tag % (1 << kind::BITS);
        if kind == kind::RESTORE {
            return Some(Entry::Restore {
                register: index,
                value: self.pos.wrapping_add(distance),
            });
        }
        let pos = self.pos;
        self.pos = pos.wrapping_sub(distance);
        Some(match kind {
            kind::OPEN => Entry::Open { state: index, pos },
            kind::TRIED => Entry::Tried { state: index, pos },
            _ if index == 0 => Entry::Entered,
            _ => Entry::Committed,
        })
    }

    #[cold]
    fn add_page(&mut self) -> Result<(), TryReserveError> {
        if self.top.capacity() < PAGE && self.below.is_empty() {
            return self.top.try_reserve(FIRST_PAGE);
        }
        let mut page = Vec::new();
        page.try_reserve_exact(PAGE)?;
        self.below.try_reserve(1)?;
        self.below.push(mem::replace(&mut self.top, page));
        Ok(())
    }

    /// The low bits go on top, where `take` begins.
    #[inline(always)]
    fn put(&mut self, number: usize) {
        if number < MORE.into() {
            return self.top.push(number as u8);
        }
        let last = number.ilog2() / 7;
        self.top.push((number >> (7 * last)) as u8);
        (0..last).rev().for_each(|index| self.top.push((number >> (7 * index)) as u8 | MORE));
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        let (mut number, mut shift) = (0, 0);
        while let Some(byte) = self.top.pop() {
            number |= usize::from(byte & !MORE) << shift;
            if byte & MORE == 0 {
                break;
            }
            shift += 7;
        }
        number
    }
}
