//! The decisions about how a pattern is searched, as plain data.
//!
//! A search has `candidates`, the `loops` that match there, and a `fallback` for when those cost too
//! much. The first two are planned apart. `floor` then settles all that depends on
//! both: which loops get a guard, and which automata the pattern needs.

pub mod candidates;
pub mod context;
pub mod fallback;
mod floor;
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
pub mod stream;

pub use set::{Pass, SetPlan};

use crate::analyse::around::prepared;
use crate::analyse::preference::prefers_whole;
use crate::analyse::rewrite::{Side, anchored, simplified, trimmed, without_groups};
use crate::analyse::shape::{is_anchored, referenced_groups, slots};
use crate::tree::{Kind, Look, Node};
use candidates::Candidates;
use fallback::Fallback;
use landmark::Stretch;
use loops::Loops;
use short::Masks;
use steps::Action;

/// What a macro needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entries {
    /// A whole `Matcher`.
    All,
    /// Only its `search`.
    Captures,
    /// Only its `search`, which is always asked for a match at the offset.
    Anchored,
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
    pub short: Option<Masks>,
    /// The plan of `is_match` where that can do without a costly beginning. It has the masks then.
    pub headless: Option<Box<Plan>>,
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
/// After a landmark with this many literal bytes, attempts are so few that their size matters more
/// than their speed.
const RARE_LITERAL: usize = 4;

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

        let mut search = match entries {
            Entries::ConstIsMatch => Search::unscanned(node, Loops::none("a constant needs it")),
            Entries::Anchored => Search::unscanned(node, Loops::new(&tree, utf8)),
            // Landmarks show best before alternations are factored.
            _ => Search { candidates: Candidates::new(node, utf8), loops: Loops::new(&tree, utf8) },
        };
        search.loops.scans_apart |=
            search.candidates.scan().is_some_and(|scan| scan.literal_bytes >= RARE_LITERAL);
        let short = matches!(entries, Entries::All | Entries::IsMatch)
            .then(|| Masks::new(&tree, utf8))
            .flatten();
        // Anchoring it takes two more steps.
        let weight = steps::weight(&search.loops.steps) - steps::marks(&search.loops.steps) + 2;
        let whole = match () {
            () if entries != Entries::All => Whole::Preferred,
            () if is_anchored(&tree, Look::TextEnd) || prefers_whole(&tree) => Whole::Preferred,
            () if weight > MOST_WHOLE_WEIGHT => Whole::Fallback,
            () => Whole::by_loops(&tree, utf8),
        };
        let (slots, fallback) = (slots(&tree), None);
        let mut plan =
            Self { entries, utf8, slots, tree, search, whole, short, headless: None, fallback };
        plan.add_fallback();
        if let Some(headless) = plan.headless(written) {
            (plan.short, plan.headless) = (None, Some(Box::new(headless)));
        }
        plan
    }

    /// Whether there is a match does not depend on how far back it can start. Finding that can take
    /// most of a search's time: where its first step retries, as in `.*\d`, or a walk leads to it.
    fn headless(&self, written: &Node) -> Option<Self> {
        (self.entries == Entries::All).then_some(())?;
        let Search { candidates, loops } = &self.search;
        let first = loops.steps.iter().find(|step| !matches!(step.action, Action::Mark(_)))?;
        let is_long_run = matches!(&first.action, Action::Run(run) if !run.is_short());
        let is_walked = candidates.ending.is_some()
            || candidates
                .scan()
                .is_some_and(|scan| !Stretch::total(&scan.walk.stretches).length.is_fixed());
        let is_costly = first.retries() || is_walked && is_long_run;
        (is_costly && referenced_groups(written).is_empty()).then_some(())?;
        let bare = without_groups(written);
        (trimmed(&bare, Side::Head) != bare)
            .then(|| Self::new(written, self.utf8, Entries::IsMatch))
            .filter(|plan| plan.heap_use().is_none())
    }

    /// Whether `search` can hand over to the fallback.
    pub fn hands_over(&self) -> bool {
        self.search.loops.guard.is_some()
            || self.fallback.as_ref().is_some_and(|fallback| fallback.attempt_price > 0)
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
    fn by_loops(tree: &Node, utf8: bool) -> Self {
        let tree = anchored(&bare(tree));
        let mut loops = Loops::new(&tree, utf8);
        // Few programs call it, but every table of patterns carries it.
        loops.scans_apart = true;
        Self::Loops(Box::new(Search::unscanned(&tree, loops)))
    }

    pub fn loops(&self) -> Option<&Search> {
        if let Self::Loops(search) = self { Some(search) } else { None }
    }
}

impl Search {
    fn unscanned(node: &Node, loops: Loops) -> Self {
        Self { candidates: Candidates::unscanned(node), loops }
    }
}

/// `node` without its groups, unless it refers to them.
fn bare(node: &Node) -> Node {
    if referenced_groups(node).is_empty() { without_groups(node) } else { node.clone() }
}
