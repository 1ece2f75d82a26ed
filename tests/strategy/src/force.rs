//! Overrides a plan's choices.

use inline_regex_compiler::plan::Plan;
use inline_regex_compiler::plan::candidates::{Candidates, Starts};
use inline_regex_compiler::plan::fallback::{Budget, Fallback, Wanted};
use inline_regex_compiler::plan::loops::Loops;
use inline_regex_compiler::tree::ByteSet;

/// Applies the strategy of that name, if there is one. `docs/testing.md` describes each.
pub fn force(plan: &mut Plan, name: &str) -> Option<()> {
    plan.short = None;
    if matches!(name, "loops" | "dfa") {
        plan.search.candidates = Candidates::unscanned(&plan.tree);
    }
    let wanted = match name {
        "loops" => return Some(()),
        "bail" | "dense" | "dfa" => Wanted { reverse: true, ..plan.wanted_dfas(true) },
        "nfa" => Wanted::default(),
        _ => return None,
    };
    let mut fallback = Fallback::new(&plan.tree, plan.utf8, wanted);
    if fallback.dfas.is_none() {
        plan.search.candidates.walks().for_each(|walk| walk.reversed = None);
    }
    match name {
        "bail" => fallback.budget = Budget { allowance: 16, per_byte: 0 },
        "dense" => {
            fallback.attempt_price = if fallback.dfas.is_some() { 1000 } else { 0 };
            // A pattern with an anchor never goes straight to its DFA.
            let Candidates { starts, ending, .. } = &plan.search.candidates;
            let floats = ending.is_none() && !matches!(starts, Starts::TextStart(_));
            let first_bytes = ByteSet::HIGH | ByteSet::of(b'a');
            fallback.straight_to_dfa = (floats && fallback.is_exact()).then_some(first_bytes);
        }
        _ => plan.searches().for_each(|search| search.loops = Loops::none("a test asked for it")),
    }
    plan.searches().for_each(|search| search.loops.add_guard(false));
    plan.fallback = Some(fallback);
    Some(())
}
