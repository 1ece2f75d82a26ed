//! Writes a plan out as Rust source, deciding nothing.
//!
//! The output is text, which the compiler parses far faster than a macro can assemble tokens. It is
//! meant for a module of its own that imports the runtime's prelude.

mod choices;
mod classes;
mod entries;
mod loops;
mod repeats;
mod runs;
mod search;
mod short;
#[cfg(test)]
mod snapshots;
mod syntax;
mod tables;

use crate::plan::{Plan, SetPlan};
use crate::tree::{Kind, Node};
use classes::Classes;
use syntax::{list, put};

/// The items that implement a plan's entry points.
pub fn items(plan: &Plan) -> String {
    let mut classes = Classes::default();
    let mut out = entries::write(plan);
    for index in 0..plan.searches.len() {
        out += &search::write(plan, index, &mut classes);
    }
    if let Some(short) = &plan.short {
        out += &short::write(short, &mut classes);
    }
    if let Some(fallback) = &plan.fallback {
        put!(
            out,
            "const AUTOMATON: &Automaton = &{};",
            tables::automaton(fallback, plan.utf8, &mut classes)
        );
    }
    out + &classes.definitions()
}

/// The items of a set, ending in `SET`.
pub fn set_items(set: &SetPlan) -> String {
    let mut out = String::new();
    for (index, member) in set.members.iter().enumerate() {
        put!(out, "mod member_{index} {{ use super::*; {} }}", items(member));
    }
    let members = list((0..set.members.len()).map(|index| format!("member_{index}::is_match")));
    let sieve =
        syntax::option(set.sieve.as_ref().map(|sieve| format!("&{}", tables::sieve(sieve))));
    let unsieved = list(&set.unsieved);
    put!(
        out,
        "pub const SET: SetMatcher = SetMatcher {{ members: &[{members}], sieve: {sieve}, unsieved: &[{unsieved}] }};"
    );
    out
}

/// The expression for the table of a pattern that is one class.
pub fn char_table(node: &Node) -> String {
    match &node.kind {
        Kind::Unit(class) => {
            tables::char_table(class.wide.as_ref().map_or(&[], |wide| wide.ranges()))
        }
        _ => tables::char_table(&[]),
    }
}
