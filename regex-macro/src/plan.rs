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

use regex_syntax::hir::Hir;

use crate::analyse::rewrite::{anchored, simplified, without_groups, without_tail};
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
    /// Where the searches that are not anchored try to match.
    pub start: Start,
    pub searches: Vec<Search>,
    pub find: Option<Route>,
    pub captures: Option<Route>,
    pub is_match: Option<Route>,
    pub is_full_match: Option<Route>,
    pub short: Option<Short>,
    pub fallback: Option<Fallback>,
    pub budget: Budget,
}

/// The steps that guarded loops may take before the fallback takes over.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub allowance: usize,
    pub per_byte: usize,
    /// For a search with captures, which only the NFA can take over.
    pub per_byte_capturing: usize,
}

impl Budget {
    const AGAINST_DFA: Self = Self { allowance: 256, per_byte: 2, per_byte_capturing: 8 };
    const AGAINST_NFA: Self = Self { allowance: 4096, per_byte: 64, per_byte_capturing: 64 };
    const TOKEN: Self = Self { allowance: 1, per_byte: 0, per_byte_capturing: 0 };
}

impl Plan {
    pub fn new(hir: &Hir, utf8: bool, entries: Entries, strategy: Strategy) -> Self {
        let strategy = if entries == Entries::ConstIsMatch { Strategy::Nfa } else { strategy };
        let written = Node::from_hir(hir);
        let captures = matches!(entries, Entries::All | Entries::Captures);
        let slots = if captures { slots(&written) } else { 2 };
        let bare = without_groups(&written);
        let plain = simplified(&bare);
        let capturing = if slots > 2 { simplified(&written) } else { plain.clone() };

        let has_empty_loop = has_empty_loop(&bare);
        let uses_loops =
            !matches!(strategy, Strategy::Automaton | Strategy::Nfa) && !has_empty_loop;
        let mut router =
            Router { utf8, strategy, uses_loops, known: Vec::new(), searches: Vec::new() };
        let find = (entries == Entries::All).then(|| router.route(plain.clone()));
        let captures = captures.then(|| router.route(capturing.clone()));
        let trimmed = if find.is_some() && size(&plain) > MOST_NODES_COPIED {
            plain.clone()
        } else {
            without_tail(&plain)
        };
        let is_match = (entries != Entries::Captures).then(|| router.route(trimmed));
        let is_full_match = (entries == Entries::All).then(|| router.route(anchored(&plain)));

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
        let scans = strategy != Strategy::Loops && !searches.is_empty();
        let start = if scans { Start::choose(&bare) } else { Start::Everywhere };
        let short = if strategy == Strategy::Auto && is_match.is_some() {
            Short::new(&plain, utf8)
        } else {
            None
        };
        Self {
            entries,
            utf8,
            slots,
            has_empty_loop,
            start,
            searches,
            find,
            captures,
            is_match,
            is_full_match,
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

/// Gives entry points that match the same tree the same search.
struct Router {
    utf8: bool,
    strategy: Strategy,
    uses_loops: bool,
    known: Vec<(Node, Route)>,
    searches: Vec<Search>,
}

impl Router {
    fn route(&mut self, node: Node) -> Route {
        if let Some((_, route)) = self.known.iter().find(|(known, _)| *known == node) {
            return *route;
        }
        let search =
            if self.uses_loops { Search::new(&node, self.utf8, self.strategy) } else { None };
        let route = search.map_or(Route::Automaton, |search| {
            self.searches.push(search);
            Route::Loops(self.searches.len() - 1)
        });
        self.known.push((node, route));
        route
    }
}
