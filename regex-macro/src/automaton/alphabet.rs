//! Groups characters that an NFA cannot tell apart into symbols, so that `\w` is one step of a DFA.

use super::nfa::Nfa;
use crate::tree::{ByteSet, Class, Look, Wide, WordTest};

/// What assertions need to know about a character, a bit each.
pub type Traits = u8;

const TEXT_EDGE: Traits = 1;
const LINE_FEED: Traits = 2;
const CARRIAGE_RETURN: Traits = 4;
const ASCII_WORD: Traits = 8;
const UNICODE_WORD: Traits = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Symbol {
    /// A bit for each of the NFA's classes that holds the symbol.
    pub classes: u128,
    pub traits: Traits,
}

/// Laid out as the runtime's `Alphabet`. Symbol 0 stands for either end of the text.
#[derive(Debug)]
pub struct Alphabet {
    pub symbols: Vec<Symbol>,
    pub bytes: Vec<u8>,
    pub edges: Vec<u32>,
    pub tables: Vec<Wide>,
    pub wide: Vec<u8>,
}

/// A class with more ranges than this is looked up in its own table, rather than adding its edges.
const MOST_RANGES: usize = 16;
const MOST_TABLES: usize = 5;

impl Alphabet {
    /// `None` if there would be too many symbols, or if matches could start or end inside one.
    pub fn new(nfa: &Nfa, utf8: bool, matches_empty: bool) -> Option<Self> {
        let needed = nfa.looks().fold(0, |needed, look| needed | traits_needed(look));
        let word = (needed & UNICODE_WORD != 0).then(Wide::word);
        let by_char =
            utf8 || word.is_some() || nfa.classes.iter().any(|class| class.wide.is_some());
        let splits_chars = !utf8 && matches_empty
            || nfa.classes.iter().any(|class| class.bytes.intersects(ByteSet::HIGH));
        if nfa.classes.len() > 128 || by_char && splits_chars {
            return None;
        }
        let symbols = vec![Symbol { classes: 0, traits: TEXT_EDGE & needed }];
        let mut alphabet = Self {
            symbols,
            bytes: vec![0; 256],
            edges: Vec::new(),
            tables: Vec::new(),
            wide: Vec::new(),
        };

        let mut holders = [0; 256];
        for (index, class) in nfa.classes.iter().enumerate() {
            for byte in class.bytes.iter() {
                holders[usize::from(byte)] |= 1 << index;
            }
        }
        for byte in 0..=if by_char { 127 } else { 255 } {
            let traits = match byte {
                b'\n' => LINE_FEED,
                b'\r' => CARRIAGE_RETURN,
                _ if ByteSet::WORD.contains(byte) => ASCII_WORD | UNICODE_WORD,
                _ => 0,
            };
            alphabet.bytes[usize::from(byte)] =
                alphabet.intern(holders[usize::from(byte)], traits & needed)?;
        }
        if by_char {
            alphabet.add_wide(&nfa.classes, word.as_ref())?;
        }
        Some(alphabet)
    }

    /// Gives a symbol to every combination of interval and tables. Some hold no character, which
    /// costs a few columns and saves comparing large classes.
    fn add_wide(&mut self, classes: &[Class], word: Option<&Wide>) -> Option<()> {
        for wide in classes.iter().filter_map(|class| class.wide.as_ref()).chain(word) {
            if wide.ranges().len() <= MOST_RANGES {
                for &[low, high] in wide.ranges() {
                    self.edges.extend_from_slice(&[low, high + 1]);
                }
            } else if !self.tables.contains(wide) {
                self.tables.push(wide.clone());
            }
        }
        if self.tables.len() > MOST_TABLES {
            return None;
        }
        self.edges.retain(|&edge| edge > 0x80 && edge <= u32::from(char::MAX));
        self.edges.sort_unstable();
        self.edges.dedup();
        for sample in [vec![0x80], self.edges.clone()].concat() {
            for in_tables in 0..1 << self.tables.len() {
                let holds =
                    |wide: &Wide| match self.tables.iter().rev().position(|table| table == wide) {
                        Some(bit) => in_tables >> bit & 1 == 1,
                        None => wide.contains(sample),
                    };
                let holders = classes.iter().rev().fold(0, |bits, class| {
                    bits << 1 | u128::from(class.wide.as_ref().is_some_and(holds))
                });
                let traits = if word.is_some_and(holds) { UNICODE_WORD } else { 0 };
                let symbol = self.intern(holders, traits)?;
                self.wide.push(symbol);
            }
        }
        Some(())
    }

    /// The symbol of a character beyond ASCII.
    pub fn symbol_of(&self, c: u32) -> u8 {
        let interval = self.edges.partition_point(|&edge| edge <= c);
        self.wide[self
            .tables
            .iter()
            .fold(interval, |index, table| index << 1 | usize::from(table.contains(c)))]
    }

    fn intern(&mut self, classes: u128, traits: Traits) -> Option<u8> {
        let symbol = Symbol { classes, traits };
        let index =
            self.symbols[1..].iter().position(|known| *known == symbol).unwrap_or_else(|| {
                self.symbols.push(symbol);
                self.symbols.len() - 2
            });
        u8::try_from(index + 1).ok()
    }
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
