//! What a stream needs besides the search: automata for the end of a chunk, and how far it looks around.

use super::fallback::{Fallback, Wanted, reads_chars};
use super::{Entries, Plan};
use crate::analyse::shape::{Length, needs_backtracker};
use crate::report::Fault;
use crate::tree::{Direction, Kind, Node};

/// The fields from `behind` on are those of the runtime's `StreamMatcher`.
#[derive(Debug)]
pub struct StreamPlan {
    pub search: Plan,
    pub automata: Fallback,
    /// See the runtime's `Head`.
    pub head: Option<Plan>,
    pub behind: usize,
    pub ahead: usize,
    pub reads_chars: bool,
}

impl StreamPlan {
    pub fn new(written: &Node, utf8: bool) -> Result<Self, Fault> {
        if needs_backtracker(written) {
            return Err(unbounded(written));
        }
        let search = Plan::new(written, utf8, Entries::Captures);
        let tree = &search.tree;
        let wanted = Wanted { forward: true, reverse: true, ..Wanted::default() };
        let automata = Fallback::new(tree, utf8, wanted);
        let behind = reach(tree, Direction::Backward);
        let ahead = if automata.is_exact() { 0 } else { reach(tree, Direction::Forward) };
        let reads_chars = tree.contains(reads_chars);
        let head =
            (automata.dfas.is_some() && tree.contains(is_sprawling)).then(|| head(tree).node);
        let head = head.filter(|head| Length::of(head).min > 0);
        let head = head.map(|head| Plan::new(&head, utf8, Entries::Captures));
        Ok(Self { search, automata, head, behind, ahead, reads_chars })
    }
}

/// Whether it repeats, without bound, a class that takes spaces and common letters, and so most text.
fn is_sprawling(node: &Node) -> bool {
    let is_broad = |node: &Node| matches!(&node.kind, Kind::Unit(class) if b" et".iter().all(|&byte| class.bytes.contains(byte)));
    matches!(&node.kind, Kind::Repeat(body, count) if count.max.is_none() && body.contains(is_broad))
}

/// A pattern of bounded length, with a match of which every match of another begins.
struct Head {
    node: Node,
    /// Whether it covers all of that match.
    is_whole: bool,
}

fn head(node: &Node) -> Head {
    let (mut parts, mut is_whole) = (Vec::new(), true);
    for child in node.children().iter().filter(|_| !matches!(node.kind, Kind::Around(..))) {
        if is_whole || matches!(node.kind, Kind::Alternation(_)) {
            let part = head(child);
            is_whole &= part.is_whole;
            parts.push(part.node);
        }
    }
    let node = match node.kind {
        Kind::Unit(_) | Kind::Look(_) => node.clone(),
        Kind::Alternation(_) => Node::alternation(parts),
        Kind::Repeat(_, count) => {
            is_whole &= count.max.is_some();
            match is_whole {
                true => Node::repeat(Node::concat(parts), count),
                false if count.min > 0 => Node::concat(parts),
                false => Node::EMPTY,
            }
        }
        _ => Node::concat(parts),
    };
    Head { node, is_whole }
}

/// The most bytes that look-arounds take on one side of what `node` itself does.
fn reach(node: &Node, side: Direction) -> usize {
    let inner = node.children().iter().map(|child| reach(child, side)).max().unwrap_or(0);
    match &node.kind {
        Kind::Around(body, around) if around.direction == side => {
            inner + Length::of(body).max.expect("rewriting leaves a look-around bounded")
        }
        _ => inner,
    }
}

/// Blames the innermost part that has no bound.
fn unbounded(mut node: &Node) -> Fault {
    while let Some(child) = node.children().iter().find(|child| needs_backtracker(child)) {
        node = child;
    }
    let (what, why) = match &node.kind {
        Kind::Around(_, around) if around.direction == Direction::Backward => {
            ("a look-behind", "it would have to keep all the text that it has passed on")
        }
        Kind::Around(..) => ("a look-ahead", "it would read the held text again for every chunk"),
        _ => ("an atomic group", "it would read the held text again for every chunk"),
    };
    Fault {
        cause: format!("a stream cannot have {what} of unbounded length: {why}"),
        place: Some(node.span.range()),
        help: Some("give each repetition in it a maximum, as in `{0,100}` for `*`".into()),
    }
}
