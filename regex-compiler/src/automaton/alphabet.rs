//! Groups the characters that a pattern's NFAs cannot tell apart into symbols.
//!
//! A *slot* is a byte, or a kind of wide character: one interval between the edges of the small
//! classes, and in or out of each large one. Slots with the same traits and classes share a symbol.

use inline_regex_automaton::look::{Traits, traits};
use inline_regex_automaton::nfa::op;

use super::nfa::{Action, Nfa};
use crate::collect::CollectVec;
use crate::sort::sort;
use crate::tree::{Class, Wide};

/// The fields up to `by_chars` are those of the runtime's `Alphabet`.
#[derive(Debug)]
pub struct Alphabet {
    pub bytes: [u8; 256],
    pub edges: Vec<u32>,
    pub tables: Vec<Wide>,
    pub wide: Vec<u32>,
    pub traits: Vec<Traits>,
    pub members: Vec<u8>,
    pub reads_words: bool,
    pub by_chars: bool,
    /// For each class, the instruction that takes a member, and its trait if it is peeked at.
    pub takes: Vec<Take>,
    pub class_traits: Vec<Traits>,
}

#[derive(Clone, Copy, Debug)]
pub struct Take {
    pub operation: u8,
    pub argument: usize,
}

/// A class with more ranges than this is looked up in its own table, rather than adding its edges.
const MOST_RANGES: usize = 6;
/// Each table doubles the length of `wide`, and is read for every wide character.
const MOST_TABLES: usize = 4;
/// How many slots come before those of wide characters.
const BYTES: usize = 256;

impl Alphabet {
    /// The last of `nfas` lists the classes of all.
    pub fn new(nfas: &[&Nfa], by_chars: bool) -> Self {
        let classes = nfas.last().map_or(&[][..], |nfa| &nfa.classes);
        let (mut needed, mut class_traits) = (0, vec![0; classes.len()]);
        let mut unused_bits = traits::FIRST_CLASS_BIT..;
        for state in nfas.iter().flat_map(|nfa| &nfa.states) {
            match state.action {
                Action::Look(look) => needed |= look.needs(),
                Action::Peek { class, .. } if class_traits[class] == 0 => {
                    class_traits[class] = unused_bits.next().map_or(0, |bit| 1 << bit)
                }
                _ => {}
            }
        }
        let word = (needed & traits::UNICODE_WORD != 0).then(Wide::word);
        let layout = Layout::new(
            &classes.iter().filter_map(|class| class.wide.as_ref()).chain(&word).collect_vec(),
        );
        let slots = classes.iter().map(|class| layout.slots_of(class)).collect_vec();

        let mut slot_traits = vec![0; BYTES + layout.occurs.len()];
        for byte in (0..=u8::MAX).filter(|_| needed != 0) {
            slot_traits[usize::from(byte)] = traits::of_byte(byte) & needed;
        }
        for slot in word.iter().flat_map(|word| layout.wide_slots(word)) {
            slot_traits[slot] = traits::UNICODE_WORD;
        }
        let parts = partition(&slot_traits, &slots);
        for (slots, &bit) in slots.iter().zip(&class_traits).filter(|(_, bit)| **bit != 0) {
            slots.iter().for_each(|&slot| slot_traits[slot] |= bit);
        }

        // Numbering in order of slots keeps the symbols of bytes below 256.
        let (mut symbols, mut traits) = (vec![0; parts.len()], Vec::new());
        let mut of_part = vec![None; parts.iter().max().map_or(0, |last| last + 1)];
        for slot in (0..parts.len()).filter(|&slot| slot < BYTES || layout.occurs[slot - BYTES]) {
            symbols[slot] = *of_part[parts[slot]].get_or_insert_with(|| {
                traits.push(slot_traits[slot]);
                traits.len() as u32 - 1
            });
        }
        if word.is_some() {
            traits.extend([traits::STRAY | traits::UNICODE_WORD, traits::STRAY]);
        }
        traits.push(traits::EDGE & needed);

        let mut alphabet = Self {
            bytes: std::array::from_fn(|byte| symbols[byte] as u8),
            edges: layout.edges,
            tables: layout.tables,
            wide: symbols[BYTES..].to_vec(),
            traits,
            members: Vec::new(),
            reads_words: word.is_some(),
            by_chars,
            takes: Vec::new(),
            class_traits,
        };
        alphabet.add_takes(&slots, &symbols);
        alphabet
    }

    /// A class of one symbol goes in the instruction itself, and any other in `members`.
    fn add_takes(&mut self, classes: &[Vec<usize>], symbols: &[u32]) {
        let (width, mut listed) = (self.traits.len(), 0);
        for slots in classes {
            let symbol = |slot: &usize| symbols[*slot] as usize;
            let first = slots.first().map(symbol);
            if let Some(only) =
                first.filter(|&first| slots.iter().all(|slot| symbol(slot) == first))
            {
                self.takes.push(Take { operation: op::SYMBOL, argument: only });
                continue;
            }
            self.members.resize(((listed + 1) * width).div_ceil(8), 0);
            for slot in slots {
                let bit = listed * width + symbol(slot);
                self.members[bit / 8] |= 1 << (bit % 8);
            }
            self.takes.push(Take { operation: op::CLASS, argument: listed });
            listed += 1;
        }
    }

    pub fn symbols(&self) -> usize {
        self.traits.len()
    }

    /// `traits`, as the runtime reads them.
    pub fn packed_traits(&self) -> Vec<u8> {
        self.traits.iter().flat_map(|traits| traits.to_le_bytes()).collect_vec()
    }
}

/// The slots of wide characters.
struct Layout {
    edges: Vec<u32>,
    tables: Vec<Wide>,
    /// Whether a slot can hold a character. Large classes are not compared with each other, which
    /// costs a few symbols that never occur.
    occurs: Vec<bool>,
}

impl Layout {
    fn new(wides: &[&Wide]) -> Self {
        let (mut edges, mut tables) = (Vec::new(), Vec::new());
        for &wide in wides {
            if tables.contains(wide) {
                continue;
            }
            if wide.ranges().len() > MOST_RANGES && tables.len() < MOST_TABLES {
                tables.push(wide.clone());
                continue;
            }
            // No character is a surrogate, so the gap that they leave in a negation is no edge.
            let ranges = wide.ranges().iter().flat_map(|&[low, high]| [low, high + 1]);
            edges.extend(ranges.filter(|_| !wide.is_everything()));
        }
        edges.retain(|&edge| edge > 0x80 && edge <= u32::from(char::MAX));
        sort(&mut edges);
        edges.dedup();
        let occurs = (0..(edges.len() + 1) << tables.len()).map(|slot| {
            let interval = slot >> tables.len();
            let low = interval.checked_sub(1).map_or(0x80, |before| edges[before]);
            let high = edges.get(interval).map_or(u32::from(char::MAX), |edge| edge - 1);
            tables.iter().rev().enumerate().all(|(bit, table): (usize, &Wide)| {
                match (table.range_reaching(low), slot >> bit & 1 == 1) {
                    (Some([first, _]), true) => first <= high,
                    (Some([first, last]), false) => first > low || last < high,
                    (None, is_inside) => !is_inside,
                }
            })
        });
        Self { occurs: occurs.collect_vec(), edges, tables }
    }

    fn slots_of(&self, class: &Class) -> Vec<usize> {
        let mut slots = class.wide.as_ref().map_or(Vec::new(), |wide| self.wide_slots(wide));
        for (low, high) in class.bytes.ranges() {
            slots.extend(usize::from(low)..usize::from(high) + 1);
        }
        slots
    }

    fn wide_slots(&self, wide: &Wide) -> Vec<usize> {
        let mut slots = Vec::new();
        if let Some(bit) = self.tables.iter().rev().position(|table| table == wide) {
            slots.extend((0..self.occurs.len()).filter(|slot| slot >> bit & 1 == 1));
        } else {
            let interval = |c: u32| self.edges.partition_point(|&edge| edge <= c);
            for &[low, high] in wide.ranges() {
                let intervals = interval(low)..interval(high) + 1;
                slots.extend(
                    intervals.start << self.tables.len()..intervals.end << self.tables.len(),
                );
            }
            // The two ranges around the surrogates can share an interval.
            if wide.is_everything() {
                slots = (0..self.occurs.len()).collect_vec();
            }
        }
        slots.into_iter().filter(|&slot| self.occurs[slot]).map(|slot| BYTES + slot).collect_vec()
    }
}

/// The part of each slot. Each class splits the parts that it meets, so the work is the sum of the
/// classes' sizes.
fn partition(slot_traits: &[Traits], classes: &[Vec<usize>]) -> Vec<usize> {
    let mut parts = slot_traits.iter().map(|&traits| usize::from(traits)).collect_vec();
    // For each part, the one that was last split from it.
    let mut offshoots = vec![0; 1 << traits::FIRST_CLASS_BIT];
    for slots in classes {
        let first_new = offshoots.len();
        for &slot in slots {
            if offshoots[parts[slot]] < first_new {
                offshoots[parts[slot]] = offshoots.len();
                offshoots.push(0);
            }
            parts[slot] = offshoots[parts[slot]];
        }
    }
    parts
}
