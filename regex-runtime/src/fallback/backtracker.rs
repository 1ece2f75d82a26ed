//! The fallback for back-references, and for look-around and atomic groups of unbounded length.
//!
//! It backtracks with a stack on the heap, and remembers the outcome of each split at each position,
//! after Fujinami and Hasuo (ESOP 2024). So no split is explored twice, unless a back-reference
//! follows it, and only such splits count towards the limit on steps.

use alloc::vec;
use alloc::vec::Vec;

use inline_regex_automaton::nfa::{Instruction, Nfa, body, moved, op, reference};

use super::memo::{BriefMemo, Memo, SUCCEEDED, Verdict};
use super::{Engine, Task};
use crate::guard::GAVE_UP;
use crate::matcher::{Span, UNSET};
use crate::text::reference::again;

/// The steps that any search may take: several times the default limit of `fancy-regex`, whose steps
/// are a little coarser.
const STEPS: u64 = 5_000_000;
/// More for each byte that the search has reached, besides one for each state. This lets quadratic
/// patterns through lines of any usual length.
const STEPS_PER_BYTE: u64 = 1024;

/// The type of [`again`].
type Again = fn(&[u8], usize, Span, bool) -> Option<usize>;

#[derive(Debug)]
pub struct Backtracker {
    pub nfa: &'static Nfa<'static>,
    /// How many splits have a column in the memo.
    pub columns: usize,
    pub slots: usize,
    /// For back-references that ignore case. Only a pattern that has one links the tables for it.
    pub caseless: Again,
}

/// Something to do or undo on the way back.
#[derive(Clone, Copy)]
enum Entry {
    /// A split, or the memo before one, whose second choice is still to try.
    Open(u32, usize),
    /// A memo whose split is on its second choice.
    Tried(u32, usize),
    Restore(u32, usize),
    Version(usize),
    Entered,
    Committed,
    /// A look-around matched, and its groups are left until the whole match is certain.
    Looked(u32, usize),
}

struct TooManySteps;

struct Search<'s> {
    machine: &'s Backtracker,
    text: &'s [u8],
    whole: bool,
    stack: Vec<Entry>,
    /// The slots, and after them one for each in which a position can be deferred.
    slots: Vec<usize>,
    memo: Memo,
    brief_memo: BriefMemo,
    /// Names the present values of the referenced groups.
    version: usize,
    versions: usize,
    steps: u64,
    origin: usize,
    reached: usize,
}

/// One run of the pattern or of a look-around's body.
#[derive(Clone, Copy)]
struct Level {
    backward: bool,
    is_body: bool,
    /// Whether it must find its groups, and so cannot stop at a remembered success.
    is_exact: bool,
}

impl Engine for Backtracker {
    fn search(&self, task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        let Task { text, mut pos, mut next_start, whole, .. } = task;
        let mut search = Search {
            machine: self,
            text,
            whole,
            stack: Vec::new(),
            slots: vec![UNSET; 2 * self.slots],
            memo: Memo::new(pos, self.columns),
            brief_memo: BriefMemo::default(),
            version: 0,
            versions: 0,
            steps: 0,
            origin: pos,
            reached: pos,
        };
        loop {
            match search.attempt(pos, slots.len() > 2) {
                Ok(Some(end)) => {
                    let found = &search.slots[..self.slots];
                    slots.iter_mut().zip(found).for_each(|(slot, found)| *slot = *found);
                    return Some((pos, end));
                }
                Ok(None) => pos = next_start.as_mut()?(pos + 1)?,
                Err(TooManySteps) => return Some((pos, GAVE_UP)),
            }
        }
    }
}

impl Search<'_> {
    fn attempt(&mut self, pos: usize, wants_groups: bool) -> Result<Option<usize>, TooManySteps> {
        let level = Level { backward: false, is_body: false, is_exact: true };
        let end = self.run(self.machine.nfa.start, pos, level)?;
        let mut index = 0;
        while wants_groups && index < self.stack.len() {
            if let Entry::Looked(body, pos) = self.stack[index] {
                self.body(body as usize, pos, true)?;
            }
            index += 1;
        }
        Ok(end)
    }

    /// On success the entries of the path stay on the stack.
    fn run(
        &mut self,
        mut state: usize,
        mut pos: usize,
        level: Level,
    ) -> Result<Option<usize>, TooManySteps> {
        let (nfa, base) = (&self.machine.nfa, self.stack.len());
        loop {
            let instruction = nfa.instruction(state);
            let Instruction { operation, argument, mut next } = instruction;
            let mut closed = 0;
            let moved_to = match operation {
                op::SYMBOL..=op::ANY => nfa
                    .unit(self.text, pos, level.backward)
                    .and_then(|unit| nfa.takes(instruction, unit))
                    .map(|len| moved(pos, len, level.backward)),
                op::MATCH if level.is_body || !self.whole || pos == self.text.len() => {
                    return Ok(Some(pos));
                }
                op::SPLIT => {
                    self.stack.push(Entry::Open(state as u32, pos));
                    next = argument;
                    Some(pos)
                }
                op::MEMO | op::BRIEF_MEMO => match *self.verdict(state, pos) {
                    SUCCEEDED if !level.is_exact => return Ok(Some(pos)),
                    0 | SUCCEEDED => {
                        self.stack.push(Entry::Open(state as u32, pos));
                        next = nfa.instruction(next).argument;
                        Some(pos)
                    }
                    failure => {
                        closed = failure - 1;
                        None
                    }
                },
                op::SAVE | op::HOLD | op::DEFER | op::SETTLE => {
                    self.save(instruction, pos);
                    Some(pos)
                }
                op::ENTER | op::COMMIT => {
                    self.stack.push(if operation == op::ENTER {
                        Entry::Entered
                    } else {
                        Entry::Committed
                    });
                    Some(pos)
                }
                op::LOOK => nfa.holds(argument, self.text, pos).then_some(pos),
                op::AROUND => self.body(argument, pos, false)?.then_some(pos),
                op::REFERENCE => self.reference(argument, pos, level.backward),
                _ => None,
            };
            (state, pos) = match moved_to {
                Some(pos) => (next, pos),
                None => match self.backtrack(base, closed)? {
                    Some(choice) => choice,
                    None => return Ok(None),
                },
            };
        }
    }

    fn save(&mut self, Instruction { operation, argument, .. }: Instruction, pos: usize) {
        let aside = self.machine.slots + argument;
        let (slot, pos) = match operation {
            op::DEFER => (aside, pos),
            op::SETTLE => (argument, self.slots[aside]),
            _ => (argument, pos),
        };
        self.stack.push(Entry::Restore(slot as u32, self.slots[slot]));
        self.slots[slot] = pos;
        if operation != op::SAVE {
            self.stack.push(Entry::Version(self.version));
            self.versions = self.versions.wrapping_add(1);
            self.version = self.versions;
        }
    }

    fn reference(&self, argument: usize, pos: usize, backward: bool) -> Option<usize> {
        let slot = 2 * (argument >> reference::GROUP_SHIFT);
        let again = if argument & reference::CASELESS == 0 { again } else { self.machine.caseless };
        let end = again(self.text, pos, (self.slots[slot], self.slots[slot + 1]), backward)?;
        let refusal = if end == pos { reference::REFUSES_EMPTY } else { reference::NEEDS_EMPTY };
        (argument & refusal == 0).then_some(end)
    }

    #[inline]
    fn verdict(&mut self, state: usize, pos: usize) -> &mut Verdict {
        match self.machine.nfa.instruction(state) {
            Instruction { operation: op::MEMO, argument, .. } => self.memo.at(argument, pos),
            _ => self.brief_memo.at(state, pos, self.version),
        }
    }

    /// Finds the latest choice above `base`, passing over those in the `closed` innermost atomic groups.
    fn backtrack(
        &mut self,
        base: usize,
        mut closed: u8,
    ) -> Result<Option<(usize, usize)>, TooManySteps> {
        let nfa = &self.machine.nfa;
        while let Some(entry) = self.pop_above(base) {
            match entry {
                Entry::Open(state, pos) | Entry::Tried(state, pos) => {
                    let mut split = nfa.instruction(state as usize);
                    let has_memo = split.operation != op::SPLIT;
                    if matches!(entry, Entry::Open(..)) && closed == 0 {
                        if split.operation == op::BRIEF_MEMO {
                            self.count_step(pos)?;
                        }
                        if has_memo {
                            self.stack.push(Entry::Tried(state, pos));
                            split = nfa.instruction(split.next);
                        }
                        return Ok(Some((split.next, pos)));
                    } else if has_memo {
                        *self.verdict(state as usize, pos) = 1 + closed;
                    }
                }
                Entry::Committed => closed += 1,
                Entry::Entered => closed = closed.saturating_sub(1),
                _ => self.undo(entry),
            }
        }
        Ok(None)
    }

    fn pop_above(&mut self, base: usize) -> Option<Entry> {
        if self.stack.len() > base { self.stack.pop() } else { None }
    }

    fn undo(&mut self, entry: Entry) {
        match entry {
            Entry::Restore(slot, value) => self.slots[slot as usize] = value,
            Entry::Version(version) => self.version = version,
            _ => {}
        }
    }

    fn count_step(&mut self, pos: usize) -> Result<(), TooManySteps> {
        self.steps += 1;
        self.reached = self.reached.max(pos);
        let per_byte = STEPS_PER_BYTE + self.machine.nfa.size.states as u64;
        let limit = STEPS + (self.reached - self.origin) as u64 * per_byte;
        if self.steps > limit { Err(TooManySteps) } else { Ok(()) }
    }

    /// Whether a look-around holds. Its groups are set now if `is_final` or if they are referenced.
    fn body(&mut self, body: usize, pos: usize, is_final: bool) -> Result<bool, TooManySteps> {
        let Instruction { operation: flags, next: start, .. } = self.machine.nfa.instruction(body);
        let is_negated = flags & body::NEGATED != 0;
        let is_exact = is_final || !is_negated && flags & body::HAS_REFERENCED_GROUPS != 0;
        let level = Level { backward: flags & body::BACKWARD != 0, is_body: true, is_exact };
        let base = self.stack.len();
        if self.run(start, pos, level)?.is_none() {
            return Ok(is_negated);
        }
        if is_exact {
            let mut kept = self.stack.split_off(base);
            kept.retain(|entry| {
                matches!(entry, Entry::Restore(..) | Entry::Version(_) | Entry::Looked(..))
            });
            self.stack.append(&mut kept);
            return Ok(true);
        }
        while let Some(entry) = self.pop_above(base) {
            match entry {
                Entry::Open(state, pos) | Entry::Tried(state, pos) => {
                    if self.machine.nfa.instruction(state as usize).operation != op::SPLIT {
                        *self.verdict(state as usize, pos) = SUCCEEDED;
                    }
                }
                _ => self.undo(entry),
            }
        }
        if !is_negated && flags & body::HAS_GROUPS != 0 {
            self.stack.push(Entry::Looked(body as u32, pos));
        }
        Ok(!is_negated)
    }
}
