//! Writes a set: its tables, and a module for each pattern that needs code.

use super::items;
use super::syntax::{bytes, list, option, put};
use super::tables::{numbers, shorts};
use crate::automaton::char_map::CharMap;
use crate::automaton::set_dfa::SetDfa;
use crate::plan::{Pass, SetPlan};

/// The items of a set, ending in `SET`.
pub fn set_items(set: &SetPlan) -> String {
    let (mut out, mut code) = (String::new(), Vec::new());
    for (index, plan) in set.code.iter().enumerate() {
        if let Some(plan) = plan {
            put!(out, "mod member_{index} {{ use super::*; {} }}", items(plan));
        }
        code.push(option(plan.as_ref().map(|_| format!("member_{index}::is_match"))));
    }
    put!(
        out,
        "pub const SET: SetMatcher = SetMatcher {{ dfas: &[{}], code: &[{}], unreported: &[{}] }};",
        list(set.passes.iter().map(pass)),
        list(code),
        list(&set.unreported),
    );
    out
}

fn pass(Pass { dfa, scanner }: &Pass) -> String {
    let SetDfa { place, column_bytes, first_idle, first_busy, patterns, invalid, .. } = dfa;
    format!(
        "SetDfa {{ place: Place::{place:?}, columns: {}, chars: {}, transitions: {}, column_bytes: {column_bytes}, \
         first_idle: {first_idle}, first_busy: {first_busy}, reports: {}, masks: {}, \
         patterns: {patterns}, scanner: {}, invalid: {invalid} }}",
        numbers(&dfa.columns),
        option(dfa.chars.as_ref().map(char_map)),
        shorts(&dfa.transitions),
        numbers(&dfa.reports),
        bytes(&Vec::from_iter(dfa.masks.iter().flat_map(|mask| mask.to_le_bytes()))),
        option(scanner.as_ref().map(|scanner| format!("&{}", super::scanner::scanner(scanner)))),
    )
}

fn char_map(CharMap { blocks, pages, runs }: &CharMap) -> String {
    let (blocks, pages, runs) = (shorts(blocks), bytes(pages), list(runs));
    format!("CharMap {{ blocks: {blocks}, pages: {pages}, runs: &[{runs}] }}")
}
