//! Counts the steps of whole searches, as they pass between the loops, the DFAs and the engine.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use inline_regex_compiler::analyse::preference::has_reluctant_empty_loop;
use inline_regex_compiler::analyse::shape::slots;
use inline_regex_compiler::parse::Dialect;
use inline_regex_compiler::plan::fallback::{Budget, Fallback, Wanted};
use inline_regex_compiler::plan::{Entries, Plan};
use inline_regex_compiler::program::Program;
use inline_regex_oracle::naive;
use inline_regex_runtime::prelude::{self as runtime, Walk};
use inline_regex_runtime::{Cursor, Dfa, GAVE_UP, Outcome, Pass, Request, UNSET};

use super::automata::{engine_alone, kept, lazy_dfa};
use super::backtracker_tests::{groups, long_text};
use super::interpreter::{Handovers, Interpreter};
use super::limit::Limit;
use super::patterns::Pattern;
use super::seeded::setting;
use super::tests::each_pattern;
use super::texts::Texts;

/// The walk from the end, the forward DFA and the reverse one may each read the text once.
const MOST_READINGS: usize = 3;
/// The loops get a new allowance at most once in this many bytes, which is a DFA's shortest stint.
const SHORTEST_STINT: u64 = 64;
/// No request multiplies the plan's budget by more.
const MOST_PATIENCE: u64 = 4;
/// On a longer text the engine alone is the judge, since the oracle would take too long.
const LONGEST_FOR_ORACLE: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Attempt(Option<usize>),
    Forward(Outcome),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    DenseToDfa,
    SpentToDfa,
    IdleToLoops,
    MatchToLoops,
    FilterToLoops,
    FilterToEngine,
}

thread_local! {
    static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
    static BYTES_READ: Cell<usize> = const { Cell::new(0) };
}

struct Counted<D> {
    dfa: D,
    is_backward: bool,
    /// What it says of itself, since that changes the ways and depends on the target.
    is_forgetful: bool,
}

impl<D: Dfa> Dfa for Counted<D> {
    /// A pass that does not say where it stopped is taken to have read all that it could.
    fn run(&self, text: &[u8], pass: Pass) -> Outcome {
        let outcome = self.dfa.run(text, pass);
        let stop = match outcome {
            Outcome::Idle(pos) => pos,
            Outcome::Matched(pos) if pass.takes_first => pos,
            _ if self.is_backward => pass.limit,
            _ => text.len(),
        };
        BYTES_READ.set(BYTES_READ.get() + stop.abs_diff(pass.pos));
        if !self.is_backward {
            EVENTS.with_borrow_mut(|events| events.push(Event::Forward(outcome)));
        }
        outcome
    }

    fn is_forgetful(&self) -> bool {
        self.is_forgetful
    }
}

/// `None` unless the plan hands over to a DFA.
fn handovers(plan: &Plan, is_forgetful: bool) -> Option<Handovers> {
    let fallback = plan.fallback.as_ref().filter(|_| plan.hands_over())?;
    let dfas = fallback.dfas.as_ref()?;
    let forward = lazy_dfa::<false>(dfas.forward.as_ref().unwrap_or(&fallback.nfa), fallback);
    let reverse = dfas.reverse.as_ref().map(|nfa| -> &'static dyn Dfa {
        kept(Counted { dfa: lazy_dfa::<true>(nfa, fallback), is_backward: true, is_forgetful })
    });
    let ending = plan.search.candidates.ending.as_ref().filter(|walk| walk.reversed.is_some());
    Some(Handovers {
        fallback: runtime::Fallback {
            forward: Some(kept(Counted { dfa: forward, is_backward: false, is_forgetful })),
            reverse,
            is_exact: dfas.is_exact,
            attempt_price: fallback.attempt_price.try_into().unwrap(),
            ..engine_alone(fallback, plan.utf8)
        },
        ending: ending.and(reverse).map(Walk::Reverse),
        after_attempt: |end| EVENTS.with_borrow_mut(|events| events.push(Event::Attempt(end))),
    })
}

/// For the loops, over all their turns.
fn limit(plan: &Plan) -> Limit {
    let loops = &plan.search.loops;
    if loops.guard.is_none() {
        // A match is read again for its groups.
        return Limit::of_proof(&loops.steps, 2 * loops.bound.unwrap());
    }
    let Budget { allowance, per_byte } = plan.fallback.as_ref().unwrap().budget;
    let renewed = MOST_PATIENCE * (u64::from(per_byte) + allowance / SHORTEST_STINT);
    let all = Budget {
        allowance: MOST_PATIENCE * allowance + Budget::PATIENT.allowance,
        per_byte: renewed as u32 + Budget::PATIENT.per_byte,
    };
    Limit::of_budget(&loops.steps, all)
}

fn ways(events: &[Event], is_exact: bool, has_matched: bool) -> Vec<Way> {
    let between = |pair: &[Event]| match *pair {
        [Event::Attempt(None), Event::Forward(_)] => Some(Way::DenseToDfa),
        [Event::Attempt(_), Event::Forward(_)] => Some(Way::SpentToDfa),
        [Event::Forward(_), Event::Attempt(_)] if !is_exact => Some(Way::FilterToLoops),
        [Event::Forward(Outcome::Idle(_)), Event::Attempt(_)] => Some(Way::IdleToLoops),
        [Event::Forward(_), Event::Attempt(_)] => Some(Way::MatchToLoops),
        _ => None,
    };
    let by_loops = matches!(events.last(), Some(&Event::Attempt(Some(end))) if end != GAVE_UP);
    let by_engine = (!is_exact && has_matched && !by_loops).then_some(Way::FilterToEngine);
    events.windows(2).filter_map(between).chain(by_engine).collect()
}

fn by_oracle(pattern: &Pattern, text: &[u8]) -> Option<Vec<usize>> {
    let groups = naive::search(&pattern.node, text, 0, pattern.utf8).ok()?.unwrap_or_default();
    Some(
        groups
            .iter()
            .flat_map(|group| <[usize; 2]>::from(group.unwrap_or((UNSET, UNSET))))
            .collect(),
    )
}

/// Checks the work and the answer on each text, and returns the ways that the searches took.
fn check(
    pattern: &Pattern,
    is_forgetful: bool,
    texts: &mut dyn Iterator<Item = Vec<u8>>,
) -> Vec<Way> {
    let plan = Plan::new(&pattern.node, pattern.utf8, Entries::Captures);
    let Some(handovers) = handovers(&plan, is_forgetful) else { return Vec::new() };
    let engine = engine_alone(&Fallback::new(&plan.tree, plan.utf8, Wanted::default()), plan.utf8);
    let (program, limit) = (Program::new(&plan.search.loops), limit(&plan));
    let loops = Interpreter::new(&program, &plan.search, None);
    let search = |text: Vec<u8>| {
        let case = format!("{pattern} in \"{}\"", text.escape_ascii());
        let (mut slots, cursor) = (vec![UNSET; slots(&pattern.node)], &mut Cursor::new());
        let outcome = loops.search_with(&handovers, &text, Request::groups(cursor, &mut slots));
        let (events, bytes_read) = (EVENTS.take(), BYTES_READ.take());
        assert!(outcome.busiest <= limit.on(&text), "over {limit:?}: {case}");
        assert!(bytes_read <= MOST_READINGS * text.len(), "DFAs read {bytes_read}: {case}");

        // The oracle has its own rule for some empty loops.
        let suits_oracle =
            text.len() <= LONGEST_FOR_ORACLE && !has_reluctant_empty_loop(&pattern.node);
        let expected = suits_oracle.then(|| by_oracle(pattern, &text)).flatten();
        let found = outcome.span.map_or(Vec::new(), |_| slots);
        assert_eq!(Some(found), expected.or_else(|| groups(&engine, pattern, &text)), "{case}");
        ways(&events, handovers.fallback.is_exact, outcome.span.is_some())
    };
    texts.flat_map(search).collect()
}

#[test]
fn handovers_keep_a_search_linear_and_right() {
    // This text is dense and sparse by turns.
    let phone = Pattern::parse(r"([0-9]{3})[-.]?([0-9]{4})[a-z]", Dialect::Text).unwrap();
    let text = ("1".repeat(200) + &"~".repeat(400)).repeat(8) + "555-0100x";
    let mut reached =
        BTreeSet::from_iter(check(&phone, false, &mut [text.into_bytes()].into_iter()));

    let count = setting("LINEARITY_COUNT", 200);
    each_pattern(count, &[Dialect::Text, Dialect::Bytes], |pattern, rng| {
        let (texts, is_forgetful) = (Texts::new(pattern), rng.usize(..4) == 0);
        let text = |length: usize| {
            let mut text = long_text(&texts, rng, length);
            if length > 0 && rng.bool() {
                // A stretch in which few patterns begin, and then a near match.
                text.extend([b'~'; 400]);
                text.extend(texts.draw(rng, 3, 40));
            }
            text
        };
        reached.extend(check(pattern, is_forgetful, &mut [0, 10, 300, 1000].into_iter().map(text)));
    });
    assert!(count < 200 || reached.len() == 6, "only {reached:?} were reached");
}
