//! Searches for the patterns of a set.

mod dfa;

pub use dfa::SetDfa;
use inline_regex_automaton::set::Place;

/// Whether a pattern matches at or after an offset.
type IsMatch = fn(&[u8], usize) -> bool;

/// The tables and code generated for a set of patterns.
#[derive(Clone, Copy)]
pub struct SetMatcher {
    /// Each reports the patterns that it finds, by index.
    pub dfas: &'static [SetDfa],
    /// Each pattern's own code. A pattern with none matches if it is reported, and one with some may.
    pub code: &'static [Option<IsMatch>],
    /// The patterns that are in no DFA.
    pub unreported: &'static [usize],
}

/// How many patterns `is_match` remembers having tried.
const REMEMBERED: usize = inline_regex_automaton::INLINE_PATTERNS;

/// So that no pass keeps `is_match` from an early match in another, one from the start first reads
/// only this many bytes. It is the slowest for each byte, and is most often over by then.
const FIRST_LOOK: usize = 12;

impl SetMatcher {
    /// The set of no patterns.
    pub const EMPTY: Self = Self { dfas: &[], code: &[], unreported: &[] };

    /// Whether any pattern matches at or after `at`.
    pub fn is_match(&self, text: &[u8], at: usize) -> bool {
        let runs = |index: usize| self.code[index].is_some_and(|is_match| is_match(text, at));
        let mut tried = [0; REMEMBERED / 64];
        // Patterns that share a bit are tried together, so that none is tried twice.
        let mut confirm = |index: usize| {
            let bit = index % REMEMBERED;
            self.code[index].is_none()
                || insert(&mut tried, bit) && (bit..self.code.len()).step_by(REMEMBERED).any(runs)
        };
        let (mut found, mut is_unfinished) = (false, false);
        let mut finds = |dfa: &SetDfa, limit: usize| {
            let is_cut_short = dfa.report(text, at, limit, &mut |index| {
                found = confirm(index);
                found
            });
            (found, is_cut_short)
        };
        let has_rivals = self.dfas.len() + self.unreported.len() > 1;
        let first_limit = if has_rivals { at + FIRST_LOOK } else { text.len() };
        for dfa in self.dfas {
            let (found, is_cut_short) = finds(dfa, first_limit);
            if found {
                return true;
            }
            is_unfinished |= is_cut_short;
        }
        let mut from_start = self.dfas.iter().filter(|dfa| dfa.place == Place::Start);
        self.unreported.iter().any(|&index| runs(index))
            || is_unfinished && from_start.any(|dfa| finds(dfa, text.len()).0)
    }

    /// Sets bit `i % 64` of `found[i / 64]`, which arrives clear, for each pattern `i` that matches.
    pub fn matches(&self, text: &[u8], at: usize, found: &mut [u64]) {
        for dfa in self.dfas {
            if dfa.mask != 0 {
                found[0] |= dfa.collect(text, at);
                continue;
            }
            let mut missing = dfa.patterns;
            dfa.report(text, at, text.len(), &mut |index| {
                missing -= usize::from(insert(found, index));
                missing == 0
            });
        }
        for &index in self.unreported {
            insert(found, index);
        }
        for (code, word) in self.code.chunks(64).zip(found) {
            let mut candidates = *word;
            while candidates != 0 {
                let bit = candidates.trailing_zeros();
                candidates &= candidates - 1;
                if code[bit as usize].is_some_and(|is_match| !is_match(text, at)) {
                    *word &= !(1 << bit);
                }
            }
        }
    }
}

/// Sets a bit, and tells whether it was clear.
#[inline]
fn insert(bits: &mut [u64], index: usize) -> bool {
    let (word, bit) = (&mut bits[index / 64], 1 << (index % 64));
    let was_clear = *word & bit == 0;
    *word |= bit;
    was_clear
}
