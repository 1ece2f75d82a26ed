//! Writes the fallback and its automata, in the layouts that the runtime's types document.

mod backtracker;

use super::classes::Classes;
use super::syntax::{braces, bytes, fields, list, option, put};
use super::tables::numbers;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::encode;
use crate::automaton::nfa::Nfa;
use crate::plan::fallback::{Budget, Dfas, Engine, Fallback, Shipped, is_on_heap};

/// The item `FALLBACK`, and those that a walk can name: `REVERSE` and `PREFIX`.
pub fn write(fallback: &Fallback, utf8: bool, classes: &mut Classes) -> String {
    let Fallback { alphabet: symbols, dfas, attempt_price, .. } = fallback;
    let mut out = format!("const ALPHABET: &Alphabet = &{};\n", alphabet(symbols, classes));
    let runs_own_nfa = |dfas: &Dfas| dfas.forward.is_none() && dfas.shipped.is_none();
    if fallback.engine.is_some() || dfas.as_ref().is_some_and(runs_own_nfa) {
        put!(out, "const NFA: &Nfa = &{};", nfa(&fallback.nfa, symbols));
    }
    let forward = option(dfas.as_ref().map(|dfas| add_dfas(&mut out, dfas, symbols)));
    let reverse = dfas.as_ref().and_then(|dfas| dfas.reverse.as_ref());
    let straight_to_dfa =
        fallback.straight_to_dfa.map(|bytes| format!("is::<{}>", classes.name_of_bytes(bytes)));
    let value = fields(
        "&Fallback",
        &[
            ("forward", &forward),
            ("reverse", &option(reverse.map(|_| "REVERSE".into()))),
            ("is_exact", &fallback.is_exact()),
            ("engine", &option(fallback.engine.as_ref().map(engine))),
            ("budget", &budget(fallback.budget)),
            ("attempt_price", attempt_price),
            ("wide_price", &fallback.wide_price),
            ("is_tangled", &fallback.is_tangled),
            ("straight_to_dfa", &option(straight_to_dfa)),
            ("whole", &false),
            ("utf8", &utf8),
        ],
    );
    put!(out, "const FALLBACK: &Fallback = {value};");
    out
}

/// Adds the items of the DFAs, and returns the expression for the forward one.
fn add_dfas(out: &mut String, dfas: &Dfas, symbols: &Alphabet) -> String {
    let mut count = 0;
    let mut lazy = |source: String, backward: bool| {
        count += 1;
        lazy_dfa(&source, backward, dfas.words, count - 1)
    };
    let source = |source: &Nfa| format!("&{}", nfa(source, symbols));
    for (name, reversed) in [("REVERSE", &dfas.reverse), ("PREFIX", &dfas.prefix)] {
        if let Some(reversed) = reversed {
            put!(out, "const {name}: &LazyDfa<true> = {};", lazy(source(reversed), true));
        }
    }
    let forward = match &dfas.shipped {
        Some(Shipped { cells, start_stride }) => fields(
            "&ShippedDfa",
            &[("table", &shipped(cells, *start_stride, symbols)), ("alphabet", &"ALPHABET")],
        ),
        None => lazy(dfas.forward.as_ref().map_or("NFA".into(), source), false),
    };
    if count > 0 {
        put!(out, "{}", indices(count));
    }
    forward
}

pub fn shipped(cells: &[u32], start_stride: usize, alphabet: &Alphabet) -> String {
    let spellings = "|| { static INDEX: Index = Index::EMPTY; &INDEX }";
    fields(
        "Shipped",
        &[
            ("cells", &format!("entries({})", numbers(cells))),
            ("start_stride", &start_stride),
            ("spellings", &option(alphabet.by_chars.then(|| spellings.into()))),
        ],
    )
}

/// The pattern's DFA with this `number`, whose states take `words` of working space to work out.
pub fn lazy_dfa(source: &str, backward: bool, words: usize, number: usize) -> String {
    fields(
        &format!("&LazyDfa::<{backward}>"),
        &[
            ("nfa", &source),
            ("space", &space(words)),
            ("indices", &"dfa_indices"),
            ("number", &number),
        ],
    )
}

/// The function that `count` lazy DFAs name.
pub fn indices(count: usize) -> String {
    let body = format!("static INDICES: [Index; {count}] = [Index::EMPTY; {count}];\n&INDICES");
    braces("fn dfa_indices() -> &'static [Index]", &body)
}

pub fn engine(engine: &Engine) -> String {
    match engine {
        Engine::PikeVm { window, words } => {
            format!("&PikeVm {{ nfa: NFA, space: {}, window: {window} }}", space(*words))
        }
        Engine::Backtracker { has_references, plan } => backtracker::write(plan, *has_references),
    }
}

fn budget(Budget { allowance, per_byte }: Budget) -> String {
    format!("Budget {{ allowance: {allowance}, per_byte: {per_byte} }}")
}

fn space(words: usize) -> String {
    format!("{}::<{words}>::lend", if is_on_heap(words) { "Heap" } else { "Stack" })
}

/// An empty byte string would still have an address, and so cost the program a relocation.
fn slice(table: &[u8]) -> String {
    if table.is_empty() { "&[]".into() } else { bytes(table) }
}

pub fn alphabet(alphabet: &Alphabet, classes: &mut Classes) -> String {
    let tables = list(alphabet.tables.iter().map(|wide| format!("&{}", classes.table(wide))));
    let edges = if alphabet.edges.is_empty() { slice(&[]) } else { numbers(&alphabet.edges) };
    fields(
        "Alphabet",
        &[
            ("bytes", &bytes(&alphabet.bytes)),
            ("edges", &edges),
            ("tables", &format!("&[{tables}]")),
            ("wide", &numbers(&alphabet.wide)),
            ("traits", &bytes(&alphabet.packed_traits())),
            ("members", &slice(&alphabet.members)),
            ("word", &option(alphabet.reads_words.then(|| "&WORD".into()))),
            ("by_chars", &alphabet.by_chars),
        ],
    )
}

/// It names the item `ALPHABET`.
pub fn nfa(nfa: &Nfa, alphabet: &Alphabet) -> String {
    let encode::Programs { short, long } = encode::programs(nfa, alphabet);
    fields(
        "Nfa",
        &[
            ("program", &slice(&short)),
            ("long_program", &slice(&long)),
            ("chains", &slice(&encode::chains(nfa, alphabet))),
            ("alphabet", &"ALPHABET"),
            ("start", &nfa.start),
            ("size", &format!("{:?}", nfa.size)),
        ],
    )
}
