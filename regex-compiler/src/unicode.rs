//! Unicode's tables, as `regex-syntax` has them.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

/// The first and last character.
pub type Range = [u32; 2];

/// The members of a class with a fixed spelling, such as `\w`, ascending.
pub fn class(spelling: &str) -> Vec<Range> {
    match regex_syntax::parse(spelling).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => ranges(&class),
        _ => unreachable!("{spelling} is a Unicode class"),
    }
}

pub fn ranges(class: &ClassUnicode) -> Vec<Range> {
    class.ranges().iter().map(|range| [range.start().into(), range.end().into()]).collect()
}
