//! Simulates an NFA by keeping every live thread in order of preference. It is all `const fn`, so
//! the compiler can run it too.

use inline_regex_automaton::nfa::{Instruction, Size, body, op};

use super::nfa::{Nfa, Unit, moved};
use crate::matcher::UNSET;
use inline_regex_automaton::utf8::splits_char;

/// Marks a stack entry as a state to visit. Any other names a slot to restore.
const VISIT: usize = usize::MAX;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// The first end to be seen.
    AnyEnd,
    Preferred,
    /// The end that lies furthest.
    Longest,
}

pub(super) struct Threads<'s> {
    pub(super) nfa: &'s Nfa,
    pub(super) text: &'s [u8],
    pub(super) backward: bool,
    pub(super) goal: Goal,
    /// The number of the first capture slot that threads carry.
    first_slot: usize,
    /// When each state was last visited, and then the clock.
    times: &'s mut [usize],
    stack: &'s mut [usize],
    /// The slots of the thread in hand.
    slots: &'s mut [usize],
    /// The slots of the last match.
    pub(super) found: &'s mut [usize],
    /// A state and its slots for each thread, in the first `filled` words.
    pub(super) list: &'s mut [usize],
    pub(super) filled: usize,
    next_list: &'s mut [usize],
    /// Room for the threads of bodies.
    spare: &'s mut [usize],
}

/// How a run ended.
pub(super) enum Outcome {
    Matched(usize),
    /// No match starts before this position, which may be past the text's end.
    Idle(usize),
}

#[inline(never)]
const fn copy(to: &mut [usize], at: usize, from: &[usize], start: usize, len: usize) {
    let mut i = 0;
    while i < len {
        to[at + i] = from[start + i];
        i += 1;
    }
}

impl<'s> Threads<'s> {
    /// Threads that carry `width` slots from `first_slot` on. `space` is zeroed, and as [`Size::words`] says.
    #[inline(never)]
    pub(super) const fn new(
        nfa: &'s Nfa,
        text: &'s [u8],
        (first_slot, width): (usize, usize),
        space: &'s mut [usize],
    ) -> Self {
        let (shared, space) = space.split_at_mut(nfa.size.shared_words());
        let (times, stack) = shared.split_at_mut(nfa.size.states + 1);
        Self::within(nfa, text, (first_slot, width), nfa.threads, [times, stack, space])
    }

    #[inline(never)]
    const fn within(
        nfa: &'s Nfa,
        text: &'s [u8],
        (first_slot, width): (usize, usize),
        threads: usize,
        [times, stack, space]: [&'s mut [usize]; 3],
    ) -> Self {
        let (slots, space) = space.split_at_mut(width);
        let (found, space) = space.split_at_mut(width);
        let (list, space) = space.split_at_mut(Size::list_words(threads, width));
        let (next_list, spare) = space.split_at_mut(list.len());
        let (backward, goal, filled) = (false, Goal::Preferred, 0);
        Self {
            nfa,
            text,
            backward,
            goal,
            first_slot,
            times,
            stack,
            slots,
            found,
            list,
            filled,
            next_list,
            spare,
        }
    }

    /// Adds a thread, less preferred than all others, for a match that starts at `pos`.
    #[inline(never)]
    pub(super) const fn spawn(&mut self, pos: usize) {
        self.list[self.filled] = self.nfa.start;
        let mut slot = 0;
        while slot < self.slots.len() {
            self.list[self.filled + 1 + slot] =
                if self.first_slot + slot == 0 { pos } else { UNSET };
            slot += 1;
        }
        self.filled += 1 + slot;
    }

    /// Moves the threads on from `pos` until none is left. With `restarts`, one more starts at each
    /// later position until something matches.
    #[inline(never)]
    pub(super) const fn run(&mut self, mut pos: usize, restarts: bool) -> Outcome {
        let mut end = None;
        loop {
            let unit = Unit::at(self.text, pos, self.backward);
            if self.step(pos, unit) {
                end = Some(pos);
            }
            pos = match unit {
                Some(unit) => moved(pos, self.nfa.stride(unit), self.backward),
                None => pos + 1,
            };
            match end {
                Some(end) if self.filled == 0 => return Outcome::Matched(end),
                None if self.filled == 0 => return Outcome::Idle(pos),
                None if restarts => self.spawn(pos),
                _ => {}
            }
        }
    }

    /// Moves every thread over `unit`, which lies at `pos`. Returns whether one matched before it.
    pub(super) const fn step(&mut self, pos: usize, unit: Option<Unit>) -> bool {
        let (nfa, width, clock) = (self.nfa, self.slots.len(), self.times.len() - 1);
        self.times[clock] += 1;
        let now = self.times[clock];
        let (mut thread, mut filled, mut matched) = (0, 0, false);
        'threads: while thread < self.filled {
            let mut state = self.list[thread];
            copy(self.slots, 0, self.list, thread + 1, width);
            thread += 1 + width;

            // Depth first through everything that the thread reaches without consuming.
            let mut depth = 0;
            loop {
                while self.times[state] != now {
                    self.times[state] = now;
                    let instruction = nfa.instruction(state);
                    let Instruction { operation, argument, mut next } = instruction;
                    match operation {
                        op::WAIT if !splits_char(self.text, pos) => {}
                        op::BYTE..=op::WAIT => {
                            let Some(unit) = unit else { break };
                            if operation == op::WAIT || nfa.takes(instruction, unit).is_some() {
                                self.next_list[filled] =
                                    if operation == op::WAIT { state } else { next };
                                copy(self.next_list, filled + 1, self.slots, 0, width);
                                filled += 1 + width;
                            }
                            break;
                        }
                        op::MATCH => {
                            copy(self.found, 0, self.slots, 0, width);
                            matched = true;
                            match self.goal {
                                Goal::AnyEnd => filled = 0,
                                Goal::Preferred => {}
                                Goal::Longest => break,
                            }
                            break 'threads;
                        }
                        op::SPLIT => {
                            (self.stack[depth], self.stack[depth + 1]) = (VISIT, next);
                            (depth, next) = (depth + 2, argument);
                        }
                        op::SAVE => {
                            depth = self.save(argument.wrapping_sub(self.first_slot), pos, depth)
                        }
                        op::LOOK if nfa.holds(argument, self.text, pos) => {}
                        op::JUMP => {}
                        op::AROUND | op::ATOMIC => match self.body(instruction, pos, depth) {
                            Some(after) => (next, depth) = after,
                            None => break,
                        },
                        _ => break,
                    }
                    state = next;
                }
                while depth > 0 && self.stack[depth - 2] != VISIT {
                    depth -= 2;
                    self.slots[self.stack[depth]] = self.stack[depth + 1];
                }
                if depth == 0 {
                    break;
                }
                depth -= 2;
                state = self.stack[depth + 1];
            }
        }
        core::mem::swap(&mut self.list, &mut self.next_list);
        self.filled = filled;
        matched
    }

    /// Sets a slot, if threads carry it, until the stack unwinds. Returns the stack's new depth.
    #[inline]
    const fn save(&mut self, slot: usize, value: usize, depth: usize) -> usize {
        if slot >= self.slots.len() || self.slots[slot] == value {
            return depth;
        }
        (self.stack[depth], self.stack[depth + 1]) = (slot, self.slots[slot]);
        self.slots[slot] = value;
        depth + 2
    }

    /// Matches a body of bounded length in place. Returns the next state and the stack's new depth.
    #[inline(never)]
    const fn body(
        &mut self,
        instruction: Instruction,
        pos: usize,
        mut depth: usize,
    ) -> Option<(usize, usize)> {
        let Instruction { operation: flags, argument: threads, next: start } =
            self.nfa.instruction(instruction.argument);
        let (width, is_atomic) = (self.slots.len(), instruction.operation == op::ATOMIC);
        let space = [&mut *self.times, self.stack.split_at_mut(depth).1, &mut *self.spare];
        let mut inner =
            Threads::within(self.nfa, self.text, (self.first_slot, width), threads, space);
        inner.backward = flags & body::BACKWARD != 0;
        if !is_atomic && flags & body::HAS_GROUPS == 0 {
            inner.goal = Goal::AnyEnd;
        }
        (inner.list[0], inner.filled) = (start, 1 + width);
        copy(inner.list, 1, self.slots, 0, width);
        let end = match (inner.run(pos, false), flags & body::NEGATED != 0) {
            (Outcome::Matched(end), false) => end,
            (Outcome::Idle(_), true) => return Some((instruction.next, depth)),
            _ => return None,
        };
        let mut slot = 0;
        while slot < width {
            // `within` put the slots found after those in hand.
            depth = self.save(slot, self.spare[width + slot], depth);
            slot += 1;
        }
        let (mut next, mut at) = (instruction.next, pos);
        while is_atomic && at != end {
            let Some(unit) = Unit::at(self.text, at, self.backward) else { break };
            (next, at) = (next + 1, moved(at, self.nfa.stride(unit), self.backward));
        }
        Some((next, depth))
    }
}

impl Nfa {
    /// Whether there is a match, given `WORDS` words of working space.
    pub const fn is_match<const WORDS: usize>(&self, text: &[u8], restarts: bool) -> bool {
        let mut space = [0; WORDS];
        let mut threads = Threads::new(self, text, (0, 0), &mut space);
        threads.goal = Goal::AnyEnd;
        let mut pos = 0;
        loop {
            threads.spawn(pos);
            match threads.run(pos, restarts) {
                Outcome::Matched(_) => return true,
                Outcome::Idle(next) if restarts && next <= text.len() => pos = next,
                Outcome::Idle(_) => return false,
            }
        }
    }
}
