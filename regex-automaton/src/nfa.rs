//! The NFA that every automaton is made from: its instructions, and how to read them.

use crate::alphabet::{Alphabet, Letter};
use crate::look::{Look, traits_after, traits_before};
use crate::packed::entry;

#[derive(Clone, Copy, Debug)]
pub struct Nfa<'a> {
    /// An [`Instruction`] for each state outside the chains: here if they all fit the short form, and
    /// otherwise in `long_program`.
    pub program: &'a [u8],
    pub long_program: &'a [u8],
    /// See [`chain`].
    pub chains: &'a [u8],
    pub alphabet: &'a Alphabet<'a>,
    pub start: usize,
    pub size: Size,
}

/// What lies next to a position, in both of the ways that a class can take it.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    lone: Letter,
    /// The multi-byte character that the byte begins, or ends when going backwards.
    wide: Option<Letter>,
}

/// `pos` after `length` bytes.
#[inline(always)]
pub const fn moved(pos: usize, length: usize, backward: bool) -> usize {
    if backward { pos - length } else { pos + length }
}

impl Nfa<'_> {
    #[inline]
    pub const fn instruction(&self, state: usize) -> Instruction {
        // Indexing takes no calls, each of which counts towards the compiler's limit in a constant.
        let (at, program) = (state * Instruction::SHORT_BYTES, self.program);
        if at + 3 < program.len() {
            Instruction::from_short([
                program[at],
                program[at + 1],
                program[at + 2],
                program[at + 3],
            ])
        } else if state < self.long_program.len() / Instruction::BYTES {
            Instruction::from_bytes(*entry(self.long_program, state))
        } else {
            self.chained(state)
        }
    }

    #[inline(never)]
    const fn chained(&self, state: usize) -> Instruction {
        let written = self.program.len() / Instruction::SHORT_BYTES
            + self.long_program.len() / Instruction::BYTES;
        let (mut index, mut link) = (0, state - written);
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

    /// `None` at the text's edge.
    #[inline]
    pub const fn unit(&self, text: &[u8], pos: usize, backward: bool) -> Option<Unit> {
        let index = pos.wrapping_sub(backward as usize);
        if index >= text.len() {
            return None;
        }
        let wide = if text[index].is_ascii() { None } else { self.wide(text, pos, backward) };
        Some(Unit { lone: self.alphabet.lone(text[index]), wide })
    }

    #[inline(never)]
    const fn wide(&self, text: &[u8], pos: usize, backward: bool) -> Option<Letter> {
        self.alphabet.wide(text, pos, backward)
    }

    #[inline]
    pub const fn takes_symbol(&self, instruction: Instruction, symbol: usize) -> bool {
        match instruction.operation {
            op::SYMBOL => instruction.argument == symbol,
            op::CLASS => self.alphabet.is_member(instruction.argument, symbol),
            operation => operation == op::ANY,
        }
    }

    /// How many bytes a consuming instruction takes from `unit`, if it does.
    #[inline]
    pub const fn takes(&self, instruction: Instruction, unit: Unit) -> Option<usize> {
        match unit.wide {
            Some(wide) if self.takes_symbol(instruction, wide.symbol) => Some(wide.length),
            _ if self.takes_symbol(instruction, unit.lone.symbol) => Some(1),
            _ => None,
        }
    }

    /// How far all threads move over `unit`.
    #[inline]
    pub const fn stride(&self, unit: Unit) -> usize {
        match unit.wide {
            Some(wide) if self.alphabet.by_chars => wide.length,
            _ => 1,
        }
    }

    /// Tests the assertion with this index in [`Look::ALL`].
    #[inline(never)]
    pub const fn holds(&self, look: usize, text: &[u8], pos: usize) -> bool {
        let word = self.alphabet.word;
        match Look::ALL[look] {
            // The commonest two need no neighbour, which matters most in a constant.
            Look::TextStart => pos == 0,
            Look::TextEnd => pos == text.len(),
            look => look.holds(traits_before(text, pos, word), traits_after(text, pos, word)),
        }
    }
}

/// One state. Having done its operation it goes on to `next`, unless the operation says otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub operation: u8,
    pub argument: usize,
    pub next: usize,
}

/// After the byte of the operation, the other two share what is left.
const FIELD_BITS: u32 = 28;
const SHORT_FIELD_BITS: u32 = 12;

impl Instruction {
    pub const BYTES: usize = 8;
    pub const SHORT_BYTES: usize = 4;

    pub const fn to_bytes(self) -> [u8; Self::BYTES] {
        let fields = self.argument as u64 | (self.next as u64) << FIELD_BITS;
        (self.operation as u64 | fields << 8).to_le_bytes()
    }

    #[inline]
    pub const fn from_bytes(bytes: [u8; Self::BYTES]) -> Self {
        let fields = u64::from_le_bytes(bytes) >> 8;
        let argument = (fields % (1 << FIELD_BITS)) as usize;
        Self { operation: bytes[0], argument, next: (fields >> FIELD_BITS) as usize }
    }

    /// `None` if a field is too large.
    pub fn to_short(self) -> Option<[u8; Self::SHORT_BYTES]> {
        ((self.argument | self.next) >> SHORT_FIELD_BITS == 0).then_some(())?;
        let fields = (self.argument | self.next << SHORT_FIELD_BITS) as u32;
        Some((u32::from(self.operation) | fields << 8).to_le_bytes())
    }

    #[inline]
    const fn from_short(bytes: [u8; Self::SHORT_BYTES]) -> Self {
        let fields = u32::from_le_bytes(bytes) >> 8;
        let argument = (fields % (1 << SHORT_FIELD_BITS)) as usize;
        Self { operation: bytes[0], argument, next: (fields >> SHORT_FIELD_BITS) as usize }
    }
}

/// The operations. Those up to `ANY` consume text.
pub mod op {
    /// Takes the symbol that is its argument.
    pub const SYMBOL: u8 = 0;
    /// Takes a member of the alphabet's class with that index.
    pub const CLASS: u8 = 1;
    /// Takes anything.
    pub const ANY: u8 = 2;
    /// Sits out the rest of a multi-byte character, while other threads move through it by bytes.
    pub const WAIT: u8 = 3;
    /// A look-around of one character, which only a DFA knows. See [`peek`](super::peek).
    pub const PEEK: u8 = 4;
    /// In a set, its argument is the pattern.
    pub const MATCH: u8 = 5;
    pub const FAIL: u8 = 6;
    pub const JUMP: u8 = 7;
    /// Goes to its argument, then with less preference to the next state.
    pub const SPLIT: u8 = 8;
    /// Notes the position in that capture slot.
    pub const SAVE: u8 = 9;
    /// Tests the assertion with that index in `Look::ALL`.
    pub const LOOK: u8 = 10;
    /// Tests the look-around whose [`body`](super::body) is its argument.
    pub const AROUND: u8 = 11;
    /// Matches the atomic [`body`](super::body) that is its argument, and goes to the state that
    /// lies as far beyond `next` as the match was long.
    pub const ATOMIC: u8 = 12;

    // Only the backtracker knows the rest.

    /// Opens an atomic group.
    pub const ENTER: u8 = 13;
    /// Closes it, giving up the choices that are left inside.
    pub const COMMIT: u8 = 14;
    /// Remembers the outcome of the split that follows, in the column that is its argument.
    pub const MEMO: u8 = 15;
    /// The same, for an outcome that holds only until a referenced group changes.
    pub const BRIEF_MEMO: u8 = 16;
    /// `SAVE` for a referenced group.
    pub const HOLD: u8 = 17;
    /// Takes the text of a group again. See [`reference`](super::reference).
    pub const REFERENCE: u8 = 18;
    /// `HOLD` where a group opens that refers to itself, and so must keep its last text until it closes.
    pub const DEFER: u8 = 19;
    /// Puts in the slot what `DEFER` has set aside for it.
    pub const SETTLE: u8 = 20;
}

/// A body begins with an instruction that is never run. Its operation is these flags, its argument
/// how many threads the body can have, and its `next` the first state.
pub mod body {
    pub const BACKWARD: u8 = 1;
    pub const NEGATED: u8 = 2;
    pub const HAS_GROUPS: u8 = 4;
}

/// What the next byte tells the backtracker about a split.
pub mod way {
    /// That way could match.
    pub const FIRST: u8 = 1;
    pub const SECOND: u8 = 2;
    pub const BOTH: u8 = FIRST | SECOND;
    /// The only way takes this byte and comes straight back to the split.
    pub const AGAIN: u8 = 4;
}

/// The argument of a `PEEK`: these flags, and above them the trait that the neighbour must have.
pub mod peek {
    pub const BEHIND: usize = 1;
    pub const NEGATED: usize = 2;
    pub const TRAIT_SHIFT: u32 = 2;
}

/// The argument of a back-reference: these flags, and above them the group.
pub mod reference {
    pub const CASELESS: usize = 1;
    pub const REFUSES_EMPTY: usize = 2;
    pub const NEEDS_EMPTY: usize = 4;
    pub const GROUP_SHIFT: u32 = 3;
}

/// A chain stands for the states of a large count of one class, which are numbered on from the
/// written ones. It is two instructions: the one that takes a member and leaves the chain, then one
/// whose operation is among these and whose argument is the number of states. It is entered at its
/// last state.
pub mod chain {
    /// Each state takes a member.
    pub const REQUIRED: u8 = 0;
    /// Every second state is a split that prefers the member.
    pub const GREEDY: u8 = 1;
    /// Every second state is a split that prefers to leave.
    pub const LAZY: u8 = 2;
}

/// The sizes from which an NFA's working space follows.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub states: usize,
    /// How many states consume text, and how many leave work for later while a thread is followed.
    pub threads: usize,
    pub forks: usize,
    /// How many of the `threads` are outside every body.
    pub outer_threads: usize,
    /// How deeply bodies nest, counting the pattern itself.
    pub levels: usize,
}

impl Size {
    /// The words that all levels share: a clock, a time for each state, and a stack.
    pub const fn shared_words(self) -> usize {
        1 + self.states + 2 * self.forks
    }

    /// The words for one list of at most `threads`, and one that is starting, with `slots` each.
    pub const fn list_words(threads: usize, slots: usize) -> usize {
        (threads + 1) * (1 + slots)
    }

    /// All the words of a Pike VM. Each level has two lists, the slots of the thread in hand, and those found.
    pub const fn words(self, slots: usize) -> usize {
        let lists = Self::list_words(self.threads + self.levels - 1, slots);
        self.shared_words() + 2 * lists + 2 * self.levels * slots
    }
}
