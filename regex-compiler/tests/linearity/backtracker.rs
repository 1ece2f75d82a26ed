//! Runs a plan's engine on the whole search.

use inline_regex_compiler::plan::Plan;
use inline_regex_compiler::plan::fallback::Engine;
use inline_regex_runtime::prelude::{Everywhere, Fallback, GAVE_UP, Guard, Request, Span, State};

use super::answers::Searcher;
use super::automata::engine_alone;
use super::interpreter::any_length;

/// `None` if the plan has no backtracker.
pub fn backtracker(plan: &Plan) -> Option<Fallback> {
    let fallback = plan.fallback.as_ref()?;
    matches!(fallback.engine, Some(Engine::Backtracker { .. }))
        .then(|| engine_alone(fallback, plan.utf8))
}

/// With loops that give up at once.
impl Searcher for Fallback {
    fn span(&self, text: &[u8], from: usize, request: Request) -> Option<Span> {
        let give_up = |_: &[u8], _, _: &mut State<Guard<0, 0>>| Some(GAVE_UP);
        any_length(Everywhere(None)).search(Some(self), text, from, request, give_up)
    }
}
