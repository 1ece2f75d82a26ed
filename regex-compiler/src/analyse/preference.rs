//! Facts about which of its matches a pattern prefers.

use super::follow::Follow;
use super::rewrite::{with_options_counted, without_groups};
use super::shape::{Length, referenced_groups};
use crate::tree::{Count, Kind, Node};

fn can_be_empty(node: &Node) -> bool {
    Length::of(node).min == 0
}

fn empty_loop_body(node: &Node) -> Option<&Node> {
    match &node.kind {
        Kind::Repeat(body, Count { max: None, .. }) if can_be_empty(body) => Some(body),
        _ => None,
    }
}

/// Whether some endless loop has a body that can match nothing.
pub fn has_empty_loop(node: &Node) -> bool {
    node.contains(|node| empty_loop_body(node).is_some())
}

/// Whether some endless loop [`is_reluctant`].
pub fn has_reluctant_empty_loop(node: &Node) -> bool {
    let (referenced, mut found) = (referenced_groups(node), false);
    node.walk(&mut |node| {
        found |= empty_loop_body(node).is_some_and(|body| is_reluctant(body, &referenced))
    });
    found
}

/// Whether an empty round of a loop can matter: the body prefers matching nothing to matching
/// something, as in `(?:|a)*`, or it sets a group that is `referenced`.
///
/// `regex` never visits a state twice at one position. Loops only insist that each optional round
/// consumes. The two agree if a round that ends has no choice left at that position: the next round
/// then only repeats failures where it differs.
pub fn is_reluctant(body: &Node, referenced: &[usize]) -> bool {
    let mut is_read = false;
    body.walk(&mut |node| {
        is_read |= matches!(&node.kind, Kind::Group(_, index) if referenced.contains(index))
    });
    is_read || !is_empty_last(body)
}

/// For a node that can match nothing.
fn is_empty_last(node: &Node) -> bool {
    match &node.kind {
        Kind::Concat(_) | Kind::Group(..) => node.children().iter().all(is_empty_last),
        Kind::Alternation(branches) => branches
            .split_last()
            .is_none_or(|(last, others)| !others.iter().any(can_be_empty) && is_empty_last(last)),
        Kind::Repeat(body, count) => {
            (count.greedy || count.max == Some(count.min))
                && (!can_be_empty(body) || is_empty_last(body))
        }
        _ => true,
    }
}

/// Whether a match that covers the text is always the one preferred. It is if, wherever that match
/// takes a later choice, the next character rules out the earlier ones.
pub fn prefers_whole(node: &Node) -> bool {
    settled(&with_options_counted(&without_groups(node)), &Follow::end()).is_some()
}

/// The conditions for `node` and then `follow`, if all its choices are settled so.
fn settled(node: &Node, follow: &Follow) -> Option<Follow> {
    let rules_out = |earlier: &Node, later: &Follow| {
        !can_be_empty(earlier) && !Follow::unknown().before(earlier).next.intersects(&later.next)
    };
    match &node.kind {
        Kind::Unit(_) | Kind::Look(_) => {}
        Kind::Concat(_) | Kind::Group(..) => {
            return node
                .children()
                .iter()
                .rev()
                .try_fold(follow.clone(), |follow, part| settled(part, &follow));
        }
        Kind::Alternation(branches) => {
            let (last, others) = branches.split_last()?;
            return others.iter().rev().try_fold(settled(last, follow)?, |later, branch| {
                rules_out(branch, &later).then_some(())?;
                Some(settled(branch, follow)?.or(&later))
            });
        }
        Kind::Repeat(body, count) => {
            (count.max == Some(count.min) || count.greedy && rules_out(body, follow))
                .then_some(())?;
            if !matches!(body.kind, Kind::Unit(_)) {
                settled(
                    body,
                    &if count.max == Some(1) {
                        follow.clone()
                    } else {
                        follow.after_round(body, *count)
                    },
                )?;
            }
        }
        Kind::Around(..) | Kind::Atomic(_) | Kind::BackReference { .. } => return None,
    }
    Some(follow.before(node))
}
