//! The subset construction, abandoned as soon as it proves large.

use std::collections::BTreeMap;

use super::alphabet::{Alphabet, Traits, holds};
use super::nfa::{Action, Nfa};

/// The most entries in one table, at two bytes each.
const MOST_TRANSITIONS: usize = 16_384;
/// The most NFA states to visit while building one table, which bounds the time that a failure wastes.
const MOST_WORK: usize = 200_000;

/// Laid out as the runtime's `Table`.
#[derive(Debug)]
pub struct Dfa {
    pub transitions: Vec<u16>,
    pub first_matched: usize,
}

impl Dfa {
    /// For the preferred match that starts where the DFA does.
    pub fn new(nfa: &Nfa, alphabet: &Alphabet) -> Option<Self> {
        let (subsets, visited) = (vec![Subset::default(); 2], vec![0; nfa.states.len()]);
        Builder { nfa, alphabet, subsets, numbers: BTreeMap::new(), visited, work: 0 }.build()
    }
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    /// NFA states that have just consumed a symbol, in order of preference.
    threads: Vec<usize>,
    last_seen: Traits,
    /// Whether a match ended before the last symbol.
    matched: bool,
}

/// The class and successor of each consuming state that a subset reaches, and whether it reaches the match.
type Closure = (Vec<(usize, usize)>, bool);

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// Number 0 is dead, and number 1 only keeps a row for the start states.
    subsets: Vec<Subset>,
    /// The numbers of the others.
    numbers: BTreeMap<Subset, usize>,
    visited: Vec<usize>,
    work: usize,
}

impl Builder<'_> {
    fn build(mut self) -> Option<Dfa> {
        let symbols = &self.alphabet.symbols;
        let mut rows = vec![0; symbols.len()];
        for symbol in symbols {
            rows.push(self.number(Subset {
                threads: vec![self.nfa.start],
                last_seen: symbol.traits,
                matched: false,
            }));
        }
        while let Some(subset) = self.subsets.get(rows.len() / symbols.len()).cloned() {
            if self.subsets.len() * symbols.len() > MOST_TRANSITIONS || self.work > MOST_WORK {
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
                self.work += takers.len() + 8;
                rows.push(self.number(Subset {
                    threads,
                    last_seen: symbol.traits,
                    matched: *matched,
                }));
            }
        }
        Some(self.with_matches_last(&rows))
    }

    /// What `subset` reaches without consuming, before a symbol with the traits `ahead`.
    fn close(&mut self, subset: &Subset, ahead: Traits) -> Closure {
        let (mut stack, mut takers) =
            (Vec::from_iter(subset.threads.iter().rev().copied()), Vec::new());
        self.work += 1;
        let visit = self.work;
        while let Some(index) = stack.pop() {
            if std::mem::replace(&mut self.visited[index], visit) == visit {
                continue;
            }
            self.work += 1;
            let state = self.nfa.states[index];
            match state.action {
                // A match beats every later thread.
                Action::Match => return (takers, true),
                Action::Take(class) => takers.push((class, state.next)),
                Action::Split(first) => stack.extend_from_slice(&[state.next, first]),
                Action::Look(look) if !holds(look, subset.last_seen, ahead) => {}
                _ => stack.push(state.next),
            }
        }
        (takers, false)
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
