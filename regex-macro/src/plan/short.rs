//! Decides whether `is_match` answers short texts by bit masks, which have no branch to mispredict.

use crate::analyse::lanes::LaneTest;
use crate::analyse::shape::{Length, is_anchored};
use crate::tree::{ByteSet, Look, Node};

#[derive(Debug)]
pub struct Short {
    pub node: Node,
    /// How many 16-byte vectors hold the text.
    pub blocks: usize,
    /// Whether every match lies in that many bytes at the end of a text, however long.
    pub reads_tail: bool,
    /// Whether the masks are right only for ASCII.
    pub needs_ascii: bool,
}

/// The most instructions that the masks may take.
const MOST_WORK: usize = 260;

impl Short {
    /// `node` has no groups.
    pub fn new(node: &Node, utf8: bool) -> Option<Self> {
        let (at_start, at_end) =
            (is_anchored(node, Look::TextStart), is_anchored(node, Look::TextEnd));
        let length = Length::in_units(node);
        // Elsewhere, most of the text is passed over by a scan or never read.
        if !at_end || !at_start && length.max.is_none_or(|max| max >= 32) || length.min > 48 {
            return None;
        }
        // A tail has one more byte than any match, for assertions to look back at.
        let blocks = match length.max {
            Some(max) if max < 48 => (max + usize::from(!at_start)).div_ceil(16).max(1),
            _ => (length.min + 24).div_ceil(16).min(4),
        };
        let mut sets = Vec::new();
        let work = work(node, &mut sets)?;
        let tests: Vec<LaneTest> = sets.into_iter().map(LaneTest::new).collect();
        if !tests.iter().all(LaneTest::pays)
            || work + tests.iter().map(|test| (test.cost() + 2) * blocks).sum::<usize>() > MOST_WORK
        {
            return None;
        }
        let is_wide = |node: &Node| match node {
            Node::Unit(class) => class.wide.is_some(),
            node => matches!(node, Node::Look(Look::Word { unicode: true, .. })),
        };
        let needs_ascii = node.contains(is_wide) || utf8 && length.min == 0;
        Some(Self { node: node.clone(), blocks, reads_tail: !at_start, needs_ascii })
    }
}

/// The instructions that move positions through `node`, adding the sets that it needs masks of.
fn work(node: &Node, sets: &mut Vec<ByteSet>) -> Option<usize> {
    let mut needs = |set: ByteSet| {
        if !sets.contains(&set) {
            sets.push(set);
        }
    };
    match node {
        Node::Unit(class) => needs(class.bytes),
        Node::Look(Look::LineStart | Look::LineEnd) => needs(ByteSet::of(b'\n')),
        Node::Look(Look::Word { .. }) => needs(ByteSet::WORD),
        Node::Look(Look::CrlfLineStart | Look::CrlfLineEnd) => return None,
        _ => {}
    }
    let mut inner = 0;
    for child in node.children() {
        inner += work(child, sets)?;
    }
    let total = match node {
        Node::Unit(_) | Node::Look(_) => 2,
        Node::Repeat(_, count) if count.min > 48 => return None,
        Node::Repeat(body, count) if matches!(**body, Node::Unit(_)) => {
            2 * count.min.min(4) + count.max.map_or(4, |max| 3 * (max - count.min))
        }
        Node::Repeat(_, count) => (inner + 1) * count.max.unwrap_or(count.min + 3),
        Node::Concat(_) | Node::Alternation(_) | Node::Group(..) => inner,
    };
    (total <= MOST_WORK).then_some(total)
}
