//! The pattern as a small tree, which every later stage reads.

mod byte_set;
mod class;

pub use byte_set::ByteSet;
pub use class::{Class, Wide, encode};

use regex_syntax::hir::{self, Hir, HirKind};

use crate::gather::Gather;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// One character, or one byte. A literal is a sequence of these.
    Unit(Class),
    Look(Look),
    /// With no parts, this matches the empty string.
    Concat(Vec<Node>),
    Alternation(Vec<Node>),
    Repeat(Box<Node>, Count),
    /// A capture group and its number.
    Group(Box<Node>, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
    pub greedy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    CrlfLineStart,
    CrlfLineEnd,
    Word { test: WordTest, unicode: bool },
}

/// In the order in which the runtime's NFA numbers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordTest {
    Boundary,
    NotBoundary,
    Start,
    End,
    StartHalf,
    EndHalf,
}

impl Node {
    pub const EMPTY: Self = Self::Concat(Vec::new());

    pub fn from_hir(hir: &Hir) -> Self {
        match hir.kind() {
            HirKind::Empty => Self::EMPTY,
            HirKind::Literal(literal) => {
                let mut units = Vec::new();
                for chunk in literal.0.utf8_chunks() {
                    for c in chunk.valid().chars() {
                        units.push(Self::Unit(Class::of_char(c)));
                    }
                    for &byte in chunk.invalid() {
                        units.push(Self::Unit(Class::of_bytes(ByteSet::of(byte))));
                    }
                }
                Self::concat(units)
            }
            HirKind::Class(class) => Self::Unit(Class::from_hir(class)),
            HirKind::Look(look) => Self::Look(Look::from_hir(*look)),
            HirKind::Repetition(repeat) => {
                let max = repeat.max.map(|max| max as usize);
                Self::repeat(
                    Self::from_hir(&repeat.sub),
                    Count { min: repeat.min as usize, max, greedy: repeat.greedy },
                )
            }
            HirKind::Capture(group) => {
                Self::Group(Box::new(Self::from_hir(&group.sub)), group.index as usize)
            }
            HirKind::Concat(parts) => Self::concat(parts.iter().map(Self::from_hir).gather()),
            HirKind::Alternation(branches) => {
                Self::alternation(branches.iter().map(Self::from_hir).gather())
            }
        }
    }

    /// Joins `parts`, leaving no nested sequence and no repeated assertion.
    pub fn concat(parts: Vec<Node>) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match part {
                Self::Concat(mut inner) => flat.append(&mut inner),
                part => flat.push(part),
            }
        }
        flat.dedup_by(|a, b| matches!(a, Self::Look(_)) && a == b);
        if flat.len() == 1 { flat.remove(0) } else { Self::Concat(flat) }
    }

    /// Chooses among `branches`, leaving no nested alternation.
    pub fn alternation(branches: Vec<Node>) -> Self {
        let mut flat = Vec::with_capacity(branches.len());
        for branch in branches {
            match branch {
                Self::Alternation(mut inner) => flat.append(&mut inner),
                branch => flat.push(branch),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Alternation(flat) }
    }

    pub fn repeat(body: Node, count: Count) -> Self {
        match (count.min, count.max) {
            (0, Some(0)) => Self::EMPTY,
            (1, Some(1)) => body,
            _ => Self::Repeat(Box::new(body), count),
        }
    }

    pub fn children(&self) -> &[Node] {
        match self {
            Self::Unit(_) | Self::Look(_) => &[],
            Self::Concat(children) | Self::Alternation(children) => children,
            Self::Repeat(child, _) | Self::Group(child, _) => std::slice::from_ref(child),
        }
    }

    /// The parts of a sequence, or else the node itself.
    pub fn parts(&self) -> &[Node] {
        match self {
            Self::Concat(parts) => parts,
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

impl Look {
    fn from_hir(look: hir::Look) -> Self {
        use hir::Look::*;
        let test = match look {
            Start => return Self::TextStart,
            End => return Self::TextEnd,
            StartLF => return Self::LineStart,
            EndLF => return Self::LineEnd,
            StartCRLF => return Self::CrlfLineStart,
            EndCRLF => return Self::CrlfLineEnd,
            WordAscii | WordUnicode => WordTest::Boundary,
            WordAsciiNegate | WordUnicodeNegate => WordTest::NotBoundary,
            WordStartAscii | WordStartUnicode => WordTest::Start,
            WordEndAscii | WordEndUnicode => WordTest::End,
            WordStartHalfAscii | WordStartHalfUnicode => WordTest::StartHalf,
            WordEndHalfAscii | WordEndHalfUnicode => WordTest::EndHalf,
        };
        Self::Word { test, unicode: hir::LookSet::singleton(look).contains_word_unicode() }
    }
}

#[cfg(test)]
pub fn parse(pattern: &str) -> Node {
    Node::from_hir(&regex_syntax::parse(pattern).unwrap())
}
