//! Prepares look-around and back-references for every engine alike.

mod references;

use std::cell::Cell;

use super::atomic::with_forward_choices;
use super::follow::Follow;
use super::rewrite::{Side, map_children, trimmed, without_groups};
use super::shape::{Length, has_groups, has_references};
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Look, Node, Span};
use references::{any_text, outline, plain, resolved};

const AHEAD: Around = Around { direction: Direction::Forward, negated: false };
const BEHIND: Around = Around { direction: Direction::Backward, negated: false };

/// The same matches and groups, with look-behinds that are right when matched backwards, and
/// back-references that know what they can match.
pub fn prepared(pattern: &Node) -> Node {
    // A pattern has far fewer groups than bytes, so no caller has slots for these.
    let spare_group = Cell::new(pattern.span.end);
    match has_references(pattern) {
        true => prepare(&resolved(pattern), &spare_group),
        false => prepare(pattern, &spare_group),
    }
}

fn prepare(node: &Node, spare_group: &Cell<usize>) -> Node {
    let node = map_children(node, &|child| match node.kind {
        Kind::Around(_, Around { direction: Direction::Backward, .. }) => {
            let body = with_forward_references(child, spare_group);
            prepare(&with_forward_choices(&body), spare_group)
        }
        _ => prepare(child, spare_group),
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
        _ => node,
    }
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
            && !has_references(body) =>
        {
            Node::concat(vec![ahead(body.clone()), without_groups(body)])
        }
        _ => body.clone(),
    }
}

/// Going backwards, a reference would be read before the group to its left is set. So a branch that
/// has one goes back to where it could start, farthest first, and matches from there by looking ahead.
fn with_forward_references(body: &Node, spare_group: &Cell<usize>) -> Node {
    if matches!(body.kind, Kind::Alternation(_)) {
        return map_children(body, &|branch| with_forward_references(branch, spare_group));
    }
    let shows_direction = |node: &Node| matches!(node.kind, Kind::Group(..) | Kind::Atomic(_));
    if !has_references(body) || !body.contains(shows_direction) {
        return body.clone();
    }
    if Length::in_units(body).is_fixed() {
        return Node::concat(vec![ahead(body.clone()), plain(body)]);
    }
    // It must end where the look-behind stands, which is where the same rest of the text follows.
    let group = spare_group.replace(spare_group.get() + 1);
    let [rest, same_rest, end] = [
        Kind::Group(Box::new(any_text()), group),
        Kind::BackReference { group, caseless: false, like: None },
        Kind::Look(Look::TextEnd),
    ]
    .map(|kind| Node::new(kind, Span::NONE));
    let up_to_here = Node::concat(vec![body.clone(), same_rest, end]);
    let plain = plain(body);
    let starts = outline(&plain);
    let could_match = Node::new(Kind::Around(Box::new(plain), BEHIND), Span::NONE);
    Node::concat(vec![ahead(up_to_here), starts, ahead(rest), could_match])
}
