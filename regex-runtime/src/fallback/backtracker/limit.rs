//! The limit on steps, which bounds the time of a search that has no linear bound.

use crate::guard::{Budget, Guard};

/// No search lives to spend this.
const ENDLESS: Budget = Budget { allowance: i64::MAX as u64, per_byte: 0 };

pub(super) struct TooManySteps;

pub(super) struct Limit {
    steps: Guard<0, 0>,
    retries: Guard<0, 0>,
    /// The furthest position so far.
    pub reached: usize,
}

impl Limit {
    pub(super) fn new(pos: usize, steps: Option<Budget>, retries: Option<Budget>) -> Self {
        let [steps, retries] = [steps, retries].map(|it| Guard::new(pos, it.unwrap_or(ENDLESS)));
        Self { steps, retries, reached: pos }
    }

    #[inline(always)]
    pub(super) fn count(&mut self, steps: u64) -> Result<(), TooManySteps> {
        if self.steps.is_spent(self.reached, steps) { Err(TooManySteps) } else { Ok(()) }
    }

    pub(super) fn count_retry(&mut self) -> Result<(), TooManySteps> {
        if self.retries.is_spent(self.reached, 1) { Err(TooManySteps) } else { Ok(()) }
    }
}
