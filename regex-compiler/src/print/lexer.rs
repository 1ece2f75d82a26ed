//! Writes the functions of a lexer. They name the runtime's module `lexer` beside its prelude.

use super::classes::Classes;
use super::syntax::{byte_pattern, bytes, put};
use super::{items, program};
use crate::plan::Plan;
use crate::plan::lexer::keywords::Keywords;
use crate::plan::lexer::machine::{Exit, Machine};
use crate::plan::lexer::{Anchored, Arm, LexerPlan};
use crate::program::Program;

/// Tokens are so short that a call costs a good part of one. A debug build is spared the large frame.
const IN_LINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// The function `scan`, which passes over ignored text, sets `start`, and gives the best match there.
pub fn scan(plan: &LexerPlan) -> String {
    let (mut out, mut classes) = (String::from("use lexer::skip;\n"), Classes::default());
    for (index, pattern) in plan.patterns.iter().enumerate() {
        out += if pattern.is_in_line { IN_LINE } else { "#[inline(never)]" };
        out += &anchored(&format!("pattern_{index}"), &pattern.matcher, &mut classes);
    }
    if let Some(Keywords { seed, displacements, slots }) = &plan.keywords {
        let (displacements, slots) = (bytes(displacements), bytes(slots));
        put!(
            out,
            "const KEYWORDS: &lexer::Keywords = &lexer::Keywords {{ seed: {seed:#x}, displacements: {displacements}, slots: {slots} }};"
        );
    }
    let blanks =
        plan.blanks.as_ref().filter(|blanks| !blanks.bytes.is_empty()).map(|blanks| {
            format!("pos = skip::<{}>(text, pos);", classes.name_of_bytes(blanks.bytes))
        });
    let ignored = plan
        .ignored
        .map(|rule| format!("if found.rule == {rule} {{ pos = found.end; continue; }}"));
    put!(
        out,
        "{IN_LINE} pub fn scan(text: &[u8], mut pos: usize, start: &mut usize) -> lexer::Lexeme {{
            loop {{
                {}
                let found = match text.get(pos) {{ Some(&byte) => {}, None => lexer::Lexeme::NONE }};
                {}
                *start = pos;
                return found;
            }}
        }}",
        blanks.unwrap_or_default(),
        jump(plan),
        ignored.unwrap_or_default(),
    );
    out + &classes.definitions()
}

/// The function `find`, which gives the next position where a token may start.
pub fn find(finder: &Plan) -> String {
    items(finder)
        + "#[inline] pub fn find(text: &[u8], pos: usize, cursor: &mut Cursor) -> Option<usize> {
            Some(search(text, pos, Request::span(cursor))?.0)
        }"
}

/// The function `slots`, which matches a token again for the positions of its `groups`.
pub fn slots(rule: &Anchored, groups: usize) -> String {
    let (mut classes, slots) = (Classes::default(), 2 * (groups + 1));
    let mut out = format!("use lexer::skip;\n#[inline] {}", anchored("rule", rule, &mut classes));
    put!(
        out,
        "#[inline] pub fn slots(text: &[u8], pos: usize) -> [usize; {slots}] {{
            let mut slots = [UNSET; {slots}];
            rule(text, pos, &mut slots);
            slots
        }}"
    );
    out + &classes.definitions()
}

/// A function that gives the end of the match at `pos`, with all that only it needs inside.
fn anchored(name: &str, matcher: &Anchored, classes: &mut Classes) -> String {
    let body = match matcher {
        Anchored::Proven(loops) => {
            // The attempt comes first. In line, it sheds what only a search needs.
            let functions = program::write(&Program::new(loops), loops, None, classes);
            let functions = functions
                .strip_prefix("#[inline]")
                .map(|rest| IN_LINE.to_owned() + rest)
                .unwrap_or(functions);
            functions + "attempt(text, pos, &mut State::new(slots))"
        }
        Anchored::Machine(states) => machine(states, classes),
        Anchored::Search(plan) => items(plan) + "lexer::search_at(search, text, pos, slots)",
    };
    format!(
        "fn {name}(text: &[u8], pos: usize, slots: &mut [usize]) -> Option<usize> {{\n{body}\n}}\n"
    )
}

/// A loop over the states that have several ways in. The others stand inside those.
fn machine(machine: &Machine, classes: &mut Classes) -> String {
    let mut arms = String::new();
    for (number, _) in machine.states.iter().enumerate().filter(|(_, state)| !state.is_nested) {
        put!(arms, "{number} => {{ {} }}", state(machine, number, classes));
    }
    format!(
        "let (mut pos, mut state, mut end) = (pos, 0_u8, None);
        loop {{ match state {{\n{arms}_ => return end }} }}"
    )
}

fn state(machine: &Machine, number: usize, classes: &mut Classes) -> String {
    let (mut out, own) = (String::new(), &machine.states[number]);
    if !own.stays.is_empty() {
        put!(out, "pos = skip::<{}>(text, pos);", classes.name_of_bytes(own.stays));
    }
    if own.is_match {
        out += "end = Some(pos);\n";
    }
    out += "match text.get(pos) {\n";
    for &Exit { bytes, target } in &own.exits {
        let next = match machine.states[target].is_nested {
            true => state(machine, target, classes),
            false => format!("state = {target}"),
        };
        put!(out, "Some({}) => {{ pos += 1; {next} }}", byte_pattern(bytes));
    }
    out + "_ => return end }"
}

/// The best match that begins with `byte`. Numbering the arms makes this a single jump.
fn jump(plan: &LexerPlan) -> String {
    let (mut arms, mut numbers) = (String::new(), [0; 256]);
    let mut free_numbers = 1..=u8::MAX;
    for (arm, number) in plan.arms.iter().zip(&mut free_numbers) {
        arm.bytes.iter().for_each(|byte| numbers[usize::from(byte)] = number);
        put!(arms, "{number} => {},", best_of(arm, plan));
    }
    if let Some(number) = free_numbers.next().filter(|_| !plan.lone_bytes.is_empty()) {
        let mut rules = [0; 128];
        for &(byte, rule) in &plan.lone_bytes {
            (numbers[usize::from(byte)], rules[usize::from(byte)]) = (number, rule);
        }
        put!(
            arms,
            "{number} => lexer::Lexeme {{ rule: {}[byte as usize % 128] as _, end: pos + 1 }},",
            bytes(&rules)
        );
    }
    format!("match {}[byte as usize] {{\n{arms}_ => lexer::Lexeme::NONE }}", bytes(&numbers))
}

fn best_of(arm: &Arm, plan: &LexerPlan) -> String {
    let mut matches = Vec::new();
    if !arm.literals.is_empty() {
        let mut chain = String::new();
        for literal in arm.literals.iter().map(|&index| &plan.literals[index]) {
            let (rule, length, text) =
                (literal.rule, literal.text.len(), bytes(literal.text.as_bytes()));
            chain += &format!(
                "if starts_with(text, pos, {text}) {{ lexer::Lexeme {{ rule: {rule}, end: pos + {length} }} }} else "
            );
        }
        matches.push(chain + "{ lexer::Lexeme::NONE }");
    }
    for &index in &arm.patterns {
        matches.push(format!(
            "lexer::Lexeme::of({}, pattern_{index}(text, pos, &mut []))",
            plan.patterns[index].rule
        ));
    }
    let best = matches
        .into_iter()
        .reduce(|best, next| format!("lexer::Lexeme::or({best}, {next})"))
        .unwrap_or_default();
    if arm.looks_up_keywords { format!("KEYWORDS.claim(text, pos, {best})") } else { best }
}
