//! Decides whether `is_match` answers short texts by bit masks, which have no branch to mispredict.

use crate::analyse::lanes::LaneTest;
use crate::analyse::shape::{Length, is_anchored};
use crate::tree::{ByteSet, Class, Count, Look, Node, Wide};

/// The longest text that leaves a bit for the position at its end.
const CAPACITY: usize = 63;

#[derive(Debug)]
pub struct Short {
    pub node: Node,
    /// What it needs masks of.
    pub classes: Vec<Class>,
    /// The lengths of text that it takes. Anything shorter cannot match.
    pub least: usize,
    pub most: usize,
    /// How many 16-byte vectors it reads from any text. It reads further ones as needed.
    pub blocks: usize,
    /// Whether every match lies in the last `most` bytes of a text, however long.
    pub reads_tail: bool,
    pub beyond_ascii: BeyondAscii,
}

/// What to do with a text that is not ASCII.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BeyondAscii {
    /// Nothing: the pattern only matches single bytes.
    Ignore,
    /// Leave it to the loops.
    Decline,
    /// Shrink each character to one bit, since the pattern expects such texts.
    Narrow,
}

impl Short {
    /// `node` has no groups.
    pub fn new(node: &Node, utf8: bool) -> Option<Self> {
        let (at_start, at_end) =
            (is_anchored(node, Look::TextStart), is_anchored(node, Look::TextEnd));
        let length = Length::in_units(node);
        // Loops read only the first few bytes for a pattern that is anchored just at its start.
        if at_start && !at_end || length.min > 48 {
            return None;
        }
        let mut classes = Vec::new();
        let moves = work(node, &mut classes)?;
        let is_named = |wide: &Wide| !wide.is_negation() && wide.shared_name().is_none();
        let wides = || classes.iter().filter_map(|class| class.wide.as_ref());
        // A tail has one more byte than any match, for assertions to look back at.
        let longest =
            length.max.map(|max| max + usize::from(!at_start)).filter(|&max| at_end && max <= 48);
        let beyond_ascii = match wides().next() {
            Some(_) if utf8 && at_start && wides().any(is_named) => BeyondAscii::Narrow,
            None if !utf8 || length.min > 0 => BeyondAscii::Ignore,
            _ => BeyondAscii::Decline,
        };
        let usual = length.min.div_ceil(16).max(2);
        let blocks = longest.map_or(usual, |longest| longest.div_ceil(16).max(1));
        let most = longest
            .filter(|_| beyond_ascii != BeyondAscii::Narrow)
            .map_or(CAPACITY, |_| 16 * blocks);

        let tests: Vec<LaneTest> = classes.iter().map(|class| LaneTest::new(class.bytes)).collect();
        let masks: usize = tests.iter().map(|test| (test.cost() + 2) * blocks).sum();
        // Each branch that loops would mispredict is worth some thirty instructions.
        let affordable = if at_end { (130 + 30 * branch_points(node)).min(500) } else { 60 };
        let reads_tail = longest.is_some() && !at_start;
        (tests.iter().all(LaneTest::pays) && masks + moves <= affordable).then(|| Self {
            node: node.clone(),
            classes,
            least: length.min,
            most,
            blocks,
            reads_tail,
            beyond_ascii,
        })
    }
}

/// The class whose mask an assertion needs.
pub fn class_for(look: Look) -> Option<Class> {
    match look {
        Look::LineStart | Look::LineEnd => Some(Class::of_char('\n')),
        Look::Word { unicode, .. } => {
            Some(Class { bytes: ByteSet::WORD, wide: unicode.then(Wide::word) })
        }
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

/// The instructions that move positions through `node`, adding the classes that it needs masks of.
fn work(node: &Node, classes: &mut Vec<Class>) -> Option<usize> {
    let needed = match node {
        Node::Unit(class) => Some(class.clone()),
        Node::Look(Look::CrlfLineStart | Look::CrlfLineEnd) => return None,
        Node::Look(look) => class_for(*look),
        _ => None,
    };
    classes.extend(needed.filter(|class| !classes.contains(class)));
    let mut inner = 0;
    for child in node.children() {
        inner += work(child, classes)?;
    }
    let total = match node {
        Node::Unit(_) | Node::Look(_) => 2,
        Node::Repeat(_, count) if count.min > CAPACITY => return None,
        Node::Repeat(body, count) if matches!(**body, Node::Unit(_)) => {
            2 * count.min.min(4) + 4 * optional_passes(*count).map_or(1, |passes| passes.len())
        }
        Node::Repeat(_, count) => (inner + 1) * count.max.unwrap_or(count.min + 2),
        Node::Concat(_) | Node::Alternation(_) | Node::Group(..) => inner,
    };
    (total <= 500).then_some(total)
}

/// How many times a match goes one way or another depending on the text.
fn branch_points(node: &Node) -> usize {
    let inner: usize = node.children().iter().map(branch_points).sum();
    match node {
        Node::Alternation(_) => inner + 1,
        Node::Repeat(_, count) => {
            inner * count.min.max(1) + usize::from(count.max != Some(count.min))
        }
        _ => inner,
    }
}
