//! Builds the perfect hash table in which a lexer looks its keywords up.

use inline_regex_automaton::keywords::{CASE_BIT, Hash, LONGEST, PADDING, folded, slot};

use super::words::Word;

/// 2⁶⁴ over the golden ratio, whose multiples are well spread.
const SEED_STEP: u64 = 0x9E37_79B9_7F4A_7C15;
/// Most seeds work. After so many that do not, the table doubles.
const SEEDS_PER_SIZE: u64 = 8;

/// The contents of one slot.
#[derive(Debug)]
pub struct Keyword {
    key: u128,
    caseless: u128,
    rule: u32,
}

impl Keyword {
    /// `None` if the word is too long.
    pub fn new(rule: usize, word: &Word) -> Option<Self> {
        let (mut key, mut caseless, mut length) = ([PADDING; LONGEST], [0; LONGEST], 0);
        for letter in &word.0 {
            letter.char.encode_utf8(key.get_mut(length..length + letter.char.len_utf8())?);
            caseless[length] = if letter.is_caseless { CASE_BIT } else { 0 };
            length += letter.char.len_utf8();
        }
        let (key, caseless) = (u128::from_le_bytes(key), u128::from_le_bytes(caseless));
        Some(Self { key, caseless, rule: rule.try_into().ok()? })
    }

    /// Whether the hash cannot tell it from one of `others`, as with `self` and `Self`.
    pub fn clashes_with(&self, others: &[Self]) -> bool {
        others.iter().any(|other| folded(other.key ^ self.key) == folded(0))
    }
}

/// The fields are those of the runtime's `Keywords`.
#[derive(Debug)]
pub struct Keywords {
    pub seed: u64,
    pub displacements: Vec<u8>,
    pub slots: Vec<u8>,
}

impl Keywords {
    /// `None` if there are no keywords. No two may clash.
    pub fn new(keywords: &[Keyword]) -> Option<Self> {
        if keywords.is_empty() {
            return None;
        }
        let least = (keywords.len() + keywords.len() / 4).next_power_of_two();
        (1..).find_map(|attempt: u64| {
            Self::with(
                keywords,
                least << (attempt / SEEDS_PER_SIZE),
                attempt.wrapping_mul(SEED_STEP),
            )
        })
    }

    fn with(keywords: &[Keyword], size: usize, seed: u64) -> Option<Self> {
        let mut buckets = vec![Vec::new(); size];
        for keyword in keywords {
            let Hash { bucket, home } = Hash::new(keyword.key, seed);
            buckets[bucket % size].push((home % size, keyword));
        }
        let mut placed: Vec<Option<&Keyword>> = vec![None; size];
        let mut displacements = Vec::new();
        for bucket in &buckets {
            let index = |home: usize, displacement: u8| (home + usize::from(displacement)) % size;
            let fits = |&displacement: &u8| {
                bucket.iter().all(|&(home, _)| placed[index(home, displacement)].is_none())
            };
            let displacement = (0..=u8::MAX).find(fits)?;
            for &(home, keyword) in bucket {
                if placed[index(home, displacement)].replace(keyword).is_some() {
                    return None;
                }
            }
            displacements.push(displacement);
        }
        let mut slots = vec![0; size * slot::BYTES];
        for (bytes, keyword) in slots.chunks_mut(slot::BYTES).zip(placed) {
            // An empty slot has a rule that never wins.
            let Keyword { key, caseless, rule } =
                keyword.unwrap_or(&Keyword { key: 0, caseless: 0, rule: u32::MAX });
            bytes[slot::KEY..slot::CASELESS].copy_from_slice(&key.to_le_bytes());
            bytes[slot::CASELESS..slot::RULE].copy_from_slice(&caseless.to_le_bytes());
            bytes[slot::RULE..].copy_from_slice(&rule.to_le_bytes());
        }
        Some(Self { seed, displacements, slots })
    }
}
