//! What a scanner meets in texts of other scripts.

use std::ops::RangeInclusive;

use super::{NibbleProbe, Scanner};
use crate::analyse::prefixes::LONGEST;
use crate::tree::{ByteSet, encode};

/// The characters that fill texts: the commonest stretches of widely used scripts, each with a
/// guess at how much it would cost to let it through.
pub(super) const SCRIPTS: [(RangeInclusive<u32>, f32); 25] = [
    (0xE0..=0xFF, 1.0),         // Latin-1
    (0x100..=0x17F, 1.0),       // Latin Extended-A
    (0x3B0..=0x3BF, 1.0),       // Greek
    (0x3C0..=0x3CE, 1.0),       // Greek
    (0x430..=0x43F, 8.0),       // Cyrillic
    (0x440..=0x44F, 8.0),       // Cyrillic
    (0x5D0..=0x5DF, 2.0),       // Hebrew
    (0x620..=0x63F, 4.0),       // Arabic
    (0x641..=0x64A, 4.0),       // Arabic
    (0x910..=0x93F, 4.0),       // Devanagari
    (0x940..=0x94F, 1.0),       // Devanagari
    (0x990..=0x9BF, 1.0),       // Bengali
    (0xB90..=0xBBF, 1.0),       // Tamil
    (0xC10..=0xC3F, 1.0),       // Telugu
    (0xE00..=0xE2F, 2.0),       // Thai
    (0xE40..=0xE4C, 1.0),       // Thai
    (0x1E80..=0x1EFF, 1.0),     // Vietnamese
    (0x3001..=0x3002, 1.0),     // CJK comma and full stop
    (0x3040..=0x30FF, 4.0),     // Kana
    (0x4E00..=0x4FFF, 3.0),     // Han
    (0x5000..=0x9FFF, 12.0),    // Han
    (0xAC00..=0xAFFF, 1.0),     // Hangul
    (0xB000..=0xCFFF, 4.0),     // Hangul
    (0xFF0C..=0xFF0C, 1.0),     // Full-width comma
    (0x1_F300..=0x1_F9FF, 2.0), // Emoji
];

/// A word of so many is as long as any streak.
const WORD_LETTERS: usize = 8;

impl Scanner {
    /// The first bytes of the scripts in whose text it stops at most characters, or at every word.
    pub fn flooding_leads(&self) -> ByteSet {
        let mut leads = ByteSet::EMPTY;
        for (script, _) in &SCRIPTS {
            let letter = encode(script.start().midpoint(*script.end()));
            // An alphabet of two-byte letters has short words, and fills a pair of first bytes.
            let is_alphabet = letter.len() == 2;
            let mut word = letter.repeat(WORD_LETTERS);
            word.extend_from_slice(if is_alphabet { b" " } else { b"" });
            let text = word.repeat(LONGEST);
            if (0..word.len()).any(|pos| self.passes(&text[pos..])) {
                let (first, last) = (encode(*script.start())[0], encode(*script.end())[0]);
                let pair = u8::from(is_alphabet);
                leads = leads | ByteSet::range(first & !pair..=last | pair);
            }
        }
        leads
    }

    /// Whether the start of `text`, which is long enough for any probe, is a candidate.
    fn passes(&self, text: &[u8]) -> bool {
        let buckets = |probe: &NibbleProbe| probe.buckets(text[probe.offset]);
        let teddy = |[a, b, c]: &[NibbleProbe; 3]| buckets(a) & buckets(b) & buckets(c) != 0;
        match self {
            Self::Bytes(probes) => {
                probes.iter().all(|probe| text[probe.offset] | probe.ignored == probe.value)
            }
            Self::Shufti(probes) => probes.iter().all(|probe| buckets(probe) != 0),
            Self::Teddy(probes) => teddy(probes),
            Self::Streak { set, length, .. } => {
                text[set.offset..][..*length].iter().all(|&byte| set.buckets(byte) != 0)
            }
            // Its second stage lets few through.
            Self::Sieve(_) => false,
            Self::FirstChar(scanner, chars) => scanner.passes(text) && teddy(chars.spellings()),
        }
    }
}
