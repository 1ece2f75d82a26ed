//! Turns a tree into steps, deciding for each choice and loop whether it ever needs to retry.
//!
//! A step is final when its first match is the only one after which the rest can succeed. So the
//! work goes against the direction of matching, carrying what the rest needs as a [`Follow`].

mod rounds;

use std::rc::Rc;

use super::steps::{Action, Branch, Choice, Dispatch, Reference, Retry, Run, Step};
use crate::analyse::follow::{Chars, Follow, GroupCopy};
use crate::analyse::rewrite::{after_rounds, as_earlier_round};
use crate::analyse::shape::{Length, has_groups, size};
use crate::automaton::trie::Trie;
use crate::collect::CollectVec;
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Node, Span};

/// An alternation of words with more nodes than this becomes a table.
const MOST_WORD_NODES: usize = 400;
/// An exact count of a one-byte class is spelt out up to this length.
const MOST_UNROLLED: usize = 8;
/// How many bytes one [`Action::Bytes`] may test.
const MOST_BYTES: usize = 64;
/// From this many branches, a jump on the next byte beats trying each, and so does a list of them.
const FEWEST_JUMPED: usize = 3;
const FEWEST_SHORTLISTED: usize = 6;

/// `referenced` lists the groups that back-references refer to.
pub fn lower(node: &Node, utf8: bool, referenced: &[usize]) -> Vec<Step> {
    let lowering = Lowering {
        utf8,
        referenced,
        direction: Direction::Forward,
        is_outermost: true,
        is_atomic: false,
        marks: true,
        may_end_early: !node.contains(|node| matches!(node.kind, Kind::Atomic(_))),
    };
    let follow = Follow::accept();
    let mut steps = lowering.sequence(node, &follow);
    if lowering.may_end_early
        && !steps.is_empty()
        && Length::of(node).min == 0
        && follow.before(node).always
    {
        steps.insert(0, Step { action: Action::Enough, span: Span::NONE });
    }
    steps
}

#[derive(Clone, Copy)]
struct Lowering<'l> {
    utf8: bool,
    referenced: &'l [usize],
    direction: Direction,
    /// Whether it is outside every loop and body, so that what follows is the rest of the pattern.
    is_outermost: bool,
    is_atomic: bool,
    /// Whether groups are reported, as those in a negative look-around are not.
    marks: bool,
    /// Whether a match can end wherever it is certain. An atomic group may have to take more.
    may_end_early: bool,
}

impl Lowering<'_> {
    fn is_forward(&self) -> bool {
        self.direction == Direction::Forward
    }

    fn inner(&self) -> Self {
        Self { is_outermost: false, ..*self }
    }

    /// The conditions for `node` and then `follow`. Going backwards, only `always` is worked out.
    fn before(&self, node: &Node, follow: &Follow) -> Follow {
        match follow.before(node) {
            before if self.is_forward() => before,
            before if before.always => Follow::accept(),
            _ => Follow::unknown(),
        }
    }

    fn sequence(&self, node: &Node, follow: &Follow) -> Vec<Step> {
        let mut reversed = Vec::new();
        self.push(node, follow, &mut reversed);
        let mut steps: Vec<Step> = Vec::new();
        for step in reversed.into_iter().rev() {
            match (steps.last_mut(), &step.action) {
                (Some(Step { action: Action::Bytes(sets, _), span }), Action::Bytes(more, _))
                    if sets.len() < MOST_BYTES =>
                {
                    let at = if self.is_forward() { sets.len() } else { 0 };
                    sets.splice(at..at, more.iter().copied());
                    *span = span.join(step.span);
                }
                _ => steps.push(step),
            }
        }
        steps
    }

    /// Adds the steps of `node`, last first.
    fn push(&self, node: &Node, follow: &Follow, reversed: &mut Vec<Step>) {
        let action = match &node.kind {
            Kind::Unit(class) => Some(self.unit(class)),
            Kind::Look(look) => Some(Action::Look(*look)),
            Kind::Concat(parts) => return self.push_parts(parts, follow, reversed),
            Kind::Group(body, index) => {
                self.push_edge(*index, self.is_forward(), reversed);
                self.push(body, &follow.inside(*index), reversed);
                return self.push_edge(*index, !self.is_forward(), reversed);
            }
            Kind::Alternation(branches) => self
                .words(node, follow)
                .or_else(|| self.choice(node, &branches.iter().collect_vec(), follow)),
            Kind::Repeat(body, count) => match self.split(body, *count, follow) {
                Some(parts) => return self.push(&parts.with_span(node.span), follow, reversed),
                None => self.repeat(node, body, *count, follow),
            },
            Kind::Around(body, Around { direction, negated }) => {
                let inner =
                    Self { direction: *direction, marks: self.marks && !negated, ..self.inner() };
                Some(Action::Around {
                    body: inner.sequence(body, &Follow::accept()),
                    negated: *negated,
                })
            }
            Kind::Atomic(body) => {
                let body =
                    Self { is_atomic: true, ..self.inner() }.sequence(body, &Follow::accept());
                if is_final(&body) {
                    return reversed.extend(body.into_iter().rev());
                }
                Some(Action::Atomic(body))
            }
            Kind::BackReference { group, caseless, .. } => self.held(*group).map(|start| {
                Action::Reference(Reference {
                    start,
                    caseless: *caseless,
                    direction: self.direction,
                })
            }),
        };
        reversed.extend(action.map(|action| Step { action, span: node.span }));
    }

    fn push_parts(&self, parts: &[Node], follow: &Follow, reversed: &mut Vec<Step>) {
        let mut follow = follow.clone();
        for index in 0..parts.len() {
            let part = &parts[if self.is_forward() { parts.len() - 1 - index } else { index }];
            let before = self.before(part, &follow);
            if self.may_end_early
                && self.is_outermost
                && follow.always
                && !before.always
                && index > 0
            {
                reversed.push(Step { action: Action::Enough, span: Span::NONE });
            }
            self.push(part, &follow, reversed);
            follow = before;
        }
    }

    /// The index among the held positions of a referenced group's start.
    fn held(&self, group: usize) -> Option<usize> {
        self.referenced.iter().position(|&referenced| referenced == group).map(|index| 2 * index)
    }

    /// Whether `node` has a group that is referred to.
    fn holds(&self, node: &Node) -> bool {
        let is_held = matches!(node.kind, Kind::Group(_, index) if self.held(index).is_some());
        is_held
            || !self.referenced.is_empty() && node.children().iter().any(|child| self.holds(child))
    }

    fn push_edge(&self, group: usize, is_end: bool, reversed: &mut Vec<Step>) {
        let hold = self.held(group).map(|start| Action::Hold(start + usize::from(is_end)));
        let mark = self.marks.then_some(Action::Mark(2 * group + usize::from(is_end)));
        reversed.extend(
            [hold, mark].into_iter().flatten().map(|action| Step { action, span: Span::NONE }),
        );
    }

    fn unit(&self, class: &Class) -> Action {
        match class.wide.as_ref().map(|_| class.literal()) {
            None => Action::Bytes(vec![class.bytes], self.direction),
            Some(Some(bytes)) => {
                Action::Bytes(bytes.into_iter().map(ByteSet::of).collect_vec(), self.direction)
            }
            Some(None) => Action::Char(class.clone(), self.direction),
        }
    }

    /// A form of a repeat that has less to retry.
    fn split(&self, body: &Node, count: Count, follow: &Follow) -> Option<Node> {
        let exactly = |body: Node, times: usize| {
            Node::repeat(body, Count { min: times, max: Some(times), greedy: true })
        };
        if !follow.always {
            self.last_round_apart(body, count, follow)
        } else if !count.greedy {
            Some(exactly(body.clone(), count.min))
        } else if count.min > 1
            && self.is_forward()
            && !matches!(body.kind, Kind::Unit(_))
            && (self.referenced.is_empty() || !has_groups(body))
        {
            // Only another round follows the required ones, and nothing can fail after the others.
            let parts = vec![
                exactly(as_earlier_round(body)?, count.min - 1),
                after_rounds(body, count, count.min - 1),
            ];
            Some(Node::new(Kind::Concat(parts), Span::NONE))
        } else {
            None
        }
    }

    fn repeat(&self, node: &Node, body: &Node, count: Count, follow: &Follow) -> Option<Action> {
        Some(match &body.kind {
            Kind::Unit(Class { bytes, wide: None })
                if count.max == Some(count.min) && count.min <= MOST_UNROLLED =>
            {
                Action::Bytes(vec![*bytes; count.min], self.direction)
            }
            Kind::Unit(class) if self.is_forward() => Action::Run(self.run(class, count, follow)),
            _ if count.max == Some(1) => {
                let empty = Node::EMPTY;
                return self.choice(
                    node,
                    &if count.greedy { [body, &empty] } else { [&empty, body] },
                    follow,
                );
            }
            _ => Action::Loop(self.group_loop(body, count, follow)),
        })
    }

    fn run(&self, class: &Class, mut count: Count, follow: &Follow) -> Run {
        let is_final =
            count.max == Some(count.min) || follow.always || follow.fails_inside(class, count.min);
        count.greedy |= is_final;
        // With references, it matters which of two runs has taken a character.
        let is_absorbed =
            !is_final && count.greedy && self.referenced.is_empty() && follow.absorbs(class);
        let retry = (!is_final && !is_absorbed).then(|| {
            let inside_chars =
                if class.wide.is_some() { ByteSet::CONTINUATION } else { ByteSet::EMPTY };
            let held = |copy: GroupCopy| Some(GroupCopy { group: self.held(copy.group)?, ..copy });
            let pass = !follow.next.first_bytes() | inside_chars;
            Retry { pass, reach: follow.reach, copy: follow.copy.and_then(held) }
        });
        // A lazy run that stops at every character has nothing to scan.
        let stops_everywhere = |retry: &Retry| {
            !count.greedy && retry.copy.is_none() && !retry.pass.intersects(class.bytes)
        };
        let class = match self.as_bytes(class) {
            Some(bytes)
                if count.min <= 1
                    && count.max.is_none()
                    && !retry.as_ref().is_some_and(stops_everywhere) =>
            {
                Class::of_bytes(bytes)
            }
            _ => class.clone(),
        };
        let ends_search = follow.always && self.is_outermost;
        Run {
            class,
            count,
            retry,
            ends_search,
            is_possessive: is_final && self.is_atomic || is_absorbed,
            leads: false,
            passing: None,
            memo: None,
        }
    }

    /// In valid text, a scan that takes every wide character and counts none need not decode them.
    fn as_bytes(&self, class: &Class) -> Option<ByteSet> {
        let takes_all_wide = class.wide.as_ref().is_some_and(|wide| wide.is_everything());
        (self.utf8 && takes_all_wide).then(|| class.bytes | ByteSet::HIGH)
    }

    fn words(&self, node: &Node, follow: &Follow) -> Option<Action> {
        let size = Some(size(node)).filter(|&size| size > MOST_WORD_NODES && self.is_forward())?;
        let trie = Rc::new(Trie::new(node, 4 * size)?);
        Some(Action::Words { retry: !follow.always && trie.most_matches > 1, trie })
    }

    /// `None` if it always takes a branch that does nothing.
    fn choice(&self, node: &Node, branches: &[&Node], follow: &Follow) -> Option<Action> {
        let (mut exclusive, mut bytes_differ) = (true, true);
        let (mut seen, mut seen_end) = (Chars::default(), false);
        let mut lowered = Vec::new();
        for branch in branches {
            let Follow { next, at_end, .. } = self.before(branch, follow);
            let first = next.first_bytes();
            exclusive &= !(seen_end && at_end || seen.intersects(&next));
            bytes_differ &= !seen.first_bytes().intersects(first) && (at_end || !first.is_empty());
            seen.add(&next);
            seen_end |= at_end;
            lowered.push(Branch { steps: self.sequence(branch, follow), first, at_end });
        }
        // A branch that consumes nothing matches even where it is the wrong one, so it must come last.
        let mut optional =
            (0..branches.len()).filter(|&index| exclusive && Length::of(branches[index]).min == 0);
        match (optional.next(), optional.next()) {
            (Some(index), None) => lowered[index..].rotate_left(1),
            (Some(_), Some(_)) => exclusive = false,
            _ => {}
        }
        let is_final = follow.always
            || exclusive && lowered.iter().all(|branch| is_final(&branch.steps))
            || Length::of(node).is_fixed() && !self.holds(node);
        if is_final && lowered[0].steps.is_empty() {
            return None;
        }
        let dispatch = match lowered.len() {
            FEWEST_JUMPED.. if exclusive && bytes_differ => Dispatch::Jump,
            FEWEST_SHORTLISTED.. if self.is_forward() => Dispatch::Shortlist,
            _ => Dispatch::InOrder,
        };
        Some(Action::Choice(Choice { branches: lowered, dispatch, exclusive, retry: !is_final }))
    }
}

fn is_final(steps: &[Step]) -> bool {
    !steps.iter().any(Step::retries)
}
