//! What an NFA needs in order to be backtracked through with a memo.

use inline_regex_automaton::nfa::reference::{NEEDS_EMPTY, REFUSES_EMPTY};

use super::{Action, Builder, Nfa, State};
use crate::sorted_map::SortedMap;

impl Builder<'_> {
    /// `split`, with a memo before it if the reader keeps one.
    pub(super) fn remembered(&mut self, split: usize) -> usize {
        let is_split =
            matches!(self.nfa.states.get(split), Some(State { action: Action::Split(_), .. }));
        if is_split && self.referenced().is_some() {
            self.add(Action::Memo(0), split)
        } else {
            split
        }
    }

    /// A way into the round from `start` that fails if it reaches `end` without consuming.
    pub(super) fn consuming(&mut self, start: usize, end: usize) -> usize {
        let first_copy = self.add(Action::Fail, 0);
        let start = self.diverted(start, end, first_copy);
        self.unconsumed.resize(first_copy, false);
        self.unconsumed.resize(self.nfa.states.len(), true);
        start
    }

    /// A way into the round from `start` that goes to `instead` if it reaches `end` without consuming.
    /// It copies the states before the first character, so no cycle is empty, and a verdict never
    /// depends on how its state was reached.
    pub(super) fn diverted(&mut self, start: usize, end: usize, instead: usize) -> usize {
        let (mut copies, mut unlinked) = (SortedMap::EMPTY, Vec::new());
        copies.insert(end, instead);
        let start = self.copy(start, &mut copies, &mut unlinked);
        while let Some(copy) = unlinked.pop() {
            let State { mut action, next } = self.nfa.states[copy];
            let mut copied_next = self.copy(next, &mut copies, &mut unlinked);
            match action {
                Action::Split(first) => {
                    action = Action::Split(self.copy(first, &mut copies, &mut unlinked))
                }
                Action::Reference(argument) => {
                    action =
                        Action::Split(self.add(Action::Reference(argument | REFUSES_EMPTY), next));
                    copied_next = self.add(Action::Reference(argument | NEEDS_EMPTY), copied_next);
                }
                _ => {}
            }
            self.nfa.states[copy] = State { action, next: copied_next };
        }
        start
    }

    fn copy(
        &mut self,
        state: usize,
        copies: &mut SortedMap<usize, usize>,
        unlinked: &mut Vec<usize>,
    ) -> usize {
        let State { action, next } = self.nfa.states[state];
        // The copies of an inner loop cannot get past its end either.
        if matches!(action, Action::Take(_)) || self.unconsumed.get(state) == Some(&true) {
            return state;
        }
        if let Some(&copy) = copies.get(&state) {
            return copy;
        }
        let copy = self.add(action, next);
        copies.insert(state, copy);
        unlinked.push(copy);
        copy
    }
}

impl Nfa {
    /// Gives a column to each memo whose verdicts no back-reference can change.
    pub(super) fn number_memos(&mut self) {
        let mut leads_to_reference = vec![false; self.states.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (index, State { action, next }) in self.states.iter().enumerate().skip(1) {
                let leads = leads_to_reference[*next]
                    || match *action {
                        Action::Split(other) | Action::Around(other) => leads_to_reference[other],
                        action => matches!(action, Action::Reference(_)),
                    };
                has_changed |= std::mem::replace(&mut leads_to_reference[index], leads) != leads;
            }
        }
        let mut columns = 0..;
        for (State { action, .. }, is_brief) in self.states.iter_mut().zip(leads_to_reference) {
            if let Action::Memo(_) = action {
                *action = if is_brief {
                    Action::BriefMemo
                } else {
                    Action::Memo(columns.next().unwrap_or(0))
                };
            }
        }
    }

    pub fn memo_columns(&self) -> usize {
        self.states.iter().filter(|state| matches!(state.action, Action::Memo(_))).count()
    }
}
