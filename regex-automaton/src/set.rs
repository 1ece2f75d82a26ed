//! What a DFA for many patterns adds to an ordinary [`table`](crate::table).
//!
//! Its cells are marked as matches where they lead to a state that reports patterns. Each row is
//! followed by the fields below, which are as wide as cells.

/// Where a DFA looks for matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Start,
    /// It reads backward.
    End,
    Anywhere,
}

/// The state's range in the list of reported patterns.
pub const FIRST_REPORT: usize = 0;
pub const END_OF_REPORTS: usize = 1;
/// Two fields with a bit for each of those patterns, where every index in the DFA is below 64.
pub const MASK: usize = 2;
