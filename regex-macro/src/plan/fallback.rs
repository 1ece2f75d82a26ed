//! Chooses and sizes what finishes a search when the loops cannot.

use crate::analyse::rewrite::without_groups;
use crate::analyse::shape::{Length, is_anchored, needs_backtracker, referenced_groups, slots};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::nfa::{Nfa, Reader};
use crate::tree::{ByteSet, Direction, Kind, Look, Node};

/// The most words of working space that a search takes from the stack: about 64 KiB.
const MOST_STACK_WORDS: usize = 8200;
/// The most words that more capture slots may bring it to. They only save passes, so a small
/// pattern stays small.
const ROOMY_STACK_WORDS: usize = 1024;
const ROOMY_HEAP_WORDS: usize = 1 << 20;
/// The DFA names the NFA's states in sixteen bits.
const MOST_DFA_SOURCE_STATES: usize = u16::MAX as usize;

#[derive(Debug)]
pub struct Fallback {
    pub nfa: Nfa,
    /// Whether all threads move a whole character at a time.
    pub by_chars: bool,
    pub engine: Engine,
    pub budget: Budget,
}

#[derive(Debug)]
pub enum Engine {
    Automaton {
        /// How many capture slots one pass tracks, and the words of working space for that.
        window: usize,
        words: usize,
        dfa: Option<Box<Dfa>>,
    },
    Backtracker {
        slots: usize,
        has_references: bool,
        ignores_case: bool,
    },
}

/// What the runtime needs in order to build a DFA as it goes.
#[derive(Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// What assertions can tell about each symbol, and about one more for bytes that are not UTF-8.
    pub contexts: Vec<u8>,
    /// That symbol, or 0 if an assertion could tell such bytes apart.
    pub invalid: usize,
    pub reverse: Option<Nfa>,
}

/// What guarded loops may spend before the fallback takes over, in units of about 0.1 ns.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub allowance: usize,
    pub per_byte: usize,
}

/// Each wastes at most about as much time as the fallback would take.
impl Budget {
    const AGAINST_NFA: Self = Self { allowance: 32_768, per_byte: 512 };

    /// A DFA is quick for each byte, but has first to build its states.
    fn against_dfa(nfa: &Nfa) -> Self {
        Self { allowance: 2048 + 64 * nfa.size.states.min(256), per_byte: 8 }
    }
}

impl Fallback {
    pub fn new(node: &Node, utf8: bool, wants_dfa: bool) -> Self {
        if needs_backtracker(node) {
            return Self::backtracker(node);
        }
        let matches_empty = Length::of(node).min == 0;
        let by_chars =
            utf8 || node.contains(reads_chars) && !matches_empty && !node.contains(splits_chars);
        let nfa = Nfa::for_reader(Reader::Threads, node, Direction::Forward, by_chars, &[]);

        let (least, per_slot) = (nfa.size.words(1), nfa.size.words(2) - nfa.size.words(1));
        let room = match least {
            ..=MOST_STACK_WORDS => ROOMY_STACK_WORDS.max(2 * least).min(MOST_STACK_WORDS),
            _ => ROOMY_HEAP_WORDS,
        };
        let window = (1 + room.saturating_sub(least) / per_slot).min(slots(node) - 2).max(1);
        // Patterns that ask for the same amount share the code that lends it.
        let words = nfa.size.words(window);
        let words = words.next_power_of_two().min(MOST_STACK_WORDS).max(words);

        let can_be_cached =
            wants_dfa && nfa.size.levels == 1 && nfa.size.states <= MOST_DFA_SOURCE_STATES;
        let alphabet = can_be_cached.then(|| Alphabet::new(&nfa, utf8, matches_empty)).flatten();
        // One more symbol stands for invalid bytes.
        let dfa = alphabet.filter(|alphabet| alphabet.symbols.len() < usize::from(u8::MAX)).map(
            |alphabet| {
                let reverse = (!is_anchored(node, Look::TextStart)).then(|| {
                    Nfa::for_reader(
                        Reader::Threads,
                        &without_groups(node),
                        Direction::Backward,
                        by_chars,
                        &nfa.classes,
                    )
                });
                let contexts =
                    alphabet.symbols.iter().map(|symbol| symbol.traits).chain([0]).collect();
                let reads_words =
                    nfa.looks().any(|look| matches!(look, Look::Word { unicode: true, .. }));
                let invalid = if reads_words { 0 } else { alphabet.symbols.len() };
                Box::new(Dfa { alphabet, contexts, invalid, reverse })
            },
        );
        let budget = if dfa.is_some() { Budget::against_dfa(&nfa) } else { Budget::AGAINST_NFA };
        Self { nfa, by_chars, engine: Engine::Automaton { window, words, dfa }, budget }
    }

    fn backtracker(node: &Node) -> Self {
        let referenced = referenced_groups(node);
        let nfa =
            Nfa::for_reader(Reader::Backtracker(&referenced), node, Direction::Forward, true, &[]);
        let ignores_case =
            node.contains(|node| matches!(node.kind, Kind::BackReference { caseless: true, .. }));
        let engine = Engine::Backtracker {
            slots: slots(node),
            has_references: !referenced.is_empty(),
            ignores_case,
        };
        Self { nfa, by_chars: true, engine, budget: Budget::AGAINST_NFA }
    }

    /// What about the pattern makes it take the heap, if it does.
    pub fn heap_use(&self) -> Option<&'static str> {
        match self.engine {
            Engine::Automaton { words: ..=MOST_STACK_WORDS, .. } => None,
            Engine::Automaton { .. } => {
                Some("a pattern whose working space is too large for the stack")
            }
            Engine::Backtracker { has_references: true, .. } => Some("a back-reference"),
            Engine::Backtracker { .. } => Some("a look-around or atomic group of unbounded length"),
        }
    }
}

fn reads_chars(node: &Node) -> bool {
    match &node.kind {
        Kind::Unit(class) => class.wide.is_some(),
        kind => matches!(kind, Kind::Look(Look::Word { unicode: true, .. })),
    }
}

fn splits_chars(node: &Node) -> bool {
    matches!(&node.kind, Kind::Unit(class) if class.bytes.intersects(ByteSet::HIGH))
}
