//! The outermost loop of every search: an attempt at each position where a match could start.

use crate::fallback::{Fallback, Handover, History, Next};
use crate::guard::{Account, Budget, GAVE_UP, Pace};
use crate::matcher::{Request, Span, UNSET};
use crate::platform::FLOORS_PROVEN_LOOPS;
use crate::prefilter::cursor::lending;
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

impl<S: Starts> Candidates<S> {
    /// Searches with the loops for as long as they cost less than `fallback` would.
    ///
    /// It is one flat loop with one call of `attempt`. The optimiser copies an inner loop for each
    /// value of a flag, and then no longer inlines what the copies call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search<G: Account>(
        &self,
        fallback: Option<&Fallback>,
        text: &[u8],
        pos: usize,
        mut request: Request<'_>,
        attempt: impl Fn(&[u8], usize, &mut State<'_, G>) -> Option<usize>,
    ) -> Option<Span> {
        let fallback = if G::CAN_GIVE_UP || FLOORS_PROVEN_LOOPS { fallback } else { None };
        let mut pos = self.first(text, pos, &mut request)?;
        let Request { cursor, slots, anchored, any_end } = request;
        if let Some(fallback) = fallback.filter(|_| any_end && !anchored) {
            if let Some(dfa) = fallback.without_loops(text, pos) {
                return Some(filled(slots, (pos, dfa.first_end(text, pos)?)));
            }
        }
        let budget = match fallback {
            Some(fallback) if G::CAN_GIVE_UP && cursor.trusts_loops() => {
                fallback.budget(slots, any_end)
            }
            _ => Budget::NONE,
        };
        let state = &mut State { slots, resume: 0, any_end, guard: G::open(pos, budget) };
        let (mut covered, mut last_start) = (0, usize::MAX);
        let (mut pace, mut history) = (Pace::FRESH, None::<History>);
        if anchored {
            self.starts.begin_at(pos, cursor, &mut covered);
            last_start = pos;
        } else if pos == 0 {
            pos = self.starts.first(text)?;
        }
        loop {
            let is_new_candidate = pos >= covered;
            pos = self.starts.next(text, pos, cursor, &mut covered)?;
            // The gates wait for the first candidate, since the scan is quicker where it finds none.
            if self.starts.should_skip(text, pos, cursor) {
                pos = self.starts.skip(text, pos, cursor)?;
                continue;
            }
            state.resume = pos + 1;
            state.guard.arrive(pos);
            let (start, outcome) = (pos, attempt(text, pos, state));
            match outcome {
                Some(GAVE_UP) if G::CAN_GIVE_UP => {}
                Some(end) => {
                    cursor.hit();
                    return Some(filled(state.slots, (start, end)));
                }
                None if start >= last_start || self.starts.is_anchored() => return None,
                None => {
                    cursor.miss();
                    pos = self.starts.after_failure(text, state.resume)?;
                }
            }
            let Some(fallback) = fallback else { continue };
            let gave_up = G::CAN_GIVE_UP && outcome.is_some();
            if !gave_up && !pace.is_too_dense(fallback.price(is_new_candidate), text, start, pos) {
                continue;
            }
            let anchored = start >= last_start || self.starts.is_anchored();
            let (starts, history) = (&self.starts, history.get_or_insert_default());
            let slots = &mut *state.slots;
            // Borrowed by the closure, the loop's variables would have to live in memory.
            let next = lending(cursor, move |cursor| {
                let request = Request { cursor, slots, anchored, any_end };
                Handover { fallback, starts, text, pos, request, gave_up, history }.decide()
            });
            match next? {
                Next::Finished(span) => return Some(filled(state.slots, span)),
                Next::Loops(leg) => {
                    (pos, pace) = (leg.pos, leg.pace);
                    if leg.anchored {
                        self.starts.begin_at(pos, cursor, &mut covered);
                        last_start = pos;
                    }
                    if let Some(budget) = leg.budget {
                        state.guard = G::open(pos, budget);
                    }
                }
            }
        }
    }

    /// The earliest start that the text's length and end allow.
    #[inline(always)]
    fn first(&self, text: &[u8], pos: usize, request: &mut Request<'_>) -> Option<usize> {
        if text.len() - pos < self.shortest || text.len() > self.longest {
            return None;
        }
        match self.ending {
            // A later search of the same text would only come back to its own start.
            Some(ending) if !request.anchored && request.cursor.is_first_at_end() => {
                ending.before_end(text, pos)
            }
            _ => Some(pos),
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
