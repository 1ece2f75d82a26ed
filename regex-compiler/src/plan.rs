//! Every decision about how a pattern is searched, as plain data.
//!
//! A search is three independent choices: its `candidates`, the `loops` that match there, and the
//! `fallback` that finishes if those give up.

pub mod candidates;
pub mod context;
pub mod fallback;
pub mod frame;
pub mod landmark;
pub mod lexer;
pub mod loops;
pub mod lower;
pub mod memos;
pub mod proof;
pub mod scanner;
pub mod set;
pub mod short;

pub mod steps;

pub use set::{Pass, SetPlan};

use crate::analyse::around::prepared;
use crate::analyse::preference::prefers_whole;
use crate::analyse::rewrite::{Side, anchored, simplified, trimmed, without_groups};
use crate::analyse::shape::{is_anchored, referenced_groups, slots};
use crate::tree::{Kind, Look, Node};
use candidates::Candidates;
use fallback::{Engine, Fallback, Means};
use loops::Loops;
use short::Short;

/// What a macro needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entries {
    /// A whole `Matcher`.
    All,
    /// Only its `search`.
    Captures,
    IsMatch,
    ConstIsMatch,
}

#[derive(Debug)]
pub struct Plan {
    pub entries: Entries,
    pub utf8: bool,
    /// What it matches, after rewriting.
    pub tree: Node,
    pub slots: usize,
    pub search: Search,
    pub whole: Whole,
    pub short: Option<Short>,
    /// Shared by both searches, and present if either needs it.
    pub fallback: Option<Fallback>,
}

#[derive(Debug)]
pub struct Search {
    pub candidates: Candidates,
    pub loops: Loops,
}

/// How `is_full_match` finds its match. Each is the runtime's variant of the same name.
#[derive(Debug)]
pub enum Whole {
    Preferred,
    Loops(Box<Search>),
    Fallback,
}

/// The most weight of a pattern that gets loops for `is_full_match` alone. Few programs call it, but
/// all pay for its code, and the ordinary search settles most texts anyway.
const MOST_WHOLE_WEIGHT: usize = 8;

impl Plan {
    pub fn new(written: &Node, utf8: bool, entries: Entries) -> Self {
        let mut rewritten = None;
        if written
            .contains(|node| matches!(node.kind, Kind::Around(..) | Kind::BackReference { .. }))
        {
            rewritten = Some(prepared(written));
        }
        if matches!(entries, Entries::IsMatch | Entries::ConstIsMatch)
            && referenced_groups(written).is_empty()
        {
            let bare = without_groups(rewritten.as_ref().unwrap_or(written));
            rewritten = Some(trimmed(&trimmed(&bare, Side::Tail), Side::Head));
        }
        let node = rewritten.as_ref().unwrap_or(written);
        let tree = simplified(node);

        let search = match entries {
            Entries::ConstIsMatch => Search {
                candidates: Candidates::unscanned(node),
                loops: Loops::none("a constant needs it"),
            },
            // Landmarks show best before alternations are factored.
            _ => Search { candidates: Candidates::new(node), loops: Loops::new(&tree, utf8) },
        };
        let short = matches!(entries, Entries::All | Entries::IsMatch)
            .then(|| Short::new(&tree, utf8))
            .flatten();
        let (slots, whole, fallback) = (slots(&tree), Whole::Preferred, None);
        let mut plan = Self { entries, utf8, slots, tree, search, whole, short, fallback };
        if !plan.search.loops.is_proven(proof::TIGHT) {
            let means = match entries {
                Entries::ConstIsMatch => Means::Threads,
                // An anchored table is quick to build, and spares the program the code that builds states.
                _ if plan.search.loops.may_give_up_soon()
                    || is_anchored(&plan.tree, Look::TextStart) =>
                {
                    Means::Table
                }
                _ => Means::Dfa,
            };
            let mut fallback = Fallback::new(&plan.tree, utf8, means);
            if plan.search.guard_against(&fallback) {
                if plan.search.loops.guard.is_some_and(|guard| guard.is_tangled) {
                    fallback.expect_tangles();
                }
                plan.fallback = Some(fallback);
            }
        }
        if entries == Entries::All
            && !is_anchored(&plan.tree, Look::TextEnd)
            && !prefers_whole(&plan.tree)
        {
            plan.add_whole();
        }
        plan
    }

    fn add_whole(&mut self) {
        let (tree, had_fallback) = (anchored(&bare(&self.tree)), self.fallback.is_some());
        let mut whole = Search {
            candidates: Candidates::unscanned(&tree),
            loops: Loops::new(&tree, self.utf8),
        };
        let fallback =
            self.fallback.take().unwrap_or_else(|| Fallback::new(&tree, self.utf8, Means::Dfa));
        // The loops may spare a search the heap.
        if steps::weight(&whole.loops.steps) > MOST_WHOLE_WEIGHT
            && (had_fallback || fallback.heap_use().is_none())
        {
            (self.whole, self.fallback) = (Whole::Fallback, Some(fallback));
            return;
        }
        let is_needed = whole.guard_against(&fallback) || had_fallback;
        (self.whole, self.fallback) =
            (Whole::Loops(Box::new(whole)), is_needed.then_some(fallback));
    }

    pub fn searches(&mut self) -> impl Iterator<Item = &mut Search> {
        let whole =
            if let Whole::Loops(whole) = &mut self.whole { Some(&mut **whole) } else { None };
        [&mut self.search].into_iter().chain(whole)
    }

    /// What about the pattern makes its fallback take the heap, if it does.
    pub fn heap_use(&self) -> Option<&'static str> {
        self.fallback.as_ref()?.heap_use()
    }
}

impl Whole {
    pub fn loops(&self) -> Option<&Search> {
        if let Self::Loops(search) = self { Some(search) } else { None }
    }
}

impl Search {
    /// Adds the guard unless the proof removes it, and says which. An NFA too large for the stack
    /// is not worth having for loops whose bound is merely large.
    fn guard_against(&mut self, fallback: &Fallback) -> bool {
        let is_too_large =
            fallback.heap_use().is_some() && matches!(fallback.engine, Engine::Automaton { .. });
        let bound = if is_too_large { proof::LOOSE } else { proof::TIGHT };
        if !self.loops.is_proven(bound) {
            self.loops.add_guard(fallback.has_tables());
        }
        self.loops.guard.is_some()
    }
}

/// `node` without its groups, unless it refers to them.
fn bare(node: &Node) -> Node {
    if referenced_groups(node).is_empty() { without_groups(node) } else { node.clone() }
}
