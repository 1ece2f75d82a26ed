//! What a search turns to when its loops cost too much: first a DFA, which takes one look-up for
//! each character, and for what a DFA cannot tell, a Pike VM or a backtracker.

#[cfg(feature = "alloc")]
mod backtracker;
mod dfa;
mod handover;
mod lazy;
#[cfg(feature = "alloc")]
mod memo;
mod pike_vm;
mod shipped;
mod space;
mod threads;

#[cfg(feature = "alloc")]
pub use backtracker::Backtracker;
pub use dfa::{Dfa, Outcome, Pass};
pub(crate) use handover::{Handover, History, Next};
pub use lazy::LazyDfa;
pub use pike_vm::{PikeVm, const_is_match};
pub use shipped::{Shipped, ShippedDfa};
#[cfg(feature = "alloc")]
pub use space::Heap;
pub use space::Stack;
#[cfg(feature = "alloc")]
pub(crate) use threads::paused::PausedThreads;

use inline_regex_automaton::determiniser::Start;

use crate::guard::{Budget, Price};
use crate::matcher::Span;

#[derive(Clone, Copy)]
pub struct Fallback {
    pub forward: Option<&'static dyn Dfa>,
    /// Absent where no search asks for a start that it does not know.
    pub reverse: Option<&'static dyn Dfa>,
    /// Whether the DFAs match just what the pattern does. Otherwise they match more, and only
    /// filter the starts that are worth trying.
    pub is_exact: bool,
    /// Absent where the DFAs and the loops can answer everything.
    pub engine: Option<&'static dyn Engine>,
    /// What the loops may spend at first.
    pub budget: Budget,
    /// How many bytes the DFA reads in the time of a failed attempt, or 0 to allow any number of those.
    pub attempt_price: u16,
    /// And while such an attempt passes a byte of wide text, or 0 if the loops are no slower there.
    pub wide_price: u8,
    /// Whether the loops have so many ways to match that the DFA is first to find some end.
    pub is_tangled: bool,
    /// Tests for the bytes that, at the start of a short text, mean that the loops would soon hand over.
    pub straight_to_dfa: Option<fn(u8) -> bool>,
    /// Whether the match must end where the text does.
    pub whole: bool,
    /// Whether it must start on a character boundary.
    pub utf8: bool,
}

/// A slow way to search that is exact, and finds groups.
pub trait Engine: Sync + core::panic::RefUnwindSafe {
    /// Finds the match, and fills the slots from group 1 on.
    fn search(&self, task: Task<'_>, slots: &mut [usize]) -> Option<Span>;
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

impl Fallback {
    /// What the loops may spend first, which follows what the DFA would have to do.
    #[inline(always)]
    pub(crate) fn budget(&self, slots: &[usize], any_end: bool) -> Budget {
        let Budget { allowance, per_byte } = self.budget;
        match () {
            () if !self.is_exact => self.budget,
            () if any_end && self.is_tangled => Budget::NONE,
            // It would read forwards only, and perhaps less far than the loops.
            () if any_end => Budget { allowance: allowance / 2, per_byte: per_byte / 2 },
            // Groups would take a third pass.
            () if slots.len() > 2 => Budget { allowance: 4 * allowance, per_byte: 2 * per_byte },
            () => self.budget,
        }
    }

    /// See [`attempt_price`](Self::attempt_price). A further attempt in the stretch that a walk has
    /// covered needs no scan and no walk.
    #[inline(always)]
    pub(crate) fn price(&self, is_new_candidate: bool) -> Price {
        const MOST_FOR_FURTHER_ATTEMPT: u16 = 3;
        let most = if is_new_candidate { u16::MAX } else { MOST_FOR_FURTHER_ATTEMPT };
        Price { attempt: self.attempt_price.min(most).into(), wide_byte: self.wide_price.into() }
    }

    /// A match that covers the text.
    pub(crate) fn full_match(&self, text: &[u8]) -> Option<Span> {
        let Some(forward) = self.forward.filter(|_| self.is_exact) else {
            let task = Task { text, pos: 0, next_start: None, any_end: false, whole: true };
            return self.engine().search(task, &mut []);
        };
        let pass =
            Pass { start: Start::AnchoredAny, pos: 0, limit: text.len(), takes_first: false };
        (forward.run(text, pass) == Outcome::Matched(text.len())).then_some((0, text.len()))
    }

    fn engine(&self) -> &'static dyn Engine {
        self.engine.expect("the compiler supplies an engine for all that its DFAs cannot answer")
    }
}
