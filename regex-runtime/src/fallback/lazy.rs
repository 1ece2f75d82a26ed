//! Where a lazy DFA keeps its states: in static memory, which all threads and searches share, and
//! when that is full or the target has none, on the stack for the length of one pass.

use core::sync::atomic::AtomicU32;

use inline_regex_automaton::cache::{
    Arena, Cache, Index, MOST_STATE_CELLS, Memory, Space, state_cells,
};
use inline_regex_automaton::nfa::Nfa;

use super::dfa::{Dfa, Outcome, Pass, Reader};
use crate::platform::{KEEPS_STATES, KEPT_CELLS, KEPT_SHARE, STACK_CELLS};
use crate::vector::zeroed::Zeroed;

/// All zeros, so it takes no room in the file, and no memory until a page is touched.
static CELLS: Zeroed<KEPT_CELLS> = Zeroed::new();
static CLAIMED: AtomicU32 = AtomicU32::new(0);

#[inline(always)]
pub(super) fn kept_memory(index: &'static Index) -> Memory<'static> {
    Memory { arena: Arena { cells: CELLS.cells(), claimed: &CLAIMED, share: KEPT_SHARE }, index }
}

#[derive(Debug)]
pub struct LazyDfa<const BACKWARD: bool> {
    pub nfa: &'static Nfa<'static>,
    pub space: Space,
    /// The indices of all the pattern's DFAs. A constant cannot refer to them, but its function can.
    pub indices: fn() -> &'static [Index],
    /// Which of those is this DFA's.
    pub number: usize,
}

impl<const BACKWARD: bool> Dfa for LazyDfa<BACKWARD> {
    fn run(&self, text: &[u8], pass: Pass) -> Outcome {
        let kept = self.kept();
        let mut reader = Reader::new(text, pass);
        if KEEPS_STATES {
            if let Some(outcome) = reader.read::<BACKWARD>(&kept, self.nfa.alphabet) {
                return outcome;
            }
        }
        if state_cells(self.nfa.alphabet.symbols(), self.nfa.size) <= STACK_CELLS {
            Self::finish_on_stack::<STACK_CELLS>(&kept, &mut reader)
        } else {
            Self::finish_on_stack::<MOST_STATE_CELLS>(&kept, &mut reader)
        }
    }

    fn is_forgetful(&self) -> bool {
        !KEEPS_STATES || self.index().is_full()
    }
}

impl<const BACKWARD: bool> LazyDfa<BACKWARD> {
    /// Its table in static memory, which is not to be read unless the target [`KEEPS_STATES`].
    #[inline(always)]
    pub(crate) fn kept(&self) -> Cache<'static> {
        Cache {
            nfa: self.nfa,
            backward: BACKWARD,
            space: self.space,
            memory: kept_memory(self.index()),
            is_private: false,
        }
    }

    #[inline(always)]
    fn index(&self) -> &'static Index {
        &(self.indices)()[self.number]
    }

    #[cold]
    #[inline(never)]
    fn finish_on_stack<const CELLS: usize>(kept: &Cache<'_>, reader: &mut Reader<'_>) -> Outcome {
        const FITS: &str = "the compiler allows no state larger than an empty cache";
        let (cells, claimed) = ([const { AtomicU32::new(0) }; CELLS], AtomicU32::new(0));
        let arena = Arena { cells: &cells, claimed: &claimed, share: CELLS };
        let memory = Memory { arena, index: &Index::default() };
        let private = Cache { memory, is_private: true, ..*kept };
        reader.row = reader.row.map(|row| private.adopt(kept, row).expect(FITS).row());
        reader.read::<BACKWARD>(&private, kept.nfa.alphabet).expect(FITS)
    }
}
