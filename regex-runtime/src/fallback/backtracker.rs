//! The fallback for back-references, and for look-around and atomic groups of unbounded length.
//!
//! It backtracks with a stack on the heap, and remembers the outcome of splits at each position,
//! after Fujinami and Hasuo (ESOP 2024). So no choice is explored twice, unless a back-reference
//! follows it. Most splits are no real choice, since the next byte rules out one way. Those take
//! room on the stack and in the memo only once in each [`BLOCK`].

mod limit;
mod stack;

use alloc::alloc::{Layout, handle_alloc_error};
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use inline_regex_automaton::nfa::{Instruction, Nfa, body, moved, op, reference, way};
use inline_regex_automaton::packed::entry;

use super::memo::{BriefKey, BriefMemo, Memo, Verdict, filled};
use super::{Engine, Task};
use crate::guard::{Budget, GAVE_UP, OUT_OF_MEMORY};
use crate::matcher::{Span, UNSET};
use crate::text::reference::{Cases, Reference};
use limit::{Limit, TooManySteps};
use stack::{Entry, Stack};

/// A path with no choice asks the memo each time it enters a block of this many bytes. That is as
/// far as it can go unaware along a path that is known.
const BLOCK: usize = 32;
/// One step's time passes this many bytes of a run, or is this many of the guard's units.
const BYTES_PER_STEP: usize = 8;
const UNITS_PER_STEP: u64 = 32;

#[derive(Debug)]
pub struct Backtracker {
    pub nfa: &'static Nfa<'static>,
    pub slots: usize,
    /// How many splits have a column in the memo, and how many bits a verdict takes there.
    pub columns: usize,
    pub verdict_bits: u32,
    /// Tables of the [`way`]s that each byte leaves open, and for each state the index of its own.
    pub ways: &'static [u8],
    pub ways_of_state: &'static [u8],
    /// Present if a back-reference ignores case.
    pub cases: Option<Cases>,
    pub has_references: bool,
    /// A search ends at [`GAVE_UP`] after so many steps, each of which is about one instruction.
    pub steps: Option<Budget>,
    /// Or after so many retries that a back-reference follows, outside look-around and atomic groups.
    pub retries: Option<Budget>,
    /// Whether it ends at [`OUT_OF_MEMORY`], rather than abort.
    pub is_fallible: bool,
}

enum Stop {
    TooManySteps,
    OutOfMemory,
}

impl From<TooManySteps> for Stop {
    fn from(_: TooManySteps) -> Self {
        Self::TooManySteps
    }
}

impl From<TryReserveError> for Stop {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl Engine for Backtracker {
    fn search(&self, task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        let pos = task.pos;
        match Search::new(self, &task, slots.len() > 2).and_then(|search| search.all(task, slots)) {
            Ok(span) => span,
            Err(Stop::TooManySteps) => Some((pos, GAVE_UP)),
            Err(Stop::OutOfMemory) if self.is_fallible => Some((pos, OUT_OF_MEMORY)),
            Err(Stop::OutOfMemory) => handle_alloc_error(Layout::new::<usize>()),
        }
    }
}

struct Search<'s> {
    machine: &'s Backtracker,
    text: &'s [u8],
    whole: bool,
    wants_groups: bool,
    /// Where this attempt began.
    start: usize,
    stack: Stack,
    /// What backtracking puts back: the two that are named below, the slots, and then for each slot
    /// one in which a position can be deferred.
    registers: Vec<Register>,
    /// Changes wherever backtracking could stop. A register is saved only once in between.
    epoch: u64,
    /// The registers at the end of a look-around, while its path is unwound.
    found: Vec<usize>,
    /// The look-arounds on the path whose groups are left until the match is certain.
    looked: Vec<Thread>,
    /// How many atomic groups are open.
    atomic_depth: usize,
    versions: usize,
    memo: Memo,
    brief_memo: BriefMemo,
    limit: Limit,
}

#[derive(Clone, Copy)]
struct Register {
    value: usize,
    saved_in: u64,
}

/// The registers that name the present values of the referenced groups, and count the `looked`.
const VERSION: usize = 0;
const LOOKED: usize = 1;
const FIRST_SLOT: usize = 2;

#[derive(Clone, Copy)]
struct Thread {
    state: usize,
    pos: usize,
}

/// One run of the pattern or of a look-around's body.
#[derive(Clone, Copy)]
struct Level {
    backward: bool,
    is_body: bool,
    /// Whether it is anywhere inside a look-behind, and so may need verdicts from before the start.
    is_behind: bool,
    /// Whether it must find its groups, and so cannot stop at a remembered success.
    is_exact: bool,
    /// How many entries on the stack belong to the levels around it.
    base: usize,
}

/// What one instruction comes to.
enum Outcome {
    Next(Thread),
    Match,
    /// After closing this many atomic groups.
    Failure {
        closed: u8,
    },
}

const FAILURE: Outcome = Outcome::Failure { closed: 0 };

impl<'s> Search<'s> {
    fn new<'t: 's>(
        machine: &'s Backtracker,
        task: &Task<'t>,
        wants_groups: bool,
    ) -> Result<Self, Stop> {
        let unset = Register { value: UNSET, saved_in: 0 };
        let mut registers = filled(FIRST_SLOT + 2 * machine.slots, unset)?;
        (registers[VERSION].value, registers[LOOKED].value) = (0, 0);
        Ok(Self {
            machine,
            text: task.text,
            whole: task.whole,
            wants_groups,
            start: task.pos,
            stack: Stack::default(),
            registers,
            epoch: 0,
            found: Vec::new(),
            looked: Vec::new(),
            atomic_depth: 0,
            versions: 0,
            memo: Memo::new(machine.columns, machine.verdict_bits)?,
            brief_memo: BriefMemo::default(),
            limit: Limit::new(task.pos, machine.steps, machine.retries),
        })
    }

    /// Tries each start in turn.
    fn all(mut self, mut task: Task<'_>, slots: &mut [usize]) -> Result<Option<Span>, Stop> {
        let level =
            Level { backward: false, is_body: false, is_behind: false, is_exact: true, base: 0 };
        let end = loop {
            self.limit.reached = self.limit.reached.max(self.start);
            if let Some(end) =
                self.run(Thread { state: self.machine.nfa.start, pos: self.start }, level)?
            {
                break end;
            }
            let next = task.next_start.as_mut().and_then(|next_start| next_start(self.start + 1));
            let Some(start) = next else { return Ok(None) };
            self.start = start;
        };
        let mut index = 0;
        while index < self.registers[LOOKED].value {
            self.look_around(self.looked[index], level, true)?;
            index += 1;
        }
        let found = &self.registers[FIRST_SLOT..][..self.machine.slots];
        slots.iter_mut().zip(found).for_each(|(slot, found)| *slot = found.value);
        Ok(Some((self.start, end)))
    }

    /// On success the entries of the path stay on the stack.
    fn run(&mut self, mut thread: Thread, level: Level) -> Result<Option<usize>, Stop> {
        // The block in which the path last asked the memo, unless it has branched since.
        let mut asked = None;
        self.epoch += 1;
        loop {
            self.limit.count(1)?;
            thread = match self.execute(thread, level, &mut asked)? {
                Outcome::Next(next) => next,
                Outcome::Match => return Ok(Some(thread.pos)),
                Outcome::Failure { closed } => match self.backtrack(level, closed, &mut asked)? {
                    Some(other) => other,
                    None => return Ok(None),
                },
            };
        }
    }

    #[inline(always)]
    fn execute(
        &mut self,
        thread: Thread,
        level: Level,
        asked: &mut Option<usize>,
    ) -> Result<Outcome, Stop> {
        let (nfa, Thread { state, pos }) = (self.machine.nfa, thread);
        let instruction = nfa.instruction(state);
        let Instruction { operation, argument, next } = instruction;
        let end = match operation {
            op::SYMBOL..=op::ANY => nfa
                .unit(self.text, pos, level.backward)
                .and_then(|unit| nfa.takes(instruction, unit))
                .map(|length| moved(pos, length, level.backward)),
            op::MATCH if level.is_body || !self.whole || pos == self.text.len() => {
                return Ok(Outcome::Match);
            }
            op::SPLIT | op::MEMO | op::BRIEF_MEMO => {
                return self.choose(thread, instruction, level, asked);
            }
            op::SAVE if !self.wants_groups => Some(pos),
            op::SAVE | op::HOLD | op::DEFER | op::SETTLE => {
                self.save(instruction, pos).map(|()| Some(pos))?
            }
            op::ENTER => self.enter().map(|()| Some(pos))?,
            op::COMMIT => self.commit(level).map(|()| Some(pos))?,
            op::LOOK => nfa.holds(argument, self.text, pos).then_some(pos),
            op::AROUND => {
                self.look_around(Thread { state: argument, pos }, level, false)?.then_some(pos)
            }
            op::REFERENCE => self.reference(argument, pos, level.backward)?,
            _ => None,
        };
        Ok(end.map_or(FAILURE, |pos| Outcome::Next(Thread { state: next, pos })))
    }

    /// Takes the first way of a split that the next byte leaves open.
    #[inline(always)]
    fn choose(
        &mut self,
        Thread { state, mut pos }: Thread,
        instruction: Instruction,
        level: Level,
        asked: &mut Option<usize>,
    ) -> Result<Outcome, Stop> {
        let Backtracker { nfa, ways, ways_of_state, .. } = self.machine;
        let (table, text): (&[u8; 256], _) = (entry(ways, ways_of_state[state].into()), self.text);
        let ways_at = |pos: usize| match text.get(pos.wrapping_sub(level.backward.into())) {
            Some(&byte) => table[usize::from(byte)],
            None => way::BOTH,
        };
        let (ways, block, has_memo) =
            (ways_at(pos), pos / BLOCK, instruction.operation != op::SPLIT);
        if ways == 0 {
            return Ok(FAILURE);
        } else if has_memo && (ways == way::BOTH || *asked != Some(block)) {
            match self.verdict(state, instruction, pos) {
                Verdict::Succeeded if !level.is_exact => return Ok(Outcome::Match),
                Verdict::Failed { closed } => return Ok(Outcome::Failure { closed }),
                _ if ways == way::BOTH => self.branch(Entry::Open { state, pos })?,
                _ => self.branch(Entry::Tried { state, pos })?,
            }
            (*asked, self.limit.reached) = (Some(block), self.limit.reached.max(pos));
        } else if ways == way::BOTH {
            self.branch(Entry::Open { state, pos })?;
            *asked = None;
        }
        if ways & way::AGAIN != 0 {
            let from = pos;
            while pos / BLOCK == block && ways_at(pos) & way::AGAIN != 0 {
                pos = moved(pos, 1, level.backward);
            }
            self.limit.count((from.abs_diff(pos) / BYTES_PER_STEP) as u64)?;
            return Ok(Outcome::Next(Thread { state, pos }));
        }
        let split = if has_memo { nfa.instruction(instruction.next) } else { instruction };
        let state = if ways & way::FIRST != 0 { split.argument } else { split.next };
        Ok(Outcome::Next(Thread { state, pos }))
    }

    #[inline(always)]
    fn branch(&mut self, entry: Entry) -> Result<(), Stop> {
        self.epoch += 1;
        self.limit.count(2)?;
        Ok(self.stack.push(entry)?)
    }

    /// Finds the latest choice of the level, passing over those in the `closed` innermost atomic groups.
    fn backtrack(
        &mut self,
        level: Level,
        mut closed: u8,
        asked: &mut Option<usize>,
    ) -> Result<Option<Thread>, Stop> {
        let nfa = self.machine.nfa;
        self.epoch += 1;
        while let Some(entry) = self.stack.pop_above(level.base) {
            match entry {
                Entry::Open { state, pos } if closed == 0 => {
                    let mut split = nfa.instruction(state);
                    if split.operation == op::BRIEF_MEMO && !level.is_body && self.atomic_depth == 0
                    {
                        self.limit.count_retry()?;
                    }
                    *asked = None;
                    if split.operation != op::SPLIT {
                        self.branch(Entry::Tried { state, pos })?;
                        (split, *asked) = (nfa.instruction(split.next), Some(pos / BLOCK));
                    }
                    return Ok(Some(Thread { state: split.next, pos }));
                }
                Entry::Open { state, pos } | Entry::Tried { state, pos } => {
                    self.remember(Thread { state, pos }, Verdict::Failed { closed }, level)?
                }
                Entry::Restore { register, value } => self.registers[register].value = value,
                Entry::Committed => {
                    (closed, self.atomic_depth) = (closed + 1, self.atomic_depth + 1)
                }
                Entry::Entered => {
                    (closed, self.atomic_depth) = (closed.saturating_sub(1), self.atomic_depth - 1)
                }
            }
        }
        Ok(None)
    }

    #[inline(always)]
    fn verdict(&self, state: usize, memo: Instruction, pos: usize) -> Verdict {
        match memo.operation {
            op::MEMO => self.memo.get(memo.argument, pos),
            _ => {
                self.brief_memo.get(BriefKey { state, pos, version: self.registers[VERSION].value })
            }
        }
    }

    fn remember(
        &mut self,
        Thread { state, pos }: Thread,
        verdict: Verdict,
        level: Level,
    ) -> Result<(), Stop> {
        let (memo, version) = (self.machine.nfa.instruction(state), self.registers[VERSION].value);
        let floor = if level.is_behind { 0 } else { self.start };
        match memo.operation {
            op::MEMO => self.memo.set(memo.argument, pos, verdict, floor)?,
            op::BRIEF_MEMO => self.brief_memo.set(BriefKey { state, pos, version }, verdict)?,
            _ => {}
        }
        Ok(())
    }

    fn set(&mut self, register: usize, value: usize) -> Result<(), Stop> {
        let new = Register { value, saved_in: self.epoch };
        let old = core::mem::replace(&mut self.registers[register], new);
        if old.saved_in != self.epoch {
            self.limit.count(1)?;
            self.stack.push(Entry::Restore { register, value: old.value })?;
        }
        Ok(())
    }

    fn save(
        &mut self,
        Instruction { operation, argument, .. }: Instruction,
        pos: usize,
    ) -> Result<(), Stop> {
        let (slot, aside) = (FIRST_SLOT + argument, FIRST_SLOT + self.machine.slots + argument);
        match operation {
            op::DEFER => self.set(aside, pos)?,
            op::SETTLE => self.set(slot, self.registers[aside].value)?,
            _ => self.set(slot, pos)?,
        }
        if operation != op::SAVE {
            self.versions = self.versions.wrapping_add(1);
            self.set(VERSION, self.versions)?;
        }
        Ok(())
    }

    fn enter(&mut self) -> Result<(), Stop> {
        self.atomic_depth += 1;
        Ok(self.stack.push(Entry::Entered)?)
    }

    /// A group that has left nothing on the stack needs no marks there.
    fn commit(&mut self, level: Level) -> Result<(), Stop> {
        self.atomic_depth -= 1;
        if let Some(last) = self.stack.pop_above(level.base).filter(|&last| last != Entry::Entered)
        {
            self.stack.push(last)?;
            self.stack.push(Entry::Committed)?;
        }
        Ok(())
    }

    fn reference(
        &mut self,
        argument: usize,
        pos: usize,
        backward: bool,
    ) -> Result<Option<usize>, Stop> {
        let slot = FIRST_SLOT + 2 * (argument >> reference::GROUP_SHIFT);
        let group = self.registers[slot].value..self.registers[slot + 1].value;
        let cases = self.machine.cases.filter(|_| argument & reference::CASELESS != 0);
        let mut price = 0;
        let end =
            Reference { backward, cases }.beyond_copy(self.text, pos, group, |due| price = due);
        self.limit.count(price / UNITS_PER_STEP)?;
        let refusal =
            if end == Some(pos) { reference::REFUSES_EMPTY } else { reference::NEEDS_EMPTY };
        Ok(end.filter(|_| argument & refusal == 0))
    }

    /// Whether the look-around holds whose header is the thread's state. Finding its groups could
    /// take a search beyond linear time, so that waits until it `is_final`, unless there are
    /// back-references, which may depend on them or they on those.
    fn look_around(&mut self, header: Thread, outer: Level, is_final: bool) -> Result<bool, Stop> {
        let Instruction { operation: flags, next: state, .. } =
            self.machine.nfa.instruction(header.state);
        let (backward, is_negated) = (flags & body::BACKWARD != 0, flags & body::NEGATED != 0);
        let sets_groups = !is_negated && flags & body::HAS_GROUPS != 0;
        let level = Level {
            backward,
            is_body: true,
            is_behind: outer.is_behind || backward,
            is_exact: sets_groups && (is_final || self.machine.has_references),
            base: self.stack.len(),
        };
        if self.run(Thread { state, ..header }, level)?.is_none() {
            return Ok(is_negated);
        }
        if level.is_exact {
            self.unwind_keeping_registers(level)?;
        } else {
            self.unwind(level)?;
            if sets_groups && self.wants_groups {
                self.looked.truncate(self.registers[LOOKED].value);
                self.looked.try_reserve(1)?;
                self.looked.push(header);
                self.set(LOOKED, self.looked.len())?;
            }
        }
        Ok(!is_negated)
    }

    /// Takes back the path of a look-around that has matched, and remembers where it led.
    fn unwind(&mut self, level: Level) -> Result<(), Stop> {
        self.epoch += 1;
        while let Some(entry) = self.stack.pop_above(level.base) {
            match entry {
                Entry::Open { state, pos } | Entry::Tried { state, pos } => {
                    self.remember(Thread { state, pos }, Verdict::Succeeded, level)?
                }
                Entry::Restore { register, value } => self.registers[register].value = value,
                Entry::Entered | Entry::Committed => {}
            }
        }
        Ok(())
    }

    fn unwind_keeping_registers(&mut self, level: Level) -> Result<(), Stop> {
        self.found.clear();
        self.found.try_reserve(self.registers.len())?;
        self.found.extend(self.registers.iter().map(|register| register.value));
        self.limit.count((self.found.len() / 4) as u64)?;
        self.unwind(level)?;
        for register in 0..self.found.len() {
            if self.found[register] != self.registers[register].value {
                self.set(register, self.found[register])?;
            }
        }
        Ok(())
    }
}
