//! Writes the runtime's `Backtracker`.

use super::budget;
use crate::plan::fallback::Backtracker;
use crate::print::program::cases;
use crate::print::syntax::{bytes, option};

/// It names the item `NFA`.
pub fn write(plan: &Backtracker, has_references: bool) -> String {
    let Backtracker { slots, columns, verdict_bits, is_fallible, .. } = plan;
    format!(
        "&Backtracker {{
        nfa: NFA,
        slots: {slots},
        columns: {columns},
        verdict_bits: {verdict_bits},
        ways: {},
        ways_of_state: {},
        cases: {},
        has_references: {has_references},
        steps: {},
        retries: {},
        is_fallible: {is_fallible},
    }}",
        bytes(&plan.ways.packed_tables()),
        bytes(&plan.ways.of_state),
        option(plan.ignores_case.then(cases)),
        option(plan.steps.map(budget)),
        option(plan.retries.map(budget)),
    )
}
