//! Chooses how a search goes on when its loops have cost too much, or are about to. This is the only place that does.

use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::utf8::next_boundary;

use super::{Dfa, Fallback, NextStart, Outcome, Pass, Task};
use crate::guard::{Budget, Pace};
use crate::matcher::{Request, Span, UNSET};
use crate::platform::FLOORS_PROVEN_LOOPS;
use crate::prefilter::ladder::SHORT_TEXT;
use crate::prefilter::starts::Starts;

/// The bytes that the DFA reads before it may hand back. Where the loops soon fail again this doubles,
/// until their tries cost about one part in a hundred.
const SHORTEST_STINT: usize = 64;
const LONGEST_STINT: usize = 16 << 10;

/// Loops that get this far before the next handover have made up for their failures.
const PAYING_ADVANCE: usize = 96;

/// A search at the moment when its loops stop.
pub(crate) struct Handover<'h> {
    pub fallback: &'h Fallback,
    pub starts: &'h dyn Starts,
    pub text: &'h [u8],
    /// No match starts before this.
    pub pos: usize,
    pub request: Request<'h>,
    /// Whether an attempt has run out of budget, rather than attempts having failed too densely.
    pub gave_up: bool,
    pub history: &'h mut History,
}

/// What the handovers of one search have done so far.
#[derive(Default)]
pub(crate) struct History {
    /// Whether the loops have had [`Budget::PATIENT`], and whether that was for a known match.
    is_patient: bool,
    is_after_groups: bool,
    stint: usize,
    /// Where the last stint ended.
    stint_end: usize,
    /// The filter is not asked about starts before this.
    unfiltered_until: usize,
}

pub(crate) enum Next {
    Finished(Span),
    Loops(Leg),
}

/// How the loops go on.
pub(crate) struct Leg {
    pub pos: usize,
    /// Whether that is the only start.
    pub anchored: bool,
    /// Absent if they keep what is left of the old one.
    pub budget: Option<Budget>,
    pub pace: Pace,
}

impl Fallback {
    /// The DFA, if a search for any end should go straight to it. On a short text, a scan and a
    /// handover take longer than it does.
    #[inline(always)]
    pub(crate) fn without_loops(&self, text: &[u8], pos: usize) -> Option<&'static dyn Dfa> {
        let straight_to_dfa = self.straight_to_dfa.filter(|_| FLOORS_PROVEN_LOOPS)?;
        let is_lost = straight_to_dfa(*text.get(pos)?) && text.len() - pos < SHORT_TEXT;
        self.forward.filter(|dfa| is_lost && !dfa.is_forgetful())
    }
}

impl Handover<'_> {
    /// `None` if there is no match.
    #[cold]
    #[inline(never)]
    pub(crate) fn decide(mut self) -> Option<Next> {
        let Fallback { forward, is_exact, whole, .. } = *self.fallback;
        // Giving up unwinds like a success, which fills some.
        self.request.slots.fill(UNSET);
        if self.restarts() {
            self.pos = self.start_from(self.pos)?;
            let skipped = self.starts.skip(self.text, self.pos, self.request.cursor)?;
            if skipped > self.pos {
                self.pos = self.start_from(skipped)?;
            }
        }
        let History { is_patient, is_after_groups, .. } = *self.history;
        match forward {
            _ if whole => self.fallback.full_match(self.text).map(Next::Finished),
            Some(dfa) if is_exact && !is_patient && dfa.is_forgetful() => {
                Some(self.patient_loops(Pace::ANY))
            }
            Some(dfa) if is_exact && !is_after_groups => self.by_dfa(dfa),
            Some(dfa) if !(is_patient && self.gave_up) => self.by_filtered_loops(dfa),
            _ => self.by_engine(),
        }
    }

    fn restarts(&self) -> bool {
        !self.request.anchored
    }

    /// The first position from `pos` on at which the text allows a match to start.
    fn start_from(&self, pos: usize) -> Option<usize> {
        let pos = if self.fallback.utf8 { next_boundary(self.text, pos) } else { pos };
        (pos <= self.text.len()).then_some(pos)
    }

    /// Only the first call in a search gives the loops their larger budget.
    fn patient_loops(&mut self, pace: Pace) -> Next {
        let was_patient = core::mem::replace(&mut self.history.is_patient, true);
        let budget = (!was_patient).then_some(Budget::PATIENT);
        Next::Loops(Leg { pos: self.pos, anchored: self.request.anchored, budget, pace })
    }

    /// How many bytes the next stint has.
    fn stint(&mut self) -> usize {
        let History { stint, stint_end, .. } = self.history;
        let loops_did_well = self.pos > *stint_end + PAYING_ADVANCE;
        *stint = if loops_did_well { *stint / 4 } else { 2 * *stint }
            .clamp(SHORTEST_STINT, LONGEST_STINT);
        *stint
    }

    fn end_stint(&mut self, end: usize) {
        self.request.cursor.pass_over(end - self.pos);
        (self.pos, self.history.stint_end) = (end, end);
    }

    /// The DFA finds the match, or hands back where it is idle after a stint.
    fn by_dfa(mut self, forward: &dyn Dfa) -> Option<Next> {
        let (text, pos, any_end) = (self.text, self.pos, self.request.any_end);
        let start = match (self.restarts(), any_end) {
            (true, false) => Start::Leftmost,
            (true, true) => Start::Any,
            (false, false) => Start::Anchored,
            (false, true) => Start::AnchoredAny,
        };
        // Loops that have spent their larger budget do not get the search back.
        let may_hand_back = self.restarts() && !self.history.is_patient;
        let limit = if may_hand_back { pos + self.stint() } else { text.len() };
        let end = match forward.run(text, Pass { start, pos, limit, takes_first: any_end }) {
            Outcome::NoMatch | Outcome::Undecided => return None,
            Outcome::Matched(end) => end,
            Outcome::Idle(pos) => {
                self.end_stint(pos);
                let budget = Some(self.fallback.budget(self.request.slots, any_end));
                return Some(Next::Loops(Leg { pos, anchored: false, budget, pace: Pace::FRESH }));
            }
        };
        let start = match self.fallback.reverse.filter(|_| self.restarts() && !any_end) {
            Some(reverse) => reverse.earliest_start(Start::AnchoredAny, text, pos, end)?,
            None => pos,
        };
        if self.request.slots.len() <= 2 {
            if self.gave_up {
                self.request.cursor.loops_gave_up();
            }
            return Some(Next::Finished((start, end)));
        }
        (self.history.is_patient, self.history.is_after_groups) = (true, true);
        let budget = Some(Budget::PATIENT);
        Some(Next::Loops(Leg { pos: start, anchored: true, budget, pace: Pace::ANY }))
    }

    /// The loops go on, but only where the DFA of the relaxed pattern lets a match start.
    fn by_filtered_loops(mut self, forward: &dyn Dfa) -> Option<Next> {
        self.filter(forward, true)?;
        Some(self.patient_loops(Pace::until(self.history.unfiltered_until)))
    }

    /// Moves on to the first start that the relaxed pattern allows, or with `has_stint` perhaps not so far.
    fn filter(&mut self, forward: &dyn Dfa, has_stint: bool) -> Option<()> {
        let (text, pos) = (self.text, self.pos);
        if pos < self.history.unfiltered_until {
            return Some(());
        }
        let (stint, restarts) = (self.stint(), self.restarts());
        let start = if restarts { Start::Any } else { Start::AnchoredAny };
        let limit = if has_stint { pos + stint } else { text.len() };
        match forward.run(text, Pass { start, pos, limit, takes_first: true }) {
            Outcome::NoMatch | Outcome::Undecided => return None,
            Outcome::Idle(idle) => self.end_stint(idle),
            Outcome::Matched(end) => {
                // A match that starts before the first end is still under way there.
                let reverse = self.fallback.reverse.filter(|_| restarts);
                let start =
                    reverse.and_then(|dfa| dfa.earliest_start(Start::Inside, text, pos, end));
                self.end_stint(start.unwrap_or(pos));
                // A filter that rules out little is left alone for a while.
                let rest = if self.pos - pos < SHORTEST_STINT && has_stint { stint } else { 0 };
                self.history.unfiltered_until = end + 1 + rest;
                self.history.stint_end = end + rest;
            }
        }
        self.pos = self.start_from(self.pos)?;
        Some(())
    }

    /// The engine finishes the search, from the same candidates and behind the same filter.
    fn by_engine(mut self) -> Option<Next> {
        let (fallback, text, restarts) = (self.fallback, self.text, self.restarts());
        let (mut pos, any_end) = (self.pos, self.request.any_end);
        let (slots, mut covered) = (core::mem::take(&mut self.request.slots), 0);
        let mut next_start = |pos: usize| {
            self.pos = self.starts.next(text, pos, self.request.cursor, &mut covered)?;
            self.pos = self.start_from(self.pos)?;
            if let Some(forward) = fallback.forward {
                self.filter(forward, false)?;
            }
            Some(self.pos)
        };
        if restarts {
            pos = next_start(pos)?;
        }
        let next_start = restarts.then_some::<NextStart<'_>>(&mut next_start);
        let task = Task { text, pos, next_start, any_end, whole: false };
        fallback.engine().search(task, slots).map(Next::Finished)
    }
}
