//! Lengths, anchors and sizes.

use crate::sort::sort;
use crate::tree::{Class, Kind, Look, Node};

/// The bounds on the length of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub min: usize,
    pub max: Option<usize>,
}

impl Length {
    pub const ZERO: Self = Self { min: 0, max: Some(0) };
    pub const ONE: Self = Self { min: 1, max: Some(1) };

    /// In bytes.
    pub fn of(node: &Node) -> Self {
        Self::measure(node, Class::widths)
    }

    /// In characters, which in an ASCII text are bytes.
    pub fn in_units(node: &Node) -> Self {
        Self::measure(node, |_| (1, 1))
    }

    fn measure(node: &Node, widths: fn(&Class) -> (usize, usize)) -> Self {
        let children = node.children().iter().map(|child| Self::measure(child, widths));
        match &node.kind {
            Kind::Unit(class) => {
                let (min, max) = widths(class);
                Self { min, max: Some(max) }
            }
            Kind::Around(..) => Self::ZERO,
            Kind::BackReference { like: Some(like), .. } => Self::measure(like, widths),
            Kind::BackReference { like: None, .. } => Self { min: 0, max: None },
            Kind::Alternation(_) => children.reduce(Self::or).unwrap_or(Self::ZERO),
            Kind::Repeat(body, count) => {
                let once = Self::measure(body, widths);
                let max = once.max.zip(count.max).map(|(once, times)| once * times);
                Self { min: once.min * count.min, max }
            }
            Kind::Look(_) | Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                children.fold(Self::ZERO, Self::then)
            }
        }
    }

    pub fn then(self, next: Self) -> Self {
        Self { min: self.min + next.min, max: self.max.zip(next.max).map(|(a, b)| a + b) }
    }

    pub fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    pub fn is_fixed(self) -> bool {
        self.max == Some(self.min)
    }
}

/// Whether every match starts at the text's start, for `TextStart`, or ends at its end, for `TextEnd`.
pub fn is_anchored(node: &Node, anchor: Look) -> bool {
    match &node.kind {
        Kind::Unit(_) | Kind::Around(..) | Kind::BackReference { .. } => false,
        Kind::Look(look) => *look == anchor,
        // Whatever lies beyond the anchor can only match the empty string.
        Kind::Concat(parts) => parts.iter().any(|part| is_anchored(part, anchor)),
        Kind::Alternation(branches) => branches.iter().all(|branch| is_anchored(branch, anchor)),
        Kind::Repeat(body, count) => count.min > 0 && is_anchored(body, anchor),
        Kind::Group(body, _) | Kind::Atomic(body) => is_anchored(body, anchor),
    }
}

pub fn has_groups(node: &Node) -> bool {
    node.contains(|node| matches!(node.kind, Kind::Group(..)))
}

pub fn has_references(node: &Node) -> bool {
    node.contains(|node| matches!(node.kind, Kind::BackReference { .. }))
}

/// The groups to which back-references refer, ascending.
pub fn referenced_groups(node: &Node) -> Vec<usize> {
    let mut groups = Vec::new();
    node.walk(&mut |node| {
        if let Kind::BackReference { group, .. } = node.kind {
            groups.push(group);
        }
    });
    sort(&mut groups);
    groups.dedup();
    groups
}

/// Whether it is a group with a reference to itself inside.
pub fn refers_to_itself(node: &Node) -> bool {
    matches!(&node.kind, Kind::Group(body, index) if referenced_groups(body).contains(index))
}

/// Whether it has a back-reference, or a look-around or atomic group that can read without bound.
pub fn needs_backtracker(node: &Node) -> bool {
    node.contains(|node| match &node.kind {
        Kind::Around(body, _) | Kind::Atomic(body) => Length::of(body).max.is_none(),
        kind => matches!(kind, Kind::BackReference { .. }),
    })
}

/// Whether a class names wide characters, beyond the odd twins of `(?i)k` and `(?i)s`.
pub fn names_wide(node: &Node) -> bool {
    let Kind::Unit(Class { wide: Some(wide), bytes }) = &node.kind else { return false };
    !wide.is_negation()
        && wide.shared_name().is_none()
        && (bytes.is_empty() || wide.members(2).is_none())
}

/// The number of capture slots: two for each group, the whole match included.
pub fn slots(node: &Node) -> usize {
    let mut last = 0;
    node.walk(&mut |node| {
        if let Kind::Group(_, index) | Kind::BackReference { group: index, .. } = &node.kind {
            last = last.max(*index);
        }
    });
    2 * (last + 1)
}

/// The number of nodes.
pub fn size(node: &Node) -> usize {
    let mut size = 0;
    node.walk(&mut |_| size += 1);
    size
}

/// The number of nodes with counts multiplied out, which is about the size of an NFA.
pub fn unrolled_size(node: &Node) -> usize {
    let inner: usize = node.children().iter().map(unrolled_size).sum();
    match &node.kind {
        Kind::Repeat(_, count) => 1 + inner * count.max.unwrap_or(count.min).max(1),
        _ => 1 + inner,
    }
}
