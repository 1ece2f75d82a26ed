//! Searches for each pattern of a set.

use crate::scan::Sieve;

/// The code generated for a set of patterns.
#[derive(Clone, Copy, Debug)]
pub struct SetMatcher {
    /// Each pattern's `is_match`.
    pub members: &'static [fn(&[u8], usize) -> bool],
    /// Finds the literals that patterns require, labelled with the pattern's index.
    pub sieve: Option<&'static Sieve>,
    /// The patterns that the sieve does not cover.
    pub unsieved: &'static [usize],
}

impl SetMatcher {
    /// The set of no patterns.
    pub const EMPTY: Self = Self { members: &[], sieve: None, unsieved: &[] };

    /// Whether any pattern matches at or after `at`.
    pub fn is_match(&self, text: &[u8], at: usize) -> bool {
        /// How many words of "tried already" bits fit comfortably on the stack.
        const WORDS: usize = 16;
        if self.unsieved.iter().any(|&index| self.members[index](text, at)) {
            return true;
        }
        let Some(sieve) = self.sieve else { return false };
        (0..self.members.len()).step_by(64 * WORDS).any(|first| {
            let mut tried = [0_u64; WORDS];
            let matches = |index: usize| {
                let Some(word) = tried.get_mut(index.wrapping_sub(first) / 64) else {
                    return false;
                };
                let is_new = *word >> (index % 64) & 1 == 0;
                *word |= 1 << (index % 64);
                is_new && self.members[index](text, at)
            };
            sieve.find(text, at, matches).is_some()
        })
    }

    /// Sets bit `i % 64` of `found[i / 64]`, which arrives clear, for each pattern `i` that matches.
    pub fn matches(&self, text: &[u8], at: usize, found: &mut [u64]) {
        let mut nominate = |index: usize| found[index / 64] |= 1 << (index % 64);
        self.unsieved.iter().copied().for_each(&mut nominate);
        if let Some(sieve) = self.sieve {
            sieve.find(text, at, |index| {
                nominate(index);
                false
            });
        }
        for (members, word) in self.members.chunks(64).zip(found) {
            let mut nominees = *word;
            while nominees != 0 {
                let bit = nominees.trailing_zeros();
                nominees &= nominees - 1;
                if !members[bit as usize](text, at) {
                    *word &= !(1 << bit);
                }
            }
        }
    }
}
