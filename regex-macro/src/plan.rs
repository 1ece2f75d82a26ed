//! Every decision about how a pattern is searched, as plain data.

pub mod fallback;
mod linear;
mod lower;
pub mod scanner;
pub mod search;
mod set;
pub mod short;
pub mod start;
pub mod steps;
#[cfg(test)]
mod tests;

pub use set::SetPlan;

use std::cell::LazyCell;
use std::rc::Rc;

use crate::analyse::rewrite::{Side, anchored, simplified, trimmed, without_groups};
use crate::analyse::shape::{has_empty_loop, size, slots};
use crate::tree::Node;
use fallback::Fallback;
use search::Search;
use short::Short;
use start::Start;

/// A pattern with more nodes than this does not get a second copy of its loops just for `is_match`.
const MOST_NODES_COPIED: usize = 200;

/// Lets tests force each way of searching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Auto,
    /// Loops at every position, with no scan and no shortcut for short texts.
    Loops,
    /// Loops that give up almost at once.
    Bail,
    Automaton,
    Nfa,
}

impl Strategy {
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "auto" => Some(Self::Auto),
            "loops" => Some(Self::Loops),
            "bail" => Some(Self::Bail),
            "automaton" => Some(Self::Automaton),
            "nfa" => Some(Self::Nfa),
            _ => None,
        }
    }
}

/// Which entry points a macro needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entries {
    All,
    Captures,
    IsMatch,
    ConstIsMatch,
}

/// What serves an entry point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// One of the plan's searches.
    Loops(usize),
    Automaton,
}

/// A route is `None` for an entry point that is not needed.
#[derive(Debug)]
pub struct Plan {
    pub entries: Entries,
    pub utf8: bool,
    pub slots: usize,
    /// Whether it has a loop that only an automaton gets right.
    pub has_empty_loop: bool,
    pub searches: Vec<Search>,
    pub find: Option<Route>,
    pub captures: Option<Route>,
    pub is_match: Option<Route>,
    pub is_full_match: Option<Route>,
    /// The search, if any, whose end `shortest_match` can report instead of `find`'s.
    pub earliest: Option<usize>,
    pub short: Option<Short>,
    pub fallback: Option<Fallback>,
    pub budget: Budget,
}

/// What guarded loops may spend before the fallback takes over, in the runtime's units of 16 to a step.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub allowance: usize,
    pub per_byte: usize,
    /// For a search with captures, which only the NFA can take over.
    pub per_byte_capturing: usize,
}

/// Each wastes about as much time as the fallback would take.
impl Budget {
    const AGAINST_DFA: Self = Self { allowance: 4096, per_byte: 6, per_byte_capturing: 20 };
    const AGAINST_NFA: Self = Self { allowance: 65_536, per_byte: 512, per_byte_capturing: 512 };
    const TOKEN: Self = Self { allowance: 16, per_byte: 0, per_byte_capturing: 0 };
}

impl Plan {
    pub fn new(written: &Node, utf8: bool, entries: Entries, strategy: Strategy) -> Self {
        let strategy = if entries == Entries::ConstIsMatch { Strategy::Nfa } else { strategy };
        let captures = matches!(entries, Entries::All | Entries::Captures);
        let slots = if captures { slots(written) } else { 2 };
        let bare = without_groups(written);
        let plain = simplified(&bare);
        let capturing = if slots > 2 { simplified(written) } else { plain.clone() };

        let has_empty_loop = has_empty_loop(&bare);
        let uses_loops =
            !matches!(strategy, Strategy::Automaton | Strategy::Nfa) && !has_empty_loop;
        let mut router =
            Router { utf8, strategy, uses_loops, known: Vec::new(), searches: Vec::new() };
        // Landmarks show best before alternations are factored, and hold for every search of the same start.
        let start = LazyCell::new(|| choose_start(&bare, strategy));
        let find =
            (entries == Entries::All).then(|| router.route(plain.clone(), &|| start.clone()));
        let captures = captures.then(|| router.route(capturing.clone(), &|| start.clone()));

        let (core, keeps_head) = if find.is_none() || size(&plain) <= MOST_NODES_COPIED {
            let without_tail = trimmed(&plain, Side::Tail);
            let core = trimmed(&without_tail, Side::Head);
            let keeps_head = core == without_tail;
            (core, keeps_head)
        } else {
            (plain.clone(), true)
        };
        let core_start = || if keeps_head { start.clone() } else { choose_start(&core, strategy) };
        let is_match =
            (entries != Entries::Captures).then(|| router.route(core.clone(), &core_start));
        let is_full_match = (entries == Entries::All)
            .then(|| router.route(anchored(&plain), &|| Rc::new(Start::Anchored)));

        let searches = router.searches;
        let needs_fallback = [find, captures, is_match, is_full_match]
            .contains(&Some(Route::Automaton))
            || searches.iter().any(|search| search.guard_memos.is_some());
        let fallback = needs_fallback.then(|| Fallback::new(&capturing, utf8, strategy));
        let budget = match &fallback {
            _ if strategy == Strategy::Bail => Budget::TOKEN,
            Some(Fallback { dfas: Some(_), .. }) => Budget::AGAINST_DFA,
            _ => Budget::AGAINST_NFA,
        };
        // Only loops that never give up have an early end that is the same on every text.
        let earliest = match is_match {
            Some(Route::Loops(index)) if keeps_head && searches[index].guard_memos.is_none() => {
                Some(index)
            }
            _ => None,
        };
        let short = if strategy == Strategy::Auto && is_match.is_some() {
            Short::new(&core, utf8)
        } else {
            None
        };
        Self {
            entries,
            utf8,
            slots,
            has_empty_loop,
            searches,
            find,
            captures,
            is_match,
            is_full_match,
            earliest,
            short,
            fallback,
            budget,
        }
    }

    /// Whether the fallback's working space is too large for the stack.
    pub fn needs_heap(&self) -> bool {
        self.fallback.as_ref().is_some_and(Fallback::needs_heap)
    }
}

fn choose_start(node: &Node, strategy: Strategy) -> Rc<Start> {
    Rc::new(match Start::choose(node) {
        Start::Anchored => Start::Anchored,
        _ if strategy == Strategy::Loops => Start::Everywhere,
        start => start,
    })
}

/// Gives entry points that match the same tree the same search.
struct Router {
    utf8: bool,
    strategy: Strategy,
    uses_loops: bool,
    known: Vec<(Node, Route)>,
    searches: Vec<Search>,
}

impl Router {
    fn route(&mut self, node: Node, start: &dyn Fn() -> Rc<Start>) -> Route {
        if let Some((_, route)) = self.known.iter().find(|(known, _)| *known == node) {
            return *route;
        }
        let search = if self.uses_loops {
            Search::new(&node, start(), self.utf8, self.strategy)
        } else {
            None
        };
        let route = search.map_or(Route::Automaton, |search| {
            self.searches.push(search);
            Route::Loops(self.searches.len() - 1)
        });
        self.known.push((node, route));
        route
    }
}
