//! Simulates an NFA by keeping every live thread in order of preference. It is all `const fn`, so
//! the compiler can run it too. It counts each call towards a limit, so the steps index slices rather
//! than split them.

#[cfg(feature = "alloc")]
pub(super) mod paused;

use inline_regex_automaton::nfa::{Instruction, Nfa, Size, Unit, body, moved, op};
use inline_regex_automaton::utf8::splits_char;

use crate::matcher::UNSET;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// The first end to be seen.
    AnyEnd,
    Preferred,
    /// The end that lies furthest.
    Longest,
}

/// The capture slots that threads carry.
#[derive(Clone, Copy)]
pub(super) struct SlotWindow {
    pub(super) first: usize,
    pub(super) width: usize,
}

impl SlotWindow {
    pub(super) const NONE: Self = Self { first: 0, width: 0 };
    /// Only where the match began.
    pub(super) const START: Self = Self { first: 0, width: 1 };
}

/// How a run ended.
pub(super) enum Outcome {
    Matched(usize),
    /// No match starts before this position, which may be past the text's end.
    Idle(usize),
}

/// Threads, each a state followed by its slots, in the first `filled` words.
struct List<'s> {
    words: &'s mut [usize],
    filled: usize,
}

impl List<'_> {
    #[inline(never)]
    const fn push(&mut self, state: usize, mut slots: &[usize]) {
        self.words[self.filled] = state;
        self.filled += 1;
        while let [slot, later @ ..] = slots {
            self.words[self.filled] = *slot;
            (self.filled, slots) = (self.filled + 1, later);
        }
    }
}

/// What is left to do once the path in hand ends.
enum Frame {
    Visit { state: usize },
    Restore { slot: usize, value: usize },
}

/// Frames of two words each, in the first `depth` words.
struct Frames<'s> {
    words: &'s mut [usize],
    depth: usize,
}

impl Frames<'_> {
    /// Stands where a `Restore` has its slot.
    const VISIT: usize = usize::MAX;

    #[inline]
    const fn push(&mut self, frame: Frame) {
        (self.words[self.depth], self.words[self.depth + 1]) = match frame {
            Frame::Visit { state } => (Self::VISIT, state),
            Frame::Restore { slot, value } => (slot, value),
        };
        self.depth += 2;
    }

    #[inline]
    const fn pop(&mut self) -> Option<Frame> {
        if self.depth == 0 {
            return None;
        }
        self.depth -= 2;
        Some(match (self.words[self.depth], self.words[self.depth + 1]) {
            (Self::VISIT, state) => Frame::Visit { state },
            (slot, value) => Frame::Restore { slot, value },
        })
    }
}

/// The working space that a body borrows from the threads around it.
struct Shared<'s> {
    /// When each state was last visited, and then the clock.
    times: &'s mut [usize],
    frames: Frames<'s>,
    /// Room for the threads of bodies.
    spare: &'s mut [usize],
}

pub(super) struct Threads<'s> {
    nfa: &'s Nfa<'s>,
    text: &'s [u8],
    backward: bool,
    pub(super) goal: Goal,
    window: SlotWindow,
    shared: Shared<'s>,
    /// The slots of the thread in hand.
    slots: &'s mut [usize],
    /// The slots of the last match.
    pub(super) found: &'s mut [usize],
    list: List<'s>,
    next_list: List<'s>,
    /// Whether a thread has asked what follows the text. In a stream, more of it may.
    has_met_end: bool,
}

/// Where a step is taken, and the time by which it marks the states that it visits.
#[derive(Clone, Copy)]
struct Step {
    pos: usize,
    unit: Option<Unit>,
    time: usize,
}

#[inline(never)]
const fn copy(to: &mut [usize], from: &[usize], first: usize, length: usize) {
    let mut index = 0;
    while index < length {
        to[index] = from[first + index];
        index += 1;
    }
}

impl<'s> Threads<'s> {
    /// `space` is as [`Size::words`] says, and zeroed or left by other threads through this NFA.
    #[inline(never)]
    pub(super) const fn new(
        nfa: &'s Nfa<'s>,
        text: &'s [u8],
        window: SlotWindow,
        space: &'s mut [usize],
    ) -> Self {
        let (shared, spare) = space.split_at_mut(nfa.size.shared_words());
        let (times, words) = shared.split_at_mut(nfa.size.states + 1);
        let shared = Shared { times, frames: Frames { words, depth: 0 }, spare };
        Self::within(nfa, text, window, nfa.size.outer_threads, shared)
    }

    #[inline(never)]
    const fn within(
        nfa: &'s Nfa<'s>,
        text: &'s [u8],
        window: SlotWindow,
        threads: usize,
        Shared { times, frames, spare }: Shared<'s>,
    ) -> Self {
        let (found, spare) = spare.split_at_mut(window.width);
        let (slots, spare) = spare.split_at_mut(window.width);
        let (list, spare) = spare.split_at_mut(Size::list_words(threads, window.width));
        let (next_list, spare) = spare.split_at_mut(list.len());
        Self {
            nfa,
            text,
            backward: false,
            goal: Goal::Preferred,
            window,
            shared: Shared { times, frames, spare },
            slots,
            found,
            list: List { words: list, filled: 0 },
            next_list: List { words: next_list, filled: 0 },
            has_met_end: false,
        }
    }

    /// Adds a thread, less preferred than all others, for a match that starts at `pos`.
    #[inline(never)]
    pub(super) const fn spawn(&mut self, pos: usize) {
        let mut slot = 0;
        while slot < self.slots.len() {
            self.slots[slot] = if self.window.first + slot == 0 { pos } else { UNSET };
            slot += 1;
        }
        self.list.push(self.nfa.start, self.slots);
    }

    /// Moves the threads on from `pos` until none is left. With `restarts`, one more starts at each
    /// later position until something matches.
    #[inline(never)]
    pub(super) const fn run(&mut self, mut pos: usize, restarts: bool) -> Outcome {
        let mut end = None;
        loop {
            let step = self.begin_step(pos);
            if self.step(step) {
                end = Some(pos);
            }
            pos = match step.unit {
                Some(unit) => moved(pos, self.nfa.stride(unit), self.backward),
                None => pos + 1,
            };
            match end {
                Some(end) if self.list.filled == 0 => return Outcome::Matched(end),
                None if self.list.filled == 0 => return Outcome::Idle(pos),
                None if restarts => self.spawn(pos),
                _ => {}
            }
        }
    }

    #[inline(always)]
    const fn begin_step(&mut self, pos: usize) -> Step {
        let clock = self.shared.times.len() - 1;
        self.shared.times[clock] += 1;
        let unit = self.nfa.unit(self.text, pos, self.backward);
        Step { pos, unit, time: self.shared.times[clock] }
    }

    #[inline(always)]
    const fn end_step(&mut self) {
        core::mem::swap(&mut self.list, &mut self.next_list);
        self.next_list.filled = 0;
    }

    /// Moves every thread over the step's unit. Returns whether one matched before it.
    const fn step(&mut self, step: Step) -> bool {
        let (mut thread, mut has_matched) = (0, false);
        while thread < self.list.filled {
            copy(self.slots, self.list.words, thread + 1, self.window.width);
            has_matched |= self.explore(self.list.words[thread], step);
            thread += 1 + self.window.width;
            match self.goal {
                Goal::AnyEnd if has_matched => self.next_list.filled = 0,
                Goal::Preferred if has_matched => {}
                _ => continue,
            }
            break;
        }
        self.end_step();
        has_matched
    }

    /// Goes depth first through all that one thread reaches without consuming. Returns whether it matches.
    #[inline(always)]
    const fn explore(&mut self, mut state: usize, step: Step) -> bool {
        let mut has_matched = false;
        loop {
            has_matched |= self.follow(state, step);
            if has_matched && !matches!(self.goal, Goal::Longest) {
                self.shared.frames.depth = 0;
            }
            state = loop {
                match self.shared.frames.pop() {
                    Some(Frame::Restore { slot, value }) => self.slots[slot] = value,
                    Some(Frame::Visit { state }) => break state,
                    None => return has_matched,
                }
            };
        }
    }

    /// Follows the preferred path from `state`, and leaves a frame for each choice on the way.
    /// Returns whether it ends in the match.
    #[inline(always)]
    const fn follow(&mut self, mut state: usize, Step { pos, unit, time }: Step) -> bool {
        while self.shared.times[state] != time {
            self.shared.times[state] = time;
            let instruction = self.nfa.instruction(state);
            let Instruction { operation, argument, mut next } = instruction;
            match (operation, unit) {
                (op::SYMBOL..=op::ANY, Some(unit)) => {
                    if self.nfa.takes(instruction, unit).is_some() {
                        self.next_list.push(next, self.slots);
                    }
                    break;
                }
                (op::SYMBOL..=op::ANY, None) => {
                    self.has_met_end |= !self.backward;
                    break;
                }
                (op::WAIT, _) if splits_char(self.text, pos) => {
                    self.next_list.push(state, self.slots);
                    break;
                }
                (op::MATCH, _) => {
                    copy(self.found, self.slots, 0, self.window.width);
                    return true;
                }
                (op::SPLIT, _) => {
                    self.shared.frames.push(Frame::Visit { state: next });
                    next = argument;
                }
                (op::SAVE, _) => self.save(argument.wrapping_sub(self.window.first), pos),
                (op::LOOK, _) => {
                    self.has_met_end |= pos == self.text.len();
                    if !self.nfa.holds(argument, self.text, pos) {
                        break;
                    }
                }
                (op::JUMP | op::WAIT, _) => {}
                (op::AROUND | op::ATOMIC, _) => match self.body(instruction, pos) {
                    Some(after) => next = after,
                    None => break,
                },
                _ => break,
            }
            state = next;
        }
        false
    }

    /// Sets a slot, if threads carry it, until the path in hand ends.
    #[inline]
    const fn save(&mut self, slot: usize, value: usize) {
        if slot < self.slots.len() && self.slots[slot] != value {
            self.shared.frames.push(Frame::Restore { slot, value: self.slots[slot] });
            self.slots[slot] = value;
        }
    }

    /// Matches a body of bounded length in place. Returns the next state.
    #[inline(never)]
    const fn body(&mut self, instruction: Instruction, pos: usize) -> Option<usize> {
        let Instruction { operation: flags, argument: threads, next: start } =
            self.nfa.instruction(instruction.argument);
        let is_atomic = instruction.operation == op::ATOMIC;
        let Shared { times, frames, spare } = &mut self.shared;
        let frames = Frames { words: frames.words.split_at_mut(frames.depth).1, depth: 0 };
        let shared = Shared { times, frames, spare };
        let mut inner = Threads::within(self.nfa, self.text, self.window, threads, shared);
        inner.backward = flags & body::BACKWARD != 0;
        if !is_atomic && flags & body::HAS_GROUPS == 0 {
            inner.goal = Goal::AnyEnd;
        }
        inner.list.push(start, self.slots);
        let outcome = inner.run(pos, false);
        self.has_met_end |= inner.has_met_end;
        let end = match (outcome, flags & body::NEGATED != 0) {
            (Outcome::Matched(end), false) => end,
            (Outcome::Idle(_), true) => return Some(instruction.next),
            _ => return None,
        };
        let mut slot = 0;
        while slot < self.window.width {
            // `within` put the slots found at the start of the spare room.
            self.save(slot, self.shared.spare[slot]);
            slot += 1;
        }
        let (mut next, mut at) = (instruction.next, pos);
        while is_atomic && at != end {
            let Some(unit) = self.nfa.unit(self.text, at, self.backward) else { break };
            (next, at) = (next + 1, moved(at, self.nfa.stride(unit), self.backward));
        }
        Some(next)
    }
}
