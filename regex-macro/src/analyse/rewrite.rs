//! Rewrites that make a tree cheaper to match.

use super::follow::{Chars, Follow};
use super::shape::has_empty_loop;
use crate::tree::{Count, Kind, Look, Node, Span};

/// Rebuilds a node from its children as `change` leaves them.
fn map_children(node: &Node, change: &dyn Fn(&Node) -> Node) -> Node {
    match &node.kind {
        Kind::Unit(_) | Kind::Look(_) | Kind::BackReference { .. } => node.clone(),
        Kind::Concat(parts) => Node::concat(parts.iter().map(change).collect()),
        Kind::Alternation(branches) => Node::alternation(branches.iter().map(change).collect()),
        Kind::Repeat(body, count) => Node::repeat(change(body), *count).with_span(node.span),
        Kind::Group(body, index) => {
            Node::new(Kind::Group(Box::new(change(body)), *index), node.span)
        }
        Kind::Around(..) | Kind::Atomic(_) => unreachable!(),
    }
}

pub fn without_groups(node: &Node) -> Node {
    match &node.kind {
        Kind::Group(body, _) => without_groups(body),
        _ => map_children(node, &without_groups),
    }
}

/// Matches only the whole text.
pub fn anchored(node: &Node) -> Node {
    let look = |look| Node::new(Kind::Look(look), Span::NONE);
    Node::concat(vec![look(Look::TextStart), node.clone(), look(Look::TextEnd)])
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Head,
    Tail,
}

/// Drops whatever is optional at one side, which keeps whether a text has a match. Without the
/// tail, matches also start in the same places, and end no later.
pub fn trimmed(node: &Node, side: Side) -> Node {
    match &node.kind {
        Kind::Concat(parts) => {
            let mut rest = &parts[..];
            while let Some((outer, inner)) =
                if side == Side::Head { rest.split_first() } else { rest.split_last() }
            {
                let outer = trimmed(outer, side);
                if outer != Node::EMPTY {
                    let mut parts = inner.to_vec();
                    parts.insert(if side == Side::Head { 0 } else { parts.len() }, outer);
                    return Node::concat(parts);
                }
                rest = inner;
            }
            Node::EMPTY
        }
        Kind::Repeat(body, Count { min: 1, .. }) => trimmed(body, side),
        Kind::Repeat(body, count) => {
            Node::repeat((**body).clone(), Count { max: Some(count.min), ..*count })
        }
        _ => map_children(node, &|child| trimmed(child, side)),
    }
}

/// Spells out the first round of a leading loop such as `(?:\w+\.)+`, so that the pattern begins
/// with that round's run, which a search can pass over after one failure.
pub fn first_round_peeled(node: &Node) -> Node {
    match &node.kind {
        Kind::Concat(parts) => {
            let mut parts = parts.clone();
            if let Some(first) = parts.iter_mut().find(|part| !matches!(part.kind, Kind::Look(_))) {
                *first = first_round_peeled(first);
            }
            Node::concat(parts)
        }
        Kind::Group(..) => map_children(node, &first_round_peeled),
        Kind::Repeat(body, count)
            if count.min > 0
                && matches!(body.parts(), [Node { kind: Kind::Repeat(unit, Count { min: 1.., max: None, greedy: true }), .. }, ..] if matches!(unit.kind, Kind::Unit(_)))
                && !body.contains(|node| matches!(node.kind, Kind::Group(..))) =>
        {
            Node::concat(vec![(**body).clone(), after_rounds(body, *count, 1)])
        }
        _ => node.clone(),
    }
}

/// What is left of a repetition without some of its required rounds.
pub fn after_rounds(body: &Node, count: Count, rounds: usize) -> Node {
    Node::repeat(
        body.clone(),
        Count { min: count.min - rounds, max: count.max.map(|max| max - rounds), ..count },
    )
}

/// The same matches, in the same order of preference, with fewer ways to reach them.
pub fn simplified(node: &Node) -> Node {
    fn simplify(node: &Node, may_merge: bool) -> Node {
        match map_children(node, &|child| simplify(child, may_merge)) {
            Node { kind: Kind::Alternation(branches), .. } => share_prefixes(branches, 0),
            node if may_merge => merge_runs(node),
            node => node,
        }
    }
    // In an empty loop, preference depends on which NFA states exist, so those stay as written.
    simplify(node, !has_empty_loop(node))
}

/// `x*x+` is `x+`, and so is `(?:x+)+`.
fn merge_runs(node: Node) -> Node {
    fn endless_run(node: &Node) -> Option<(&Node, usize)> {
        match &node.kind {
            Kind::Repeat(body, Count { min, max: None, greedy: true })
                if matches!(body.kind, Kind::Unit(_)) =>
            {
                Some((body, *min))
            }
            _ => None,
        }
    }
    match node.kind {
        Kind::Concat(mut parts) => {
            parts.dedup_by(|later, earlier| match (endless_run(earlier), endless_run(later)) {
                (Some((unit, min)), Some((same, more))) if unit == same => {
                    *earlier = Node::repeat(
                        unit.clone(),
                        Count { min: min + more, max: None, greedy: true },
                    );
                    true
                }
                _ => false,
            });
            Node::concat(parts)
        }
        Kind::Repeat(ref body, count @ Count { min: 0 | 1, greedy: true, .. }) => {
            match endless_run(body) {
                Some((unit, 1)) => Node::repeat(unit.clone(), Count { max: None, ..count }),
                _ => node,
            }
        }
        _ => node,
    }
}

/// `ab|c|ad` is `a(?:b|d)|c`. A branch moves up only past branches that cannot match where it can.
fn share_prefixes(branches: Vec<Node>, depth: usize) -> Node {
    const DEEPEST: usize = 16;
    /// Branches that begin with the same unit, or one that begins with anything else.
    struct Family {
        first: Chars,
        members: Vec<Node>,
    }
    if depth == DEEPEST {
        return Node::alternation(branches);
    }
    let mut families: Vec<Family> = Vec::new();
    for branch in branches {
        let first = Follow::accept().before(&branch).next;
        let head = branch.parts().first().filter(|head| matches!(head.kind, Kind::Unit(_)));
        let rival = families.iter_mut().rev().find(|family| family.first.intersects(&first));
        match rival {
            Some(family) if head.is_some() && family.members[0].parts().first() == head => {
                family.members.push(branch)
            }
            _ => families.push(Family { first, members: vec![branch] }),
        }
    }
    let join = |Family { mut members, .. }: Family| {
        if members.len() == 1 {
            return members.remove(0);
        }
        let is_shared = |&(i, part): &(usize, &Node)| {
            matches!(part.kind, Kind::Unit(_))
                && members.iter().all(|member| member.parts().get(i) == Some(part))
        };
        let mut parts: Vec<Node> = members[0]
            .parts()
            .iter()
            .enumerate()
            .take_while(is_shared)
            .map(|(_, part)| part.clone())
            .collect();
        let tails = members
            .iter()
            .map(|member| Node::concat(member.parts()[parts.len()..].to_vec()))
            .collect();
        parts.push(share_prefixes(tails, depth + 1));
        Node::concat(parts)
    };
    Node::alternation(families.into_iter().map(join).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::parse;

    #[test]
    fn simplifies() {
        for (before, after) in [
            ("abx|cd|ayz", "a(?:bx|yz)|cd"),
            ("ab|[ac]d|ae", "ab|[ac]d|ae"),
            ("ab||ac", "ab||ac"),
            (".*.+=", ".+="),
            ("(?:a+)*", "a*"),
            ("(?:a*a*|b)*", "(?:a*a*|b)*"),
        ] {
            assert_eq!(simplified(&parse(before)), parse(after), "{before}");
        }
    }

    #[test]
    fn peels_a_leading_loop_that_begins_with_a_run() {
        for (before, after) in [
            (r"\b((?:a+,){2,4})b", r"\b(a+,(?:a+,){1,3})b"),
            ("(?:a+,)+?", "a+,(?:a+,)*?"),
            ("(?:a+,)*", "(?:a+,)*"),
            ("(?:a+(,))+", "(?:a+(,))+"),
            ("b(?:a+,)+", "b(?:a+,)+"),
        ] {
            assert_eq!(first_round_peeled(&parse(before)), parse(after), "{before}");
        }
    }

    #[test]
    fn drops_what_is_optional_at_one_side() {
        assert_eq!(trimmed(&parse(".*a+b*c"), Side::Head), parse("ab*c"));
        for (before, after) in [("a+b*(?:cd)?", "a"), ("x{2,}|yz+", "x{2}|yz"), ("a+$", "a+$")] {
            assert_eq!(trimmed(&parse(before), Side::Tail), parse(after), "{before}");
        }
    }
}
