//! Writes the constants that the runtime reads, in the layouts that its types document.

use inline_regex_automaton::COMMON_CHARS;

use super::syntax::{bytes, fields};
use crate::automaton::trie::Trie;
use crate::plan::scanner::Sieve;

/// The tables of its buckets and of its literals.
pub fn sieve(sieve: &Sieve) -> String {
    let mut buckets = vec![0_u8; 4 * 256 * 8];
    for bucket in 0..64 {
        for offset in 0..4 {
            for byte in sieve.allowed(bucket, offset).iter() {
                buckets[(256 * offset + usize::from(byte)) * 8 + bucket / 8] |= 1 << (bucket % 8);
            }
        }
    }
    let mut literals = Vec::new();
    for prefix in &sieve.literals {
        let (fixed, value): (Vec<u8>, Vec<u8>) =
            (0..8).map(|offset| prefix.at(offset).common_bits()).unzip();
        literals.extend_from_slice(&[fixed, value].concat());
    }
    format!("{}, {}", bytes(&buckets), bytes(&literals))
}

pub fn numbers(numbers: &[u32]) -> String {
    let mut all = Vec::with_capacity(4 * numbers.len());
    for number in numbers {
        all.extend_from_slice(&number.to_le_bytes());
    }
    bytes(&all)
}

pub fn words(trie: &Trie) -> String {
    format!("Words::new({}, {})", bytes(&trie.symbols), numbers(&trie.cells))
}

/// Bitmaps cover the first 65,536 characters, which are nearly all of those in use.
pub fn char_table(ranges: &[[u32; 2]]) -> String {
    let highest =
        ranges.iter().rfind(|range| range[0] <= 0xFFFF).map_or(0, |range| range[1].min(0xFFFF));
    let covered = (highest | (COMMON_CHARS - 1)) + 1;
    let (mut bits, mut edges) = (vec![0_u8; covered as usize / 8], Vec::new());
    for &[low, high] in ranges {
        let (mut c, end) = (low as usize, covered.min(high + 1) as usize);
        while c < end {
            let whole_bytes = if c % 8 == 0 { (end - c) / 8 } else { 0 };
            bits[c / 8..][..whole_bytes].fill(0xFF);
            bits[c / 8] |= 1 << (c % 8);
            c += (8 * whole_bytes).max(1);
        }
        if high >= covered {
            edges.extend_from_slice(&[low, high + 1]);
        }
    }
    let (mut pages, mut bitmaps) = (Vec::new(), Vec::new());
    for page in bits.chunks(32).filter(|_| covered > COMMON_CHARS) {
        let index = bitmaps.iter().rposition(|known| *known == page).unwrap_or_else(|| {
            bitmaps.push(page);
            bitmaps.len() - 1
        });
        pages.push(index as u8);
    }
    fields(
        "CharTable",
        &[
            ("common", &bytes(&bits[..COMMON_CHARS as usize / 8])),
            ("pages", &bytes(&pages)),
            ("bitmaps", &bytes(&bitmaps.concat())),
            ("edges", &numbers(&edges)),
        ],
    )
}
