//! Writes the outermost loop, which makes an attempt at each place where a match could start.

use std::rc::Rc;

use super::classes::Classes;
use super::loops::{Scope, Writer};
use super::syntax::{list, put};
use super::tables;
use crate::plan::start::{Start, Stretch};
use crate::plan::steps::{self, Step};
use crate::plan::{Plan, Route};

/// The name of a search, after the first entry point that uses it.
pub fn name(plan: &Plan, index: usize) -> &'static str {
    let users = [(plan.find, "search"), (plan.captures, "capture"), (plan.is_match, "detect")];
    users
        .into_iter()
        .find(|(route, _)| *route == Some(Route::Loops(index)))
        .map_or("whole", |(_, name)| name)
}

/// Whether a search takes `slots`.
pub fn fills_slots(plan: &Plan, index: usize) -> bool {
    plan.slots > 2 && plan.captures == Some(Route::Loops(index))
}

/// A function that returns the span of the first match. If it gives up, the span starts where the
/// fallback should, and ends at `GAVE_UP`.
pub fn write(plan: &Plan, index: usize, classes: &mut Classes) -> String {
    let (search, prefix) = (&plan.searches[index], name(plan, index));
    let slots = fills_slots(plan, index).then_some(plan.slots);
    let mut writer = Writer {
        classes,
        search,
        utf8: plan.utf8,
        prefix,
        slots,
        items: String::new(),
        failed_to: Vec::new(),
    };

    let resumes =
        steps::count(&search.steps, |step| matches!(step, Step::Run(run) if run.leads)) > 0;
    let body = writer.sequence(&search.steps, Scope::TOP);
    writer.define(
        "inline",
        "at",
        resumes.then(|| "resume: &mut usize".into()).into_iter().collect(),
        &body,
    );
    let attempt = writer.call("at", resumes.then(|| "&mut resume".into()).as_slice());

    let mut body = String::new();
    match (search.room.min, search.room.max) {
        (0, None) => {}
        (min, None) => put!(body, "if text.len() - pos < {min} {{ return None; }}"),
        (min, Some(max)) => {
            put!(body, "if text.len().wrapping_sub({min}) > {} {{ return None; }}", max - min)
        }
    }
    if search.guard_memos.is_some() {
        let per_byte =
            if slots.is_some() { plan.budget.per_byte_capturing } else { plan.budget.per_byte };
        put!(body, "let guard = &mut Guard::new(pos, {}, {per_byte});", plan.budget.allowance);
    }
    let mut found = format!("if let Some(end) = {attempt} {{ return Some((pos, end)); }}");
    if search.checks_boundaries {
        found = format!("if is_boundary(text, pos) {{ {found} }}");
    }
    let attempt_and_move = match resumes {
        true => format!("let mut resume = pos + 1; {found} pos = resume;"),
        false => format!("{found} pos += 1;"),
    };
    let to_the_end = format!(
        "while {} {{ {attempt_and_move} }} None",
        leaves_room(search.room.min, "text.len()")
    );
    // Searches with the same start share the first one's scanner.
    let owner =
        plan.searches.iter().take_while(|other| !Rc::ptr_eq(&other.start, &search.start)).count();
    let scanner = format!("{}_SCANNER", name(plan, owner).to_uppercase());
    if let (Start::Scan(chosen, _) | Start::AfterByte(chosen), true) =
        (&*search.start, owner == index)
    {
        let (kind, value) = tables::scanner(chosen);
        put!(writer.items, "const {scanner}: &{kind} = &{value};");
    }
    match &*search.start {
        Start::AfterByte(_) => put!(
            body,
            "let mut pos = pos; loop {{ if pos > 0 {{ pos = cursor.next({scanner}, text, pos - 1)? + 1; }} {attempt_and_move} }}"
        ),
        Start::Anchored => put!(body, "Some((pos, {attempt}?))"),
        Start::Everywhere => put!(body, "let mut pos = pos; {to_the_end}"),
        Start::NearEnd(walk) => {
            put!(
                body,
                "let landmark = text.len(); {} let mut pos = first; {to_the_end}",
                walk_back(walk, writer.classes)
            );
        }
        Start::Scan(_, walk) => {
            let before = Stretch::total(walk).length;
            let next = format!("cursor.next({scanner}, text, pos{})?", offset('+', before.min));
            let (back, in_range) = (offset('-', before.min), leaves_room(before.min, "landmark"));
            let pass = search.between_attempts.map_or(String::new(), |others| {
                format!(
                    "pos = skip::<{}>(&text[..landmark{back}], pos);",
                    writer.classes.name_of_bytes(others)
                )
            });
            let round = match before.is_fixed() {
                true => format!("pos = {next}{back}; {attempt_and_move}"),
                false => format!(
                    "let landmark = {next}; {} pos = first; while {in_range} {{ {pass} {attempt_and_move} }}",
                    walk_back(walk, writer.classes)
                ),
            };
            put!(body, "let mut pos = pos; loop {{ {round} }}");
        }
    }
    let slots = slots.map(|slots| format!("slots: &mut [usize; {slots}]"));
    let parameters =
        list(["text: &[u8], pos: usize, cursor: &mut Cursor".into()].into_iter().chain(slots));
    format!("#[inline] fn {prefix}({parameters}) -> Option<Span> {{ {body} }}\n{}", writer.items)
}

/// The condition that `pos` is at least `bytes` before `limit`.
fn leaves_room(bytes: usize, limit: &str) -> String {
    if bytes == 1 {
        format!("pos < {limit}")
    } else {
        format!("pos{} <= {limit}", offset('+', bytes))
    }
}

fn offset(sign: char, amount: usize) -> String {
    if amount == 0 { String::new() } else { format!(" {sign} {amount}") }
}

/// Leaves in `first` the earliest start, from `pos` on, of a match that reaches `landmark`.
fn walk_back(walk: &[Stretch], classes: &mut Classes) -> String {
    let mut out = String::from("let first = landmark;");
    for stretch in walk.iter().rev() {
        let floor = stretch
            .length
            .max
            .map_or("pos".into(), |max| format!("pos.max(first.saturating_sub({max}))"));
        match stretch.length.is_fixed() {
            true => put!(out, "let first = {floor};"),
            false => put!(
                out,
                "let first = skip_back::<{}>(text, {floor}, first);",
                classes.name_of_bytes(stretch.bytes)
            ),
        }
    }
    out
}
