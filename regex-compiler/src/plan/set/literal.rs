//! Finds the parts of a pattern that are like literals.
//!
//! A *literal* here is made of narrow classes, assertions, choices and small counts. Any number of
//! them fit in one DFA, since a match of one soon ends and seldom overlaps a match of another.

use crate::analyse::frequency::Frequencies;
use crate::collect::CollectVec;
use crate::tree::{Class, Kind, Look, Node};

/// The digits are the widest class that counts as narrow.
const MOST_NARROW_BYTES: u32 = 10;
/// The most characters beyond ASCII in a narrow class: the cases of one letter.
pub const MOST_NARROW_CHARS: usize = 4;
/// The largest count in a literal, as in `\d{4}`.
const MOST_ROUNDS: usize = 4;
/// The chance of one character in a text of its own script: a letter of two bytes, or anything longer.
const LETTER_CHANCE: f32 = 0.03;
const SIGN_CHANCE: f32 = 0.003;
/// A longer literal would only add states. Patterns often share a shorter beginning.
const MOST_PARTS: usize = 48;

#[derive(Clone)]
pub struct Literal {
    pub node: Node,
    /// Of its occurring at a given position.
    pub chance: f32,
}

impl Literal {
    const EMPTY: Self = Self { node: Node::EMPTY, chance: 1.0 };

    fn rarer(self, other: Self, choice: Choice<'_>) -> Self {
        if other.chance < self.chance && choice != Choice::Not(&other.node) { other } else { self }
    }
}

/// Which literals will do.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice<'n> {
    Any,
    /// Those that can be spelt as a few sequences of bytes, as `\d` cannot.
    Spelt,
    Not(&'n Node),
}

pub struct Literals {
    frequencies: Frequencies,
    utf8: bool,
}

impl Literals {
    pub fn new(utf8: bool) -> Self {
        Self { frequencies: Frequencies::for_pattern(&Node::EMPTY), utf8 }
    }

    /// `None` unless `node` is a literal.
    pub fn chance(&self, node: &Node) -> Option<f32> {
        let chances = node.children().iter().map(|child| self.chance(child));
        match &node.kind {
            Kind::Unit(class) => self.class_chance(class),
            Kind::Look(Look::Word { unicode: true, .. }) if !self.utf8 => None,
            Kind::Look(_) | Kind::Concat(_) => chances.product(),
            Kind::Alternation(_) => Some(chances.sum::<Option<f32>>()?.min(1.0)),
            Kind::Repeat(body, count) if count.max? <= MOST_ROUNDS => {
                Some(std::iter::repeat_n(self.chance(body)?, count.min).product())
            }
            _ => None,
        }
    }

    fn class_chance(&self, class: &Class) -> Option<f32> {
        match &class.wide {
            Some(wide) if class.bytes.is_empty() => {
                let chance = if wide.widths().0 == 2 { LETTER_CHANCE } else { SIGN_CHANCE };
                wide.members(MOST_NARROW_CHARS).map(|_| chance)
            }
            _ => (class.bytes.len() <= MOST_NARROW_BYTES).then(|| self.frequencies.of(class.bytes)),
        }
    }

    /// The chance of the literal with which `parts` begin.
    pub fn leading_chance<'n>(&self, parts: impl Iterator<Item = &'n Node>) -> f32 {
        parts.map_while(|part| self.chance(part)).product()
    }

    /// The rarest literal that every match of `node` holds, among those that `choice` allows.
    pub fn required(&self, node: &Node, choice: Choice<'_>) -> Literal {
        let (mut best, mut run) = (Literal::EMPTY, Literal::EMPTY);
        for part in node.parts() {
            if self.extend(&mut run, part, choice) {
                continue;
            }
            // A loop's first round ends one run, and its last begins the next.
            let mut next_run = Literal::EMPTY;
            match &part.kind {
                Kind::Repeat(body, count) if count.min > 0 => {
                    for _ in 0..count.min.min(MOST_ROUNDS) {
                        self.extend(&mut run, body, choice);
                        self.extend(&mut next_run, body, choice);
                    }
                    best = best.rarer(self.required(body, choice), choice);
                }
                Kind::Alternation(branches) => {
                    best = best.rarer(self.required_by_any(branches, choice), choice)
                }
                _ => {}
            }
            best = best.rarer(std::mem::replace(&mut run, next_run), choice);
        }
        best.rarer(run, choice)
    }

    fn required_by_any(&self, branches: &[Node], choice: Choice<'_>) -> Literal {
        let literals = branches.iter().map(|branch| self.required(branch, choice)).collect_vec();
        Literal {
            chance: literals.iter().map(|literal| literal.chance).sum(),
            node: Node::alternation(literals.into_iter().map(|literal| literal.node).collect_vec()),
        }
    }

    /// Whether `part` is a literal. If so it joins `run`, unless that is long enough.
    fn extend(&self, run: &mut Literal, part: &Node, choice: Choice<'_>) -> bool {
        let Some(chance) =
            self.chance(part).filter(|_| choice != Choice::Spelt || !part.contains(is_large_class))
        else {
            return false;
        };
        if run.node.parts().len() < MOST_PARTS {
            let so_far = std::mem::replace(&mut run.node, Node::EMPTY);
            *run = Literal {
                node: Node::concat(vec![so_far, part.clone()]),
                chance: run.chance * chance,
            };
        }
        true
    }
}

pub fn is_large_class(node: &Node) -> bool {
    matches!(&node.kind, Kind::Unit(Class { wide: Some(wide), .. }) if wide.members(MOST_NARROW_CHARS).is_none())
}
