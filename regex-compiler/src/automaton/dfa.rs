//! Runs the determiniser ahead of time, until the table closes or proves large.

use std::collections::HashMap;

use inline_regex_automaton::determiniser::{Determiniser, Header, Start};
use inline_regex_automaton::look::Traits;
use inline_regex_automaton::nfa::Size;
use inline_regex_automaton::table::Cell;

use super::alphabet::Alphabet;
use super::encode;
use super::nfa::{Action, Nfa, State};
use crate::collect::CollectVec;
use crate::tree::Direction;

/// A DFA with every step worked out. The start states are numbered first.
#[derive(Debug)]
pub struct Dfa {
    /// A row for each start, then one for each state.
    pub rows: Vec<Vec<Step>>,
    pub starts: usize,
    pub start_states: usize,
    /// For each state, the patterns whose match it has reached.
    pub matches: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// `None` if nothing can match from there.
    pub target: Option<usize>,
    /// Whether a match ends before the symbol.
    pub is_match: bool,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub states: usize,
    /// How many threads may be moved, which bounds the time that a failure wastes.
    pub work: usize,
}

/// The work that a failed construction took.
pub struct Wasted(pub usize);

#[derive(Default)]
struct States {
    subsets: Vec<(Header, Vec<usize>)>,
    numbers: HashMap<(Header, Vec<usize>), usize>,
}

impl States {
    fn number(&mut self, (header, threads): (Header, &[usize])) -> usize {
        *self.numbers.entry((header, threads.to_vec())).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() - 1
        })
    }

    /// The same, but quicker if it is the state that `guess` leads to.
    fn number_like(&mut self, subset: (Header, &[usize]), guess: Option<&Step>) -> usize {
        let is_right = |&number: &usize| {
            let (header, threads) = &self.subsets[number];
            (*header, &threads[..]) == subset
        };
        guess.and_then(|step| step.target).filter(is_right).unwrap_or_else(|| self.number(subset))
    }
}

impl Dfa {
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        direction: Direction,
        starts: &[Start],
        limits: Limits,
    ) -> Result<Self, Wasted> {
        let traits = alphabet.packed_traits();
        // The determiniser reads symbols and never a text, so it needs no way to find them.
        let symbols = inline_regex_automaton::alphabet::Alphabet {
            bytes: &alphabet.bytes,
            edges: &[],
            tables: &[],
            wide: &[],
            traits: &traits,
            members: &alphabet.members,
            word: None,
            by_chars: alphabet.by_chars,
        };
        let programs = encode::programs(nfa, alphabet);
        let source = inline_regex_automaton::nfa::Nfa {
            program: &programs.short,
            long_program: &programs.long,
            chains: &encode::chains(nfa, alphabet),
            alphabet: &symbols,
            start: nfa.start,
            // Each match of a set takes the room of a thread.
            size: Size { threads: nfa.size.states, ..nfa.size },
        };
        let mut space = vec![0; Determiniser::words(source.size)];
        let mut determiniser =
            Determiniser::new(&source, direction == Direction::Backward, &mut space);

        let (mut states, mut rows) = (States::default(), Vec::new());
        for &start in starts {
            let first = |&passed: &Traits| states.number(determiniser.start(start, passed));
            let targets = alphabet.traits.iter().map(first);
            rows.push(
                targets.map(|state| Step { target: Some(state), is_match: false }).collect_vec(),
            );
        }
        let start_states = states.subsets.len();
        let mut dfa = Self { rows, starts: starts.len(), start_states, matches: Vec::new() };
        let mut work = 0;
        while dfa.matches.len() < states.subsets.len() {
            if states.subsets.len() > limits.states || work > limits.work {
                return Err(Wasted(work));
            }
            work += dfa.add_row(&mut determiniser, &mut states, &alphabet.traits);
            let pattern = |&state: &usize| match nfa.states.get(state) {
                Some(State { action: Action::Match(pattern), .. }) => Some(*pattern),
                _ => None,
            };
            dfa.matches.push(determiniser.closure().iter().filter_map(pattern).collect_vec());
        }
        Ok(dfa)
    }

    /// Works out the next state's steps, with one closure for all symbols that have the same traits.
    fn add_row(
        &mut self,
        determiniser: &mut Determiniser<'_>,
        states: &mut States,
        traits: &[Traits],
    ) -> usize {
        let (header, threads) = states.subsets[self.matches.len()].clone();
        let (mut row, mut work) = (vec![Step { target: None, is_match: false }; traits.len()], 0);
        for (first, &next) in traits.iter().enumerate() {
            if traits[..first].contains(&next) {
                continue;
            }
            let is_match = determiniser.close(header, &mut threads.iter().copied(), next);
            for symbol in (first..traits.len()).filter(|&symbol| traits[symbol] == next) {
                work += 1 + determiniser.closure().len();
                // Most steps end all that is under way, and so go where the first state's does.
                let guess = self.rows.get(self.starts).map(|row| &row[symbol]);
                let subset = determiniser.take(header, is_match, symbol);
                let target = subset.map(|subset| states.number_like(subset, guess));
                row[symbol] = Step { target, is_match };
            }
        }
        self.rows.push(row);
        work
    }

    /// Where a state's row begins, if each row is followed by so many fields.
    pub fn row(&self, state: usize, fields: usize) -> usize {
        (self.starts + state) * (self.rows[0].len() + fields)
    }

    /// The table, in which `is_marked` says which cells are matches. `fields` has those of each
    /// state, or is empty.
    pub fn cells(&self, fields: &[Vec<u32>], is_marked: &dyn Fn(Step) -> bool) -> Vec<u32> {
        let (count, mut cells) = (fields.first().map_or(0, Vec::len), Vec::new());
        for (index, row) in self.rows.iter().enumerate() {
            for &step in row {
                let cell = step.target.map(|state| Cell::to_row(self.row(state, count)));
                cells.push(cell.unwrap_or(Cell::DEAD).with_match(is_marked(step)).0);
            }
            match index.checked_sub(self.starts).and_then(|state| fields.get(state)) {
                Some(own) => cells.extend_from_slice(own),
                None => cells.resize(cells.len() + count, 0),
            }
        }
        cells
    }
}
