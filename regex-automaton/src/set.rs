//! The tables of a DFA that looks for many patterns at once.
//!
//! It reads *symbols*: classes of bytes or characters that no pattern tells apart. A state is named
//! by its offset in a column of transitions, and states are ordered so that one comparison finds
//! those that need attention: [`DEAD`], those that report, the *idle* ones in which no attempt is
//! under way, and the *busy* rest.
//!
//! | Table | Holds |
//! | --- | --- |
//! | `columns` | For each byte, the offset of its symbol's column, or [`WIDE`] |
//! | `transitions` | A column for each symbol, with the successor of each state |
//! | `reports` | Numbers. The `n`th state reports the patterns from index `reports[n - 1]` to index `reports[n]` |
//! | `masks` | Nothing, or for each state a bit for each pattern that it reports. The dead state has them all |

/// Where a DFA looks for matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Start,
    /// It reads backward, and reports every match one symbol late.
    End,
    Anywhere,
}

/// The size of an entry of `columns`, of `transitions`, of `reports` and of `masks`.
pub const COLUMN_BYTES: usize = 4;
pub const STATE_BYTES: usize = 2;
pub const REPORT_BYTES: usize = 4;
pub const MASK_BYTES: usize = 8;

/// It has no successors, so its entry in a column is the state in which to start after that symbol.
pub const DEAD: usize = 0;
/// The column for either end of the text.
pub const EDGE: u32 = 0;
/// In `columns`, marks a part of a character whose symbol is in the map of characters.
pub const WIDE: u32 = 0;

/// The map of characters has a page of symbols for each block of this many.
pub const PAGE: usize = 64;
/// Past its last block it lists runs: a first character shifted left by this, and a symbol.
pub const RUN_SHIFT: u32 = u8::BITS;
