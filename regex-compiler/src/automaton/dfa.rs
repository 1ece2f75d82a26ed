//! The subset construction, abandoned as soon as it proves large.

use std::collections::BTreeMap;

use inline_regex_automaton::rows::{ANCHORED, RESTARTING};

use super::alphabet::{Alphabet, Traits, holds};
use super::nfa::{Action, Nfa, Rounds};

/// The most entries in one table, at two bytes each.
const MOST_TRANSITIONS: usize = 16_384;
/// The most NFA states to visit while building one table, which bounds the time that a failure wastes.
const MOST_WORK: usize = 200_000;
/// The same for the table that is tried last.
const MOST_WORK_FOR_ANY_END: usize = 1_000_000;

/// Laid out as the runtime's `Table`.
#[derive(Debug)]
pub struct Dfa {
    pub transitions: Vec<u16>,
    pub first_matched: usize,
}

impl Dfa {
    /// With `restarts`, it also has states for a match that may begin later.
    pub fn forward(nfa: &Nfa, alphabet: &Alphabet, restarts: bool) -> Option<Self> {
        Builder::new(nfa, alphabet, Goal::Preferred).build(restarts)
    }

    /// Tells only where the first match ends. That needs no order among threads, and so far fewer states.
    pub fn any_end(nfa: &Nfa, alphabet: &Alphabet, restarts: bool) -> Option<Self> {
        Builder::new(nfa, alphabet, Goal::AnyEnd).build(restarts)
    }

    /// For the longest match of an NFA that runs backwards.
    pub fn reverse(nfa: &Nfa, alphabet: &Alphabet) -> Option<Self> {
        Builder::new(nfa, alphabet, Goal::LongestBackward).build(false)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Preferred,
    AnyEnd,
    LongestBackward,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    /// NFA states that have just consumed a symbol, in order of preference.
    threads: Vec<usize>,
    /// Whether a new thread starts at each position, as it does until something matches.
    restarts: bool,
    last_seen: Traits,
    /// Whether a match ended before the last symbol.
    matched: bool,
}

/// The class and successor of each consuming state that a subset reaches, and whether it reaches the match.
type Closure = (Vec<(usize, usize)>, bool);

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    goal: Goal,
    /// For each of the NFA's states, the counts in whose optional rounds it lies, and where in a round.
    places: Vec<Vec<(usize, usize)>>,
    /// Number 0 is dead, and the next only keep rows for the start states.
    subsets: Vec<Subset>,
    /// The numbers of the others.
    numbers: BTreeMap<Subset, usize>,
    visited: Vec<usize>,
    work: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, goal: Goal) -> Self {
        let mut places = vec![Vec::new(); nfa.states.len()];
        for (count, Rounds { states, per_round }) in nfa.optional.iter().enumerate() {
            for state in states.clone() {
                places[state].push((count, state % per_round));
            }
        }
        let (subsets, visited) = (Vec::new(), vec![0; nfa.states.len()]);
        Self { nfa, alphabet, goal, places, subsets, numbers: BTreeMap::new(), visited, work: 0 }
    }

    fn build(mut self, restarts: bool) -> Option<Dfa> {
        let symbols = &self.alphabet.symbols;
        let most_work = if self.goal == Goal::AnyEnd { MOST_WORK_FOR_ANY_END } else { MOST_WORK };
        let mut rows = vec![0; symbols.len()];
        self.subsets.resize(1 + if restarts { RESTARTING } else { ANCHORED }, Subset::default());
        for row in ANCHORED..self.subsets.len() {
            for symbol in symbols {
                let (threads, restarts) = (vec![self.nfa.start], row == RESTARTING);
                rows.push(self.number(Subset {
                    threads,
                    restarts,
                    last_seen: symbol.traits,
                    matched: false,
                }));
            }
        }
        while let Some(subset) = self.subsets.get(rows.len() / symbols.len()).cloned() {
            if self.subsets.len() * symbols.len() > MOST_TRANSITIONS || self.work > most_work {
                return None;
            }
            let mut closures: [Option<Closure>; 32] = Default::default();
            for (number, symbol) in (0..=255).zip(symbols) {
                let (takers, matched) = closures[usize::from(symbol.traits)]
                    .get_or_insert_with(|| self.close(&subset, symbol.traits));
                let mut threads = Vec::new();
                for &(class, next) in &*takers {
                    if self.alphabet.members[class].contains(number) && !threads.contains(&next) {
                        threads.push(next);
                    }
                }
                if self.goal != Goal::Preferred {
                    threads.sort_unstable_by(|a, b| b.cmp(a));
                }
                self.reduce(&mut threads);
                self.work += takers.len() + 8;
                let restarts = subset.restarts && !*matched;
                rows.push(self.number(Subset {
                    threads,
                    restarts,
                    last_seen: symbol.traits,
                    matched: *matched,
                }));
            }
        }
        Some(self.with_matches_last(&rows))
    }

    /// A thread in an earlier optional round can match all that one at the same place in a later
    /// round can. If it is also preferred, the other can never win, and goes.
    fn reduce(&self, threads: &mut Vec<usize>) {
        let mut preferred: Vec<((usize, usize), usize)> = Vec::new();
        threads.retain(|&thread| {
            let places = &self.places[thread];
            let is_outdone =
                preferred.iter().any(|(place, other)| *other > thread && places.contains(place));
            if !is_outdone {
                preferred.extend(places.iter().map(|&place| (place, thread)));
            }
            !is_outdone
        });
    }

    /// What `subset` reaches without consuming, before a symbol with the traits `ahead`.
    fn close(&mut self, subset: &Subset, ahead: Traits) -> Closure {
        let forward = self.goal != Goal::LongestBackward;
        let (before, after) =
            if forward { (subset.last_seen, ahead) } else { (ahead, subset.last_seen) };
        let mut stack: Vec<usize> = subset.restarts.then_some(self.nfa.start).into_iter().collect();
        stack.extend(subset.threads.iter().rev());
        let (mut takers, mut matched) = (Vec::new(), false);
        self.work += 1;
        let visit = self.work;
        while let Some(index) = stack.pop() {
            if std::mem::replace(&mut self.visited[index], visit) == visit {
                continue;
            }
            self.work += 1;
            let state = self.nfa.states[index];
            match state.action {
                // Going forward, a match beats every later thread. Going back, the longest wins.
                Action::Match if self.goal == Goal::AnyEnd => return (Vec::new(), true),
                Action::Match if forward => return (takers, true),
                Action::Match => matched = true,
                Action::Take(class) => takers.push((class, state.next)),
                Action::Split(first) => stack.extend_from_slice(&[state.next, first]),
                Action::Look(look) if !holds(look, before, after) => {}
                _ => stack.push(state.next),
            }
        }
        (takers, matched)
    }

    fn number(&mut self, mut subset: Subset) -> usize {
        if subset.threads.is_empty() {
            if !subset.matched {
                return 0;
            }
            subset.last_seen = 0;
        }
        *self.numbers.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() - 1
        })
    }

    /// Renumbers states so that one comparison detects a match.
    fn with_matches_last(&self, rows: &[usize]) -> Dfa {
        let width = self.alphabet.symbols.len();
        let (matched, unmatched): (Vec<usize>, Vec<usize>) =
            (0..self.subsets.len()).partition(|&number| self.subsets[number].matched);
        let order = [&unmatched[..], &matched].concat();
        let mut offsets = vec![0; order.len()];
        for (row, &number) in order.iter().enumerate() {
            offsets[number] = (row * width) as u16;
        }
        let transitions = order
            .iter()
            .flat_map(|number| &rows[number * width..][..width])
            .map(|&target| offsets[target])
            .collect();
        Dfa { transitions, first_matched: unmatched.len() * width }
    }
}
