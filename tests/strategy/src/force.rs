//! Overrides a plan's choices, so that tests reach every way of searching with any pattern.

use inline_regex_compiler::plan::Plan;
use inline_regex_compiler::plan::candidates::Candidates;
use inline_regex_compiler::plan::fallback::{Budget, Fallback, Means};
use inline_regex_compiler::plan::loops::Loops;

/// Applies the strategy of that name, if there is one.
pub fn force(plan: &mut Plan, name: &str) -> Option<()> {
    plan.short = None;
    if name == "loops" {
        plan.search.candidates = Candidates::unscanned(&plan.tree);
        return Some(());
    }
    let means = match name {
        "bail" | "automaton" => Means::Dfa,
        "nfa" => Means::Threads,
        "table" => Means::Table,
        _ => return None,
    };
    let mut fallback = Fallback::new(&plan.tree, plan.utf8, means);
    if name == "bail" {
        fallback.budget = Budget { allowance: 16, per_byte: 0 };
    } else {
        plan.searches().for_each(|search| search.loops = Loops::none("a test asked for it"));
    }
    plan.searches().for_each(|search| search.loops.add_guard(false));
    plan.fallback = Some(fallback);
    Some(())
}
