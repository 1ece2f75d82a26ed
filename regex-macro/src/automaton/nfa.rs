//! Thompson's construction, with the same order of preference as `regex`'s, empty loops included.

use std::collections::BTreeMap;

use crate::analyse::shape::Length;
use crate::tree::{Class, Count, Direction, Kind, Look, Node};

/// What a state does before it moves on to its `next`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Match,
    /// Consumes a member of the class with this index.
    Take(usize),
    /// Tries this other state first.
    Split(usize),
    Save(usize),
    Look(Look),
    /// Sits out the rest of a multi-byte character, where other threads move by bytes.
    Wait,
}

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub action: Action,
    pub next: usize,
}

/// State 0 is the match.
#[derive(Debug)]
pub struct Nfa {
    pub states: Vec<State>,
    pub start: usize,
    pub classes: Vec<Class>,
}

impl Nfa {
    pub fn new(node: &Node, direction: Direction, utf8: bool) -> Self {
        let nfa = Self {
            states: vec![State { action: Action::Match, next: 0 }],
            start: 0,
            classes: Vec::new(),
        };
        let mut builder = Builder { nfa, direction, utf8, class_indices: BTreeMap::new() };
        builder.nfa.start = builder.node(node, 0);
        builder.nfa
    }

    /// How many threads can be alive at once.
    pub fn threads(&self) -> usize {
        self.states
            .iter()
            .filter(|state| matches!(state.action, Action::Take(_) | Action::Wait))
            .count()
    }

    /// How many states leave work for later while a thread is followed.
    pub fn forks(&self) -> usize {
        self.states
            .iter()
            .filter(|state| matches!(state.action, Action::Split(_) | Action::Save(_)))
            .count()
    }

    /// The words of working space that the runtime needs in order to track `slots` capture slots.
    pub fn space(&self, slots: usize) -> usize {
        self.states.len() + 2 * self.forks() + slots + 2 * self.threads() * (1 + slots)
    }

    pub fn looks(&self) -> impl Iterator<Item = Look> {
        self.states.iter().filter_map(|state| match state.action {
            Action::Look(look) => Some(look),
            _ => None,
        })
    }
}

struct Builder {
    nfa: Nfa,
    direction: Direction,
    utf8: bool,
    class_indices: BTreeMap<Class, usize>,
}

/// Each method returns the state that matches its argument and then goes on to `next`.
impl Builder {
    fn add(&mut self, action: Action, next: usize) -> usize {
        self.nfa.states.push(State { action, next });
        self.nfa.states.len() - 1
    }

    fn node(&mut self, node: &Node, next: usize) -> usize {
        match &node.kind {
            Kind::Unit(class) => {
                let next = if class.wide.is_some() && !self.utf8 {
                    self.add(Action::Wait, next)
                } else {
                    next
                };
                let index = self.class_index(class);
                self.add(Action::Take(index), next)
            }
            Kind::Look(look) => self.add(Action::Look(*look), next),
            Kind::Concat(parts) => match self.direction {
                Direction::Forward => {
                    parts.iter().rev().fold(next, |next, part| self.node(part, next))
                }
                Direction::Backward => parts.iter().fold(next, |next, part| self.node(part, next)),
            },
            Kind::Alternation(branches) => {
                let starts: Vec<usize> =
                    branches.iter().map(|branch| self.node(branch, next)).collect();
                starts
                    .into_iter()
                    .rev()
                    .reduce(|others, start| self.add(Action::Split(start), others))
                    .unwrap_or(next)
            }
            Kind::Repeat(body, count) => self.repeat(body, *count, next),
            Kind::Around(..) | Kind::Atomic(_) | Kind::BackReference { .. } => unreachable!(),
            Kind::Group(body, index) => {
                let close = self.add(Action::Save(2 * index + 1), next);
                let start = self.node(body, close);
                self.add(Action::Save(2 * index), start)
            }
        }
    }

    fn repeat(&mut self, body: &Node, count: Count, next: usize) -> usize {
        let fork = |again: usize| match count.greedy {
            true => State { action: Action::Split(again), next },
            false => State { action: Action::Split(next), next: again },
        };
        let (mut start, mut required) = (next, count.min);
        if let Some(max) = count.max {
            for _ in count.min..max {
                let optional = fork(self.node(body, start));
                start = self.add(optional.action, optional.next);
            }
        } else {
            let round_end = self.add(Action::Match, 0);
            start = self.node(body, round_end);
            self.nfa.states[round_end] = fork(start);
            if count.min > 0 {
                required -= 1;
            } else if Length::of(body).min > 0 {
                start = round_end;
            } else {
                // As `(?:x+)?`: an empty round must reach the exit before any later branch of the body.
                start = self.add(fork(start).action, fork(start).next);
            }
        }
        (0..required).fold(start, |next, _| self.node(body, next))
    }

    fn class_index(&mut self, class: &Class) -> usize {
        *self.class_indices.entry(class.clone()).or_insert_with(|| {
            self.nfa.classes.push(class.clone());
            self.nfa.classes.len() - 1
        })
    }
}
