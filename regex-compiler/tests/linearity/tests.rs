//! `LINEARITY_SEED`, `LINEARITY_COUNT` and `LINEARITY_PATIENCE` choose other and longer runs.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use super::answers::Question;
use super::hostile::{Trial, worst_text};
use super::interpreter::Interpreter;
use super::limit::Limit;
use super::patterns::Pattern;
use super::seeded::setting;
use super::texts::Texts;
use inline_regex_compiler::analyse::shape::has_references;
use inline_regex_compiler::parse::Dialect;
use inline_regex_compiler::plan::fallback::Budget;
use inline_regex_compiler::plan::loops::Loops;
use inline_regex_compiler::plan::{Entries, Plan, Search, Whole};
use inline_regex_compiler::program::Program;
use inline_regex_runtime::{Cursor, Request, UNSET};

/// A guard is hard to get wrong, so its patterns get this many times less patience.
const GUARDED_HASTE: usize = 4;
/// How many texts each pattern's answers are checked on, and about the most bytes that one is drawn with.
const TEXTS: usize = 8;
const LONGEST_CHECKED: usize = 80;

/// Each pattern has a seed of its own, which its texts go on from, so one can be run again alone.
pub fn each_pattern(count: u64, dialects: &[Dialect], mut test: impl FnMut(&Pattern, &mut Rng)) {
    let (first, mut failures) = (setting("LINEARITY_SEED", 0), Vec::new());
    for seed in first..first + count {
        let rng = &mut Rng::with_seed(seed);
        let dialect = *rng.choice(dialects).unwrap();
        let pattern = Pattern::draw(rng, dialect);
        if catch_unwind(AssertUnwindSafe(|| test(&pattern, rng))).is_err() {
            failures.push((pattern.to_string(), seed));
        }
    }
    if let Some((pattern, seed)) = failures.iter().min_by_key(|(pattern, _)| pattern.len()) {
        let count = failures.len();
        panic!("{count} failed, of which the shortest is {pattern}, at LINEARITY_SEED={seed}");
    }
}

fn plan(pattern: &Pattern, rng: &mut Rng) -> Plan {
    let entries = rng.choice([Entries::All, Entries::Captures, Entries::IsMatch]).unwrap();
    Plan::new(&pattern.node, pattern.utf8, entries)
}

fn with_interpreter<T>(plan: &Plan, search: &Search, run: impl FnOnce(&Interpreter) -> T) -> T {
    let budget = plan.fallback.as_ref().map(|fallback| fallback.budget);
    run(&Interpreter::new(&Program::new(&search.loops), search, budget))
}

/// Searches for a text on which `search` is over its limit, and checks the answer on the worst.
fn attack(pattern: &Pattern, plan: &Plan, search: &Search, rng: &mut Rng) {
    let (loops, patience) = (&search.loops, setting("LINEARITY_PATIENCE", 12) as usize);
    let (limit, patience) = match plan.fallback.as_ref().filter(|_| loops.guard.is_some()) {
        Some(fallback) => {
            (Limit::of_budget(&loops.steps, fallback.budget), patience / GUARDED_HASTE)
        }
        None => (Limit::of_proof(&loops.steps, loops.bound.unwrap()), patience),
    };
    with_interpreter(plan, search, |interpreter| {
        let Trial { text, is_over_limit, .. } =
            worst_text(interpreter, limit, &Texts::new(pattern), patience, rng);
        assert!(!is_over_limit, "over {limit:?} on \"{}\"", text.escape_ascii());
        let question = Question { pattern, plan, text: &text };
        if std::ptr::eq(search, &plan.search) {
            question.check_search(interpreter, 0);
        } else {
            question.check_whole(interpreter);
        }
    });
}

#[test]
fn no_text_takes_a_search_over_its_limit() {
    let (count, mut proven) = (setting("LINEARITY_COUNT", 300), 0);
    let dialects = [Dialect::Text, Dialect::Text, Dialect::Bytes, Dialect::Bytes, Dialect::Fancy];
    each_pattern(count, &dialects, |pattern, rng| {
        let mut plan = plan(pattern, rng);
        // That of back-references is too large to spend here, and the charges must hold for any.
        if let Some(fallback) = plan.fallback.as_mut().filter(|_| has_references(&pattern.node)) {
            fallback.budget = Budget::AGAINST_DFA;
        }
        proven += u64::from(plan.search.loops.guard.is_none());
        for search in [&plan.search].into_iter().chain(plan.whole.loops()) {
            attack(pattern, &plan, search, rng);
        }
    });
    assert!(count < 100 || proven > count / 4, "only {proven} of {count} had no guard");
}

#[test]
fn the_interpreter_answers_as_the_oracle_does() {
    let (count, mut answered) = (setting("LINEARITY_COUNT", 300), 0);
    let dialects = [Dialect::Text, Dialect::Text, Dialect::Bytes, Dialect::Bytes, Dialect::Fancy];
    each_pattern(count, &dialects, |pattern, rng| {
        let (plan, texts) = (&plan(pattern, rng), Texts::new(pattern));
        let drawn = Vec::from_iter((0..TEXTS).map(|index| {
            let mut text = texts.draw(rng, 3, LONGEST_CHECKED);
            (0..index % 4).for_each(|_| texts.mutate(rng, &mut text));
            text
        }));
        let questions = drawn.iter().map(|text| Question { pattern, plan, text });
        with_interpreter(plan, &plan.search, |search| {
            for question in questions.clone() {
                let from = texts.offset(rng, question.text);
                answered += u64::from(question.check_search(search, from).is_some());
            }
        });
        if plan.entries == Entries::All && !matches!(plan.whole, Whole::Fallback) {
            with_interpreter(plan, plan.whole.loops().unwrap_or(&plan.search), |whole| {
                questions.for_each(|question| _ = question.check_whole(whole));
            });
        }
    });
    assert!(count < 100 || answered > count * TEXTS as u64 / 2, "only {answered} were compared");
}

#[test]
fn the_loops_finish_a_long_field_themselves() {
    let plain = "0123456789abcdef".repeat(100);
    // There is a choice in each part, and the stack has no room for them all. A scan's step is 8 bytes.
    for (source, [head, part, tail], most_steps_per_part) in [
        (r#""((?:""|[^"])*)""#, ["\"", &format!("{plain}\"\""), "\""], 300),
        (r#"src="((?:[^"]|\\")+)""#, ["src=\"", &format!("{plain}\\n"), "\""], 300),
        (r#""(\\.|(?!").)*"(?=\s*;)"#, ["\"", &format!("{plain}\\\""), "\";"], 300),
        (r"/\*(.|[\r\n])*?\*/", ["/*", &format!("{plain}*"), "/"], 300),
        ("([0-9a-f]{2})+00", ["", "12", "0012"], 10),
    ] {
        let (pattern, parts) = (Pattern::parse(source, Dialect::Text).unwrap(), 300);
        let text = [head, &part.repeat(parts), tail].concat();
        let plan = Plan::new(&pattern.node, true, Entries::Captures);
        let (mut slots, cursor) = ([UNSET; 4], &mut Cursor::new());
        let outcome = with_interpreter(&plan, &plan.search, |loops| {
            loops.search(text.as_bytes(), 0, Request::groups(cursor, &mut slots), usize::MAX)
        });
        let expected = fancy_regex::Regex::new(source).unwrap().captures(&text).unwrap().unwrap();
        let ends = expected.iter().flatten().flat_map(|group| [group.start(), group.end()]);
        assert_eq!(Vec::from_iter(ends), slots, "{source}");
        assert!(outcome.steps <= most_steps_per_part * parts, "{source}: {}", outcome.steps);
    }
}

/// Whether the search refutes a proof that removed the guard and stated `bound`.
fn is_refuted(pattern: &Pattern, bound: usize, patience: usize, rng: &mut Rng) -> bool {
    let mut plan = Plan::new(&pattern.node, pattern.utf8, Entries::Captures);
    plan.search.loops = Loops::new(&plan.tree, plan.utf8);
    let limit = Limit::of_proof(&plan.search.loops.steps, bound);
    with_interpreter(&plan, &plan.search, |interpreter| {
        worst_text(interpreter, limit, &Texts::new(pattern), patience, rng).is_over_limit
    })
}

#[test]
fn the_search_refutes_a_proof_that_lets_counts_multiply() {
    let source = "^.*[a-z]{1,255}=[^=]*[a-z]{1,255}:[^:]*[a-z]{1,255};[^;]*[a-z]{1,255}!";
    let pattern = Pattern::parse(source, Dialect::Text).unwrap();
    // No one count could take so many steps.
    assert!(is_refuted(&pattern, 255, 200, &mut Rng::with_seed(0)));
}

#[test]
fn the_search_refutes_a_proof_that_forgets_tries_inside_a_character() {
    let pattern = Pattern::parse(r"(?-u:\xA9)é*!", Dialect::Bytes).unwrap();
    assert!(is_refuted(&pattern, 4, 200, &mut Rng::with_seed(0)));
}

#[test]
fn the_search_refutes_a_proof_that_accepts_everything() {
    let rng = &mut Rng::with_seed(0);
    let drawn = Vec::from_iter((0..60).map(|_| Pattern::draw(rng, Dialect::Bytes)));
    let unproven = drawn.iter().filter(|pattern| Loops::new(&pattern.node, false).bound.is_none());
    let count = unproven.clone().count();
    let refuted = unproven.filter(|pattern| is_refuted(pattern, 4, 24, rng)).count();
    assert!(refuted > count / 4, "{refuted} of {count}");
}
