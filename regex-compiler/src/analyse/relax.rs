//! Makes a pattern one that a DFA can run.
//!
//! A look-around of one character stays, since a DFA knows a position's neighbours. A look-ahead at
//! the end becomes more pattern. Other look-arounds go, and an atomic group becomes a plain one. The
//! result matches from every start that the pattern matches from, and perhaps from more.

use inline_regex_automaton::look::{Traits, traits};

use super::rewrite::map_children;
use super::shape::Length;
use crate::collect::CollectVec;
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Look, Node};

/// Each class that is peeked at takes a bit of a symbol's traits.
const MOST_PEEKED: usize = (Traits::BITS - traits::FIRST_CLASS_BIT) as usize;

pub struct Relaxer {
    /// Whether the DFA reads whole characters, rather than bytes.
    by_chars: bool,
    peeked: Vec<Class>,
    /// Whether all results so far have the matches of their patterns, in the same order of preference.
    pub is_exact: bool,
}

impl Relaxer {
    pub fn new(by_chars: bool) -> Self {
        Self { by_chars, peeked: Vec::new(), is_exact: true }
    }

    /// For a whole pattern. The result has no groups.
    pub fn pattern(&mut self, node: &Node) -> Node {
        let consumed = with_look_ahead_consumed(node);
        self.is_exact &= consumed.is_none();
        self.part(consumed.as_ref().unwrap_or(node))
    }

    /// For a part that more of the pattern may follow.
    pub fn part(&mut self, node: &Node) -> Node {
        let exact = match &node.kind {
            Kind::Unit(class) if self.can_read(class) => Some(node.clone()),
            Kind::Look(Look::Word { unicode: true, .. }) if !self.by_chars => None,
            Kind::Look(_) => Some(node.clone()),
            Kind::Group(body, _) => Some(self.part(body)),
            Kind::Concat(parts) => Some(Node::concat(self.parts(parts))),
            Kind::Alternation(branches) => Some(Node::alternation(self.parts(branches))),
            Kind::Repeat(body, count) => Some(Node::repeat(self.part(body), *count)),
            Kind::Around(body, around) => self.peek(body, *around),
            Kind::Unit(_) | Kind::Atomic(_) | Kind::BackReference { .. } => None,
        };
        exact.unwrap_or_else(|| self.widened(node))
    }

    fn parts(&mut self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().map(|node| self.part(node)).collect_vec()
    }

    fn widened(&mut self, node: &Node) -> Node {
        self.is_exact = false;
        let bytes = |set: ByteSet| Node::new(Kind::Unit(Class::of_bytes(set)), node.span);
        match &node.kind {
            Kind::Atomic(body) => self.part(body),
            Kind::Unit(class) => {
                let Length { min, max } = Length::of(node);
                Node::repeat(bytes(class.bytes | ByteSet::HIGH), Count { min, max, greedy: true })
            }
            Kind::BackReference { .. } => unreachable!("a pattern with one gets no DFA"),
            _ => Node::EMPTY,
        }
    }

    fn can_read(&self, class: &Class) -> bool {
        if self.by_chars { !class.bytes.intersects(ByteSet::HIGH) } else { class.wide.is_none() }
    }

    /// The same look-around, made of assertions and look-arounds of one character.
    fn peek(&mut self, body: &Node, around: Around) -> Option<Node> {
        match &body.kind {
            _ if !is_peek(body, around) => None,
            Kind::Unit(class) => {
                let is_known = self.peeked.contains(class);
                (self.can_read(class) && (is_known || self.peeked.len() < MOST_PEEKED)).then(|| {
                    self.peeked.extend((!is_known).then(|| class.clone()));
                    Node::new(Kind::Around(Box::new(body.clone()), around), body.span)
                })
            }
            Kind::Alternation(branches) => {
                let branches = branches.iter().map(|branch| self.peek(branch, around));
                let branches = branches.collect::<Option<Vec<Node>>>()?;
                Some(if around.negated {
                    Node::concat(branches)
                } else {
                    Node::alternation(branches)
                })
            }
            _ => Some(self.part(body)),
        }
    }
}

/// Whether a look-around depends only on the neighbours of its position, as `(?=\s|$)` does.
fn is_peek(body: &Node, around: Around) -> bool {
    match &body.kind {
        Kind::Unit(_) => true,
        Kind::Look(_) => !around.negated,
        Kind::Alternation(branches) => branches.iter().all(|branch| is_peek(branch, around)),
        _ => false,
    }
}

/// Matches from the same starts, but takes in what a longer look-ahead at its end would read. `None`
/// if it has none.
pub fn with_look_ahead_consumed(node: &Node) -> Option<Node> {
    match &node.kind {
        Kind::Around(body, around @ Around { direction: Direction::Forward, negated: false }) => {
            let body = Some(&**body).filter(|body| !is_peek(body, *around))?;
            Some(with_look_ahead_consumed(body).unwrap_or_else(|| body.clone()))
        }
        Kind::Concat(parts) => {
            // Assertions at one position can be made in any order.
            let is_assertion = |part: &&Node| matches!(part.kind, Kind::Look(_) | Kind::Around(..));
            let assertions = parts.iter().rev().take_while(is_assertion).count();
            (parts.len().checked_sub(assertions.max(1))?..parts.len()).find_map(|index| {
                let last = with_look_ahead_consumed(&parts[index])?;
                Some(Node::concat([&parts[..index], &parts[index + 1..], &[last]].concat()))
            })
        }
        Kind::Alternation(_) | Kind::Group(..) => {
            node.children().iter().find_map(with_look_ahead_consumed)?;
            let consumed =
                |child: &Node| with_look_ahead_consumed(child).unwrap_or_else(|| child.clone());
            Some(map_children(node, &consumed))
        }
        _ => None,
    }
}
