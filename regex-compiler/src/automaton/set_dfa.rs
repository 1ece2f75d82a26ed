//! The subset construction for many patterns at once, abandoned as soon as it proves large.
//!
//! Only whether each pattern matches is asked, so threads have no order and a match stops none.

use std::collections::HashMap;

use inline_regex_automaton::set::{DEAD, MASK_BYTES, Place, STATE_BYTES};

use super::alphabet::{Alphabet, Traits, holds};
use super::char_map::CharMap;
use super::nfa::{Action, Nfa};
use crate::tree::{Direction, Kind, Node, Span};

/// A list of words has about one state for each of its NFA's. Many more mean that they multiply.
const STATES_PER_NFA_STATE: usize = 4;
/// What any group of patterns may have besides: enough for a few loops, each of which doubles them.
const SPARE_STATES: usize = 1500;
/// Half a megabyte, which stays in the second-level cache.
const MOST_TRANSITIONS: usize = 1 << 18;
/// A list of words takes under half of this many steps for each state.
const WORK_PER_STATE: usize = 150;
/// How many steps it counts for to look a subset up.
const LOOK_UP_WORK: usize = 8;

/// Laid out as the runtime's `SetDfa`.
#[derive(Debug)]
pub struct SetDfa {
    pub place: Place,
    pub columns: Vec<u32>,
    pub chars: Option<CharMap>,
    pub transitions: Vec<u16>,
    pub column_bytes: usize,
    pub first_idle: usize,
    pub first_busy: usize,
    pub reports: Vec<u32>,
    /// Empty unless every index has a bit.
    pub masks: Vec<u64>,
    pub patterns: usize,
    pub invalid: usize,
}

/// The steps that a failed construction took.
pub struct Wasted(pub usize);

impl SetDfa {
    /// Each pattern has no groups, and comes with the index to report.
    pub fn new(patterns: &[(Node, usize)], place: Place, by_char: bool) -> Result<Self, Wasted> {
        let direction = if place == Place::End { Direction::Backward } else { Direction::Forward };
        let sequences = patterns.iter().map(|(node, index)| (node.parts(), *index)).collect();
        let nfa = Nfa::new(&merged(sequences, direction), direction, true);
        let alphabet = Alphabet::without_tables(&nfa, by_char)
            .ok_or(Wasted(LOOK_UP_WORK * nfa.states.len()))?;
        let mut builder = Builder::new(&nfa, &alphabet, place);
        builder.explore()?;
        Ok(builder.finish(patterns, by_char))
    }
}

/// One tree for all the sequences, in which those that begin alike share their beginning. Each ends
/// in an empty group, numbered by its index.
fn merged(mut sequences: Vec<(&[Node], usize)>, direction: Direction) -> Node {
    let split = match direction {
        Direction::Forward => <[Node]>::split_first,
        Direction::Backward => <[Node]>::split_last,
    };
    let mut parts = Vec::new();
    loop {
        let (mut branches, mut families) = (Vec::new(), Vec::<(&Node, Vec<_>)>::new());
        for (sequence, index) in sequences {
            let Some((head, rest)) = split(sequence) else {
                branches.push(Node::new(Kind::Group(Box::new(Node::EMPTY), index), Span::NONE));
                continue;
            };
            match families.iter_mut().find(|(known, _)| *known == head) {
                Some((_, family)) => family.push((rest, index)),
                None => families.push((head, vec![(rest, index)])),
            }
        }
        if branches.is_empty() && families.len() == 1 {
            let (head, family) = families.remove(0);
            parts.push(head.clone());
            sequences = family;
            continue;
        }
        for (head, family) in families {
            branches.push(in_order(vec![head.clone(), merged(family, direction)], direction));
        }
        parts.push(Node::alternation(branches));
        return in_order(parts, direction);
    }
}

/// The sequence whose parts are met in this order when it is read in `direction`.
fn in_order(mut parts: Vec<Node>, direction: Direction) -> Node {
    if direction == Direction::Backward {
        parts.reverse();
    }
    Node::concat(parts)
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Subset {
    /// NFA states that have just consumed a symbol. Where a match can start anywhere, the NFA's
    /// start belongs to every subset and is not listed.
    threads: Vec<usize>,
    /// The patterns that matched before the last symbol, and were not reported then.
    late: Vec<usize>,
    last_seen: Traits,
}

impl Subset {
    fn is_empty(&self) -> bool {
        self.threads.is_empty() && self.late.is_empty()
    }
}

/// What some threads reach without consuming.
#[derive(Default)]
struct Closure {
    /// The class and successor of each consuming state.
    takers: Vec<(usize, usize)>,
    matches: Vec<usize>,
    /// The assertions at which it stopped.
    looks: Vec<usize>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    place: Place,
    /// The traits of each symbol, with one more symbol for invalid bytes.
    traits: Vec<Traits>,
    /// The symbols in each class.
    members: Vec<Vec<usize>>,
    subsets: Vec<Subset>,
    numbers: HashMap<Subset, usize>,
    /// For each subset so far, its successor for each symbol, and what it reports.
    rows: Vec<Vec<usize>>,
    reports: Vec<Vec<usize>>,
    /// For each NFA state, the value of `work` when the last closure that met it began.
    visited: Vec<usize>,
    work: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, place: Place) -> Self {
        let members = alphabet.members.iter().map(|set| set.iter().map(usize::from).collect());
        Self {
            nfa,
            alphabet,
            place,
            traits: alphabet.symbols.iter().map(|symbol| symbol.traits).chain([0]).collect(),
            members: members.collect(),
            subsets: vec![Subset::default()],
            numbers: HashMap::new(),
            rows: Vec::new(),
            reports: vec![Vec::new()],
            visited: vec![0; nfa.states.len()],
            work: 0,
        }
    }

    fn explore(&mut self) -> Result<(), Wasted> {
        let most_states = (SPARE_STATES + STATES_PER_NFA_STATE * self.nfa.states.len())
            .min(MOST_TRANSITIONS / self.traits.len())
            .min(usize::from(u16::MAX) / STATE_BYTES);
        let threads = if self.place == Place::Anywhere { vec![] } else { vec![self.nfa.start] };
        let start = |last_seen| Subset { threads: threads.clone(), late: Vec::new(), last_seen };
        let starts = self.traits.clone().into_iter().map(|traits| self.number(start(traits)));
        self.rows = vec![starts.collect()];
        while let Some(subset) = self.subsets.get(self.rows.len()).cloned() {
            if self.subsets.len() > most_states || self.work > WORK_PER_STATE * most_states {
                return Err(Wasted(self.work));
            }
            self.add_row(subset);
        }
        Ok(())
    }

    fn add_row(&mut self, mut subset: Subset) {
        // Only an idle state follows the NFA's start. The others begin from that state's row, so
        // they cost nothing for the symbols that their own threads refuse.
        let mut idle_row = None;
        if self.place == Place::Anywhere && subset.is_empty() {
            subset.threads.push(self.nfa.start);
        } else if self.place == Place::Anywhere {
            let idle = self.number(Subset { last_seen: subset.last_seen, ..Subset::default() });
            idle_row = Some(self.rows[idle].clone());
        }
        let (prompt, successors) = self.successors(&subset);
        self.reports.push([subset.late, prompt].concat());

        let mut row = idle_row.clone().unwrap_or_else(|| vec![DEAD; successors.len()]);
        let needs_all = self.place == Place::Anywhere && idle_row.is_none();
        for (target, mut successor) in row.iter_mut().zip(successors) {
            if needs_all || !successor.is_empty() {
                successor.threads.extend_from_slice(&self.subsets[*target].threads);
                successor.late.extend_from_slice(&self.subsets[*target].late);
                *target = self.number(successor);
            }
        }
        self.rows.push(row);
    }

    /// The patterns that `subset` can report at once, and what its threads become on each symbol.
    fn successors(&mut self, subset: &Subset) -> (Vec<usize>, Vec<Subset>) {
        let mut sure = self.close(subset.threads.clone(), None);
        // Going backward, the last symbol read lies before the search's offset and may only be looked at.
        let late =
            if self.place == Place::End { std::mem::take(&mut sure.matches) } else { Vec::new() };
        let mut successors = Vec::with_capacity(self.traits.len());
        for &last_seen in &self.traits {
            successors.push(Subset { threads: Vec::new(), late: late.clone(), last_seen });
        }
        self.work += successors.len() / 2;
        self.take(&sure.takers, None, &mut successors);

        let mut aheads = if sure.looks.is_empty() { Vec::new() } else { self.traits.clone() };
        while let Some(&ahead) = aheads.first() {
            aheads.retain(|&other| other != ahead);
            let sides = match self.place {
                Place::End => (ahead, subset.last_seen),
                _ => (subset.last_seen, ahead),
            };
            let further = self.close(sure.looks.clone(), Some(sides));
            self.take(&further.takers, Some(ahead), &mut successors);
            for successor in successors.iter_mut().filter(|next| next.last_seen == ahead) {
                successor.late.extend_from_slice(&further.matches);
            }
        }
        (sure.matches, successors)
    }

    /// Moves each taker on, for the symbols of its class that have the traits `only`.
    fn take(&mut self, takers: &[(usize, usize)], only: Option<Traits>, successors: &mut [Subset]) {
        for &(class, next) in takers {
            self.work += self.members[class].len();
            for &symbol in &self.members[class] {
                if only.is_none_or(|traits| traits == self.traits[symbol]) {
                    successors[symbol].threads.push(next);
                }
            }
        }
    }

    /// Assertions are tested on the traits of the two `sides`, or set aside if those are unknown.
    fn close(&mut self, mut stack: Vec<usize>, sides: Option<(Traits, Traits)>) -> Closure {
        let mut closure = Closure::default();
        self.work += 1;
        let visit = self.work;
        while let Some(index) = stack.pop() {
            if std::mem::replace(&mut self.visited[index], visit) == visit {
                continue;
            }
            self.work += 1;
            let state = &self.nfa.states[index];
            match (state.action, sides) {
                (Action::Take(class), _) => closure.takers.push((class, state.next)),
                (Action::Split(first), _) => stack.extend_from_slice(&[state.next, first]),
                (Action::Save(slot), _) => closure.matches.push(slot / 2),
                (Action::Look(_), None) => closure.looks.push(index),
                (Action::Look(look), Some((before, after))) if holds(look, before, after) => {
                    stack.push(state.next);
                }
                (Action::Jump, _) => stack.push(state.next),
                _ => {}
            }
        }
        closure
    }

    fn number(&mut self, mut subset: Subset) -> usize {
        self.work += LOOK_UP_WORK + subset.threads.len() + subset.late.len();
        if subset.threads.is_empty() && self.place != Place::Anywhere {
            subset.last_seen = 0;
        }
        for list in [&mut subset.threads, &mut subset.late] {
            if list.len() > 1 {
                list.sort();
                list.dedup();
            }
        }
        *self.numbers.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() - 1
        })
    }

    /// Numbers the states in the order that the runtime expects, and lays out the tables.
    fn finish(self, patterns: &[(Node, usize)], by_char: bool) -> SetDfa {
        let states = self.subsets.len();
        let (reporting, silent): (Vec<usize>, Vec<usize>) =
            (1..states).partition(|&state| !self.reports[state].is_empty());
        let (idle, busy): (Vec<usize>, Vec<usize>) =
            silent.into_iter().partition(|&state| self.subsets[state].is_empty());
        let mut numbers = vec![0; states];
        for (number, &state) in [&[DEAD], &reporting[..], &idle, &busy].concat().iter().enumerate()
        {
            numbers[state] = number;
        }
        let mut transitions = vec![0; states * self.traits.len()];
        for (row, &number) in self.rows.iter().zip(&numbers) {
            let mut entry = number;
            for &target in row {
                transitions[entry] = (STATE_BYTES * numbers[target]) as u16;
                entry += states;
            }
        }
        let first_idle = 1 + reporting.len();
        let mut reports = vec![first_idle as u32; first_idle];
        for &state in &reporting {
            reports.extend(self.reports[state].iter().map(|&index| index as u32));
            reports[numbers[state]] = reports.len() as u32;
        }
        let column_bytes = STATE_BYTES * states;
        let mut masks = Vec::new();
        if patterns.iter().all(|&(_, index)| index < 8 * MASK_BYTES) {
            masks.resize(states, 0);
            masks[DEAD] = patterns.iter().fold(0, |mask, (_, index)| mask | 1 << index);
            for &state in &reporting {
                masks[numbers[state]] =
                    self.reports[state].iter().fold(0, |mask, index| mask | 1 << index);
            }
        }
        SetDfa {
            place: self.place,
            columns: self
                .alphabet
                .bytes
                .iter()
                .map(|&symbol| u32::from(symbol) * column_bytes as u32)
                .collect(),
            chars: by_char.then(|| CharMap::new(self.alphabet)),
            transitions,
            column_bytes,
            first_idle: STATE_BYTES * first_idle,
            first_busy: STATE_BYTES * (first_idle + idle.len()),
            reports,
            masks,
            patterns: patterns.len(),
            invalid: (self.traits.len() - 1) * column_bytes,
        }
    }
}
