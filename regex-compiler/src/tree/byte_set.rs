//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not, RangeInclusive, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub const ALL: Self = Self { ascii: !0, high: !0 };
    /// The bytes beyond ASCII.
    pub const HIGH: Self = Self { ascii: 0, high: !0 };
    /// The bytes that follow the first in a UTF-8 character.
    pub const CONTINUATION: Self = Self { ascii: 0, high: u64::MAX as u128 };
    /// `(?-u:\w)`
    pub const WORD: Self = Self { ascii: 0x07FF_FFFE_87FF_FFFE_03FF << 48, high: 0 };

    pub fn of(byte: u8) -> Self {
        let bit = 1 << (byte % 128);
        if byte < 128 { Self { ascii: bit, high: 0 } } else { Self { ascii: 0, high: bit } }
    }

    pub fn range(range: RangeInclusive<u8>) -> Self {
        let from = |byte: u8| match byte {
            0..128 => Self { ascii: !0 << byte, high: !0 },
            _ => Self { ascii: 0, high: !0 << (byte - 128) },
        };
        from(*range.start()) - range.end().checked_add(1).map_or(Self::EMPTY, from)
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn intersects(self, other: Self) -> bool {
        self.ascii & other.ascii | self.high & other.high != 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub fn first(self) -> Option<u8> {
        match (self.ascii, self.high) {
            (0, 0) => None,
            (0, high) => Some(128 + high.trailing_zeros() as u8),
            (ascii, _) => Some(ascii.trailing_zeros() as u8),
        }
    }

    /// The only member.
    pub fn single(self) -> Option<u8> {
        if self.len() == 1 { self.first() } else { None }
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let byte = self.first()?;
            let half = if byte < 128 { &mut self.ascii } else { &mut self.high };
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The members as ascending inclusive ranges.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = (Self::range(low..=255) - self).first().map_or(255, |gap| gap - 1);
            ranges.push((low, high));
            self = self - Self::range(low..=high);
        }
        ranges
    }

    /// The low nibbles of the members whose high nibble is `high`, a bit each.
    pub fn row(self, high: u8) -> u16 {
        ((if high < 8 { self.ascii } else { self.high }) >> (high % 8 * 16)) as u16
    }

    /// The bits on which all members agree, and their value.
    pub fn common_bits(self) -> (u8, u8) {
        if self.len() > 128 {
            return (0, 0);
        }
        let first = self.first().unwrap_or(0);
        let common = !self.iter().fold(0, |differing, byte| differing | (byte ^ first));
        (common, first & common)
    }

    pub fn bitmap(self) -> Vec<u8> {
        [self.ascii.to_le_bytes(), self.high.to_le_bytes()].concat()
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Sub for ByteSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self::ALL - self
    }
}
