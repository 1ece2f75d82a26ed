//! Unicode's tables, as `regex-syntax` has them.

use crate::collect::CollectVec;
use crate::sort::sort;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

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
    class.ranges().iter().map(|range| [range.start().into(), range.end().into()]).collect_vec()
}

/// Each set of several characters that are equal when case is ignored, ascending.
pub fn case_sets() -> &'static [Vec<char>] {
    static SETS: LazyLock<Vec<Vec<char>>> = LazyLock::new(|| {
        let cased = class(r"\p{Changes_When_Casemapped}");
        let cased = cased.iter().flat_map(|&[first, last]| first..=last).filter_map(char::from_u32);
        let from_lowest = |c: char| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            class.case_fold_simple();
            let cases = class.iter().flat_map(|range| range.start()..=range.end()).collect_vec();
            (cases.len() > 1 && cases[0] == c).then_some(cases)
        };
        cased.filter_map(from_lowest).collect_vec()
    });
    &SETS
}

/// The numbers of the runtime's `Cases`.
pub fn case_runs() -> Vec<u32> {
    let mut folds = Vec::new();
    for cases in case_sets() {
        let lowest = u32::from(cases[0]);
        folds.extend(cases[1..].iter().map(|&c| [c.into(), u32::from(c) - lowest]));
    }
    sort(&mut folds);
    let mut runs: Vec<[u32; 4]> = Vec::new();
    for [c, distance] in folds {
        match runs.last_mut() {
            Some([first, last, step, same])
                if *same == distance && (first == last || c - *last == *step) =>
            {
                (*step, *last) = (c - *last, c)
            }
            _ => runs.push([c, c, 1, distance]),
        }
    }
    runs.concat()
}
