//! What the backtracker needs besides its NFA, and how long the loops go on before it takes over.

use super::ways::Ways;
use super::{Budget, Engine, Fallback};
use crate::analyse::shape::{has_references, slots};
use crate::automaton::nfa::Nfa;
use crate::parse::groups::require_linear;
use crate::plan::Plan;
use crate::plan::loops::Loops;
use crate::plan::steps::{Action, Shape, Step};
use crate::tree::{Kind, Node};

/// Loops with up to this many retrying steps along any path seldom try the same thing twice. The
/// backtracker's memo would save them little, and its steps are several times slower.
const MOST_HONEST_RETRIES: usize = 2;
/// So they get about a second, and for each byte a thousand retries, which lets a quadratic pattern
/// through lines of any usual length.
const HONEST: Budget = Budget { allowance: 10_000_000_000, per_byte: 25_000 };
/// Others may waste about the time that the backtracker takes on ordinary text.
const SUSPECT: Budget = Budget { allowance: 1 << 19, per_byte: 2048 };

/// The backtracker then gets about two seconds, at ten nanoseconds a step.
const STEPS: Budget = Budget { allowance: 200_000_000, per_byte: 512 };
/// More for each byte and state, so that one pass over any text is within the limit.
const STEPS_PER_STATE: u32 = 4;
/// A hopeless search is told sooner by its retries. `fancy-regex` allows a million, and counts
/// also those that the next byte rules out.
const RETRIES: Budget = Budget { allowance: 1_500_000, per_byte: 1024 };

/// The runtime's type of the same name describes the fields.
#[derive(Debug)]
pub struct Backtracker {
    pub slots: usize,
    pub columns: usize,
    pub verdict_bits: u32,
    pub ways: Ways,
    pub ignores_case: bool,
    pub steps: Option<Budget>,
    pub retries: Option<Budget>,
    pub is_fallible: bool,
}

impl Backtracker {
    pub(super) fn new(node: &Node, nfa: &Nfa) -> Self {
        let is_caseless =
            |node: &Node| matches!(node.kind, Kind::BackReference { caseless: true, .. });
        Self {
            slots: slots(node),
            columns: nfa.memo_columns(),
            // A verdict is unknown, a success, or a failure that closes any of the groups around it.
            verdict_bits: ((2 + atomic_depth(node)).ilog2() + 1).next_power_of_two(),
            ways: Ways::new(node, nfa),
            ignores_case: node.contains(is_caseless),
            steps: has_references(node).then(|| steps(nfa)),
            retries: has_references(node).then_some(RETRIES),
            is_fallible: false,
        }
    }
}

impl Plan {
    /// For an interface that returns errors: a search may then give up for lack of memory, and for
    /// its steps wherever it has no linear bound.
    pub fn allow_errors(&mut self, written: &Node) {
        if let Some(Fallback { engine: Some(Engine::Backtracker { plan, .. }), nfa, .. }) =
            &mut self.fallback
        {
            plan.is_fallible = true;
            if require_linear(written, false).is_err() {
                plan.steps = Some(steps(nfa));
            }
        }
    }
}

fn steps(nfa: &Nfa) -> Budget {
    Budget { per_byte: STEPS.per_byte + STEPS_PER_STATE * nfa.size.states as u32, ..STEPS }
}

/// How deeply atomic groups nest.
fn atomic_depth(node: &Node) -> usize {
    let inside = node.children().iter().map(atomic_depth).max().unwrap_or(0);
    inside + usize::from(matches!(node.kind, Kind::Atomic(_)))
}

/// What loops with back-references may spend.
pub(super) fn budget(loops: &Loops) -> Budget {
    match nested_retries(&loops.steps) {
        Some(..=MOST_HONEST_RETRIES) => HONEST,
        _ => SUSPECT,
    }
}

/// The most retrying steps that can be under way at once. `None` where that grows with the text.
fn nested_retries(steps: &[Step]) -> Option<usize> {
    steps.iter().rev().try_fold(0, |after, step| {
        let mut inside = Some(0);
        step.each_inner(&mut |inner| {
            inside = inside.zip(nested_retries(inner)).map(|(a, b)| a.max(b))
        });
        match &step.action {
            Action::Loop(repeat)
                if repeat.shape == Shape::Recursive && repeat.body.iter().any(Step::retries) =>
            {
                None
            }
            _ if step.retries() => Some(1 + inside? + after),
            _ => Some(inside?.max(after)),
        }
    })
}
