//! The outermost loop of every search: an attempt at each position where a match could start.

use crate::fallback::{Fallback, Handover, Known};
use crate::guard::{GAVE_UP, Guard};
use crate::matcher::{Request, Span, UNSET};
use crate::prefilter::Cursor;
use crate::prefilter::starts::Starts;
use crate::prefilter::walk::{Stretch, walk_from_end};
use inline_regex_automaton::utf8::next_boundary;

/// Where the matches of one pattern can be.
#[derive(Debug)]
pub struct Candidates<S> {
    /// The fewest bytes in a match.
    pub shortest: usize,
    /// The most, if it must cover the text.
    pub longest: usize,
    /// If every match ends where the text does, the walk back from there.
    pub ending: &'static [Stretch],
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
    /// Searches with loops that are proven linear.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(
        &self,
        text: &[u8],
        pos: usize,
        request: Request<'_>,
        attempt: impl Copy + Fn(&[u8], usize, &mut State<'_>) -> Option<usize>,
    ) -> Option<Span> {
        let Request { cursor, slots, anchored, any_end } = request;
        let pos = self.first(text, pos, anchored)?;
        let state = &mut State { slots, resume: 0, any_end, guard: () };
        let span = self.attempts(text, pos, anchored, cursor, state, (attempt, |_, _| ()))?;
        Some(filled(state.slots, span))
    }

    /// Searches with loops that may give up, and then with `fallback`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search_guarded<const MEMOS: usize, const HELD: usize>(
        &self,
        fallback: &Fallback,
        text: &[u8],
        pos: usize,
        request: Request<'_>,
        attempt: impl Copy + Fn(&[u8], usize, &mut State<'_, Guard<MEMOS, HELD>>) -> Option<usize>,
    ) -> Option<Span> {
        let Request { cursor, slots, mut anchored, any_end } = request;
        let mut pos = self.first(text, pos, anchored)?;
        if fallback.is_lavish() && !anchored {
            pos = self.starts.skip(text, pos, cursor)?;
        }
        let guard = Guard::new(pos, fallback.budget(text, slots));
        let state = &mut State { slots, resume: 0, any_end, guard };
        let mut known = Known::Nothing;
        loop {
            let mut span =
                self.attempts(text, pos, anchored, cursor, state, (attempt, Guard::arrive))?;
            if span.1 == GAVE_UP {
                let cursor = &mut { *cursor };
                let request = Request { cursor, slots: state.slots, anchored, any_end };
                span = match fallback.take_over(&self.starts, text, span.0, request, known)? {
                    Handover::Finished(span) => span,
                    Handover::Again(start, learnt, budget) => {
                        (pos, known) = (start, learnt);
                        anchored |= known == Known::TheStart;
                        state.guard = Guard::new(start, budget);
                        continue;
                    }
                };
            }
            return Some(filled(state.slots, span));
        }
    }

    /// The earliest start that the text's length and end allow.
    #[inline(always)]
    fn first(&self, text: &[u8], pos: usize, anchored: bool) -> Option<usize> {
        if text.len() - pos < self.shortest || text.len() > self.longest {
            None
        } else if self.ending.is_empty() || anchored {
            Some(pos)
        } else {
            walk_from_end(self.ending, text, pos)
        }
    }

    #[inline(always)]
    fn attempts<G>(
        &self,
        text: &[u8],
        mut pos: usize,
        anchored: bool,
        cursor: &mut Cursor,
        state: &mut State<'_, G>,
        (attempt, arrive): (
            impl Fn(&[u8], usize, &mut State<'_, G>) -> Option<usize>,
            impl Fn(&mut G, usize),
        ),
    ) -> Option<Span> {
        let mut covered = 0;
        // Passing `next` by instead would make the optimiser copy the call of `attempt`, and not inline it.
        if anchored {
            self.starts.begin_at(pos, cursor, &mut covered);
        }
        loop {
            pos = self.starts.next(text, pos, cursor, &mut covered)?;
            state.resume = pos + 1;
            arrive(&mut state.guard, pos);
            if let Some(end) = attempt(text, pos, state) {
                cursor.hit();
                return Some((pos, end));
            }
            if anchored || self.starts.is_anchored() {
                return None;
            }
            pos = state.resume;
            cursor.miss();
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
