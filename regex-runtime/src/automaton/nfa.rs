//! Simulates an NFA by keeping every live thread in order of preference. It is all `const fn`, so
//! the compiler can run it too.

use crate::char_table::{CharTable, has_bit};
use crate::look::holds;
use crate::matcher::UNSET;
use crate::utf8::decode_wide;

/// A program of 64-bit instructions: an operation in the low 8 bits, then 28 bits of argument, then
/// 28 for the next instruction. Instruction 0 is the match.
#[derive(Debug)]
pub struct Nfa {
    pub program: &'static [u8],
    pub start: usize,
    /// For each class, a bitmap of its single bytes and a table of its other characters.
    pub classes: &'static [(&'static [u8; 32], Option<&'static CharTable>)],
    /// The table of `\w`, if a Unicode word assertion needs it.
    pub word: Option<&'static CharTable>,
    /// Whether texts are valid UTF-8, so that all threads can move a character at a time.
    pub utf8: bool,
    /// Whether every match starts where the text does.
    pub anchored: bool,
    /// How many instructions consume text, and how many leave work on the stack.
    pub threads: usize,
    pub forks: usize,
    /// How many capture slots the working space can hold for each thread.
    pub window: usize,
}

const MATCH: u8 = 0;
/// Consumes the byte that is its argument.
const BYTE: u8 = 1;
/// Consumes the multi-byte character that is its argument.
const CHAR: u8 = 2;
const CLASS: u8 = 3;
/// Lets a thread that took a multi-byte character wait, while others move through it byte by byte.
const WAIT: u8 = 4;
/// Goes to its argument, then with less preference to the next instruction.
const SPLIT: u8 = 5;
const SAVE: u8 = 6;

#[derive(Clone, Copy)]
pub(super) enum Goal {
    AnyMatch,
    Leftmost,
    /// The preferred match among those that start at the given position.
    Here,
    WholeText,
}

/// Marks a stack entry as an instruction to visit. Any other names a slot to restore.
const VISIT: usize = usize::MAX;

impl Nfa {
    /// Whether there is a match at or after `at`, given `WORDS` words of working space.
    pub const fn is_match<const WORDS: usize>(&self, text: &[u8], at: usize) -> bool {
        self.simulate(text, at, Goal::AnyMatch, 0, &mut [], &mut [0; WORDS]).is_some()
    }

    /// Returns the match's end, and fills `found` with its slots from `first_slot` on.
    ///
    /// `space` is zeroed. It has a word for each instruction, two for each fork, `found.len()` for
    /// the current thread, and twice `1 + found.len()` for each of `threads`.
    pub(super) const fn simulate(
        &self,
        text: &[u8],
        at: usize,
        goal: Goal,
        first_slot: usize,
        found: &mut [usize],
        space: &mut [usize],
    ) -> Option<usize> {
        let program: &[[u8; 8]] = self.program.as_chunks().0;
        let (width, record) = (found.len(), 1 + found.len());
        let (visited_at, space) = space.split_at_mut(program.len());
        let (stack, space) = space.split_at_mut(2 * self.forks);
        let (slots, space) = space.split_at_mut(width);
        let (mut current, mut following) = space.split_at_mut(self.threads * record);
        let one_start = self.anchored || matches!(goal, Goal::Here | Goal::WholeText);

        let (mut pos, mut live, mut end, mut char_end) = (at, 0, None, 0);
        loop {
            let starts_here = end.is_none() && (pos == at || !one_start);
            if live == 0 && !starts_here {
                return end;
            }
            let wide = if pos < text.len() && !text[pos].is_ascii() {
                decode_wide(text, pos)
            } else {
                None
            };
            if let Some((_, len)) = wide {
                char_end = pos + len;
            }
            let (mut thread, mut filled) = (0, 0);
            'threads: while thread < live + starts_here as usize {
                let mut pc = if thread < live { current[thread * record] } else { self.start };
                let mut slot = 0;
                while slot < width {
                    slots[slot] = match first_slot + slot {
                        _ if thread < live => current[thread * record + 1 + slot],
                        0 => pos,
                        _ => UNSET,
                    };
                    slot += 1;
                }
                thread += 1;

                // Depth first through everything that the thread reaches without consuming.
                let mut depth = 0;
                loop {
                    while visited_at[pc] != pos + 1 {
                        visited_at[pc] = pos + 1;
                        let code = u64::from_le_bytes(program[pc]);
                        let (argument, mut next) =
                            ((code >> 8) as usize & 0xFFF_FFFF, (code >> 36) as usize);
                        match code as u8 {
                            MATCH if matches!(goal, Goal::WholeText) && pos < text.len() => break,
                            MATCH if matches!(goal, Goal::AnyMatch) => return Some(pos),
                            MATCH => {
                                found.copy_from_slice(slots);
                                end = Some(pos);
                                break 'threads;
                            }
                            operation @ BYTE..=WAIT => {
                                if operation == WAIT && (pos >= char_end || wide.is_some()) {
                                    pc = next;
                                    continue;
                                } else if operation == WAIT {
                                    next = pc;
                                } else if pos >= text.len()
                                    || !self.takes(operation, argument, text[pos], wide)
                                {
                                    break;
                                }
                                following[filled] = next;
                                let mut slot = 0;
                                while slot < width {
                                    following[filled + 1 + slot] = slots[slot];
                                    slot += 1;
                                }
                                filled += record;
                                break;
                            }
                            SPLIT => {
                                (stack[depth], stack[depth + 1]) = (VISIT, next);
                                (depth, next) = (depth + 2, argument);
                            }
                            SAVE => {
                                let slot = argument.wrapping_sub(first_slot);
                                if slot < width {
                                    (stack[depth], stack[depth + 1]) = (slot, slots[slot]);
                                    (depth, slots[slot]) = (depth + 2, pos);
                                }
                            }
                            _ if holds(argument, text, pos, self.word) => {}
                            _ => break,
                        }
                        pc = next;
                    }
                    while depth > 0 && stack[depth - 2] != VISIT {
                        depth -= 2;
                        slots[stack[depth]] = stack[depth + 1];
                    }
                    if depth == 0 {
                        break;
                    }
                    depth -= 2;
                    pc = stack[depth + 1];
                }
            }
            if pos >= text.len() {
                return end;
            }
            pos = if self.utf8 && wide.is_some() { char_end } else { pos + 1 };
            (current, following, live) = (following, current, filled / record);
        }
    }

    #[inline]
    const fn takes(
        &self,
        operation: u8,
        argument: usize,
        byte: u8,
        wide: Option<(u32, usize)>,
    ) -> bool {
        match (operation, wide) {
            (BYTE, _) => byte as usize == argument,
            (CHAR, Some((c, _))) => c as usize == argument,
            (CLASS, _) => match (self.classes[argument], wide) {
                ((_, Some(table)), Some((c, _))) => table.contains(c),
                ((bytes, _), _) => has_bit(bytes, byte),
            },
            _ => false,
        }
    }
}
