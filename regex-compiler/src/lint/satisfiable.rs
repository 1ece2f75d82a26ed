//! Decides whether a pattern could match some text, erring towards yes.
//!
//! An assertion sees only the two neighbours of a position, so positions fall into a few kinds.
//! Each part of a pattern is summed up by the kinds at which it can start and end.

use crate::tree::{ByteSet, Class, Kind, Look, Node, WordTest};

pub fn may_match(node: &Node) -> bool {
    let can_contradict = |node: &Node| match &node.kind {
        Kind::Unit(class) => class.bytes.is_empty() && class.wide.is_none(),
        kind => matches!(kind, Kind::Look(_)),
    };
    if !node.contains(can_contradict) {
        return true;
    }
    let ways = Ways::of(node);
    ways.empty != 0 || (ways.start != 0 && ways.end != 0)
}

/// What stands on one side of a position.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Edge,
    LineFeed,
    Return,
    Word,
    OtherAscii,
    NonAscii,
}

/// A set of positions: bit `8 * before + after` for each pair of sides.
type Positions = u64;

const SIDES: [Side; 6] =
    [Side::Edge, Side::LineFeed, Side::Return, Side::Word, Side::OtherAscii, Side::NonAscii];
const AFTER_EDGE: Positions = 0x3F;
const BEFORE_EDGE: Positions = 0x01_01_01_01_01_01;
const ANYWHERE: Positions = AFTER_EDGE * BEFORE_EDGE;

/// Where a part of a pattern can match.
#[derive(Clone, Copy, Default)]
struct Ways {
    /// Where it can match nothing.
    empty: Positions,
    /// Where a longer match can start.
    start: Positions,
    /// Where a longer match can end.
    end: Positions,
}

impl Ways {
    const EMPTY: Self = Self { empty: ANYWHERE, start: 0, end: 0 };

    fn of(node: &Node) -> Self {
        let children = node.children().iter().map(Self::of);
        match &node.kind {
            Kind::Unit(class) => Self::one_of(class),
            Kind::Look(look) => Self { empty: positions(*look), start: 0, end: 0 },
            Kind::Around(..) => Self::EMPTY,
            Kind::BackReference { .. } => Self { empty: ANYWHERE, start: ANYWHERE, end: ANYWHERE },
            Kind::Repeat(_, count) if count.min == 0 => children.fold(Self::EMPTY, Self::or),
            Kind::Alternation(_) => children.fold(Self::default(), Self::or),
            // Further rounds of a repetition start and end where the first can.
            Kind::Repeat(..) | Kind::Group(..) | Kind::Atomic(_) | Kind::Concat(_) => {
                children.fold(Self::EMPTY, Self::then)
            }
        }
    }

    fn one_of(Class { bytes, wide }: &Class) -> Self {
        let others = *bytes - ByteSet::WORD - ByteSet::HIGH;
        let (line_feed, carriage_return) = (bytes.contains(b'\n'), bytes.contains(b'\r'));
        let mut ways = Self::default();
        for (side, is_possible) in [
            (Side::LineFeed, line_feed),
            (Side::Return, carriage_return),
            (Side::Word, bytes.intersects(ByteSet::WORD)),
            (Side::OtherAscii, others.len() > u32::from(line_feed) + u32::from(carriage_return)),
            (Side::NonAscii, wide.is_some() || bytes.intersects(ByteSet::HIGH)),
        ] {
            if is_possible {
                ways.start |= BEFORE_EDGE << side as u32;
                ways.end |= AFTER_EDGE << (8 * side as u32);
            }
        }
        ways
    }

    fn or(self, other: Self) -> Self {
        Self {
            empty: self.empty | other.empty,
            start: self.start | other.start,
            end: self.end | other.end,
        }
    }

    fn then(self, next: Self) -> Self {
        let can_go_on = self.end & (next.empty | next.start) != 0;
        let can_be_reached = next.start & (self.empty | self.end) != 0;
        Self {
            empty: self.empty & next.empty,
            start: (self.empty & next.start) | if can_go_on { self.start } else { 0 },
            end: (self.end & next.empty) | if can_be_reached { next.end } else { 0 },
        }
    }
}

fn positions(look: Look) -> Positions {
    let mut positions = 0;
    for before in SIDES {
        for after in SIDES {
            let bit = 8 * before as u32 + after as u32;
            positions |= Positions::from(may_hold(look, before, after)) << bit;
        }
    }
    positions
}

fn may_hold(look: Look, before: Side, after: Side) -> bool {
    use Side::*;
    let (word_before, word_after) = (before == Word, after == Word);
    match look {
        Look::TextStart => before == Edge,
        Look::TextEnd => after == Edge,
        Look::LineStart => matches!(before, Edge | LineFeed),
        Look::LineEnd => matches!(after, Edge | LineFeed),
        Look::CrlfLineStart => matches!(before, Edge | LineFeed | Return),
        Look::CrlfLineEnd => matches!(after, Edge | LineFeed | Return),
        // That could be a word character or not.
        Look::Word { .. } if before == NonAscii || after == NonAscii => true,
        Look::Word { test, .. } => match test {
            WordTest::Boundary => word_before != word_after,
            WordTest::NotBoundary => word_before == word_after,
            WordTest::Start => !word_before && word_after,
            WordTest::End => word_before && !word_after,
            WordTest::StartHalf => !word_before,
            WordTest::EndHalf => !word_after,
        },
    }
}
