//! Writes the entry points, each of which calls its search and then, if that gave up, the automaton.

use super::search::{fills_slots, name};
use super::syntax::put;
use crate::plan::{Entries, Plan, Route};

pub fn write(plan: &Plan) -> String {
    let mut out = String::new();
    if let (Entries::ConstIsMatch, Some(fallback)) = (plan.entries, &plan.fallback) {
        let words = fallback.words;
        return format!(
            "pub const fn is_match(text: &[u8], pos: usize) -> bool {{ AUTOMATON.nfa.is_match::<{words}>(text, pos) }}\n"
        );
    }
    if let Some(route) = plan.is_match {
        let body = dispatch(
            plan,
            route,
            "&mut Cursor::new()",
            "AUTOMATON.is_match(text, pos)",
            ".is_some()",
        );
        let signature = "(text: &[u8], pos: usize) -> bool";
        match plan.short {
            Some(_) => {
                put!(
                    out,
                    "#[inline] pub fn is_match{signature} {{ is_short_match(text, pos).unwrap_or_else(|| is_long_match(text, pos)) }}"
                );
                put!(out, "#[inline] fn is_long_match{signature} {{ {body} }}");
            }
            None => put!(out, "#[inline] pub fn is_match{signature} {{ {body} }}"),
        }
    }
    if let Some(route) = plan.find {
        let body = dispatch(plan, route, "cursor", "AUTOMATON.find(text, pos)", "");
        put!(
            out,
            "#[inline] fn find(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<Span> {{ {body} }}"
        );
    }
    if let Some(route) = plan.captures {
        let fill = ".map(|span| (slots[0], slots[1]) = span).is_some()";
        put!(
            out,
            "#[inline] pub fn captures(text: &[u8], pos: usize, cursor: &mut Cursor, slots: &mut [usize]) -> bool {{
                let Some(slots) = slots.first_chunk_mut::<{}>() else {{ return false }};
                {}
            }}",
            plan.slots,
            dispatch(plan, route, "cursor", "AUTOMATON.captures(text, pos, slots)", fill)
        );
    }
    if let Some(route) = plan.is_full_match {
        let body = dispatch(
            plan,
            route,
            "&mut Cursor::new()",
            "AUTOMATON.is_full_match(text)",
            ".is_some()",
        );
        put!(out, "#[inline] fn is_full_match(text: &[u8]) -> bool {{ let pos = 0; {body} }}");
    }
    if plan.entries == Entries::All {
        let search = plan.earliest.map_or("find", |index| name(plan, index));
        put!(
            out,
            "#[inline] fn shortest_match(text: &[u8], pos: usize) -> Option<usize> {{ Some({search}(text, pos, &mut Cursor::new())?.1) }}"
        );
        put!(
            out,
            "pub const MATCHER: Matcher = Matcher {{ is_match, shortest_match, is_full_match, find, captures }};"
        );
    }
    out
}

/// Code whose value is the search's result with `suffix` applied, or else `fallback`.
fn dispatch(plan: &Plan, route: Route, cursor: &str, fallback: &str, suffix: &str) -> String {
    let Route::Loops(index) = route else { return fallback.into() };
    let slots = if fills_slots(plan, index) { ", slots" } else { "" };
    let search = format!("{}(text, pos, {cursor}{slots})", name(plan, index));
    match plan.searches[index].guard_memos {
        Some(_) => format!(
            "match {search} {{ Some((pos, GAVE_UP)) => {fallback}, found => found{suffix} }}"
        ),
        None => search + suffix,
    }
}
