//! A DFA that is built while it runs: a cache, on the stack, of the steps that the NFA's threads take.

use super::nfa::{Nfa, Unit, moved};
use super::threads::{Goal, Threads};
use super::{Alphabet, Automaton, Engine, NextStart, Task};
use crate::matcher::Span;

/// The cells of the first cache, which is quick to clear, and of those that follow when it fills.
const FIRST_CELLS: usize = if cfg!(target_os = "none") { 256 } else { 2048 };
const LATER_CELLS: usize = if cfg!(target_os = "none") { 512 } else { 24 << 10 };

/// A step that is not in the cache.
const UNKNOWN: u16 = 0;
/// A step after which no thread is left and nothing has matched.
const IDLE: u16 = 1;
/// Set in any other step, which names a state, if a match ended before it.
const MATCHED: u16 = 1 << 15;

/// The context after text that has no symbol. No step from it is cached.
const NO_CONTEXT: u8 = u8::MAX;

#[derive(Debug)]
pub struct Dfa {
    pub automaton: Automaton,
    /// Its symbol 0 is for what must not be cached.
    pub alphabet: &'static Alphabet,
    /// The pattern backwards, unless it is anchored at the start.
    pub reverse: Option<Nfa>,
}

impl Engine for Dfa {
    fn search(&self, task: Task<'_>, slots: &mut [usize]) -> Option<Span> {
        self.automaton.search_by(task, slots, &|task, space| {
            let Task { text, pos, any_end, .. } = *task;
            let threads = self.automaton.threads(task, text, 0, space);
            let end = self.walk(threads, pos, usize::MAX, &mut task.next_start)?;
            let wants_start = task.next_start.is_some() && !any_end;
            Some((if wants_start { self.start(text, pos, end, space)? } else { pos }, end))
        })
    }

    fn is_slow_at_groups(&self) -> bool {
        true
    }
}

impl Dfa {
    /// The earliest start, from `floor` on, of a match that ends at `end`.
    fn start(&self, text: &[u8], floor: usize, end: usize, space: &mut [usize]) -> Option<usize> {
        // The two programs lay the space out differently.
        space.fill(0);
        let mut threads = Threads::new(self.reverse.as_ref()?, text, (0, 0), space);
        (threads.backward, threads.goal) = (true, Goal::Longest);
        let start = self.walk(threads, end, floor, &mut None);
        space.fill(0);
        start
    }

    fn walk(
        &self,
        mut threads: Threads<'_>,
        pos: usize,
        floor: usize,
        next_start: &mut Option<NextStart<'_>>,
    ) -> Option<usize> {
        let limit = floor.min(threads.text.len());
        let restarts = next_start.is_some();
        if !restarts {
            threads.spawn(pos);
        }
        let mut walk = Walk { dfa: self, threads, pos, limit, restarts, end: None, next_start };
        if walk.with_cache::<FIRST_CELLS>().is_some() {
            while walk.with_cache::<LATER_CELLS>().is_some() {}
        }
        walk.end
    }
}

/// One pass over the text. Between calls of `advance`, the state is in `threads`.
struct Walk<'w, 's, 'n> {
    dfa: &'w Dfa,
    threads: Threads<'s>,
    pos: usize,
    limit: usize,
    /// Whether a thread starts at each position, as one does until something matches.
    restarts: bool,
    end: Option<usize>,
    next_start: &'w mut Option<NextStart<'n>>,
}

impl Walk<'_, '_, '_> {
    #[inline(never)]
    fn with_cache<const CELLS: usize>(&mut self) -> Option<()> {
        self.advance(&mut Cache::new(&mut [UNKNOWN; CELLS], self.dfa.alphabet.contexts.len()))
    }

    /// Goes on until the walk is over, which gives `None`, or the cache is full.
    #[inline(never)]
    fn advance(&mut self, cache: &mut Cache<'_>) -> Option<()> {
        let mut missing = None;
        loop {
            let mut step = if self.step()? { MATCHED } else { 0 };
            loop {
                let is_idle = self.threads.filled == 0;
                if is_idle {
                    self.pos = self.next_start.as_mut()?(self.pos)?;
                }
                let context = self.context();
                let kind = u16::from(context) << 1 | u16::from(self.restarts);
                let Some(state) = cache.state(kind, &self.threads.list[..self.threads.filled])
                else {
                    return Some(());
                };
                if let Some(cell) = missing.take() {
                    cache.cells[cell] = if is_idle { IDLE } else { step | state as u16 };
                }
                let (state, symbol) = self.follow(cache.cells, state);
                if cache.cells[state + symbol] == IDLE {
                    self.pos += self.threads.nfa.stride(self.unit()?);
                    (self.threads.filled, step) = (0, 0);
                    continue;
                }
                let (kind, states) = cache.contents(state);
                self.threads.filled = states.len();
                for (thread, &state) in self.threads.list.iter_mut().zip(states) {
                    *thread = state.into();
                }
                self.restarts = kind & 1 == 1;
                missing = (symbol != 0 && kind >> 1 != NO_CONTEXT.into()).then_some(state + symbol);
                break;
            }
        }
    }

    /// What lies ahead, unless it reaches past the limit.
    #[inline(never)]
    fn unit(&self) -> Option<Unit> {
        let Threads { nfa, text, backward, .. } = self.threads;
        Unit::at(text, self.pos, backward)
            .filter(|&unit| nfa.stride(unit) <= self.pos.abs_diff(self.limit))
    }

    fn context(&self) -> u8 {
        let passed = Unit::at(self.threads.text, self.pos, !self.threads.backward);
        match passed.map_or(0, |unit| self.dfa.alphabet.symbol(unit).0) {
            0 => NO_CONTEXT,
            symbol => self.dfa.alphabet.contexts[symbol],
        }
    }

    /// Moves the threads on by one unit. Returns whether a match ended before it, unless the walk is over.
    fn step(&mut self) -> Option<bool> {
        if self.restarts {
            self.threads.spawn(self.pos);
        }
        let unit = self.unit();
        let matched = self.threads.step(self.pos, unit);
        if matched {
            (self.end, self.restarts) = (Some(self.pos), false);
        }
        self.pos = moved(self.pos, self.threads.nfa.stride(unit?), self.threads.backward);
        (self.threads.filled > 0 || self.restarts).then_some(matched)
    }

    /// Takes cached steps from `state`. Returns the state and the symbol that have none.
    #[inline(never)]
    fn follow(&mut self, cells: &[u16], mut state: usize) -> (usize, usize) {
        let Threads { nfa, text, backward, .. } = self.threads;
        let (symbols, limit) = (self.dfa.alphabet.bytes, self.limit);
        let (ahead, one) = if backward { (usize::MAX, usize::MAX) } else { (0, 1) };
        let mut pos = self.pos;
        loop {
            // Most steps end no match.
            while pos != limit {
                let (symbol, length) = match symbols[usize::from(text[pos.wrapping_add(ahead)])] {
                    0 if !backward => self.dfa.alphabet.wide_at(text, pos),
                    symbol => (symbol.into(), one),
                };
                // Adding the symbol first leaves one load between one state and the next.
                let step = cells[symbol..][state];
                if step as i16 <= IDLE as i16 {
                    break;
                }
                (state, pos) = (step.into(), pos.wrapping_add(length));
            }
            self.pos = pos;
            let Some(unit) = self.unit() else { return (state, 0) };
            let symbol = self.dfa.alphabet.symbol(unit).0;
            let step = cells[state + symbol];
            if step <= IDLE {
                return (state, symbol);
            }
            if step & MATCHED != 0 {
                self.end = Some(pos);
            }
            (state, pos) = ((step & !MATCHED).into(), moved(pos, nfa.stride(unit), backward));
        }
    }
}

/// A hash table of states. After the heads of its chains come the states: a step for each symbol,
/// the next state in the chain, a kind, the number of threads, and the threads. A state is named by
/// its first cell.
struct Cache<'c> {
    cells: &'c mut [u16],
    symbols: usize,
    used: usize,
}

impl<'c> Cache<'c> {
    const HEADER: usize = 3;

    fn new(cells: &'c mut [u16], symbols: usize) -> Self {
        Self { used: cells.len() / 32, cells, symbols }
    }

    fn contents(&self, state: usize) -> (u16, &[u16]) {
        let header = &self.cells[state + self.symbols..];
        (header[1], &header[Self::HEADER..][..header[2].into()])
    }

    /// Finds or adds a state. `None` if there is no room.
    fn state(&mut self, kind: u16, threads: &[usize]) -> Option<usize> {
        let mix = |hash: u32, &thread: &usize| (hash ^ thread as u32).wrapping_mul(0x9E37_79B1);
        let hash = threads.iter().fold(kind.into(), mix);
        let head = ((hash >> 16) as usize * (self.cells.len() / 32)) >> 16;
        let mut state = usize::from(self.cells[head]);
        while state != 0 {
            let (known_kind, known) = self.contents(state);
            if known_kind == kind
                && known.iter().map(|&state| usize::from(state)).eq(threads.iter().copied())
            {
                return Some(state);
            }
            state = self.cells[state + self.symbols].into();
        }
        let (state, link) = (self.used, self.cells[head]);
        let record =
            self.cells.get_mut(state + self.symbols..)?.get_mut(..Self::HEADER + threads.len())?;
        record[..Self::HEADER].copy_from_slice(&[link, kind, threads.len() as u16]);
        for (cell, &thread) in record[Self::HEADER..].iter_mut().zip(threads) {
            *cell = thread as u16;
        }
        self.used += self.symbols + record.len();
        self.cells[head] = state as u16;
        Some(state)
    }
}
