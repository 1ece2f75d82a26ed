//! Decides whether a pattern could match some text, erring towards yes.
//!
//! An assertion sees only the two neighbours of a position, so positions fall into a few kinds.
//! Each part of a pattern is summed up by the kinds at which it can start and end.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, Hir, HirKind, Look};

pub fn may_match(hir: &Hir) -> bool {
    let ways = Ways::of(hir);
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

    fn of(hir: &Hir) -> Self {
        let subs = hir.kind().subs().iter().map(Self::of);
        match hir.kind() {
            HirKind::Literal(literal) => {
                let (first, last) = (literal.0[0].into(), literal.0[literal.0.len() - 1].into());
                Self { end: Self::one_of(last..=last).end, ..Self::one_of(first..=first) }
            }
            HirKind::Class(Class::Bytes(class)) => class
                .iter()
                .map(|range| Self::one_of(range.start().into()..=range.end().into()))
                .fold(Self::default(), Self::or),
            HirKind::Class(Class::Unicode(class)) => class
                .iter()
                .map(|range| Self::one_of(range.start().into()..=range.end().into()))
                .fold(Self::default(), Self::or),
            HirKind::Look(look) => Self { empty: positions(*look), start: 0, end: 0 },
            HirKind::Repetition(repetition) if repetition.min == 0 => {
                subs.fold(Self::EMPTY, Self::or)
            }
            HirKind::Alternation(_) => subs.fold(Self::default(), Self::or),
            // Further rounds of a repetition start and end where the first can.
            HirKind::Empty | HirKind::Repetition(_) | HirKind::Capture(_) | HirKind::Concat(_) => {
                subs.fold(Self::EMPTY, Self::then)
            }
        }
    }

    /// One byte or character out of `codes`.
    fn one_of(codes: RangeInclusive<u32>) -> Self {
        let mut ways = Self::default();
        for code in 0x80.min(*codes.start())..=0x80.min(*codes.end()) {
            let side = match code as u8 {
                b'\n' => Side::LineFeed,
                b'\r' => Side::Return,
                b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Side::Word,
                0x80 => Side::NonAscii,
                _ => Side::OtherAscii,
            };
            ways.start |= BEFORE_EDGE << side as u32;
            ways.end |= AFTER_EDGE << (8 * side as u32);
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
    use {Look::*, Side::*};
    let (word_before, word_after) = (before == Word, after == Word);
    match look {
        Start => before == Edge,
        End => after == Edge,
        StartLF => matches!(before, Edge | LineFeed),
        EndLF => matches!(after, Edge | LineFeed),
        StartCRLF => matches!(before, Edge | LineFeed | Return),
        EndCRLF => matches!(after, Edge | LineFeed | Return),
        // That could be a word character or not.
        _ if before == NonAscii || after == NonAscii => true,
        WordAscii | WordUnicode => word_before != word_after,
        WordAsciiNegate | WordUnicodeNegate => word_before == word_after,
        WordStartAscii | WordStartUnicode => !word_before && word_after,
        WordEndAscii | WordEndUnicode => word_before && !word_after,
        WordStartHalfAscii | WordStartHalfUnicode => !word_before,
        WordEndHalfAscii | WordEndHalfUnicode => !word_after,
    }
}

#[cfg(test)]
mod tests {
    fn may_match(pattern: &str) -> bool {
        super::may_match(&crate::parse::parse(pattern, false).unwrap().hir)
    }

    #[test]
    fn contradictions_are_found() {
        for pattern in [
            "a^b",
            r"$\d+",
            r"\w+(^a|^b)",
            "(a$)+b",
            "a$b*c",
            "(?m)a^b",
            "(?m)a$ b",
            r"a\bb",
            r"^\b-",
            r"x[^\s\S]",
            "a^|$b",
        ] {
            assert!(!may_match(pattern), "{pattern}");
        }
    }

    #[test]
    fn one_way_to_match_is_enough() {
        for pattern in [
            "",
            "$^",
            "a*^b",
            "a$b?",
            "a^b|c",
            "(a^b)?",
            "(^a|b)+",
            "(^|,)a($|,)",
            r"(?m)a$\n^b",
            r"(?m)a\s^b",
            r"(?mR)a$\r\n^b",
            r"a\b.",
            r"é\b ",
            r"a\b—",
            r"(?-u)\xFF\ba",
        ] {
            assert!(may_match(pattern), "{pattern}");
        }
    }
}
