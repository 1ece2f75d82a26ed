//! Holds the interpreter's answers to the oracle's.

use std::cell::Cell;
use std::ops::RangeInclusive;

use inline_regex_runtime::prelude::is_boundary;
use inline_regex_runtime::{Cursor, GAVE_UP, Request, UNSET};

use super::patterns::Pattern;
use inline_regex_compiler::analyse::rewrite::anchored;
use inline_regex_compiler::analyse::shape::slots;
use inline_regex_compiler::plan::{Entries, Plan};
use inline_regex_compiler::tree::{
    Around, ByteSet, Class, Count, Direction, Kind, Look, Node, Span,
};
use inline_regex_oracle::naive::{Groups, match_within};

/// Many easy texts show more faults than a hard one does in the same time.
const ORACLE_STEPS: usize = 1000;

pub trait Searcher {
    /// It ends at `GAVE_UP` where the search does.
    fn span(&self, text: &[u8], from: usize, request: Request) -> Option<Ends>;
}

/// One text, with the pattern as it was written and as it was planned.
pub struct Question<'q> {
    pub pattern: &'q Pattern,
    pub plan: &'q Plan,
    pub text: &'q [u8],
}

/// Each returns `None` where the loops or the oracle give up, and panics if they disagree.
impl Question<'_> {
    pub fn check_search(&self, search: &dyn Searcher, from: usize) -> Option<()> {
        let expected = self.oracle(&self.pattern.node, from..=self.text.len())?;
        let cursor = &mut Cursor::new();
        let early = self.span(search, from, Request { any_end: true, ..Request::span(cursor) })?;
        if self.plan.entries == Entries::IsMatch {
            self.agree("whether it matches", from, early.is_some(), expected.is_some());
            return Some(());
        }

        let preferred = expected.as_ref().and_then(|groups| groups[0]);
        self.agree("the span", from, self.span(search, from, Request::span(cursor))?, preferred);
        let [start, leftmost] = [early, preferred].map(|span| Some(span?.0));
        self.agree("the start, with any end", from, start, leftmost);
        if let Some(span) = early.filter(|_| early != preferred) {
            let is_allowed = early < preferred && self.is_a_match(span)?;
            self.agree(&format!("whether {span:?} will do"), from, true, is_allowed);
        }

        let mut slots = vec![UNSET; slots(&self.pattern.node)];
        let span = self.span(search, from, Request::groups(cursor, &mut slots))?;
        let groups = slots.chunks(2).map(|ends| (ends[0] != UNSET).then(|| (ends[0], ends[1])));
        let groups = span.map(|_| set_ones(groups.collect()));
        self.agree("the groups", from, groups, expected.map(set_ones));
        Some(())
    }

    /// `search` is the one that `is_full_match` uses.
    pub fn check_whole(&self, search: &dyn Searcher) -> Option<()> {
        let expected = self.oracle(&anchored(&self.pattern.node), 0..=0)?;
        let span = self.span(search, 0, Request::anchored(&mut Cursor::new()))?;
        self.agree("the whole", 0, span == Some((0, self.text.len())), expected.is_some());
        Some(())
    }

    /// The first match from any of `starts`.
    fn oracle(&self, node: &Node, starts: RangeInclusive<usize>) -> Option<Option<Groups>> {
        let steps = &Cell::new(ORACLE_STEPS);
        let mut starts = starts.filter(|&start| !self.plan.utf8 || is_boundary(self.text, start));
        let found =
            starts.find_map(|start| match_within(node, self.text, start, steps).transpose());
        found.transpose().ok()
    }

    fn span(&self, search: &dyn Searcher, from: usize, request: Request) -> Option<Option<Ends>> {
        let span = search.span(self.text, from, request);
        (!matches!(span, Some((_, GAVE_UP)))).then_some(span)
    }

    /// Whether any way through the pattern has these ends.
    fn is_a_match(&self, (start, end): Ends) -> Option<bool> {
        let (node, left) = (|kind| Node::new(kind, Span::NONE), self.text.len() - end);
        let byte = node(Kind::Unit(Class::of_bytes(ByteSet::ALL)));
        let rest = Node::repeat(byte, Count { min: left, max: Some(left), greedy: true });
        let rest = Box::new(Node::concat(vec![rest, node(Kind::Look(Look::TextEnd))]));
        let ahead =
            node(Kind::Around(rest, Around { direction: Direction::Forward, negated: false }));
        let pinned = Node::concat(vec![self.pattern.node.clone(), ahead]);
        Some(self.oracle(&pinned, start..=start)?.is_some())
    }

    fn agree<T: PartialEq + std::fmt::Debug>(&self, what: &str, from: usize, ours: T, oracle: T) {
        let (pattern, text) = (self.pattern, self.text.escape_ascii());
        assert_eq!(ours, oracle, "{what}: {pattern}, in \"{text}\" from {from}");
    }
}

type Ends = (usize, usize);

/// The number and ends of each group that is set.
fn set_ones(groups: Groups) -> Vec<(usize, Ends)> {
    groups.into_iter().enumerate().filter_map(|(index, ends)| Some((index, ends?))).collect()
}
