//! Writes a set: its tables, and a module for each pattern that needs code.

use super::classes::Classes;
use super::fallback::alphabet;
use super::items;
use super::syntax::{list, option, put};
use super::tables::numbers;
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
    let mut classes = Classes::default();
    put!(
        out,
        "pub const SET: SetMatcher = SetMatcher {{\n    dfas: &[{}],\n    code: &[{}],\n    unreported: &[{}],\n}};",
        list(set.passes.iter().map(|each| pass(each, &mut classes))),
        list(code),
        list(&set.unreported),
    );
    out + &classes.definitions()
}

fn pass(Pass { dfa, scanner }: &Pass, classes: &mut Classes) -> String {
    // Rust 1.85 does not keep a temporary inside a bare `Some(...)`, hence the `const` block.
    let SetDfa { place, first_busy, patterns, mask, .. } = dfa;
    format!(
        "SetDfa {{
    place: Place::{place:?},
    alphabet: &{},
    table: Shipped {{ cells: {}, start_stride: 0 }},
    first_busy: {first_busy},
    reports: {},
    patterns: {patterns},
    mask: {mask:#x},
    scanner: {},
}}",
        alphabet(&dfa.alphabet, classes),
        numbers(&dfa.cells),
        numbers(&dfa.reports),
        option(
            scanner
                .as_ref()
                .map(|scanner| format!("const {{ &{} }}", super::scanner::scanner(scanner)))
        ),
    )
}
