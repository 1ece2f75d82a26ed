//! Prepares look-around and back-references for every engine alike.

use super::atomic::with_forward_choices;
use super::follow::Follow;
use super::rewrite::{Side, map_children, trimmed, without_groups};
use super::shape::{Length, has_groups, referenced_groups};
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Node, Span};

const AHEAD: Around = Around { direction: Direction::Forward, negated: false };

/// The same matches and groups, with look-behinds that are right when matched backwards.
pub fn prepared(pattern: &Node) -> Node {
    fn prepare(node: &Node, pattern: &Node) -> Node {
        let node = map_children(node, &|child| match node.kind {
            Kind::Around(_, Around { direction: Direction::Backward, .. }) => {
                prepare(&with_forward_choices(child), pattern)
            }
            _ => prepare(child, pattern),
        });
        match &node.kind {
            // The code after it would be unreachable, which the compiler warns of.
            Kind::Around(body, Around { negated: true, .. })
                if Follow::accept().before(body).always =>
            {
                Node::new(Kind::Unit(Class::of_bytes(ByteSet::EMPTY)), node.span)
            }
            Kind::Around(body, around) if !has_groups(body) => {
                let far_side =
                    if around.direction == Direction::Forward { Side::Tail } else { Side::Head };
                map_children(&node, &|body| hasty(&trimmed(body, far_side)))
            }
            Kind::Around(_, Around { direction: Direction::Backward, .. }) => {
                map_children(&node, &with_forward_groups)
            }
            Kind::BackReference { group, caseless: false } => match first_bytes(pattern, *group) {
                Some(first) => Node::concat(vec![ahead(first), node]),
                None => node,
            },
            _ => node,
        }
    }
    prepare(pattern, pattern)
}

fn ahead(body: Node) -> Node {
    let span = body.span;
    Node::new(Kind::Around(Box::new(body), AHEAD), span)
}

/// Where any match will do, a lazy repeat finds the nearest, and needs no stack.
fn hasty(node: &Node) -> Node {
    match &node.kind {
        Kind::Concat(_) | Kind::Alternation(_) => map_children(node, &hasty),
        Kind::Repeat(body, count) => {
            Node::repeat((**body).clone(), Count { greedy: false, ..*count }).with_span(node.span)
        }
        _ => node.clone(),
    }
}

/// Going backwards, a repeated group would keep its leftmost round. So a branch of fixed length goes
/// back without its groups, and then finds them by looking ahead.
fn with_forward_groups(body: &Node) -> Node {
    let repeats_group =
        |node: &Node| matches!(&node.kind, Kind::Repeat(body, _) if has_groups(body));
    match &body.kind {
        Kind::Alternation(_) => map_children(body, &with_forward_groups),
        _ if Length::in_units(body).is_fixed()
            && body.contains(repeats_group)
            && referenced_groups(body).is_empty() =>
        {
            Node::concat(vec![ahead(body.clone()), without_groups(body)])
        }
        _ => body.clone(),
    }
}

/// The class of the bytes with which a group's text begins, unless it can be empty. Ahead of a
/// back-reference, it tells the steps before where they need not stop.
fn first_bytes(pattern: &Node, group: usize) -> Option<Node> {
    let mut first = None;
    pattern.walk(&mut |node| match &node.kind {
        Kind::Group(body, index)
            if *index == group
                && Length::of(body).min > 0
                && referenced_groups(body).is_empty() =>
        {
            let class = Class::of_bytes(Follow::accept().before(body).next.first_bytes());
            first = Some(Node::new(Kind::Unit(class), Span::NONE));
        }
        _ => {}
    });
    first
}
