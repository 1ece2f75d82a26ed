//! Gives an alternation its simplest form.

use crate::collect::CollectVec;
use crate::tree::{Class, Kind, Node, Span};

/// `a|[bc]` is `[abc]`, and `^a+|^b+` is `^(?:a+|b+)`.
pub fn alternation(branches: Vec<Node>, span: Span) -> Node {
    let node = Node::alternation(branches).with_span(span);
    let Kind::Alternation(branches) = &node.kind else { return node };
    if let Some(class) = as_class(branches) {
        return Node::new(Kind::Unit(class), span);
    }
    let shared = shared_parts(branches);
    if shared == 0 {
        return node;
    }
    let tails = branches.iter().map(|branch| Node::concat(branch.parts()[shared..].to_vec()));
    let mut parts = branches[0].parts()[..shared].to_vec();
    parts.push(alternation(tails.collect_vec(), span));
    Node::concat(parts).with_span(span)
}

fn as_class(branches: &[Node]) -> Option<Class> {
    let classes = branches.iter().map(|branch| match &branch.kind {
        Kind::Unit(class) => Some(class),
        _ => None,
    });
    Class::union(&classes.collect::<Option<Vec<_>>>()?)
}

/// How many leading parts all branches share and can match in only one way. A literal is never
/// split, nor taken out of a branch that is nothing else, since whole literals make the best scans.
fn shared_parts(branches: &[Node]) -> usize {
    let mut shared = branches[0].parts();
    for parts in branches.iter().map(Node::parts) {
        if parts.len() < 2 || parts.iter().all(is_literal) {
            return 0;
        }
        let is_shared =
            |(a, b): &(&Node, &Node)| matches!(a.kind, Kind::Unit(_) | Kind::Look(_)) && a == b;
        shared = &shared[..shared.iter().zip(parts).take_while(is_shared).count()];
    }
    if branches.iter().any(|branch| branch.parts().get(shared.len()).is_some_and(is_literal)) {
        return shared.iter().rposition(|part| !is_literal(part)).map_or(0, |last| last + 1);
    }
    shared.len()
}

fn is_literal(node: &Node) -> bool {
    matches!(&node.kind, Kind::Unit(class) if class.literal().is_some())
}
