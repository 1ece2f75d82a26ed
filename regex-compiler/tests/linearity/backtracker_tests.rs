//! The backtracker's answers and memory, and the limit on steps from both sides.
//!
//! The real limit is seconds of work, so these tests shrink it, and `fancy-regex`'s in proportion.

use fastrand::Rng;
use inline_regex_compiler::analyse::preference::has_reluctant_empty_loop;
use inline_regex_compiler::analyse::shape::{has_references, refers_to_itself, slots};
use inline_regex_compiler::parse::Dialect;
use inline_regex_compiler::plan::fallback::{Budget, Engine, Fallback};
use inline_regex_compiler::plan::{Entries, Plan};
use inline_regex_compiler::program::Program;
use inline_regex_oracle::Oracle;
use inline_regex_runtime::{Cursor, GAVE_UP, Request, UNSET};

use super::answers::{Question, Searcher};
use super::backtracker::backtracker;
use super::heap;
use super::interpreter::Interpreter;
use super::patterns::Pattern;
use super::seeded::{pick, setting};
use super::tests::each_pattern;
use super::texts::Texts;

/// What the allowances are divided by.
const SHRINKAGE: u64 = 1000;

/// Nothing is earned for each byte, since at this scale that would hide the allowance.
fn shrunk(Budget { allowance, .. }: Budget) -> Budget {
    Budget { allowance: allowance / SHRINKAGE, per_byte: 0 }
}

fn plan(pattern: &Pattern) -> Plan {
    Plan::new(&pattern.node, pattern.utf8, Entries::Captures)
}

fn shrunk_plan(pattern: &Pattern) -> Plan {
    let mut plan = plan(pattern);
    if let Some(Fallback { engine: Some(Engine::Backtracker { plan, .. }), budget, .. }) =
        &mut plan.fallback
    {
        (*budget, plan.steps, plan.retries) =
            (shrunk(*budget), plan.steps.map(shrunk), plan.retries.map(shrunk));
    }
    plan
}

fn with_loops<T>(plan: &Plan, budget: Budget, run: impl FnOnce(&Interpreter) -> T) -> T {
    run(&Interpreter::new(&Program::new(&plan.search.loops), &plan.search, Some(budget)))
}

/// The slots of the first match, or `None` if the search gave up.
pub fn groups(searcher: &dyn Searcher, pattern: &Pattern, text: &[u8]) -> Option<Vec<usize>> {
    let mut slots = vec![UNSET; slots(&pattern.node)];
    match searcher.span(text, 0, Request::groups(&mut Cursor::new(), &mut slots)) {
        None => Some(Vec::new()),
        Some((_, GAVE_UP)) => None,
        Some(_) => Some(slots),
    }
}

/// Whether the loops and then the backtracker both give up.
fn is_an_error(pattern: &Pattern, plan: &Plan, text: &[u8]) -> bool {
    let Some(backtracker) = backtracker(plan) else { return false };
    let budget = plan.fallback.as_ref().unwrap().budget;
    with_loops(plan, budget, |loops| groups(loops, pattern, text)).is_none()
        && groups(&backtracker, pattern, text).is_none()
}

/// A near match, mutated until it has about `length` bytes or more.
pub fn long_text(texts: &Texts, rng: &mut Rng, length: usize) -> Vec<u8> {
    let mut text = texts.draw(rng, 3, 40);
    for _ in 0..20 {
        if text.len() < length {
            texts.mutate(rng, &mut text);
        }
    }
    text
}

#[test]
fn the_backtracker_answers_as_the_oracle_and_the_loops_do() {
    let (count, mut compared) = (setting("LINEARITY_COUNT", 600), 0);
    each_pattern(count, &[Dialect::Text, Dialect::Bytes, Dialect::Fancy], |pattern, rng| {
        let (plan, texts) = (&shrunk_plan(pattern), Texts::new(pattern));
        let Some(backtracker) = backtracker(plan) else { return };
        // There the backtracker follows Perl, and the oracle `regex`.
        if has_reluctant_empty_loop(&pattern.node) {
            return;
        }
        with_loops(plan, Budget { allowance: 1 << 17, per_byte: 0 }, |loops| {
            for length in [0, 0, 0, 10, 10, 40, 40, 100] {
                let text = &long_text(&texts, rng, length);
                Question { pattern, plan, text }
                    .check_search(&backtracker, texts.offset(rng, text));
                let both = groups(&backtracker, pattern, text).zip(groups(loops, pattern, text));
                let Some((ours, theirs)) = both else { continue };
                assert_eq!(ours, theirs, "{pattern} in \"{}\"", text.escape_ascii());
                compared += 1;
            }
        });
    });
    assert!(compared >= count / 2, "only {compared} were compared");
}

#[test]
fn no_search_gives_up_where_fancy_regex_answers() {
    let (count, mut answered) = (setting("LINEARITY_COUNT", 2000), 0);
    each_pattern(count, &[Dialect::Fancy], |pattern, rng| {
        // The peer panics on some of the first kind, and does other work than we do for the second.
        if pattern.node.contains(refers_to_itself)
            || !Oracle::new(&pattern.source, Dialect::Fancy).unwrap().is_portable()
        {
            return;
        }
        let mut builder = fancy_regex::RegexBuilder::new(&pattern.source);
        let peer = builder.backtrack_limit(1_000_000 / SHRINKAGE as usize);
        let Some(peer) = has_references(&pattern.node).then(|| peer.build().ok()).flatten() else {
            return;
        };
        let (plan, texts) = (shrunk_plan(pattern), Texts::new(pattern));
        for length in [20, 60, 150] {
            let text = String::from_utf8(long_text(&texts, rng, length)).unwrap();
            if peer.find(&text).is_ok() {
                assert!(!is_an_error(pattern, &plan, text.as_bytes()), "{pattern} in {text:?}");
                answered += 1;
            }
        }
    });
    assert!(answered >= count / 10, "only {answered} were answered");
}

/// Each of these reads the rest of the text at every start, and never comes back into what it read.
#[test]
fn what_is_read_and_discarded_counts_in_proportion() {
    let rng = &mut Rng::with_seed(setting("LINEARITY_SEED", 0));
    for _ in 0..6 {
        let run = pick(rng, r".*; .*?; \w+; [^;]*; (?:a|bc)*; (?:aa)*a?; (?:\w|é)+?;");
        let (open, letter) = (pick(rng, "(?> (?> (?="), pick(rng, "a a é"));
        let source = format!(r"(\w){open}{})\1~", run.replace('a', letter));
        let pattern = Pattern::parse(&source, Dialect::Fancy).unwrap();
        let plan = shrunk_plan(&pattern);
        // In the shrunk second, `fancy-regex` reads half a million bytes, and nothing a hundred million.
        for (bytes_read, gives_up) in [(500_000_usize, false), (100_000_000, true)] {
            let text = letter.repeat((2 * bytes_read / letter.len()).isqrt()) + ";~";
            assert_eq!(is_an_error(&pattern, &plan, text.as_bytes()), gives_up, "{pattern}");
        }
    }
}

/// The most heap that a search of `text` takes, and how many states its NFA has.
fn heap_and_states(source: &str, text: &str) -> (usize, usize) {
    let pattern = Pattern::parse(source, Dialect::Fancy).unwrap();
    let plan = plan(&pattern);
    let backtracker = backtracker(&plan).expect(source);
    let heap = heap::peak(|| _ = groups(&backtracker, &pattern, text.as_bytes()).unwrap());
    (heap, plan.fallback.unwrap().nfa.size.states)
}

#[test]
fn a_hostile_pattern_keeps_to_the_stated_heap() {
    let text = "a".repeat(20_000);
    for source in [
        r"^(?:a|a)*(?=a*$)",
        r"^(?:(a??)(a??)(a??)(a??)a)*(?=a*$)",
        r"^(?:(?>(?>a|a)|a))*(?=a*$)",
        r"^(?:(?=(a))(?=(a))a)*(?=a*$)",
        r"^(?:((((a))))|a)*\1\2\3\4",
        r"^(?:a|a)*(?:a?a?){0,8}(?<!^a*)",
    ] {
        let (heap, states) = heap_and_states(source, &text);
        assert!(heap <= 16 * states * (text.len() + 8) + (256 << 10), "{source} took {heap}");
    }
}

#[test]
fn ordinary_patterns_take_little_heap() {
    for (source, head, unit, bytes_per_byte) in [
        (r#""((?:\\.|[^"])*)"(?=\s*:)"#, "\"", r#"a \"long\" value "#, 3),
        (r#"'(\\.|[^'])*'(?=\s*:)"#, "'", r"some long value\n", 3),
        (r"(?:a|b|ab)*(?=\s*c)", "", "ab", 4),
        (r"(?:\S+\s+){1,30}(?=\w+ly)", "", "some plain words ", 1),
    ] {
        let text = head.to_owned() + &unit.repeat(100_000 / unit.len());
        let (heap, _) = heap_and_states(source, &text);
        assert!(heap <= bytes_per_byte * text.len(), "{source} took {heap}");
    }
}
