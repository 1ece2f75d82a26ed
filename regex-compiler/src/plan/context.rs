//! What assertions and look-around require of the text around a match, which a scan can test too.

use super::landmark::{Pieces, add_pieces};
use crate::analyse::follow::Follow;
use crate::analyse::prefixes::{Prefix, prefixes};
use crate::analyse::rewrite::map_children;
use crate::analyse::shape::Length;
use crate::collect::CollectVec;
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Look, Node, Span, WordTest};

/// The most bytes before a match that a scan tests, and the most ways in which they can be spelt.
const MOST_LEAD: usize = 4;
const MOST_SPELLINGS: usize = 8;
/// How many look-aheads are searched for landmarks.
const MOST_VIEWS: usize = 3;

fn byte(set: ByteSet) -> Node {
    Node::new(Kind::Unit(Class::of_bytes(set)), Span::NONE)
}

fn line_breaks(look: Look) -> ByteSet {
    let has_returns = matches!(look, Look::CrlfLineStart | Look::CrlfLineEnd);
    ByteSet::of(b'\n') | if has_returns { ByteSet::of(b'\r') } else { ByteSet::EMPTY }
}

impl Pieces {
    /// A node of fixed length that matches just before every match, unless the text begins too soon.
    pub fn lead(&self) -> Option<Node> {
        let mut assertions = self
            .nodes
            .iter()
            .take_while(|piece| matches!(piece.kind, Kind::Look(_) | Kind::Around(..)));
        assertions.find_map(|assertion| match &assertion.kind {
            Kind::Look(look @ (Look::LineStart | Look::CrlfLineStart)) => {
                Some(byte(line_breaks(*look)))
            }
            Kind::Look(Look::Word { test: WordTest::Start | WordTest::StartHalf, .. }) => {
                Some(byte(!ByteSet::WORD))
            }
            Kind::Look(Look::Word { test: WordTest::Boundary, unicode }) => {
                let first = Follow::accept().before(&Node::concat(self.nodes.to_vec()));
                (!first.at_end && first.next.is_word(*unicode)).then(|| byte(!ByteSet::WORD))
            }
            Kind::Around(body, Around { direction: Direction::Backward, negated }) => {
                match (&body.kind, negated) {
                    (Kind::Unit(class), true) => Some(byte(!class.bytes)),
                    (_, true) => None,
                    (_, false) => last_bytes(body),
                }
            }
            _ => None,
        })
    }

    /// The bytes that never come just before a match, if an assertion rules any out.
    pub fn never_before(&self) -> Option<ByteSet> {
        let Kind::Unit(Class { bytes, wide: None }) = self.lead()?.kind else { return None };
        Some(!bytes).filter(|others| !others.is_empty())
    }

    /// For each positive look-ahead, the pieces before it and then its own. A match starts only
    /// where each of these does.
    pub fn views_ahead(&self) -> Vec<Self> {
        let view = |(place, piece): (usize, &Node)| {
            let Kind::Around(body, Around { direction: Direction::Forward, negated: false }) =
                &piece.kind
            else {
                return None;
            };
            let mut nodes = self.nodes[..place].to_vec();
            add_pieces(body, &mut nodes);
            Some(Self::from_nodes(nodes))
        };
        self.nodes.iter().enumerate().filter_map(view).take(MOST_VIEWS).collect_vec()
    }

    /// The pieces with a line break for the `(?m:$)` that ends them. The text's end can stand in for it.
    pub fn view_to_line_end(&self) -> Option<Self> {
        let [
            others @ ..,
            Node { kind: Kind::Look(look @ (Look::LineEnd | Look::CrlfLineEnd)), .. },
        ] = &self.nodes[..]
        else {
            return None;
        };
        Some(Self::from_nodes([others, &[byte(line_breaks(*look))]].concat()))
    }
}

/// The ways in which `node` can end, all of one length.
fn last_bytes(node: &Node) -> Option<Node> {
    let endings = prefixes([&mirrored(node)]);
    let length = endings.iter().map(|ending| ending.sets.len()).min()?.min(MOST_LEAD);
    let spelling = |ending: &Prefix| {
        Node::concat(ending.sets[..length].iter().rev().copied().map(byte).collect_vec())
    };
    (length > 0 && endings.len() <= MOST_SPELLINGS)
        .then(|| Node::alternation(endings.iter().map(spelling).collect_vec()))
}

/// Matches at least the bytes of each match of `node` in reverse.
fn mirrored(node: &Node) -> Node {
    match &node.kind {
        Kind::Concat(parts) => Node::concat(parts.iter().rev().map(mirrored).collect_vec()),
        Kind::Unit(class @ Class { wide: Some(_), .. }) => match class.literal() {
            Some(bytes) => Node::concat(
                bytes.into_iter().rev().map(|only| byte(ByteSet::of(only))).collect_vec(),
            ),
            None => {
                let count = Count { min: 1, max: Length::of(node).max, greedy: true };
                Node::repeat(byte(class.bytes | ByteSet::HIGH), count)
            }
        },
        _ => map_children(node, &mirrored),
    }
}
