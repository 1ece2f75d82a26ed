//! Finishes a search in linear time when the loops give up, or when a pattern has none.

mod alphabet;
mod automaton;
#[cfg(feature = "alloc")]
mod backtracker;
mod dfa;
#[cfg(feature = "alloc")]
mod memo;
mod nfa;
mod table;
mod threads;

pub use alphabet::Alphabet;
#[cfg(feature = "alloc")]
pub use automaton::Heap;
pub use automaton::{Automaton, Stack};
#[cfg(feature = "alloc")]
pub use backtracker::Backtracker;
pub use dfa::Dfa;
pub use nfa::Nfa;
pub use table::{AnyEnd, Table, Tables};

use crate::guard::Budget;
use crate::matcher::{Request, Span, UNSET};
use crate::prefilter::starts::Starts;
use inline_regex_automaton::utf8::is_boundary;

/// What the loops may spend on the groups of a match that is known to be there. Each wastes about
/// as much time as simulating the NFA takes.
const FOR_GROUPS: Budget = Budget { allowance: 1 << 15, per_byte: 128 };

pub struct Fallback {
    pub engine: &'static dyn Engine,
    /// What the loops may spend before the engine takes over.
    pub budget: Budget,
    pub screen: Option<&'static Screen>,
    /// Whether the match must end where the text does.
    pub whole: bool,
    /// Whether it must start on a character boundary.
    pub utf8: bool,
}

/// Where exact tables would be too large, this tells whether there is a match at all.
pub struct Screen {
    pub engine: &'static dyn Engine,
    /// What the loops may spend before it is asked.
    pub budget: Budget,
}

pub trait Engine: Sync + core::panic::RefUnwindSafe {
    /// Finds the match, and fills the slots from group 1 on.
    fn search(&self, task: Task<'_>, slots: &mut [usize]) -> Option<Span>;

    /// Whether it finds a span far faster than the groups in it.
    fn is_slow_at_groups(&self) -> bool;
}

/// The first position at or after the given one where a match could start.
pub(crate) type NextStart<'n> = &'n mut dyn FnMut(usize) -> Option<usize>;

/// What is left of a search.
pub struct Task<'t> {
    text: &'t [u8],
    /// The first start to try.
    pos: usize,
    /// Absent if that is the only one.
    next_start: Option<NextStart<'t>>,
    any_end: bool,
    whole: bool,
}

pub(crate) enum Handover {
    Finished(Span),
    /// There is a match, so the loops should try again from this position, within this budget.
    Again(usize, Known, Budget),
}

/// What the fallback has found out in one search.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Known {
    Nothing,
    ThatItMatches,
    TheStart,
}

impl Fallback {
    /// What the loops may spend first. Groups make giving up dearer, since they take a second pass.
    #[inline(always)]
    pub(crate) fn budget(&self, text: &[u8], slots: &[usize]) -> Budget {
        const PATIENCE_FOR_GROUPS: u64 = 4;
        let patience = if slots.len() > 2 { PATIENCE_FOR_GROUPS } else { 1 };
        let budget = self.screen(text).map_or(self.budget, |screen| screen.budget);
        Budget { allowance: patience * budget.allowance, ..budget }
    }

    /// Whether the loops are so slow to fail that any way to skip text pays.
    #[inline(always)]
    pub(crate) fn is_lavish(&self) -> bool {
        self.budget.allowance > FOR_GROUPS.allowance
    }

    /// It knows nothing of where the text ends. On a long text, the engine's start-up matters less
    /// than reading twice would.
    #[inline(always)]
    fn screen(&self, text: &[u8]) -> Option<&Screen> {
        const MOST_SCREENED: usize = 4096;
        self.screen.filter(|_| !self.whole && text.len() <= MOST_SCREENED)
    }

    /// A match that covers the text.
    pub(crate) fn full_match(&self, text: &[u8]) -> Option<Span> {
        self.engine
            .search(Task { text, pos: 0, next_start: None, any_end: false, whole: true }, &mut [])
    }

    /// Goes on from the attempt at `pos` that gave up.
    #[cold]
    #[inline(never)]
    pub(crate) fn take_over(
        &self,
        starts: &dyn Starts,
        text: &[u8],
        mut pos: usize,
        request: Request<'_>,
        known: Known,
    ) -> Option<Handover> {
        let Request { cursor, slots, anchored, any_end } = request;
        let restarts = !anchored && !starts.is_anchored();
        if restarts {
            pos = starts.skip(text, pos, cursor)?;
        }
        let mut covered = 0;
        let mut next_start = |mut pos: usize| loop {
            pos = starts.next(text, pos, cursor, &mut covered)?;
            if !self.utf8 || is_boundary(text, pos) {
                return Some(pos);
            }
            pos += 1;
        };
        if restarts {
            pos = next_start(pos)?;
        }
        let next_start = restarts.then_some::<NextStart<'_>>(&mut next_start);
        let task = Task { text, pos, next_start, any_end, whole: self.whole };
        // Giving up unwinds like a success, which fills some.
        slots.fill(UNSET);
        if let (Some(screen), Known::Nothing) = (self.screen(text), known) {
            let span = screen.engine.search(task, &mut [])?;
            let again = Handover::Again(span.0, Known::ThatItMatches, self.budget);
            return Some(if any_end { Handover::Finished(span) } else { again });
        }
        if slots.len() > 2 && known != Known::TheStart && self.engine.is_slow_at_groups() {
            let (start, _) = self.engine.search(task, &mut [])?;
            return Some(Handover::Again(start, Known::TheStart, FOR_GROUPS));
        }
        self.engine.search(task, slots).map(Handover::Finished)
    }
}
