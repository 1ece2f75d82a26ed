//! Chooses and sizes what finishes a search when the loops cannot.

use crate::analyse::rewrite::{simplified, without_groups};
use crate::analyse::shape::{
    Length, is_anchored, needs_backtracker, referenced_groups, size, slots,
};
use crate::analyse::utf8::spelt_in_bytes;
use crate::automaton::alphabet::{Alphabet, Symbol};
use crate::automaton::dfa;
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
/// A larger NFA seldom gives a table of any use, and finding that out takes time.
const MOST_TABLE_SOURCE_STATES: usize = 600;
/// So many of the NFA's states count towards what a DFA is expected to cost at first.
const MOST_COUNTED_STATES: usize = 256;
/// The most ranges of wide characters that are spelt out as bytes: enough for one `\w`.
const MOST_SPELT_RANGES: usize = 1000;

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

#[derive(Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// The symbol for bytes that are not UTF-8, or 0 if an assertion could tell them apart.
    pub invalid: usize,
    /// Built ahead: forwards, and backwards if the first can try later starts as it goes.
    pub tables: Option<(dfa::Dfa, Option<dfa::Dfa>)>,
    /// Whether the runtime may have to build states as it goes, and the NFA for going back if so.
    pub builds_states: bool,
    pub reverse: Option<Nfa>,
    /// If so, perhaps also a table that tells whether there is a match at all.
    pub screen: Option<dfa::Dfa>,
}

/// The quickest means that a fallback may use, if the pattern allows. Each costs more to compile.
#[derive(Clone, Copy, PartialEq)]
pub enum Means {
    Threads,
    Dfa,
    Table,
}

/// What guarded loops may spend before the fallback takes over, in units of about 0.1 ns.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub allowance: usize,
    pub per_byte: usize,
}

/// Each wastes at most about as much time as the fallback would take.
impl Budget {
    const AGAINST_NFA: Self = Self { allowance: 32_768, per_byte: 128 };

    /// A table starts at once.
    pub const AGAINST_TABLE: Self = Self { allowance: 192, per_byte: 8 };

    /// A DFA is quick for each byte, but has first to build its states. The more of the pattern is
    /// written out, the more often they overflow its cache.
    fn against_dfa(nfa: &Nfa, node: &Node) -> Self {
        Self {
            allowance: 2048 + 64 * nfa.size.states.min(MOST_COUNTED_STATES),
            per_byte: (8 + size(node) / 32).min(256),
        }
    }
}

impl Fallback {
    pub fn new(node: &Node, utf8: bool, means: Means) -> Self {
        if needs_backtracker(node) {
            return Self::backtracker(node);
        }
        let matches_empty = Length::of(node).min == 0;
        let by_chars =
            utf8 || node.contains(reads_chars) && !matches_empty && !node.contains(splits_chars);
        // A DFA takes either whole characters or single bytes.
        if !by_chars
            && means != Means::Threads
            && (1..=MOST_SPELT_RANGES).contains(&wide_ranges(node))
        {
            let spelt = Self::new(&simplified(&spelt_in_bytes(node)), utf8, means);
            if spelt.heap_use().is_none() {
                return spelt;
            }
        }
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

        let dfa = Dfa::new(node, &nfa, (utf8, by_chars), means).map(Box::new);
        let budget = match dfa.as_deref() {
            Some(Dfa { tables: Some(_), .. }) => Budget::AGAINST_TABLE,
            Some(_) => Budget::against_dfa(&nfa, node),
            None => Budget::AGAINST_NFA,
        };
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

    fn dfa(&self) -> Option<&Dfa> {
        if let Engine::Automaton { dfa, .. } = &self.engine { dfa.as_deref() } else { None }
    }

    pub fn has_tables(&self) -> bool {
        self.dfa().is_some_and(|dfa| dfa.tables.is_some())
    }

    pub fn screen(&self) -> Option<&dfa::Dfa> {
        self.dfa()?.screen.as_ref()
    }

    /// Counts that overlap keep many threads alive, so that a DFA has a large state to build at
    /// nearly every byte of a short text. The loops may then spend more before they give up.
    pub fn expect_tangles(&mut self) {
        const UNITS_PER_STATE: usize = 2048;
        let allowance = UNITS_PER_STATE * self.nfa.size.states.min(MOST_COUNTED_STATES);
        self.budget.allowance = self.budget.allowance.max(allowance);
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

impl Dfa {
    fn new(node: &Node, nfa: &Nfa, (utf8, by_chars): (bool, bool), means: Means) -> Option<Self> {
        if means == Means::Threads
            || nfa.size.levels > 1
            || nfa.size.states > MOST_DFA_SOURCE_STATES
        {
            return None;
        }
        let mut alphabet = Alphabet::new(nfa, utf8, Length::of(node).min == 0)?;
        let last = u8::try_from(alphabet.symbols.len()).ok()?;
        alphabet.symbols.push(Symbol { traits: 0 });
        let reads_words = nfa.looks().any(|look| matches!(look, Look::Word { unicode: true, .. }));
        let invalid = if reads_words { 0 } else { last.into() };

        let another = |reader: Reader<'_>, direction: Direction| {
            Nfa::for_reader(reader, &without_groups(node), direction, by_chars, &nfa.classes)
        };
        let restarts = !is_anchored(node, Look::TextStart);
        let wants_tables = means == Means::Table
            && nfa.size.states <= MOST_TABLE_SOURCE_STATES
            && (utf8 || !reads_words);
        let forward = wants_tables.then(|| another(Reader::Macro, Direction::Forward));
        let with_restarts = forward.as_ref().filter(|_| restarts).and_then(|forward| {
            let table = dfa::Dfa::forward(forward, &alphabet, true)?;
            Some((
                table,
                Some(dfa::Dfa::reverse(&another(Reader::Macro, Direction::Backward), &alphabet)?),
            ))
        });
        let is_enough = with_restarts.is_some() || !restarts;
        let tables = with_restarts
            .or_else(|| Some((dfa::Dfa::forward(forward.as_ref()?, &alphabet, false)?, None)));
        let builds_states = tables.is_none() || !is_enough;
        let reverse =
            (restarts && builds_states).then(|| another(Reader::Threads, Direction::Backward));
        let screen = forward
            .filter(|_| builds_states)
            .and_then(|forward| dfa::Dfa::any_end(&forward, &alphabet, restarts));
        Some(Self { alphabet, invalid, tables, builds_states, reverse, screen })
    }
}

fn reads_chars(node: &Node) -> bool {
    match &node.kind {
        Kind::Unit(class) => class.wide.is_some(),
        kind => matches!(kind, Kind::Look(Look::Word { unicode: true, .. })),
    }
}

/// How many ranges of wide characters there are, with counts multiplied out.
fn wide_ranges(node: &Node) -> usize {
    match &node.kind {
        Kind::Unit(class) => class.wide.as_ref().map_or(0, |wide| wide.ranges().len()),
        Kind::Repeat(body, count) => {
            wide_ranges(body).saturating_mul(count.max.unwrap_or(count.min).max(1))
        }
        _ => node.children().iter().map(wide_ranges).sum(),
    }
}

fn splits_chars(node: &Node) -> bool {
    matches!(&node.kind, Kind::Unit(class) if class.bytes.intersects(ByteSet::HIGH))
}
