//! Keeps backtracking linear: remembers what has failed, and says when to hand over to the fallback.

pub use inline_regex_automaton::Budget;
use inline_regex_automaton::ENTRIES_PER_ROUND;
use inline_regex_automaton::utf8::next_boundary;

use crate::matcher::UNSET;
use crate::platform::RECURSION_BYTES;

/// The "end of match" by which nested loops say that they ran out of budget. Passing it up as a
/// success unwinds them with no extra test.
pub const GAVE_UP: usize = usize::MAX;
/// The "end of match" by which a backtracker that may fail says that the allocator refused it.
pub const OUT_OF_MEMORY: usize = usize::MAX - 1;

/// So many bytes before an attempt earn their units, which is enough for an ordinary failure.
const MOST_EARNING_GAP: usize = 64;

/// Tells when attempts fail so densely that a DFA would be quicker, however cheap each one is.
///
/// It follows where a DFA would be that had been given the time of those attempts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    rival: usize,
    /// No failure before this is too much.
    grace_until: usize,
}

impl Pace {
    pub(crate) const FRESH: Self = Self { rival: 0, grace_until: 0 };
    /// Any density will do.
    pub(crate) const ANY: Self = Self::until(usize::MAX);

    /// How many bytes the DFA may be ahead, beyond one attempt: about the time of a handover.
    const TOLERATED: usize = 20;
    /// Among wide characters, loops lose their vectors and a DFA loses little.
    const WIDE_FACTOR: usize = 3;

    /// Any density will do before `end`, and no failure after it.
    pub(crate) const fn until(end: usize) -> Self {
        Self { rival: isize::MAX as usize, grace_until: end }
    }

    /// Notes that the attempt at `start` has failed, and that the search has come to `pos`.
    #[inline(always)]
    pub(crate) fn is_too_dense(
        &mut self,
        price: Price,
        text: &[u8],
        start: usize,
        pos: usize,
    ) -> bool {
        let (attempt, passing) = match text.get(start) {
            Some(byte) if !byte.is_ascii() => {
                (Self::WIDE_FACTOR * price.attempt, price.wide_byte.wrapping_mul(pos - start))
            }
            _ => (price.attempt, 0),
        };
        self.rival = pos.max(self.rival.wrapping_add(attempt).wrapping_add(passing));
        self.rival - pos > Self::TOLERATED + attempt && pos >= self.grace_until
    }
}

/// How many bytes a DFA reads in the time of a failed attempt, and of each byte of wide text that
/// the attempt passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Price {
    pub attempt: usize,
    pub wide_byte: usize,
}

/// What loops pay their charges to: a [`Guard`], or `()` where they are proven linear and have none.
pub trait Account {
    const CAN_GIVE_UP: bool;

    fn open(at: usize, budget: Budget) -> Self;

    /// Notes that an attempt starts at `pos`.
    fn arrive(&mut self, pos: usize);
}

impl Account for () {
    const CAN_GIVE_UP: bool = false;

    #[inline(always)]
    fn open(_: usize, _: Budget) -> Self {}

    #[inline(always)]
    fn arrive(&mut self, _: usize) {}
}

impl<const MEMOS: usize, const HELD: usize> Account for Guard<MEMOS, HELD> {
    const CAN_GIVE_UP: bool = true;

    #[inline(always)]
    fn open(at: usize, budget: Budget) -> Self {
        Self::new(at, budget)
    }

    /// What a scan has skipped cost next to nothing, so most of it earns nothing.
    #[inline(always)]
    fn arrive(&mut self, pos: usize) {
        self.credited = self.credited.max(pos.saturating_sub(MOST_EARNING_GAP));
    }
}

/// The state of one search by loops that are not proven linear. It has `MEMOS` entries for the
/// memos of its runs, and `HELD` positions for back-references.
#[derive(Debug)]
pub struct Guard<const MEMOS: usize, const HELD: usize> {
    units: i64,
    units_per_byte: u32,
    /// The furthest position that has earned its units.
    credited: usize,
    stack_base: usize,
    /// Positions from which a run, and what follows it, cannot match: either a range, or the number
    /// of a block of positions and a bit for each.
    dead: [(usize, usize); MEMOS],
    /// The start and end of each referenced group, on the path that is being tried.
    pub held: [usize; HELD],
}

impl<const MEMOS: usize, const HELD: usize> Guard<MEMOS, HELD> {
    #[inline]
    pub fn new(at: usize, budget: Budget) -> Self {
        Self {
            units: budget.allowance as i64,
            units_per_byte: budget.per_byte,
            credited: at,
            stack_base: stack_position(),
            dead: [(0, 0); MEMOS],
            held: [UNSET; HELD],
        }
    }

    /// Pays `price` for work that has read as far as `reached`.
    #[inline]
    pub fn is_spent(&mut self, reached: usize, price: u64) -> bool {
        self.units -= price as i64;
        if self.units >= 0 {
            return false;
        }
        (self.units, self.credited) = earn(self.units, self.credited, reached, self.units_per_byte);
        self.units < 0
    }

    /// Pays `price`, and `per_byte` for each byte from `low` to `high`.
    #[inline]
    pub fn is_spent_on(&mut self, low: usize, high: usize, price: u64, per_byte: u64) -> bool {
        self.is_spent(high, price + high.saturating_sub(low) as u64 * per_byte)
    }

    /// Pays for a call. Measuring the stack, rather than counting calls, holds for frames of any
    /// size, so in debug builds too.
    #[inline]
    pub fn is_too_deep(&mut self, reached: usize, price: u64) -> bool {
        self.stack_base.abs_diff(stack_position()) > RECURSION_BYTES
            || self.is_spent(reached, price)
    }

    /// Whether recursion has taken most of its stack, so that a loop had better go on without it.
    #[inline]
    pub fn is_deep(&self) -> bool {
        self.stack_base.abs_diff(stack_position()) > RECURSION_BYTES / 4 * 3
    }

    /// Whether the run has failed from `pos` already.
    #[inline]
    pub fn has_failed(&self, run: usize, pos: usize) -> bool {
        let (from, until) = self.dead[run];
        from <= pos && pos < until
    }

    /// How far it is worth reading a run that needs up to `least` bytes: beyond that it would only
    /// repeat a failure.
    #[inline]
    pub fn untried(&self, run: usize, text: &[u8], pos: usize, least: usize) -> usize {
        let from = self.dead[run].0;
        if pos < from { next_boundary(text, from + least) } else { usize::MAX }
    }

    /// Notes that the run failed from `start`, having reached `end`. It then fails from anywhere
    /// between, since starting later leaves it only fewer places to stop.
    #[inline]
    pub fn failed(&mut self, run: usize, start: usize, end: usize) {
        let (from, until) = self.dead[run];
        let joins = start < from && from <= end;
        self.dead[run] = (start, if joins { until.max(end + 1) } else { end + 1 });
    }

    /// Whether a counted run, whose entries begin at `first`, has failed from `pos` in this round.
    #[inline]
    pub fn has_failed_at(&self, first: usize, round: usize, pos: usize) -> bool {
        let (entry, block, bit) = locate(first, round, pos);
        self.dead[entry].0 == block && self.dead[entry].1 & bit != 0
    }

    /// Notes that it has, which may forget failures far away.
    #[inline]
    pub fn failed_at(&mut self, first: usize, round: usize, pos: usize) {
        let (entry, block, bit) = locate(first, round, pos);
        let (known, bits) = self.dead[entry];
        self.dead[entry] = (block, if known == block { bits | bit } else { bit });
    }
}

/// The entry, the block and the bit for a position.
#[inline]
fn locate(first: usize, round: usize, pos: usize) -> (usize, usize, usize) {
    const BLOCK: usize = usize::BITS as usize;
    let block = pos / BLOCK;
    (first + round * ENTRIES_PER_ROUND + block % ENTRIES_PER_ROUND, block, 1 << (pos % BLOCK))
}

/// The units and the position credited, once the bytes up to `reached` have earned theirs.
#[cold]
#[inline(never)]
fn earn(units: i64, credited: usize, reached: usize, per_byte: u32) -> (i64, usize) {
    let earned = reached.saturating_sub(credited) as u64 * u64::from(per_byte);
    (units + earned as i64, credited.max(reached))
}

#[inline]
fn stack_position() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}
