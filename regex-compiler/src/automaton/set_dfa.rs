//! One DFA for many patterns, whose states report those that have matched.

use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::set::Place;

use super::alphabet::Alphabet;
use super::dfa::{Dfa, Limits, Wasted};
use super::nfa::{Action, Nfa, Reader};
use crate::collect::CollectVec;
use crate::tree::{Direction, Kind, Node, Span};

/// A list of words has about one state for each of its NFA's. Many more mean that they multiply.
const STATES_PER_NFA_STATE: usize = 4;
/// What any group of patterns may have besides: enough for a few loops, each of which doubles them.
const SPARE_STATES: usize = 1500;
/// One megabyte, which stays in the second-level cache.
const MOST_CELLS: usize = 1 << 18;
/// A list of words moves under half of this many threads for each cell.
const WORK_PER_CELL: usize = 80;

/// Laid out as the runtime's `SetDfa`.
#[derive(Debug)]
pub struct SetDfa {
    pub place: Place,
    pub alphabet: Alphabet,
    pub cells: Vec<u32>,
    pub first_busy: usize,
    pub reports: Vec<u32>,
    pub patterns: usize,
    pub mask: u64,
}

/// A pattern with no groups, and the index to report.
pub struct Pattern {
    pub node: Node,
    pub index: usize,
}

impl SetDfa {
    pub fn new(patterns: &[Pattern], place: Place, by_chars: bool) -> Result<Self, Wasted> {
        let direction = if place == Place::End { Direction::Backward } else { Direction::Forward };
        let nfa = reporting_nfa(patterns, direction);
        let alphabet = Alphabet::new(&[&nfa], by_chars);
        let states = (SPARE_STATES + STATES_PER_NFA_STATE * nfa.size.states)
            .min(MOST_CELLS / alphabet.symbols());
        let limits = Limits { states, work: WORK_PER_CELL * states * alphabet.symbols() };
        // Such a DFA has a state for most of its NFA's.
        if nfa.size.threads > 2 * states {
            return Err(Wasted(nfa.size.states));
        }
        let start = if place == Place::Anywhere { Start::Any } else { Start::AnchoredAny };
        let dfa = Dfa::new(&nfa, &alphabet, direction, &[start], limits)?;

        let mask_of = |indices: &[usize]| {
            indices.iter().try_fold(0, |mask, &index| Some(mask | 1_u64.checked_shl(index as u32)?))
        };
        let mask = mask_of(&patterns.iter().map(|pattern| pattern.index).collect_vec());
        let (mut reports, mut fields) = (Vec::new(), Vec::new());
        for indices in &dfa.matches {
            let mut own = vec![reports.len() as u32, (reports.len() + indices.len()) as u32];
            reports.extend(indices.iter().map(|&index| index as u32));
            if let Some(bits) = mask.and(mask_of(indices)) {
                own.extend([bits as u32, (bits >> u32::BITS) as u32]);
            }
            fields.push(own);
        }
        let reporting = |state: usize| !dfa.matches[state].is_empty();
        Ok(Self {
            place,
            alphabet,
            cells: dfa.cells(&fields, &|step| step.target.is_some_and(reporting)),
            first_busy: dfa.row(dfa.start_states, fields[0].len()),
            reports,
            patterns: patterns.len(),
            mask: mask.unwrap_or(0),
        })
    }
}

/// An NFA in which each pattern has a match of its own, with no assertion just before it, so that a
/// state knows what it reports.
fn reporting_nfa(patterns: &[Pattern], direction: Direction) -> Nfa {
    let sequences =
        patterns.iter().map(|pattern| (pattern.node.parts(), pattern.index)).collect_vec();
    let mut nfa = Nfa::new(Reader::Dfa, &merged(sequences, direction), direction, true, &[]);
    let mut is_late =
        vec![false; patterns.iter().map(|pattern| pattern.index + 1).max().unwrap_or(0)];
    for Pattern { node, index } in patterns {
        // Going backward, the last symbol read lies before the search's offset and may only be looked at.
        is_late[*index] = direction == Direction::Backward || ends_in_assertion(node.parts());
    }
    for state in &mut nfa.states {
        // The group that ends a pattern is two states: a wait for one more symbol, and the match.
        if let Action::Save(slot) = state.action {
            state.action = match (slot % 2 == 1) == (direction == Direction::Forward) {
                true => Action::Match(slot / 2),
                false if is_late[slot / 2] => Action::Any,
                false => Action::Jump,
            };
        }
    }
    nfa
}

/// Whether an assertion can be the last thing that `parts` match.
fn ends_in_assertion(parts: &[Node]) -> bool {
    let Some((last, others)) = parts.split_last() else { return false };
    let is_assertion = |node: &Node| matches!(node.kind, Kind::Look(_));
    last.contains(is_assertion) || !matches!(last.kind, Kind::Unit(_)) && ends_in_assertion(others)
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
