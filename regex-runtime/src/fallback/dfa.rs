//! One pass of a DFA over a text, whoever has filled its table.

use core::ops::ControlFlow;
use core::panic::RefUnwindSafe;

use inline_regex_automaton::alphabet::Alphabet;
use inline_regex_automaton::determiniser::Start;
use inline_regex_automaton::table::{Progress, Stop, Table};
use inline_regex_automaton::utf8::splits_char;

pub trait Dfa: Sync + RefUnwindSafe {
    fn run(&self, text: &[u8], pass: Pass) -> Outcome;

    /// Whether new states would be forgotten after the pass, which makes a short one dear.
    fn is_forgetful(&self) -> bool;
}

#[derive(Clone, Copy, Debug)]
pub struct Pass {
    pub start: Start,
    pub pos: usize,
    /// Going backwards, the lowest position that counts. Going forwards, it stops somewhere after
    /// this if it is idle there.
    pub limit: usize,
    /// Whether the first match that it sees will do, rather than the last.
    pub takes_first: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Where the match ends, in the direction of reading.
    Matched(usize),
    NoMatch,
    /// No match starts before this position.
    Idle(usize),
    /// Going backwards, it has passed its limit with no match, and could go on.
    Undecided,
}

impl dyn Dfa {
    /// For a DFA that reads forwards: the earliest end of a match that starts at `pos` or later.
    #[inline]
    pub(crate) fn first_end(&self, text: &[u8], pos: usize) -> Option<usize> {
        match self.run(text, Pass { start: Start::Any, pos, limit: text.len(), takes_first: true })
        {
            Outcome::Matched(end) => Some(end),
            _ => None,
        }
    }

    /// For a DFA that reads backwards from `end`: the earliest start that it finds, from `floor` on.
    #[inline]
    pub(crate) fn earliest_start(
        &self,
        start: Start,
        text: &[u8],
        floor: usize,
        end: usize,
    ) -> Option<usize> {
        match self.run(text, Pass { start, pos: end, limit: floor, takes_first: false }) {
            Outcome::Matched(start) => Some(start),
            _ => None,
        }
    }
}

/// Past its limit, a pass looks whether it is idle after each leg of up to this many bytes. Looking
/// at every byte would be mispredicted, and legs of one length could keep step with the text.
const LONGEST_LEG: usize = 97;
const LEG_GROWTH: usize = 7;

/// A pass that is under way.
pub(super) struct Reader<'t> {
    text: &'t [u8],
    pass: Pass,
    /// The state, once it has one.
    pub(super) row: Option<usize>,
    last_match: Option<usize>,
}

impl<'t> Reader<'t> {
    #[inline(always)]
    pub(super) fn new(text: &'t [u8], pass: Pass) -> Self {
        Self { text, pass, row: None, last_match: None }
    }

    /// `None` if the table has no room for a state. It can then go on in another.
    #[inline(never)]
    pub(super) fn read<const BACKWARD: bool>(
        &mut self,
        table: &impl Table,
        alphabet: &Alphabet<'_>,
    ) -> Option<Outcome> {
        let (text, Pass { start, mut pos, mut limit, takes_first }) = (self.text, self.pass);
        // A false candidate can lie inside a character. No match starts there, and its remaining
        // bytes would hide it from a look-behind.
        let may_move = self.row.is_none() && (BACKWARD || start.restarts());
        while may_move && alphabet.by_chars && splits_char(text, pos) {
            pos += 1;
        }
        let row = match self.row {
            Some(row) => row,
            None => table.start(start, table.letter(alphabet, text, pos, !BACKWARD).symbol)?.row(),
        };
        let (mut progress, mut last_match, mut leg) = (Progress { row, pos }, self.last_match, 0);
        loop {
            let stop = table.run::<BACKWARD>(alphabet, text, &mut progress, limit, |_, pos| {
                last_match = Some(pos);
                if takes_first { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            match stop {
                Stop::NoRoom => {
                    (self.row, self.pass.pos) = (Some(progress.row), progress.pos);
                    self.last_match = last_match;
                    return None;
                }
                Stop::Paused if !BACKWARD && table.is_idle(progress.row) => {
                    return Some(Outcome::Idle(progress.pos));
                }
                Stop::Paused if !BACKWARD => {
                    leg = (leg + LEG_GROWTH) % LONGEST_LEG;
                    limit = progress.pos + leg;
                }
                Stop::Paused if last_match.is_none() => return Some(Outcome::Undecided),
                _ => return Some(last_match.map_or(Outcome::NoMatch, Outcome::Matched)),
            }
        }
    }
}
