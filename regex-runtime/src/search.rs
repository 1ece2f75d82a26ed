//! The outermost loop of every search: an attempt at each position where a match could start.

use crate::fallback::{Fallback, Handover, History, Next};
use crate::guard::{Account, GAVE_UP, Pace};
use crate::matcher::{Request, Span, UNSET};
use crate::platform::FLOORS_PROVEN_LOOPS;
use crate::prefilter::Cursor;
use crate::prefilter::starts::Starts;
use crate::prefilter::walk::Walk;
use inline_regex_automaton::utf8::next_boundary;

/// Where the matches of one pattern can be.
pub struct Candidates<S> {
    /// The fewest bytes in a match.
    pub shortest: usize,
    /// The most, if it must cover the text.
    pub longest: usize,
    /// If every match, or its final look-ahead, ends where the text does: the way back from there.
    pub ending: Option<Walk>,
    pub starts: S,
}

/// What the functions of an attempt share.
#[derive(Debug)]
pub struct State<'s, G = ()> {
    slots: &'s mut [usize],
    /// Where the next attempt is, if this one fails.
    pub resume: usize,
    /// See [`Request::any_end`].
    pub any_end: bool,
    pub guard: G,
}

impl<'s> State<'s> {
    /// For one attempt by proven loops, outside a search.
    #[inline(always)]
    pub fn new(slots: &'s mut [usize]) -> Self {
        Self { slots, resume: 0, any_end: false, guard: () }
    }
}

impl<G> State<'_, G> {
    /// Puts `marks` in the slots from `first` on, if the caller wants them.
    #[inline(always)]
    pub fn fill(&mut self, first: usize, marks: &[usize]) {
        if let Some(slots) = self.slots.get_mut(first..first + marks.len()) {
            slots.copy_from_slice(marks);
        }
    }

    /// The same, but leaves what a later round of a loop has put there.
    #[inline]
    pub fn fill_unset(&mut self, first: usize, marks: &[usize]) {
        for (slot, &mark) in self.slots.iter_mut().skip(first).zip(marks) {
            if *slot == UNSET {
                *slot = mark;
            }
        }
    }

    /// Takes back what a function put in a slot, since only a part of the pattern has matched.
    #[inline]
    pub fn take(&mut self, slot: usize, otherwise: usize) -> usize {
        match self.slots.get_mut(slot) {
            Some(slot) if *slot != UNSET => core::mem::replace(slot, UNSET),
            _ => otherwise,
        }
    }

    /// How far the last run of a match has to be read, if `bytes` hold all that it needs.
    #[inline(always)]
    pub fn enough(&self, pos: usize, bytes: usize) -> usize {
        if self.any_end { pos + bytes } else { usize::MAX }
    }

    /// The same for a run that takes characters byte by byte, and must not stop inside one.
    #[inline(always)]
    pub fn enough_chars(&self, text: &[u8], pos: usize, bytes: usize) -> usize {
        if self.any_end { next_boundary(text, pos + bytes) } else { usize::MAX }
    }
}

/// The loops: where a match from the given position ends. Passed as this pointer, they let all
/// patterns share one search in a debug build. The optimiser sees through it.
pub type Attempt<G = ()> = fn(&[u8], usize, &mut State<'_, G>) -> Option<usize>;

/// How far the attempts of one search have come.
struct Position {
    pos: usize,
    /// Whether that is the only start.
    anchored: bool,
    /// See [`Starts::next`].
    covered: usize,
    pace: Pace,
}

/// Why attempts have stopped before the text's end. The position says where.
enum Stop {
    Matched { end: usize },
    GaveUp,
    TooDense,
}

impl<S: Starts> Candidates<S> {
    /// Searches with loops that need no fallback.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(
        &self,
        text: &[u8],
        pos: usize,
        mut request: Request<'_>,
        attempt: impl Copy + Fn(&[u8], usize, &mut State<'_>) -> Option<usize>,
    ) -> Option<Span> {
        let mut at = self.first(text, pos, &mut request, Pace::ANY)?;
        let Request { cursor, slots, any_end, .. } = request;
        let state = &mut State { slots, resume: 0, any_end, guard: () };
        let end = match self.attempts(text, &mut at, cursor, state, attempt)? {
            Stop::Matched { end } => end,
            Stop::GaveUp | Stop::TooDense => GAVE_UP,
        };
        Some(filled(state.slots, (at.pos, end)))
    }

    /// Searches with the loops for as long as they cost less than `fallback` would.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search_with<G: Account>(
        &self,
        fallback: &Fallback,
        text: &[u8],
        pos: usize,
        mut request: Request<'_>,
        attempt: impl Copy + Fn(&[u8], usize, &mut State<'_, G>) -> Option<usize>,
    ) -> Option<Span> {
        let has_floor = G::CAN_GIVE_UP || FLOORS_PROVEN_LOOPS;
        let pace = if has_floor { Pace::new(fallback.attempt_price) } else { Pace::ANY };
        let mut at = self.first(text, pos, &mut request, pace)?;
        let Request { cursor, slots, any_end, .. } = request;
        let guard = G::open(at.pos, fallback.budget(slots, any_end));
        let state = &mut State { slots, resume: 0, any_end, guard };
        let mut history = History::default();
        loop {
            let gave_up = match self.attempts(text, &mut at, cursor, state, attempt)? {
                Stop::Matched { end } => return Some(filled(state.slots, (at.pos, end))),
                Stop::GaveUp => true,
                Stop::TooDense => false,
            };
            // Saying so lets the optimiser drop the DFA.
            assert!(has_floor, "loops with no floor stop only at a match");
            // Lending out a copy lets the cursor itself stay in registers.
            let mut lent = *cursor;
            let request =
                Request { cursor: &mut lent, slots: state.slots, anchored: at.anchored, any_end };
            let (starts, history) = (&self.starts, &mut history);
            let next = Handover { fallback, starts, text, pos: at.pos, request, gave_up, history }
                .decide();
            *cursor = lent;
            match next? {
                Next::Finished(span) => return Some(filled(state.slots, span)),
                Next::Loops { pos, anchored, budget, pace } => {
                    at = Position { pos, anchored, pace, ..at };
                    if let Some(budget) = budget {
                        state.guard = G::open(pos, budget);
                    }
                }
            }
        }
    }

    /// The earliest start that the text's length and end allow.
    #[inline(always)]
    fn first(
        &self,
        text: &[u8],
        mut pos: usize,
        request: &mut Request<'_>,
        pace: Pace,
    ) -> Option<Position> {
        if text.len() - pos < self.shortest || text.len() > self.longest {
            return None;
        }
        if let Some(ending) = self.ending.filter(|_| !request.anchored) {
            // A later search of the same text would only come back to its own start.
            if request.cursor.is_first_at_end() {
                pos = ending.before_end(text, pos)?;
            }
        }
        Some(Position { pos, anchored: request.anchored, covered: 0, pace })
    }

    #[inline(always)]
    fn attempts<G: Account>(
        &self,
        text: &[u8],
        at: &mut Position,
        cursor: &mut Cursor,
        state: &mut State<'_, G>,
        attempt: impl Fn(&[u8], usize, &mut State<'_, G>) -> Option<usize>,
    ) -> Option<Stop> {
        // Passing `next` by instead would make the optimiser copy the call of `attempt`, and not inline it.
        if at.anchored {
            self.starts.begin_at(at.pos, cursor, &mut at.covered);
        }
        loop {
            at.pos = self.starts.next(text, at.pos, cursor, &mut at.covered)?;
            // The gates wait for the first candidate, since the scan is quicker where it finds none.
            if !at.anchored && self.starts.has_unasked_gates(cursor) {
                let mut lent = *cursor;
                at.pos = self.starts.skip(text, at.pos, &mut lent)?;
                *cursor = lent;
                continue;
            }
            state.resume = at.pos + 1;
            state.guard.arrive(at.pos);
            if let Some(end) = attempt(text, at.pos, state) {
                cursor.hit();
                let gave_up = G::CAN_GIVE_UP && end == GAVE_UP;
                return Some(if gave_up { Stop::GaveUp } else { Stop::Matched { end } });
            }
            if at.anchored || self.starts.is_anchored() {
                return None;
            }
            cursor.miss();
            let start = at.pos;
            at.pos = self.starts.after_failure(text, state.resume)?;
            if at.pace.is_too_dense(text, start, at.pos) {
                return Some(Stop::TooDense);
            }
        }
    }
}

#[inline(always)]
fn filled(slots: &mut [usize], span: Span) -> Span {
    if let [start, end, ..] = slots {
        (*start, *end) = span;
    }
    span
}
