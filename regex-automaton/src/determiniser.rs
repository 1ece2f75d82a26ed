//! The subset construction, one step at a time.
//!
//! A DFA state is a list of NFA states, its *threads*, with a [`Header`]. Assertions can look at the
//! next symbol, so a step has two halves: [`close`](Determiniser::close) follows what consumes
//! nothing, given that symbol's traits, and [`take`](Determiniser::take) moves over it.

use crate::look::{Look, Traits};
use crate::nfa::{Instruction, Nfa, Size, op, peek};

/// The question that a DFA is asked, which decides the state that it starts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Where does the preferred match from here end?
    Anchored,
    /// Where does any match from here end?
    AnchoredAny,
    /// Where does the preferred match from the leftmost start end?
    Leftmost,
    /// Where does any match from here or later end?
    Any,
    /// Where could a match end that is already under way here?
    Inside,
}

/// All of a state but its threads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Header {
    /// Those of the symbol that was read last.
    pub passed: Traits,
    /// Whether a new thread starts at each position.
    pub restarts: bool,
    /// Whether threads are in order of preference, so that a match ends all after it. Otherwise they
    /// ascend, which makes for far fewer states.
    pub is_ordered: bool,
}

impl Start {
    pub const COUNT: usize = 5;

    /// Whether a match may start at any later position too.
    #[inline]
    pub const fn restarts(self) -> bool {
        matches!(self, Self::Leftmost | Self::Any)
    }
}

pub struct Determiniser<'s> {
    nfa: &'s Nfa<'s>,
    /// Whether the DFA reads the text backwards.
    backward: bool,
    /// A bit for each NFA state.
    seen: &'s mut [usize],
    stack: &'s mut [usize],
    /// The consuming and matching states that `close` has reached, in the first `reached` words.
    closure: &'s mut [usize],
    reached: usize,
    successors: &'s mut [usize],
}

const WORD_BITS: usize = usize::BITS as usize;

impl<'s> Determiniser<'s> {
    /// The words of working space that it needs.
    pub const fn words(size: Size) -> usize {
        size.states.div_ceil(WORD_BITS) + size.forks + 2 * (size.threads + 1)
    }

    pub fn new(nfa: &'s Nfa<'s>, backward: bool, space: &'s mut [usize]) -> Self {
        let (seen, space) = space.split_at_mut(nfa.size.states.div_ceil(WORD_BITS));
        let (stack, space) = space.split_at_mut(nfa.size.forks);
        let (closure, successors) = space.split_at_mut(nfa.size.threads + 1);
        Self { nfa, backward, seen, stack, closure, reached: 0, successors }
    }

    /// The state in which to start after a symbol with these traits.
    pub fn start(&mut self, start: Start, passed: Traits) -> (Header, &[usize]) {
        let restarts = start.restarts();
        let is_ordered = matches!(start, Start::Leftmost | Start::Anchored);
        self.successors[0] = self.nfa.start;
        let mut count = usize::from(!restarts);
        if start == Start::Inside {
            for state in 0..self.nfa.size.states {
                if self.nfa.instruction(state).operation <= op::ANY {
                    self.successors[count] = state;
                    count += 1;
                }
            }
        }
        (Header { passed, restarts, is_ordered }, &self.successors[..count])
    }

    /// Follows a state's threads up to a symbol with the traits `next`. Returns whether one matches
    /// there.
    pub fn close(
        &mut self,
        header: Header,
        threads: &mut dyn Iterator<Item = usize>,
        next: Traits,
    ) -> bool {
        let (before, after) =
            if self.backward { (next, header.passed) } else { (header.passed, next) };
        let mut restart = header.restarts.then_some(self.nfa.start);
        let (mut depth, mut has_matched) = (0, false);
        self.seen.fill(0);
        self.reached = 0;
        loop {
            let mut state = if depth > 0 {
                depth -= 1;
                self.stack[depth]
            } else {
                let Some(thread) = threads.next().or_else(|| restart.take()) else {
                    return has_matched;
                };
                thread
            };
            while self.is_new(state) {
                let Instruction { operation, argument, next } = self.nfa.instruction(state);
                state = match operation {
                    op::MATCH if header.is_ordered => return true,
                    op::SYMBOL..=op::ANY | op::MATCH => {
                        has_matched |= operation == op::MATCH;
                        self.closure[self.reached] = state;
                        self.reached += 1;
                        break;
                    }
                    op::SPLIT => {
                        self.stack[depth] = next;
                        depth += 1;
                        argument
                    }
                    op::LOOK if !Look::ALL[argument].holds(before, after) => break,
                    op::PEEK if !peek_holds(argument, before, after) => break,
                    _ => next,
                };
            }
        }
    }

    /// The states at which the last `close` stopped.
    pub fn closure(&self) -> &[usize] {
        &self.closure[..self.reached]
    }

    /// The state after `symbol`, where `header` was closed for it and `has_matched` was the result.
    /// `None` if nothing can match from there.
    pub fn take(
        &mut self,
        header: Header,
        has_matched: bool,
        symbol: usize,
    ) -> Option<(Header, &[usize])> {
        let mut count = 0;
        self.seen.fill(0);
        for index in 0..self.reached {
            let instruction = self.nfa.instruction(self.closure[index]);
            if self.nfa.takes_symbol(instruction, symbol) && self.is_new(instruction.next) {
                self.successors[count] = instruction.next;
                count += 1;
            }
        }
        if !header.is_ordered && count > 1 {
            self.list_seen();
        }
        let restarts = header.restarts && !(header.is_ordered && has_matched);
        let header = Header { passed: self.nfa.alphabet.traits(symbol), restarts, ..header };
        (count > 0 || restarts).then_some((header, &self.successors[..count]))
    }

    /// Marks a state as seen, and tells whether it was not.
    #[inline(always)]
    fn is_new(&mut self, state: usize) -> bool {
        let (word, bit) = (&mut self.seen[state / WORD_BITS], 1 << (state % WORD_BITS));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    /// Makes the seen states the successors, ascending.
    fn list_seen(&mut self) {
        let (mut count, mut word) = (0, 0);
        while word < self.seen.len() {
            let mut bits = self.seen[word];
            while bits != 0 {
                self.successors[count] = word * WORD_BITS + bits.trailing_zeros() as usize;
                (count, bits) = (count + 1, bits & (bits - 1));
            }
            word += 1;
        }
    }
}

fn peek_holds(argument: usize, before: Traits, after: Traits) -> bool {
    let neighbour = if argument & peek::BEHIND != 0 { before } else { after };
    let is_member = usize::from(neighbour) & argument >> peek::TRAIT_SHIFT != 0;
    is_member != (argument & peek::NEGATED != 0)
}
