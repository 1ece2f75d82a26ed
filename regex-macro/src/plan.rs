//! Every decision about how a pattern is searched, as plain data.
//!
//! A search is three independent choices: its `candidates`, the `loops` that match there, and the
//! `fallback` that finishes if those give up.

pub mod candidates;
mod context;
pub mod fallback;
pub mod frame;
pub mod landmark;
pub mod loops;
mod lower;
mod proof;
pub mod scanner;
mod set;
pub mod short;

pub mod steps;
#[cfg(test)]
mod tests;

pub use set::{Pass, SetPlan};

use crate::analyse::around::prepared;
use crate::analyse::preference::prefers_whole;
use crate::analyse::rewrite::{Side, anchored, simplified, trimmed, without_groups};
use crate::analyse::shape::{is_anchored, referenced_groups, slots};
use crate::tree::{Kind, Look, Node};
use candidates::Candidates;
use fallback::Fallback;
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
    /// For `is_full_match`, unless `search` prefers a whole match anyway.
    pub whole: Option<Search>,
    pub short: Option<Short>,
    /// Shared by both searches, and present if either is guarded.
    pub fallback: Option<Fallback>,
}

#[derive(Debug)]
pub struct Search {
    pub candidates: Candidates,
    pub loops: Loops,
}

impl Plan {
    pub fn new(written: &Node, utf8: bool, entries: Entries) -> Self {
        let mut rewritten = None;
        if written
            .contains(|node| matches!(node.kind, Kind::Around(..) | Kind::BackReference { .. }))
        {
            rewritten = Some(prepared(written));
        }
        if matches!(entries, Entries::IsMatch | Entries::ConstIsMatch) {
            let bare = bare(rewritten.as_ref().unwrap_or(written));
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
        let needs_whole =
            entries == Entries::All && !is_anchored(&tree, Look::TextEnd) && !prefers_whole(&tree);
        let whole = needs_whole.then(|| {
            let tree = anchored(&bare(&tree));
            Search { candidates: Candidates::unscanned(&tree), loops: Loops::new(&tree, utf8) }
        });
        let short = matches!(entries, Entries::All | Entries::IsMatch)
            .then(|| Short::new(&tree, utf8))
            .flatten();
        let mut plan =
            Self { entries, utf8, slots: slots(&tree), tree, search, whole, short, fallback: None };
        plan.choose_fallback();
        plan
    }

    pub fn searches(&mut self) -> impl Iterator<Item = &mut Search> {
        [&mut self.search].into_iter().chain(&mut self.whole)
    }

    /// Guards the searches that need it. A fallback that would take the heap is not worth having for
    /// loops whose bound is merely large.
    fn choose_fallback(&mut self) {
        if self.searches().all(|search| search.loops.is_proven(proof::TIGHT)) {
            return;
        }
        let fallback = Fallback::new(&self.tree, self.utf8, self.entries != Entries::ConstIsMatch);
        let bound = if fallback.heap_use().is_some() { proof::LOOSE } else { proof::TIGHT };
        let mut is_needed = false;
        for Search { loops, .. } in self.searches().filter(|search| !search.loops.is_proven(bound))
        {
            loops.add_guard();
            is_needed = true;
        }
        self.fallback = is_needed.then_some(fallback);
    }

    /// What about the pattern makes its fallback take the heap, if it does.
    pub fn heap_use(&self) -> Option<&'static str> {
        self.fallback.as_ref()?.heap_use()
    }
}

/// `node` without its groups, unless it refers to them.
fn bare(node: &Node) -> Node {
    if referenced_groups(node).is_empty() { without_groups(node) } else { node.clone() }
}
