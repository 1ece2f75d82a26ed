use std::vec::Vec;

use crate::guard::{Budget, Guard};
use crate::text::class::Range;
use crate::text::reference::*;

const EXACT: Reference = Reference { backward: false, cases: None };

fn holding(start: usize, end: usize, allowance: u64) -> Guard<0, 2> {
    let mut guard = Guard::new(usize::MAX, Budget { allowance, per_byte: 0 });
    guard.held = [start, end];
    guard
}

#[test]
fn a_comparison_pays_for_what_it_reads() {
    let mut text = std::vec![b'a'; 20_000];
    let mut guard = holding(0, 10_000, 1000);
    assert_eq!(guard.again(&text, 10_000, 0, EXACT), Some(20_000));
    assert!(guard.is_spent(0, 0));

    text[10_001] = b'b';
    let mut guard = holding(0, 10_000, 1000);
    assert_eq!(guard.again(&text, 10_000, 0, EXACT), None);
    assert!(!guard.is_spent(0, 0));
}

#[test]
fn no_scan_passes_a_copy() {
    let text = Vec::from_iter((0..90_u32).map(|index| b"aab"[(index * index / 7 % 3) as usize]));
    for (start, length, pos) in (0..20).flat_map(|start| {
        (1..5).flat_map(move |length| (start + length..=90).map(move |pos| (start, length, pos)))
    }) {
        let guard = holding(start, start + length, 0);
        let (closed, open) = (guard.copy_of(&text, 0), guard.copy_of_open(&text, 0, length));
        let has_copy = |end: usize, at: usize| text[at..].starts_with(&text[start..end]);
        let ahead = closed.skip_to::<Range<0, 0x7F>>(&text, pos);
        assert!(!(pos..ahead).any(|at| has_copy(start + length, at)));
        let floor = start + length;
        assert!(!(closed.skip_back_to(&text, floor, pos)..pos).any(|at| has_copy(floor, at)));
        assert!(!(open.skip_back_to(&text, floor, pos)..pos).any(|at| has_copy(at, at)));
    }
}
