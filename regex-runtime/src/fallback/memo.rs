//! What the backtracker remembers about each split at each position.

use alloc::vec::Vec;

/// 0 while unknown. Otherwise [`SUCCEEDED`], or for a failure one more than the number of atomic
/// groups that it closed on the way, whose choices are then lost as well.
pub(super) type Verdict = u8;

/// The split leads to the end of its look-around.
pub(super) const SUCCEEDED: Verdict = u8::MAX;

/// A verdict for each column at each position that the search has reached, on either side of its start.
pub(super) struct Memo {
    origin: usize,
    columns: usize,
    sides: [Vec<Verdict>; 2],
}

impl Memo {
    pub(super) fn new(origin: usize, columns: usize) -> Self {
        Self { origin, columns, sides: [Vec::new(), Vec::new()] }
    }

    #[inline]
    pub(super) fn at(&mut self, column: usize, pos: usize) -> &mut Verdict {
        const LEAST_GROWTH: usize = 256;
        let side = &mut self.sides[usize::from(pos < self.origin)];
        let index = pos.abs_diff(self.origin) * self.columns + column;
        if index >= side.len() {
            side.resize(index + LEAST_GROWTH, 0);
        }
        &mut side[index]
    }
}

/// Verdicts that hold only for one version of the referenced groups. It forgets on a collision,
/// which costs steps and no correctness.
#[derive(Default)]
pub(super) struct BriefMemo(Vec<([usize; 3], Verdict)>);

impl BriefMemo {
    const ENTRIES: usize = 4096;

    pub(super) fn at(&mut self, state: usize, pos: usize, version: usize) -> &mut Verdict {
        self.0.resize(Self::ENTRIES, ([0; 3], 0));
        let key = [state, pos, version];
        let entry = &mut self.0[state.wrapping_mul(1237).wrapping_add(pos) % Self::ENTRIES];
        if entry.0 != key {
            *entry = (key, 0);
        }
        &mut entry.1
    }
}
