//! Groups characters that an NFA cannot tell apart into symbols, so that `\w` is one step of a DFA.

use super::nfa::Nfa;
use crate::tree::{ByteSet, Class, Look, Wide, WordTest};

/// What assertions need to know about a character, a bit each.
pub type Traits = u8;

const TEXT_EDGE: Traits = 1;
const LINE_FEED: Traits = 2;
const CARRIAGE_RETURN: Traits = 4;
const ASCII_WORD: Traits = 8;
pub const UNICODE_WORD: Traits = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Symbol {
    pub traits: Traits,
}

/// Laid out as the runtime's `Alphabet`. Symbol 0 stands for either end of the text.
#[derive(Debug)]
pub struct Alphabet {
    pub symbols: Vec<Symbol>,
    /// For each of the NFA's classes, the symbols that it holds.
    pub members: Vec<ByteSet>,
    pub bytes: Vec<u8>,
    pub edges: Vec<u32>,
    pub tables: Vec<Wide>,
    pub wide: Vec<u8>,
}

/// A class with more ranges than this is looked up in its own table, rather than adding its edges.
const MOST_RANGES: usize = 16;
/// Each table doubles the length of `wide`.
const MOST_TABLES: usize = 5;

impl Alphabet {
    /// `None` if there would be too many symbols, or if matches could start or end inside one.
    pub fn new(nfa: &Nfa, utf8: bool, matches_empty: bool) -> Option<Self> {
        let by_char = utf8
            || all_traits_needed(nfa) & UNICODE_WORD != 0
            || nfa.classes.iter().any(|class| class.wide.is_some());
        let splits_chars = !utf8 && matches_empty
            || nfa.classes.iter().any(|class| class.bytes.intersects(ByteSet::HIGH));
        if by_char && splits_chars {
            return None;
        }
        Self::build(nfa, by_char, MOST_TABLES)
    }

    /// With every class beyond ASCII in `edges`, so that `wide` has one symbol for each interval.
    pub fn without_tables(nfa: &Nfa, by_char: bool) -> Option<Self> {
        Self::build(nfa, by_char, 0)
    }

    /// A *cell* is an entry of `bytes` or of `wide`. Cells that have the same traits and lie in the
    /// same classes get the same symbol.
    fn build(nfa: &Nfa, by_char: bool, most_tables: usize) -> Option<Self> {
        let needed = all_traits_needed(nfa);
        let word = (needed & UNICODE_WORD != 0).then(Wide::word);
        let wides = nfa.classes.iter().filter_map(|class| class.wide.as_ref()).chain(&word);
        let layout = Layout::new(wides, most_tables);

        let mut traits: Vec<Traits> = (0..=255).map(|byte| traits_of(byte) & needed).collect();
        if by_char {
            traits.truncate(ASCII);
            traits.resize(ASCII + layout.len(), 0);
        }
        for cell in word.iter().flat_map(|word| layout.cells(word)) {
            traits[cell] = UNICODE_WORD;
        }
        let cells = |class: &Class| {
            let mut cells = class.wide.as_ref().map_or(Vec::new(), |wide| layout.cells(wide));
            cells.extend(class.bytes.iter().map(usize::from));
            cells
        };
        let classes: Vec<Vec<usize>> = nfa.classes.iter().map(cells).collect();
        let (parts, count) = partition(&traits, &classes);

        let mut symbols = vec![Symbol { traits: TEXT_EDGE & needed }];
        let (mut of_part, mut bytes) = (vec![0; count], Vec::with_capacity(parts.len()));
        for cell in 0..parts.len() {
            if of_part[parts[cell]] == 0 {
                of_part[parts[cell]] = u8::try_from(symbols.len()).ok()?;
                symbols.push(Symbol { traits: traits[cell] });
            }
            bytes.push(of_part[parts[cell]]);
        }
        let members = classes.iter().map(|cells| symbols_in(cells, &bytes)).collect();
        let wide = if by_char { bytes.split_off(ASCII) } else { Vec::new() };
        bytes.resize(256, 0);
        Some(Self { symbols, members, bytes, edges: layout.edges, tables: layout.tables, wide })
    }

    /// The symbol of a character beyond ASCII.
    pub fn symbol_of(&self, c: u32) -> u8 {
        let interval = self.edges.partition_point(|&edge| edge <= c);
        self.wide[self
            .tables
            .iter()
            .fold(interval, |index, table| index << 1 | usize::from(table.contains(c)))]
    }
}

/// How many cells come before those of `wide`.
const ASCII: usize = 128;

/// Gives a cell to every combination of interval and tables. Some hold no character, which costs a
/// few symbols and saves comparing large classes.
struct Layout {
    edges: Vec<u32>,
    tables: Vec<Wide>,
}

impl Layout {
    fn new<'w>(wides: impl Iterator<Item = &'w Wide>, most_tables: usize) -> Self {
        let (mut edges, mut tables) = (Vec::new(), Vec::new());
        for wide in wides {
            if tables.contains(wide) {
                continue;
            }
            if wide.ranges().len() > MOST_RANGES && tables.len() < most_tables {
                tables.push(wide.clone());
                continue;
            }
            for &[low, high] in wide.ranges() {
                edges.extend_from_slice(&[low, high + 1]);
            }
        }
        edges.retain(|&edge| edge > 0x80 && edge <= u32::from(char::MAX));
        edges.sort();
        edges.dedup();
        Self { edges, tables }
    }

    fn len(&self) -> usize {
        (self.edges.len() + 1) << self.tables.len()
    }

    fn cells(&self, wide: &Wide) -> Vec<usize> {
        if let Some(bit) = self.tables.iter().rev().position(|table| table == wide) {
            let inside = (0..self.len()).filter(|index| index >> bit & 1 == 1);
            return inside.map(|index| ASCII + index).collect();
        }
        let interval = |c: u32| self.edges.partition_point(|&edge| edge <= c);
        let first_cell = |interval: usize| ASCII + (interval << self.tables.len());
        let mut cells = Vec::new();
        for &[low, high] in wide.ranges() {
            cells.extend(first_cell(interval(low))..first_cell(interval(high) + 1));
        }
        cells
    }
}

/// The part of each cell, and a bound on the parts' numbers. Each class splits the parts it meets,
/// so the work is the sum of the classes' sizes.
fn partition(traits: &[Traits], classes: &[Vec<usize>]) -> (Vec<usize>, usize) {
    let mut parts: Vec<usize> = traits.iter().map(|&traits| usize::from(traits)).collect();
    // For each part, the one that was last split from it.
    let mut offshoots = vec![0; 1 << Traits::BITS];
    for cells in classes {
        let first_new = offshoots.len();
        for &cell in cells {
            if offshoots[parts[cell]] < first_new {
                offshoots[parts[cell]] = offshoots.len();
                offshoots.push(0);
            }
            parts[cell] = offshoots[parts[cell]];
        }
    }
    (parts, offshoots.len())
}

fn symbols_in(cells: &[usize], symbols: &[u8]) -> ByteSet {
    let (mut set, mut seen) = (ByteSet::EMPTY, [false; 256]);
    for &cell in cells {
        if !std::mem::replace(&mut seen[usize::from(symbols[cell])], true) {
            set = set | ByteSet::of(symbols[cell]);
        }
    }
    set
}

fn traits_of(byte: u8) -> Traits {
    match byte {
        b'\n' => LINE_FEED,
        b'\r' => CARRIAGE_RETURN,
        _ if ByteSet::WORD.contains(byte) => ASCII_WORD | UNICODE_WORD,
        _ => 0,
    }
}

fn all_traits_needed(nfa: &Nfa) -> Traits {
    nfa.looks().fold(0, |needed, look| needed | traits_needed(look))
}

fn traits_needed(look: Look) -> Traits {
    match look {
        Look::TextStart | Look::TextEnd => TEXT_EDGE,
        Look::LineStart | Look::LineEnd => TEXT_EDGE | LINE_FEED,
        Look::CrlfLineStart | Look::CrlfLineEnd => TEXT_EDGE | LINE_FEED | CARRIAGE_RETURN,
        Look::Word { unicode: false, .. } => ASCII_WORD,
        Look::Word { unicode: true, .. } => UNICODE_WORD,
    }
}

/// Whether `look` holds between two characters.
pub fn holds(look: Look, before: Traits, after: Traits) -> bool {
    let splits_crlf = before & CARRIAGE_RETURN != 0 && after & LINE_FEED != 0;
    let (before, after) = (before & traits_needed(look) != 0, after & traits_needed(look) != 0);
    match look {
        Look::TextStart | Look::LineStart => before,
        Look::TextEnd | Look::LineEnd => after,
        Look::CrlfLineStart => before && !splits_crlf,
        Look::CrlfLineEnd => after && !splits_crlf,
        Look::Word { test, .. } => match test {
            WordTest::Boundary => before != after,
            WordTest::NotBoundary => before == after,
            WordTest::Start => !before && after,
            WordTest::End => before && !after,
            WordTest::StartHalf => !before,
            WordTest::EndHalf => !after,
        },
    }
}
