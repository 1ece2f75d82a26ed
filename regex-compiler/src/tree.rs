//! The pattern as a small tree, which every later stage reads.

pub mod byte_set;
pub mod class;

use std::rc::Rc;

pub use byte_set::ByteSet;
pub use class::{Class, Wide, encode};
pub use inline_regex_automaton::{Look, WordTest};

/// Two nodes are equal if they mean the same, wherever they were written.
#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One character, or one byte. A literal is a sequence of these.
    Unit(Class),
    Look(Look),
    /// With no parts, this matches the empty string.
    Concat(Vec<Node>),
    Alternation(Vec<Node>),
    Repeat(Box<Node>, Count),
    /// A capture group and its number.
    Group(Box<Node>, usize),
    /// A look-around. The body of a look-behind is in written order too.
    Around(Box<Node>, Around),
    /// `(?>…)`, and a possessive repeat as `Atomic(Repeat)`.
    Atomic(Box<Node>),
    BackReference {
        group: usize,
        caseless: bool,
        /// Matches every text that the reference can, with nothing but classes, sequences, branches
        /// and repeats. `analyse::around` sets it; without it, that could be any text.
        like: Option<Rc<Node>>,
    },
}

/// The bytes of the pattern that a node was written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Around {
    pub direction: Direction,
    pub negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
    pub greedy: bool,
}

impl Count {
    /// `?`
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1), greedy: true };

    /// Whether it varies, and up to enough that passing over a failed run pays.
    pub fn is_broad(self) -> bool {
        const MOST_NARROW: usize = 8;
        self.max.is_none_or(|max| max > self.min.max(MOST_NARROW))
    }
}

impl Span {
    /// The span of a node that no part of the pattern spells.
    pub const NONE: Self = Self { start: 0, end: 0 };

    pub fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }

    /// The smallest span that covers both.
    pub fn join(self, other: Self) -> Self {
        if self.start == self.end {
            other
        } else if other.start == other.end {
            self
        } else {
            Self { start: self.start.min(other.start), end: self.end.max(other.end) }
        }
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl Eq for Node {}

impl Node {
    pub const EMPTY: Self = Self::new(Kind::Concat(Vec::new()), Span::NONE);

    pub const fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span }
    }

    pub fn with_span(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// Joins `parts`, leaving no nested sequence and no repeated assertion.
    pub fn concat(parts: Vec<Node>) -> Self {
        let (mut flat, mut span) = (Vec::with_capacity(parts.len()), Span::NONE);
        for part in parts {
            span = span.join(part.span);
            match part.kind {
                Kind::Concat(mut inner) => flat.append(&mut inner),
                _ => flat.push(part),
            }
        }
        flat.dedup_by(|a, b| matches!(a.kind, Kind::Look(_)) && a == b);
        if flat.len() == 1 { flat.remove(0) } else { Self::new(Kind::Concat(flat), span) }
    }

    /// Chooses among `branches`, leaving no nested alternation.
    pub fn alternation(branches: Vec<Node>) -> Self {
        let (mut flat, mut span) = (Vec::with_capacity(branches.len()), Span::NONE);
        for branch in branches {
            span = span.join(branch.span);
            match branch.kind {
                Kind::Alternation(mut inner) => flat.append(&mut inner),
                _ => flat.push(branch),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::new(Kind::Alternation(flat), span) }
    }

    pub fn repeat(body: Node, count: Count) -> Self {
        match (count.min, count.max) {
            (0, Some(0)) => Self::EMPTY,
            (1, Some(1)) => body,
            _ => {
                let span = body.span;
                Self::new(Kind::Repeat(Box::new(body), count), span)
            }
        }
    }

    pub fn children(&self) -> &[Node] {
        match &self.kind {
            Kind::Unit(_) | Kind::Look(_) | Kind::BackReference { .. } => &[],
            Kind::Concat(children) | Kind::Alternation(children) => children,
            Kind::Repeat(child, _)
            | Kind::Group(child, _)
            | Kind::Around(child, _)
            | Kind::Atomic(child) => std::slice::from_ref(child),
        }
    }

    /// The parts of a sequence, or else the node itself.
    pub fn parts(&self) -> &[Node] {
        match &self.kind {
            Kind::Concat(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// Calls `visit` on this node and all below it.
    pub fn walk<'n>(&'n self, visit: &mut dyn FnMut(&'n Node)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    pub fn contains(&self, test: fn(&Node) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.contains(test))
    }
}
