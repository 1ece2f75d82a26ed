//! The instructions of an NFA, and the working space that it takes to simulate one.

/// One state. Having done its operation it goes on to `next`, unless the operation says otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub operation: u8,
    pub argument: usize,
    pub next: usize,
}

const FIELD_BITS: u32 = 28;

impl Instruction {
    pub const BYTES: usize = 8;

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
}

/// The operations. The first four consume text.
pub mod op {
    /// Takes the byte that is its argument.
    pub const BYTE: u8 = 0;
    /// Takes the multi-byte character that is its argument.
    pub const CHAR: u8 = 1;
    /// Takes a member of the class with that index.
    pub const CLASS: u8 = 2;
    /// Takes anything.
    pub const ANY: u8 = 3;
    /// Sits out the rest of a multi-byte character, while other threads move through it by bytes.
    pub const WAIT: u8 = 4;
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
    pub const HAS_REFERENCED_GROUPS: u8 = 8;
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

    /// All the words. Each level has two lists, the slots of the thread in hand, and those found.
    pub const fn words(self, slots: usize) -> usize {
        let lists = Self::list_words(self.threads + self.levels - 1, slots);
        self.shared_words() + 2 * lists + 2 * self.levels * slots
    }
}
