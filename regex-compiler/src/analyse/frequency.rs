//! How often bytes occur in typical text: rough guesses for a blend of prose, code and logs.

use super::prefixes::ALPHABET_LEADS;
use super::shape::names_wide;
use crate::tree::{ByteSet, Class, Kind, Node};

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

/// The chance of any other byte.
const RARE: f32 = 1e-4;

const fn plain_chances() -> [f32; 256] {
    let (mut chances, mut row) = ([RARE; 256], 0);
    while row < ASCII.len() {
        let (mut bytes, count) = ASCII[row];
        while let [byte, rest @ ..] = bytes {
            (chances[*byte as usize], bytes) = (count as f32 / 1e4, rest);
        }
        row += 1;
    }
    // Any text may have these, which begin Latin-1 and Cyrillic letters.
    (chances[0xC3], chances[0xD0], chances[0xD1]) = (0.002, 0.008, 0.004);
    chances
}

impl Frequencies {
    /// A pattern that names characters beyond ASCII is likely to meet a text full of them.
    pub fn for_pattern(node: &Node) -> Self {
        /// A class with no more first bytes than this names one script.
        const SCRIPT_LEADS: u32 = 12;
        let mut chances = const { plain_chances() };
        let mut leads = ByteSet::EMPTY;
        let mut is_foreign = false;
        node.walk(&mut |node| match &node.kind {
            Kind::Unit(Class { wide: Some(wide), .. }) if names_wide(node) => {
                is_foreign = true;
                if wide.leads().len() <= SCRIPT_LEADS {
                    leads = leads | wide.leads();
                }
            }
            Kind::Unit(Class { wide: None, bytes }) if (*bytes - ByteSet::HIGH).is_empty() => {
                (is_foreign, leads) = (true, leads | (*bytes - ByteSet::CONTINUATION));
            }
            _ => {}
        });
        if is_foreign {
            chances[0x80..0xC0].fill(0.016);
            // In the common two-byte alphabets, these mostly end capitals.
            chances[0x90..0xB0].fill(0.005);
            chances[0xC2..0xF0].fill(0.001);
            ALPHABET_LEADS.into_iter().for_each(|lead| chances[usize::from(lead)] = 0.04);
            leads.iter().for_each(|lead| chances[usize::from(lead)] = 0.1);
        }
        Self(chances)
    }

    pub fn expects_wide(&self) -> bool {
        self.0[0x80] > RARE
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
