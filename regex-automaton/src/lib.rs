//! The automata of `inline-regex`, and all else on which its compiler and its runtime must agree.
//!
//! An [`nfa`] over an [`alphabet`] is the source of everything. The [`determiniser`] makes DFA states
//! from it, which a [`table`] runs: one that the compiler has shipped, or a [`cache`] that fills on
//! demand. Nothing here allocates.
//!
//! Tables travel as byte strings, with wider numbers in little-endian order. This package has no
//! stable interface: the others pin its exact version.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(target_pointer_width = "16")]
compile_error!(
    "inline-regex needs pointers of at least 32 bits: its tables do not fit a 16-bit target"
);

pub mod alphabet;
pub mod cache;
pub mod char_table;
pub mod determiniser;
pub mod keywords;
pub mod look;
pub mod nfa;
pub mod packed;
pub mod set;
pub mod table;
pub mod utf8;

pub use look::{Look, WordTest};

/// The most groups, besides group 0, that `Captures` holds without the heap.
pub const INLINE_GROUPS: usize = 15;
/// The most patterns that `SetMatches` holds without the heap.
pub const INLINE_PATTERNS: usize = 1024;

/// How many of the guard's entries a counted run has for each round. Each holds one block of
/// positions, and its tries may lie on both sides of a block's edge.
pub const ENTRIES_PER_ROUND: usize = 2;

/// What guarded loops may spend before the fallback takes over, in units of about 0.1 ns.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub allowance: u64,
    /// More for each byte that the search reaches. Bytes that it has not reached earn nothing, so
    /// many short searches of a long text stay cheap.
    pub per_byte: u32,
}

/// Each wastes at most about as much time as what takes over would need.
impl Budget {
    pub const NONE: Self = Self { allowance: 0, per_byte: 0 };
    pub const AGAINST_DFA: Self = Self { allowance: 320, per_byte: 10 };
    /// Against a Pike VM or a backtracker, when a DFA cannot do the loops' work.
    pub const PATIENT: Self = Self { allowance: 1 << 15, per_byte: 128 };
}

/// The characters below this have a bitmap of their own in a `CharTable`: those of up to two bytes.
pub const COMMON_CHARS: u32 = 0x800;

/// A probe tests the byte at one offset from a position. A frame is the number of its probes, in one
/// byte, then the probes, then their pairs of tables.
///
/// A pair is sixteen bytes by the low nibble and sixteen by the high one, to be intersected. The bits
/// are buckets, and a position passes if all the probes leave it some bucket in common.
pub mod probe {
    /// The most probes in a frame, and one more than their largest offset.
    pub const MOST: usize = 16;
    /// The size of a probe, whose fields are at the indices below.
    pub const BYTES: usize = 4;
    pub const OFFSET: usize = 0;
    /// Which pair it looks up, counting from 1. With 0 it is a comparison.
    pub const TABLES: usize = 1;
    /// The bits to set in the byte before a comparison. For a look-up, any bit makes it a test of one
    /// set: a byte that is left some bucket gets them all.
    pub const EXTRA_BITS: usize = 2;
    /// What a comparison wants.
    pub const VALUE: usize = 3;
}

/// The 32-bit header of a node in a trie of words. Its low byte is the node's lowest symbol.
pub mod trie {
    /// From this bit, sixteen bits tell how many symbols follow on from the lowest.
    pub const WIDTH_SHIFT: u32 = 8;
    /// Set if a word ends here.
    pub const ENDS_WORD: u32 = 1 << 31;
}
