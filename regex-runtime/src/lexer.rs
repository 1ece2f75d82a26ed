//! What a generated lexer calls to choose among its rules.

use inline_regex_automaton::keywords::{Hash, LONGEST, PADDING, slot};

use crate::matcher::{Request, Search};
use crate::prefilter::Cursor;
use crate::text::class::Class;
use crate::text::step::{ahead, skip_apart};
use crate::vector::Block;

/// The best match so far at one position.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub rule: u32,
    pub end: usize,
}

impl Lexeme {
    /// Loses to every match.
    pub const NONE: Self = Self { rule: u32::MAX, end: 0 };

    /// The match of `rule`, if it has one.
    #[inline(always)]
    pub fn of(rule: u32, end: Option<usize>) -> Self {
        match end {
            Some(end) => Self { rule, end },
            None => Self::NONE,
        }
    }

    #[inline(always)]
    pub fn is_none(self) -> bool {
        self.rule == Self::NONE.rule
    }

    /// The longer match, or else that of the earlier rule.
    #[inline]
    pub fn or(self, other: Self) -> Self {
        let wins = other.end > self.end || other.end == self.end && other.rule < self.rule;
        if wins { other } else { self }
    }
}

/// Words that are looked up once another rule has read them, with no branch on what they are.
#[derive(Debug)]
pub struct Keywords {
    pub seed: u64,
    /// One for each bucket. There are as many buckets as slots: a power of two.
    pub displacements: &'static [u8],
    pub slots: &'static [u8],
}

impl Keywords {
    /// Gives a match from `start` to the keyword that it spells, if that has an earlier rule.
    #[inline(always)]
    pub fn claim(&self, text: &[u8], start: usize, found: Lexeme) -> Lexeme {
        let length = found.end.wrapping_sub(start);
        if length > LONGEST || found.is_none() {
            return found;
        }
        let key = key(&text[start..], length);
        let (Hash { bucket, home }, mask) =
            (Hash::new(key, self.seed), self.displacements.len() - 1);
        let index = home.wrapping_add(self.displacements[bucket & mask].into()) & mask;
        let slot = &self.slots[index * slot::BYTES..][..slot::BYTES];
        let is_spelt = key | u128::from_le_bytes(field(slot, slot::CASELESS))
            == u128::from_le_bytes(field(slot, slot::KEY));
        // All ones for another word, which no rule comes after.
        let rule =
            u32::from_le_bytes(field(slot, slot::RULE)) | u32::from(is_spelt).wrapping_sub(1);
        Lexeme { rule: rule.min(found.rule), end: found.end }
    }
}

/// The first `length` bytes, padded.
#[inline(always)]
fn key(rest: &[u8], length: usize) -> u128 {
    const PADS: &[[u8; LONGEST]] = &[[0; LONGEST], [PADDING; LONGEST]];
    let bytes =
        rest.first_chunk().map_or_else(|| last_bytes(rest), |bytes| u128::from_le_bytes(*bytes));
    bytes | u128::from_le_bytes(field(PADS.as_flattened(), LONGEST - length))
}

/// What is left of a text that ends too soon for one load.
#[inline(never)]
fn last_bytes(rest: &[u8]) -> u128 {
    rest.iter().rev().fold(0, |bytes, &byte| bytes << 8 | u128::from(byte))
}

#[inline(always)]
fn field<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    bytes[at..].first_chunk().copied().unwrap_or([0; N])
}

/// Where the match from `pos` ends, for a rule that needs a whole search to stay linear.
#[inline(always)]
pub fn search_at(search: Search, text: &[u8], pos: usize, slots: &mut [usize]) -> Option<usize> {
    let cursor = &mut Cursor::new();
    Some(search(text, pos, Request { slots, ..Request::anchored(cursor) })?.1)
}

/// A class with no more single bytes than this, such as digits or blanks, has runs so short and so
/// regular that a loop beats the latency of a vector.
const MOST_LOOPED_MEMBERS: u32 = 12;

/// Takes the place of the ordinary `skip` in a lexer, where nothing can begin until the end of a
/// run is known. So it leaves to a call whatever would lengthen the wait for a short run.
#[inline(always)]
pub fn skip<C: Class>(text: &[u8], mut pos: usize) -> usize {
    if const { !(C::VECTOR && Block::INLINES) || members(C::BITS) <= MOST_LOOPED_MEMBERS } {
        while pos < text.len() && C::has(text[pos]) {
            pos += 1;
        }
    } else {
        let Some(bytes) = ahead(text, pos) else { return skip_apart::<C>(text, pos) };
        let others = !C::lanes(Block::load(bytes)).bits() as u16;
        if others == 0 {
            return skip_apart::<C>(text, pos + Block::BYTES);
        }
        pos += others.trailing_zeros() as usize;
    }
    let is_wide = C::WIDE && text.get(pos).is_some_and(|byte| !byte.is_ascii());
    if is_wide { skip_apart::<C>(text, pos) } else { pos }
}

const fn members([a, b, c, d]: [u64; 4]) -> u32 {
    a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones()
}
