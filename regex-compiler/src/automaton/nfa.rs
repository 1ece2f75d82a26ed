//! Thompson's construction, with the same order of preference as `regex`'s, empty loops included.
//!
//! Only the backtracker departs from it: a reluctant loop ends at an empty round, as in Perl.

pub mod backtracking;

use inline_regex_automaton::nfa::{Size, body, chain, reference};

use crate::analyse::preference::is_reluctant;
use crate::analyse::shape::{Length, has_groups, refers_to_itself};
use crate::collect::CollectVec;
use crate::sorted_map::SortedMap;
use crate::tree::{Around, Class, Count, Direction, Kind, Look, Node};

/// What a state does before it moves on to its `next`. Each is the operation of the same name in
/// `inline_regex_automaton::nfa::op`, apart from those described here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    /// Consumes a member of the class with this index.
    Take(usize),
    /// Tests the neighbour on one side for membership in the class with this index.
    Peek {
        class: usize,
        around: Around,
    },
    /// The header of a body.
    Body {
        flags: u8,
        threads: usize,
    },
    Any,
    Wait,
    Match(usize),
    Fail,
    Jump,
    Split(usize),
    Save(usize),
    Look(Look),
    Around(usize),
    Atomic(usize),
    Enter,
    Commit,
    Memo(usize),
    BriefMemo,
    Hold(usize),
    Defer(usize),
    Settle(usize),
    Reference(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub action: Action,
    pub next: usize,
}

/// The states of a large count of one class, which are never written out.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub class: usize,
    pub exit: usize,
    pub shape: u8,
    pub states: usize,
}

/// State 0 is the match.
#[derive(Debug)]
pub struct Nfa {
    pub states: Vec<State>,
    pub chains: Vec<Chain>,
    pub start: usize,
    pub classes: Vec<Class>,
    pub size: Size,
}

/// What will read an NFA.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader<'r> {
    /// The determiniser, for which every look-around is of one character.
    Dfa,
    PikeVm,
    /// It comes with the groups that are referenced.
    Backtracker(&'r [usize]),
}

/// A count becomes a chain from this many rounds, while there are fewer chains than the second
/// number, since the runtime searches them in turn.
const FEWEST_CHAINED: usize = 16;
const MOST_CHAINS: usize = 12;
/// Until the written states have been counted, those of chains are numbered from here.
const CHAINED: usize = 1 << 27;

impl Nfa {
    /// With `by_chars`, all threads move a character at a time, so none has to wait.
    /// It numbers `classes` as they are listed, and any others after them.
    pub fn new(
        reader: Reader<'_>,
        node: &Node,
        direction: Direction,
        by_chars: bool,
        classes: &[Class],
    ) -> Self {
        let size = Size { states: 0, threads: 0, forks: 0, outer_threads: 0, levels: 1 };
        let states = vec![State { action: Action::Match(0), next: 0 }];
        let nfa = Self { states, chains: Vec::new(), start: 0, classes: classes.to_vec(), size };
        let mut numbers = SortedMap::EMPTY;
        for (number, class) in classes.iter().enumerate() {
            numbers.insert(class.clone(), number);
        }
        let mut builder =
            Builder { nfa, reader, direction, by_chars, numbers, level: 1, unconsumed: Vec::new() };
        let start = builder.node(node, 0);
        let mut nfa = Self { start, ..builder.nfa };
        nfa.number_chains();
        if let Reader::Backtracker(_) = reader {
            nfa.number_memos();
        }
        nfa
    }

    fn chained_states(&self) -> usize {
        self.chains.iter().map(|chain| chain.states).sum()
    }

    fn number_chains(&mut self) {
        let written = self.states.len();
        self.size.states = written + self.chained_states();
        let renumber = |state: &mut usize| {
            *state = state.checked_sub(CHAINED).map_or(*state, |link| written + link)
        };
        renumber(&mut self.start);
        self.chains.iter_mut().for_each(|chain| renumber(&mut chain.exit));
        for State { action, next } in &mut self.states {
            renumber(next);
            if let Action::Split(first) = action {
                renumber(first);
            }
        }
    }
}

struct Builder<'r> {
    nfa: Nfa,
    reader: Reader<'r>,
    direction: Direction,
    by_chars: bool,
    numbers: SortedMap<Class, usize>,
    /// How many bodies deep it is, counting the pattern.
    level: usize,
    /// Which states are copies for a round that has consumed nothing yet.
    unconsumed: Vec<bool>,
}

/// Each method returns the state that matches its argument and then goes on to `next`.
impl Builder<'_> {
    fn add(&mut self, action: Action, next: usize) -> usize {
        match action {
            Action::Take(_) | Action::Any | Action::Wait => self.count_threads(1),
            Action::Split(_) | Action::Save(_) => self.nfa.size.forks += 1,
            _ => {}
        }
        self.nfa.states.push(State { action, next });
        self.nfa.states.len() - 1
    }

    fn count_threads(&mut self, threads: usize) {
        self.nfa.size.outer_threads += threads;
        self.nfa.size.threads += threads;
    }

    fn referenced(&self) -> Option<&[usize]> {
        match self.reader {
            Reader::Backtracker(groups) => Some(groups),
            _ => None,
        }
    }

    fn node(&mut self, node: &Node, next: usize) -> usize {
        let is_forward = self.direction == Direction::Forward;
        match &node.kind {
            Kind::Unit(class) => {
                let next = if self.must_wait(class) { self.add(Action::Wait, next) } else { next };
                let class = self.number(class);
                self.add(Action::Take(class), next)
            }
            Kind::Look(look) => self.add(Action::Look(*look), next),
            Kind::Concat(parts) if is_forward => {
                parts.iter().rev().fold(next, |next, part| self.node(part, next))
            }
            Kind::Concat(parts) => parts.iter().fold(next, |next, part| self.node(part, next)),
            Kind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.node(branch, next)).collect_vec();
                let first = starts
                    .into_iter()
                    .rev()
                    .reduce(|others, start| self.add(Action::Split(start), others));
                first.map_or(next, |first| self.remembered(first))
            }
            Kind::Repeat(body, count) => self.repeat(body, *count, next),
            Kind::Group(body, index) => {
                let is_held = self.referenced().is_some_and(|groups| groups.contains(index));
                let save = if is_held { Action::Hold } else { Action::Save };
                let close = self.add(save(2 * index + usize::from(is_forward)), next);
                let opening = 2 * index + usize::from(!is_forward);
                let (open, close) = if is_held && refers_to_itself(node) {
                    (Action::Defer(opening), self.add(Action::Settle(opening), close))
                } else {
                    (save(opening), close)
                };
                let start = self.node(body, close);
                self.add(open, start)
            }
            Kind::Around(body, around) if self.reader == Reader::Dfa => {
                let Kind::Unit(class) = &body.kind else { unreachable!("the pattern is relaxed") };
                let class = self.number(class);
                self.add(Action::Peek { class, around: *around }, next)
            }
            Kind::Around(body, around) => {
                let header = self.body(
                    body,
                    around.direction,
                    if around.negated { body::NEGATED } else { 0 },
                );
                self.add(Action::Around(header), next)
            }
            Kind::Atomic(body) => self.atomic(body, next),
            Kind::BackReference { group, caseless, .. } => {
                let flags = if *caseless { reference::CASELESS } else { 0 };
                self.add(Action::Reference(group << reference::GROUP_SHIFT | flags), next)
            }
        }
    }

    fn must_wait(&self, class: &Class) -> bool {
        class.wide.is_some() && !self.by_chars
    }

    /// Returns the header of a body, which ends in the match.
    fn body(&mut self, body: &Node, direction: Direction, mut flags: u8) -> usize {
        flags |= if has_groups(body) { body::HAS_GROUPS } else { 0 };
        flags |= if direction == Direction::Backward { body::BACKWARD } else { 0 };
        let outer = (self.direction, self.nfa.size.outer_threads, self.level);
        (self.direction, self.nfa.size.outer_threads, self.level) = (direction, 0, self.level + 1);
        self.nfa.size.levels = self.nfa.size.levels.max(self.level);
        let start = self.node(body, 0);
        let header = Action::Body { flags, threads: self.nfa.size.outer_threads };
        (self.direction, self.nfa.size.outer_threads, self.level) = outer;
        self.add(header, start)
    }

    fn atomic(&mut self, body: &Node, next: usize) -> usize {
        if self.referenced().is_some() {
            let commit = self.add(Action::Commit, next);
            let start = self.node(body, commit);
            return self.add(Action::Enter, start);
        }
        let length = if self.by_chars { Length::in_units(body) } else { Length::of(body) };
        let arrived = self.add(Action::Jump, next);
        (0..length.max.unwrap_or(0)).fold(arrived, |next, _| self.add(Action::Any, next));
        let header = self.body(body, self.direction, 0);
        self.add(Action::Atomic(header), arrived)
    }

    fn repeat(&mut self, body: &Node, count: Count, next: usize) -> usize {
        let mut required = count.min;
        let mut start;
        if let Some(max) = count.max {
            let shape = if count.greedy { chain::GREEDY } else { chain::LAZY };
            let rounds = max - count.min;
            start = self
                .chain(body, rounds, shape, next)
                .unwrap_or_else(|| self.optional(body, rounds, count.greedy, next));
        } else {
            let can_be_empty = Length::of(body).min == 0;
            let round_end = self.add(Action::Jump, 0);
            start = self.node(body, round_end);
            let mut again = start;
            if let Some(referenced) = self.referenced().filter(|_| can_be_empty) {
                if is_reluctant(body, referenced) {
                    start = self.diverted(start, round_end, next);
                    again = start;
                } else {
                    again = self.consuming(start, round_end);
                }
            }
            let fork = self.fork(again, next, count.greedy);
            self.remembered(fork);
            self.nfa.states[round_end] = self.nfa.states.pop().expect("a state was just added");
            if count.min > 0 {
                required -= 1;
            } else if !can_be_empty {
                start = round_end;
            } else {
                // As `(?:x+)?`: an empty round must reach the exit before any later branch of the body.
                let fork = self.fork(start, next, count.greedy);
                start = self.remembered(fork);
            }
        }
        self.chain(body, required, chain::REQUIRED, start)
            .unwrap_or_else(|| (0..required).fold(start, |next, _| self.node(body, next)))
    }

    fn optional(&mut self, body: &Node, rounds: usize, greedy: bool, next: usize) -> usize {
        (0..rounds).fold(next, |later, round| {
            let again = self.node(body, later);
            let fork = self.fork(again, next, greedy);
            // Only one path leads from one member of a class to the next.
            let is_join = round + 1 == rounds || !matches!(body.kind, Kind::Unit(_));
            if is_join { self.remembered(fork) } else { fork }
        })
    }

    fn fork(&mut self, again: usize, exit: usize, greedy: bool) -> usize {
        if greedy {
            self.add(Action::Split(again), exit)
        } else {
            self.add(Action::Split(exit), again)
        }
    }

    fn chain(&mut self, body: &Node, rounds: usize, shape: u8, exit: usize) -> Option<usize> {
        let Kind::Unit(class) = &body.kind else { return None };
        let has_room = self.referenced().is_none() && self.nfa.chains.len() < MOST_CHAINS;
        if rounds < FEWEST_CHAINED || !has_room || self.must_wait(class) {
            return None;
        }
        let forks = if shape == chain::REQUIRED { 0 } else { rounds };
        self.count_threads(rounds);
        self.nfa.size.forks += forks;
        let chain = Chain { class: self.number(class), exit, shape, states: rounds + forks };
        self.nfa.chains.push(chain);
        Some(CHAINED + self.nfa.chained_states() - 1)
    }

    fn number(&mut self, class: &Class) -> usize {
        if let Some(&number) = self.numbers.get(class) {
            return number;
        }
        self.numbers.insert(class.clone(), self.nfa.classes.len());
        self.nfa.classes.push(class.clone());
        self.nfa.classes.len() - 1
    }
}
