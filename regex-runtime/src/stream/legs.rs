//! Runs a DFA over what may be a whole chunk, as it must inside a part such as `(?s).*?`.

use core::ops::ControlFlow;

use inline_regex_automaton::cache::Cache;
use inline_regex_automaton::nfa::moved;
use inline_regex_automaton::table::{Cell, Progress, Stop, Table};

/// Most passes are over within one leg, and a leg takes as long as leaving the other loop does.
const LEG_BYTES: usize = 16;

/// [`Table::run`], in legs. Between them it passes
/// over the bytes that keep the state, whose look-ups need not wait for each other.
#[inline(always)]
pub(super) fn run<const BACKWARD: bool>(
    table: &Cache<'_>,
    text: &[u8],
    progress: &mut Progress,
    limit: usize,
    mut on_match: impl FnMut(usize),
) -> Stop {
    loop {
        let leg_end = match BACKWARD {
            true => limit.max(progress.pos.saturating_sub(LEG_BYTES)),
            false => limit.min(progress.pos + LEG_BYTES),
        };
        let stop = table.run::<BACKWARD>(table.nfa.alphabet, text, progress, leg_end, |_, pos| {
            on_match(pos);
            ControlFlow::Continue(())
        });
        let is_past = if BACKWARD { progress.pos < limit } else { progress.pos > limit };
        if stop != Stop::Paused || is_past {
            return stop;
        }
        progress.pos = pass_over::<BACKWARD>(table, text, *progress, limit);
    }
}

#[inline(never)]
fn pass_over<const BACKWARD: bool>(
    table: &Cache<'_>,
    text: &[u8],
    Progress { row, pos }: Progress,
    limit: usize,
) -> usize {
    let alphabet = table.nfa.alphabet;
    let keeps_state = |&&byte: &&u8| {
        byte.is_ascii() && table.cell(row, alphabet.lone(byte).symbol) == Cell::to_row(row)
    };
    let length = match BACKWARD {
        true => text[limit..pos].iter().rev().take_while(keeps_state).count(),
        false => text[pos..limit].iter().take_while(keeps_state).count(),
    };
    moved(pos, length, BACKWARD)
}
