//! Where a stream's DFA keeps its states: in the static memory that all searches share, and once
//! that is full or if the target has none, on the heap. A paused DFA cannot keep them on the stack.

use alloc::boxed::Box;
use core::sync::atomic::AtomicU32;

use inline_regex_automaton::cache::{Arena, Cache, Index, Memory, state_cells};

use crate::fallback::LazyDfa;
use crate::platform::{KEEPS_STATES, STACK_CELLS};

#[derive(Debug)]
pub(super) struct States {
    kept: Cache<'static>,
    own: Option<Box<OwnCache>>,
}

#[derive(Debug)]
struct OwnCache {
    cells: Box<[AtomicU32]>,
    claimed: AtomicU32,
    index: Index,
}

impl States {
    #[inline]
    pub(super) fn new<const BACKWARD: bool>(dfa: &LazyDfa<BACKWARD>) -> Self {
        Self { kept: dfa.kept(), own: None }
    }

    /// Calls `pass` with the DFA's table. If that has no room, `pass` returns `None`, and gets another.
    #[inline(always)]
    pub(super) fn read<T>(&mut self, mut pass: impl FnMut(&Cache<'_>) -> Option<T>) -> T {
        let may_share = KEEPS_STATES && self.own.is_none();
        may_share.then(|| pass(&self.kept)).flatten().unwrap_or_else(|| self.read_own(pass))
    }

    #[cold]
    fn read_own<T>(&mut self, pass: impl FnOnce(&Cache<'_>) -> Option<T>) -> T {
        let nfa = self.kept.nfa;
        let OwnCache { cells, claimed, index } = &**self.own.get_or_insert_with(|| {
            let count = state_cells(nfa.alphabet.symbols(), nfa.size).max(STACK_CELLS);
            let cells = (0..count).map(|_| AtomicU32::new(0)).collect();
            Box::new(OwnCache { cells, claimed: AtomicU32::new(0), index: Index::default() })
        });
        let arena = Arena { cells, claimed, share: cells.len() };
        let table = Cache { memory: Memory { arena, index }, is_private: true, ..self.kept };
        pass(&table).expect("a private cache empties itself, and then has room for any state")
    }
}
