//! Works out, for each split of a backtracker's NFA, which of its ways each byte leaves open.

use inline_regex_automaton::nfa::{reference, way};

use crate::analyse::follow::Chars;
use crate::analyse::shape::{Length, slots};
use crate::automaton::nfa::{Action, Nfa, State};
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Kind, Node};

/// A table takes 256 bytes. Past this many, a split gets the first, which leaves both ways open.
const MOST_TABLES: usize = 24;
/// How many splits a round of one byte may pass.
const MOST_ROUND_SPLITS: usize = 4;

/// The bytes that leave each way open, and those after which a loop is back at this split.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Table {
    first: ByteSet,
    second: ByteSet,
    again: ByteSet,
}

#[derive(Debug)]
pub struct Ways {
    tables: Vec<Table>,
    pub of_state: Vec<u8>,
}

impl Ways {
    pub fn new(node: &Node, nfa: &Nfa) -> Self {
        let next_bytes = NextBytes::new(node, nfa);
        let mut tables =
            vec![Table { first: ByteSet::ALL, second: ByteSet::ALL, again: ByteSet::EMPTY }];
        let mut of_state = vec![0; nfa.states.len()];
        // The splits of loops and of whole alternations matter most, and they have memos.
        for has_memo in [true, false] {
            for (state, index) in of_state.iter_mut().enumerate() {
                let Some(table) = next_bytes.table(state, has_memo) else { continue };
                if tables.len() < MOST_TABLES && !tables.contains(&table) {
                    tables.push(table);
                }
                *index = tables.iter().position(|known| *known == table).unwrap_or(0) as u8;
            }
        }
        Self { tables, of_state }
    }

    /// In the runtime's layout.
    pub fn packed_tables(&self) -> Vec<u8> {
        let mut packed = vec![0; 256 * self.tables.len()];
        for (cells, table) in packed.chunks_mut(256).zip(&self.tables) {
            for (bytes, flag) in
                [(table.first, way::FIRST), (table.second, way::SECOND), (table.again, way::AGAIN)]
            {
                bytes.iter().for_each(|byte| cells[usize::from(byte)] |= flag);
            }
        }
        packed
    }
}

/// For each state, the bytes before which it does more than fail. They hold in either direction.
struct NextBytes<'n> {
    nfa: &'n Nfa,
    of_state: Vec<ByteSet>,
}

impl<'n> NextBytes<'n> {
    fn new(node: &Node, nfa: &'n Nfa) -> Self {
        let mut copies = vec![ByteSet::EMPTY; slots(node) / 2];
        node.walk(&mut |node| {
            if let Kind::BackReference { group, .. } = node.kind {
                let can_be_empty = Length::of(node).min == 0;
                copies[group] = copies[group]
                    | if can_be_empty { ByteSet::ALL } else { Chars::within(node).all_bytes() };
            }
        });
        let classes = nfa.classes.iter().map(|class| Chars::of(class).exact_bytes()).collect_vec();
        let (mut of_state, mut has_changed) = (vec![ByteSet::EMPTY; nfa.states.len()], true);
        while std::mem::take(&mut has_changed) {
            for (state, &State { action, next }) in nfa.states.iter().enumerate() {
                let bytes = match action {
                    Action::Take(class) => classes[class],
                    Action::Reference(argument) => copies[argument >> reference::GROUP_SHIFT],
                    // Even a failure after an atomic group has an effect: it loses the choices inside.
                    Action::Match(_) | Action::Commit => ByteSet::ALL,
                    Action::Fail => ByteSet::EMPTY,
                    Action::Split(first) => of_state[first] | of_state[next],
                    _ => of_state[next],
                };
                has_changed |= std::mem::replace(&mut of_state[state], bytes) != bytes;
            }
        }
        Self { nfa, of_state }
    }

    /// That of a memo's split if `has_memo`, else that of a split.
    fn table(&self, state: usize, has_memo: bool) -> Option<Table> {
        let State { action, next } = self.nfa.states[state];
        let is_memo = matches!(action, Action::Memo(_) | Action::BriefMemo);
        let split = if has_memo && is_memo { next } else { state };
        let State { action: Action::Split(first), next: second } = self.nfa.states[split] else {
            return None;
        };
        let again = if is_memo {
            self.whole_rounds(split, state, MOST_ROUND_SPLITS)
        } else {
            ByteSet::EMPTY
        };
        (is_memo == has_memo).then(|| Table {
            first: self.of_state[first],
            second: self.of_state[second],
            again,
        })
    }

    /// The bytes for which the only way from `state` takes that byte and is then at `head`.
    fn whole_rounds(&self, state: usize, head: usize, splits: usize) -> ByteSet {
        let State { action, next } = self.nfa.states[state];
        match action {
            Action::Take(class) if next == head => self.nfa.classes[class].bytes,
            Action::Memo(_) | Action::BriefMemo => self.whole_rounds(next, head, splits),
            Action::Split(first) if splits > 0 => {
                (self.whole_rounds(first, head, splits - 1) - self.of_state[next])
                    | (self.whole_rounds(next, head, splits - 1) - self.of_state[first])
            }
            _ => ByteSet::EMPTY,
        }
    }
}
