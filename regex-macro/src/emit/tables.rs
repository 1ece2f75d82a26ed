//! Writes the constants that the runtime reads, in the layouts that its types document.

use super::classes::Classes;
use super::syntax::{bytes, list, option};
use crate::automaton::byte_dfa::ByteDfa;
use crate::automaton::dfa::{Dfa, Dfas};
use crate::automaton::nfa::{Action, State};
use crate::automaton::trie::Trie;
use crate::plan::fallback::Fallback;
use crate::plan::scanner::{ByteProbe, NibbleProbe, Scanner, Sieve};
use crate::tree::{Class, Look};

/// A class with no more ranges than this has bitmaps only for two-byte characters.
const MOST_SEARCHED_RANGES: usize = 8;

pub fn automaton(fallback: &Fallback, utf8: bool, classes: &mut Classes) -> String {
    let space = format!(
        "{}::<{}>::lend",
        if fallback.needs_heap() { "Heap" } else { "Stack" },
        fallback.words
    );
    let dfas = option(fallback.dfas.as_ref().map(|built| dfas(built, classes)));
    format!("Automaton {{ nfa: {}, space: {space}, dfas: {dfas} }}", nfa(fallback, utf8, classes))
}

/// The type and the value.
pub fn scanner(scanner: &Scanner) -> (&'static str, String) {
    let byte = |ByteProbe { offset, ignored, value }: &ByteProbe| {
        format!("ByteProbe {{ offset: {offset}, ignored: {ignored}, value: {value} }}")
    };
    let nibbles = |NibbleProbe { offset, low, high }: &NibbleProbe| {
        format!("NibbleProbe {{ offset: {offset}, low: {}, high: {} }}", bytes(low), bytes(high))
    };
    match scanner {
        Scanner::Bytes(probes) => ("Bytes", format!("Bytes([{}])", list(probes.iter().map(byte)))),
        Scanner::Sets(probes) => ("Sets", format!("Sets([{}])", list(probes.iter().map(nibbles)))),
        Scanner::Buckets(probes) => {
            ("Buckets", format!("Buckets([{}])", list(probes.iter().map(nibbles))))
        }
        Scanner::Streak { set, length } => {
            ("Streak", format!("Streak {{ set: {}, length: {length} }}", nibbles(set)))
        }
        Scanner::Sieve(literals) => ("Sieve", sieve(literals)),
    }
}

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
    for (prefix, label) in &sieve.0 {
        let (fixed, value): (Vec<u8>, Vec<u8>) =
            (0..8).map(|offset| prefix.at(offset).common_bits()).unzip();
        literals.extend_from_slice(&[&fixed[..], &value, &(*label as u64).to_le_bytes()].concat());
    }
    format!("Sieve::new({}, {})", bytes(&buckets), bytes(&literals))
}

fn numbers(numbers: &[u32]) -> String {
    let mut all = Vec::with_capacity(4 * numbers.len());
    for number in numbers {
        all.extend_from_slice(&number.to_le_bytes());
    }
    bytes(&all)
}

fn states(states: &[u16]) -> String {
    bytes(&states.iter().flat_map(|state| state.to_le_bytes()).collect::<Vec<_>>())
}

pub fn byte_dfa(ByteDfa { pages, symbols, transitions, start }: &ByteDfa) -> String {
    format!(
        "ByteDfa {{ pages: {}, symbols: {}, transitions: {}, start: {start} }}",
        bytes(pages),
        bytes(symbols),
        states(transitions)
    )
}

pub fn words(trie: &Trie) -> String {
    format!("Words::new({}, {})", bytes(&trie.symbols), numbers(&trie.cells))
}

/// Bitmaps cover the first 65,536 characters, which are nearly all of those in use.
pub fn char_table(ranges: &[[u32; 2]]) -> String {
    let highest = ranges.last().map_or(0, |range| range[1].min(0xFFFF));
    let covered = if ranges.len() > MOST_SEARCHED_RANGES { (highest | 0x7FF) + 1 } else { 0x800 };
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
    for page in bits.chunks(32).filter(|_| covered > 0x800) {
        let index = bitmaps.iter().rposition(|known| *known == page).unwrap_or_else(|| {
            bitmaps.push(page);
            bitmaps.len() - 1
        });
        pages.push(index as u8);
    }
    format!(
        "CharTable::new({}, {}, {}, {})",
        bytes(&bits[..256]),
        bytes(&pages),
        bytes(&bitmaps.concat()),
        numbers(&edges)
    )
}

fn nfa(
    Fallback { nfa, anchored, window, .. }: &Fallback,
    utf8: bool,
    classes: &mut Classes,
) -> String {
    // A class of one member goes in the instruction itself.
    let mut listed = Vec::new();
    let mut take = |class: &Class| match (class.bytes.single(), &class.wide) {
        (Some(byte), None) => (1, usize::from(byte)),
        (_, Some(wide)) if class.literal().is_some() => (2, wide.ranges()[0][0] as usize),
        (_, wide) => {
            let table = option(wide.as_ref().map(|wide| format!("&{}", classes.table(wide))));
            listed.push(format!("({}, {table})", bytes(&class.bytes.bitmap())));
            (3, listed.len() - 1)
        }
    };
    let takes: Vec<(u64, usize)> = nfa.classes.iter().map(&mut take).collect();
    let mut program = Vec::with_capacity(8 * nfa.states.len());
    for &State { action, next } in &nfa.states {
        let (operation, argument) = match action {
            Action::Match => (0, 0),
            Action::Take(class) => takes[class],
            Action::Wait => (4, 0),
            Action::Split(first) => (5, first),
            Action::Save(slot) => (6, slot),
            Action::Look(look) => (7, look_number(look)),
        };
        program.extend_from_slice(
            &(operation | (argument as u64) << 8 | (next as u64) << 36).to_le_bytes(),
        );
    }
    let word = option(
        nfa.looks()
            .any(|look| matches!(look, Look::Word { unicode: true, .. }))
            .then(|| "&WORD".into()),
    );
    format!(
        "Nfa {{ program: {}, start: {}, classes: &[{}], word: {word}, utf8: {utf8}, anchored: {anchored}, threads: {}, forks: {}, window: {window} }}",
        bytes(&program),
        nfa.start,
        list(listed),
        nfa.threads(),
        nfa.forks()
    )
}

fn look_number(look: Look) -> usize {
    match look {
        Look::TextStart => 0,
        Look::TextEnd => 1,
        Look::LineStart => 2,
        Look::LineEnd => 3,
        Look::CrlfLineStart => 4,
        Look::CrlfLineEnd => 5,
        Look::Word { test, unicode } => test as usize + if unicode { 12 } else { 6 },
    }
}

fn dfas(Dfas { alphabet, forward, reverse }: &Dfas, classes: &mut Classes) -> String {
    let dfa = |dfa: &Dfa| {
        format!(
            "Dfa {{ transitions: {}, symbols: {}, first_matched: {} }}",
            states(&dfa.transitions),
            alphabet.symbols.len(),
            dfa.first_matched
        )
    };
    format!(
        "Dfas {{ alphabet: Alphabet {{ bytes: {}, edges: {}, tables: &[{}], wide: {} }}, forward: {}, reverse: {} }}",
        bytes(&alphabet.bytes),
        numbers(&alphabet.edges),
        list(alphabet.tables.iter().map(|wide| format!("&{}", classes.table(wide)))),
        bytes(&alphabet.wide),
        dfa(forward),
        dfa(reverse)
    )
}
