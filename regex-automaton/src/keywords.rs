//! The layout of a lexer's table of keywords: a perfect hash, by the method of hash and displace.
//!
//! A word's hash names a bucket and a home. Its slot is the home plus the bucket's displacement.

/// The most bytes in a keyword, so that one fits a `u128`.
pub const LONGEST: usize = 16;
/// Fills a word up to that length. No `str` holds this byte, so equal keys have equal lengths.
pub const PADDING: u8 = 0xFF;
/// The bit in which the two cases of an ASCII letter differ.
pub const CASE_BIT: u8 = 0x20;

/// Where the parts of a slot begin.
pub mod slot {
    /// The padded word, with caseless letters in lower case.
    pub const KEY: usize = 0;
    /// The case bit of each caseless letter.
    pub const CASELESS: usize = KEY + super::LONGEST;
    /// The word's rule, as a `u32`.
    pub const RULE: usize = CASELESS + super::LONGEST;
    pub const BYTES: usize = RULE + 4;
}

/// All that the hash sees of a key: the same for either case of its letters.
#[inline(always)]
pub fn folded(key: u128) -> u128 {
    key | u128::from_le_bytes([CASE_BIT; LONGEST])
}

/// Two independent numbers, to be reduced to the table's size.
#[derive(Clone, Copy, Debug)]
pub struct Hash {
    pub bucket: usize,
    pub home: usize,
}

impl Hash {
    #[inline(always)]
    pub fn new(key: u128, seed: u64) -> Self {
        let key = folded(key);
        let product = u128::from(key as u64 ^ seed) * u128::from((key >> 64) as u64 ^ seed);
        let mixed = product as u64 ^ (product >> 64) as u64;
        Self { bucket: (mixed >> 32) as usize, home: mixed as u32 as usize }
    }
}
