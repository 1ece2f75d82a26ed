//! Sizes the automaton that finishes a search when the loops cannot.

use super::Strategy;
use crate::analyse::shape::{is_anchored, slots};
use crate::automaton::dfa::Dfas;
use crate::automaton::nfa::Nfa;
use crate::tree::{Direction, Look, Node};

/// The most words of working space that a search takes from the stack.
const MOST_STACK_WORDS: usize = 8192;
/// The most words that more capture slots may bring it to. They only save passes, so a small
/// pattern stays small.
const ROOMY_STACK_WORDS: usize = 1024;
const ROOMY_HEAP_WORDS: usize = 1 << 20;
/// An NFA with more states than this has no chance of a small DFA.
const MOST_DFA_SOURCE_STATES: usize = 2000;

#[derive(Debug)]
pub struct Fallback {
    pub nfa: Nfa,
    pub anchored: bool,
    /// How many capture slots one pass tracks, and the words of working space for that.
    pub window: usize,
    pub words: usize,
    pub dfas: Option<Dfas>,
}

impl Fallback {
    pub fn new(node: &Node, utf8: bool, strategy: Strategy) -> Self {
        let nfa = Nfa::new(node, Direction::Forward, utf8);
        let (least, per_slot) = (nfa.space(1), nfa.space(2) - nfa.space(1));
        let room = if least > MOST_STACK_WORDS {
            ROOMY_HEAP_WORDS
        } else {
            ROOMY_STACK_WORDS.max(2 * least).min(MOST_STACK_WORDS)
        };
        let window = (1 + room.saturating_sub(least) / per_slot).min(slots(node) - 2).max(1);
        let wants_dfa = strategy != Strategy::Nfa && nfa.states.len() <= MOST_DFA_SOURCE_STATES;
        let dfas = if wants_dfa { Dfas::new(node, utf8) } else { None };
        Self {
            words: nfa.space(window),
            nfa,
            anchored: is_anchored(node, Look::TextStart),
            window,
            dfas,
        }
    }

    pub fn needs_heap(&self) -> bool {
        self.words > MOST_STACK_WORDS
    }
}
