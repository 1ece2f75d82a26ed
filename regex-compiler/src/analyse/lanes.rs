//! How to test for a set of bytes with the few comparisons that every vector unit has.

use crate::collect::CollectVec;
use crate::tree::ByteSet;

/// A byte passes if it is in some range, or with `negated` if it is in none.
#[derive(Debug, PartialEq)]
pub struct LaneTest {
    pub ranges: Vec<LaneRange>,
    pub negated: bool,
}

#[derive(Debug, PartialEq)]
pub struct LaneRange {
    pub low: u8,
    pub high: u8,
    /// The range is of lower-case letters, and stands for their capitals too.
    pub either_case: bool,
}

impl LaneTest {
    /// The test with the fewest ranges.
    pub fn new(set: ByteSet) -> Self {
        let (direct, inverse) = (ranges(set), ranges(!set));
        let negated = direct.is_empty() || !inverse.is_empty() && inverse.len() < direct.len();
        Self { ranges: if negated { inverse } else { direct }, negated }
    }

    /// Roughly how many vector instructions it takes.
    pub fn cost(&self) -> usize {
        self.ranges.iter().map(|range| if range.low == range.high { 2 } else { 4 } + usize::from(range.either_case)).sum()
    }

    /// Whether it beats looking each byte up in a table.
    pub fn pays(&self) -> bool {
        self.cost() <= 32
    }
}

fn ranges(set: ByteSet) -> Vec<LaneRange> {
    let list = |set: ByteSet, either_case: bool| {
        set.ranges().into_iter().map(move |(low, high)| LaneRange { low, high, either_case })
    };
    let plain = list(set, false).collect_vec();
    let (lower, upper) = (set & ByteSet::range(b'a'..=b'z'), set & ByteSet::range(b'A'..=b'Z'));
    if (lower.row(6), lower.row(7)) != (upper.row(4), upper.row(5)) {
        return plain;
    }
    let folded = list(lower, true).chain(list(set - lower - upper, false)).collect_vec();
    if folded.len() < plain.len() { folded } else { plain }
}
