//! How often bytes occur in typical text: rough guesses for a blend of prose, code and logs.

use crate::tree::{ByteSet, Kind, Node};

/// The chance of each byte.
pub struct Frequencies([f32; 256]);

/// Bytes that occur about equally often, and how often each does in ten thousand.
const ASCII: [(&[u8], u16); 14] = [
    (b" ", 1600),
    (b"e", 850),
    (b"taoin", 540),
    (b"srh", 430),
    (b"ld\n", 280),
    (b"cum", 200),
    (b"fpgwy.", 140),
    (b"b,_", 100),
    (b"vk01\"'()-", 60),
    (b"23456789=:/\r", 35),
    (b"ETAIS", 28),
    (b"CDHLMNOPRWx;\t", 16),
    (b"BFGUYjqz*#<>[]{}?!", 9),
    (b"JKQVXZ$%&+@\\^`|~", 4),
];

impl Frequencies {
    /// A pattern that names characters beyond ASCII is likely to meet a text full of them.
    pub fn for_pattern(node: &Node) -> Self {
        let is_foreign = node.contains(
            |node| matches!(&node.kind, Kind::Unit(class) if (class.bytes - ByteSet::HIGH).is_empty()),
        );
        let mut chances = [1e-4; 256];
        for (bytes, count) in ASCII {
            for &byte in bytes {
                chances[usize::from(byte)] = f32::from(count) / 1e4;
            }
        }
        if is_foreign {
            chances[0x80..0xC0].fill(0.016);
            // In the common two-byte alphabets, these mostly end capitals.
            chances[0x90..0xB0].fill(0.005);
            chances[0xC2..0xF0].fill(0.1);
        }
        Self(chances)
    }

    pub fn of_byte(&self, byte: u8) -> f32 {
        self.0[usize::from(byte)]
    }

    pub fn of(&self, set: ByteSet) -> f32 {
        if set == ByteSet::ALL {
            return 1.0;
        }
        let mut sum = 0.0;
        for byte in set.iter() {
            sum += self.of_byte(byte);
        }
        sum.min(1.0)
    }
}
