//! The vector tests for a candidate. None is generic, so a program holds one copy of each it uses.

mod first_char;
mod portable;

use super::{Scanner, Window};
use crate::vector::{Filter, HAS_VECTORS, Lanes, sweep};
pub use first_char::FirstChar;
use portable::{ShiftOr, scan_by_words};

/// Passes where the byte at `offset`, with the bits of `ignored` set, is `value`.
#[derive(Clone, Copy, Debug)]
pub struct ByteProbe {
    pub offset: u8,
    pub ignored: u8,
    pub value: u8,
}

/// Maps the byte at `offset` to eight bits: `low[byte & 15] & high[byte >> 4]`.
#[derive(Clone, Copy, Debug)]
pub struct NibbleProbe {
    pub offset: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// Three bytes of one literal, in either case if need be.
#[derive(Debug)]
pub struct Bytes(pub [ByteProbe; 3]);

/// Three sets of bytes: each probe must leave some bit set.
#[derive(Debug)]
pub struct Shufti {
    probes: [NibbleProbe; 3],
    portable: ShiftOr,
}

/// Many literals in eight buckets, one for each bit: the probes must leave some bit set in common.
#[derive(Debug)]
pub struct Teddy(Shufti);

/// One set, which must hold for `length` bytes in a row.
#[derive(Debug)]
pub struct Streak {
    set: NibbleProbe,
    length: u8,
    /// Whether no match has an ASCII member of the set just before its streak, as after `\b`.
    begins_run: bool,
    portable: ShiftOr,
}

impl Shufti {
    pub const fn new(probes: [NibbleProbe; 3]) -> Self {
        Self { portable: ShiftOr::new(&probes, 1), probes }
    }
}

impl Teddy {
    pub const fn new(probes: [NibbleProbe; 3]) -> Self {
        Self(Shufti::new(probes))
    }

    /// A scan that may ignore the buckets, for a caller that has a better test of its own.
    #[inline(always)]
    pub(super) fn scan_roughly(&self, text: &[u8], at: usize) -> Window {
        if HAS_VECTORS { self.scan(text, at) } else { self.0.scan(text, at) }
    }
}

impl Streak {
    /// The probe's offset and `length` add up to at most 16.
    pub const fn new(set: NibbleProbe, length: u8, begins_run: bool) -> Self {
        Self { set, length, begins_run, portable: ShiftOr::new(&[set], length) }
    }

    #[inline(always)]
    fn scan_for_streaks(&self, text: &[u8], at: usize) -> Window {
        if HAS_VECTORS { sweep(self, text, at) } else { self.portable.scan(text, at) }
    }

    /// Drops the candidates that follow another, which leaves one for a long run.
    #[inline(never)]
    fn scan_for_runs(&self, text: &[u8], at: usize) -> Window {
        let mut window = self.scan_for_streaks(text, at);
        let followers = window.candidates & window.candidates << 1;
        let start = window.base + usize::from(self.set.offset);
        if followers != 0 && text[start..text.len().min(start + Window::BYTES)].is_ascii() {
            window.candidates &= !followers;
        }
        window
    }
}

impl ByteProbe {
    #[inline(always)]
    fn passes<V: Lanes>(&self, bytes: V) -> V {
        bytes.or(bytes.splat(self.ignored)).equals(bytes.splat(self.value))
    }
}

impl NibbleProbe {
    #[inline(always)]
    fn bits<V: Lanes>(&self, bytes: V) -> V {
        bytes.look_up(&self.low, &self.high)
    }
}

impl Filter for Bytes {
    const MARKS_FAILURES: bool = false;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.0[0].offset, self.0[1].offset, self.0[2].offset]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [a, b, c]: [V; 3]) -> V {
        self.0[0].passes(a).and(self.0[1].passes(b)).and(self.0[2].passes(c))
    }
}

impl Filter for Shufti {
    const MARKS_FAILURES: bool = true;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.probes[0].offset, self.probes[1].offset, self.probes[2].offset]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [a, b, c]: [V; 3]) -> V {
        let [first, second, third] = &self.probes;
        first.bits(a).zeros().or(second.bits(b).zeros()).or(third.bits(c).zeros())
    }
}

impl Filter for Teddy {
    const MARKS_FAILURES: bool = true;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        self.0.offsets()
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [a, b, c]: [V; 3]) -> V {
        let [first, second, third] = &self.0.probes;
        first.bits(a).and(second.bits(b)).and(third.bits(c)).zeros()
    }
}

impl Filter for Streak {
    const MARKS_FAILURES: bool = true;

    #[inline(always)]
    fn offsets(&self) -> [u8; 3] {
        [self.set.offset; 3]
    }

    #[inline(always)]
    fn lanes<V: Lanes>(&self, [bytes, ..]: [V; 3]) -> V {
        self.set.bits(bytes).zeros()
    }

    #[inline(always)]
    fn streak(&self) -> usize {
        usize::from(self.length - 1) % 16
    }
}

impl Scanner for Bytes {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Window {
        if HAS_VECTORS { sweep(self, text, at) } else { scan_by_words(self, text, at) }
    }
}

impl Scanner for Shufti {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Window {
        if HAS_VECTORS { sweep(self, text, at) } else { self.portable.scan(text, at) }
    }
}

impl Scanner for Teddy {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Window {
        if HAS_VECTORS {
            sweep(self, text, at)
        } else {
            confirmed(at, |at| self.0.scan(text, at), |pos| self.passes(text, pos))
        }
    }
}

impl Scanner for Streak {
    #[inline(never)]
    fn scan(&self, text: &[u8], at: usize) -> Window {
        if self.begins_run { self.scan_for_runs(text, at) } else { self.scan_for_streaks(text, at) }
    }
}

/// The first window of `scan` with a candidate that passes `test`, less those that do not.
#[inline(always)]
pub(super) fn confirmed(
    mut at: usize,
    scan: impl Fn(usize) -> Window,
    test: impl Fn(usize) -> bool,
) -> Window {
    loop {
        let Window { base, candidates: untested, scanned } = scan(at);
        let is_last = untested == 0 || scanned <= at;
        let candidates = passing(base, untested, &test);
        if candidates != 0 || is_last {
            return Window { base, candidates, scanned };
        }
        at = scanned;
    }
}

/// The candidates of a window at `base` that pass `test`.
#[inline(always)]
pub(super) fn passing(base: usize, mut untested: u64, test: impl Fn(usize) -> bool) -> u64 {
    let mut passed = 0;
    while untested != 0 {
        let bit = untested.trailing_zeros();
        passed |= u64::from(test(base + bit as usize)) << bit;
        untested &= untested - 1;
    }
    passed
}
