//! Writes the fallback and its NFA, in the layouts that the runtime's types document.

use inline_regex_automaton::nfa::{Instruction, op};

use super::classes::Classes;
use super::syntax::{bytes, list, option, put};
use super::tables;
use crate::automaton;
use crate::automaton::nfa::{Action, Chain, Nfa, State};
use crate::plan::fallback::{Budget, Dfa, Engine, Fallback};
use crate::tree::{Class, Look};

/// The item `FALLBACK`.
pub fn write(fallback: &Fallback, utf8: bool, classes: &mut Classes) -> String {
    let program = nfa(&fallback.nfa, fallback.by_chars, classes);
    let mut out = String::new();
    let engine = match &fallback.engine {
        Engine::Automaton { window, words, dfa: cached } => {
            let space = if fallback.heap_use().is_some() { "Heap" } else { "Stack" };
            let automaton = format!(
                "Automaton {{ nfa: {program}, space: {space}::<{words}>::lend, window: {window} }}"
            );
            match cached {
                Some(cached) => {
                    put!(out, "const ALPHABET: &Alphabet = &{};", alphabet(cached, classes));
                    dfa(cached, automaton, fallback.by_chars, classes)
                }
                None => automaton,
            }
        }
        Engine::Backtracker { slots, ignores_case, .. } => {
            let caseless = if *ignores_case { "again_in_any_case" } else { "again" };
            format!(
                "Backtracker {{ nfa: {program}, columns: {}, slots: {slots}, caseless: {caseless} }}",
                fallback.nfa.memo_columns()
            )
        }
    };
    let screen = option(fallback.screen().map(|screen| {
        format!(
            "&Screen {{ engine: &AnyEnd {{ table: {}, alphabet: ALPHABET }}, budget: {} }}",
            table(screen),
            budget(Budget::AGAINST_TABLE)
        )
    }));
    let budget = budget(fallback.budget);
    out + &format!(
        "const FALLBACK: &Fallback = &Fallback {{ engine: &{engine}, budget: {budget}, screen: {screen}, whole: false, utf8: {utf8} }};\n"
    )
}

fn budget(Budget { allowance, per_byte }: Budget) -> String {
    format!("Budget {{ allowance: {allowance}, per_byte: {per_byte} }}")
}

/// Inside a bare `Some(...)`, Rust 1.85 does not keep a list that refers to a static.
fn constant_option(value: Option<String>) -> String {
    option(value.map(|value| format!("const {{ {value} }}")))
}

fn table(dfa: &automaton::dfa::Dfa) -> String {
    format!(
        "Table {{ transitions: {}, first_matched: {} }}",
        tables::shorts(&dfa.transitions),
        dfa.first_matched
    )
}

/// The engines that stand before `automaton`.
fn dfa(dfa: &Dfa, automaton: String, by_chars: bool, classes: &mut Classes) -> String {
    let mut engine = automaton;
    if dfa.builds_states {
        let reverse =
            constant_option(dfa.reverse.as_ref().map(|reverse| nfa(reverse, by_chars, classes)));
        engine = format!("Dfa {{ automaton: {engine}, alphabet: ALPHABET, reverse: {reverse} }}");
    }
    if let Some((forward, reverse)) = &dfa.tables {
        let (forward, reverse) = (table(forward), option(reverse.as_ref().map(table)));
        engine = format!(
            "Tables {{ forward: {forward}, reverse: {reverse}, alphabet: ALPHABET, otherwise: &{engine} }}"
        );
    }
    engine
}

fn alphabet(Dfa { alphabet, invalid, .. }: &Dfa, classes: &mut Classes) -> String {
    format!(
        "Alphabet {{ bytes: {}, edges: {}, tables: &[{}], wide: {}, contexts: {}, invalid: {invalid} }}",
        bytes(&alphabet.bytes),
        tables::numbers(&alphabet.edges),
        list(alphabet.tables.iter().map(|wide| format!("&{}", classes.table(wide)))),
        bytes(&alphabet.wide),
        bytes(&Vec::from_iter(alphabet.symbols.iter().map(|symbol| symbol.traits))),
    )
}

pub fn nfa(nfa: &Nfa, by_chars: bool, classes: &mut Classes) -> String {
    // A class of one member goes in the instruction itself.
    let mut listed = Vec::new();
    let take = |class: &Class| match (class.bytes.single(), &class.wide) {
        (Some(byte), None) => (op::BYTE, usize::from(byte)),
        (_, Some(wide)) if class.literal().is_some() => (op::CHAR, wide.ranges()[0][0] as usize),
        (_, wide) => {
            let table = option(wide.as_ref().map(|wide| format!("&{}", classes.table(wide))));
            listed.push(format!("({}, {table})", bytes(&class.bytes.bitmap())));
            (op::CLASS, listed.len() - 1)
        }
    };
    let takes: Vec<(u8, usize)> = nfa.classes.iter().map(take).collect();
    let encoded = |(operation, argument): (u8, usize), next: usize| {
        Instruction { operation, argument, next }.to_bytes()
    };
    let (mut program, mut chains) = (Vec::new(), Vec::new());
    for &State { action, next } in &nfa.states {
        program.extend_from_slice(&encoded(operation(action, &takes), next));
    }
    for &Chain { class, exit, shape, states } in &nfa.chains {
        chains.extend_from_slice(
            &[encoded(takes[class], exit), encoded((shape, states), 0)].concat(),
        );
    }
    let word = option(
        nfa.looks()
            .any(|look| matches!(look, Look::Word { unicode: true, .. }))
            .then(|| "&WORD".into()),
    );
    format!(
        "Nfa {{ program: {}, chains: {}, start: {}, size: {:?}, threads: {}, classes: &[{}], word: {word}, by_chars: {by_chars} }}",
        bytes(&program),
        bytes(&chains),
        nfa.start,
        nfa.size,
        nfa.threads,
        list(listed),
    )
}

/// The operation and its argument.
fn operation(action: Action, takes: &[(u8, usize)]) -> (u8, usize) {
    match action {
        Action::Take(class) => takes[class],
        Action::Body { flags, threads } => (flags, threads),
        Action::Any => (op::ANY, 0),
        Action::Wait => (op::WAIT, 0),
        Action::Match => (op::MATCH, 0),
        Action::Fail => (op::FAIL, 0),
        Action::Jump => (op::JUMP, 0),
        Action::Split(first) => (op::SPLIT, first),
        Action::Save(slot) => (op::SAVE, slot),
        Action::Look(look) => {
            (op::LOOK, Look::ALL.iter().take_while(|&&other| other != look).count())
        }
        Action::Around(body) => (op::AROUND, body),
        Action::Atomic(body) => (op::ATOMIC, body),
        Action::Enter => (op::ENTER, 0),
        Action::Commit => (op::COMMIT, 0),
        Action::Memo(column) => (op::MEMO, column),
        Action::BriefMemo => (op::BRIEF_MEMO, 0),
        Action::Hold(slot) => (op::HOLD, slot),
        Action::Defer(slot) => (op::DEFER, slot),
        Action::Settle(slot) => (op::SETTLE, slot),
        Action::Reference(argument) => (op::REFERENCE, argument),
    }
}
