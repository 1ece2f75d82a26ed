//! Chooses and sizes the automata that a search turns to when its loops cost too much.

mod backtracker;
mod ways;

pub use inline_regex_automaton::Budget;
use inline_regex_automaton::cache::{MOST_NFA_STATES, MOST_STATE_CELLS, state_cells};
use inline_regex_automaton::determiniser::{Determiniser, Start};

use super::loops::Loops;
use crate::analyse::relax::Relaxer;
use crate::analyse::rewrite::simplified;
use crate::analyse::shape::{
    Length, is_anchored, needs_backtracker, referenced_groups, slots, unrolled_size,
};
use crate::analyse::utf8::spelt_in_bytes;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{Dfa, Limits};
use crate::automaton::nfa::{Nfa, Reader};
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Direction, Kind, Look, Node};
pub use backtracker::Backtracker;

/// The most words of working space that a search takes from the stack: about 64 KiB.
const MOST_STACK_WORDS: usize = 8200;
/// The most words that more capture slots may bring it to. They only save passes, so a small
/// pattern stays small.
const ROOMY_STACK_WORDS: usize = 1024;
const ROOMY_HEAP_WORDS: usize = 1 << 20;
/// The most ranges of wide characters that are spelt out as bytes: enough for one `\w`.
const MOST_SPELT_RANGES: usize = 1000;
/// A table of this many cells takes 2 KiB, a few times as much as its NFA.
const MOST_SHIPPED_CELLS: usize = 512;

#[derive(Debug)]
pub struct Fallback {
    pub alphabet: Alphabet,
    /// That of the pattern as it is.
    pub nfa: Nfa,
    pub engine: Option<Engine>,
    pub dfas: Option<Dfas>,
    pub budget: Budget,
    /// See the runtime's fields.
    pub attempt_price: usize,
    pub wide_price: usize,
    pub is_tangled: bool,
    /// The bytes that the runtime's `straight_to_dfa` tests for.
    pub straight_to_dfa: Option<ByteSet>,
}

#[derive(Debug)]
pub enum Engine {
    PikeVm {
        /// How many capture slots one pass tracks, and the words of working space for that.
        window: usize,
        words: usize,
    },
    Backtracker {
        has_references: bool,
        plan: Backtracker,
    },
}

/// The sources of a pattern's DFAs.
#[derive(Debug)]
pub struct Dfas {
    /// Whether they match just what the pattern does.
    pub is_exact: bool,
    /// Absent if the pattern's own NFA serves.
    pub forward: Option<Nfa>,
    /// The table of the forward one, if it is built ahead.
    pub shipped: Option<Shipped>,
    pub reverse: Option<Nfa>,
    /// For the way back from a landmark.
    pub prefix: Option<Nfa>,
    /// The working space that determinising any of them takes.
    pub words: usize,
}

/// The fields of the runtime's type of this name.
#[derive(Debug)]
pub struct Shipped {
    pub cells: Vec<u32>,
    pub start_stride: usize,
}

/// Which DFAs a search could use.
#[derive(Clone, Copy, Default)]
pub struct Wanted<'n> {
    pub forward: bool,
    /// An inexact filter gets this anyway, unless the pattern is anchored.
    pub reverse: bool,
    /// The pattern up to a landmark.
    pub prefix: Option<&'n Node>,
}

impl Fallback {
    /// It has an engine, whether or not that will be needed.
    pub fn new(node: &Node, utf8: bool, wanted: Wanted<'_>) -> Self {
        let matches_empty = Length::of(node).min == 0;
        let by_chars = match utf8 {
            true => node.contains(reads_chars) || matches_empty,
            false => node.contains(reads_chars) && !matches_empty && !node.contains(splits_chars),
        };
        // A DFA takes either whole characters or single bytes.
        if !by_chars
            && wanted.forward
            && !needs_backtracker(node)
            && (1..=MOST_SPELT_RANGES).contains(&wide_ranges(node))
        {
            let spelt = Self::new(&simplified(&spelt_in_bytes(node)), utf8, wanted);
            if spelt.heap_use().is_none() {
                return spelt;
            }
        }
        let referenced = referenced_groups(node);
        let (nfa, engine) = match needs_backtracker(node) {
            true => backtracker(node, &referenced),
            false => pike_vm(node, by_chars),
        };
        let dfas = (wanted.forward && referenced.is_empty())
            .then(|| Dfas::new(node, &nfa, by_chars, wanted));
        let others = dfas.iter().flat_map(Dfas::nfas);
        let alphabet = Alphabet::new(&[&nfa].into_iter().chain(others).collect_vec(), by_chars);
        let mut dfas = dfas.filter(|dfas| dfas.fit(&nfa, &alphabet, &engine));
        if let Some(dfas) = dfas.as_mut().filter(|_| is_anchored(node, Look::TextStart)) {
            dfas.shipped = shipped(
                dfas.forward.as_ref().unwrap_or(&nfa),
                &alphabet,
                is_anchored(node, Look::TextEnd),
            );
        }
        let budget = match dfas {
            Some(_) => Budget::AGAINST_DFA,
            None if referenced.is_empty() => Budget::PATIENT,
            None => backtracker::budget(&Loops::new(node, utf8)),
        };
        Self {
            alphabet,
            nfa,
            engine: Some(engine),
            dfas,
            budget,
            attempt_price: 0,
            wide_price: 0,
            is_tangled: false,
            straight_to_dfa: None,
        }
    }

    /// Lets loops that make a single attempt of bounded length try each of their choices once.
    pub fn allow_one_match(&mut self, node: &Node) {
        const UNITS_PER_NODE: u64 = 16;
        const MOST_UNITS: u64 = 2048;
        let units = (UNITS_PER_NODE * unrolled_size(node) as u64).min(MOST_UNITS);
        self.budget.allowance = self.budget.allowance.max(units);
    }

    pub fn is_exact(&self) -> bool {
        self.dfas.as_ref().is_some_and(|dfas| dfas.is_exact)
    }

    /// Whether it is the pattern's size that would take a Pike VM to the heap.
    pub fn is_too_large_for_stack(&self) -> bool {
        matches!(self.engine, Some(Engine::PikeVm { words, .. }) if words > MOST_STACK_WORDS)
    }

    /// What about the pattern makes it take the heap, if it does.
    pub fn heap_use(&self) -> Option<&'static str> {
        match self.engine {
            Some(Engine::Backtracker { has_references: true, .. }) => Some("a back-reference"),
            Some(Engine::Backtracker { .. }) => {
                Some("a look-around or atomic group of unbounded length")
            }
            _ => (self.is_too_large_for_stack()
                || self.dfas.as_ref().is_some_and(|dfas| is_on_heap(dfas.words)))
            .then_some("a pattern whose working space is too large for the stack"),
        }
    }
}

pub fn is_on_heap(words: usize) -> bool {
    words > MOST_STACK_WORDS
}

/// Patterns that ask for the same amount share the code that lends it.
fn rounded(words: usize) -> usize {
    words.next_power_of_two().clamp(64, MOST_STACK_WORDS).max(words)
}

fn pike_vm(node: &Node, by_chars: bool) -> (Nfa, Engine) {
    let nfa = Nfa::new(Reader::PikeVm, node, Direction::Forward, by_chars, &[]);
    let (least, per_slot) = (nfa.size.words(1), nfa.size.words(2) - nfa.size.words(1));
    let room = match least {
        ..=MOST_STACK_WORDS => ROOMY_STACK_WORDS.max(2 * least).min(MOST_STACK_WORDS),
        _ => ROOMY_HEAP_WORDS,
    };
    let window = (1 + room.saturating_sub(least) / per_slot).min(slots(node) - 2).max(1);
    let words = rounded(nfa.size.words(window));
    (nfa, Engine::PikeVm { window, words })
}

fn backtracker(node: &Node, referenced: &[usize]) -> (Nfa, Engine) {
    let nfa = Nfa::new(Reader::Backtracker(referenced), node, Direction::Forward, true, &[]);
    let plan = Backtracker::new(node, &nfa);
    (nfa, Engine::Backtracker { has_references: !referenced.is_empty(), plan })
}

impl Dfas {
    fn new(node: &Node, own: &Nfa, by_chars: bool, wanted: Wanted<'_>) -> Self {
        let mut relaxer = Relaxer::new(by_chars);
        let relaxed = relaxer.pattern(node);
        let is_exact = relaxer.is_exact;
        let mut classes = own.classes.clone();
        let mut source = |node: &Node, direction: Direction| {
            let nfa = Nfa::new(Reader::Dfa, node, direction, by_chars, &classes);
            classes.extend_from_slice(&nfa.classes[classes.len()..]);
            nfa
        };
        let is_own = is_exact && own.size.levels == 1;
        let forward = (!is_own).then(|| source(&relaxed, Direction::Forward));
        let reverse = (wanted.reverse || !is_exact && !is_anchored(node, Look::TextStart))
            .then(|| source(&relaxed, Direction::Backward));
        let prefix = wanted.prefix.map(|prefix| source(&relaxer.part(prefix), Direction::Backward));
        let mut dfas = Self { is_exact, forward, shipped: None, reverse, prefix, words: 0 };
        let words = dfas.sources(own).map(|nfa| Determiniser::words(nfa.size)).max();
        dfas.words = rounded(words.unwrap_or(0));
        dfas
    }

    fn nfas(&self) -> impl Iterator<Item = &Nfa> {
        [&self.forward, &self.reverse, &self.prefix].into_iter().flatten()
    }

    fn sources<'n>(&'n self, own: &'n Nfa) -> impl Iterator<Item = &'n Nfa> {
        self.nfas().chain(self.forward.is_none().then_some(own))
    }

    /// Whether a cache can hold their states, and they need the heap only where `engine` does too.
    fn fit(&self, own: &Nfa, alphabet: &Alphabet, engine: &Engine) -> bool {
        let is_small = |nfa: &Nfa| {
            nfa.size.states <= MOST_NFA_STATES
                && state_cells(alphabet.symbols(), nfa.size) <= MOST_STATE_CELLS
        };
        let spares_heap = matches!(*engine, Engine::PikeVm { words, .. } if !is_on_heap(words));
        self.sources(own).all(is_small) && !(spares_heap && is_on_heap(self.words))
    }
}

/// The whole table of an anchored DFA, if it is small. That spares a program the determiniser, and a
/// target that keeps no states the time to build them.
fn shipped(nfa: &Nfa, alphabet: &Alphabet, has_one_end: bool) -> Option<Shipped> {
    let states = MOST_SHIPPED_CELLS / alphabet.symbols();
    // Hardly any DFA has fewer states than its NFA has threads.
    (nfa.size.threads < states).then_some(())?;
    // Where a match has only one place to end, preference does not matter.
    let (starts, start_stride) = match has_one_end {
        true => (&[Start::AnchoredAny][..], 0),
        false => (&[Start::Anchored, Start::AnchoredAny][..], alphabet.symbols()),
    };
    let limits = Limits { states, work: usize::MAX };
    let dfa = Dfa::new(nfa, alphabet, Direction::Forward, starts, limits).ok()?;
    Some(Shipped { cells: dfa.cells(&[], &|step| step.is_match), start_stride })
}

pub fn reads_chars(node: &Node) -> bool {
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
