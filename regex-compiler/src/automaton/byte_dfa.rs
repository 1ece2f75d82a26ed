//! Recasts a DFA over characters as the runtime's `ByteDfa`.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::nfa::Nfa;
use crate::analyse::shape::Length;
use crate::tree::{Direction, Node};

/// Anything larger would not stay in the cache between calls.
const MOST_TRANSITIONS: usize = 2048;

#[derive(Debug)]
pub struct ByteDfa {
    pub pages: Vec<u8>,
    pub symbols: Vec<u8>,
    pub transitions: Vec<u16>,
    pub start: usize,
}

impl ByteDfa {
    /// `node` is anchored at both ends. The table covers single bytes, and with `two_bytes`, which
    /// needs valid texts, characters of two.
    pub fn new(node: &Node, utf8: bool, two_bytes: bool) -> Option<Self> {
        let nfa = Nfa::new(node, Direction::Forward, true);
        let alphabet = Alphabet::new(&nfa, utf8, Length::of(node).min == 0)?;
        let dfa = Dfa::forward(&nfa, &alphabet, false)
            .filter(|dfa| dfa.transitions.len() <= MOST_TRANSITIONS)?;

        // Two more symbols: one to stay put, and one to go to state 1, where the answer is unknown.
        let old_width = alphabet.symbols.len();
        let (stay, quit, width) =
            (old_width as u8, u8::try_from(old_width + 1).ok()?, old_width + 2);
        let moved = |state: u16| (usize::from(state) / old_width * width) as u16;
        let mut transitions = Vec::new();
        for row in dfa.transitions.chunks(old_width) {
            let own = transitions.len() as u16;
            transitions.push(u16::from(usize::from(row[0]) >= dfa.first_matched));
            transitions.extend(row[1..].iter().copied().map(moved));
            transitions.extend_from_slice(&[own, width as u16]);
        }
        transitions[width..2 * width].fill(width as u16);
        transitions[width] = 2;

        let mut symbols: Vec<u8> =
            alphabet.bytes.iter().map(|&symbol| if symbol == 0 { quit } else { symbol }).collect();
        let mut pages = vec![0; 256];
        for lead in (0xC2..0xE0).filter(|_| two_bytes) {
            let page: Vec<u8> =
                (0..64).map(|last| alphabet.symbol_of((lead as u32 & 0x1F) << 6 | last)).collect();
            let index = symbols.chunks(64).skip(4).take_while(|known| **known != page).count() + 4;
            if index == symbols.len() / 64 {
                symbols.extend_from_slice(&page);
            }
            // Second bytes run from 0x80, which is two pages in.
            (symbols[lead], pages[lead]) = (stay, index as u8 - 2);
        }
        Some(Self { pages, symbols, transitions, start: moved(dfa.transitions[old_width]).into() })
    }
}
