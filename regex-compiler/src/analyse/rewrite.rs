//! Rewrites that make a tree cheaper to match.

use super::follow::{Chars, Follow};
use super::preference::has_empty_loop;
use super::shape::{Length, has_groups, has_references};
use crate::collect::CollectVec;
use crate::tree::{Around, Count, Direction, Kind, Look, Node, Span};

/// Rebuilds a node from its children as `change` leaves them.
pub fn map_children(node: &Node, change: &dyn Fn(&Node) -> Node) -> Node {
    match &node.kind {
        Kind::Unit(_) | Kind::Look(_) | Kind::BackReference { .. } => node.clone(),
        Kind::Concat(parts) => Node::concat(parts.iter().map(change).collect_vec()),
        Kind::Alternation(branches) => Node::alternation(branches.iter().map(change).collect_vec()),
        Kind::Repeat(body, count) => Node::repeat(change(body), *count).with_span(node.span),
        Kind::Group(body, index) => {
            Node::new(Kind::Group(Box::new(change(body)), *index), node.span)
        }
        Kind::Around(body, around) => {
            Node::new(Kind::Around(Box::new(change(body)), *around), node.span)
        }
        Kind::Atomic(body) => Node::new(Kind::Atomic(Box::new(change(body))), node.span),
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
        Kind::Around(..) | Kind::Atomic(_) => node.clone(),
        _ => map_children(node, &|child| trimmed(child, side)),
    }
}

/// Spells out the first round of a leading loop such as `(?:\w+\.)+`, so that the pattern begins
/// with that round's run, which a search can pass over after one failure.
pub fn first_round_peeled(node: &Node) -> Option<Node> {
    match &node.kind {
        Kind::Concat(parts) => {
            let first = parts
                .iter()
                .position(|part| !matches!(part.kind, Kind::Look(_) | Kind::Around(..)))?;
            let peeled = first_round_peeled(&parts[first])?;
            Some(Node::concat([&parts[..first], &[peeled], &parts[first + 1..]].concat()))
        }
        Kind::Group(body, index) => {
            Some(Node::new(Kind::Group(Box::new(first_round_peeled(body)?), *index), node.span))
        }
        Kind::Repeat(body, count) if count.min > 0 => {
            let first = if count.min > 1 { as_earlier_round(body)? } else { (**body).clone() };
            if Length::of(body).min == 0 || has_groups(&first) {
                return None;
            }
            let first =
                if can_lead(first.parts().first()?) { first } else { first_round_peeled(&first)? };
            Some(Node::concat(vec![first, after_rounds(body, *count, 1)]))
        }
        _ => None,
    }
}

/// Whether it is a run that a search could pass over.
fn can_lead(node: &Node) -> bool {
    let Kind::Repeat(member, count) = &node.kind else { return false };
    matches!(member.kind, Kind::Unit(_))
        && count.is_broad()
        && (count.max.is_some() || count.greedy && count.min > 0)
}

/// `body` without its groups, if a later round is sure to set them all again.
pub fn as_earlier_round(body: &Node) -> Option<Node> {
    sets_all_groups(body).then(|| without_groups(body))
}

fn sets_all_groups(node: &Node) -> bool {
    match node.kind {
        Kind::Concat(_) | Kind::Group(..) => node.children().iter().all(sets_all_groups),
        _ => !has_groups(node),
    }
}

/// The class and the minimum of a greedy run with no maximum.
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
        // These rewrites keep the order of preference only from left to right.
        if matches!(node.kind, Kind::Around(_, Around { direction: Direction::Backward, .. }))
            && node.contains(|node| matches!(node.kind, Kind::Group(..) | Kind::Atomic(_)))
        {
            return node.clone();
        }
        match map_children(node, &|child| simplify(child, may_merge)) {
            Node { kind: Kind::Alternation(branches), span } if may_merge => {
                share_suffix(branches).with_span(span)
            }
            Node { kind: Kind::Alternation(branches), .. } => share_prefixes(branches, 0),
            node if may_merge => merge_runs(node),
            node => node,
        }
    }
    // In an empty loop, preference depends on which NFA states exist, so those stay as written.
    // So do groups that are referred to, whose every value counts.
    simplify(node, !has_empty_loop(node) && !has_references(node))
}

/// `x*x+` is `x+`, `(?:x{2,})+` is `x{2,}`, `(x+)+` is `(x+)`, and `(x)+` is `x*(x)`.
fn merge_runs(node: Node) -> Node {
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
        Kind::Repeat(ref body, count @ Count { greedy: true, .. }) => {
            let required = Count { min: count.min.max(1), ..count };
            let rounds = match (endless_run(body), &body.kind) {
                (Some((unit, min @ 1..)), _) => {
                    let min = if min == 1 { count.min } else { min * required.min };
                    Node::repeat(unit.clone(), Count { min, max: None, greedy: true })
                }
                // Every way to end is first reached by a single round.
                (_, Kind::Group(run, _))
                    if count.min <= 1 && endless_run(run).is_some_and(|(_, min)| min == 1) =>
                {
                    (**body).clone()
                }
                (_, Kind::Group(unit, _))
                    if matches!(unit.kind, Kind::Unit(_)) && count.max != Some(1) =>
                {
                    Node::concat(vec![after_rounds(unit, required, 1), (**body).clone()])
                }
                _ => return node,
            };
            let is_optional = count.min == 0 && Length::of(&rounds).min > 0;
            let once = Count { min: usize::from(!is_optional), ..Count::OPTIONAL };
            Node::repeat(rounds, once).with_span(node.span)
        }
        _ => node,
    }
}

/// `x?x?` as `x{0,2}`, which reaches the same ends in the same order. Passing the first `x` by and
/// taking the second is then no longer a choice.
pub fn with_options_counted(node: &Node) -> Node {
    let mut node = map_children(node, &with_options_counted);
    match &mut node.kind {
        Kind::Alternation(branches) if branches.len() == 2 && branches[1] == Node::EMPTY => {
            return Node::repeat(branches.remove(0), Count::OPTIONAL);
        }
        Kind::Concat(parts) => {
            parts.dedup_by(|later, earlier| match (&mut earlier.kind, &later.kind) {
                (
                    Kind::Repeat(body, Count { min: 0, max: Some(max), greedy: true }),
                    Kind::Repeat(same, Count::OPTIONAL),
                ) if body == same && Length::of(body).min > 0 => {
                    *max += 1;
                    true
                }
                _ => false,
            })
        }
        _ => {}
    }
    node
}

/// `ax+|bx+` is `(?:a|b)x+`. A long list then needs the code for `x+` once, and may become a trie.
fn share_suffix(branches: Vec<Node>) -> Node {
    /// With fewer, each branch's own rare bytes are worth more than the code saved.
    const FEWEST_BRANCHES: usize = 12;
    let first = branches[0].parts();
    let is_shared = |&length: &usize| {
        let from_end = |branch: &Node| {
            branch.parts().iter().nth_back(length - 1) == Some(&first[first.len() - length])
        };
        branches.iter().all(from_end)
    };
    let most = if branches.len() < FEWEST_BRANCHES { 0 } else { first.len() };
    let shared = (1..=most).take_while(is_shared).count();
    if shared == 0 {
        return share_prefixes(branches, 0);
    }
    let head =
        |branch: &Node| Node::concat(branch.parts()[..branch.parts().len() - shared].to_vec());
    let heads = share_prefixes(branches.iter().map(head).collect_vec(), 0);
    Node::concat([&[heads], &first[first.len() - shared..]].concat())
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
        let mut parts = members[0]
            .parts()
            .iter()
            .enumerate()
            .take_while(is_shared)
            .map(|(_, part)| part.clone())
            .collect_vec();
        let tails = members
            .iter()
            .map(|member| Node::concat(member.parts()[parts.len()..].to_vec()))
            .collect_vec();
        parts.push(share_prefixes(tails, depth + 1));
        Node::concat(parts)
    };
    Node::alternation(families.into_iter().map(join).collect_vec())
}
