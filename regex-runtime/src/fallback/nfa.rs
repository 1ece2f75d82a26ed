//! The program that every fallback reads.

use inline_regex_automaton::Look;
use inline_regex_automaton::nfa::{Instruction, Size, chain, op};

use crate::text::look::holds;
use inline_regex_automaton::char_table::{CharTable, has_bit};
use inline_regex_automaton::packed::entry;
use inline_regex_automaton::utf8::{decode_wide, decode_wide_before};

#[derive(Clone, Copy, Debug)]
pub struct Nfa {
    /// An [`Instruction`] for each state outside the chains.
    pub program: &'static [u8],
    /// See [`chain`].
    pub chains: &'static [u8],
    pub start: usize,
    pub size: Size,
    /// How many threads it can have outside its bodies.
    pub threads: usize,
    /// For each class, a bitmap of its single bytes and a table of its other characters.
    pub classes: &'static [(&'static [u8; 32], Option<&'static CharTable>)],
    /// The table of `\w`, if a Unicode word assertion needs it.
    pub word: Option<&'static CharTable>,
    /// Whether all threads move a whole character at a time, rather than a byte.
    pub by_chars: bool,
}

/// What lies next to a position.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) byte: u8,
    /// The multi-byte character that the byte begins, or ends when going backwards, and its length.
    pub(super) wide: Option<(u32, usize)>,
}

impl Unit {
    #[inline]
    pub(super) const fn at(text: &[u8], pos: usize, backward: bool) -> Option<Self> {
        let index = pos.wrapping_sub(backward as usize);
        if index >= text.len() {
            return None;
        }
        let wide = match text[index] {
            0..0x80 => None,
            _ if backward => decode_wide_before(text, pos),
            _ => decode_wide(text, pos),
        };
        Some(Self { byte: text[index], wide })
    }
}

/// `pos` after `len` bytes.
#[inline]
pub(super) const fn moved(pos: usize, len: usize, backward: bool) -> usize {
    if backward { pos - len } else { pos + len }
}

impl Nfa {
    #[inline]
    pub(super) const fn instruction(&self, state: usize) -> Instruction {
        if state < self.program.len() / Instruction::BYTES {
            Instruction::from_bytes(*entry(self.program, state))
        } else {
            self.chained(state)
        }
    }

    #[inline(never)]
    const fn chained(&self, state: usize) -> Instruction {
        let (mut index, mut link) = (0, state - self.program.len() / Instruction::BYTES);
        loop {
            let shape = Instruction::from_bytes(*entry(self.chains, index + 1));
            if link >= shape.argument {
                (index, link) = (index + 2, link - shape.argument);
                continue;
            }
            let take = Instruction::from_bytes(*entry(self.chains, index));
            let (operation, member, exit) = (op::SPLIT, state - 1, take.next);
            return match (shape.operation, link % 2) {
                _ if link == 0 => take,
                (chain::GREEDY, 1) => Instruction { operation, argument: member, next: exit },
                (chain::LAZY, 1) => Instruction { operation, argument: exit, next: member },
                _ => Instruction { next: state - 1, ..take },
            };
        }
    }

    /// How many bytes a consuming instruction takes from `unit`, if it does.
    #[inline]
    pub(super) const fn takes(&self, instruction: Instruction, unit: Unit) -> Option<usize> {
        let argument = instruction.argument;
        let (is_taken, len) = match (instruction.operation, unit.wide) {
            (op::BYTE, _) => (unit.byte as usize == argument, 1),
            (op::CHAR, Some((c, len))) => (c as usize == argument, len),
            (op::CLASS, wide) => match (self.classes[argument], wide) {
                ((_, Some(table)), Some((c, len))) => (table.contains(c), len),
                ((bytes, _), _) => (has_bit(bytes, unit.byte as usize), 1),
            },
            (operation, _) => (operation == op::ANY, 1),
        };
        if is_taken { Some(len) } else { None }
    }

    /// How far all threads move over `unit`.
    #[inline]
    pub(super) const fn stride(&self, unit: Unit) -> usize {
        match unit.wide {
            Some((_, len)) if self.by_chars => len,
            _ => 1,
        }
    }

    #[inline(never)]
    pub(super) const fn holds(&self, look: usize, text: &[u8], pos: usize) -> bool {
        holds(Look::ALL[look], text, pos, self.word)
    }
}
