//! Writes a sequence of steps as straight-line code.
//!
//! Success falls through, with a new `pos`; failure jumps to the nearest place that has something
//! else to try. A step that can retry wraps the code for the rest of its sequence, or calls it where
//! several paths share it. Capture positions stay in locals until the match is certain, so failure
//! has nothing to undo.

use super::classes::Classes;
use super::syntax::{self, joined, list, put};
use crate::plan::search::Search;
use crate::plan::steps::{self, Step};
use crate::tree::ByteSet;

/// Writes the functions of one search.
pub struct Writer<'a> {
    pub classes: &'a mut Classes,
    pub search: &'a Search,
    pub utf8: bool,
    /// What its functions' names begin with.
    pub prefix: &'a str,
    /// How many capture slots it fills, if any.
    pub slots: Option<usize>,
    /// Finished functions and constants.
    pub items: String,
    /// For each number given out, whether some code fails to the label that has it.
    pub failed_to: Vec<bool>,
}

/// Where code goes when it fails.
#[derive(Clone, Copy, PartialEq)]
pub enum Fail {
    Return,
    Break(usize),
    Continue(usize),
}

/// A capture position that waits in the local `mark_{slot}_{id}`.
#[derive(Clone, Copy)]
pub struct Mark {
    pub slot: usize,
    pub id: usize,
}

/// The surroundings of a sequence.
#[derive(Clone)]
pub struct Scope {
    pub fail: Fail,
    /// A call that must match after the sequence, giving the final position.
    pub then: Option<String>,
    /// The block that success leaves, if it does not return from the function.
    pub block: Option<usize>,
    /// What to hand over on success.
    pub marks: Vec<Mark>,
    /// The rounds so far of the recursive loops around, which every function passes on.
    pub counters: Vec<String>,
    /// Whether a later round of a recursive loop may have filled a slot already.
    pub is_repeated: bool,
}

impl Scope {
    pub const TOP: Self = Self {
        fail: Fail::Return,
        then: None,
        block: None,
        marks: Vec::new(),
        counters: Vec::new(),
        is_repeated: false,
    };

    pub fn failing_to(&self, fail: Fail) -> Self {
        Self { fail, ..self.clone() }
    }

    /// The inside of a final step, which ends by leaving the block `id`.
    pub fn in_block(&self, id: usize) -> Self {
        Self { then: None, block: Some(id), marks: Vec::new(), ..self.clone() }
    }

    /// Whether handing the marks over at every way out of `step` would make the code quadratic.
    fn is_too_heavy_for(&self, step: &Step) -> bool {
        self.marks.len() * steps::count(std::slice::from_ref(step), |_| true) > 500
    }

    /// The top of a function that carries on from here.
    pub fn in_function(&self) -> Self {
        Self { fail: Fail::Return, block: None, marks: Vec::new(), ..self.clone() }
    }
}

impl Writer<'_> {
    /// A number for the names that one step needs.
    pub fn id(&mut self) -> usize {
        self.failed_to.push(false);
        self.failed_to.len() - 1
    }

    pub fn fail(&mut self, fail: Fail) -> String {
        let (jump, id) = match fail {
            Fail::Return => return "return None;".into(),
            Fail::Break(id) => ("break", id),
            Fail::Continue(id) => ("continue", id),
        };
        self.failed_to[id] = true;
        format!("{jump} 'try_{id};")
    }

    /// A statement that binds `pattern` to what `option` holds, or fails.
    pub fn bind(&mut self, pattern: &str, option: &str, fail: Fail) -> String {
        match fail {
            Fail::Return => format!("let {pattern} = {option}?;\n"),
            _ => format!("let Some({pattern}) = {option} else {{ {} }};\n", self.fail(fail)),
        }
    }

    /// A statement that gives up when the guard's `test` says to, if there is a guard.
    pub fn guard(&self, test: &str) -> String {
        self.search
            .guard_memos
            .map_or(String::new(), |_| format!("if guard.{test} {{ return Some(GAVE_UP); }}"))
    }

    /// The parameters that all of this search's functions have after `text` and `pos`, with their types.
    pub fn shared_parameters(&self) -> Vec<(&'static str, String)> {
        let guard = self.search.guard_memos.map(|memos| ("guard", format!("&mut Guard<{memos}>")));
        let slots = self.slots.map(|slots| ("slots", format!("&mut [usize; {slots}]")));
        guard.into_iter().chain(slots).collect()
    }

    pub fn call(&self, name: &str, counters: &[String]) -> String {
        let shared = self.shared_parameters().into_iter().map(|(name, _)| name);
        format!(
            "{}_{name}({})",
            self.prefix,
            list(
                ["text", "pos"]
                    .into_iter()
                    .chain(shared)
                    .chain(counters.iter().map(String::as_str))
            )
        )
    }

    /// Adds a function that returns where its match ends.
    pub fn define(&mut self, attribute: &str, name: &str, parameters: Vec<String>, body: &str) {
        let shared =
            self.shared_parameters().into_iter().map(|(name, kind)| format!("{name}: {kind}"));
        let parameters = list(
            ["text: &[u8]".into(), "pos: usize".into()].into_iter().chain(shared).chain(parameters),
        );
        let body = body.trim_end();
        let body =
            match body.rsplit_once('\n').map(|(most, last)| (most, last.strip_prefix("return "))) {
                Some((most, Some(value))) => format!("{most}\n{}", value.trim_end_matches(';')),
                _ => body.into(),
            };
        put!(
            self.items,
            "#[{attribute}] fn {}_{name}({parameters}) -> Option<usize> {{ {body} }}",
            self.prefix
        );
    }

    /// Moves `steps`, and whatever `scope` says follows them, to a function. Returns the call.
    pub fn outline(
        &mut self,
        attribute: &str,
        kind: &str,
        steps: &[Step],
        scope: &Scope,
    ) -> String {
        let name = format!("{kind}_{}", self.id());
        let body = self.guard("is_spent(pos)") + &self.sequence(steps, scope.in_function());
        self.define(attribute, &name, counter_parameters(&scope.counters), &body);
        self.call(&name, &scope.counters)
    }

    /// Statements that never fall off their end.
    pub fn sequence(&mut self, steps: &[Step], mut scope: Scope) -> String {
        let mut out = String::new();
        for (index, step) in steps.iter().enumerate() {
            let rest = &steps[index + 1..];
            match step {
                Step::Bytes(sets) => out += &self.bytes(sets, scope.fail),
                Step::Char(class) => {
                    let step = format!("step::<{}>(text, pos)", self.classes.name(class));
                    out += &self.bind("pos", &step, scope.fail);
                }
                Step::Look(look) => {
                    put!(out, "if {} {{ {} }}", syntax::look_fails(*look), self.fail(scope.fail))
                }
                Step::Mark(slot) => {
                    let mark = Mark { slot: *slot, id: self.id() };
                    put!(out, "let {mark} = pos;");
                    scope.marks.push(mark);
                }
                Step::Run(run) if run.retry.is_some() || run.memo.is_some() => {
                    return out + &self.run_around(run, rest, &scope);
                }
                Step::Run(run) => out += &self.final_run(run, scope.fail),
                Step::Words { trie, retry: true } => {
                    return out + &self.words_around(trie, rest, &scope);
                }
                Step::Words { trie, retry: false } => out += &self.final_words(trie, scope.fail),
                Step::Choice(choice) if choice.retry && scope.is_too_heavy_for(step) => {
                    let then = Some(self.outline("inline", "rest", &steps[index..], &scope));
                    return out + &self.succeed(&Scope { then, ..scope });
                }
                Step::Choice(choice)
                    if choice.retry
                        || rest.is_empty()
                            && scope.then.is_none()
                            && !scope.is_too_heavy_for(step) =>
                {
                    return out + &self.choice_around(choice, rest, scope);
                }
                Step::Choice(choice) => {
                    out += &self
                        .block(step, &mut scope, &|writer, inner, _| writer.branches(choice, inner))
                }
                Step::Loop(repeat) if repeat.retry => {
                    return out + &self.recursive_loop(repeat, rest, scope);
                }
                Step::Loop(repeat) => {
                    out += &self.block(step, &mut scope, &|writer, inner, id| {
                        writer.final_loop(repeat, inner, id)
                    })
                }
            }
        }
        out + &self.succeed(&scope)
    }

    /// A final step, as a block whose value is the new position. Its captures go to locals outside.
    fn block(
        &mut self,
        step: &Step,
        scope: &mut Scope,
        write: &dyn Fn(&mut Self, &Scope, usize) -> String,
    ) -> String {
        let (mut out, id) = (String::new(), self.id());
        let inner = scope.in_block(id);
        steps::walk(std::slice::from_ref(step), &mut |step| {
            if let Step::Mark(slot) = *step {
                let mark = Mark { slot, id };
                put!(out, "let mut {mark} = UNSET;");
                scope.marks.push(mark);
            }
        });
        let body = write(self, &inner, id);
        match step {
            Step::Loop(_) => put!(out, "let pos = {{ {body} }};"),
            _ => put!(out, "let pos = 'done_{id}: {{ {body} }};"),
        }
        out
    }

    pub fn succeed(&mut self, scope: &Scope) -> String {
        let mut out = String::new();
        if let Some(call) = &scope.then {
            if scope.fail == Fail::Return && scope.block.is_none() && scope.marks.is_empty() {
                return format!("return {call};\n");
            }
            out += &self.bind("pos", call, scope.fail);
            if scope.block.is_some() && self.search.guard_memos.is_some() {
                put!(out, "if pos == GAVE_UP {{ return Some(GAVE_UP); }}");
            }
        }
        for mark in &scope.marks {
            match (scope.block, mark.slot) {
                (Some(id), slot) => {
                    put!(out, "if {mark} != UNSET {{ {} = {mark}; }}", Mark { slot, id })
                }
                (None, slot) if scope.is_repeated => {
                    put!(out, "if slots[{slot}] == UNSET {{ slots[{slot}] = {mark}; }}")
                }
                (None, slot) => put!(out, "slots[{slot}] = {mark};"),
            }
        }
        match scope.block {
            Some(id) => put!(out, "break 'done_{id} pos;"),
            None => put!(out, "return Some(pos);"),
        }
        out
    }

    /// One length check, then a comparison for each literal stretch and a test for each class.
    fn bytes(&mut self, sets: &[ByteSet], fail: Fail) -> String {
        let length = sets.len();
        let (next, fail) =
            (self.bind("next", &format!("ahead::<{length}>(text, pos)"), fail), self.fail(fail));
        let literal = |sets: &[ByteSet]| {
            sets.iter()
                .map(|set| set.single())
                .collect::<Option<Vec<u8>>>()
                .map(|bytes| syntax::bytes(&bytes))
        };
        if let Some(literal) = literal(sets) {
            return format!(
                "if !starts_with(text, pos, {literal}) {{ {fail} }}\nlet pos = pos + {length};\n"
            );
        }
        let (mut tests, mut offset) = (Vec::new(), 0);
        for stretch in sets.chunk_by(|a, b| a.len() == 1 && b.len() == 1) {
            tests.push(match literal(stretch).filter(|_| stretch.len() > 1) {
                Some(literal) => format!("starts_with(next, {offset}, {literal})"),
                None => self.classes.test(stretch[0], &format!("next[{offset}]")),
            });
            offset += stretch.len();
        }
        format!("{next}if !({}) {{ {fail} }}\nlet pos = pos + {length};\n", joined(tests, " && "))
    }
}

pub fn counter_parameters(counters: &[String]) -> Vec<String> {
    counters.iter().map(|counter| format!("{counter}: usize")).collect()
}

impl std::fmt::Display for Mark {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "mark_{}_{}", self.slot, self.id)
    }
}
