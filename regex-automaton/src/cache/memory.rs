//! The cells in which a DFA keeps what it has learnt, and how it claims them.

use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use crate::determiniser::Start;

/// Zeroed memory from which one DFA, or many, claim their cells.
#[derive(Clone, Copy, Debug)]
pub struct Arena<'a> {
    pub cells: &'a [AtomicU32],
    /// How many have been claimed.
    pub claimed: &'a AtomicU32,
    /// The most that one DFA may claim.
    pub share: usize,
}

/// Where the states of one DFA are in an arena. All zeros means that it has none.
#[derive(Debug, Default)]
pub struct Index {
    /// The root of a binary tree of states, which branches on the bits of their hashes.
    pub(super) root: AtomicU32,
    /// The row for each [`Start`].
    pub(super) starts: [AtomicU32; Start::COUNT],
    /// The root of a trie of the wide characters that have been met.
    pub(super) spellings: AtomicU32,
    /// The last node of leaves that the trie has gained.
    pub(super) last_leaves: AtomicU32,
    /// How many cells it has claimed, or [`Index::FULL`] once a claim has failed.
    pub(super) claimed: AtomicU32,
}

impl Index {
    const FULL: u32 = 1 << 31;

    #[expect(clippy::declare_interior_mutable_const, reason = "each use is meant to be a new one")]
    pub const EMPTY: Self = Self {
        root: AtomicU32::new(0),
        starts: [const { AtomicU32::new(0) }; Start::COUNT],
        spellings: AtomicU32::new(0),
        last_leaves: AtomicU32::new(0),
        claimed: AtomicU32::new(0),
    };

    #[inline]
    pub fn is_full(&self) -> bool {
        self.claimed.load(Relaxed) >= Self::FULL
    }
}

/// One DFA's part of an arena.
#[derive(Clone, Copy, Debug)]
pub struct Memory<'a> {
    pub arena: Arena<'a>,
    pub index: &'a Index,
}

impl Memory<'_> {
    /// The cells that `link` names, which are claimed now if it names none.
    #[inline(never)]
    pub(super) fn linked(&self, link: &AtomicU32, count: usize) -> Option<usize> {
        if link.load(Relaxed) == 0 {
            link.store(self.claim(count)? as u32, Relaxed);
        }
        Some(link.load(Relaxed) as usize)
    }

    /// The first of `count` cells that are this caller's alone. Cell 0 is never given out.
    pub(super) fn claim(&self, count: usize) -> Option<usize> {
        let Arena { cells, claimed, share } = self.arena;
        let first = add_within(&self.index.claimed, count, share)
            .and_then(|_| add_within(claimed, count, cells.len() - 1));
        if first.is_none() && !self.index.is_full() {
            self.index.claimed.store(Index::FULL, Relaxed);
        }
        Some(first? + 1)
    }
}

/// Adds to a counter unless that would take it past `most`, and returns what it was.
fn add_within(counter: &AtomicU32, amount: usize, most: usize) -> Option<usize> {
    let fits = |before: &usize| before + amount <= most;
    let before = Some(counter.load(Relaxed) as usize).filter(fits)?;
    #[cfg(target_has_atomic = "32")]
    let before = before.max(counter.fetch_add(amount as u32, Relaxed) as usize);
    // Without atomic addition, every arena is private.
    #[cfg(not(target_has_atomic = "32"))]
    counter.store((before + amount) as u32, Relaxed);
    Some(before).filter(fits)
}
