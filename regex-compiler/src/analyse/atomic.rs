//! Spells an atomic group without one, so that it means the same when it is matched backwards.
//!
//! The group takes the first way through its body. That is the way on which, at each choice, a
//! look-ahead shows that no earlier option could have reached the body's end.

use super::preference::has_empty_loop;
use super::rewrite::{map_children, without_groups};
use super::shape::{Length, has_references, unrolled_size};
use crate::collect::CollectVec;
use crate::tree::{Around, Count, Direction, Kind, Node};

/// The spelling grows with the square of the body's size, counts multiplied out.
const LARGEST: usize = 100;

/// The body of a look-behind, with each atomic group choosing as it would from left to right.
pub fn with_forward_choices(node: &Node) -> Node {
    match &node.kind {
        Kind::Around(..) => node.clone(),
        Kind::Atomic(body) if Length::in_units(body).is_fixed() => node.clone(),
        Kind::Atomic(body) if can_be_spelt(body) => first_way(body, &Node::EMPTY),
        _ => map_children(node, &with_forward_choices),
    }
}

fn can_be_spelt(body: &Node) -> bool {
    is_run(body) || unrolled_size(body) <= LARGEST && !has_empty_loop(body) && !has_references(body)
}

fn is_run(node: &Node) -> bool {
    matches!(&node.kind, Kind::Repeat(unit, count) if count.greedy && matches!(unit.kind, Kind::Unit(_)))
}

/// Where `rest` follows, matches `node` only in the first way that lets `rest` match.
fn first_way(node: &Node, rest: &Node) -> Node {
    match &node.kind {
        Kind::Unit(_) | Kind::Look(_) | Kind::Around(..) | Kind::BackReference { .. } => {
            node.clone()
        }
        Kind::Group(..) => map_children(node, &|body| first_way(body, rest)),
        Kind::Atomic(body) => first_way(body, &Node::EMPTY),
        Kind::Concat(parts) => {
            let part = |index: usize| first_way(&parts[index], &then(&parts[index + 1..], rest));
            Node::concat((0..parts.len()).map(part).collect_vec())
        }
        Kind::Alternation(branches) => {
            let branch = |index: usize| match &branches[..index] {
                [] => first_way(&branches[0], rest),
                earlier => {
                    let earlier = then(&[Node::alternation(earlier.to_vec())], rest);
                    Node::concat(vec![unless(&earlier), first_way(&branches[index], rest)])
                }
            };
            Node::alternation((0..branches.len()).map(branch).collect_vec())
        }
        Kind::Repeat(unit, count) if is_run(node) && *rest == Node::EMPTY => {
            let exhausted = Node::concat(vec![node.clone(), unless(unit)]);
            let Some(max) = count.max else { return exhausted };
            let full = Node::repeat((**unit).clone(), Count { min: max, ..*count });
            Node::alternation(vec![full, exhausted])
        }
        Kind::Repeat(body, count) => first_rounds(body, *count, rest),
    }
}

fn first_rounds(body: &Node, count: Count, rest: &Node) -> Node {
    // From right to left the first round comes last, so only its groups are kept.
    let fewer =
        Count { min: count.min.saturating_sub(1), max: count.max.map(|max| max - 1), ..count };
    let later = Node::repeat(without_groups(body), fewer);
    let after_round = then(std::slice::from_ref(&later), rest);
    let round = first_way(body, &after_round);
    if count.min > 0 {
        return Node::concat(vec![round, first_way(&later, rest)]);
    }
    let (round, exit) = match count.greedy {
        true => (round, unless(&then(std::slice::from_ref(body), &after_round))),
        false => (Node::concat(vec![unless(rest), round]), Node::EMPTY),
    };
    match count.max {
        None => Node::concat(vec![Node::repeat(round, count), exit]),
        Some(_) => {
            Node::alternation(vec![Node::concat(vec![round, first_way(&later, rest)]), exit])
        }
    }
}

pub fn then(parts: &[Node], rest: &Node) -> Node {
    Node::concat([parts, std::slice::from_ref(rest)].concat())
}

fn unless(node: &Node) -> Node {
    let around = Around { direction: Direction::Forward, negated: true };
    Node::new(Kind::Around(Box::new(without_groups(node)), around), node.span)
}
