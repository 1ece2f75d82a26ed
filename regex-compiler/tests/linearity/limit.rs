//! How many steps any one statement may take in a search.
//!
//! A whole search then takes at most that many times the size of its program. Holding each statement
//! to its share lets a far shorter text show a fault than a limit on their sum would.

use super::interpreter::BYTES_PER_STEP;
use inline_regex_compiler::plan::fallback::Budget;
use inline_regex_compiler::plan::steps::{self, Action, Step};

/// The proof bounds each round of a short loop apart, and they share their statements.
const MOST_ROUNDS: usize = 8;
/// The least that a charge costs, and the most members in a scan that pays none.
const LEAST_PRICE: usize = 8;
const MOST_FREE_MEMBERS: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    fixed: usize,
    per_byte: usize,
}

impl Limit {
    /// For loops with no guard, whose steps are said to read no byte more than `bound` times. That
    /// counts twice, since a scan takes steps both to start and to read, and a loop to enter and to leave.
    pub fn of_proof(steps: &[Step], bound: usize) -> Self {
        let per_byte = 2 * bound * rounds(steps);
        Self { fixed: per_byte, per_byte }
    }

    /// A statement runs at most once for each attempt and each charge, and the last charge may be
    /// for a scan of the whole text.
    pub fn of_budget(steps: &[Step], budget: Budget) -> Self {
        let each_time = 1 + longest_free_scan(steps).div_ceil(BYTES_PER_STEP);
        let steps_for = |units: usize| each_time * (units.div_ceil(LEAST_PRICE) + 2);
        Self {
            fixed: steps_for(budget.allowance as usize),
            per_byte: steps_for(budget.per_byte as usize),
        }
    }

    pub fn on(self, text: &[u8]) -> usize {
        self.fixed + self.per_byte * text.len()
    }
}

/// The largest product of the counts of nested loops, with one more for the round that fails.
fn rounds(steps: &[Step]) -> usize {
    let of_step = |step: &Step| {
        let mut inside = 1;
        step.each_inner(&mut |inner| inside = inside.max(rounds(inner)));
        let Action::Loop(repeat) = &step.action else { return inside };
        let counts = [repeat.count.max, Some(repeat.count.min)].into_iter().flatten();
        inside * (1 + counts.filter(|&count| count <= MOST_ROUNDS).max().unwrap_or(0))
    };
    steps.iter().map(of_step).max().unwrap_or(1)
}

/// In bytes.
fn longest_free_scan(steps: &[Step]) -> usize {
    let mut longest = 0;
    steps::walk(steps, &mut |step| {
        let Action::Run(run) = &step.action else { return };
        for members in [run.count.max, Some(run.count.min)].into_iter().flatten() {
            if members <= MOST_FREE_MEMBERS {
                longest = longest.max(members * run.class.widths().1);
            }
        }
    });
    longest
}
