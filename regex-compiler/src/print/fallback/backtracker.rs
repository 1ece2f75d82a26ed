//! Writes the runtime's `Backtracker`.

use super::budget;
use crate::plan::fallback::Backtracker;
use crate::print::program::cases;
use crate::print::syntax::{bytes, fields, option};

/// It names the item `NFA`.
pub fn write(plan: &Backtracker, has_references: bool) -> String {
    let Backtracker { slots, columns, verdict_bits, is_fallible, .. } = plan;
    fields(
        "&Backtracker",
        &[
            ("nfa", &"NFA"),
            ("slots", slots),
            ("columns", columns),
            ("verdict_bits", verdict_bits),
            ("ways", &bytes(&plan.ways.packed_tables())),
            ("ways_of_state", &bytes(&plan.ways.of_state)),
            ("cases", &option(plan.ignores_case.then(cases))),
            ("has_references", &has_references),
            ("steps", &option(plan.steps.map(budget))),
            ("retries", &option(plan.retries.map(budget))),
            ("is_fallible", is_fallible),
        ],
    )
}
