//! Lowers `*`, `+` and counts of anything but one class.

use super::{Lowering, is_final};
use crate::analyse::follow::Follow;
use crate::analyse::rewrite::{after_rounds, as_earlier_round};
use crate::analyse::shape::{Length, has_groups, has_references};
use crate::collect::CollectVec;
use crate::plan::steps::{Action, Branch, Loop, Shape, Sprint, Step};
use crate::tree::{Around, ByteSet, Count, Direction, Kind, Node};

/// A group around up to this many branches is copied into each.
const MOST_GROUPED_BRANCHES: usize = 4;

impl Lowering<'_> {
    /// `(..)+` as `(?:..)*(..)`, whose loop can give rounds back by their length.
    pub(super) fn last_round_apart(
        &self,
        body: &Node,
        count: Count,
        follow: &Follow,
    ) -> Option<Node> {
        let gives_back = count.greedy && count.max.is_none_or(|max| max > count.min.max(1));
        if !gives_back
            || !has_groups(body)
            || has_references(body)
            || self.way_back(body).is_none()
            || follow.before(body).excludes(follow)
        {
            return None;
        }
        let earlier = Count { min: count.min.max(1), ..count };
        let earlier = after_rounds(&as_earlier_round(body)?, earlier, 1);
        let once = Count { min: count.min.min(1), ..Count::OPTIONAL };
        Some(Node::repeat(Node::concat(vec![earlier, body.clone()]), once))
    }

    /// How a greedy loop can give back a round of `body` without having kept its start.
    fn way_back(&self, body: &Node) -> Option<Shape> {
        let (bytes, chars) = (Length::of(body), Length::in_units(body));
        match () {
            () if bytes.min == 0 || !self.is_forward() => None,
            () if bytes.is_fixed() => Some(Shape::BytesBack(bytes.min)),
            () => (chars.is_fixed() && self.utf8).then_some(Shape::CharsBack(chars.min)),
        }
    }

    pub(super) fn group_loop(&self, node: &Node, mut count: Count, follow: &Follow) -> Loop {
        let mut after_round = follow.after_round(node, count);
        if !self.is_forward() {
            after_round = if after_round.always { Follow::accept() } else { Follow::unknown() };
        }
        // A round that fails for consuming nothing must still be able to retry.
        let can_be_empty = Length::of(node).min == 0;
        after_round.always &= !can_be_empty;
        let is_open = count.max.is_none() && self.is_forward() && !can_be_empty;
        let holds = self.holds(node);
        let grouped = (is_open && !holds).then(|| with_grouped_branches(node)).flatten();
        let body = self.inner().sequence(grouped.as_ref().unwrap_or(node), &after_round);
        let round = self.before(node, follow);
        let exclusive = count.max == Some(count.min) || !can_be_empty && round.excludes(follow);

        let shape = match () {
            () if after_round.always || exclusive && is_final(&body) => Shape::Final,
            () if !is_final(&body) || holds => Shape::Recursive,
            () if has_groups(node) && (count.greedy || can_be_empty) => Shape::Recursive,
            () if follow.always && count.greedy && self.is_forward() => Shape::Final,
            () if !count.greedy => Shape::Lazy,
            () => self.way_back(node).unwrap_or(Shape::Recursive),
        };
        count.greedy |= shape == Shape::Final;
        let exits = follow.next.first_bytes();
        let forks = (shape == Shape::Recursive && is_open && !holds).then(|| {
            let first = round.next.first_bytes();
            // A lazy loop has tried to leave before it takes a round.
            forks(&body, first) | if count.greedy { first & exits } else { ByteSet::EMPTY }
        });
        let sprint = match shape {
            _ if !is_open => None,
            Shape::Final | Shape::BytesBack(_) | Shape::CharsBack(_) => {
                self.sprint(node, ByteSet::EMPTY)
            }
            Shape::Recursive if holds => None,
            Shape::Recursive | Shape::Lazy => self.sprint(node, exits),
        };
        let ends_search = follow.always && self.is_outermost;
        Loop { body, count, shape, can_be_empty, sprint, forks, ends_search }
    }

    /// A scan for the rounds of `body` that are one character, other than those among `stops`.
    fn sprint(&self, body: &Node, stops: ByteSet) -> Option<Sprint> {
        let bytes = self.whole_rounds(body) - stops;
        let takes_wide = self.utf8 && (ByteSet::HIGH - bytes).is_empty();
        let bytes = if self.utf8 && !takes_wide { bytes - ByteSet::HIGH } else { bytes };
        (bytes.len() > 1).then(|| Sprint { bytes, takes_wide, leaves_last: has_groups(body) })
    }

    /// The bytes at which `node` has just one way, always the same, which takes one character. Those
    /// of `[^"]|\\"` are all but the quote and the backslash, and so are those of `(?!["\\]).`.
    fn whole_rounds(&self, node: &Node) -> ByteSet {
        let without = |bytes: ByteSet, rival: &Node| match bytes.is_empty() {
            true => bytes,
            false => bytes - Follow::unknown().before(rival).next.first_bytes(),
        };
        match &node.kind {
            Kind::Unit(class) => self.as_bytes(class).unwrap_or(class.bytes),
            Kind::Group(body, _) => self.whole_rounds(body),
            Kind::Alternation(branches) => {
                let all = branches.iter().map(|branch| self.whole_rounds(branch)).enumerate();
                let (widest, bytes) = all.max_by_key(|(_, bytes)| bytes.len()).unwrap_or_default();
                branches[..widest].iter().chain(&branches[widest + 1..]).fold(bytes, without)
            }
            Kind::Concat(parts) => {
                let Some((last, tests)) = parts.split_last() else { return ByteSet::EMPTY };
                tests.iter().fold(self.whole_rounds(last), |bytes, test| match &test.kind {
                    Kind::Around(
                        rival,
                        Around { direction: Direction::Forward, negated: true },
                    ) => without(bytes, rival),
                    _ => ByteSet::EMPTY,
                })
            }
            _ => ByteSet::EMPTY,
        }
    }
}

/// `(a|b)` as `(a)|(b)`, with one number. The round then ends in each branch, not in a function
/// that they share.
fn with_grouped_branches(node: &Node) -> Option<Node> {
    let Kind::Group(body, index) = &node.kind else { return None };
    let Kind::Alternation(branches) = &body.kind else { return None };
    let grouped =
        |branch: &Node| Node::new(Kind::Group(Box::new(branch.clone()), *index), node.span);
    (branches.len() <= MOST_GROUPED_BRANCHES)
        .then(|| Node::alternation(branches.iter().map(grouped).collect_vec()))
}

/// The bytes at which `body`, which begins with one of `first`, may match in several ways.
fn forks(body: &[Step], first: ByteSet) -> ByteSet {
    // Steps that can never match, as in `$a+`, still have code to retry, which a fork keeps reachable.
    let retrying = |first: ByteSet| if first.is_empty() { ByteSet::ALL } else { first };
    match body {
        _ if is_final(body) => ByteSet::EMPTY,
        [Step { action: Action::Choice(choice), .. }] => {
            let (mut seen, mut forks) = (ByteSet::EMPTY, ByteSet::EMPTY);
            for Branch { first, steps, .. } in &choice.branches {
                forks = forks | if is_final(steps) { *first & seen } else { retrying(*first) };
                seen = seen | *first;
            }
            forks
        }
        _ => retrying(first),
    }
}
