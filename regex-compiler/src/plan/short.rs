//! Decides how `is_match` answers short texts, where loops spend their time on mispredicted branches.

use crate::analyse::lanes::LaneTest;
use crate::analyse::relax::with_look_ahead_consumed;
use crate::analyse::rewrite::{Side, map_children, trimmed, without_groups};
use crate::analyse::shape::{Length, is_anchored, size};
use crate::collect::CollectVec;
use crate::tree::{Around, ByteSet, Class, Count, Direction, Kind, Look, Node};

/// The longest short text. It leaves one bit of a mask for the position at its end.
pub const CAPACITY: usize = 63;
/// The most instructions that masks may take before the loops are faster.
const MOST_WORK: usize = 300;
/// A pattern with no anchor and more nodes than this has a better scan than masks could be.
const MOST_FLOATING_NODES: usize = 12;

#[derive(Debug)]
pub struct Masks {
    pub node: Node,
    /// What it needs masks of.
    pub sets: Vec<ByteSet>,
    /// The lengths of text that it takes. Anything shorter cannot match.
    pub least: usize,
    pub most: usize,
    /// How many 16-byte vectors it reads from any text. It reads further ones as needed.
    pub blocks: usize,
    /// Whether every match lies in the last `most` bytes of a text, however long.
    pub reads_tail: bool,
    /// Whether it must leave texts beyond ASCII to the loops.
    pub needs_ascii: bool,
}

impl Masks {
    pub fn new(node: &Node, utf8: bool) -> Option<Self> {
        // Where a match ends does not matter here.
        let consumed = with_look_ahead_consumed(node).filter(|_| !can_be_followed(node));
        let node = consumed.as_ref().unwrap_or(node);
        let (at_start, at_end) =
            (is_anchored(node, Look::TextStart), is_anchored(node, Look::TextEnd));
        // Loops read only the first few bytes for a pattern that is anchored just at its start.
        if !at_end && (at_start || size(node) > MOST_FLOATING_NODES)
            || Length::in_units(node).min > 48
        {
            return None;
        }
        if !can_be_followed(node) {
            return None;
        }
        let node = &unrolled(&trimmed(&trimmed(&without_groups(node), Side::Tail), Side::Head));
        // Each branch that loops would mispredict is worth some thirty instructions.
        let affordable = if at_end { MOST_WORK.min(130 + 30 * branch_points(node)) } else { 60 };
        Self::within(node, utf8, affordable)
    }

    fn within(node: &Node, utf8: bool, affordable: usize) -> Option<Self> {
        let (at_start, at_end) =
            (is_anchored(node, Look::TextStart), is_anchored(node, Look::TextEnd));
        let length = Length::in_units(node);
        // A tail has one more byte than any match, for assertions to look back at.
        let longest =
            length.max.map(|max| max + usize::from(!at_start)).filter(|&max| at_end && max <= 48);
        let blocks =
            longest.map_or(length.min.div_ceil(16).max(2), |longest| longest.div_ceil(16).max(1));
        let mut sets = Vec::new();
        let moves = work(node, &mut sets)?;
        let tests = sets.iter().copied().map(LaneTest::new).collect_vec();
        let masks: usize = tests.iter().map(|test| (test.cost() + 2) * blocks).sum();
        let is_wide = |node: &Node| {
            matches!(
                node.kind,
                Kind::Unit(Class { wide: Some(_), .. })
                    | Kind::Look(Look::Word { unicode: true, .. })
            )
        };
        (tests.iter().all(LaneTest::pays) && masks + moves <= affordable).then(|| Self {
            node: node.clone(),
            sets,
            least: length.min,
            most: longest.map_or(CAPACITY, |_| 16 * blocks),
            blocks,
            reads_tail: longest.is_some() && !at_start,
            // An empty match counts only between characters.
            needs_ascii: node.contains(is_wide) || utf8 && !at_end && length.min == 0,
        })
    }
}

/// `(?:a|bc)*` as `a*(?:bca*)*`, since masks pass a whole run in one move but take a turn for each round.
fn unrolled(node: &Node) -> Node {
    let node = map_children(node, &unrolled);
    let Kind::Repeat(body, any @ Count { min: 0, max: None, .. }) = &node.kind else { return node };
    let Kind::Alternation(branches) = &body.kind else { return node };
    let Some(unit) = branches.iter().position(|branch| matches!(branch.kind, Kind::Unit(_))) else {
        return node;
    };
    let mut others = branches.clone();
    let run = Node::repeat(others.remove(unit), *any);
    let round = Node::concat(vec![Node::alternation(others), run.clone()]);
    Node::concat(vec![run, Node::repeat(round, *any)])
}

fn is_extended(node: &Node) -> bool {
    matches!(node.kind, Kind::Around(..) | Kind::Atomic(_) | Kind::BackReference { .. })
}

/// Whether all paths can be followed at once. A look-ahead can only where a single position is live,
/// as it is just after `^`.
fn can_be_followed(node: &Node) -> bool {
    let [Node { kind: Kind::Look(Look::TextStart), .. }, others @ ..] = node.parts() else {
        return !node.contains(is_extended);
    };
    let is_plain_look_ahead = |part: &&Node| matches!(&part.kind, Kind::Around(body, Around { direction: Direction::Forward, .. }) if !body.contains(is_extended));
    !others.iter().skip_while(is_plain_look_ahead).any(|part| part.contains(is_extended))
}

/// The set whose mask an assertion needs.
pub fn set_for(look: Look) -> Option<ByteSet> {
    match look {
        Look::LineStart | Look::LineEnd => Some(ByteSet::of(b'\n')),
        Look::Word { .. } => Some(ByteSet::WORD),
        _ => None,
    }
}

/// Optional passes over this many members each, which together allow any number from `min` to `max`.
/// `None` if a short text cannot reach the `max`.
pub fn optional_passes(count: Count) -> Option<Vec<usize>> {
    let mut left = count.max.filter(|&max| max < CAPACITY)? - count.min;
    let mut passes = Vec::new();
    while left > 0 {
        passes.push(left.min(1 << passes.len()));
        left -= passes[passes.len() - 1];
    }
    Some(passes)
}

/// The instructions that move positions through `node`, adding the sets that it needs masks of.
fn work(node: &Node, sets: &mut Vec<ByteSet>) -> Option<usize> {
    let needed = match &node.kind {
        Kind::Unit(class) => Some(class.bytes),
        Kind::Look(Look::CrlfLineStart | Look::CrlfLineEnd) => return None,
        Kind::Look(look) => set_for(*look),
        _ => None,
    };
    sets.extend(needed.filter(|set| !sets.contains(set)));
    let mut inner = 0;
    for child in node.children() {
        inner += work(child, sets)?;
    }
    let total = match &node.kind {
        Kind::Atomic(_) | Kind::BackReference { .. } => return None,
        Kind::Around(..) => inner + 3,
        Kind::Unit(_) | Kind::Look(_) => 2,
        Kind::Repeat(_, count) if count.min > CAPACITY => return None,
        Kind::Repeat(body, count) if matches!(body.kind, Kind::Unit(_)) => {
            2 * count.min.min(4) + 4 * optional_passes(*count).map_or(1, |passes| passes.len())
        }
        Kind::Repeat(_, count) => (inner + 1) * count.max.unwrap_or(count.min + 2),
        Kind::Concat(_) | Kind::Alternation(_) | Kind::Group(..) => inner.max(1),
    };
    (total <= MOST_WORK).then_some(total)
}

/// How many times a match goes one way or another depending on the text.
fn branch_points(node: &Node) -> usize {
    let inner: usize = node.children().iter().map(branch_points).sum();
    match &node.kind {
        Kind::Alternation(_) => inner + 1,
        Kind::Repeat(_, count) => {
            inner * count.min.max(1) + usize::from(count.max != Some(count.min))
        }
        _ => inner,
    }
}
