//! Makes the runtime's automata from a plan's tables, with no compiler in between.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use inline_regex_automaton::alphabet::Alphabet;
use inline_regex_automaton::cache::Space;
use inline_regex_compiler::automaton::{encode, nfa};
use inline_regex_compiler::plan::fallback::{Engine, Fallback};
use inline_regex_runtime::prelude::{self as runtime, Heap, Index, LazyDfa, Nfa};

use super::moves;
use super::seeded::setting;

/// Working space comes in a few sizes, since each is a type.
fn space(words: usize) -> Space {
    match words.next_power_of_two().ilog2() {
        ..=10 => Heap::<{ 1 << 10 }>::lend,
        11..=14 => Heap::<{ 1 << 14 }>::lend,
        15..=17 => Heap::<{ 1 << 17 }>::lend,
        _ => Heap::<{ 1 << 21 }>::lend,
    }
}

/// The fallback with its engine, and no DFAs.
pub fn engine_alone(plan: &Fallback, utf8: bool) -> runtime::Fallback {
    let nfa = source(&plan.nfa, plan);
    runtime::Fallback {
        forward: None,
        reverse: None,
        is_exact: false,
        engine: match &plan.engine {
            None => None,
            &Some(Engine::PikeVm { window, words }) => {
                Some(kept(runtime::PikeVm { nfa, space: space(words), window }))
            }
            Some(Engine::Backtracker { has_references, plan }) => {
                Some(kept(runtime::Backtracker {
                    nfa,
                    slots: plan.slots,
                    columns: plan.columns,
                    verdict_bits: plan.verdict_bits,
                    ways: plan.ways.packed_tables().leak(),
                    ways_of_state: plan.ways.of_state.clone().leak(),
                    cases: plan.ignores_case.then(moves::cases),
                    has_references: *has_references,
                    steps: plan.steps,
                    retries: plan.retries,
                    is_fallible: plan.is_fallible,
                }))
            }
        },
        budget: plan.budget,
        attempt_price: 0,
        wide_price: 0,
        is_tangled: false,
        straight_to_dfa: None,
        whole: false,
        utf8,
    }
}

pub fn lazy_dfa<const BACKWARD: bool>(nfa: &nfa::Nfa, plan: &Fallback) -> LazyDfa<BACKWARD> {
    /// Two for each pattern.
    static INDICES: LazyLock<Vec<Index>> = LazyLock::new(|| {
        (0..2 * (1 + setting("LINEARITY_COUNT", 1000))).map(|_| Index::default()).collect()
    });
    static TAKEN: AtomicUsize = AtomicUsize::new(0);
    LazyDfa {
        nfa: source(nfa, plan),
        space: space(plan.dfas.as_ref().unwrap().words),
        indices: || &INDICES,
        number: TAKEN.fetch_add(1, Ordering::Relaxed),
    }
}

fn source(nfa: &nfa::Nfa, Fallback { alphabet, .. }: &Fallback) -> &'static Nfa<'static> {
    let numbers = |all: &[u32]| Vec::from_iter(all.iter().flat_map(|it| it.to_le_bytes())).leak();
    let tables = alphabet.tables.iter().map(|wide| kept(moves::char_table(wide)));
    let programs = encode::programs(nfa, alphabet);
    kept(Nfa {
        program: programs.short.leak(),
        long_program: programs.long.leak(),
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

pub fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
