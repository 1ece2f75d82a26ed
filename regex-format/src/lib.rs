//! Everything on which the macro and the runtime of `inline-regex` must agree.
//!
//! Tables travel as byte strings, with wider numbers in little-endian order. This package has no
//! stable interface: the others pin its exact version.
#![no_std]
#![forbid(unsafe_code)]

mod look;
pub mod nfa;
pub mod set;

pub use look::{Look, WordTest};

/// The most groups, besides group 0, that `Captures` holds without the heap.
pub const INLINE_GROUPS: usize = 15;
/// The most patterns that `SetMatches` holds without the heap.
pub const INLINE_PATTERNS: usize = 1024;

/// The characters below this have a bitmap of their own in a `CharTable`: those of up to two bytes.
pub const COMMON_CHARS: u32 = 0x800;

/// A frame is a list of probes, each of which tests the byte at one offset from a position.
pub mod probe {
    /// The most probes in a frame, and one more than their largest offset.
    pub const MOST: usize = 16;
    /// The size of a probe, whose fields are at the indices below.
    pub const BYTES: usize = 36;
    /// Sixteen bytes by the low nibble. Their bits are buckets, and a position passes if all the
    /// probes leave it some bucket in common.
    pub const LOW: usize = 0;
    /// Sixteen bytes by the high nibble, to be intersected with the former.
    pub const HIGH: usize = 16;
    pub const OFFSET: usize = 32;
    /// The buckets to add if any is left. All of them make the probe a test of one set.
    pub const SPREAD: usize = 33;
    /// 1 if only one byte passes, which is then the next field.
    pub const IS_EXACT: usize = 34;
    pub const EXACT_BYTE: usize = 35;
}

/// The 32-bit header of a node in a trie of words. Its low byte is the node's lowest symbol.
pub mod trie {
    /// From this bit, sixteen bits tell how many symbols follow on from the lowest.
    pub const WIDTH_SHIFT: u32 = 8;
    /// Set if a word ends here.
    pub const ENDS_WORD: u32 = 1 << 31;
}
