//! Sets of bytes as pairs of sixteen-byte tables, which one shuffle each can look up.

use crate::analyse::frequency::Frequencies;
use crate::tree::ByteSet;

/// Maps the byte at `offset` to eight bits: `low[byte & 15] & high[byte >> 4]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NibbleProbe {
    pub offset: usize,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// The bytes with a high nibble from one set and a low nibble from another: what one bit of a
/// [`NibbleProbe`] can stand for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Rectangle {
    highs: u16,
    lows: u16,
}

impl Rectangle {
    pub const ALL: Self = Self { highs: u16::MAX, lows: u16::MAX };

    pub fn around(set: ByteSet) -> Self {
        let rows = (0..16).filter(|&high| set.row(high) != 0);
        rows.fold(Self::default(), |all, high| {
            all.join(Self { highs: 1 << high, lows: set.row(high) })
        })
    }

    pub fn join(self, other: Self) -> Self {
        Self { highs: self.highs | other.highs, lows: self.lows | other.lows }
    }

    /// With every low nibble.
    pub fn whole_rows(self) -> Self {
        Self { lows: u16::MAX, ..self }
    }

    /// How many bytes it has in common with `other`.
    pub fn shared(self, other: Self) -> u32 {
        (self.highs & other.highs).count_ones() * (self.lows & other.lows).count_ones()
    }

    pub fn chance(self, frequencies: &Frequencies) -> f32 {
        let (mut sum, mut highs) = (0.0, self.highs);
        while highs != 0 {
            let mut lows = self.lows;
            while lows != 0 {
                sum += frequencies
                    .of_byte((highs.trailing_zeros() * 16 + lows.trailing_zeros()) as u8);
                lows &= lows - 1;
            }
            highs &= highs - 1;
        }
        f32::min(sum, 1.0)
    }
}

impl NibbleProbe {
    /// Rectangles after the eighth share its bit.
    pub fn new(offset: usize, rectangles: &[Rectangle]) -> Self {
        let mut probe = Self { offset, low: [0; 16], high: [0; 16] };
        for (bit, rectangle) in rectangles.iter().enumerate() {
            for (table, mut nibbles) in
                [(&mut probe.low, rectangle.lows), (&mut probe.high, rectangle.highs)]
            {
                while nibbles != 0 {
                    table[nibbles.trailing_zeros() as usize] |= 1 << bit.min(7);
                    nibbles &= nibbles - 1;
                }
            }
        }
        probe
    }

    /// Exact for any set of ASCII, which has only eight rows.
    pub fn of_set(offset: usize, set: ByteSet) -> Self {
        if let Some(byte) = set.single() {
            return Self::new(
                offset,
                &[Rectangle { highs: 1 << (byte / 16), lows: 1 << (byte % 16) }],
            );
        }
        let mut rectangles: Vec<Rectangle> = Vec::new();
        for high in (0..16).filter(|&high| set.row(high) != 0) {
            match rectangles.iter_mut().find(|rectangle| rectangle.lows == set.row(high)) {
                Some(rectangle) => rectangle.highs |= 1 << high,
                None => rectangles.push(Rectangle { highs: 1 << high, lows: set.row(high) }),
            }
        }
        Self::new(offset, &rectangles)
    }

    pub fn buckets(&self, byte: u8) -> u8 {
        self.low[usize::from(byte % 16)] & self.high[usize::from(byte / 16)]
    }

    /// The bytes that leave some bit set.
    pub fn passes(&self) -> ByteSet {
        let passing = (0..=255_u8).filter(|&byte| self.buckets(byte) != 0);
        passing.fold(ByteSet::EMPTY, |set, byte| set | ByteSet::of(byte))
    }
}
