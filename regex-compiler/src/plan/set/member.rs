//! What a DFA looks for on behalf of one pattern of a set.

use inline_regex_automaton::set::Place;

use super::literal::{Choice, Literals, MOST_NARROW_CHARS, is_large_class};
use crate::analyse::rewrite::{Side, trimmed, without_groups};
use crate::analyse::shape::{Length, is_anchored, unrolled_size};
use crate::collect::CollectVec;
use crate::tree::{ByteSet, Class, Kind, Look, Node, encode};

/// A literal likelier than this is in most lines of text, so it would rule out little.
const MOST_CHANCE: f32 = 0.02;
/// A pattern with more nodes than this, counts multiplied out, would fill a table by itself.
const MOST_NODES: usize = 5000;

/// How likely a pattern is to multiply the states of the others in its DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    Literal,
    Bounded,
    Endless,
}

#[derive(Clone)]
pub struct Member {
    pub index: usize,
    pub node: Node,
    /// Whether `node` is the whole pattern, rather than a literal that it requires.
    pub is_whole: bool,
    pub risk: Risk,
    pub place: Place,
    /// A rare literal that every match holds.
    pub literal: Option<Node>,
    /// Whether a DFA must read whole characters for it, and whether it must read single bytes.
    pub needs_chars: bool,
    pub needs_bytes: bool,
}

impl Member {
    /// `None` if a DFA can look for neither the pattern nor a literal of it.
    pub fn new(index: usize, pattern: &Node, literals: &Literals, utf8: bool) -> Option<Self> {
        let bare = without_groups(pattern);
        let whole = || trimmed(&trimmed(&bare, Side::Tail), Side::Head);
        let is_regular = !bare.contains(|node| {
            matches!(node.kind, Kind::Around(..) | Kind::Atomic(_) | Kind::BackReference { .. })
        });
        is_regular.then(|| Self::of(index, whole(), true, literals, utf8)).flatten().or_else(|| {
            Self::of(index, rare_literal(&bare, Choice::Any, literals)?, false, literals, utf8)
        })
    }

    /// The member that only looks for a literal of this one.
    pub fn relaxed(&self, choice: Choice<'_>, literals: &Literals, utf8: bool) -> Option<Self> {
        Self::of(self.index, rare_literal(&self.node, choice, literals)?, false, literals, utf8)
    }

    fn of(
        index: usize,
        node: Node,
        is_whole: bool,
        literals: &Literals,
        utf8: bool,
    ) -> Option<Self> {
        let length = Length::of(&node);
        let has_unicode_word =
            node.contains(|node| matches!(node.kind, Kind::Look(Look::Word { unicode: true, .. })));
        // An empty match inside a character counts for bytes, and not for `str`.
        let may_split = length.min == 0
            && node.contains(|node| matches!(node.kind, Kind::Look(Look::Word { .. })));
        let needs_chars = has_unicode_word || may_split && utf8 || node.contains(is_large_class);
        let needs_bytes = may_split && !utf8 || node.contains(has_high_bytes);
        // Beside invalid UTF-8, a word boundary depends on more than the two nearest symbols.
        let is_refused = has_unicode_word && !utf8 || needs_chars && needs_bytes;
        if is_refused || unrolled_size(&node) > MOST_NODES {
            return None;
        }
        let risk = match (literals.chance(&node), length.max) {
            (Some(_), _) => Risk::Literal,
            (None, Some(_)) => Risk::Bounded,
            (None, None) => Risk::Endless,
        };
        let (place, literal) = (place(&node, literals), rare_literal(&node, Choice::Any, literals));
        Some(Self { index, node, is_whole, risk, place, literal, needs_chars, needs_bytes })
    }
}

fn rare_literal(node: &Node, choice: Choice<'_>, literals: &Literals) -> Option<Node> {
    let literal = literals.required(node, choice);
    (literal.chance < MOST_CHANCE).then_some(literal.node)
}

/// A pattern that is anchored at both ends is read from the start, unless only its end is telling.
fn place(node: &Node, literals: &Literals) -> Place {
    let parts = node.parts().iter();
    match (is_anchored(node, Look::TextStart), is_anchored(node, Look::TextEnd)) {
        (false, false) => Place::Anywhere,
        (false, true) => Place::End,
        (true, true)
            if literals.leading_chance(parts.clone()) > MOST_CHANCE
                && literals.leading_chance(parts.rev()) < MOST_CHANCE =>
        {
            Place::End
        }
        (true, _) => Place::Start,
    }
}

fn has_high_bytes(node: &Node) -> bool {
    matches!(&node.kind, Kind::Unit(class) if class.bytes.intersects(ByteSet::HIGH))
}

/// Spells each character beyond ASCII as its bytes. `node` has no large class.
pub fn in_bytes(node: &Node) -> Node {
    let unit = |bytes| Node::new(Kind::Unit(Class::of_bytes(bytes)), node.span);
    let children = || node.children().iter().map(in_bytes).collect_vec();
    match &node.kind {
        Kind::Unit(Class { bytes, wide: Some(wide) }) => {
            let spell =
                |c| Node::concat(encode(c).into_iter().map(ByteSet::of).map(unit).collect_vec());
            let chars = wide.members(MOST_NARROW_CHARS).into_iter().flatten().map(spell);
            Node::alternation(chars.chain((!bytes.is_empty()).then(|| unit(*bytes))).collect_vec())
        }
        Kind::Concat(_) => Node::concat(children()),
        Kind::Alternation(_) => Node::alternation(children()),
        Kind::Repeat(body, count) => Node::repeat(in_bytes(body), *count),
        _ => node.clone(),
    }
}
