//! Writes a set: its tables, and a module for each pattern that needs code.

use super::classes::Classes;
use super::fallback::{alphabet, shipped};
use super::items;
use super::syntax::{fields, list, option, put};
use super::tables::numbers;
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
    let dfas = list(set.passes.iter().map(|each| pass(each, &mut classes)));
    let value = fields(
        "SetMatcher",
        &[
            ("dfas", &format!("&[{dfas}]")),
            ("code", &format!("&[{}]", list(code))),
            ("unreported", &format!("&[{}]", list(&set.unreported))),
        ],
    );
    put!(out, "pub const SET: SetMatcher = {value};");
    out + &classes.definitions()
}

fn pass(Pass { dfa, scanner }: &Pass, classes: &mut Classes) -> String {
    // Rust 1.85 does not keep a temporary inside a bare `Some(...)`, hence the `const` block.
    let scanner =
        scanner.as_ref().map(|it| format!("const {{ &{} }}", super::scanner::scanner(it)));
    fields(
        "SetDfa",
        &[
            ("place", &format!("Place::{:?}", dfa.place)),
            ("alphabet", &format!("&{}", alphabet(&dfa.alphabet, classes))),
            ("table", &shipped(&dfa.cells, 0, &dfa.alphabet)),
            ("first_busy", &dfa.first_busy),
            ("reports", &numbers(&dfa.reports)),
            ("patterns", &dfa.patterns),
            ("mask", &format!("{:#x}", dfa.mask)),
            ("scanner", &option(scanner)),
        ],
    )
}
