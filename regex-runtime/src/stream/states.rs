//! Where a stream's DFA keeps its states: in the static memory that all searches share, and once
//! that is full or if the target has none, on the heap. A paused DFA cannot keep them on the stack.

use alloc::boxed::Box;
use core::sync::atomic::AtomicU32;

use inline_regex_automaton::cache::{Arena, Cache, Index, state_cells};

use crate::fallback::LazyDfa;
use crate::platform::{KEEPS_STATES, STACK_CELLS};

#[derive(Debug, Default)]
pub(super) struct States {
    own: Option<Box<OwnCache>>,
}

#[derive(Debug)]
struct OwnCache {
    cells: Box<[AtomicU32]>,
    claimed: AtomicU32,
    index: Index,
}

impl States {
    /// Calls `pass` with the DFA's table. If that has no room, `pass` returns `None`, and gets another.
    #[inline]
    pub(super) fn read<const BACKWARD: bool, T>(
        &mut self,
        dfa: &LazyDfa<BACKWARD>,
        mut pass: impl FnMut(&Cache<'_>) -> Option<T>,
    ) -> T {
        let mut table: Cache<'_> = dfa.kept();
        if KEEPS_STATES && self.own.is_none() {
            if let Some(result) = pass(&table) {
                return result;
            }
        }
        let OwnCache { cells, claimed, index } = &**self.own.get_or_insert_with(|| {
            let count = state_cells(dfa.nfa.alphabet.symbols(), dfa.nfa.size).max(STACK_CELLS);
            let cells = (0..count).map(|_| AtomicU32::new(0)).collect();
            Box::new(OwnCache { cells, claimed: AtomicU32::new(0), index: Index::default() })
        });
        table.arena = Arena { cells, claimed, share: cells.len() };
        (table.index, table.is_private) = (index, true);
        pass(&table).expect("a private cache empties itself, and then has room for any state")
    }
}
