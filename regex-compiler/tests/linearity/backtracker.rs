//! Runs the runtime's backtracker on a plan's tables, with no compiler in between.

use inline_regex_automaton::alphabet::Alphabet;
use inline_regex_automaton::nfa::Nfa;
use inline_regex_compiler::automaton::encode;
use inline_regex_compiler::plan::fallback::{Budget, Engine};
use inline_regex_compiler::plan::{self, Plan};
use inline_regex_runtime::prelude::{
    self as runtime, Everywhere, Fallback, GAVE_UP, Guard, Request, Span, State,
};

use super::answers::Searcher;
use super::interpreter::any_length;
use super::moves;

/// It does the whole search, from every start.
pub struct Backtracker(Fallback);

impl Backtracker {
    /// `None` if the plan has another engine.
    pub fn new(plan: &Plan) -> Option<Self> {
        let fallback = plan.fallback.as_ref()?;
        let Some(Engine::Backtracker { has_references, plan: chosen }) = &fallback.engine else {
            return None;
        };
        let budget = |Budget { allowance, per_byte }| runtime::Budget { allowance, per_byte };
        let engine = runtime::Backtracker {
            nfa: nfa(fallback),
            slots: chosen.slots,
            columns: chosen.columns,
            verdict_bits: chosen.verdict_bits,
            ways: chosen.ways.packed_tables().leak(),
            ways_of_state: chosen.ways.of_state.clone().leak(),
            cases: chosen.ignores_case.then(moves::cases),
            has_references: *has_references,
            steps: chosen.steps.map(budget),
            retries: chosen.retries.map(budget),
            is_fallible: chosen.is_fallible,
        };
        Some(Self(Fallback {
            forward: None,
            reverse: None,
            is_exact: false,
            engine: Some(kept(engine)),
            budget: budget(fallback.budget),
            attempt_price: 0,
            whole: false,
            utf8: plan.utf8,
        }))
    }
}

impl Searcher for Backtracker {
    fn span(&self, text: &[u8], from: usize, request: Request) -> Option<Span> {
        let give_up = |_: &[u8], _, _: &mut State<Guard<0, 0>>| Some(GAVE_UP);
        any_length(Everywhere(None)).search_with(&self.0, text, from, request, give_up)
    }
}

fn nfa(
    plan::fallback::Fallback { nfa, alphabet, .. }: &plan::fallback::Fallback,
) -> &'static Nfa<'static> {
    let numbers = |all: &[u32]| Vec::from_iter(all.iter().flat_map(|it| it.to_le_bytes())).leak();
    let tables = alphabet.tables.iter().map(|wide| kept(moves::char_table(wide)));
    kept(Nfa {
        program: encode::program(nfa, alphabet).leak(),
        chains: encode::chains(nfa, alphabet).leak(),
        alphabet: kept(Alphabet {
            bytes: kept(alphabet.bytes),
            edges: numbers(&alphabet.edges),
            tables: Vec::from_iter(tables).leak(),
            wide: numbers(&alphabet.wide),
            traits: alphabet.packed_traits().leak(),
            members: alphabet.members.clone().leak(),
            word: alphabet.reads_words.then(|| &*moves::WORD),
            by_chars: alphabet.by_chars,
        }),
        start: nfa.start,
        size: nfa.size,
    })
}

fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
