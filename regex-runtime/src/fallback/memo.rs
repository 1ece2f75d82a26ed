//! What the backtracker remembers about each split at each position.

use alloc::collections::{TryReserveError, VecDeque};
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Unknown,
    /// The split leads to the end of its look-around.
    Succeeded,
    /// It fails, after closing this many atomic groups, whose choices are then lost as well.
    Failed {
        closed: u8,
    },
}

impl Verdict {
    fn to_bits(self) -> u64 {
        match self {
            Self::Unknown => 0,
            Self::Succeeded => 1,
            Self::Failed { closed } => 2 + u64::from(closed),
        }
    }

    fn from_bits(bits: u64) -> Self {
        match bits {
            0 => Self::Unknown,
            1 => Self::Succeeded,
            _ => Self::Failed { closed: (bits - 2) as u8 },
        }
    }
}

/// A few bits for each split, over the stretch of text in which that split has been settled.
pub(super) struct Memo {
    /// For each verdict: 2, 4 or 8.
    bits: u32,
    columns: Vec<Column>,
}

#[derive(Clone, Default)]
struct Column {
    /// The number of the first word, counting from the text's start.
    first: usize,
    words: VecDeque<u64>,
}

impl Memo {
    pub(super) fn new(columns: usize, bits: u32) -> Result<Self, TryReserveError> {
        Ok(Self { bits, columns: filled(columns, Column::default())? })
    }

    fn word(&self, pos: usize) -> usize {
        pos >> (u64::BITS.trailing_zeros() - self.bits.trailing_zeros())
    }

    fn shift(&self, pos: usize) -> u32 {
        (pos as u32).wrapping_mul(self.bits) % u64::BITS
    }

    #[inline]
    pub(super) fn get(&self, column: usize, pos: usize) -> Verdict {
        let Column { first, words } = &self.columns[column];
        let word = words.get(self.word(pos).wrapping_sub(*first)).unwrap_or(&0);
        Verdict::from_bits(word >> self.shift(pos) & ((1 << self.bits) - 1))
    }

    /// A split has only one verdict at one position. Those before `floor` may be forgotten.
    #[inline]
    pub(super) fn set(
        &mut self,
        column: usize,
        pos: usize,
        verdict: Verdict,
        floor: usize,
    ) -> Result<(), TryReserveError> {
        let (word, shift, floor) = (self.word(pos), self.shift(pos), self.word(floor));
        let column = &mut self.columns[column];
        if word.wrapping_sub(column.first) >= column.words.len() {
            column.cover(word, floor)?;
        }
        column.words[word - column.first] |= verdict.to_bits() << shift;
        Ok(())
    }
}

impl Column {
    fn cover(&mut self, word: usize, floor: usize) -> Result<(), TryReserveError> {
        while self.first < floor && self.words.pop_front().is_some() {
            self.first += 1;
        }
        if self.words.is_empty() {
            self.first = word;
        }
        let before = self.first.saturating_sub(word);
        let after = (word + 1).saturating_sub(self.first + self.words.len());
        self.words.try_reserve(before + after)?;
        (0..before).for_each(|_| self.words.push_front(0));
        (0..after).for_each(|_| self.words.push_back(0));
        self.first -= before;
        Ok(())
    }
}

/// Verdicts that hold only for one version of the referenced groups. It forgets on a collision,
/// which costs steps and no correctness, and grows only as it is used.
#[derive(Default)]
pub(super) struct BriefMemo {
    entries: Vec<(BriefKey, Verdict)>,
    stores: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct BriefKey {
    pub state: usize,
    pub pos: usize,
    pub version: usize,
}

impl BriefMemo {
    /// The largest takes 128 KiB, and holds the paths of several splits over a long line.
    const FEWEST_ENTRIES: usize = 16;
    const MOST_ENTRIES: usize = 4096;

    fn index(&self, key: BriefKey) -> usize {
        /// Any odd number that keeps neighbouring states far apart.
        const STATE_STRIDE: usize = 1237;
        let hash = key.state.wrapping_mul(STATE_STRIDE).wrapping_add(key.pos);
        hash & self.entries.len().wrapping_sub(1)
    }

    #[inline]
    pub(super) fn get(&self, key: BriefKey) -> Verdict {
        match self.entries.get(self.index(key)) {
            Some(&(known, verdict)) if known == key => verdict,
            _ => Verdict::Unknown,
        }
    }

    #[inline]
    pub(super) fn set(&mut self, key: BriefKey, verdict: Verdict) -> Result<(), TryReserveError> {
        if self.entries.len() < Self::MOST_ENTRIES {
            self.stores += 1;
            if self.stores > 2 * self.entries.len() {
                let size = (4 * self.entries.len()).max(Self::FEWEST_ENTRIES);
                self.entries = filled(size, (BriefKey::default(), Verdict::Unknown))?;
            }
        }
        let index = self.index(key);
        self.entries[index] = (key, verdict);
        Ok(())
    }
}

/// `vec![value; len]`, which would abort where this fails.
pub(super) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>, TryReserveError> {
    let mut all = Vec::new();
    all.try_reserve_exact(len)?;
    all.resize(len, value);
    Ok(all)
}
